"""Recombiners, tools, taggers and estimators of the classic interface, beside PyPI's `fastjet`."""

import itertools

import pytest
from side_by_side import components, side_by_side

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def indices(jet):
    return sorted(it.user_index() for it in jet.constituents() if it.user_index() >= 0)


def outline(jet):
    if jet == 0:
        return None
    return components([jet]), indices(jet), sorted(piece.pt() for piece in jet.pieces())


def fat_jets(fj, particles):
    return fj.JetDefinition(fj.cambridge_algorithm, 1.5)(particles)[:3]


def explicit(fj):
    return fj.AreaDefinition(fj.active_area_explicit_ghosts, fj.GhostedAreaSpec(3.0, 1, 0.04))


class Labelling:
    """It reads and sets all that a jet can carry."""

    def __init__(self, fj):
        self.fj = fj

    def __str__(self):
        return "labelling"

    def preprocess(self, particle):
        particle.reset_momentum_PtYPhiM(particle.pt(), particle.rap(), particle.phi())
        particle.set_user_index(particle.user_index() + 1000)
        particle.set_python_info(1)

    def recombine(self, a, b):
        merged = a + b * 0.5 if a.pt() > b.pt() else b + a * 0.5
        merged.set_user_index(max(a.user_index(), b.user_index()))
        merged.set_python_info(sum(it.python_info() for it in (a, b) if it.has_user_info()))
        return merged


@side_by_side
def test_recombiners_in_python(fj, particles):
    definition = fj.JetDefinition(fj.kt_algorithm, 0.6)
    definition.set_python_recombiner(Labelling(fj))
    other = fj.JetDefinition(fj.antikt_algorithm, 0.6)
    yield definition.has_same_recombiner(other)
    other.set_recombiner(definition)
    yield str(definition), str(other), definition.has_same_recombiner(other)
    yield definition.recombination_scheme(), definition.description_no_recombiner()
    for jet in definition(particles)[:4] + other(particles)[:2]:
        yield outline(jet), jet.user_index(), jet.python_info()
    jet = definition(particles)[0]
    yield outline(fj.Recluster(fj.cambridge_algorithm)(jet)), particles[0].user_index()
    yield components([fj.join(*particles[:3], definition.recombiner())])
    sequence = fj.ClusterSequenceArea(particles, definition, explicit(fj))
    yield [(jet.python_info(), jet.area()) for jet in fj.sorted_by_pt(sequence.inclusive_jets(10))]
    other.set_recombination_scheme(fj.pt_scheme)
    yield str(other), components([fj.join(particles[:3], other.recombiner())])


@side_by_side
def test_boosts_and_reclustering(fj, particles):
    jet, other, _ = fat_jets(fj, particles)
    for boost in fj.Boost(jet), fj.Unboost(jet):
        yield components(boost([other, particles[3]])), boost(other).constituents()
    kt = fj.JetDefinition(fj.kt_algorithm, 0.3, fj.WTA_pt_scheme)
    acquiring, whole = fj.Recluster(kt), fj.Recluster(kt)
    acquiring.set_acquire_recombiner(True)
    whole.set_keep(fj.Recluster.keep_all)
    for tool in [
        fj.Recluster(kt),
        fj.Recluster(kt, True, fj.Recluster.keep_all),
        fj.Recluster(fj.kt_algorithm),
        fj.Recluster(fj.antikt_algorithm, 0.3),
        fj.Recluster(fj.antikt_algorithm, 0.3, fj.Recluster.keep_all),
        fj.Recluster(fj.kt_algorithm, fj.Recluster.keep_all),
        acquiring,
        whole,
    ]:
        yield tool.description(), tool.keep(), tool.acquire_recombiner()
        yield outline(tool(jet)), tool(jet).description()
    yield components(fj.Recluster(fj.kt_algorithm)(jet).exclusive_subjets_up_to(3))


