"""Writes the files that the readers are tested on, each with the library that its users have.

expected.json holds what those libraries say is in them. `cargo xtask samples` runs this.
"""

import bz2
import gzip
import json
import lzma
import tempfile
from pathlib import Path
from typing import Any

import awkward as ak
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyhepmc
import pythia8mc
from collisions import generate, start_pythia

FIXTURES = Path(__file__).parents[2] / "fixtures"
FORMATS = FIXTURES / "formats"
SEED = 2
TOPS = ["Beams:eCM = 13600", "Top:gg2ttbar = on", "PhaseSpace:pTHatMin = 100"]
HADRONIC_W = ["24:onMode = off", "24:onIfAny = 1 2 3 4 5"]
Z_TO_BOTTOM = [
    *["Beams:idA = 11", "Beams:idB = -11", "Beams:eCM = 91.188", "PDF:lepton = off"],
    *["WeakSingleBoson:ffbar2gmZ = on", "23:onMode = off", "23:onIfAny = 5"],
]

# The number, the weights, and px, py, pz, E and the PDG code of each final-state particle.
Event = dict[str, Any]


def write_lhc_events() -> None:
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "events.hepmc3")
        with pyhepmc.open(plain, "w") as file:
            for event in generate(SEED, 5, TOPS + HADRONIC_W):
                file.write(event)
        packed = gzip.compress(plain.read_bytes(), mtime=0)
    (FIXTURES / "events/ttbar.hepmc3.gz").write_bytes(packed)


def read_with_hepmc(path: Path) -> list[Event]:
    events = []
    with pyhepmc.open(path) as file:
        for event in file:
            event.set_units(pyhepmc.Units.GEV, pyhepmc.Units.MM)
            final = [[*p.momentum, p.pid] for p in event.particles if p.status == 1]
            events.append(
                {"number": event.event_number, "weights": list(event.weights), "particles": final}
            )
    return events


def write_hepmc() -> dict[str, list[Event]]:
    expected = {}
    for version in ["hepmc2", "hepmc3"]:
        for suffix, unit in [("", pyhepmc.Units.GEV), ("-mev", pyhepmc.Units.MEV)]:
            path = FORMATS / f"z{suffix}.{version}"
            run = pyhepmc.GenRunInfo()
            run.weight_names = ["nominal", "varied"]
            with pyhepmc.open(path, "w", format=version) as file:
                for position, event in enumerate(generate(SEED, 3, Z_TO_BOTTOM)):
                    event.run_info = run
                    event.event_number = 101 + 3 * position
                    event.weights = [0.5 + position, -1.25e-3]
                    event.set_units(unit, pyhepmc.Units.MM)
                    file.write(event)
            expected[path.name] = read_with_hepmc(path)
    return expected


