// Jet shapes. The twins of these jobs, in src/topics/tools/observables.rs, explain them.
#include <cmath>
#include <limits>
#include <memory>

#include <fastjet/contrib/EnergyCorrelator.hh>
#include <fastjet/contrib/LundGenerator.hh>
#include <fastjet/contrib/Nsubjettiness.hh>

#include "tools.hh"

using namespace fastjet;
using namespace fastjet::contrib;

namespace oracle {

template <class Axes, class... Numbers>
std::shared_ptr<AxesDefinition> axes(Numbers... numbers) {
    return std::make_shared<Axes>(numbers...);
}

const AxesDefinition& axes_named(const std::string& name) {
    static const std::map<std::string, std::shared_ptr<AxesDefinition>> table{
        {"kt", axes<KT_Axes>()},
        {"ca", axes<CA_Axes>()},
        {"wta_kt", axes<WTA_KT_Axes>()},
        {"wta_ca", axes<WTA_CA_Axes>()},
        {"genkt", axes<GenKT_Axes>(0.5)},
        {"wta_genkt", axes<WTA_GenKT_Axes>(0.5)},
        {"antikt", axes<AntiKT_Axes>(0.1)},
        {"onepass_kt", axes<OnePass_KT_Axes>()},
        {"onepass_ca", axes<OnePass_CA_Axes>()},
        {"onepass_wta_kt", axes<OnePass_WTA_KT_Axes>()},
        {"onepass_wta_ca", axes<OnePass_WTA_CA_Axes>()},
        {"onepass_antikt", axes<OnePass_AntiKT_Axes>(0.1)},
    };
    return *look_up(table, name);
}

namespace {

template <class Tool>
Observable applying(const Tool& tool) {
    return [tool](const PseudoJet& jet) { return tool(jet); };
}

Observable tau(const Spec& spec) {
    const AxesDefinition& axes = axes_named(spec.text("axes", "onepass_kt"));
    const double beta = spec.number("beta", 1);
    const double cutoff = spec.number("cutoff", std::numeric_limits<double>::max());
    const NormalizedCutoffMeasure normalised(beta, spec.number("R0", 0.8), cutoff);
    const UnnormalizedCutoffMeasure unnormalised(beta, cutoff);
    const DefaultMeasure* measure = &normalised;
    if (!spec.number("normalised", 1)) measure = &unnormalised;

    const int digits = std::stoi(spec.name().substr(3));
    if (digits < 10) return applying(Nsubjettiness(digits, axes, *measure));
    return applying(NsubjettinessRatio(digits / 10, digits % 10, axes, *measure));
}

Observable correlator(const Spec& spec) {
    const auto measure = look_up<EnergyCorrelator::Measure>({{"pt_R", EnergyCorrelator::pt_R},
                                                             {"E_theta", EnergyCorrelator::E_theta},
                                                             {"E_inv", EnergyCorrelator::E_inv}},
                                                            spec.text("measure", "pt_R"));
    const double beta = spec.number("beta", 1);
    const std::string& name = spec.name();
    if (name == "ecf") return applying(EnergyCorrelator(spec.number("n"), beta, measure));
    if (name == "ecfg") {
        const int angles = spec.number("angles", -1);
        return applying(EnergyCorrelatorGeneralized(angles, spec.number("n"), beta, measure));
    }
    const int n = std::stoi(name.substr(1));
    return look_up<Observable>({{"c", applying(EnergyCorrelatorCseries(n, beta, measure))},
                                {"d", applying(EnergyCorrelatorD2(beta, measure))},
                                {"n", applying(EnergyCorrelatorNseries(n, beta, measure))},
                                {"m", applying(EnergyCorrelatorMseries(n, beta, measure))},
                                {"u", applying(EnergyCorrelatorUseries(n, beta, measure))}},
                               name.substr(0, 1));
}

Observable splitting_scale(int n) {
    return [n](const PseudoJet& jet) {
        const JetDefinition kt(kt_algorithm, JetDefinition::max_allowable_R);
        return std::sqrt(ClusterSequence(jet.constituents(), kt).exclusive_dmerge(n)) * kt.R();
    };
}

// FastJet has no class for it, so this is the definition, on FastJet's constituents and axes.
Observable angularity(const Spec& spec) {
    const double kappa = spec.number("kappa", 1), beta = spec.number("beta", 1);
    const double radius = spec.number("R", 1);
    const bool has_wta_axis = spec.text("axis", "jet") == "wta";
    return [=](const PseudoJet& jet) {
        const Jets particles = jet.constituents();
        const JetDefinition wta(cambridge_algorithm, JetDefinition::max_allowable_R, WTA_pt_scheme);
        const PseudoJet axis = has_wta_axis ? wta(particles).at(0) : jet;
        double total = 0, sum = 0;
        for (const PseudoJet& particle : particles) total += particle.pt();
        for (const PseudoJet& particle : particles) {
            sum += std::pow(particle.pt() / total, kappa) *
                   std::pow(particle.delta_R(axis) / radius, beta);
        }
        return sum;
    };
}

const RegisterJob lund("lund", [](const Arguments& words) {
    const LundGenerator generator =
        words.size() > 1 ? LundGenerator(parse_definition(words[1])) : LundGenerator();
    return for_each_jet(words, [generator](const PseudoJet& jet, Answer& answer) {
        for (const LundDeclustering& step : generator(jet)) {
            answer.numbers("splitting",
                           {step.Delta(), step.kt(), step.z(), step.kappa(), step.m()});
            answer.numbers("psi", {step.psi()});
        }
    });
});

const RegisterJob ratios("correlator-ratios", [](const Arguments& words) {
    return for_each_jet(words, [](const PseudoJet& jet, Answer& answer) {
        answer.numbers("ratios", {EnergyCorrelatorRatio(0, 1)(jet),
                                  EnergyCorrelatorRatio(2, 1)(jet),
                                  EnergyCorrelatorGeneralizedD2(1, 2)(jet),
                                  EnergyCorrelatorNseries(1, 0.7)(jet),
                                  EnergyCorrelatorMseries(1, 0.7)(jet)});
    });
});

void report_components(const Arguments& words, const Jets& particles, Answer& answer) {
    const UnnormalizedCutoffMeasure conical(1.0, 0.5);
    const OriginalGeometricMeasure geometric(0.7);
    const auto measure = look_up<const MeasureDefinition*>(
        {{"conical", &conical}, {"geometric", &geometric}}, words.back());
    const Njettiness tool(axes_named(words.at(words.size() - 2)), *measure);
    const TauComponents found = tool.getTauComponents(3, particles);
    answer.numbers("tau", {found.tau(), found.beam_piece()});
    if (found.tau() == 0) return;
    for (std::size_t axis = 0; axis < found.jets().size(); ++axis) {
        if (found.jets()[axis] == 0) continue;
        answer.numbers("subjet tau", {found.jet_pieces()[axis]});
        answer.momenta("axis", {found.axes()[axis]});
        report_constituents(found.jets()[axis].constituents(), answer);
    }
}

const RegisterJob subjettiness("subjettiness", [](const Arguments& words) {
    return for_each_jet(words, [words](const PseudoJet& jet, Answer& answer) {
        report_components(words, jet.constituents(), answer);
    });
});

const RegisterJob jettiness("jettiness", [](const Arguments& words) -> Job {
    return [words](const Event& event, Answer& answer) {
        report_components(words, numbered_particles(event), answer);
    };
});

}  // namespace

Observable parse_observable(const std::string& text) {
    const Spec spec(text);
    const std::string& name = spec.name();
    const Observable value = name.rfind("tau", 0) == 0            ? tau(spec)
                             : name == "angularity"               ? angularity(spec)
                             : name.size() == 3 && name[0] == 'd' ? splitting_scale(name[1] - '0')
                                                                  : correlator(spec);
    spec.require_all_used();
    // Where contrib divides 0 by 0, our documented result is 0.
    return [value](const PseudoJet& jet) {
        const double result = value(jet);
        return std::isnan(result) ? 0.0 : result;
    };
}

}  // namespace oracle
