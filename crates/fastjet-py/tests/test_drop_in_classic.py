"""The classic interface: each script runs with PyPI's `fastjet` and with this package."""

import copy
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from side_by_side import PACKAGES, components, plain, same_ghosts, side_by_side
from support import pseudojets, stored

import fastjet_rs


@side_by_side
def test_kinematics(fj, particles):
    a, b = particles[0] + particles[7], particles[1]
    for name in [
        "px",
        "py",
        "pz",
        "e",
        "E",
        "pt",
        "pt2",
        "perp",
        "perp2",
        "kt2",
        "modp",
        "modp2",
        "m",
        "m2",
        "mt",
        "mt2",
        "mperp",
        "mperp2",
        "Et",
        "Et2",
        "rap",
        "rapidity",
        "eta",
        "pseudorapidity",
        "phi",
        "phi_02pi",
        "phi_std",
        "theta",
        "cos_theta",
        "beam_distance",
        "user_index",
        "__str__",
    ]:
        yield getattr(a, name)()
    for name in ["delta_R", "delta_phi_to", "squared_distance", "plain_distance", "kt_distance"]:
        yield getattr(a, name)(b)
    yield fj.dot_product(a, b), fj.cos_theta(a, b), fj.theta(a, b), a(2)
    yield fj.have_same_momentum(a, b), fj.have_same_momentum(a, fj.PseudoJet(a))
    yield a - b, b * 3, 0.1 * b, fj.PseudoJet(b), fj.PseudoJet(), copy.copy(b)
    yield a == b, a != b, a == fj.PseudoJet(a), a == 0, fj.PseudoJet() == 0, a != 0
    yield components([fj.PtYPhiM(30, -1.5, 7.0), fj.PtYPhiM(30.0, 0.5, -1.0, 5)])
    moving, resting = fj.PseudoJet(b), fj.PseudoJet(b)
    yield components([moving.boost(a), resting.unboost(a)])
    b += a
    b -= particles[2]
    b *= 3
    b /= 7
    yield b
    b.reset_momentum(1, 2, 3, 4)
    yield b
    b.reset_momentum_PtYPhiM(5, 1, 2)
    yield b.user_index(), b.rap()
    b.reset_PtYPhiM(5, 1, 2, 3)
    yield b.user_index(), b.m()
    b.reset(a)
    yield b
    for quantity in ["pt", "E", "pz"]:
        yield getattr(fj, f"sorted_by_{quantity}")(particles)


def test_a_list_is_sorted_by_rapidity():
    """`fastjet` sorts it by pz."""
    event = stored("pp")[0]
    jets = fastjet_rs.sorted_by_rapidity(pseudojets(fastjet_rs, event))
    assert [jet.user_index() for jet in jets] == np.argsort(event.rapidity).tolist()


@side_by_side
def test_definitions(fj, particles):
    for definition in [
        fj.JetDefinition(fj.antikt_algorithm, 0.4),
        fj.JetDefinition(fj.cambridge_algorithm, 1),
        fj.JetDefinition(fj.kt_algorithm, 0.6, fj.N2Plain, fj.WTA_modp_scheme),
        fj.JetDefinition(fj.genkt_algorithm, 0.6, 0.5, fj.E_scheme, fj.N2Tiled),
        fj.JetDefinition(fj.ee_genkt_algorithm, 0.6, -1.0),
        fj.JetDefinition0Param(fj.ee_kt_algorithm),
        fj.JetDefinition1Param(fj.kt_algorithm, 0.5),
        fj.JetDefinition2Param(fj.genkt_algorithm, 0.5, 1),
    ]:
        yield str(definition), definition.description_no_recombiner(), definition.is_spherical()
        yield definition.R(), definition.extra_param(), definition.max_allowable_R
        algorithm = definition.jet_algorithm()
        yield algorithm, definition.recombination_scheme(), definition.strategy()
        yield definition.algorithm_description(algorithm)
        yield definition.n_parameters_for_algorithm(algorithm)
        yield [jet.user_index() for jet in definition(particles)], definition(particles)[:3]
    definition.set_extra_param(2)
    definition.set_recombination_scheme(fj.pt2_scheme)
    yield str(definition)
    definition.set_jet_algorithm(fj.antikt_algorithm)
    yield str(definition), definition([])


