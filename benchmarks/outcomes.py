"""What `armado design` makes of each model in a folder, as a Markdown table.

    python -m benchmarks.outcomes FOLDER [-o OUT]

Each kind of member is counted as `ok` / `fails` / `not_designed`.
"""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

import armado

KINDS = ("beam", "column", "slab", "wall", "footing", "stair")
STATUSES = ("ok", "fails", "not_designed")


def row(model: Path, out: Path) -> str:
    try:
        result = armado.design(model)
    except armado.InputError as error:
        return f"| {model.stem} | refused: {error.cause} |{' |' * (len(KINDS) + 1)}"
    result.write(out / model.stem, skip=["pdf"])
    counts = Counter((each.kind if each.kind in KINDS else "", each.status) for each in result.members)
    by_kind = ([counts[kind, status] for status in STATUSES] for kind in (*KINDS, ""))
    cells = [" / ".join(map(str, own)) if any(own) else "" for own in by_kind]
    return f"| {model.stem} | {' | '.join(cells)} | {result.steel_kg:,.0f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("-o", "--out", type=Path, help="keep each model's output in this folder")
    options = parser.parse_args()
    heads = [*(f"{kind.capitalize()}s" for kind in KINDS), "Others", "Steel, kg"]
    print(f"| Model | {' | '.join(heads)} |\n|---|{'--:|' * len(heads)}")
    with tempfile.TemporaryDirectory() as scratch:
        for model in sorted(options.folder.glob("*.ifc*")):
            print(row(model, options.out or Path(scratch)), flush=True)


if __name__ == "__main__":
    main()
