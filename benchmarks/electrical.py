"""CPU time of `armado electrical`, with its PDF, on a generated block of flats and on any models given.

    python -m benchmarks.electrical [MODEL.ifc ...] [-c project.toml]

The project file is for the models given.
"""

import argparse
import tempfile
import time
from pathlib import Path

import armado
from fixtures.apartments import write_apartments

LIMIT_S = 30


def row(model: Path, project: Path | None, out: Path) -> str:
    start = time.process_time()
    result = armado.electrical(model, project)
    result.write(out / model.stem)
    units = result.to_dict()["units"]
    rooms, ok = sum(len(unit["rooms"]) for unit in units), sum(unit["status"] == "ok" for unit in units)
    return (
        f"| {model.stem} | {rooms} | {ok} of {len(units)} | {time.process_time() - start:.1f} | {LIMIT_S} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.electrical", description=__doc__)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("-c", "--config", type=Path)
    options = parser.parse_args()
    print("| Model | Rooms | Units `ok` | CPU, s | Limit |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        print(row(write_apartments(out / "flats.ifc"), None, out), flush=True)
        for model in options.models:
            print(row(model, options.config, out), flush=True)


if __name__ == "__main__":
    main()
