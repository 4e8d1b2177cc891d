"""What other libraries read from the sample files."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import pyhepmc
import sparkx
from particle import PDGID

# The number, the weights, and px, py, pz, E and the PDG code of each final-state particle.
Event = dict[str, Any]

# It runs in a process of its own, because pyhepmc has another copy of the same C++ library.
SIZES_BY_HEPMC3 = """
import ctypes, importlib.metadata, sys
# The wheel does not say where its own library is.
files = importlib.metadata.files("HepMC3")
ctypes.CDLL(str(next(file for file in files if file.name == "libHepMC3.so.4").locate()))
from pyHepMC3 import HepMC3 as hepmc
reader = {"hepmc2": hepmc.ReaderAsciiHepMC2, "hepmc3": hepmc.ReaderAscii}[sys.argv[2]](sys.argv[1])
sizes = []
while reader.read_event(event := hepmc.GenEvent()) and not reader.failed():
    sizes.append(len(event.particles()))
print(sizes)
"""


def _events(path: Path) -> list[Any]:
    with pyhepmc.open(path) as file:
        events = list(file)
    for event in events:
        event.set_units(pyhepmc.Units.GEV, pyhepmc.Units.MM)
    return events


def event_sizes(path: Path, version: str) -> dict[str, list[int]]:
    """The number of particles in each event, by library."""
    output = subprocess.check_output([sys.executable, "-c", SIZES_BY_HEPMC3, path, version])
    return {
        "pyhepmc": [len(event.particles) for event in _events(path)],
        "HepMC3": json.loads(output.splitlines()[-1]),
    }


def hepmc(path: Path) -> list[Event]:
    """pyhepmc reads Les Houches files too."""
    return [
        {
            "number": event.event_number,
            "weights": list(event.weights),
            "particles": [[*p.momentum, p.pid] for p in event.particles if p.status == 1],
        }
        for event in _events(path)
    ]


def truth(path: Path) -> list[dict[str, list[float]]]:
    """The px of each heavy hadron and tau, and for small events of the undecayed final state."""
    results = []
    for event in _events(path):
        found = {
            kind: [p for p in event.particles if _kind(p) == kind and _is_last(p)]
            for kind in ["b-hadrons", "c-hadrons", "taus"]
        }
        if len(event.particles) < 500:
            stable = {p.id for p in found["b-hadrons"] + found["c-hadrons"]}
            final = [p for p in event.particles if p.status == 1 or p.id in stable]
            found["undecayed"] = [p for p in final if not _descends(p, stable)]
        results.append({kind: [p.momentum.px for p in list_] for kind, list_ in found.items()})
    return results


def _kind(particle: Any) -> str | None:
    code = PDGID(particle.pid)
    is_quarkonium = code.is_meson and str(abs(code))[-3] == str(abs(code))[-2]
    if code.is_hadron and not is_quarkonium:
        return "b-hadrons" if code.has_bottom else "c-hadrons" if code.has_charm else None
    return "taus" if abs(code) == 15 else None


def _is_last(particle: Any) -> bool:
    return all(_kind(child) != _kind(particle) for child in particle.children)


def _descends(particle: Any, ancestors: set[int]) -> bool:
    return any(p.id in ancestors or _descends(p, ancestors) for p in particle.parents)


def _by_sparkx(reader: Any, path: Path, suffix: str) -> list[list[list[float]]]:
    with tempfile.TemporaryDirectory() as folder:
        events = reader(shutil.copy(path, f"{folder}/events{suffix}")).particle_objects_list()
    return [[[p.px, p.py, p.pz, p.E, int(p.pdg)] for p in event] for event in events]


def jetscape(path: Path, weights: list[list[float]]) -> list[Event]:
    """sparkx gives neither numbers nor weights."""
    events = zip(weights, _by_sparkx(sparkx.Jetscape, path, ".dat"), strict=True)
    return [{"number": n, "weights": w, "particles": p} for n, (w, p) in enumerate(events, 1)]


def oscar(path: Path) -> list[Event]:
    events = _by_sparkx(sparkx.Oscar, path, ".oscar")
    return [{"number": n, "weights": [], "particles": p} for n, p in enumerate(events)]
