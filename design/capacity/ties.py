"""Ground beams while the columns over them reach their overstrength.

They are detailed to stay elastic where they can be. What they cannot take goes to the footing.
"""

from collections.abc import Mapping

import numpy as np

from design.capacity.arms import Frame
from design.capacity.bases import moment_scales, steel_of
from design.capacity.beam_frames import INWARD, face_at, hinges_at, support_at
from design.capacity.columns import Steel
from design.model.forces import MY, N
from design.model.foundations import HIGHEST_TIE
from design.model.structure import BeamLine, ColumnStack, Span
from design.model.units import Array

_HALF_LEVER = 0.4
"""In depths. A pull takes this times its size off the moment that the bars resist."""


class Ties:
    """`foreseen` is the steel of the stacks, by name, while they have no bars yet."""

    def __init__(self, frame: Frame, foreseen: Mapping[str, Steel] | None = None) -> None:
        self._frame, self._foreseen, self._scales = frame, foreseen or {}, dict[str, Array]()
        structure = frame.strengths.structure
        stacks = {stack.name: stack for stack in structure.stacks if stack.name in frame.quake.forces.stacks}
        self._feet: dict[str, tuple[ColumnStack, float]] = {
            guid: (stacks[seat.stack], foundation.origin[2] + foundation.thickness)
            for foundation in structure.foundations
            for seat in foundation.seats
            if seat.stack in stacks and frame.quake.loads_foundations
            for guid in stacks[seat.stack].guids
        }

    def moments(self, line: BeamLine, span: Span, side: int) -> Array | None:
        """The Mn needed at a face; shape (sense, row). None unless it ties the foot of a column."""
        support, quake = support_at(span, side), self._frame.quake
        if support is None or support.guid not in self._feet or not hinges_at(span, side):
            return None
        stack, footing = self._feet[support.guid]
        if line.origin[2] + span.bottom >= footing + HIGHEST_TIE:
            return None
        if stack.name not in self._scales:
            cage = self._frame.strengths.cages.get(stack.name, ())
            steel = self._foreseen.get(stack.name) or steel_of(stack, cage)
            self._scales[stack.name] = moment_scales(self._frame, stack, steel)
        own, x = quake.forces.lines[line.name], face_at(span, side) + INWARD[side]
        moment, axial = (np.array([np.interp(x, own.x, it) for it in own.values[..., k]]) for k in (MY, N))
        resting = quake.gravity.of(moment)
        raised = resting + self._scales[stack.name] * (quake.rows.of(moment) - resting)
        # The force of a tie acts either way, whichever way the frame sways.
        pull = np.abs(quake.rows.of(axial) - quake.gravity.of(axial)) - quake.gravity.of(axial)
        return np.asarray(np.outer([1, -1], raised) + _HALF_LEVER * span.h * np.maximum(pull, 0.0))

    def needs(self, line: BeamLine) -> Array:
        """The greatest of those, or 0; shape (span, side, sense)."""
        found = (self.moments(line, span, side) for span in line.spans for side in (0, 1))
        return np.reshape([np.zeros(2) if each is None else each.max(axis=1) for each in found], (-1, 2, 2))

    def left_over(self) -> dict[str, Array]:
        """By stack, the moment that its ties lack, as a force times its offset in plan; shape (row, 2)."""
        strengths, found = self._frame.strengths, dict[str, Array]()
        for line in strengths.structure.lines:
            for end in strengths.of(line) if self.needs(line).any() else ():
                if (needed := self.moments(line, end.span, end.side)) is not None:
                    sagging, hogging = np.maximum(needed - np.array(end.nominal)[:, None], 0.0)
                    at_axis = (sagging - hogging) * end.span.length / end.span.clear
                    name = self._feet[end.support.guid][0].name
                    found[name] = found.get(name, 0.0) + np.outer(
                        at_axis, INWARD[end.side] * line.axes[0, :2]
                    )
        return found
