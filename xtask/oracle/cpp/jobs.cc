// Whole jobs, as their users write them. Their twins are in src/topics/jobs.rs.
#include <memory>

#include <fastjet/tools/GridMedianBackgroundEstimator.hh>

#include "areas.hh"

#if __has_include(<fastjet/contrib/SoftKiller.hh>)
#define HAS_CONTRIB
#include <fastjet/contrib/ConstituentSubtractor.hh>
#include <fastjet/contrib/Nsubjettiness.hh>
#include <fastjet/contrib/SoftDrop.hh>
#include <fastjet/contrib/SoftKiller.hh>
#endif

using namespace fastjet;

namespace oracle {
namespace {

const double ptmin = 20.0;

// The jets of the particles that `clean` leaves.
template <class Clean>
Job jets_after(const Arguments& words, Clean clean) {
    const JetDefinition definition = parse_definition(words.at(0));
    return [=](const Event& event, Answer& answer) {
        const ClusterSequence sequence(clean(particles_of(event)), definition);
        answer.momenta("jets", sorted_by_pt(sequence.inclusive_jets(ptmin)));
    };
}

const RegisterJob find("find", [](const Arguments& words) {
    return jets_after(words, [](Jets particles) { return particles; });
});

const RegisterJob measure("measure", [](const Arguments& words) -> Job {
    const JetDefinition definition = parse_definition(words.at(0));
    const AreaDefinition area = parse_area(words.at(1));
    return [=](const Event& event, Answer& answer) {
        const ClusterSequenceArea sequence(particles_of(event), definition, area);
        jets_with_areas(sorted_by_pt(sequence.inclusive_jets(ptmin)), answer);
    };
});

const RegisterJob correct("correct", [](const Arguments& words) { return subtract(words, ptmin); });

#ifdef HAS_CONTRIB

const RegisterJob clean("clean", [](const Arguments& words) {
    const Spec spec(words.at(1));
    if (spec.name() == "softkiller") {
        spec.require_all_used();
        const contrib::SoftKiller killer(4.0, 0.4);
        return jets_after(words, [killer](const Jets& particles) { return killer(particles); });
    }
    const auto estimator = std::make_shared<GridMedianBackgroundEstimator>(4.0, 0.55);
    const auto subtractor = std::make_shared<contrib::ConstituentSubtractor>();
    subtractor->set_background_estimator(estimator.get());
    subtractor->set_max_eta(4.0);
    subtractor->set_max_distance(spec.number("max_distance"));
    subtractor->set_alpha(spec.number("alpha"));
    subtractor->initialize();
    spec.require_all_used();
    return jets_after(words, [=](const Jets& particles) {
        estimator->set_particles(particles);
        return subtractor->subtract_event(particles);
    });
});

const RegisterJob tag("tag", [](const Arguments& words) -> Job {
    const JetDefinition definition = parse_definition(words.at(0));
    const contrib::SoftDrop soft_drop(0.0, 0.1);
    const contrib::NsubjettinessRatio tau21(2, 1, contrib::OnePass_KT_Axes(),
                                            contrib::NormalizedMeasure(1.0, 0.8));
    return [=](const Event& event, Answer& answer) {
        const ClusterSequence sequence(particles_of(event), definition);
        const Jets jets = sorted_by_pt(soft_drop(sequence.inclusive_jets(50.0)));
        answer.momenta("jets", jets);
        answer.numbers("tau21");
        // A single particle has 0/0.
        for (const PseudoJet& jet : jets) answer.push(jet.constituents().size() > 1 ? tau21(jet) : 0);
    };
});

#endif

}  // namespace
}  // namespace oracle
