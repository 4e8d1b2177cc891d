// More of fastjet-contrib. The twins of these jobs, in src/topics/contrib/jobs.rs, explain them.
#include <algorithm>
#include <cmath>
#include <memory>

#include <fastjet/contrib/BottomUpSoftDrop.hh>
#include <fastjet/contrib/Centauro.hh>
#include <fastjet/contrib/IteratedSoftDrop.hh>
#include <fastjet/contrib/IterativeConstituentSubtractor.hh>
#include <fastjet/contrib/LundWithSecondary.hh>
#include <fastjet/contrib/RecursiveLundEEGenerator.hh>
#include <fastjet/contrib/RecursiveSoftDrop.hh>
#include <fastjet/contrib/VariableRPlugin.hh>
#include <fastjet/contrib/XConePlugin.hh>
#include <fastjet/tools/GridMedianBackgroundEstimator.hh>
#include <fastjet/tools/Subtractor.hh>

#include "tools.hh"

using namespace fastjet;
using namespace fastjet::contrib;

namespace oracle {

// In observables.cc.
const AxesDefinition& axes_named(const std::string& name);

namespace {

const RegisterAlgorithm variable_r("variabler", [](const Spec& spec) {
    const double min = spec.number("Rmin", 0.02), max = spec.number("Rmax", 1);
    return from_plugin(new VariableRPlugin(spec.number("rho"), min, max, spec.number("p", -1)));
});

const RegisterAlgorithm centauro("centauro", [](const Spec& spec) {
    const double e = spec.number("gamma_E", 0), pz = spec.number("gamma_pz", 0);
    return from_plugin(new CentauroPlugin(spec.number("R", 1), e, pz));
});

const RegisterAlgorithm xcone("xcone", [](const Spec& spec) {
    const double n = spec.number("N"), radius = spec.number("R", 0.4), beta = spec.number("beta", 2);
    if (spec.number("onepass", 1)) return from_plugin(new XConePlugin(n, radius, beta));
    return from_plugin(new PseudoXConePlugin(n, radius, beta));
});

const RegisterAlgorithm njettiness("njettiness", [](const Spec& spec) {
    const UnnormalizedCutoffMeasure measure(spec.number("beta", 1), spec.number("R", 0.4));
    return from_plugin(new NjettinessPlugin(spec.number("N"), axes_named(spec.text("axes", "onepass_kt")), measure));
});

const RegisterJob merges("merges", [](const Arguments& words) -> Job {
    return [definition = parse_definition(words.at(0))](const Event& event, Answer& answer) {
        const ClusterSequence sequence(particles_of(event), definition);
        const auto& history = sequence.history();
        answer.numbers("merges");
        for (const auto& step : history) {
            if (step.parent2 < 0) continue;
            answer.push(history[step.parent1].jetp_index);
            answer.push(history[step.parent2].jetp_index);
        }
        answer.momenta("jets", sorted_by_E(sequence.inclusive_jets(5)));
        answer.numbers("tau");
        if (const auto* extras = njettiness_extras(sequence)) answer.push(extras->totalTau());
    };
});

std::function<PseudoJet(const PseudoJet&)> groomer(const Spec& spec) {
    const double beta = spec.number("beta", 0), zcut = spec.number("zcut", 0.1), r0 = spec.number("R0", 1);
    if (spec.name() == "bottomupsoftdrop") return BottomUpSoftDrop(beta, zcut, r0);
    RecursiveSoftDrop tool(beta, zcut, int(spec.number("n", -1)), r0);
    tool.set_dynamical_R0(spec.number("dynamic_R0", 0));
    tool.set_hardest_branch_only(spec.number("hardest_only", 0));
    tool.set_fixed_depth_mode(spec.number("fixed_depth", 0));
    tool.set_min_deltaR_squared(std::pow(spec.number("theta_cut", 0), 2));
    return tool;
}

const RegisterJob drop("drop", [](const Arguments& words) {
    const Spec spec(words.at(1));
    const auto groom = groomer(spec);
    spec.require_all_used();
    return for_each_jet(words, [groom](const PseudoJet& jet, Answer& answer) {
        const PseudoJet left = groom(jet);
        answer.momenta("jet", {left});
        report_constituents(left.constituents(), answer);
    });
});

const RegisterJob drop_event("drop-event", [](const Arguments& words) -> Job {
    const Spec spec(words.at(0));
    const BottomUpSoftDrop tool(spec.number("beta"), spec.number("zcut"));
    return [tool](const Event& event, Answer& answer) {
        report_constituents(tool.global_grooming(numbered_particles(event)), answer);
    };
});

JetReport iterated_soft_drop(const Spec& spec) {
    IteratedSoftDrop tool(spec.number("beta", -1), spec.number("zcut", 0.007), spec.number("theta_cut", 0),
                          spec.number("R0", 1));
    tool.set_dynamical_R0(spec.number("dynamic_R0", 0));
    return [tool](const PseudoJet& jet, Answer& answer) {
        const auto splittings = tool.all_zg_thetag(jet);
        answer.numbers("number", {double(splittings.size())});
        answer.numbers("list");
        for (const auto& [z, angle] : splittings) {
            for (const double value : {z, angle}) answer.push(value);
        }
    };
}

JetReport secondary_lund(const Spec& spec) {
    const double zcut = spec.number("zcut", 0.025);
    const auto rule = look_up<std::shared_ptr<SecondaryLund>>(
        {{"mmdt", std::make_shared<SecondaryLund_mMDT>(zcut)},
         {"dot", std::make_shared<SecondaryLund_dotmMDT>(zcut)},
         {"mass", std::make_shared<SecondaryLund_Mass>(spec.number("mass", 80.4))}},
        spec.text("leading", "mmdt"));
    return [rule, lund = LundWithSecondary(rule.get())](const PseudoJet& jet, Answer& answer) {
        const auto primary = lund.primary(jet);
        answer.numbers("number", {double(lund.secondary_index(primary))});
        answer.numbers("list");
        for (const auto& it : lund.secondary(primary)) {
            for (const double value : {it.Delta(), it.kt(), it.z(), it.psi(), it.m()}) answer.push(value);
        }
    };
}

const RegisterJob splittings("splittings", [](const Arguments& words) {
    const Spec spec(words.at(1));
    const JetReport report = spec.name() == "isd" ? iterated_soft_drop(spec) : secondary_lund(spec);
    spec.require_all_used();
    return for_each_jet(words, report);
});

const RegisterJob ee_lund("eelund", [](const Arguments& words) -> Job {
    const JetDefinition definition = parse_definition(words.at(0));
    const RecursiveLundEEGenerator generator(std::stoi(words.at(1)));
    return [=](const Event& event, Answer& answer) {
        const ClusterSequence sequence(particles_of(event), definition);
        answer.numbers("list");
        for (const auto& it : generator.result(sequence)) {
            const double psi = it.psibar();
            for (const double value : {it.eta(), it.kt(), it.z(), std::cos(psi), std::sin(psi), it.m()}) answer.push(value);
            for (const int value : {it.depth(), it.iplane(), it.leaf_iplane(), it.sign_s()}) answer.push(value);
        }
    };
});

std::vector<double> numbers(const std::string& text) {
    std::vector<double> numbers;
    for (const auto& part : split(text, ':')) numbers.push_back(std::stod(part));
    return numbers;
}

// It refers to its estimator and its selector, so the three stay together.
struct Cleaner {
    GridMedianBackgroundEstimator estimator;
    Selector selector = SelectorMassMax(0.01);
    std::unique_ptr<ConstituentSubtractor> subtractor;

