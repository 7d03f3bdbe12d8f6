"""The joints at which beams with less steel might save a column."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from design.capacity.columns import Hierarchy, Steel
from design.capacity.joints import Joint
from design.capacity.reaches import FOOT, HEAD

_NEARLY = 0.99
"""Bars may yet be moved clear of one another, which changes a beam's strength a little."""


def overloads(hierarchy: Hierarchy, steel: Steel) -> Iterator[tuple[int, Joint, float]]:
    """Those that shear, or bend a column past its strength: the lift under each, itself and its ratio."""
    moment, shared = hierarchy.protection(steel)
    moment = moment * hierarchy.relief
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
            if sheared > _NEARLY:
                own = hierarchy.demands(steel).under_roof(joint)
                sheared *= float(hierarchy.joint_shear(index, joint, own)) > _NEARLY * strength
        if max(bent, sheared) > _NEARLY:
            yield index, joint, float(max(bent, sheared))
