"""From arrays of particles to finished jets in one pass, without keeping the histories."""

from __future__ import annotations

import copy
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _particles
from ._analysis import Analysis
from ._arguments import flag, texts
from ._columns import CARTESIAN
from ._definition import JetDefinition, parsed
from ._errors import FastJetError
from ._particles import Floats, Integers

if TYPE_CHECKING:
    import awkward as ak

_DEFAULT_DEFINITION = "antikt,R=0.4"


@dataclass(frozen=True, kw_only=True, init=False)
class JetFinder:
    """One kind of jet: an `Analysis` with one collection, whose settings are the arguments.

    Call it on an Awkward array, or use `from_flat` or `from_padded` for NumPy. Jets come by falling
    pt, or energy for an e+e- algorithm.

    >>> import awkward as ak
    >>> finder = JetFinder("antikt,R=0.4", ptmin=20, area="voronoi", observables=["tau1"])
    >>> events = finder(ak.Array([[{"pt": 30.0, "eta": 0.0, "phi": 0.0, "mass": 0.0}], []]))
    >>> events.jets.fields
    ['px', 'py', 'pz', 'E', 'area', 'tau1', 'constituents']
    >>> events.jets.pt.tolist()
    [[30.0], []]

    Attributes:
        definition: A `JetDefinition` or its text, such as "siscone,R=0.7".
        ptmin: Inclusive jets with at least this pt. This is the default, with 0.
        njets: So many exclusive jets, or every particle of an event that has fewer.
        dcut: Exclusive jets, resolved at this distance.
        ycut: Exclusive jets, resolved at this times the square of the event's energy.
        jet_rapmax: Leaves out jets beyond this |rapidity|.
        area: "active", "explicit", "passive", "one-ghost" or "voronoi", with any keys.
        rho: The background density, from "kt" jets, a "grid" or the "same" jets, with any keys.
        subtract: Subtracts rho times the area four-vector.
        subtract_mass: Subtracts the background's mass density too.
        pileup: Cleans the particles first: "softkiller" or "constituent", with any keys.
        groom: Reports groomed jets, as in "softdrop,zcut=0.1". Several are chained. The cuts
            apply before grooming, and a jet that is groomed away is left out.
        observables: Each adds a field to the jets, as in ["tau21", "d2,beta=2"].
        more: Any other setting of a collection, such as `jet_etamax`, `particles` or `groomed`, and
            those for particles as the program has them: `visible`, `charged`, `particle_ptmin`,
            `particle_weight` and so on. Give them as arguments of their own.
    """

    __module__ = "fastjet_rs"

    definition: JetDefinition | str = field(default=_DEFAULT_DEFINITION, kw_only=False)
    ptmin: float | None = None
    njets: int | None = None
    dcut: float | None = None
    ycut: float | None = None
    jet_rapmax: float | None = None
    area: str | None = None
    rho: str | None = None
    subtract: bool = False
    subtract_mass: bool = False
    pileup: str | None = None
    groom: str | Sequence[str] = ()
    observables: str | Sequence[str] = ()
    more: tuple[tuple[str, Any], ...] = field(default=(), hash=False)

    def __init__(
        self, definition: JetDefinition | str = _DEFAULT_DEFINITION, **settings: Any
    ) -> None:
        # The settings become plain values, which pickle and JSON can hold.
        settings = {
            **dict(settings.pop("more", ())),
            **settings,
            "definition": parsed(definition).text,
        }
        for name, value in settings.items():
            if name == "groom":
                settings[name] = texts(name, value, '["softdrop,beta=2"]')
            elif name == "observables":
                ordered = sorted(value) if isinstance(value, set | frozenset) else value
                settings[name] = texts(name, ordered, '["tau21", "d2,beta=2"]')
            elif name in ("subtract", "subtract_mass"):
                settings[name] = flag(name, value)
            elif name in ("area", "rho", "pileup") and not isinstance(value, str | None):
                raise TypeError(f"{name} must be text, as in NAME,key=value, not {value!r}")
            elif isinstance(value, np.generic):
                settings[name] = value.item()
        self.__setstate__(settings)
        self._analysis()

    def __call__(
        self,
        particles: ak.Array | str | os.PathLike[str],
        *,
        ghosts: Mapping[str, ak.Array] | None = None,
        rho: Any = None,
        columns: str | None = None,
        first_event: int = 0,
        threads: int | None = None,
    ) -> ak.Array:
        """A record for each event, with its `jets` and, if they were asked for, `rho` and `sigma`.

        The `constituents` of a jet are ascending positions in its event, among the particles that
        pass any cuts. The arguments are those of an `Analysis`.
        """
        return self._analysis()(
            particles,
            ghosts=ghosts,
            rho=rho,
            columns=columns,
            first_event=first_event,
            threads=threads,
        )

    def from_flat(
        self,
        momenta: Any,
        offsets: ArrayLike | None = None,
        *,
        names: Sequence[str] | None = None,
        first_event: int = 0,
        threads: int | None = None,
    ) -> FlatJets:
        """From NumPy rows, of which event `i` has those from `offsets[i]` to `offsets[i + 1]`.

        Without offsets there is one event. `names` says what each column holds, as in
        ("pt", "eta", "phi", "mass"). Without a mass or an energy, particles are massless. The
        default is px, py, pz and E, but the columns of a DataFrame, a dict or a structured array
        are found by their own names.

        >>> jets = JetFinder().from_flat([[3, 0, 0, 3], [4, 0, 0, 4], [0, 5, 0, 5]], [0, 2, 3])
        >>> jets.momenta.tolist(), jets.offsets.tolist()
        ([[7.0, 0.0, 0.0, 7.0], [0.0, 5.0, 0.0, 5.0]], [0, 1, 2])
        """
        return self._flat_jets(_particles.from_flat(momenta, offsets, names, first_event), threads)

    def from_padded(
        self,
        momenta: Any,
        mask: ArrayLike | None = None,
        *,
        names: Sequence[str] | None = None,
        first_event: int = 0,
        threads: int | None = None,
    ) -> FlatJets:
        """From a NumPy array of the shape (events, particles, columns).

        `mask` has the shape (events, particles) and is true for real particles. Without it, a row
        of zeros is padding. Constituents are positions along the second axis, padding included.
        """
        return self._flat_jets(_particles.from_padded(momenta, mask, names, first_event), threads)

    def _flat_jets(self, particles: _particles.Particles, threads: int | None) -> FlatJets:
        of_events, carried = self._analysis()._run(particles, threads)
        offsets, jets = of_events.pop("jets")
        jets = _particles.with_safe_names(jets)
        momenta = np.stack([jets.pop(name) for name in CARTESIAN], axis=1)
        constituent_offsets, constituents = jets.pop("constituents")
        values = {name: it for name, it in jets.items() if isinstance(it, np.ndarray)}
        nested = {name: it for name, it in jets.items() if name not in values}
        if nested:
            from ._results import as_array

            nested = {name: as_array(it, carried, name) for name, it in nested.items()}
        return FlatJets(
            offsets=offsets,
            momenta=momenta,
            values=values,
            constituent_offsets=constituent_offsets,
            constituents=constituents,
            event_values=of_events,
            nested=nested,
        )

    def _analysis(self) -> Analysis:
        collection = self.__getstate__()
        if collection.get("as_jets") and self.definition == _DEFAULT_DEFINITION:
            del collection["definition"]
        of_particles = [
            it for it in collection if it in ("visible", "charged") or it.startswith("particle_")
        ]
        particles = {name.removeprefix("particle_"): collection.pop(name) for name in of_particles}
        return Analysis({"particles": particles, "collection": collection})

    def __getstate__(self) -> dict[str, Any]:
        """The settings that are not defaults, so that later releases can add more."""
        state = {
            setting.name: value
            for setting in fields(self)
            if (value := getattr(self, setting.name)) != setting.default
            or setting.name == "definition"
        }
        more = state.pop("more", ())
        return state | dict(more)

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        own = {setting.name for setting in fields(self)}
        vars(self).update((name, state[name]) for name in own & state.keys())
        vars(self)["more"] = tuple(
            (name, copy.deepcopy(state[name])) for name in sorted(state.keys() - own)
        )

    def __repr__(self) -> str:
        settings = (f"{name}={value!r}" for name, value in self.__getstate__().items())
        return f"JetFinder({', '.join(settings)})"


