"""One beam, column or joint of a ductile frame, from its actions."""

from design.single.kind import Kinds

KINDS: Kinds = {}
