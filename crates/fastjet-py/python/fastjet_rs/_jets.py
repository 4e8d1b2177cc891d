"""Working on jets that exist already: measuring them, matching them, and padding them."""

from __future__ import annotations

import functools
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import texts
from ._errors import FastJetError
from ._finder import JetFinder
from ._lazy import Call, is_lazy

if TYPE_CHECKING:
    import awkward as ak


def measure(
    constituents: Any,
    observables: str | Sequence[str] = (),
    groomed: Mapping[str, Any] | None = None,
    *,
    mask: ArrayLike | None = None,
    names: Sequence[str] | None = None,
    columns: str | None = None,
    threads: int | None = None,
    **settings: Any,
) -> ak.Array:
    """Treats each innermost list of particles as one jet, and gives a record for it.

    `groomed` names groomed versions. Each is a groomer, a list of them, or a dict with `groom`,
    `observables` and `particles`. Other `settings` are those of a `JetFinder`, such as `particles`.
    A jet that fails a cut, or that `groom` leaves nothing of, is None.

    The particles are an Awkward array, whose unusual fields `columns` can name, or what
    `JetFinder.from_padded` takes, with its `mask` and `names`. Zero vectors are padding.

    >>> jets = measure([[[30, 0, 0, 30], [8, 6, 0, 10], [0, 0, 0, 0]]], "multiplicity", {"sd": "softdrop"})
    >>> jets.multiplicity.tolist(), jets.sd.zg.tolist()
    ([2.0], [0.25])
    """
    import awkward as ak

    versions = {
        name: version if isinstance(version, Mapping) else {"groom": version}
        for name, version in (groomed or {}).items()
    }
    finder = JetFinder(as_jets=True, observables=observables, groomed=versions, **settings)
    if hasattr(constituents, "layout"):
        if mask is not None or names is not None:
            raise TypeError("mask and names are for NumPy: an Awkward array takes columns")
        jets = finder(constituents, columns=columns, threads=threads).jets
    else:
        if columns is not None:
            raise TypeError("columns is for an Awkward array: NumPy takes names")
        jets = finder._analysis().from_padded(constituents, mask, names=names, threads=threads).jets
    cuts = {"groom", "ptmin", "jet_rapmax", "jet_etamax"}
    return (
        ak.firsts(jets, axis=jets.ndim - 1)
        if cuts & settings.keys()
        else jets[(slice(None),) * (jets.ndim - 1) + (0,)]
    )


def match(jets: ak.Array, others: ak.Array, max_distance: float) -> ak.Array:
    """For each jet, the position of its partner among the `others` of its event, or None.

    The nearest pair in rapidity and azimuth is matched first, then the nearest of the rest, as far
    as `max_distance`. No jet has two partners. `others[match(jets, others, 0.2)]` lines them up.

    >>> import awkward as ak
    >>> at = lambda *etas: ak.Array([[{"pt": 50, "eta": eta, "phi": 0, "mass": 0} for eta in etas]])
    >>> match(at(0.0, 0.3), at(2.0, 0.2), 0.4).tolist()
    [[None, 1]]
    """
    from ._awkward import Events, lists, optional

    if is_lazy(jets):
        call = Call("match", functools.partial(_match_partition, max_distance), _trace_momenta)
        return call.on({"jets": jets, "others": others})
    events = Events(jets)
    partners = _native.match_jets(
        events.particles, events.beside("the others", others), max_distance
    )
    return events.nest(lists(events.particles.offsets, optional(partners >= 0, partners)))


def _match_partition(max_distance: float, arrays: dict[str, ak.Array], _: int) -> ak.Array:
    return match(arrays["jets"], arrays["others"], max_distance)


def _trace_momenta(tracers: dict[str, ak.Array], result: ak.Array) -> ak.Array:
    from ._awkward import touch_momenta

    for tracer in tracers.values():
        touch_momenta(tracer)
    return result


def padded(
    array: ak.Array,
    fields: str | Sequence[str],
    *lengths: int,
    sort_by: str | None = None,
    fill: float = 0.0,
) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    """Some fields of nested lists as one NumPy block, and the mask that is true for real entries.

    Each level of lists is cut or padded to the next of `lengths`, or else to its longest. The last
    axis of the block has the `fields`, which can be dotted, as "sd.m", or computed, as "pt". What
    is missing gets `fill`. `sort_by` first puts the innermost lists in falling order of that
    field, so that cutting them loses the softest.

    >>> import awkward as ak
    >>> particles = ak.Array([[{"pt": 1, "q": -1}, {"pt": 5, "q": 1}, {"pt": 2, "q": 0}], []])
    >>> block, mask = padded(particles, ["pt", "q"], 2, sort_by="pt")
    >>> block.tolist(), mask.tolist()
    ([[[5.0, 1.0], [2.0, 0.0]], [[0.0, 0.0], [0.0, 0.0]]], [[True, True], [False, False]])
    """
    import awkward as ak

    if len(lengths) >= array.ndim or any(length < 0 for length in lengths):
        raise FastJetError(f"the lengths {lengths} do not fit {array.ndim - 1} levels of lists")
    if sort_by is not None:
        array = array[ak.argsort(_field(array, sort_by), axis=-1, ascending=False)]

    def block(values: ak.Array, gap: Any) -> NDArray[Any]:
        for axis, length in enumerate(shape, start=1):
            values = ak.pad_none(ak.fill_none(values, [], axis=axis - 1), length, axis, clip=True)
        return np.asarray(ak.to_numpy(ak.fill_none(values, gap, axis=-1))).reshape(
            len(array), *shape
        )

    longest = (
        ak.max(ak.num(array, axis), axis=None) for axis in range(len(lengths) + 1, array.ndim)
    )
    shape = [*lengths, *(int(length or 0) for length in longest)]
    columns = [block(_field(array, name), fill) for name in texts("fields", fields, '["pt", "m"]')]
    if not columns:
        raise FastJetError("give at least one field")
    is_real = block(ak.transform(_true_for_records, array), False).astype(bool)
    return np.stack(columns, axis=-1).astype(np.float64), is_real


def _true_for_records(layout: Any, **_: Any) -> Any:
    from awkward.contents import NumpyArray

    return NumpyArray(np.ones(layout.length, bool)) if layout.is_record else None


def _field(array: ak.Array, name: str) -> ak.Array:
    """One number for each record. A name such as `d2_beta0.5` can have a dot of its own."""
    first, _, rest = name.partition(".")
    if name not in array.fields and first in array.fields:
        values = _field(array[first], rest)
    elif name in array.fields or hasattr(type(array), name):
        values = array[name] if name in array.fields else getattr(array, name)
    elif name == "rap" and hasattr(type(array), "rapidity"):
        values = array.rapidity
    else:
        raise FastJetError(f"there is no field '{name}': there are {', '.join(array.fields)}")
    if getattr(values, "ndim", None) != array.ndim or values.fields:
        raise FastJetError(f"'{name}' is not one number for each: pad it on its own")
    return values
