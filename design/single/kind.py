"""A kind of member file: its keys, and how they become a job."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from design.codes.protocol import Code
from design.model.job import Job
from design.model.single_member import SingleMember

S = TypeVar("S", bound=SingleMember)


@dataclass(frozen=True)
class MemberKind(Generic[S]):
    keys: type[S]
    set_up: Callable[[S, Code], Job]


Kinds = Mapping[str, MemberKind[Any]]
"""By the `kind` that a file gives."""