@side_by_side
def test_filters_and_pruners_with_areas_and_functions(fj, particles):
    definition = fj.JetDefinition(fj.antikt_algorithm, 1.0)
    sequence = fj.ClusterSequenceArea(particles, definition, explicit(fj))
    jet = fj.sorted_by_pt(fj.SelectorAbsRapMax(2)(sequence.inclusive_jets()))[0]
    hard, subtractor = fj.SelectorNHardest(3), fj.Subtractor(1.5)
    radius, zcut = (
        fj.BackgroundRescalingYPolynomial(0.3, 0.02),
        fj.BackgroundRescalingYPolynomial(0.1),
    )
    subtracting = fj.Filter(0.3, hard)
    subtracting.set_subtractor(subtractor)
    for tool in [
        fj.Filter(0.3, hard, 2.0),
        fj.Filter(radius, hard),
        fj.Filter(0.3, ~fj.SelectorIsPureGhost()),
        fj.Recluster(fj.kt_algorithm, 0.4),
        fj.Pruner(fj.cambridge_algorithm, 0.1, 0.5),
        subtracting,
    ]:
        yield tool.description(), tool(jet).description(), tool(jet).area()
        yield components([tool(jet), tool(jet).area_4vector()]), indices(tool(jet))
    ca = fj.JetDefinition(fj.cambridge_algorithm, 2.0)
    pruned = fj.Pruner(ca, zcut, radius)(jet)
    yield outline(pruned), components(pruned.exclusive_subjets_up_to(3))


@side_by_side
def test_taggers(fj, particles):
    sphere = fj.JetDefinition(fj.ee_genkt_algorithm, 0.6, -1.0)
    taggers = [fj.CASubJetTagger(scale, z) for scale in range(6) for z in (0.0, 0.2)]
    taggers += [fj.CASubJetTagger(), fj.CASubJetTagger(), fj.CASubJetTagger(3, 0.01)]
    taggers[-3].set_dr_min(0.5)
    taggers[-2].set_absolute_z_cut()
    taggers += [fj.JHTopTagger(0.05, 0.1, 0.99, mass) for mass in (80.4, 8.0, 8.0, 8.0)]
    taggers[-2].set_top_selector(fj.SelectorMassMin(30))
    taggers[-1].set_W_selector(fj.SelectorMassMax(15))
    taggers.append(fj.MassDropTagger())
    for tagger, jet in itertools.product(taggers, fat_jets(fj, particles)):
        tagged = tagger(jet)
        yield tagger.description(), outline(tagged), tagged.has_associated_cs()

    # `fastjet` returns the first subjet twice.
    durham = fj.JetDefinition0Param(fj.ee_kt_algorithm)
    for settings in (sphere, 0.2, 0.9), (sphere, 1.0, 0.5), (durham, 0.3, 1.0, True):
        tagger = fj.RestFrameNSubjettinessTagger(*settings)
        for tagged in tagger(fat_jets(fj, particles)):
            first = tagged != 0 and tagged.pieces()[0]
            yield tagger.description(), first and (components([first]), indices(first))


@side_by_side
def test_sequences_of_one_type_of_area(fj, particles):
    definition, ghosts = fj.JetDefinition(fj.kt_algorithm, 0.6), fj.GhostedAreaSpec(3.0, 1, 0.1)
    particles, central = fj.SelectorAbsRapMax(3)(particles), fj.SelectorAbsRapMax(2.0)
    yield ghosts.n_ghosts(), ghosts.nrap(), ghosts.nphi(), ghosts.fj2_placement()
    for sequence in [
        fj.ClusterSequenceActiveArea(particles, definition, ghosts),
        fj.ClusterSequencePassiveArea(particles, definition, ghosts),
        fj.ClusterSequenceVoronoiArea(particles, definition, fj.VoronoiAreaSpec(0.9)),
        fj.ClusterSequence1GhostPassiveArea(particles[:20], definition, ghosts),
        fj.ClusterSequenceActiveAreaExplicitGhosts(particles, definition, ghosts),
    ]:
        jets = fj.sorted_by_pt(sequence.inclusive_jets())
        yield [sequence.area(jet) for jet in jets[:3]], sequence.has_explicit_ghosts()
        yield sequence.median_pt_per_unit_something(central, True)
        # Rounding decides whether anything is left of the median jet, so only hard ones count.
        for rho in 0.8, central:
            yield components(
                [sequence.subtracted_jet(jets[0], rho), *sequence.subtracted_jets(rho, 15)]
            )
            yield sequence.subtracted_pt(jets[1], rho), sequence.subtracted_pt(jets[1], rho, True)
    yield sequence.n_hard_particles(), sequence.total_area(), sequence.has_dangerous_particles()
    yield sequence.max_ghost_perp2() * 1e200, sequence.is_pure_ghost(3), sequence.is_pure_ghost(400)
    ghosts.set_fj2_placement(True)
    ghosts.add_ghosts(event := fj.vectorPJ())
    yield ghosts.n_ghosts(), ghosts.nrap(), event.size(), event.back().rap(), event.front().phi()


