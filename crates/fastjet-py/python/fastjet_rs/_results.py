"""The results of the compiled code as an Awkward array. `analysis/columns.rs` has their form."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import awkward as ak
import numpy as np
from awkward.contents import Content, IndexedOptionArray
from awkward.index import Index64

from ._awkward import content, lists, record, register_vector
from ._columns import CARTESIAN
from ._particles import VECTOR_FIELDS, with_safe_names


def as_array(results: Any, carried: Mapping[str, Any], name: str = "") -> ak.Array:
    """The `layout` as an array, whose jets have the behaviours of `vector`."""
    register_vector()
    return ak.Array(layout(results, carried, name))


def layout(results: Any, carried: Mapping[str, Any], name: str = "") -> Content:
    """`carried` are the columns of which `particles` have the numbers of the rows."""
    if isinstance(results, np.ndarray):
        return content(results)
    if isinstance(results, tuple):
        index, inner = results[0], layout(results[1], carried, name)
        if index.dtype != bool:
            return lists(index, inner)
        return IndexedOptionArray(Index64(np.where(index, np.cumsum(index) - 1, -1)), inner)

    results = with_safe_names(results)
    fields = {field: layout(values, carried, field) for field, values in results.items()}
    if name == "particles":
        for field in carried.keys() & results.keys():
            rows = results[field]
            if isinstance(rows, np.ndarray):
                fields[field] = ak.to_packed(ak.Array(carried[field])[rows.astype(np.int64)]).layout
    is_momentum = VECTOR_FIELDS.intersection(fields) == set(CARTESIAN)
    return record(fields, "Momentum4D" if is_momentum else None)
