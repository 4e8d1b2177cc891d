"""Running one script of the classic interface with PyPI's `fastjet` and with this package."""

import contextlib

import fastjet
import pytest
from support import pseudojets, stored

import fastjet_rs

EVENTS = 6
PACKAGES = fastjet_rs, fastjet


def plain(value, real=lambda number: pytest.approx(number, rel=1e-10, abs=1e-11)):
    """Jets as exact four-momenta and indices. Other reals may differ by rounding."""
    if isinstance(value, fastjet.PseudoJet | fastjet_rs.PseudoJet):
        return (value.px(), value.py(), value.pz(), value.E(), value.user_index())
    if isinstance(value, tuple | list):
        return type(value)(plain(item, real) for item in value)
    return real(value) if isinstance(value, float) else value


def components(jets):
    return [[jet.px(), jet.py(), jet.pz(), jet.E()] for jet in jets]


def side_by_side(script):
    """Makes a test of a generator that takes the package and an event."""

    def test():
        for event in stored("pp")[:EVENTS]:
            with same_ghosts():
                steps = [script(it, pseudojets(it, event)) for it in PACKAGES]
                for number, (ours, theirs) in enumerate(zip(*steps, strict=True)):
                    assert type(ours) is type(theirs) or hasattr(ours, "px"), f"step {number}"
                    assert plain(ours, float) == plain(theirs), f"step {number}"

    return test


@contextlib.contextmanager
def same_ghosts():
    """Starts both generators of ghosts afresh. That of `fastjet` can only be put back afterwards."""
    fastjet_rs.GhostedAreaSpec().set_random_status([12345, 67890])
    spec = fastjet.GhostedAreaSpec()
    spec.checkpoint_random()
    try:
        yield
    finally:
        spec.restore_checkpoint_random()
