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
#ifdef __has_include
#if __has_include(<fastjet/SISConePlugin.hh>) && __has_include(<fastjet/SISConeSphericalPlugin.hh>)
#include <fastjet/SISConePlugin.hh>
#include <fastjet/SISConeSphericalPlugin.hh>
#define FASTJET_RS_HAS_SISCONE
#endif
#endif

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

// Whether a PseudoJet may hold a rapidity and an azimuth, as one from PtYPhiM does. They need not be
// those of its momentum, and FastJet clusters with them. Asking rap() of every particle would add a
// quarter to the time, so this looks at a private member, which an explicit instantiation may name.
#if FASTJET_VERSION_NUMBER < 30600
using Member = double fastjet::PseudoJet::*;
inline Member cached_phi();

template <class TranslationUnit, Member phi>
struct Reveal {
    friend Member cached_phi() { return phi; }
};
namespace {
struct ThisUnit;
}
template struct Reveal<ThisUnit, &fastjet::PseudoJet::_phi>;

inline bool may_have_coordinates(const fastjet::PseudoJet& jet) {
    return jet.*cached_phi() != fastjet::pseudojet_invalid_phi;
}
#else
inline bool may_have_coordinates(const fastjet::PseudoJet&) { return true; }
#endif

inline void copy_coordinates(const fastjet::PseudoJet& jet, double* rap_phi) {
    const bool has_them = may_have_coordinates(jet);
    rap_phi[0] = has_them ? jet.rap() : NAN;
    rap_phi[1] = has_them ? jet.phi() : NAN;
}

// Records a step whose momentum the library has worked out.
inline void record(const fjrs_step& step, bool adds, fastjet::ClusterSequence& target) {
    const int first = static_cast<int>(step.first), second = static_cast<int>(step.second);
    if (second == FJRS_BEAM) return target.plugin_record_iB_recombination(first, step.distance);

    const fastjet::PseudoJet &a = target.jets()[first], &b = target.jets()[second];
    const double* p = step.momentum;
    int merged = 0;
    if (adds && is_momentum(p, a.px() + b.px(), a.py() + b.py(), a.pz() + b.pz(), a.E() + b.E())) {
        target.plugin_record_ij_recombination(first, second, step.distance, merged);
    } else {
        const fastjet::PseudoJet result(p[0], p[1], p[2], p[3]);
        target.plugin_record_ij_recombination(first, second, step.distance, result, merged);
    }
}

// Records each step as it is taken. So FastJet's recombiner is called once for each merge, on
// PseudoJets that have their place in the history, which pruning relies on.
struct Follower {
    fastjet::ClusterSequence& target;
    std::exception_ptr failure;

    static void follow(void* context, const fjrs_step* step, double* merged) noexcept {
        Follower& self = *static_cast<Follower*>(context);
        if (self.failure) return;
        try {
            if (!merged) return record(*step, false, self.target);
            int index = 0;
            self.target.plugin_record_ij_recombination(
                static_cast<int>(step->first), static_cast<int>(step->second), step->distance, index);
            copy_momentum(self.target.jets()[index], merged);
            copy_coordinates(self.target.jets()[index], merged + 4);
        } catch (...) {
            self.failure = std::current_exception();
        }
    }
};

#ifdef FASTJET_RS_HAS_SISCONE
// What FastJet's own plugin would report, except that jet_def_plugin() is null.
template <class Base>
struct SISConeExtras : Base {
    SISConeExtras(const fjrs_sequence* sequence, int64_t n_cones, const fastjet::ClusterSequence& target)
        : Base(static_cast<int>(target.n_particles())) {
        this->_jet_def_plugin = nullptr;
        check(fjrs_siscone_most_ambiguous_split(sequence, &this->_most_ambiguous_split));

        std::vector<fjrs_stable_cone> cones(n_cones);
        check(fjrs_siscone_stable_cones(sequence, cones.data(), n_cones, &n_cones));
        for (const fjrs_stable_cone& cone : cones) {
            const double* p = cone.momentum;
            this->_protocones.emplace_back(p[0], p[1], p[2], p[3]);
            this->_protocones.back().set_user_index(static_cast<int>(cone.pass));
        }
        for (std::size_t jet = 0; jet < target.jets().size(); ++jet) {
            int64_t pass = 0;
            check(fjrs_siscone_pass(sequence, jet, &pass));
            this->_pass[target.jets()[jet].cluster_hist_index()] = static_cast<int>(pass);
        }
    }
};

