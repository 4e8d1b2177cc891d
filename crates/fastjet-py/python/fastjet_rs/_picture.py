"""Pictures of an event."""

from __future__ import annotations

import os
import pathlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _inputs, _native
from ._analysis import Analysis
from ._columns import CARTESIAN
from ._definition import JetDefinition
from ._finder import JetFinder
from ._particles import from_flat


@dataclass(frozen=True)
class Picture:
    """An SVG document, which a notebook displays."""

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file."""
        pathlib.Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def show(
    particles: Any,
    *definitions: JetDefinition | str | JetFinder | Analysis,
    ptmin: float = 10.0,
    rapmax: float = 4.5,
    title: str | None = None,
) -> Picture:
    """Draws one event on the plane of rapidity and azimuth, with a panel for each definition.

    The particles are an Awkward array, a list of `PseudoJet`, or what `from_flat` takes.
    The default definition is anti-kt with R = 0.4. Jets below `ptmin` are not drawn.

    A `JetFinder` or an `Analysis` can stand for a definition. It has its own cuts, and a panel for
    each collection and groomed version, in which the particles that were removed are hollow.

    >>> "80 GeV" in show([PtYPhiM(80, 0.5, 2.0)], "antikt,R=0.4", "kt,R=0.4", rapmax=2).svg
    True
    """
    tools = (
        it if isinstance(it, JetFinder | Analysis) else JetFinder(it, ptmin=ptmin)
        for it in definitions or ["antikt"]
    )
    plans = [(it._analysis() if isinstance(it, JetFinder) else it)._plan for it in tools]
    return Picture(_native.draw([(plan, _input(plan, particles)) for plan in plans], rapmax, title))


def _input(plan: _native.Plan, particles: Any) -> _inputs.Input:
    if hasattr(particles, "layout"):
        from ._awkward import Events

        events = Events(particles, wanted=_inputs.wanted_columns(plan))
        return _inputs.from_awkward(plan, events, particles, {}, None)
    if hasattr(particles, "shape") or isinstance(particles, Mapping):
        return _inputs.gather(plan, from_flat(particles, None, None, 0), {}, None)
    rows = np.reshape(list(map(_native.PseudoJet.four_mom, particles)), (-1, 4))
    return _inputs.gather(plan, from_flat(rows, None, CARTESIAN, 0), {}, None)
