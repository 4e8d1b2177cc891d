"""Prints a digest of each branch of numbers in Delphes's output: digest_delphes.py FILE"""

import hashlib
import sys

import uproot


def is_reproducible(name: str) -> bool:
    """Whether Delphes writes the same in every run, wherever its memory happens to lie."""
    # The header has times, and is left uninitialised where the input has no value. The
    # calorimeters read uninitialised memory too, and now and then make a NaN of this fraction.
    return not name.startswith("Event/") and not name.endswith(".HardEnergyFraction")


def main() -> None:
    tree = uproot.open(sys.argv[1])["Delphes"]
    if not any(tree["Jet_size"].array()):
        sys.exit("there are no jets")
    for name, branch in tree.items(recursive=True):
        if not branch.branches and is_reproducible(name):
            digest = hashlib.sha256()
            for number in range(branch.num_baskets):
                digest.update(branch.basket(number).data.tobytes())
            print(name, digest.hexdigest())


if __name__ == "__main__":
    main()
