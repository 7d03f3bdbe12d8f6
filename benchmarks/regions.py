"""CPU time to lay out, reinforce and verify each example of a discontinuity region.

python benchmarks/regions.py
"""

import time
from pathlib import Path

from armado import member

MEMBERS = Path(__file__).parents[1] / "fixtures" / "members"
KINDS = "deep_beam corbel dapped_end web_opening pile_cap knee_joint tension_tie folded_slab"

if __name__ == "__main__":
    for kind in KINDS.split():
        start = time.process_time()
        member(MEMBERS / f"{kind}.toml")
        print(f"{kind:12} {time.process_time() - start:.2f} s")
