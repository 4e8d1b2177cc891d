// The e+e- plugins.
#include <cmath>
#include <fastjet/EECambridgePlugin.hh>
#include <fastjet/JadePlugin.hh>
#if __has_include(<fastjet/contrib/ValenciaPlugin.hh>)
#include <fastjet/contrib/ValenciaPlugin.hh>
#endif

#include "driver.hh"

using namespace fastjet;

namespace oracle {
namespace {

const RegisterAlgorithm jade("jade", [](const Spec& spec) {
    static const std::map<std::string, JadePlugin::Strategy> strategies{
        {"NNFJN2Plain", JadePlugin::strategy_NNFJN2Plain}, {"NNH", JadePlugin::strategy_NNH},
    };
    return from_plugin(new JadePlugin(look_up(strategies, spec.text("strategy", "NNFJN2Plain"))));
});

const RegisterAlgorithm cambridge("eecambridge", [](const Spec& spec) {
    return from_plugin(new EECambridgePlugin(spec.number("ycut")));
});

#if __has_include(<fastjet/contrib/ValenciaPlugin.hh>)
const RegisterAlgorithm valencia("valencia", [](const Spec& spec) {
    const double beta = spec.number("beta", 1), gamma = spec.number("gamma", 1);
    return from_plugin(new contrib::ValenciaPlugin(spec.number("R"), beta, gamma));
});
#endif

// Its twin in src/topics/ee.rs explains it.
const RegisterJob ties("ties", [](const Arguments& arguments) -> Job {
    return [definition = parse_definition(arguments.at(0))](Event event, Answer& answer) {
        for (auto& particle : event) {
            for (double& component : particle) component = std::round(component);
        }
        const ClusterSequence sequence(particles_of(event), definition);
        const auto& history = sequence.history();
        answer.numbers("steps");
        for (auto step = history.begin() + event.size(); step != history.end(); ++step) {
            answer.push(history[step->parent1].jetp_index);
            answer.push(step->parent2 < 0 ? -1 : history[step->parent2].jetp_index);
            answer.push(step->dij);
        }
    };
});

}  // namespace
}  // namespace oracle
