"""Boosted top quarks: each large jet beside its groomed self, and the small jets within it."""

import awkward as ak

import fastjet_rs as fastjet

analysis = fastjet.Analysis(
    {
        "jets": {
            "large": {
                "definition": "antikt,R=1.0",
                "ptmin": 300,
                "observables": ["tau32"],
                "groomed": {"sd": {"groom": "softdrop", "observables": ["tau32"]}},
            },
            "small": {"definition": "antikt,R=0.4", "ptmin": 30},
        },
    }
)
events = analysis(fastjet.read("fixtures/events/boosted-top.txt"))
jets = events.large.jets

is_top = (jets.sd.mass > 140) & (jets.sd.mass < 200) & (jets.sd.tau32 < 0.7)
tops = jets[is_top]
cores = events.small.jets[fastjet.match(tops, events.small.jets, 0.5)]

print(f"{ak.sum(is_top)} of {ak.count(is_top)} large jets are tagged")
print(f"mass {ak.mean(tops.mass):.0f} GeV before grooming, {ak.mean(tops.sd.mass):.0f} GeV after")
print(f"the nearest small jet has {ak.mean(cores.pt / tops.pt):.0%} of their pt")
