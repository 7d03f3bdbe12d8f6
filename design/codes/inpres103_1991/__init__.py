"""INPRES-CIRSOC 103 Part II (1991). It amplifies the forces of the combinations and has no capacity design.

Its limits depend on the seismic zone and on figures of the older CIRSOC 201, so each chapter is a class
built on one `Basis`. The text writes d for the whole depth and h for the effective one; here h is the whole
depth, as everywhere else.
"""

from design.codes.inpres103_1991.basis import Basis
from design.codes.inpres103_1991.beams import Beams
from design.codes.inpres103_1991.columns import Columns
from design.codes.inpres103_1991.diaphragms import Diaphragms
from design.codes.inpres103_1991.joints import Joints
from design.codes.inpres103_1991.prescriptions import Prescriptions
from design.codes.inpres103_1991.prestressed import Prestressed
from design.codes.inpres103_1991.walls import Walls

__all__ = ["Basis", "Beams", "Columns", "Diaphragms", "Joints", "Prescriptions", "Prestressed", "Walls"]
