// A plugin for your own FastJet (C++11 or later), which lets libfastjet_rs do the clustering:
//
//     fastjet::JetDefinition definition = fastjet_rs::jet_definition("antikt,R=0.4");
//
// The history is recorded in FastJet's ClusterSequence, and failures are thrown as fastjet::Error.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <locale>
#include <memory>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <fastjet/ClusterSequence.hh>

#include "fastjet_rs.h"

namespace fastjet_rs {
namespace detail {

inline void check(fjrs_status status) {
    if (status != FJRS_OK) throw fastjet::Error(std::string("fastjet_rs: ") + fjrs_last_error());
}

struct Free {
    void operator()(fjrs_definition* definition) const { fjrs_definition_free(definition); }
    void operator()(fjrs_sequence* sequence) const { fjrs_sequence_free(sequence); }
};

// The handle that `create` makes from `arguments`.
template <class Handle, class Create, class... Arguments>
std::unique_ptr<Handle, Free> make(Create create, Arguments... arguments) {
    Handle* handle = nullptr;
    check(create(arguments..., &handle));
    return std::unique_ptr<Handle, Free>(handle);
}

inline void copy_momentum(const fastjet::PseudoJet& jet, double* momentum) {
    momentum[0] = jet.px();
    momentum[1] = jet.py();
    momentum[2] = jet.pz();
    momentum[3] = jet.E();
}

inline bool is_momentum(const double* momentum, double px, double py, double pz, double e) {
    return momentum[0] == px && momentum[1] == py && momentum[2] == pz && momentum[3] == e;
}

// Lets the library merge with FastJet's recombiner, which gets whole PseudoJets with their user info.
struct Recombination {
    const fastjet::ClusterSequence& sequence;
    std::vector<fastjet::PseudoJet> results;
    std::exception_ptr failure;

    const fastjet::PseudoJet& at(std::size_t number) const {
        const std::size_t n = sequence.n_particles();
        return number < n ? sequence.jets()[number] : results.at(number - n);
    }

    // What the recombiner gave for this step, unless the algorithm did without it.
    const fastjet::PseudoJet* result_of(const fjrs_step& step) const {
        const std::size_t call = step.result - sequence.n_particles();
        if (call >= results.size()) return nullptr;
        const fastjet::PseudoJet& jet = results[call];
        return is_momentum(step.momentum, jet.px(), jet.py(), jet.pz(), jet.E()) ? &jet : nullptr;
    }

    static void recombine(void* context, int64_t a, int64_t b, double* momentum) noexcept {
        Recombination& self = *static_cast<Recombination*>(context);
        try {
            fastjet::PseudoJet result;
            self.sequence.jet_def().recombiner()->recombine(self.at(a), self.at(b), result);
            self.results.push_back(result);
            copy_momentum(result, momentum);
        } catch (...) {
            self.failure = std::current_exception();
            momentum[0] = NAN;
        }
    }
};

// The memory that one event leaves to the next.
struct Workspace {
    std::unique_ptr<fjrs_sequence, Free> sequence = make<fjrs_sequence>(fjrs_sequence_new);
    std::vector<double> momenta;
    std::vector<fjrs_step> steps;

    void cluster(const fjrs_definition* definition, fastjet::ClusterSequence& target) {
        const std::size_t n = target.jets().size();
        if (steps.size() < n) {
            momenta.resize(4 * n);
            steps.resize(n);
        }
        for (std::size_t i = 0; i < n; ++i) copy_momentum(target.jets()[i], &momenta[4 * i]);

        Recombination recombination{target, {}, {}};
        const bool adds = target.jet_def().recombination_scheme() == fastjet::E_scheme;
        const fjrs_status status =
            adds ? fjrs_cluster(sequence.get(), definition, momenta.data(), n, 0)
                 : fjrs_cluster_with_recombiner(sequence.get(), definition, momenta.data(), n,
                                                Recombination::recombine, &recombination);
        if (recombination.failure) std::rethrow_exception(recombination.failure);
        check(status);

        int64_t count = 0;
        check(fjrs_history(sequence.get(), steps.data(), n, &count));
        for (int64_t i = 0; i < count; ++i) record(steps[i], adds, recombination, target);
    }

