"""A member on one mesh, with every imperfection that it may be given, in either sense."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Self

from femgen.analysis.scaled_modes import mode_names, mode_waves
from femgen.case import Case
from femgen.case.quantities import Amplitude
from femgen.imperfections.waves import BOWS, Senses, Wave, with_waves
from femgen.members import member_of
from femgen.model import Model


@dataclass(frozen=True)
class Shapes:
    case: Case
    straight: Model
    """Perfect, but with its residual stresses."""
    waves: dict[str, Wave]
    bows: list[Senses]
    """Every way to bow the member, the likeliest to be the weakest first."""

    @classmethod
    def of(cls, case: Case, perfect: Model, notify: Callable[[str], None]) -> Self:
        member = member_of(case)
        waves = member.waves(perfect) | mode_waves(case, perfect, notify)
        senses = (1,) if case.imperfections.member.signed else (1, -1)
        bows: list[Senses] = [
            dict(zip(planes, own, strict=True))
            for planes in member.bow_planes()
            if all(plane in waves for plane in planes)
            for own in product(senses, repeat=len(planes))
        ]
        return cls(case, member.stressed(perfect), waves, bows or [{}])

    @property
    def drawn(self) -> dict[str, int]:
        """All but the bow, as the member's type draws them."""
        return {name: 1 for name in self.waves if name not in BOWS}

    @property
    def unsigned(self) -> list[str]:
        """Those of `drawn` whose sense the case leaves open."""
        return [name for name in self.drawn if not self._amplitude(name).signed]

    def model(self, senses: Senses) -> Model:
        return with_waves(self.straight, self.waves, senses)

    def _amplitude(self, name: str) -> Amplitude:
        asked = self.case.imperfections
        modes = dict(zip(mode_names(self.case), asked.modes, strict=True))
        amplitude: Amplitude = modes[name].amplitude if name in modes else getattr(asked, name)
        return amplitude
