"""Joints of special moment frames: ACI 318-19, 18.8. Only their shear strength differs from 2014."""

import math

from design.codes.chapters.joints import Faces
from design.codes.clause import clause
from design.codes.nec15 import joints
from design.codes.nec15.beams_19 import EDITION

effective_width = clause(EDITION, "15.4.2.4")(joints.effective_width)
flexural_band = clause(EDITION, "18.7.3.2")(joints.flexural_band)
joint_shear = clause(EDITION, "18.8.4.1")(joints.joint_shear)
joint_hoops = clause(EDITION, "18.8.3.1")(joints.joint_hoops)
min_vertical_steel = clause(EDITION, "18.8.3")(joints.min_vertical_steel)
min_joint_depth = clause(EDITION, "18.8.2.3(c)")(joints.min_joint_depth)
max_through_bar = clause(EDITION, "18.8.2.3")(joints.max_through_bar)
max_column_bar = clause(EDITION, "18.8.2.3")(joints.max_column_bar)
anchorage_start = clause(EDITION, "18.8.5.1")(joints.anchorage_start)
hook_length = clause(EDITION, "18.8.5.1")(joints.hook_length)
min_hook_reach = clause(EDITION, "18.8.2.2")(joints.min_hook_reach)


@clause(EDITION, "18.8.4.3")
def max_joint_stress(*, fc: float, faces: Faces) -> float:
    """A row down the table for a column that stops, for a beam that stops, and for no beams across."""
    confined = sum(share >= joints.COVERED for share in faces.across) >= 2
    row = faces.roof + (len(faces.along) < 2) + (not confined)
    return joints.PHI * (1.7, 1.2, 1.0, 0.7)[row] * math.sqrt(fc)
