"""Z decays at an e+e- collider: event shapes, the three-jet rate, and the mass of two jets."""

import awkward as ak

import fastjet_rs as fastjet

analysis = fastjet.Analysis(
    {
        "event": {"observables": ["thrust", "c_parameter", "y23"]},
        "jets": {
            "two": {"definition": "eekt", "njets": 2, "observables": ["multiplicity"]},
            "resolved": {"definition": "eekt", "ycut": 0.005},
        },
    }
)
events = analysis(fastjet.read("fixtures/events/ee.txt"))

has_three = ak.num(events.resolved.jets) > 2
masses = (events.two.jets[:, 0] + events.two.jets[:, 1]).mass

print(f"mean 1 - T = {ak.mean(1 - events.thrust):.3f}, mean C = {ak.mean(events.c_parameter):.3f}")
print(f"{ak.mean(has_three):.0%} of the events have three jets or more")
print(
    f"two jets of {ak.mean(events.two.jets.multiplicity):.0f} particles: {ak.mean(masses):.1f} GeV"
)
