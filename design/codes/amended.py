"""The concrete code as a seismic regulation amends it for frames and for walls."""

from dataclasses import replace
from functools import lru_cache
from typing import cast

from design.codes.chapters.prescriptions import Amendments
from design.codes.clause import cited_as
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.codes.seismic import seismic_code


class _Amended:
    """Every other clause is the concrete code's own."""

    def __init__(self, concrete: Code, amendments: Amendments) -> None:
        def lap(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
            own = concrete.tension_lap(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr)
            return max(own, amendments.lap(db=db, fc=fc, fy=fy, top=top))

        def tail(*, db: float, degrees: int, stirrup: bool) -> float:
            own = concrete.hook_tail(db=db, degrees=degrees, stirrup=stirrup)
            return max(own, amendments.hoop_tail(db=db, degrees=degrees)) if stirrup else own

        vars(self).update((name, value) for name, value in vars(concrete).items() if name[0] != "_")
        self.tension_lap = cited_as(amendments.lap, lap)
        self.hook_tail = cited_as(amendments.hoop_tail, tail)


@lru_cache(maxsize=16)
def _amended(concrete: Code, amendments: Amendments) -> Code:
    return concrete if isinstance(concrete, _Amended) else cast(Code, _Amended(concrete, amendments))


def frame_rules(rules: Rules) -> Rules:
    seismic = seismic_code(rules)
    if seismic is None or seismic.prescriptions is None:
        return rules
    return replace(rules, code=_amended(rules.code, seismic.prescriptions))


def wall_rules(rules: Rules) -> Rules:
    seismic = seismic_code(rules)
    if seismic is None or seismic.wall_prescriptions is None:
        return rules
    return replace(rules, code=_amended(rules.code, seismic.wall_prescriptions))
