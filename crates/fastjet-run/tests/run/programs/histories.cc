// An ordinary program of FastJet's. For each clustering it prints a digest of every bit that it can
// see. Its arguments say which clusterings to make, and of how many of the text events of its
// standard input.
#include <fenv.h>
#include <sys/wait.h>
#include <unistd.h>

#include <functional>
#include <iostream>
#include <map>
#include <random>
#include <sstream>
#include <string_view>
#include <thread>

#include <fastjet/ClusterSequenceArea.hh>
#include <fastjet/tools/Filter.hh>
#include <fastjet/tools/JetMedianBackgroundEstimator.hh>
#include <fastjet/tools/Pruner.hh>
#include <fastjet/tools/Recluster.hh>

using namespace fastjet;
using Jets = std::vector<PseudoJet>;
using Events = std::vector<Jets>;

namespace {

const JetDefinition antikt(antikt_algorithm, 0.4), kt(kt_algorithm, 0.6), ca(cambridge_algorithm, 0.8);

std::size_t digest(const ClusterSequence& sequence) {
    std::vector<double> all{sequence.Q(), double(sequence.strategy_used()), double(sequence.n_particles()),
                            double(sequence.structure_shared_ptr().use_count())};
    for (const auto& entry : sequence.history()) {
        all.insert(all.end(), {double(entry.parent1), double(entry.parent2), double(entry.child),
                               double(entry.jetp_index), entry.dij, entry.max_dij_so_far});
    }
    for (const Jets& jets : {sequence.jets(), sequence.inclusive_jets()}) {
        for (const auto& jet : jets) {
            all.insert(all.end(), {jet.px(), jet.py(), jet.pz(), jet.E(), jet.pt2(), jet.rap(), jet.phi(),
                                   double(jet.cluster_hist_index()), double(jet.user_index()),
                                   double(jet.has_user_info()), double(jet.associated_cs() == &sequence)});
        }
    }
    return std::hash<std::string_view>()({reinterpret_cast<const char*>(all.data()), 8 * all.size()});
}

void show(const Jets& event, const JetDefinition& definition) {
    const std::size_t result = digest(ClusterSequence(event, definition));
    std::cout << definition.description() << ", " << event.size() << " particles: " << result << '\n';
}

void show(const PseudoJet& jet) {
    std::cout << jet.pt() << ' ' << jet.m() << ' ' << jet.constituents().size() << '\n';
}

void inclusive(const Events& events) {
    for (const auto& event : events) {
        for (const auto& definition : {antikt, kt}) show(event, definition);
    }
}

// None of these has ties.
void native(const Events& events) {
    for (const auto& event : events) {
        for (const double radius : {0.1, 0.4, 1.5, 7.0}) {
            for (const auto algorithm : {antikt_algorithm, kt_algorithm}) show(event, {algorithm, radius});
        }
        for (const auto strategy : {N2Plain, N2Tiled, N2MinHeapTiled, N2MHTLazy9, N2MHTLazy25}) {
            show(event, {genkt_algorithm, 0.7, 0.5, E_scheme, strategy});
            if (strategy == N2Plain) continue;
            for (int scheme = pt_scheme; scheme <= WTA_modp_scheme; ++scheme) {
                show(event, {scheme % 2 ? kt_algorithm : antikt_algorithm, 0.5, RecombinationScheme(scheme), strategy});
            }
        }
        show(event, {cambridge_algorithm, JetDefinition::max_allowable_R});
        show(event, JetDefinition(ee_kt_algorithm));
        for (const double radius : {0.4, 4.0}) show(event, {ee_genkt_algorithm, radius, -1.0});

        // Rapidities and pt² that are not quite those of the components.
        Jets given, scaled;
        for (const auto& p : event) {
            given.push_back(PtYPhiM(p.pt(), p.rap() + 10, p.phi(), p.m()));
            scaled.push_back(1.1 * p);
        }
        inclusive({given, scaled});
    }
}

void tools(const Events& events) {
    for (const auto& event : events) {
        const GhostedAreaSpec ghosts(3.0, 2, 0.05), once(3.0, 1, 0.05);
        for (const auto& area : {AreaDefinition(active_area, ghosts), AreaDefinition(passive_area, once),
                                 AreaDefinition(active_area_explicit_ghosts, once)}) {
            for (const auto& definition : {antikt, kt, ca}) {
                const ClusterSequenceArea sequence(event, definition, area);
                for (const auto& jet : sequence.inclusive_jets(10.0)) std::cout << jet.area() << ' ';
            }
        }
        JetMedianBackgroundEstimator estimator(SelectorAbsRapMax(2.5), kt, {active_area_explicit_ghosts, once});
        estimator.set_particles(event);
        std::cout << estimator.rho() << '\n';
        for (const auto& jet : SelectorNHardest(3)(JetDefinition(antikt_algorithm, 1.0)(event))) {
            show(Filter(0.3, SelectorNHardest(3))(jet));
            show(Filter(JetDefinition(kt_algorithm, 0.2), SelectorPtFractionMin(0.05))(jet));
            show(Pruner(cambridge_algorithm, 0.1, 0.5)(jet));
            show(Recluster(cambridge_algorithm, JetDefinition::max_allowable_R)(jet));
        }
    }
}

void ties(const Events& events) {
    std::mt19937 random(1);
    const auto uniform = [&] { return random() / 4294967296.0; };
    const auto anywhere = [&] { return PtYPhiM(1 + 9 * uniform(), 2 * uniform(), 2 * uniform()); };
    for (int trial = 0; trial < 480; ++trial) {
        const std::size_t size = trial % 5 ? 8 + random() % 40 : 70 + random() % 200;
        Jets event;
        const auto add = [&](const PseudoJet& p) { event.emplace_back(p.px(), p.py(), p.pz(), p.E()); };
        while (event.size() < size) {
            const PseudoJet p = anywhere();
            const bool is_first = event.empty();
            switch (trial % 8) {
            case 0: add(PtYPhiM(p.pt(), 0.1 * (random() % 30), 0.1 * (random() % 30))); break;
            case 1: event.push_back(PtYPhiM(1 + random() % 3, 0.25 * (random() % 30), 0.25 * (random() % 20))); break;
            case 2: add(p), add(p); break;
            case 3: add(p), add({p.px(), p.py(), -p.pz(), p.E()}); break;
            case 4: add(p), add({-p.px(), -p.py(), -p.pz(), p.E()}); break;
            case 5: add(PtYPhiM(5, p.rap(), p.phi())); break;
            // In a crowd: a hard particle midway between two others, and a pair exactly R apart.
            case 6:
                if (!is_first) add(p);
                for (int i = -1; is_first && i <= 1; ++i) add(PtYPhiM(i ? 2 + i : 50, 3 + 0.125 * i, 1));
                break;
            default: add(is_first ? PtYPhiM(50, 4, 1) : event.size() == 1 ? PtYPhiM(3, 4, 1.4) : p);
            }
        }
        for (const auto& definition : {antikt, kt, ca, JetDefinition(ee_kt_algorithm)}) show(event, definition);
    }
    for (const auto& event : events) show(event, ca);
}

void parallel(const Events& events) {
    std::vector<std::size_t> results(4);
    std::vector<std::thread> threads;
    ClusterSequence::print_banner();
    for (auto& result : results) {
        threads.emplace_back([&result, &events] {
            for (int round = 0; round < 5; ++round) {
                for (const auto& event : events) {
                    // Copies would share the user info, whose count not every build protects.
                    Jets own;
                    for (const auto& p : event) own.emplace_back(p.px(), p.py(), p.pz(), p.E());
                    result = 31 * result + digest(ClusterSequence(own, round % 2 ? kt : antikt));
                }
            }
        });
    }
    for (auto& thread : threads) thread.join();
    for (const auto result : results) std::cout << result << std::endl;
    if (fork() != 0) wait(nullptr);
    inclusive(events);
}

struct Refusal : JetDefinition::Recombiner {
    std::string description() const override { return "refusal"; }
    void recombine(const PseudoJet&, const PseudoJet&, PseudoJet&) const override { throw Error("refused"); }
};

void awkward(const Events& events) {
    const Jets& event = events.at(0);
    for (const auto& odd : {PseudoJet(0, 0, 0, 0), PseudoJet(0, 0, 5, 5), PseudoJet(0, 0, 3, 5),
                            PseudoJet(3, 4, 12, 10), PseudoJet(3, 4, 12, -13), PseudoJet(1, -1e-20, 0, 1)}) {
        Jets with_it = event;
        with_it.push_back(odd);
        show(with_it, antikt);
    }
    for (const int size : {0, 3}) show(Jets(event.begin(), event.begin() + size), antikt);
    show(Jets(event.begin(), event.begin() + 20), {kt_algorithm, 0.4, E_scheme, N3Dumb});
    const ClusterSequence printing_its_steps(Jets(event.begin(), event.begin() + 20), kt, true);

    const Refusal refusal;
    for (const auto& definition : {JetDefinition(kt_algorithm, 1.0, &refusal), JetDefinition()}) {
        try {
            show(event, definition);
        } catch (const Error& error) {
            std::cout << error.message() << '\n';
        }
    }

    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    feenableexcept(traps);
    inclusive({event, Jets(event.begin(), event.begin() + 50)});
    std::cout << fegetexcept() << '\n';
    fedisableexcept(traps);
    fesetround(FE_UPWARD);
    inclusive(Events(1, event));
    fesetround(FE_TONEAREST);
    // By then, the thread's own variables are gone.
    static const Jets last = event;
    std::atexit([] { show(last, antikt), show(last, kt); });
}

// The second sequence lives on the constituents of the first, and both go with their last jet.
void ownership(const Events& events) {
    const PseudoJet jet = JetDefinition(antikt_algorithm, 3.0)(events.at(0)).at(0);
    show(kt(jet.constituents()).at(0));
}

}  // namespace

int main(int, char** arguments) {
    Error::set_print_errors(false);
    LimitedWarning::set_default_stream(nullptr);
    std::cout << std::hexfloat;
    Events events(1);
    for (std::string line; std::getline(std::cin, line);) {
        double px, py, pz, e;
        if (line == "#END") events.emplace_back();
        if (!(std::istringstream(line) >> px >> py >> pz >> e)) continue;
        events.back().emplace_back(px, py, pz, e);
        events.back().back().set_user_index(events.back().size());
        events.back().back().set_user_info(new PseudoJet::UserInfoBase);
    }
    events.resize(std::min<std::size_t>(events.size() - 1, std::stoi(arguments[2])));
    const std::map<std::string, void (*)(const Events&)> modes{
        {"inclusive", inclusive}, {"native", native},   {"tools", tools},        {"ties", ties},
        {"parallel", parallel},   {"awkward", awkward}, {"ownership", ownership}};
    modes.at(arguments[1])(events);
}