@side_by_side
def test_estimators(fj, particles):
    kt, central = fj.JetDefinition(fj.kt_algorithm, 0.6), fj.SelectorAbsRapMax(2.4)
    sequence = fj.ClusterSequenceArea(particles, kt, explicit(fj))
    hidden = fj.ClusterSequenceArea(particles, kt, fj.GhostedAreaSpec(3.0, 1, 0.04))
    jet, shape = (
        fj.sorted_by_pt(sequence.inclusive_jets())[0],
        fj.BackgroundRescalingYPolynomial(1, 0.02, 0.03, 0.001, 0.002),
    )

    def values(estimator):
        estimate = estimator.estimate(jet)
        masses = (estimate.rho_m(), estimator.sigma_m(jet)) if estimator.has_rho_m() else None
        return estimator.rho(), estimate.rho(), estimator.sigma(jet), estimate.mean_area(), masses

    densities = (
        fj.BackgroundJetPtDensity(),
        fj.BackgroundJetPtMDensity(),
        fj.BackgroundJetScalarPtDensity(2.0),
    )
    for source in sequence, hidden:
        estimator = fj.JetMedianBackgroundEstimator(central, source)
        yield values(estimator), len(estimator.jets_used())
        estimator.set_rescaling_class(shape)
        yield values(estimator), values(estimator.copy())
        for density in densities:
            estimator.set_jet_density_class(density)
            yield density.description(), values(estimator)
    estimator = fj.JetMedianBackgroundEstimator(central & ~fj.SelectorIsPureGhost())
    estimator.set_jets(fj.sorted_by_pt(sequence.inclusive_jets())[2:])
    yield values(estimator), estimator.n_jets_used()
    estimator.set_provide_fj2_sigma()
    yield values(estimator)

    grid = fj.RectangularGrid(-1.0, 2.5, 1.1, 1.5, fj.SelectorAbsRapMax(1.7))
    yield grid.description(), grid.n_tiles(), grid.n_good_tiles(), grid.all_tiles_good()
    yield grid.drap(), grid.dphi(), grid.rapmin(), grid.tile_area(0), grid.tile_is_good(11)
    yield [grid.tile_index(particle) for particle in particles[:30]]
    for layout in [grid], [-3.0, 2.0, 1.0, 2.0]:
        estimator = fj.GridMedianBackgroundEstimator(*layout)
        estimator.set_rescaling_class(shape)
        estimator.set_particles(particles)
        yield estimator.description(), values(estimator)[:4], fj.Subtractor(estimator).description()


@side_by_side
def test_subtraction_with_known_vertices(fj, particles):
    sequence = fj.ClusterSequenceArea(
        particles, fj.JetDefinition(fj.kt_algorithm, 0.6), explicit(fj)
    )
    jets = fj.sorted_by_pt(sequence.inclusive_jets(1.0))
    # Rounding decides whether one massless particle has a negative mass.
    jets = [jet for jet in jets if jet.area() > 0]
    known = fj.SelectorPython(lambda it: it.user_index() % 3 == 0)
    leading = fj.SelectorPython(lambda it: it.user_index() % 2 == 0)
    for rho, safe_mass in itertools.product([0.5, 5.0], [False, True]):
        subtractor = fj.Subtractor(rho)
        subtractor.set_known_selectors(known, leading)
        subtractor.set_safe_mass(safe_mass)
        for jet in jets:
            yield components([subtractor(jet)])


@side_by_side
def test_small_things(fj, particles):
    passing, failing = fj.vectorPJ(), fj.vectorPJ()
    fj.SelectorNHardest(3).sift(particles, passing, failing)
    yield list(passing), failing.size()
    patch = fj.RangeDefinition(-1.0, 2.0, 1.0, 3.0)
    yield patch.description(), patch.area(), fj.RangeDefinition(2.0).area(), patch.is_in_range(0, 2)
    yield [patch.is_in_range(particle) for particle in particles]
    yield particles[0](fj.PseudoJet.T), fj.PseudoJet.SIZE
    yield str(
        fj.SelectorPython(type("Cut", (), {"__call__": (0).__lt__, "__str__": lambda _: "cut"})())
    )
    mask = fj.SelectorIsZero()
    for step in range(30):
        mask |= fj.SelectorRapPhiRange(step / 10, step / 10 + 0.05, 1.0, 4.0)
    yield mask(particles), str(mask)
