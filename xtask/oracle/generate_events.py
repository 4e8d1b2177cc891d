"""Writes Pythia events to standard output: generate_events.py SEED COUNT SETTING...

An event is its number of visible final-state particles as a 64-bit integer, then px, py, pz and E
of each as doubles, all little-endian. The first events of a seed do not depend on COUNT.
"""

import os
import struct
import sys

import pythia8mc


def main() -> None:
    seed, count, *settings = sys.argv[1:]
    # Whatever Pythia prints must not end up among the events.
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    pythia = pythia8mc.Pythia("", False)
    for setting in ["Print:quiet = on", "Random:setSeed = on", f"Random:seed = {seed}", *settings]:
        if not pythia.readString(setting):
            sys.exit(f"Pythia does not know the setting {setting!r}")
    if not pythia.init():
        sys.exit("Pythia could not be initialised")

    with output:
        for _ in range(int(count)):
            while not pythia.next():
                pass
            visible = [p for p in pythia.event if p.isFinal() and p.isVisible()]
            output.write(struct.pack("<Q", len(visible)))
            output.writelines(struct.pack("<4d", p.px(), p.py(), p.pz(), p.e()) for p in visible)


if __name__ == "__main__":
    main()
