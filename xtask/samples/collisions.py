"""Pythia's events as HepMC events: collisions.py SEED COUNT FILE writes QCD events as HepMC3."""

import sys
from collections.abc import Iterator
from typing import Any

import pyhepmc
import pythia8mc

QCD = ["Beams:eCM = 13600", "HardQCD:all = on", "PhaseSpace:pTHatMin = 100"]


def start_pythia(seed: int, settings: list[str]) -> Any:
    pythia = pythia8mc.Pythia("", False)
    for setting in ["Print:quiet = on", "Random:setSeed = on", f"Random:seed = {seed}", *settings]:
        if not pythia.readString(setting):
            sys.exit(f"Pythia does not know the setting {setting!r}")
    if not pythia.init():
        sys.exit("Pythia could not be initialised")
    return pythia


def mothers_first(ancestry: dict[int, list[int]]) -> list[int]:
    """HepMC3's reader relies on this order. The final state keeps the order that it has."""
    placed: dict[int, None] = {}

    def place(index: int) -> None:
        if index not in placed:
            for mother in ancestry[index]:
                place(mother)
            placed[index] = None

    for index in ancestry:
        place(index)
    return list(placed)


def to_hepmc(record: Any, number: int) -> Any:
    """The whole record, with a vertex wherever particles have mothers."""
    event = pyhepmc.GenEvent()
    event.event_number = number
    particles = {}
    # The first entry stands for the event as a whole.
    ancestry = {
        index: [mother for mother in record[index].motherList() if mother > 0]
        for index in range(1, record.size())
    }
    for index in mothers_first(ancestry):
        entry = record[index]
        momentum = (entry.px(), entry.py(), entry.pz(), entry.e())
        particles[index] = pyhepmc.GenParticle(momentum, entry.id(), entry.statusHepMC())
        particles[index].generated_mass = entry.m()
        event.add_particle(particles[index])
    for index, particle in particles.items():
        mothers = [particles[mother] for mother in ancestry[index]]
        if not mothers:
            continue
        vertex = next((mother.end_vertex for mother in mothers if mother.end_vertex), None)
        if vertex is None:
            vertex = pyhepmc.GenVertex()
            event.add_vertex(vertex)
        vertex.add_particle_out(particle)
        for mother in mothers:
            if not mother.end_vertex:
                vertex.add_particle_in(mother)
    return event


def generate(seed: int, count: int, settings: list[str]) -> Iterator[Any]:
    pythia = start_pythia(seed, settings)
    for number in range(count):
        while not pythia.next():
            pass
        yield to_hepmc(pythia.event, number)


if __name__ == "__main__":
    with pyhepmc.open(sys.argv[3], "w", format="hepmc3") as file:
        for event in generate(int(sys.argv[1]), int(sys.argv[2]), QCD):
            file.write(event)
