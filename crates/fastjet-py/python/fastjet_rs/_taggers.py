"""Taggers for a `PseudoJet`. Each gives a jet that equals 0 if it finds nothing."""

from __future__ import annotations

import copy
from collections.abc import Callable

from . import _structures
from ._arguments import flag
from ._definition import EventSequence, JetDefinition, own_copy
from ._enums import JetAlgorithm
from ._errors import FastJetError, warn
from ._functions import cos_theta, dot_product, have_same_momentum, join, sorted_by_E
from ._native import PseudoJet, Tool
from ._selectors import Selector
from ._tools import Groomer
from ._transformers import Transformer, Unboost, with_recombiner_of


class MassDropTagger(Groomer):
    """Finds the first splitting with a mass drop below `mu` and a symmetry above `ycut`."""

    __module__ = "fastjet_rs"

    def __init__(self, mu: float = 0.67, ycut: float = 0.09) -> None:
        super().__init__(f"massdrop,mu={float(mu)},ycut={float(ycut)}")
        self._description = f"MassDropTagger with mu={mu:g} and ycut={ycut:g}"

    def result(self, jet: PseudoJet) -> PseudoJet:
        tagged, values = self._tool.apply(jet)
        if tagged == 0:
            return tagged
        findings = _structures.MassDropTaggerStructure(mu=values[0], y=values[1])
        return _in_history(jet, tagged)._with_findings(findings)


class TopTaggerBase(Transformer):
    """A top tagger, whose candidates can be made to pass selectors."""

    _top_selector: Selector | None = None
    _w_selector: Selector | None = None

    def set_top_selector(self, sel: Selector) -> None:
        """The top candidate must pass this."""
        self._top_selector = copy.copy(sel)

    def set_W_selector(self, sel: Selector) -> None:
        """The W candidate must pass this."""
        self._w_selector = copy.copy(sel)

    def description_of_selectors(self) -> str:
        """Those in words."""
        selectors = {"top": self._top_selector, "W": self._w_selector}
        return "".join(f", {name} selector: {it}" for name, it in selectors.items() if it)

    def _passes(self, top: PseudoJet, w: PseudoJet) -> bool:
        checks = [(self._top_selector, top), (self._w_selector, w)]
        return all(selector(jet) for selector, jet in checks if selector)


class JHTopTagger(TopTaggerBase):
    """The Johns Hopkins top tagger. The pieces of its result are the W and the rest."""

    __module__ = "fastjet_rs"

    def __init__(
        self,
        delta_p: float = 0.1,
        delta_r: float = 0.19,
        cos_theta_W_max: float = 0.7,
        mW: float = 80.4,
    ) -> None:
        self._settings = delta_p, delta_r, cos_theta_W_max, mW
        Tool.tag_top(join([]), self._settings)

    def result(self, jet: PseudoJet) -> PseudoJet:
        tag = Tool.tag_top(jet, self._settings)
        if tag is None:
            return PseudoJet()
        recombiner = with_recombiner_of(jet, JetDefinition("ca")).recombiner()
        w = join([_in_history(jet, piece) for piece in tag[0].pieces()], recombiner)
        rest = _in_history(jet, tag[1])
        top = join(w, rest, recombiner)
        findings = _structures.JHTopTaggerStructure(W=w, non_W=rest, cos_theta_W=tag[2])
        return top._with_findings(findings) if self._passes(top, w) else PseudoJet()

    def description(self) -> str:
        text = "JHTopTagger with delta_p={:g}, delta_r={:g}, cos_theta_W_max={:g} and mW = {:g}"
        return text.format(*self._settings) + self.description_of_selectors()


# Of a pair and its two sides, in the order of the constants of `CASubJetTagger`.
_SCALES: dict[str, Callable[[PseudoJet, PseudoJet, PseudoJet], float]] = {
    "kt2_distance": lambda _, a, b: a.kt_distance(b),
    "jade_distance": lambda _, a, b: a.pt() * b.pt() * a.squared_distance(b),
    "jade2_distance": lambda _, a, b: a.pt() * b.pt() * a.squared_distance(b) ** 2,
    "plain_distance": lambda _, a, b: a.squared_distance(b),
    "mass_drop_distance": lambda pair, a, b: pair.m() - max(a.m(), b.m()),
    "dot_product_distance": lambda _, a, b: dot_product(a, b),
}


