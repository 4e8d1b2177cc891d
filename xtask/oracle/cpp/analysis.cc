// An analysis of several collections, written out by hand. Its twin is in src/topics/analysis.rs.
#include <algorithm>
#include <cmath>

#include <fastjet/tools/Filter.hh>
#include <fastjet/tools/JetMedianBackgroundEstimator.hh>
#include <fastjet/tools/Pruner.hh>
#include <fastjet/tools/Subtractor.hh>

#include "areas.hh"

#if __has_include(<fastjet/contrib/SoftDrop.hh>)
#define HAS_CONTRIB
#include <fastjet/contrib/EnergyCorrelator.hh>
#include <fastjet/contrib/LundGenerator.hh>
#include <fastjet/contrib/SoftDrop.hh>
#include <fastjet/contrib/SoftKiller.hh>
#endif

using namespace fastjet;

namespace oracle {
namespace {

// The particles above `ptmin`, with their positions in the event as user indices.
Jets particles_above(const Event& event, double ptmin) {
    Jets particles = particles_of(event);
    for (std::size_t i = 0; i < particles.size(); ++i) particles[i].set_user_index(int(i));
    return SelectorPtMin(ptmin)(particles);
}

// The user indices of a jet's particles or, for a negative `sign`, the positions of its ghosts.
void indices(const PseudoJet& jet, int sign, Answer& answer) {
    std::vector<int> found;
    for (const PseudoJet& part : jet.constituents()) {
        const int index = part.user_index();
        if ((index < 0) == (sign < 0)) found.push_back(index < 0 ? -1 - index : index);
    }
    std::sort(found.begin(), found.end());
    answer.numbers(sign < 0 ? "ghosts" : "particles");
    for (const int index : found) answer.push(index);
}

// `catch DEFINITION [NJETS]`. Every third particle, mirrored, is an object to catch.
const RegisterJob catching("catch", [](const Arguments& words) -> Job {
    const JetDefinition definition = parse_definition(words.at(0));
    const int njets = words.size() > 1 ? std::stoi(words[1]) : 0;
    return [=](const Event& event, Answer& answer) {
        Jets particles = particles_above(event, 0.0);
        for (std::size_t i = 0; i < event.size(); i += 3) {
            particles.push_back(1e-20 * PseudoJet(event[i][1], event[i][0], event[i][2], event[i][3]));
            particles.back().set_user_index(-1 - int(i / 3));
        }
        const ClusterSequence sequence(particles, definition);
        const Jets jets = njets ? sequence.exclusive_jets_up_to(njets) : sequence.inclusive_jets(5.0);
        for (const PseudoJet& jet : definition.is_spherical() ? sorted_by_E(jets) : sorted_by_pt(jets)) {
            indices(jet, 1, answer);
            indices(jet, -1, answer);
        }
        answer.numbers("jets", {double(jets.size())});
    };
});

#ifdef HAS_CONTRIB

void report(const PseudoJet& jet, Answer& answer) {
    answer.momenta("momentum", {jet});
    indices(jet, 1, answer);
}

// Contrib divides 0 by 0 where there is one particle.
double d2(const PseudoJet& jet) {
    return jet.constituents().size() > 1 ? contrib::EnergyCorrelatorD2(1.0)(jet) : 0.0;
}

void small_jets(const Jets& particles, const AreaDefinition& area, Answer& answer) {
    JetMedianBackgroundEstimator estimator(SelectorAbsRapMax(2.1) * !SelectorNHardest(2),
                                           JetDefinition(kt_algorithm, 0.4), area);
    estimator.set_particles(particles);
    const ClusterSequenceArea sequence(particles, JetDefinition(antikt_algorithm, 0.4), area);
    const Selector cuts = SelectorPtMin(20.0) && SelectorAbsEtaMax(2.1);
    answer.numbers("rho", {estimator.rho()});
    for (const PseudoJet& jet : sorted_by_pt(cuts(Subtractor(&estimator)(sequence.inclusive_jets())))) {
        report(jet, answer);
    }
}

void large_jet(const PseudoJet& jet, Answer& answer) {
    report(jet, answer);
    double charge = 0;
    for (const PseudoJet& part : jet.constituents()) {
        charge += (part.user_index() % 3 - 1) * std::sqrt(part.pt() / jet.pt());
    }
    answer.numbers("values", {d2(jet), charge});
    answer.numbers("lund");
    for (const auto& it : contrib::LundGenerator()(jet)) {
        for (const double value : {it.Delta(), it.kt(), it.z(), it.psi()}) answer.push(value);
    }
    const ClusterSequence by_kt(jet.constituents(), JetDefinition(kt_algorithm, 1000.0));
    answer.momenta("subjets", sorted_by_pt(by_kt.exclusive_jets_up_to(3)));

    const PseudoJet dropped = contrib::SoftDrop(0.0, 0.1)(jet);
    report(dropped, answer);
    answer.numbers("values", {dropped.structure_of<contrib::SoftDrop>().symmetry(), d2(dropped)});
    report(Filter(JetDefinition(kt_algorithm, 0.2), SelectorPtFractionMin(0.05))(jet), answer);
    report(Pruner(cambridge_algorithm, 0.1, 0.5)(jet), answer);
}

const RegisterJob study("study", [](const Arguments&) -> Job {
    const AreaDefinition area = parse_area("explicit,rng=fastjet,maxrap=2.6,ghost_area=0.04");
    return [=](const Event& event, Answer& answer) {
        const Jets particles = particles_above(event, 0.5);
        const ClusterSequence by_kt(particles, JetDefinition(kt_algorithm, 0.6));
        answer.numbers("event", {std::sqrt(by_kt.exclusive_dmerge(0)), std::sqrt(by_kt.exclusive_dmerge(2))});
        small_jets(particles, area, answer);

        const JetDefinition large(antikt_algorithm, 0.8);
        const ClusterSequence sequence(particles, large);
        for (const PseudoJet& jet : sorted_by_pt(sequence.inclusive_jets(80.0))) large_jet(jet, answer);
        const ClusterSequence cleaned(contrib::SoftKiller(2.5, 0.4)(particles), large);
        for (const PseudoJet& jet : sorted_by_pt(cleaned.inclusive_jets(50.0))) report(jet, answer);
    };
});

#endif

}  // namespace
}  // namespace oracle