@dataclass(frozen=True, kw_only=True, eq=False)
class FlatJets:
    """The jets of many events, as NumPy arrays.

    Attributes:
        offsets: Event `i` has the jets from `offsets[i]` to `offsets[i + 1]`.
        momenta: A row of px, py, pz and E for each jet.
        values: By name, whatever else was measured for each jet, such as "area".
        constituent_offsets: Jet `j` has the `constituents` from the `j`-th of these to the next.
        constituents: Positions of particles within their event.
        event_values: By name, what was measured for each event, such as "rho".
        nested: By name, an Awkward array with an entry for each jet: lists, such as "particles" or
            "lund", and groomed versions.
    """

    __module__ = "fastjet_rs"

    offsets: Integers
    momenta: Floats
    values: dict[str, Floats]
    constituent_offsets: Integers
    constituents: NDArray[np.int32]
    event_values: dict[str, Floats]
    nested: dict[str, ak.Array] = field(default_factory=dict)

    def padded(
        self, per_jet: ArrayLike | None = None, *, max_jets: int | None = None
    ) -> tuple[NDArray[Any], NDArray[np.bool_]]:
        """The momenta, or any array with an entry for each jet, padded with zeros, and the mask.

        The first two axes are (events, `max_jets`). By default every jet is kept.

        >>> jets = JetFinder().from_flat([[3, 0, 0, 3]], [0, 0, 1])
        >>> [array.tolist() for array in jets.padded(jets.momenta[:, 3], max_jets=2)]
        [[[0.0, 0.0], [3.0, 0.0]], [[False, False], [True, False]]]
        """
        entries = self.momenta if per_jet is None else np.asarray(per_jet)
        if len(entries) != len(self.momenta):
            raise FastJetError(f"there are {len(self.momenta)} jets, but {len(entries)} entries")
        counts = np.diff(self.offsets)
        ranks = np.arange(counts.max(initial=0) if max_jets is None else max_jets)
        mask = ranks < counts[:, np.newaxis]
        block = np.zeros(mask.shape + entries.shape[1:], entries.dtype)
        block[mask] = entries[(self.offsets[:-1, np.newaxis] + ranks)[mask]]
        return block, mask