    explicit Cleaner(const Spec& spec) : estimator(spec.number("rapmax", 4), spec.number("size", 0.55)) {
        if (spec.name() == "iterative") {
            auto passes = std::make_unique<IterativeConstituentSubtractor>();
            passes->set_parameters(numbers(spec.text("max_distance", "0.15:0.2")), numbers(spec.text("alpha", "1:1")));
            passes->set_ghost_removal(spec.number("ghost_removal", 1));
            subtractor = std::move(passes);
        } else {
            subtractor = std::make_unique<ConstituentSubtractor>();
            subtractor->set_max_distance(spec.number("max_distance"));
        }
        const double rho = spec.number("rho", -1);
        if (rho < 0) subtractor->set_background_estimator(&estimator);
        if (rho >= 0) subtractor->set_scalar_background_density(rho, spec.number("rho_m", 0));
        subtractor->set_max_eta(spec.number("rapmax", 4));
        subtractor->set_ghost_area(spec.number("ghost_area", 0.01));
        if (spec.number("mass", 0)) {
            if (rho < 0) subtractor->set_common_bge_for_rho_and_rhom();
            subtractor->set_do_mass_subtraction();
        }
        if (spec.text("select", "all") == "light") subtractor->set_particle_selector(&selector);
        spec.require_all_used();
        subtractor->initialize();
    }
};

const RegisterJob clean("clean", [](const Arguments& words) -> Job {
    return [tools = std::make_shared<Cleaner>(Spec(words.at(0)))](const Event& event, Answer& answer) {
        const Jets particles = numbered_particles(event);
        tools->estimator.set_particles(particles);
        Jets left = SelectorEMin(1e-9)(tools->subtractor->subtract_event(particles));
        std::sort(left.begin(), left.end(), [](auto& a, auto& b) { return a.user_index() < b.user_index(); });
        report_constituents(left, answer);
        answer.momenta("particles", left);
    };
});

const RegisterJob known_vertices("known-vertices", [](const Arguments& words) -> Job {
    Subtractor subtractor(std::stod(words.at(0)), std::stod(words.at(1)));
    subtractor.set_use_rho_m(true);
    subtractor.set_safe_mass(words.size() > 2);
    subtractor.set_known_selectors(SelectorMassMin(0.1), SelectorPtMin(1));
    return [subtractor](const Event& event, Answer& answer) {
        const JetDefinition definition(antikt_algorithm, 0.4);
        const ClusterSequenceArea sequence(particles_of(event), definition, AreaDefinition(VoronoiAreaSpec(1)));
        answer.momenta("jets", subtractor(sorted_by_E(sequence.inclusive_jets(2))));
    };
});

}  // namespace
}  // namespace oracle
