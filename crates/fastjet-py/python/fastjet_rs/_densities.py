"""An estimate of the background, and the functions of a jet that go into one."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from ._native import PseudoJet
from ._transformers import FunctionOfPseudoJetDouble

_NUMBERS = ("rho", "sigma", "rho_m", "sigma_m")


def _accessors(name: str, doc: str) -> tuple[Callable[..., Any], Callable[..., None]]:
    def read(self: BackgroundEstimate) -> Any:
        return self._values[name]

    def write(self: BackgroundEstimate, value: float) -> None:
        """Changes one of the values."""
        self._values = {**self._values, name: value}

    read.__doc__ = doc
    return read, write


class BackgroundEstimate:
    """All that an estimator has measured."""

    __module__ = "fastjet_rs"

    def __init__(self) -> None:
        self.reset()

    rho, set_rho = _accessors("rho", "The median pt per unit area.")
    sigma, set_sigma = _accessors("sigma", "Its fluctuation.")
    has_sigma, set_has_sigma = _accessors("has_sigma", "Whether that was measured.")
    rho_m, set_rho_m = _accessors("rho_m", "The median sum of mt - pt per unit area.")
    sigma_m, set_sigma_m = _accessors("sigma_m", "Its fluctuation.")
    has_rho_m, set_has_rho_m = _accessors("has_rho_m", "Whether those were measured.")
    mean_area, set_mean_area = _accessors("mean_area", "The mean area of the jets or tiles.")

    def reset(self) -> None:
        """Makes every value 0."""
        self._values: dict[str, float] = dict.fromkeys([*_NUMBERS, "mean_area"], 0.0)
        self._values |= {"has_sigma": False, "has_rho_m": False}

    def apply_rescaling_factor(self, rescaling_factor: float) -> None:
        """Multiplies the densities and their fluctuations."""
        self._values = self._values | {it: self._values[it] * rescaling_factor for it in _NUMBERS}


class BackgroundRescalingYPolynomial(FunctionOfPseudoJetDouble):
    """The shape a0 + a1 * y + ... + a4 * y**4, for `set_rescaling_class`."""

    __module__ = "fastjet_rs"

    def __init__(
        self, a0: float = 1, a1: float = 0, a2: float = 0, a3: float = 0, a4: float = 0
    ) -> None:
        self._coefficients = tuple(map(float, (a0, a1, a2, a3, a4)))

    def result(self, jet: PseudoJet) -> float:
        return sum(a * jet.rap() ** power for power, a in enumerate(self._coefficients))


class BackgroundJetPtDensity(FunctionOfPseudoJetDouble):
    """A jet's pt over that of its area four-vector, for `set_jet_density_class`."""

    __module__ = "fastjet_rs"

    def result(self, jet: PseudoJet) -> float:
        return jet.pt() / jet.area_4vector().pt()

    def description(self) -> str:
        return "BackgroundJetPtDensity"


class BackgroundJetScalarPtDensity(FunctionOfPseudoJetDouble):
    """The sum of the constituents' pt, each to the power `n`, over the area."""

    __module__ = "fastjet_rs"

    def __init__(self, n: float = 1.0) -> None:
        self._power = float(n)

    def result(self, jet: PseudoJet) -> float:
        particles = (it for it in jet.constituents() if not it.is_pure_ghost())
        return sum(math.pow(particle.pt(), self._power) for particle in particles) / jet.area()

    def description(self) -> str:
        power = "" if self._power == 1 else f" with pt_power = {self._power:g}"
        return f"BackgroundScalarJetPtDensity{power}"


class BackgroundJetPtMDensity(FunctionOfPseudoJetDouble):
    """The sum of the constituents' mt - pt, over the area."""

    __module__ = "fastjet_rs"

    def result(self, jet: PseudoJet) -> float:
        return sum(particle.mt() - particle.pt() for particle in jet.constituents()) / jet.area()

    def description(self) -> str:
        return "BackgroundPtMDensity"
