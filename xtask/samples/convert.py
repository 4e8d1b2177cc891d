"""convert.py HEPMC FORMAT FILE writes the final states as lhe, txt or csv, to the bit."""

import sys
from collections.abc import Iterator
from typing import Any

import pyhepmc

# As many as a sample with scale variations has.
WEIGHTS = 9


def lhe(number: int, particles: list[Any]) -> Iterator[str]:
    yield f"<event>\n {len(particles)} 1 1.0e+00 1.0e+02 7.8e-03 1.2e-01"
    for particle in particles:
        momentum = " ".join(f"{it:+.16e}" for it in [*particle.momentum, particle.generated_mass])
        yield f"{particle.pid:9} 1 0 0 0 0 {momentum} 0.0e+00 9.0e+00"
    weights = (f"<wgt id='{1001 + it}'> {1 + it / 10:+.7e} </wgt>" for it in range(WEIGHTS))
    yield from ["<rwgt>", *weights, "</rwgt>", "</event>"]


def txt(number: int, particles: list[Any]) -> Iterator[str]:
    yield from (" ".join(map(repr, particle.momentum)) for particle in particles)
    yield "#END"


def csv(number: int, particles: list[Any]) -> Iterator[str]:
    yield from (",".join(map(repr, [number, *it.momentum, it.pid])) for it in particles)


def main(source: str, name: str, target: str) -> None:
    lines, header, footer = {
        "lhe": (lhe, '<LesHouchesEvents version="3.0">\n', "</LesHouchesEvents>\n"),
        "txt": (txt, "", ""),
        "csv": (csv, "event,px,py,pz,E,pdg_id\n", ""),
    }[name]
    with pyhepmc.open(source, format="hepmc3") as events, open(target, "w") as file:
        file.write(header)
        for event in events:
            final = [particle for particle in event.particles if particle.status == 1]
            file.writelines(f"{line}\n" for line in lines(event.event_number, final))
        file.write(footer)


if __name__ == "__main__":
    main(*sys.argv[1:])
