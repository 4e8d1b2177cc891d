// Definitions from text: the grammar, the recombination schemes and the native algorithms.
#include <cmath>

#include "driver.hh"

using namespace fastjet;

namespace oracle {

std::vector<std::string> split(const std::string& text, char end) {
    std::vector<std::string> parts(1);
    int depth = 0;
    for (const char letter : text) {
        depth += (letter == '[') - (letter == ']');
        if (letter == end && depth == 0) {
            parts.emplace_back();
        } else {
            parts.back() += letter;
        }
    }
    if (parts.back().empty()) parts.pop_back();
    return parts;
}

Spec::Spec(const std::string& text) {
    const auto parts = split(text, ',');
    name_ = parts.at(0);
    for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
        const std::size_t equals = part->find('=');
        values_[part->substr(0, equals)] = part->substr(equals + 1);
    }
}

double Spec::number(const std::string& key) const {
    used_.insert(key);
    return std::stod(look_up(values_, key));
}

double Spec::number(const std::string& key, double fallback) const {
    return values_.count(key) ? number(key) : fallback;
}

std::string Spec::text(const std::string& key, const std::string& fallback) const {
    used_.insert(key);
    return values_.count(key) ? values_.at(key) : fallback;
}

void Spec::require_all_used() const {
    for (const auto& [key, value] : values_) {
        if (!used_.count(key)) throw Error("the C++ side of " + name_ + " ignores '" + key + "'");
    }
}

namespace {

auto& algorithms() {
    static std::map<std::string, std::function<JetDefinition(const Spec&)>> table;
    return table;
}

// The e+e- schemes E0 and p, which FastJet leaves to its users.
class MasslessSum : public JetDefinition::Recombiner {
public:
    explicit MasslessSum(std::string name) : name_(std::move(name)) {}

    std::string description() const override { return name_ + " scheme recombination"; }

    void recombine(const PseudoJet& a, const PseudoJet& b, PseudoJet& merged) const override {
        const PseudoJet sum = a + b;
        const double scale = name_ == "E0" ? sum.E() / sum.modp() : 1.0;
        const double energy = name_ == "E0" ? sum.E() : sum.modp();
        merged.reset(sum.px() * scale, sum.py() * scale, sum.pz() * scale, energy);
    }

private:
    std::string name_;
};

void set_scheme(JetDefinition& definition, const std::string& name) {
    static const std::map<std::string, RecombinationScheme> schemes{
        {"E", E_scheme},           {"pt", pt_scheme},         {"pt2", pt2_scheme},
        {"Et", Et_scheme},         {"Et2", Et2_scheme},       {"BIpt", BIpt_scheme},
        {"BIpt2", BIpt2_scheme},   {"WTA_pt", WTA_pt_scheme}, {"WTA_modp", WTA_modp_scheme},
    };
    if (name == "E0" || name == "p") {
        definition.set_recombiner(new MasslessSum(name));
        definition.delete_recombiner_when_unused();
    } else {
        definition.set_recombination_scheme(look_up(schemes, name));
    }
}

RegisterAlgorithm native(const std::string& name, JetAlgorithm algorithm) {
    return {name, [algorithm](const Spec& spec) {
        static const std::map<std::string, Strategy> strategies{
            {"Best", Best}, {"N2Plain", N2Plain}, {"N2Tiled", N2Tiled},
            {"NlnN", NlnN}, {"NlnNCam", NlnNCam}, {"N2MinHeapTiled", N2MinHeapTiled},
        };
        Strategy strategy = look_up(strategies, spec.text("strategy", "Best"));
        // FastJet's NlnNCam aborts if a merge leaves the particles' range of rapidity, as it can in
        // these schemes. Another strategy supplies the answer.
        const std::string scheme = spec.text("scheme", "E");
        if (strategy == NlnNCam && (scheme == "p" || scheme == "E0" || scheme == "WTA_modp")) {
            strategy = N2MinHeapTiled;
        }
        const unsigned parameters = JetDefinition::n_parameters_for_algorithm(algorithm);
        if (parameters == 0) return JetDefinition(algorithm, E_scheme, strategy);
        const double radius = spec.number("R", 0.4);
        if (parameters == 1) return JetDefinition(algorithm, radius, E_scheme, strategy);
        return JetDefinition(algorithm, radius, spec.number("p"), E_scheme, strategy);
    }};
}

const RegisterAlgorithm native_algorithms[] = {
    native("antikt", antikt_algorithm), native("kt", kt_algorithm),
    native("ca", cambridge_algorithm),  native("genkt", genkt_algorithm),
    native("eekt", ee_kt_algorithm),    native("eegenkt", ee_genkt_algorithm),
};

}  // namespace

RegisterAlgorithm::RegisterAlgorithm(const std::string& name,
                                     std::function<JetDefinition(const Spec&)> build) {
    algorithms()[name] = std::move(build);
}

JetDefinition parse_definition(const std::string& text) {
    const Spec spec(text);
    JetDefinition definition = look_up(algorithms(), spec.name())(spec);
    set_scheme(definition, spec.text("scheme", "E"));
    spec.require_all_used();
    return definition;
}

JetDefinition from_plugin(const JetDefinition::Plugin* plugin) {
    JetDefinition definition(plugin);
    definition.delete_plugin_when_unused();
    return definition;
}

}  // namespace oracle
