"""A table of dead load alone. The project's live load is not to be lost, so ours is kept."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from design.imported.bays import Bay
from design.imported.cases import Cases
from design.imported.lateral import our_case
from design.imported.stations import BayForces
from design.messages import forces as say
from design.model.force_table import CaseKind, TableCase
from design.model.forces import Forces
from design.model.loading import Nature

_KINDS = {Nature.LIVE: CaseKind.LIVE, Nature.ROOF_LIVE: CaseKind.ROOF_LIVE}


def with_our_live(
    cases: Cases, laid: Mapping[Bay, BayForces], own: Forces
) -> tuple[Cases, dict[Bay, BayForces]]:
    """Each of our live loads becomes one more case of the table: the envelope of its patterns."""
    found = dict(laid)
    if any(case.kind in (CaseKind.COMBINATION, *_KINDS.values()) for case in cases.used):
        return cases, found
    used = cases.used
    for nature, kind in _KINDS.items():
        rows = np.flatnonzero(own.loading.factors({nature: 1.0})).tolist()
        if not rows:
            continue
        used += (TableCase(own.loading.cases[rows[0]].name, kind),)
        parts = [our_case(laid, own, row) for row in rows]
        for bay, each in found.items():
            values = np.array([part[bay] for part in parts])
            found[bay] = replace(
                each,
                low=np.concatenate([each.low, np.minimum(values, 0).sum(axis=0, keepdims=True)]),
                high=np.concatenate([each.high, np.maximum(values, 0).sum(axis=0, keepdims=True)]),
                present=np.append(each.present, True),
            )
    notes = [say.OUR_LIVE_LOAD()] * (used != cases.used)
    return replace(cases, used=used, notes=(*cases.notes, *notes)), found
