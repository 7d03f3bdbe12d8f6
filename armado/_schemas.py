"""JSON Schemas of the files that scripts and editors meet."""

from typing import Any, Literal

from bim_io.results import Results
from design.model.project import Project


def schema(name: Literal["project", "results"]) -> dict[str, Any]:
    """Of the project file, or of results.json."""
    if name not in ("project", "results"):
        raise ValueError(f"there is no schema {name!r}: choose 'project' or 'results'")
    found = (Project if name == "project" else Results).model_json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **found}
