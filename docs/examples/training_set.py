"""A training set for a b tagger: padded constituents, with a label for each jet."""

import awkward as ak
import numpy as np

import fastjet_rs as fastjet

FEATURES = ["pt_fraction", "delta_eta", "delta_phi", "charge", "pdg_id"]

finder = fastjet.JetFinder(
    "antikt,R=0.4",
    visible=True,
    ptmin=30,
    jet_etamax=2.5,
    observables=["charge", "width"],
    particles=FEATURES,
    ghosts={"b": "b-hadrons,ptmin=5"},
)
events = fastjet.read("fixtures/events/ttbar.hepmc3.gz", ghosts=["b-hadrons"])
jets = ak.flatten(finder(events).jets)

particles, mask = fastjet.padded(jets.particles, FEATURES, 32, sort_by="pt_fraction")
summaries, _ = fastjet.padded(jets, ["pt", "eta", "mass", "charge", "width"])
is_b = ak.to_numpy(ak.num(jets.ghosts.b) > 0)

np.savez("b_tagging.npz", particles=particles, mask=mask, jets=summaries, is_b=is_b)
print(f"{len(jets)} jets, {is_b.sum()} with a b hadron, in blocks of {particles.shape}")