inline void add_siscone_extras(const fjrs_sequence* sequence, fastjet::ClusterSequence& target) {
    int64_t n_cones = 0;
    check(fjrs_siscone_stable_cones(sequence, nullptr, 0, &n_cones));
    if (target.jet_def().is_spherical()) {
        target.plugin_associate_extras(
            new SISConeExtras<fastjet::SISConeSphericalExtras>(sequence, n_cones, target));
    } else {
        target.plugin_associate_extras(new SISConeExtras<fastjet::SISConeExtras>(sequence, n_cones, target));
    }
}
#else
inline void add_siscone_extras(const fjrs_sequence*, fastjet::ClusterSequence&) {}
#endif

// The memory that one event leaves to the next.
struct Workspace {
    std::unique_ptr<fjrs_sequence, Free> sequence = make<fjrs_sequence>(fjrs_sequence_new);
    std::vector<double> momenta, rap_phi;
    std::vector<fjrs_step> steps;

    void cluster(const fjrs_definition* definition, fastjet::ClusterSequence& target) {
        const std::size_t n = target.jets().size();
        if (steps.size() < n) {
            momenta.resize(4 * n);
            rap_phi.resize(2 * n);
            steps.resize(n);
        }
        for (std::size_t i = 0; i < n; ++i) {
            copy_momentum(target.jets()[i], &momenta[4 * i]);
            copy_coordinates(target.jets()[i], &rap_phi[2 * i]);
        }

        // Sums need no recombiner, and are quicker to record afterwards.
        const bool adds = target.jet_def().recombination_scheme() == fastjet::E_scheme;
        Follower follower{target, {}};
        const fjrs_status status =
            fjrs_cluster_stepwise(sequence.get(), definition, momenta.data(), rap_phi.data(), n,
                                  adds ? nullptr : Follower::follow, &follower);
        if (follower.failure) std::rethrow_exception(follower.failure);
        check(status);
        if (!adds) return;

        int64_t count = 0;
        check(fjrs_history(sequence.get(), steps.data(), n, &count));
        for (int64_t i = 0; i < count; ++i) record(steps[i], adds, target);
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

inline bool names_siscone(const std::string& text) {
    return text.substr(0, text.find(',')).find("siscone") != std::string::npos;
}

// The power p of generalised kt in the standard text of a definition, or else 0.
inline double power_in(const std::string& text) {
    const std::string name = text.substr(0, text.find(','));
    if (name != "genkt" && name != "eegenkt") return 0.0;
    std::istringstream value(text.substr(text.find(",p=") + 3));
    value.imbue(std::locale::classic());
    double p = 0.0;
    value >> p;
    return p;
}

}  // namespace detail

// The plugin itself. One can serve many threads.
class Plugin : public fastjet::JetDefinition::Plugin {
public:
    // The algorithm that `text` defines, such as "antikt,R=0.4".
    explicit Plugin(const std::string& text)
        : definition_(detail::make<fjrs_definition>(fjrs_definition_new, text.c_str())),
          scheme_(detail::scheme_in(property(fjrs_definition_text))),
          is_siscone_(detail::names_siscone(property(fjrs_definition_text))) {}

    // The scheme that the text names, which the JetDefinition must be given too.
    fastjet::RecombinationScheme scheme() const { return scheme_; }

    // The power p of generalised kt, or else 0, as JetDefinition::extra_param() has it.
    double extra_param() const { return detail::power_in(property(fjrs_definition_text)); }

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
        if (is_siscone_) detail::add_siscone_extras(workspace->sequence.get(), sequence);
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
    bool is_siscone_;
};

// A definition from text, such as "antikt,R=0.4,scheme=WTA_pt". It owns its plugin.
inline fastjet::JetDefinition jet_definition(const std::string& text) {
    const Plugin* plugin = new Plugin(text);
    fastjet::JetDefinition definition(plugin);
    definition.delete_plugin_when_unused();
    definition.set_recombination_scheme(plugin->scheme());
    definition.set_extra_param(plugin->extra_param());
    return definition;
}

// The counterpart of a definition with one of FastJet's native algorithms, and any recombiner.
inline fastjet::JetDefinition jet_definition(const fastjet::JetDefinition& native) {
    fastjet::JetDefinition definition = jet_definition(detail::text_of(native));
    definition.set_recombiner(native);
    return definition;
}

}  // namespace fastjet_rs
