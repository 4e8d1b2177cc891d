// Flavoured jets. The twin of this job, in src/topics/contrib/flavour.rs, explains it.
#include <cmath>
#include <cstdint>
#include <cstring>
#include <memory>

#include <fastjet/contrib/CMPPlugin.hh>
#include <fastjet/contrib/GHSAlgo.hh>
#include <fastjet/contrib/IFNPlugin.hh>
#include <fastjet/contrib/SDFPlugin.hh>

#include "driver.hh"

using namespace fastjet;
using contrib::FlavHistory;
using contrib::FlavInfo;
using contrib::FlavRecombiner;

namespace oracle {
namespace {

unsigned lot(double component) {
    std::uint64_t bits;
    std::memcpy(&bits, &component, sizeof bits);
    return (bits * 0x9e3779b97f4a7c15) >> 40;
}

int pdg_id(const std::array<double, 4>& particle, bool is_crowded) {
    static const int partons[] = {21, 21, 21, 22, 5, 5, 5, 4};
    static const int light[] = {22, 22, 22, 22, 22, 22, 22, 22, 211, 211, 211, 321, 130, 2212, 11, 3122};
    static const int heavy[] = {511, 521, 531, 541, 5122, 5332, 553, 5, 411, 421, 431, 4122, 443, 4, 5503, 6};
    const unsigned number = lot(particle[0]), kind = number / 2;
    const int id = is_crowded ? partons[kind % 8] : (kind / 16 % 50 ? light : heavy)[kind % 16];
    return number % 2 ? -id : id;
}

Event crowded(Event event) {
    event.resize(std::min<std::size_t>(event.size(), 3 + event.size() % 22));
    for (auto& [px, py, pz, e] : event) {
        const double scale = std::array{0.1, 1.0, 1.0, 10.0}[lot(py) % 4];
        px = scale * (std::abs(px) + std::abs(py));
        py *= 0.6 * scale;
        pz *= 0.2 * scale;
        e = std::sqrt(px * px + py * py + pz * pz);
    }
    return event;
}

JetDefinition base_of(const Spec& spec) {
    const std::string name = spec.text("algorithm", "antikt");
    if (name == "eekt") return parse_definition(name);
    const std::string power = name == "eegenkt" ? ",p=" + spec.text("p", "") : "";
    return parse_definition(name + ",R=" + spec.text("R", "0.4") + power);
}

// A definition, and what makes flavoured jets of those of its history above some pt.
struct Algorithm {
    std::shared_ptr<FlavRecombiner> recombiner;
    JetDefinition definition;
    std::function<Jets(const ClusterSequence&, double)> jets = [](auto& sequence, double ptmin) {
        const bool is_ee = sequence.jet_def().is_spherical();
        return is_ee ? sequence.exclusive_jets_up_to(4) : sequence.inclusive_jets(ptmin);
    };

    Algorithm(const Spec& spec, FlavRecombiner::FlavSummation sum)
        : recombiner(std::make_shared<FlavRecombiner>(sum)), definition(base_of(spec)) {
        definition.set_recombiner(recombiner.get());
        if (spec.name() == "ifn") {
            const double alpha = spec.number("alpha", 2), omega = spec.number("omega", -1);
            definition = from_plugin(new contrib::IFNPlugin(definition, alpha, omega, sum));
        } else if (spec.name() == "cmp") {
            const auto correction = look_up<CMPPlugin::CorrectionType>(
                {{"argument", CMPPlugin::SqrtCoshyCosPhiArgument_a2},
                 {"overall", CMPPlugin::OverAllCoshyCosPhi_a2}, {"none", CMPPlugin::NoCorrection}},
                spec.text("correction", "argument"));
            const auto scale = look_up<CMPPlugin::ClusteringType>(
                {{"dynamic", CMPPlugin::DynamicKtMax}, {"fixed", CMPPlugin::FixedKtMax}},
                spec.text("ktmax", "dynamic"));
            definition = from_plugin(new CMPPlugin(definition.R(), spec.number("a", 0.1), correction, scale));
            definition.set_recombiner(recombiner.get());
        } else if (spec.name() == "ghs") {
            jets = [ptcut = spec.number("ptcut", 15), alpha = spec.number("alpha", 1),
                    omega = spec.number("omega", 2), sum](auto& sequence, double ptmin) {
                const Jets all = sorted_by_pt(sequence.inclusive_jets());
                return SelectorPtMin(ptmin)(contrib::run_GHS(all, ptcut, alpha, omega, FlavRecombiner(sum)));
            };
        } else {
            const auto label = std::make_shared<contrib::SDFlavourCalc>(
                spec.number("beta", 2), spec.number("zcut", 0.1), spec.number("R0", definition.R()));
            jets = [label](auto& sequence, double ptmin) {
                Jets jets = sequence.inclusive_jets(ptmin);
                (*label)(jets);
                return jets;
            };
        }
    }
};

const RegisterJob flavour("flavour", [](const Arguments& words) -> Job {
    const bool is_crowded = words.at(0) == "crowded";
    const Spec spec(words.at(1));
    const bool is_modulo_2 = spec.text("flavour", "net") == "mod2";
    const int only = std::string("duscbt").find(spec.text("only", "all")) + 1;
    const Algorithm algorithm(spec, is_modulo_2 ? FlavRecombiner::modulo_2 : FlavRecombiner::net);
    spec.require_all_used();

    return [=](const Event& given, Answer& answer) {
        const Event event = is_crowded ? crowded(given) : given;
        Jets particles = particles_of(event);
        for (std::size_t i = 0; i < event.size(); ++i) {
            FlavInfo flavour(pdg_id(event[i], is_crowded));
            if (only) flavour.reset_all_but_flav(only);
            if (is_modulo_2) flavour.apply_modulo_2();
            flavour.update_flavourless_attribute();
            particles[i].set_user_info(new FlavHistory(flavour));
        }
        const ClusterSequence sequence(particles, algorithm.definition);
        const Jets jets = sorted_by_E(algorithm.jets(sequence, is_crowded ? 0 : 10));

        std::vector<int> owners(event.size(), -1);
        answer.numbers("flavours");
        for (std::size_t owner = 0; owner < jets.size(); ++owner) {
            for (const auto& particle : jets[owner].constituents()) owners.at(particle.cluster_hist_index()) = owner;
            FlavInfo flavour = FlavHistory::current_flavour_of(jets[owner]);
            // SDF leaves its sum as it is.
            if (is_modulo_2 && spec.name() == "sdf") flavour.apply_modulo_2();
            for (int kind = 1; kind <= 6; ++kind) answer.push(flavour[kind]);
        }
        answer.numbers("jet of each particle");
        for (const int owner : owners) answer.push(owner);
        answer.momenta("jets", jets);
    };
});

}  // namespace
}  // namespace oracle
