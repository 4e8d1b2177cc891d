// The plugins that take other definitions.
#include <fastjet/GridJetPlugin.hh>
#include <fastjet/NestedDefsPlugin.hh>
#include <list>

#include "driver.hh"

using namespace fastjet;

namespace oracle {
namespace {

// The definitions in `[kt,R=1][ca]`.
std::list<JetDefinition> definitions(const std::string& text) {
    std::list<JetDefinition> list;
    for (const auto& group : split(text, ']')) list.push_back(parse_definition(group.substr(1)));
    return list;
}

const RegisterAlgorithm grid_jet("gridjet", [](const Spec& spec) {
    const double ymax = spec.number("ymax"), size = spec.number("size");
    const RectangularGrid grid(spec.number("ymin", -ymax), ymax, size, spec.number("phi_size", size));
    const auto then = definitions(spec.text("then", ""));
    return from_plugin(new GridJetPlugin(grid, then.empty() ? JetDefinition() : then.front()));
});

const RegisterAlgorithm nested("nested", [](const Spec& spec) {
    auto stages = definitions(spec.text("stages", ""));
    return from_plugin(new NestedDefsPlugin(stages));
});

}  // namespace
}  // namespace oracle