@side_by_side
def test_sequence(fj, particles):
    sequence = fj.ClusterSequence(particles, fj.JetDefinition(fj.kt_algorithm, 0.7))
    yield sequence.inclusive_jets(), sequence.inclusive_jets(ptmin=20.0), sequence.jets()
    yield sequence.exclusive_jets(4), sequence.exclusive_jets(100.0)
    yield sequence.exclusive_jets_up_to(3), sequence.exclusive_jets_ycut(1e-5)
    yield sequence.n_exclusive_jets(100.0), sequence.n_exclusive_jets_ycut(1e-5)
    for name in ["dmerge", "dmerge_max", "ymerge", "ymerge_max"]:
        yield getattr(sequence, f"exclusive_{name}")(3)
    yield sequence.Q(), sequence.Q2(), sequence.n_particles(), str(sequence.jet_def())
    yield sequence.unclustered_particles(), sequence.childless_pseudojets()

    jet, other = fj.sorted_by_pt(sequence.inclusive_jets())[:2]
    yield jet.constituents(), sequence.constituents(jet), jet.pieces(), jet.cluster_hist_index()
    yield jet.exclusive_subjets(3), jet.exclusive_subjets(4.0), sequence.exclusive_subjets(jet, 2)
    yield jet.exclusive_subjets_up_to(500), jet.n_exclusive_subjets(4.0)
    yield jet.exclusive_subdmerge(2), jet.exclusive_subdmerge_max(2)
    yield sequence.jet_scale_for_algorithm(jet), sequence.contains(jet)
    leaf = jet.constituents()[0]
    yield jet.contains(leaf), other.contains(leaf), leaf.is_inside(jet), leaf.pieces()
    for it in [jet, leaf, jet * 2, jet + other, particles[0], fj.join(jet, other)]:
        yield it.description(), it.has_structure(), it.has_constituents(), it.has_pieces()
        yield it.has_associated_cs(), it.has_valid_cluster_sequence(), it.has_area()

    softer, relative = fj.PseudoJet(), fj.PseudoJet()
    while jet.has_parents(relative, softer):
        jet = fj.PseudoJet(relative)
        yield jet, softer, jet.has_partner(relative), relative
        yield sequence.has_child(jet, relative), relative
    yield relative, softer


@side_by_side
def test_joining_and_attached_objects(fj, particles):
    for index, particle in enumerate(particles):
        particle.set_python_info({"position": index})
    jets = fj.JetDefinition(fj.antikt_algorithm, 0.4)(particles)
    yield [particle.python_info()["position"] for particle in jets[0].constituents()]
    yield jets[0].has_user_info(), (particles[0] * 2).has_user_info()
    for joined in [fj.join(jets[0], particles[0]), fj.join(jets[:3]), fj.join(fj.join(*jets[:2]))]:
        yield joined, joined.pieces(), joined.constituents()


@side_by_side
def test_selectors(fj, particles):
    jets = fj.JetDefinition(fj.antikt_algorithm, 0.4)(particles)
    cuts = ["Pt", "Et", "E", "Mass", "Rap", "AbsRap", "Eta", "AbsEta"]
    limits = {"Min": [1.5], "Max": [3], "Range": [1.5, 3]}
    hard, central = fj.SelectorNHardest(3), fj.SelectorAbsRapMax(2)
    odd = fj.SelectorPython(lambda jet: len(jet.constituents()) % 2 == 1)
    local = [
        fj.SelectorCircle(1),
        fj.SelectorDoughnut(0.5, 1.5),
        fj.SelectorStrip(1),
        fj.SelectorRectangle(1, 2),
        fj.SelectorPtFractionMin(0.1),
        fj.SelectorCircle(2) & odd,
    ]
    for selector in local:
        selector.set_reference(jets[1])
        selector.set_reference(jets[0])
    for selector in [
        *(getattr(fj, f"Selector{cut}{kind}")(*limits[kind]) for cut in cuts for kind in limits),
        *local,
        *(fj.SelectorPhiRange(1, 2), fj.SelectorRapPhiRange(-1, 1, 1, 3)),
        *(fj.SelectorIdentity(), fj.SelectorIsZero(), fj.SelectorIsPureGhost()),
        *(hard & central, hard | central, hard * central, central * ~hard, hard * odd),
    ]:
        yield str(selector), selector(jets), selector.count(jets), selector.scalar_pt_sum(jets)
        yield selector.sum(jets), selector.takes_reference(), selector.applies_jet_by_jet()
    yield central(jets[0]), central.area(), central.is_geometric(), central.has_finite_area()