    static void record(const fjrs_step& step, bool adds, const Recombination& recombination,
                       fastjet::ClusterSequence& target) {
        const int first = static_cast<int>(step.first), second = static_cast<int>(step.second);
        if (second == FJRS_BEAM) return target.plugin_record_iB_recombination(first, step.distance);

        const fastjet::PseudoJet &a = target.jets()[first], &b = target.jets()[second];
        const double* p = step.momentum;
        int merged = 0;
        if (adds && is_momentum(p, a.px() + b.px(), a.py() + b.py(), a.pz() + b.pz(), a.E() + b.E())) {
            target.plugin_record_ij_recombination(first, second, step.distance, merged);
        } else {
            const fastjet::PseudoJet* known = recombination.result_of(step);
            const fastjet::PseudoJet result = known ? *known : fastjet::PseudoJet(p[0], p[1], p[2], p[3]);
            target.plugin_record_ij_recombination(first, second, step.distance, result, merged);
        }
    }
};

// A native algorithm of FastJet as text.
inline std::string text_of(const fastjet::JetDefinition& native) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(17);
    switch (native.jet_algorithm()) {
    case fastjet::ee_kt_algorithm: return "eekt";
    case fastjet::kt_algorithm: text << "kt"; break;
    case fastjet::cambridge_algorithm: text << "ca"; break;
    case fastjet::antikt_algorithm: text << "antikt"; break;
    case fastjet::genkt_algorithm: text << "genkt,p=" << native.extra_param(); break;
    case fastjet::ee_genkt_algorithm: text << "eegenkt,p=" << native.extra_param(); break;
    default: throw fastjet::Error("fastjet_rs: give this algorithm as text: " + native.description());
    }
    text << ",R=" << native.R();
    return text.str();
}

// The scheme that the standard text of a definition names, or E_scheme if FastJet lacks it.
inline fastjet::RecombinationScheme scheme_in(const std::string& text) {
    const std::pair<const char*, fastjet::RecombinationScheme> schemes[] = {
        {"pt", fastjet::pt_scheme},         {"pt2", fastjet::pt2_scheme},
        {"Et", fastjet::Et_scheme},         {"Et2", fastjet::Et2_scheme},
        {"BIpt", fastjet::BIpt_scheme},     {"BIpt2", fastjet::BIpt2_scheme},
        {"WTA_pt", fastjet::WTA_pt_scheme}, {"WTA_modp", fastjet::WTA_modp_scheme},
    };
    const std::string last_key = text.substr(text.rfind(',') + 1);
    for (const auto& scheme : schemes) {
        if (last_key == std::string("scheme=") + scheme.first) return scheme.second;
    }
    return fastjet::E_scheme;
}

}  // namespace detail

// The plugin itself. One can serve many threads.
class Plugin : public fastjet::JetDefinition::Plugin {
public:
    // The algorithm that `text` defines, such as "antikt,R=0.4".
    explicit Plugin(const std::string& text)
        : definition_(detail::make<fjrs_definition>(fjrs_definition_new, text.c_str())),
          scheme_(detail::scheme_in(property(fjrs_definition_text))) {}

    // The scheme that the text names, which the JetDefinition must be given too.
    fastjet::RecombinationScheme scheme() const { return scheme_; }

    std::string description() const override {
        return std::string(property(fjrs_definition_description)) + " (run by fastjet_rs)";
    }
    double R() const override { return property(fjrs_definition_radius); }
    bool is_spherical() const override { return property(fjrs_definition_is_spherical); }
    bool exclusive_sequence_meaningful() const override {
        return property(fjrs_definition_is_exclusive);
    }

    bool supports_ghosted_passive_areas() const override {
        fjrs_definition* variant = nullptr;
        const fjrs_status status = fjrs_definition_new_passive(definition_.get(), 1.0, &variant);
        fjrs_definition_free(variant);
        return status == FJRS_OK;
    }
    void set_ghost_separation_scale(double scale) const override { ghost_scale() = scale; }
    double ghost_separation_scale() const override { return ghost_scale(); }

    void run_clustering(fastjet::ClusterSequence& sequence) const override {
        if (scheme_ != fastjet::E_scheme &&
            sequence.jet_def().recombination_scheme() == fastjet::E_scheme) {
            throw fastjet::Error("fastjet_rs: the plugin's text names a scheme that its "
                                 "JetDefinition lacks: use fastjet_rs::jet_definition");
        }
        std::unique_ptr<fjrs_definition, detail::Free> passive;
        if (ghost_scale() > 0.0 && supports_ghosted_passive_areas()) {
            passive = detail::make<fjrs_definition>(fjrs_definition_new_passive, definition_.get(),
                                                    ghost_scale());
        }
        // It is taken out while in use, because a recombiner may cluster too.
        static thread_local std::unique_ptr<detail::Workspace> idle;
        std::unique_ptr<detail::Workspace> workspace(idle ? idle.release() : new detail::Workspace);
        workspace->cluster(passive ? passive.get() : definition_.get(), sequence);
        idle = std::move(workspace);
    }

private:
    template <class T>
    T property(fjrs_status (*get)(const fjrs_definition*, T*)) const {
        T value{};
        detail::check(get(definition_.get(), &value));
        return value;
    }

    // FastJet sets it for the length of one clustering, so it belongs to the thread.
    static double& ghost_scale() {
        static thread_local double scale = 0.0;
        return scale;
    }

    std::shared_ptr<const fjrs_definition> definition_;
    fastjet::RecombinationScheme scheme_;
};

// A definition from text, such as "antikt,R=0.4,scheme=WTA_pt". It owns its plugin.
inline fastjet::JetDefinition jet_definition(const std::string& text) {
    const Plugin* plugin = new Plugin(text);
    fastjet::JetDefinition definition(plugin);
    definition.delete_plugin_when_unused();
    definition.set_recombination_scheme(plugin->scheme());
    return definition;
}

// The counterpart of a definition with one of FastJet's native algorithms, and any recombiner.
inline fastjet::JetDefinition jet_definition(const fastjet::JetDefinition& native) {
    fastjet::JetDefinition definition = jet_definition(detail::text_of(native));
    definition.set_recombiner(native);
    return definition;
}

}  // namespace fastjet_rs
