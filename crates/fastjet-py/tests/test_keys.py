"""Every key of every text specification changes the result, or has a reason not to.

The names and keys are those that the package lists in its errors. So a new key fails here until it
has a value below.
"""

import functools
import re

import awkward as ak
import numpy as np
import pytest
from support import stored

import fastjet_rs as fj

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

FAT_JETS = {"definition": "antikt,R=1.2", "ptmin": 40}
# For each setting of a finder, the others that it needs.
SETTINGS = {
    "definition": {},
    "area": {"definition": "genkt,R=0.6,p=0.5", "ptmin": 5},
    "rho": {"area": "active,maxrap=5,ghost_area=0.1", "subtract": True, "ptmin": 5},
    "pileup": {"ptmin": 5},
    "groom": FAT_JETS,
    "observables": FAT_JETS,
}
# The keys that every run of a name has. The changed key replaces its own.
BASE = {
    "genkt eegenkt": "p=0.5",
    "siscone sphericalsiscone midpoint jetclu d0run2 d0run1 d0run1pre96 atlascone": "R=0.7",
    "cmscone pxcone trackjet valencia": "R=0.7",
    "eecambridge": "ycut=0.001",
    "gridjet": "ymax=3,size=0.7",
    "nested": "stages=[kt,R=0.3]",
    "active explicit passive one-ghost": "maxrap=1.5,ghost_area=0.2",
    "massdrop": "mu=0.9,ycut=0.001",
    "ecf ecfg": "n=3",
    "variabler": "rho=10",
    "xcone njettiness": "N=3",
    "jhtop": "delta_p=0.02,delta_r=0.1,cos_max=0.95,mW=20",
}
# By key, or by name and key: another value, and then any keys without which it cannot matter.
CHANGES = {
    "R": "0.25",
    "p": "1.5",
    "scheme": "WTA_pt",
    # These cones make their own momenta, as in FastJet. A scheme only prepares their particles.
    **dict.fromkeys(
        (
            f"{it}.scheme"
            for it in [
                "d0run1",
                "d0run1pre96",
                "atlascone",
                "cmscone",
                "trackjet",
                "nested",
            ]
        ),
        "pt",
    ),
    "siscone.scheme": "WTA_pt,use_scheme=1",
    "sphericalsiscone.scheme": "WTA_modp,use_scheme=1",
    "use_scheme": "1,scheme=WTA_modp",
    "overlap": "0.1",
    "passes": "1",
    "protojet_ptmin": "10",
    "protojet_Emin": "30",
    "scale": "pt",
    "midpoint.scale": "mt",
    "sphericalsiscone.scale": "E",
    "stop_scale": "10",
    "weighted_split": "1",
    "progressive": "1",
    "seed": "7",
    "area_fraction": "0.25",
    "max_pair_size": "0",
    "max_iterations": "2",
    "pxcone.scheme": "Et",
    "ratchet": "0",
    "adjacency_cut": "9",
    "min_et": "30",
    "min_energy": "30",
    "e_scheme": "1",
    "pxcone.mode": "ee",
    "jet_scheme": "E",
    "track_scheme": "WTA_pt",
    "ycut": "0.3",
    "beta": "2",
    "gamma": "0.2",
    "ymax": "1",
    "ymin": "-1",
    "size": "1.5",
    "phi_size": "1.5",
    "then": "[kt,R=1]",
    "stages": "[kt,R=0.3][ca,R=1]",
    "maxrap": "0.7",
    "minrap": "-0.5",
    "ghost_area": "0.5",
    "repeat": "3",
    "rng": "fastjet",
    "grid_scatter": "0.2",
    "pt_scatter": "1.9,mean_pt=3",
    "mean_pt": "3",
    "placement": "fastjet2",
    "rfact": "0.5",
    "rapmax": "1.5",
    "quantile": "fastjet2",
    "ghosts": "rho-first",
    "exclude": "4",
    "shape": "1:0.1",
    "column": "other",
    "max_distance": "0.1",
    "alpha": "1",
    "mass": "1,max_distance=0.1",
    "zcut": "0.3",
    "softdrop.R0": "0.2,beta=1",
    "softdrop.mode": "tag,zcut=0.45",
    "mmdt.mode": "groom,zcut=0.45",
    "mu": "0.2",
    "symmetry": "y",
    "recursion": "larger_m,zcut=0.45",
    "fraction": "0.3",
    "algorithm": "ca",
    "prune.algorithm": "kt",
    "n": "2",
    "rfactor": "0.1",
    "delta_p": "0.1",
    "delta_r": "0.5",
    "cos_max": "0.3",
    "mW": "5",
    "top_min": "900",
    "top_max": "9",
    "w_min": "900",
    "w_max": "1",
    "axes": "wta_ca",
    "R0": "0.3",
    "normalised": "0",
    "cutoff": "0.1",
    "measure": "E_theta",
    "angles": "1",
    "kappa": "2",
    "axis": "wta",
    "ptmin": "5",
    "name": "renamed",
    "rho": "30",
    "rho_m": "0.01,mass=1",
    "select": "neutral",
    "iterative.max_distance": "0.1:0.1",
    "iterative.alpha": "0:0",
    "iterative.mass": "1",
    "ghost_removal": "0",
    "Rmin": "0.7",
    "Rmax": "0.3",
    "N": "5",
    "xcone.beta": "1",
    "onepass": "0",
    "gamma_E": "20,gamma_pz=-30",
    "gamma_pz": "-30,gamma_E=20",
    "lepton_E": "1000",
    "lepton": "5,lepton_E=1000",
    "flavour": "mod2",
    "only": "b",
    "omega": "0.1",
    "ifn.omega": "30",
    "a": "5",
    "correction": "none",
    "ktmax": "fixed",
    "ptcut": "3",
    "ghs.alpha": "2",
    "sdf.beta": "0.1,zcut=0.45",
    "sdf.R0": "0.1",
    "recursivesoftdrop.R0": "0.2,beta=1",
    "bottomupsoftdrop.R0": "0.2,beta=1",
    "dynamic_R0": "1,beta=1,zcut=0.1",
    "isd.dynamic_R0": "1,beta=-1,zcut=0.03",
    "hardest_only": "1",
    "fixed_depth": "1,n=2",
    "theta_cut": "0.3",
    "leading": "mass",
    "secondarylund.mass": "1,leading=mass",
}
NO_EFFECT = {
    "strategy": ("N2Plain", "Every strategy gives the same jets."),
    "jade.strategy": ("NNH", "So do those of JADE."),
    "explicit.repeat": ("3", "Explicit ghosts are placed once, as in FastJet, with a warning."),
    **{
        f"{ratio}.{key}": (value, "The normalisation cancels in a ratio.")
        for ratio in ["tau21", "tau32", "tau43"]
        for key, value in [("R0", "0.3"), ("normalised", "0")]
    },
    "caching": ("1", "It only saves time."),
}
FLAVOURED = ["ifn", "cmp", "ghs", "sdf"]
# These cannot be changed alone, and have tests of their own.
APART = {"ifn.p", *(f"{name}.scheme" for name in FLAVOURED)}