@side_by_side
def test_groomers(fj, particles):
    jets = fj.JetDefinition(fj.cambridge_algorithm, 1.2)(particles)[:2]
    for tool in [
        fj.Filter(0.3, fj.SelectorNHardest(3)),
        fj.Filter(fj.JetDefinition(fj.kt_algorithm, 0.2), fj.SelectorPtFractionMin(0.05)),
        fj.Pruner(fj.cambridge_algorithm, 0.1, 0.5),
        fj.Pruner(fj.JetDefinition(fj.kt_algorithm, 1.5), 0.15, 0.3),
        fj.MassDropTagger(0.67, 0.09),
    ]:
        for jet in jets:
            result = tool(jet)
            yield result == 0, components([result])
            if result != 0:
                yield sorted(particle.user_index() for particle in result.constituents())
                yield sorted(piece.pt() for piece in result.pieces())


def test_areas_and_subtraction():
    events = stored("pileup20")[:2]
    with same_ghosts():
        ours, theirs = (list(measure_areas(it, events)) for it in PACKAGES)
    assert len(theirs) > 100
    for number, (our, their) in enumerate(zip(ours, theirs, strict=True)):
        assert our == plain(their), f"step {number}"


def test_each_thread_starts_with_the_ghosts_of_a_new_program():
    spec = fastjet_rs.GhostedAreaSpec(1.0)
    spec.add_ghosts([])
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(spec.get_random_status).result() == [12345, 67890]
    assert spec.get_random_status() != [12345, 67890]


def measure_areas(fj, events):
    antikt, kt = fj.JetDefinition(fj.antikt_algorithm, 0.5), fj.JetDefinition(fj.kt_algorithm, 0.5)
    central = fj.SelectorAbsRapMax(2.0)
    tuned = fj.GhostedAreaSpec(3.0)
    tuned.set_ghost_area(0.02)
    tuned.set_repeat(2)
    explicit = fj.AreaDefinition(fj.active_area_explicit_ghosts, fj.GhostedAreaSpec(3.0))
    by_jets = fj.JetMedianBackgroundEstimator(central * ~fj.SelectorNHardest(2), kt, explicit)
    by_strip = fj.JetMedianBackgroundEstimator(fj.SelectorStrip(1.0), kt, explicit)
    by_grid = fj.GridMedianBackgroundEstimator(2.0, 0.55)
    yield by_jets.description(), by_grid.description(), str(fj.Subtractor(2.0, 0.5))
    yield str(tuned), tuned.actual_ghost_area(), tuned.ghost_maxrap(), tuned.repeat()

    for event in events:
        particles = central(pseudojets(fj, event))
        for area in [
            fj.AreaDefinition(fj.active_area, fj.GhostedAreaSpec(3.0)),
            fj.AreaDefinition(tuned),
            fj.AreaDefinition(fj.GhostedAreaSpec(-3.0, 3.0, 1, 0.02), fj.passive_area),
            fj.AreaDefinition(fj.active_area, fj.GhostedAreaSpec(fj.SelectorAbsRapMax(3.0))),
            fj.AreaDefinition(fj.VoronoiAreaSpec(0.9)),
            explicit,
        ]:
            sequence = fj.ClusterSequenceArea(particles, antikt, area)
            jets = fj.sorted_by_pt(sequence.inclusive_jets(10.0))
            yield str(area), area.area_type(), sequence.has_explicit_ghosts(), len(jets)
            yield sequence.empty_area(central), sequence.median_pt_per_unit_area(central)
            for jet in jets:
                yield jet.pt(), jet.area(), jet.area_error() ** 2, jet.area_4vector().px()
                yield sequence.area(jet), fj.SelectorIsPureGhost().count(jet.constituents())
            yield fj.join(*jets[:2]).area()
        yield fj.Filter(0.2, fj.SelectorNHardest(2))(jets[0]).area()

        for estimator in [by_jets, by_strip, by_grid]:
            estimator.set_particles(particles)
            subtractor = fj.Subtractor(estimator)
            yield [jet.pt() for jet in subtractor(jets)]
            subtractor.set_use_rho_m(True)
            subtractor.set_safe_mass(True)
            yield components(subtractor(jets)), estimator.rho(jets[0]), estimator.sigma(jets[0])
        yield by_jets.rho(), by_jets.rho_m(), by_jets.sigma_m(), by_jets.n_jets_used()
        yield by_jets.mean_area(), by_grid.rho(), fj.Subtractor(3.0)(jets[0]).E()
