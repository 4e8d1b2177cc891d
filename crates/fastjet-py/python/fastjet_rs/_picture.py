"""Pictures of an event."""

from __future__ import annotations

import os
import pathlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _native
from ._columns import CARTESIAN
from ._definition import JetDefinition, parsed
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
    *definitions: JetDefinition | str,
    ptmin: float = 10.0,
    rapmax: float = 4.5,
    title: str | None = None,
) -> Picture:
    """Draws one event on the plane of rapidity and azimuth, with a panel for each definition.

    The particles are an Awkward array, a list of `PseudoJet`, or what `from_flat` takes.
    The default definition is anti-kt with R = 0.4. Jets below `ptmin` are not drawn.

    >>> "80 GeV" in show([PtYPhiM(80, 0.5, 2.0)], "antikt,R=0.4", "kt,R=0.4", rapmax=2).svg
    True
    """
    if hasattr(particles, "layout"):
        from ._awkward import Events

        event = Events(particles).particles
    elif hasattr(particles, "shape") or isinstance(particles, Mapping):
        event = from_flat(particles, None, None, 0)
    else:
        rows = np.reshape(list(map(_native.PseudoJet.four_mom, particles)), (-1, 4))
        event = from_flat(rows, None, CARTESIAN, 0)
    panels = list(map(parsed, definitions or ["antikt,R=0.4"]))
    return Picture(_native.draw(event, panels, ptmin, rapmax, title))
