"""The joints at which beams with less steel might save a column."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from design.capacity.columns import Hierarchy, Steel
from design.capacity.joints import Joint
from design.capacity.reaches import FOOT, HEAD

_HOPELESS = 1.5
"""No choice of bars takes a third off the strength of a beam."""


def overloading(hierarchy: Hierarchy, steel: Steel) -> Iterator[tuple[int, Joint]]:
    """Each with the lift at whose head it is. They shear, or they bend a column past its strength."""
    moment, shared = hierarchy.protection(steel)
    for index, plane in product(range(len(steel)), (0, 1)):
        if not (joint := hierarchy.joint(index, HEAD, plane)):
            continue
        ends = [(index, HEAD), (index + 1, FOOT)][: 2 - joint.roof]
        strengths = np.maximum([hierarchy.strength(i, end, plane, steel[i][end]) for i, end in ends], 1.0)
        asked = np.array([moment[i, end, plane] for i, end in ends])
        bent = max((asked / strengths).max(), (shared[index, plane] / strengths.sum(axis=0)).max())
        strength = joint.strength(hierarchy.quake.code.joints)
        sheared = float(hierarchy.joint_shear(index, joint)) / strength
        if joint.roof and hierarchy.roof_may_hinge:
            # The column gives way first, so only its joint can fail.
            bent = 0.0
            if sheared > 1 and hierarchy.joint_shear(index, joint, _own(hierarchy, steel, joint)) <= strength:
                continue
        if 1 < max(bent, sheared) < _HOPELESS:
            yield index, joint


def _own(hierarchy: Hierarchy, steel: Steel, joint: Joint) -> float:
    return hierarchy.demands(steel).under_roof(joint)
