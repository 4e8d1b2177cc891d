// SISCone and its spherical variant. src/topics/siscone.rs explains the jobs.
#include <fastjet/ClusterSequenceArea.hh>
#include <fastjet/SISConePlugin.hh>
#include <fastjet/SISConeSphericalPlugin.hh>

#include "driver.hh"

using namespace fastjet;

namespace oracle {
namespace {

template <class Plugin>
Plugin* plugin(const Spec& spec, const char* cut, typename Plugin::SplitMergeScale scale) {
    auto* plugin = new Plugin(spec.number("R"), spec.number("overlap", 0.75),
                              int(spec.number("passes", 0)), spec.number(cut, 0),
                              spec.number("caching", 0) != 0, scale, spec.number("stop_scale", 0));
    // The spherical constructor leaves this pointer unset, and progressive removal follows it.
    plugin->set_user_scale(nullptr);
    plugin->set_progressive_removal(spec.number("progressive", 0));
    plugin->set_use_jet_def_recombiner(spec.number("use_scheme", 0));
    return plugin;
}

const RegisterAlgorithm cylinder("siscone", [](const Spec& spec) {
    using Plugin = SISConePlugin;
    static const std::map<std::string, Plugin::SplitMergeScale> scales{
        {"pttilde", Plugin::SM_pttilde}, {"pt", Plugin::SM_pt},
        {"mt", Plugin::SM_mt},           {"Et", Plugin::SM_Et},
    };
    const auto scale = look_up(scales, spec.text("scale", "pttilde"));
    auto* siscone = plugin<Plugin>(spec, "protojet_ptmin", scale);
    siscone->set_split_merge_use_pt_weighted_splitting(spec.number("weighted_split", 0));
    return from_plugin(siscone);
});

const RegisterAlgorithm sphere("sphericalsiscone", [](const Spec& spec) {
    using Plugin = SISConeSphericalPlugin;
    static const std::map<std::string, Plugin::SplitMergeScale> scales{
        {"Etilde", Plugin::SM_Etilde}, {"E", Plugin::SM_E},
    };
    const auto scale = look_up(scales, spec.text("scale", "Etilde"));
    auto* siscone = plugin<Plugin>(spec, "protojet_Emin", scale);
    siscone->set_split_merge_use_E_weighted_splitting(spec.number("weighted_split", 0));
    return from_plugin(siscone);
});

void report(const ClusterSequence& sequence, Answer& answer) {
    const auto& extras = dynamic_cast<const SISConeBaseExtras&>(*sequence.extras());
    const std::string description = sequence.jet_def().description();
    const Jets jets = sequence.inclusive_jets();
    answer.text("description", description.substr(0, description.find(", SISCone code v")));
    answer.momenta("jets", jets);
    answer.numbers("constituents");
    for (const auto& jet : jets) {
        for (const auto& particle : jet.constituents()) answer.push(particle.cluster_hist_index());
    }
    answer.numbers("passes");
    for (const auto& jet : jets) answer.push(extras.pass(jet));
    answer.numbers("stable cones");
    for (const auto& cone : extras.stable_cones()) {
        answer.push(cone.user_index());
        for (const double component : {cone.px(), cone.py(), cone.pz()}) answer.push(component);
    }
    answer.numbers("most ambiguous split", {extras.most_ambiguous_split()});
}

const RegisterJob cones("cones", [](const Arguments& arguments) -> Job {
    std::vector<JetDefinition> definitions;
    for (const auto& text : arguments) definitions.push_back(parse_definition(text));
    return [definitions](const Event& event, Answer& answer) {
        const Jets particles = particles_of(event);
        for (const auto& definition : definitions) {
            report(ClusterSequence(particles, definition), answer);
        }
    };
});

const RegisterJob areas("areas", [](const Arguments& arguments) -> Job {
    static const std::map<std::string, AreaType> types{{"active", active_area},
                                                       {"passive", passive_area}};
    const JetDefinition definition = parse_definition(arguments.at(0));
    const Spec spec(arguments.at(1));
    const GhostedAreaSpec ghosts(spec.number("maxrap"), 1, spec.number("ghost_area", 0.01));
    spec.require_all_used();
    const AreaDefinition area(look_up(types, spec.name()), ghosts.with_fixed_seed({12345, 67890}));
    return [definition, area](const Event& event, Answer& answer) {
        const ClusterSequenceArea sequence(particles_of(event), definition, area);
        const Jets jets = sequence.inclusive_jets();
        answer.momenta("jets", jets);
        answer.numbers("areas");
        for (const auto& jet : jets) answer.push(jet.area());
        answer.numbers("empty area", {sequence.empty_area(SelectorAbsRapMax(2.0))});
    };
});

}  // namespace
}  // namespace oracle
