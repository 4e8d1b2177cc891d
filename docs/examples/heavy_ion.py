"""Jets in a dense background and a narrow detector, as in heavy-ion collisions, at two radii."""

import awkward as ak

import fastjet_rs as fastjet

ETAMAX = 2.5


def collection(radius: float) -> dict[str, object]:
    """Subtracted jets that lie wholly in the detector. The two hardest do not count for rho."""
    return {
        "definition": f"antikt,R={radius}",
        "area": f"active,maxrap={ETAMAX}",
        "rho": f"kt,R=0.4,rapmax={ETAMAX - 0.4},exclude=2",
        "subtract": True,
        "ptmin": 20,
        "jet_etamax": ETAMAX - radius,
    }


analysis = fastjet.Analysis(
    {
        "particles": {"ptmin": 0.15, "etamax": ETAMAX},
        "jets": {"r02": collection(0.2), "r04": collection(0.4)},
    }
)
events = analysis(fastjet.read("fixtures/events/pileup20.txt"))
narrow, wide = events.r02.jets, events.r04.jets

partners = wide[fastjet.match(narrow, wide, 0.2)]
share = ak.drop_none(narrow.pt / partners.pt)
print(f"rho = {ak.mean(events.r04.rho):.1f} GeV, sigma = {ak.mean(events.r04.sigma):.1f} GeV")
print(f"{ak.mean(share):.0%} of the pt of {ak.count(share)} jets lies within R = 0.2")
