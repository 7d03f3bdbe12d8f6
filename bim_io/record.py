"""What all the records of results.json share."""

from pydantic import BaseModel, ConfigDict


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


def figure(value: float) -> float:
    """Five significant digits. JSON has no infinity and no NaN: both come out as 1e9."""
    return float(f"{max(-1e9, min(1e9, value)):.5g}") + 0.0
