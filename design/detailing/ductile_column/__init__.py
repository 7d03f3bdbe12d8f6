"""The bars of ductile columns in three dimensions.

`verticals` runs the bars through the joints to laps at mid-height, `hooks` turns their ends inwards, `hoops`
fills each zone, and `joint_hoops` slots the hoops of a joint between the beams' bars.
"""

from design.detailing.ductile_column.stack import Column

__all__ = ["Column"]
