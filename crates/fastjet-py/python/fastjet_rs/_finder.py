"""From arrays of particles to finished jets in one pass, without keeping the histories."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _particles
from ._arguments import flag, texts
from ._definition import JetDefinition, parsed
from ._errors import FastJetError, warn
from ._particles import VECTOR_FIELDS, Floats, Integers, columns_of

if TYPE_CHECKING:
    import awkward as ak


@dataclass(frozen=True, kw_only=True)
class JetFinder:
    """All that is done to each event. The settings are those of `fastjet cluster`.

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
    """

    __module__ = "fastjet_rs"

    definition: JetDefinition | str = field(default="antikt,R=0.4", kw_only=False)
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

    def __post_init__(self) -> None:
        # The settings become plain values, which pickle and JSON can hold.
        settings = vars(self)
        settings["definition"] = parsed(self.definition).text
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
        for name in VECTOR_FIELDS.intersection(self._analysis().jet_columns):
            raise FastJetError(f"'{name}' is part of a momentum: give the observable another name=")

    def __call__(
        self,
        particles: ak.Array,
        *,
        columns: str | None = None,
        first_event: int = 0,
        threads: int | None = None,
    ) -> ak.Array:
        """A record for each event, with its `jets` and, if they were asked for, `rho` and `sigma`.

        The `constituents` of a jet are ascending positions in its event. `columns` names unusual
        fields, as in "pt=fPt,eta=fEta,phi=fPhi,mass=fM". Ghosts depend on an event's number, so
        give a slice of a larger array the number of its `first_event`.
        """
        from ._awkward import Events, lists, momenta, record, register_vector

        register_vector()
        events, analysis = Events(particles, first_event, columns), self._analysis()
        table = analysis.run(events.particles, threads)
        more = {
            **columns_of(table.values, analysis.jet_columns),
            "constituents": lists(table.jet_offsets, table.indices),
        }
        of_events = {
            **columns_of(table.event_values, analysis.event_columns),
            "jets": lists(table.event_offsets, momenta(table, more)),
        }
        found = events.nest(record(of_events))
        for name in analysis.jet_columns:
            if hasattr(type(found.jets), name):
                advice = f"write jets['{name}'] for the observable, or give it another name="
                warn(f"jets.{name} belongs to the momentum: {advice}")
        return found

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
        analysis = self._analysis()
        table = analysis.run(particles, threads)
        return FlatJets(
            offsets=table.event_offsets,
            momenta=np.stack([table.px, table.py, table.pz, table.e], axis=1),
            values=columns_of(table.values, analysis.jet_columns),
            constituent_offsets=table.jet_offsets,
            constituents=table.indices,
            event_values=columns_of(table.event_values, analysis.event_columns),
        )

    def _analysis(self) -> _native.Analysis:
        return _native.Analysis(self)

    def __getstate__(self) -> dict[str, Any]:
        """The settings that are not defaults, so that later releases can add more."""
        return {
            setting.name: value
            for setting in fields(self)
            if (value := getattr(self, setting.name)) != setting.default
            or setting.name == "definition"
        }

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
    """

    __module__ = "fastjet_rs"

    offsets: Integers
    momenta: Floats
    values: dict[str, Floats]
    constituent_offsets: Integers
    constituents: NDArray[np.int32]
    event_values: dict[str, Floats]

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
