"""The events of the example 09_w_tagging: boosted_jets.py SEED COUNT DIRECTORY.

To keep them small, each has only the visible particles near one hard W boson or parton.
"""

import math
import sys
from pathlib import Path

from collisions import start_pythia

HARD = ["Beams:eCM = 13600", "PhaseSpace:pTHatMin = 400"]
PROCESSES = {
    "w": ["WeakDoubleBoson:ffbar2WW = on", "24:onMode = off", "24:onIfAny = 1 2 3 4 5"],
    "qcd": ["HardQCD:all = on"],
}
FIRST_OUTGOING = 5
REACH = 1.0


def write_events(path: Path, seed: int, count: int, settings: list[str]) -> None:
    pythia = start_pythia(seed, settings)
    lines = [f"# Pythia 8, seed {seed}; {'; '.join(settings)}: px py pz E in GeV"]
    for _ in range(count):
        while not pythia.next():
            pass
        hard = pythia.event[pythia.event[FIRST_OUTGOING].iBotCopyId()]
        for p in pythia.event:
            # Anything softer would be rounded to a zero vector.
            if p.isFinal() and p.isVisible() and p.e() >= 0.0005:
                turn = math.remainder(p.phi() - hard.phi(), math.tau)
                if math.hypot(p.y() - hard.y(), turn) < REACH:
                    lines.append(f"{p.px():.3f} {p.py():.3f} {p.pz():.3f} {p.e():.3f}")
        lines.append("#END")
    path.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    for name, process in PROCESSES.items():
        path = Path(sys.argv[3], f"boosted-{name}.txt")
        write_events(path, int(sys.argv[1]), int(sys.argv[2]), HARD + process)
