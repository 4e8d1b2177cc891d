// Groomers, taggers and jet handling. The twins of these jobs, in src/topics/tools/, explain them.
#include "tools.hh"

#include <chrono>
#include <limits>

#include <fastjet/contrib/ModifiedMassDropTagger.hh>
#include <fastjet/contrib/SoftDrop.hh>
#include <fastjet/tools/Boost.hh>
#include <fastjet/tools/Filter.hh>
#include <fastjet/tools/JHTopTagger.hh>
#include <fastjet/tools/MassDropTagger.hh>
#include <fastjet/tools/Pruner.hh>
#include <fastjet/tools/Recluster.hh>
#include <fastjet/tools/Subtractor.hh>

using namespace fastjet;

namespace oracle {
namespace {

const double none = std::numeric_limits<double>::infinity();
const double whole_jet = JetDefinition::max_allowable_R;
const std::map<std::string, JetAlgorithm> algorithms{{"kt", kt_algorithm},
                                                     {"ca", cambridge_algorithm}};

struct Groomer {
    std::function<PseudoJet(const PseudoJet&)> apply;
    // What it reports besides a jet that is not empty.
    std::function<void(const PseudoJet&, Answer&)> details;
};

template <class Tool>
auto applying(const Tool& tool) {
    return [tool](const PseudoJet& jet) { return tool(jet); };
}

// FastJet's taggers leave the reclustering to their user.
template <class Tagger>
auto by_angle(const Tagger& tagger) {
    return [tagger](const PseudoJet& jet) {
        return tagger(fastjet::Recluster(cambridge_algorithm, whole_jet)(jet));
    };
}

bool is_empty(const PseudoJet& jet) { return jet == 0 || !jet.has_constituents(); }

template <class Tool>
Groomer soft_drop(Tool tool, const Spec& spec, const char* mode, bool is_timed) {
    tool.set_tagging_mode(spec.text("mode", mode) == "tag");
    tool.set_verbose_structure(!is_timed);
    return {applying(tool), [](const PseudoJet& jet, Answer& answer) {
                const auto& found = jet.structure_of<Tool>();
                answer.numbers("zg, Rg, mu", {found.symmetry(), found.delta_R(), found.mu()});
                answer.numbers("dropped z");
                for (const double z : found.dropped_symmetry()) answer.push(z);
                answer.numbers("dropped angles");
                for (const double angle : found.dropped_delta_R()) answer.push(angle);
            }};
}

Groomer filter(Filter filter, const Subtractor* subtractor) {
    if (subtractor) filter.set_subtractor(subtractor);
    return {applying(filter), [](const PseudoJet& jet, Answer& answer) {
                answer.numbers("rejected", {double(jet.structure_of<Filter>().rejected().size())});
            }};
}

Groomer groomer(const Spec& spec, const Subtractor* subtractor, bool is_timed) {
    using Base = contrib::RecursiveSymmetryCutBase;
    const std::string& name = spec.name();
    if (name == "softdrop" || name == "mmdt") {
        const auto measure = look_up<Base::SymmetryMeasure>(
            {{"scalar_z", Base::scalar_z}, {"vector_z", Base::vector_z}, {"y", Base::y},
             {"theta_E", Base::theta_E}, {"cos_theta_E", Base::cos_theta_E}},
            spec.text("symmetry", "scalar_z"));
        const auto choice = look_up<Base::RecursionChoice>(
            {{"larger_pt", Base::larger_pt}, {"larger_mt", Base::larger_mt},
             {"larger_m", Base::larger_m}, {"larger_E", Base::larger_E}},
            spec.text("recursion", "larger_pt"));
        const double zcut = spec.number("zcut", 0.1), mu = spec.number("mu", none);
        if (name == "mmdt") {
            const contrib::ModifiedMassDropTagger tool(zcut, measure, mu, choice, subtractor);
            return soft_drop(tool, spec, "tag", is_timed);
        }
        const contrib::SoftDrop tool(spec.number("beta", 0), zcut, measure, spec.number("R0", 1),
                                     mu, choice, subtractor);
        return soft_drop(tool, spec, "groom", is_timed);
    }
    if (name == "trim") {
        const JetDefinition subjets(look_up(algorithms, spec.text("algorithm", "kt")),
                                    spec.number("R", 0.2));
        return filter({subjets, SelectorPtFractionMin(spec.number("fraction", 0.05))}, subtractor);
    }
    if (name == "filter") {
        return filter({spec.number("R", 0.3), SelectorNHardest(spec.number("n", 3))}, subtractor);
    }
    if (name == "prune") {
        const Pruner pruner(look_up(algorithms, spec.text("algorithm", "ca")),
                            spec.number("zcut", 0.1), spec.number("rfactor", 0.5));
        return {applying(pruner), [](const PseudoJet& jet, Answer& answer) {
                    const auto& found = jet.structure_of<Pruner>();
                    answer.numbers("Rcut", {found.Rcut()});
                    answer.momenta("rejected", sorted_by_pt(found.rejected()));
                }};
    }
    if (name == "massdrop") {
        return {by_angle(MassDropTagger(spec.number("mu", 0.67), spec.number("ycut", 0.09))),
                [](const PseudoJet& jet, Answer& answer) {
                    const auto& found = jet.structure_of<MassDropTagger>();
                    answer.numbers("mu, y", {found.mu(), found.y()});
                }};
    }
    if (name != "jhtop") throw Error("the C++ side does not know '" + name + "'");
    JHTopTagger tagger(spec.number("delta_p", 0.1), spec.number("delta_r", 0.19),
                       spec.number("cos_max", 0.7), spec.number("mW", 80.4));
    tagger.set_top_selector(
        SelectorMassRange(spec.number("top_min", 0), spec.number("top_max", none)));
    tagger.set_W_selector(SelectorMassRange(spec.number("w_min", 0), spec.number("w_max", none)));
    return {by_angle(tagger), [](const PseudoJet& jet, Answer& answer) {
                const auto& found = jet.structure_of<JHTopTagger>();
                answer.numbers("cos theta", {found.cos_theta_W()});
                report_jet(found.W(), answer);
                report_jet(found.non_W(), answer);
            }};
}

const Subtractor fixed_subtractor(15.0);

std::vector<Groomer> groomers(const Arguments& words, bool is_timed) {
    const Subtractor* subtractor = nullptr;
    std::vector<Groomer> chain;
    for (const std::string& word : words) {
        if (word == "subtract") {
            subtractor = &fixed_subtractor;
        } else if (word != "ghosts") {
            const Spec spec(word);
            chain.push_back(groomer(spec, subtractor, is_timed));
            spec.require_all_used();
        }
    }
    return chain;
}

PseudoJet groomed(PseudoJet jet, const std::vector<Groomer>& chain) {
    for (const Groomer& step : chain) jet = is_empty(jet) ? jet : step.apply(jet);
    return jet;
}

const RegisterJob groom("groom", [](const Arguments& words) {
    const auto chain = groomers({words.begin() + 1, words.end()}, false);
    return for_each_jet(words, [chain](const PseudoJet& original, Answer& answer) {
        const PseudoJet jet = groomed(original, chain);
        answer.numbers("is empty", {double(is_empty(jet))});
        if (is_empty(jet)) return;
        report_jet(jet, answer);
        chain.back().details(jet, answer);
    });
});

const RegisterJob observe("observe", [](const Arguments& words) {
    const auto chain = groomers({words.begin() + 1, words.end() - 1}, false);
    const Observable value = parse_observable(words.back());
    return for_each_jet(words, [=](const PseudoJet& jet, Answer& answer) {
        answer.numbers("value", {value(groomed(jet, chain))});
    });
});

const RegisterJob stopwatch("stopwatch", [](const Arguments& words) {
    Observable work;
    if (words.at(1) == "groom") {
        const auto chain = groomers({words.at(2)}, true);
        work = [chain](const PseudoJet& jet) { return chain[0].apply(jet).E(); };
    } else {
        work = parse_observable(words.at(2));
    }
    return for_each_jet(words, [work](const PseudoJet& jet, Answer& answer) {
        const auto start = std::chrono::steady_clock::now();
        work(jet);
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        answer.numbers("seconds", {elapsed.count()});
    });
});

const RegisterJob handling("handling", [](const Arguments& words) {
    const JetDefinition subjets = parse_definition(words.at(1));
    return for_each_jet(words, [subjets](const PseudoJet& jet, Answer& answer) {
        report_jet(fastjet::Recluster(subjets, false)(jet), answer);
        const PseudoJet all = fastjet::Recluster(subjets, false, fastjet::Recluster::keep_all)(jet);
        report_jet(all, answer);
        report_jet(join(all.pieces()), answer);
        const PseudoJet frame(30, -40, 120, 200);
        answer.momenta("boosted", {Boost(frame)(jet), Unboost(frame)(jet)});
        answer.momenta("their constituents", Unboost(frame)(jet.constituents()));
    });
});

}  // namespace

Jets numbered_particles(const Event& event) {
    Jets particles = particles_of(event);
    for (std::size_t i = 0; i < particles.size(); ++i) particles[i].set_user_index(int(i));
    return particles;
}

Job for_each_jet(const Arguments& words, JetReport report) {
    const JetDefinition definition = parse_definition(words.at(0));
    const bool has_ghosts = words.size() > 1 && words[1] == "ghosts";
    GhostedAreaSpec ghosts(5.0, 1, 0.04);
    ghosts.set_random_status({12345, 67890});
    return [=](const Event& event, Answer& answer) {
        const auto report_jets = [&](const ClusterSequence& sequence) {
            const Jets jets = definition.is_spherical()
                                  ? sorted_by_E(sequence.exclusive_jets(2))
                                  : sorted_by_pt(sequence.inclusive_jets(100));
            answer.numbers("jets", {double(jets.size())});
            for (const PseudoJet& jet : jets) report(jet, answer);
        };
        const Jets particles = numbered_particles(event);
        if (!has_ghosts) return report_jets(ClusterSequence(particles, definition));
        const AreaDefinition area(active_area_explicit_ghosts, ghosts);
        report_jets(ClusterSequenceArea(particles, definition, area));
    };
}

void report_constituents(const Jets& constituents, Answer& answer) {
    std::set<int> indices;
    for (const PseudoJet& particle : constituents) indices.insert(particle.user_index());
    indices.erase(-1);  // Ghosts.
    answer.numbers("constituents");
    for (const int index : indices) answer.push(index);
}

void report_jet(const PseudoJet& jet, Answer& answer) {
    answer.momenta("jet", {jet});
    report_constituents(jet.constituents(), answer);
    answer.momenta("pieces", jet.has_pieces() ? sorted_by_pt(jet.pieces()) : Jets());
    answer.numbers("area");
    if (jet.has_area()) {
        answer.push(jet.area());
        answer.momenta("area vector", {jet.area_4vector()});
    }
}

}  // namespace oracle