class CASubJetTagger(Transformer):
    """Finds the splitting of a Cambridge/Aachen jet that has the largest scale (arXiv:0906.0728).

    The softer side must have at least `z_threshold` of the pair's pt.
    """

    __module__ = "fastjet_rs"
    kt2_distance, jade_distance, jade2_distance = 0, 1, 2
    plain_distance, mass_drop_distance, dot_product_distance = 3, 4, 5

    def __init__(self, scale_choice: int = jade_distance, z_threshold: float = 0.1) -> None:
        if scale_choice not in range(len(_SCALES)):
            raise FastJetError(f"scale_choice = {scale_choice!r} is none of {', '.join(_SCALES)}")
        self._choice, self._threshold = scale_choice, float(z_threshold)
        self._least_angle, self._is_absolute = 0.0, False

    def set_dr_min(self, drmin: float) -> None:
        """Stops at splittings that are narrower than this."""
        self._least_angle = float(drmin)

    def set_absolute_z_cut(self, abs_z_cut: bool = True) -> None:
        """Chooses whether the threshold is a fraction of the whole jet's pt."""
        self._is_absolute = flag("abs_z_cut", abs_z_cut)

    def result(self, jet: PseudoJet) -> PseudoJet:
        if jet.validated_cluster_sequence().jet_def().jet_algorithm() != JetAlgorithm.ca:
            warn("CASubJetTagger is made for Cambridge/Aachen jets")
        scale = list(_SCALES.values())[self._choice]
        splittings, pending = [], [jet]
        while pending:
            sides = (pair := pending.pop()).pieces()
            if not sides or sides[0].squared_distance(sides[1]) < self._least_angle**2:
                continue
            whole = jet.pt() if self._is_absolute else sides[0].pt() + sides[1].pt()
            hard = [side for side in sides if side.pt() >= self._threshold * whole]
            if len(hard) == 2 and whole > 0:
                splittings.append((scale(pair, *sides), sides[1].pt() / whole, pair))
            pending += reversed(hard)
        if not splittings:
            return PseudoJet()
        distance, z, pair = max(splittings, key=lambda splitting: splitting[0])
        findings = {"scale_choice": self._choice, "absolute_z": self._is_absolute}
        structure = _structures.CASubJetTaggerStructure(distance=distance, z=z, **findings)
        return pair._with_findings(structure)

    def description(self) -> str:
        cut = f"z_threshold={self._threshold:g}" + " (defined wrt original jet)" * self._is_absolute
        return f"CASubJetTagger with {cut} and scale choice {list(_SCALES)[self._choice]}"


class RestFrameNSubjettinessTagger(Transformer):
    """Tags a jet that is two narrow subjets in its own rest frame (arXiv:1011.1493).

    They are the two most energetic of `subjet_def`, or its two exclusive jets. Neither may have a
    cosine above `costhetascut` to the boost, and their 2-subjettiness must be below `tau2cut`.
    """

    __module__ = "fastjet_rs"

    def __init__(
        self,
        subjet_def: JetDefinition | str,
        tau2cut: float = 0.08,
        costhetascut: float = 0.8,
        use_exclusive: bool = False,
    ) -> None:
        self._definition, self._cuts = own_copy(subjet_def), (float(tau2cut), float(costhetascut))
        self._is_exclusive = flag("use_exclusive", use_exclusive)

    def result(self, jet: PseudoJet) -> PseudoJet:
        particles = jet.constituents()
        if len(particles) < 2 or jet.m2() <= 0:
            return PseudoJet()
        at_rest = Unboost(jet)(particles)
        sequence = EventSequence(at_rest, self._definition)
        if self._is_exclusive:
            subjets = sequence.exclusive_jets(2)
        elif len(subjets := sorted_by_E(sequence.inclusive_jets())[:2]) < 2:
            return PseudoJet()
        cosine = max(cos_theta(subjet, jet) for subjet in subjets)
        nearest = (min(dot_product(subjet, it) for subjet in subjets) for it in at_rest)
        tau2 = 2 * sum(nearest) / jet.m2()
        if tau2 > self._cuts[0] or cosine > self._cuts[1]:
            return PseudoJet()
        pieces = []
        for subjet in subjets:
            pieces.append(join(particles[it.cluster_hist_index()] for it in subjet.constituents()))
            pieces[-1].reset_momentum(subjet.boost(jet))
        findings = _structures.RestFrameNSubjettinessTaggerStructure(tau2=tau2, costhetas=cosine)
        return join(pieces)._with_findings(findings)

    def description(self) -> str:
        return (
            "RestFrameNSubjettiness tagger that performs clustering in the jet rest frame with "
            "{}, supplemented with cuts tau_2 < {:g} and cos(theta_s) < {:g}"
        ).format(self._definition, *self._cuts)


def _in_history(jet: PseudoJet, part: PseudoJet) -> PseudoJet:
    """The same `part` as a branch of a Cambridge/Aachen jet's own history, if it is one."""
    sequence = jet.associated_cluster_sequence()
    pending = [jet] if sequence and sequence.jet_def().jet_algorithm() == JetAlgorithm.ca else []
    while pending:
        if have_same_momentum(branch := pending.pop(), part):
            return branch
        pending += reversed(branch.pieces())
    return part
