"""One stair from its dimensions and loads."""

from design.single.kind import Kinds

KINDS: Kinds = {}
