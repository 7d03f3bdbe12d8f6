"""Designing with the forces of another program. `substitution.with_table_forces` lists the steps.

- The table alone: `summary`; `stated_cases`, `cases` and `coverage` say what each case is for, and
  `plausibility` looks for misreadings.
- Onto our model, which `laying` directs: `bays` lists our spans and lifts; `placement` finds the turn and
  shift; `names`, `matching`, `chains` and `orientation` pair the members; `pieces` turns their forces into
  our axes; `stations` and `between` fill them in.
- Into our terms: `corners` makes load cases of envelopes, `borrowed` adds what no table gives, and
  `trimming` takes out the members that have no forces.
- `walls` lays piers and spandrels on ours.
"""

from design.imported.substitution import with_table_forces
from design.imported.summary import TableMember, TableSummary, summarise

__all__ = ["TableMember", "TableSummary", "summarise", "with_table_forces"]