def write_compressed() -> None:
    """Each file has two members, as parallel compressors and `cat` make them."""
    text = (FORMATS / "z.hepmc3").read_bytes()
    halves = [text[: len(text) // 2], text[len(text) // 2 :]]
    for extension, members in {
        "gz": [gzip.compress(half, mtime=0) for half in halves],
        "zst": [pa.compress(half, "zstd", asbytes=True) for half in halves],
        "xz": [lzma.compress(half) for half in halves],
        "bz2": [bz2.compress(half) for half in halves],
    }.items():
        (FORMATS / f"z.hepmc3.{extension}").write_bytes(b"".join(members))


def write_les_houches() -> dict[str, list[Event]]:
    """What is expected comes from HepMC3's reader of these files."""
    path = FORMATS / "ttbar.lhe"
    pythia = start_pythia(SEED, [*TOPS, "PartonLevel:all = off"])
    pythia.next()
    # Python gets only a copy of this, so every event has the first one's weight and scale.
    info = pythia.infoPython()
    writer = pythia8mc.LHAupFromPYTHIA8(pythia.process, info)
    writer.openLHEF(str(path))
    writer.setInit()
    writer.initLHEF()
    for _ in range(3):
        writer.setEvent()
        writer.eventLHEF()
        pythia.next()
    writer.closeLHEF(False)

    events = []
    with pyhepmc.open(path) as file:
        for event in file:
            final = [[*p.momentum, p.pid] for p in event.particles if p.status == 1]
            events.append({"number": None, "weights": list(event.weights), "particles": final})
    return {path.name: events}


def write_parquet(events: list[Event]) -> dict[str, list[Event]]:
    empty: Event = {"number": 102, "weights": [2.0, 0.0], "particles": []}
    with_empty = [events[0], empty, *events[1:]]
    names = ["px", "py", "pz", "E", "pdg_id"]
    lists = {
        name: [[particle[index] for particle in event["particles"]] for event in with_empty]
        for index, name in enumerate(names)
    }
    of_events = {
        "event": [event["number"] for event in with_empty],
        "weights": [event["weights"] for event in with_empty],
    }
    pq.write_table(pa.table(of_events | lists), FORMATS / "pyarrow-lists.parquet", row_group_size=3)

    rows = [[e["number"], e["weights"][0], *p] for e in events for p in e["particles"]]
    frame = pd.DataFrame(rows, columns=["event", "weight", *names])
    frame.to_csv(FORMATS / "pandas.csv")
    frame.to_parquet(FORMATS / "pandas-rows.parquet", row_group_size=50, compression="gzip")
    in_rows = [event | {"weights": event["weights"][:1]} for event in events]

    return {
        "pyarrow-lists.parquet": with_empty,
        "pandas-rows.parquet": in_rows,
        "pandas.csv": in_rows,
        "awkward.parquet": write_awkward(ak.Array(lists)),
    }


def write_awkward(cartesian: Any) -> list[Event]:
    """Records of float32 pt, eta, phi and mass, as experiments store them."""
    pt = np.hypot(cartesian.px, cartesian.py)
    mass = np.sqrt(np.maximum(cartesian.E**2 - pt**2 - cartesian.pz**2, 0))
    phi = np.arctan2(cartesian.py, cartesian.px)
    polar = ak.zip({"pt": pt, "eta": np.arcsinh(cartesian.pz / pt), "phi": phi, "mass": mass})
    narrow = ak.with_field(ak.values_astype(polar, np.float32), cartesian.pdg_id, "pdgId")
    ak.to_parquet(narrow, FORMATS / "awkward.parquet")

    wide = ak.values_astype(narrow, np.float64)
    components = (
        wide.pt * np.cos(wide.phi),
        wide.pt * np.sin(wide.phi),
        wide.pt * np.sinh(wide.eta),
        np.hypot(wide.pt * np.cosh(wide.eta), wide.mass),
        narrow.pdgId,
    )
    events = ak.zip(components).to_list()
    return [{"number": None, "weights": [], "particles": event} for event in events]


def write_bad_parquet() -> None:
    ones = pa.LargeListArray.from_arrays([0, 6_000_000], np.ones(6_000_000, np.float32))
    table = pa.table({name: ones for name in ["px", "py", "pz", "E"]})
    pq.write_table(table, FORMATS / "huge-event.parquet", compression="zstd")

    whole = [[1.0], [1.0, 1.0], [1.0, 1.0], None, [1.0]]
    flawed = [[2.0], [2.0], [2.0, None], None, [2.0]]
    table = pa.table({"px": whole, "py": whole, "pz": whole, "E": flawed})
    pq.write_table(
        table, FORMATS / "bad-events.parquet", data_page_version="2.0", compression="lz4"
    )


def main() -> None:
    FORMATS.mkdir(exist_ok=True)
    write_lhc_events()
    expected = write_hepmc() | write_les_houches()
    expected |= write_parquet(expected["z.hepmc3"])
    write_compressed()
    write_bad_parquet()
    lines = [f"{json.dumps(name)}: {json.dumps(events)}" for name, events in expected.items()]
    (FORMATS / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
