"""Writes the files that the readers are tested on, each with the library that its users have.

expected.json holds what those libraries say is in them. `cargo xtask samples` runs this. A
second run writes the same bytes.
"""

import bz2
import gzip
import json
import lzma
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

import awkward as ak
import fastparquet
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyhepmc
import pythia8mc
import readback
from collisions import generate, start_pythia
from particle import PDGID
from readback import Event

FIXTURES = Path(__file__).parents[2] / "fixtures"
FORMATS = FIXTURES / "formats"
BUNDLED = FIXTURES / "events/ttbar.hepmc3.gz"
SEED = 2
TOPS = ["Beams:eCM = 13600", "Top:gg2ttbar = on", "PhaseSpace:pTHatMin = 100"]
HADRONIC_W = ["24:onMode = off", "24:onIfAny = 1 2 3 4 5"]
Z_TO_BOTTOM = [
    *["Beams:idA = 11", "Beams:idB = -11", "Beams:eCM = 91.188", "PDF:lepton = off"],
    *["WeakSingleBoson:ffbar2gmZ = on", "23:onMode = off", "23:onIfAny = 5"],
]


def write_lhc_events() -> None:
    events = list(generate(SEED, 5, TOPS + HADRONIC_W))
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "events.hepmc3")
        write_checked(plain, "hepmc3", events)
        BUNDLED.write_bytes(gzip.compress(plain.read_bytes(), mtime=0))


def write_checked(path: Path, version: str, events: list[Any]) -> None:
    """The libraries must read back every event whole: they refuse some that they can write."""
    with pyhepmc.open(path, "w", format=version) as file:
        for event in events:
            file.write(event)
    written = [len(event.particles) for event in events]
    for library, sizes in readback.event_sizes(path, version).items():
        if sizes != written:
            sys.exit(f"{path.name} has events of {written} particles, but {library} reads {sizes}")


def write_hepmc() -> dict[str, list[Event]]:
    expected = {}
    for version in ["hepmc2", "hepmc3"]:
        for suffix, unit in [("", pyhepmc.Units.GEV), ("-mev", pyhepmc.Units.MEV)]:
            path = FORMATS / f"z{suffix}.{version}"
            run = pyhepmc.GenRunInfo()
            run.weight_names = ["nominal", "varied"]
            events = list(generate(SEED, 3, Z_TO_BOTTOM))
            for position, event in enumerate(events):
                event.run_info = run
                event.event_number = 101 + 3 * position
                event.weights = [0.5 + position, -1.25e-3]
                event.set_units(unit, pyhepmc.Units.MM)
            write_checked(path, version, events)
            expected[path.name] = readback.hepmc(path)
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
    path.write_text(re.sub(r"(written by \S+) on .*", r"\1", path.read_text()))
    return {path.name: [event | {"number": None} for event in readback.hepmc(path)]}


def write_heavy_ion(events: list[Event]) -> dict[str, list[Event]]:
    """As JETSCAPE and SMASH lay them out. What is expected comes from sparkx."""
    jetscape = ["#\tJETSCAPE_FINAL_STATE\tv2\t|\tN\tpid\tstatus\tE\tPx\tPy\tPz"]
    oscar = [
        "#!OSCAR2013 particle_lists t x y z mass p0 px py pz pdg ID charge",
        "# Units: fm fm fm fm GeV GeV GeV GeV GeV none none e",
        "# SMASH-3.1",
    ]
    for number, event in enumerate(events):
        count, weight = len(event["particles"]), event["weights"][0]
        jetscape.append(f"#\tEvent\t{number + 1}\tweight\t{weight}\tEPangle\t0\tN_hadrons\t{count}")
        oscar.append(f"# event {number} out {count}")
        for index, (px, py, pz, e, code) in enumerate(event["particles"]):
            momentum = f"{e:.9g} {px:.9g} {py:.9g} {pz:.9g}"
            mass, charge = max(e**2 - px**2 - py**2 - pz**2, 0) ** 0.5, PDGID(code).charge
            jetscape.append(f"{index} {code} 0 {momentum}")
            oscar.append(f"200 1.5 -2.5 3.5 {mass:.3f} {momentum} {code} {index} {int(charge)}")
        oscar.append(f"# event {number} end 0 impact   0.000 scattering_projectile_target yes")
    jetscape.append("#\tsigmaGen\t0.000314\tsigmaErr\t6.06e-07")
    for name, lines in {"z.jetscape": jetscape, "z.oscar": oscar}.items():
        (FORMATS / name).write_text("\n".join(lines) + "\n")
    first_weights = [event["weights"][:1] for event in events]
    return {
        "z.jetscape": readback.jetscape(FORMATS / "z.jetscape", first_weights),
        "z.oscar": readback.oscar(FORMATS / "z.oscar"),
    }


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


def write_unusual_parquet() -> None:
    lists = pd.DataFrame({name: [[3.0, 0.0], [], [4.0]] for name in ["px", "py", "pz", "E"]})
    fastparquet.write(str(FORMATS / "fastparquet-lists.parquet"), lists)
    lists.index = pd.RangeIndex(10, 16, 2, name="event")
    lists.to_parquet(FORMATS / "pandas-index.parquet")

    columns = {name: [1.0, 2.0, 3.0, 4.0] for name in ["px", "py", "pz", "E"]} | {
        "jet_id": [7, 7, 9, 9],
        "flag": [True, False, False, False],
        "text": ["1.0"] * 4,
        "large": pa.array([2**63 + 5] * 4, pa.uint64()),
    }
    pq.write_table(pa.table(columns), FORMATS / "odd-columns.parquet")


def main() -> None:
    FORMATS.mkdir(exist_ok=True)
    write_lhc_events()
    expected: dict[str, Any] = write_hepmc()
    with_decays = [*expected, f"../events/{BUNDLED.name}"]
    expected["truth"] = {name: readback.truth(FORMATS / name) for name in with_decays}
    expected |= write_les_houches() | write_heavy_ion(expected["z.hepmc3"])
    expected |= write_parquet(expected["z.hepmc3"])
    write_compressed()
    write_bad_parquet()
    write_unusual_parquet()
    lines = [f"{json.dumps(name)}: {json.dumps(events)}" for name, events in expected.items()]
    (FORMATS / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
