"""FastJet's functions that make selectors. Limits are inclusive."""

from collections.abc import Callable as _Callable
from typing import Any as _Any

from . import _expressions, _native, _selectors


def _cut(quantity: str, low: float | None, high: float | None) -> _selectors.Selector:
    return _selectors.Selector(_native.Rule.cut(quantity, low, high))


def _named(name: str, *parameters: float) -> _selectors.Selector:
    return _selectors.Selector(_native.Rule.named(name, *parameters))


def _asking(description: str, passes: _Callable[[_native.PseudoJet], _Any]) -> _selectors.Selector:
    return _selectors.Selector(_expressions.Question(description, passes))


def SelectorPtMin(ptmin: float) -> _selectors.Selector:
    """A lower limit on pt."""
    return _cut("pt", ptmin, None)


def SelectorPtMax(ptmax: float) -> _selectors.Selector:
    """An upper limit on pt."""
    return _cut("pt", None, ptmax)


def SelectorPtRange(ptmin: float, ptmax: float) -> _selectors.Selector:
    """Both limits on pt."""
    return _cut("pt", ptmin, ptmax)


def SelectorEtMin(Etmin: float) -> _selectors.Selector:
    """A lower limit on the transverse energy."""
    return _cut("Et", Etmin, None)


def SelectorEtMax(Etmax: float) -> _selectors.Selector:
    """An upper limit on the transverse energy."""
    return _cut("Et", None, Etmax)


def SelectorEtRange(Etmin: float, Etmax: float) -> _selectors.Selector:
    """Both limits on the transverse energy."""
    return _cut("Et", Etmin, Etmax)


def SelectorEMin(Emin: float) -> _selectors.Selector:
    """A lower limit on the energy."""
    return _cut("E", Emin, None)


def SelectorEMax(Emax: float) -> _selectors.Selector:
    """An upper limit on the energy."""
    return _cut("E", None, Emax)


def SelectorERange(Emin: float, Emax: float) -> _selectors.Selector:
    """Both limits on the energy."""
    return _cut("E", Emin, Emax)


def SelectorMassMin(Mmin: float) -> _selectors.Selector:
    """A lower limit on the mass."""
    return _cut("mass", Mmin, None)


def SelectorMassMax(Mmax: float) -> _selectors.Selector:
    """An upper limit on the mass."""
    return _cut("mass", None, Mmax)


def SelectorMassRange(Mmin: float, Mmax: float) -> _selectors.Selector:
    """Both limits on the mass."""
    return _cut("mass", Mmin, Mmax)


def SelectorRapMin(rapmin: float) -> _selectors.Selector:
    """A lower limit on the rapidity."""
    return _cut("rap", rapmin, None)


def SelectorRapMax(rapmax: float) -> _selectors.Selector:
    """An upper limit on the rapidity."""
    return _cut("rap", None, rapmax)


def SelectorRapRange(rapmin: float, rapmax: float) -> _selectors.Selector:
    """Both limits on the rapidity."""
    return _cut("rap", rapmin, rapmax)


def SelectorAbsRapMin(absrapmin: float) -> _selectors.Selector:
    """A lower limit on |rapidity|."""
    return _cut("abs_rap", absrapmin, None)


def SelectorAbsRapMax(absrapmax: float) -> _selectors.Selector:
    """An upper limit on |rapidity|."""
    return _cut("abs_rap", None, absrapmax)


def SelectorAbsRapRange(absrapmin: float, absrapmax: float) -> _selectors.Selector:
    """Both limits on |rapidity|."""
    return _cut("abs_rap", absrapmin, absrapmax)


def SelectorEtaMin(etamin: float) -> _selectors.Selector:
    """A lower limit on the pseudorapidity."""
    return _cut("eta", etamin, None)


def SelectorEtaMax(etamax: float) -> _selectors.Selector:
    """An upper limit on the pseudorapidity."""
    return _cut("eta", None, etamax)


def SelectorEtaRange(etamin: float, etamax: float) -> _selectors.Selector:
    """Both limits on the pseudorapidity."""
    return _cut("eta", etamin, etamax)


def SelectorAbsEtaMin(absetamin: float) -> _selectors.Selector:
    """A lower limit on |pseudorapidity|."""
    return _cut("abs_eta", absetamin, None)


def SelectorAbsEtaMax(absetamax: float) -> _selectors.Selector:
    """An upper limit on |pseudorapidity|."""
    return _cut("abs_eta", None, absetamax)


def SelectorAbsEtaRange(absetamin: float, absetamax: float) -> _selectors.Selector:
    """Both limits on |pseudorapidity|."""
    return _cut("abs_eta", absetamin, absetamax)


def SelectorPhiRange(phimin: float, phimax: float) -> _selectors.Selector:
    """A range of azimuth."""
    return _named("phi", phimin, phimax)


def SelectorRapPhiRange(
    rapmin: float, rapmax: float, phimin: float, phimax: float
) -> _selectors.Selector:
    """A patch in rapidity and azimuth."""
    return _named("rap_phi", rapmin, rapmax, phimin, phimax)


def SelectorNHardest(n: int) -> _selectors.Selector:
    """The `n` jets with the largest pt."""
    return _named("hardest", n)


def SelectorIdentity() -> _selectors.Selector:
    """Every jet."""
    return _named("identity")


def SelectorIsZero() -> _selectors.Selector:
    """The jets whose components are all zero."""
    return _named("zero")


def SelectorCircle(radius: float) -> _selectors.Selector:
    """A disc around the reference."""
    return _named("circle", radius)


def SelectorDoughnut(radius_in: float, radius_out: float) -> _selectors.Selector:
    """A ring around the reference."""
    return _named("doughnut", radius_in, radius_out)


def SelectorStrip(half_width: float) -> _selectors.Selector:
    """A band of rapidity around the reference."""
    return _named("strip", half_width)


def SelectorRectangle(half_rap_width: float, half_phi_width: float) -> _selectors.Selector:
    """A rectangle around the reference."""
    return _named("rectangle", half_rap_width, half_phi_width)


def SelectorPtFractionMin(fraction: float) -> _selectors.Selector:
    """The jets with at least this fraction of the reference's pt."""
    return _named("pt_fraction", fraction)


def SelectorIsPureGhost() -> _selectors.Selector:
    """The jets that are made of explicit ghosts alone."""
    return _asking("pure ghost", lambda jet: jet.has_area() and jet.is_pure_ghost())


def SelectorPython(
    py_function_or_class: _Callable[[_native.PseudoJet], _Any],
) -> _selectors.Selector:
    """The jets for which a function is true."""
    if not callable(py_function_or_class):
        raise TypeError(f"a selector needs a function, not {py_function_or_class!r}")
    name = getattr(py_function_or_class, "__name__", None)
    basis = f"function {name}" if name else f"condition {py_function_or_class}"
    return _asking(f"Selector based on python {basis}", py_function_or_class)
