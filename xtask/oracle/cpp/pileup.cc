// Particle-level pile-up removal. The twins of these jobs are in src/topics/tools/pileup.rs.
#include <algorithm>
#include <memory>

#include <fastjet/contrib/ConstituentSubtractor.hh>
#include <fastjet/contrib/SoftKiller.hh>
#include <fastjet/tools/GridMedianBackgroundEstimator.hh>

#include "tools.hh"

using namespace fastjet;

namespace oracle {
namespace {

void report_particles(Jets particles, Answer& answer) {
    std::sort(particles.begin(), particles.end(),
              [](const auto& a, const auto& b) { return a.user_index() < b.user_index(); });
    report_constituents(particles, answer);
    answer.momenta("particles", particles);
}

// It refers to its estimator, so the two stay together.
struct Subtraction {
    GridMedianBackgroundEstimator estimator;
    contrib::ConstituentSubtractor subtractor;

    Subtraction(const Spec& spec, bool is_for_events)
        : estimator(spec.number("rapmax", 4), spec.number("size", 0.55)) {
        subtractor.set_background_estimator(&estimator);
        if (is_for_events) subtractor.set_max_eta(spec.number("rapmax", 4));
        subtractor.set_max_distance(spec.number("max_distance", -1));
        subtractor.set_alpha(spec.number("alpha", 0));
        subtractor.set_ghost_area(spec.number("ghost_area", 0.01));
        if (spec.number("mass", 0)) {
            subtractor.set_common_bge_for_rho_and_rhom();
            subtractor.set_do_mass_subtraction();
        }
        spec.require_all_used();
        if (is_for_events) subtractor.initialize();
    }
};

const RegisterJob soft_killer("softkiller", [](const Arguments& words) -> Job {
    const Spec spec(words.at(0));
    const bool is_sifted = words.size() > 1;
    const Selector sifter = is_sifted ? SelectorMassMax(0.01) : Selector();
    const contrib::SoftKiller killer(spec.number("rapmax", 4), spec.number("size", 0.4), sifter);
    spec.require_all_used();
    return [=](const Event& event, Answer& answer) {
        Jets survivors;
        double threshold;
        killer.apply(numbered_particles(event), survivors, threshold);
        if (is_sifted) answer.numbers("threshold", {threshold});
        answer.numbers("survivors");
        for (const PseudoJet& particle : survivors) answer.push(particle.user_index());
    };
});

const RegisterJob whole_event("subtract-event", [](const Arguments& words) -> Job {
    const auto tools = std::make_shared<Subtraction>(Spec(words.at(0)), true);
    return [tools](const Event& event, Answer& answer) {
        const Jets particles = numbered_particles(event);
        tools->estimator.set_particles(particles);
        report_particles(tools->subtractor.subtract_event(particles), answer);
    };
});

const RegisterJob each_jet("subtract-jets", [](const Arguments& words) -> Job {
    const auto tools = std::make_shared<Subtraction>(Spec(words.at(2)), false);
    const Job report = for_each_jet(words, [tools](const PseudoJet& jet, Answer& answer) {
        const PseudoJet left = tools->subtractor(jet);
        answer.momenta("jet", {left});
        report_particles(left.constituents(), answer);
    });
    return [tools, report](const Event& event, Answer& answer) {
        tools->estimator.set_particles(particles_of(event));
        report(event, answer);
    };
});

}  // namespace
}  // namespace oracle