def choices(setting, text):
    with pytest.raises(fj.FastJetError) as error:
        fj.JetFinder(**{setting: text})
    listed = re.search("(?:choose from|its keys are) (.*)|takes no keys", str(error.value))
    return listed[1].split(", ") if listed[1] else []


KEYS = [
    (setting, name, key)
    for setting in SETTINGS
    for name in choices(setting, "unknown")
    for key in choices(setting, f"{name},unknown=1")
    if f"{name}.{key}" not in APART
]


def pairs(text):
    return dict(re.findall(r"(\w+)=((?:\[.*?\]|[^,])*)", text))


@functools.cache
def events(setting):
    particles = stored({"rho": "pileup20", "pileup": "pileup20"}.get(setting, "pp"))
    if setting == "definition":
        particles = stored("pp-hard")
    particles = particles[: 8 if setting in ("definition", "groom") else 1]
    particles = particles[abs(particles.eta) < 2.5] if setting == "area" else particles
    particles = ak.with_field(particles, particles.label % 3 - 1, "charge")
    codes = np.array([21, 5, -5, 4, -4, 11])[ak.flatten(particles.label).to_numpy() % 6]
    particles = ak.with_field(particles, ak.unflatten(codes, ak.num(particles)), "pdg_id")
    return ak.Array(
        {"particles": particles, "rho": [9] * len(particles), "other": [5] * len(particles)}
    )


@functools.cache
def result(setting, name, /, **keys):
    text = ",".join([name, *map("=".join, keys.items())])
    if setting == "observables" and "name" not in keys:
        text += ",name=value"
    finder = fj.JetFinder(**{**SETTINGS[setting], setting: text})
    if (name, keys.get("max_iterations")) == ("pxcone", "2"):
        # This limit acts by refusing an event.
        with pytest.raises(fj.FastJetError, match="not stable"):
            finder(events(setting))
        return ak.Array([])
    return finder(events(setting))


def same(one, other):
    """A change in the last digits is no effect."""
    if one.type != other.type:
        return False
    one, other = (ak.to_numpy(ak.flatten(it, axis=None)) for it in (one, other))
    return one.shape == other.shape and np.allclose(one, other, rtol=1e-11, atol=0, equal_nan=True)


@pytest.mark.parametrize(("setting", "name", "key"), KEYS)
def test_a_key_changes_the_result(setting, name, key):
    base = pairs(next((keys for names, keys in BASE.items() if name in names.split()), ""))
    idle = NO_EFFECT.get(f"{name}.{key}") or NO_EFFECT.get(key)
    change = idle[0] if idle else CHANGES.get(f"{name}.{key}") or CHANGES[key]
    changed = base | pairs(f"{key}={change}")
    unchanged = {other: value for other, value in changed.items() if other != key}
    unchanged |= {key: base[key]} if key in base else {}
    assert same(result(setting, name, **changed), result(setting, name, **unchanged)) == bool(idle)


def test_ifn_passes_its_power_on():
    one, other = (result("definition", "ifn", algorithm="eegenkt", p=p) for p in ["-1", "1"])
    assert not same(one, other)


@pytest.mark.parametrize("name", FLAVOURED)
def test_flavoured_jets_refuse_another_scheme(name):
    with pytest.raises(fj.FastJetError, match="E for flavoured jets"):
        fj.JetFinder(f"{name},scheme=WTA_pt")
