// The experiments' cones. The twins of the jobs, which explain them, are in src/topics/cones.rs.
#include <cmath>

#include <fastjet/ATLASConePlugin.hh>
#include <fastjet/CDFJetCluPlugin.hh>
#include <fastjet/CDFMidPointPlugin.hh>
#include <fastjet/CMSIterativeConePlugin.hh>
#include <fastjet/D0RunIConePlugin.hh>
#include <fastjet/D0RunIIConePlugin.hh>
#include <fastjet/D0RunIpre96ConePlugin.hh>
#include <fastjet/TrackJetPlugin.hh>
#ifdef FASTJET_ENABLE_PLUGIN_PXCONE
#include <fastjet/PxConePlugin.hh>
#endif

#include "driver.hh"

using namespace fastjet;

namespace oracle {
namespace {

JetDefinition midpoint(const Spec& spec) {
    using Plugin = CDFMidPointPlugin;
    static const std::map<std::string, Plugin::SplitMergeScale> scales{
        {"pt", Plugin::SM_pt}, {"Et", Plugin::SM_Et},
        {"mt", Plugin::SM_mt}, {"pttilde", Plugin::SM_pttilde},
    };
    return from_plugin(new Plugin(spec.number("seed", 1), spec.number("R"),
                                  spec.number("area_fraction", 1), spec.number("max_pair_size", 2),
                                  spec.number("max_iterations", 100), spec.number("overlap", 0.5),
                                  look_up(scales, spec.text("scale", "pt"))));
}

JetDefinition jetclu(const Spec& spec) {
    return from_plugin(new CDFJetCluPlugin(
        spec.number("seed", 1), spec.number("R"), spec.number("adjacency_cut", 2),
        spec.number("max_iterations", 100), spec.number("ratchet", 1), spec.number("overlap", 0.75)));
}

template <class Plugin, int default_min_et>
JetDefinition d0(const Spec& spec) {
    return from_plugin(new Plugin(spec.number("R"), spec.number("min_et", default_min_et),
                                  spec.number("overlap", 0.5)));
}

JetDefinition atlas(const Spec& spec) {
    return from_plugin(
        new ATLASConePlugin(spec.number("R"), spec.number("seed", 2), spec.number("overlap", 0.5)));
}

JetDefinition cms(const Spec& spec) {
    return from_plugin(new CMSIterativeConePlugin(spec.number("R"), spec.number("seed", 1)));
}

JetDefinition trackjet(const Spec& spec) {
    const auto scheme = [&](const char* key) {
        return parse_definition("kt,scheme=" + spec.text(key, "pt")).recombination_scheme();
    };
    return from_plugin(
        new TrackJetPlugin(spec.number("R"), scheme("jet_scheme"), scheme("track_scheme")));
}

#ifdef FASTJET_ENABLE_PLUGIN_PXCONE
const RegisterAlgorithm pxcone("pxcone", [](const Spec& spec) {
    if (spec.number("max_iterations", 30) != 30) throw Error("PxCone has 30 iterations");
    return from_plugin(new PxConePlugin(spec.number("R"), spec.number("min_energy", 5),
                                        spec.number("overlap", 0.5), spec.number("e_scheme", 0),
                                        spec.text("mode", "pp") == "ee" ? 1 : 2));
});
#endif

const RegisterAlgorithm algorithms[] = {
    {"midpoint", midpoint},
    {"jetclu", jetclu},
    {"d0run2", d0<D0RunIIConePlugin, 6>},
    {"d0run1", d0<D0RunIConePlugin, 8>},
    {"d0run1pre96", d0<D0RunIpre96ConePlugin, 8>},
    {"atlascone", atlas},
    {"cmscone", cms},
    {"trackjet", trackjet},
};

const RegisterJob coarse("coarse", [](const Arguments& words) -> Job {
    return [job = prepare_job(words)](Event event, Answer& answer) {
        for (auto& [px, py, pz, e] : event) {
            for (double* component : {&px, &py, &pz}) *component = std::round(4 * *component) / 4;
            e = std::sqrt(px * px + py * py + pz * pz);
        }
        job(event, answer);
    };
});

const RegisterJob refusable("refusable", [](const Arguments& words) -> Job {
    return [job = prepare_job(words)](const Event& event, Answer& answer) {
        try {
            job(event, answer);
        } catch (const Error& error) {
            if (error.message().find("PXCONE") == std::string::npos) throw;
            answer.numbers("refused");
        }
    };
});

}  // namespace
}  // namespace oracle
