// The jobs that take any definition. Their twins, which explain them, are in src/clustering.rs.
#include <algorithm>

#include "driver.hh"

using namespace fastjet;

namespace oracle {
namespace {

// The position among the particles and merged pseudojets, or -1 for the beam.
int index_of(const ClusterSequence& sequence, int entry) {
    return entry < 0 ? -1 : sequence.history()[entry].jetp_index;
}

void indices(Answer& answer, const char* name, const ClusterSequence& sequence, const Jets& jets) {
    answer.numbers(name);
    for (const auto& jet : jets) answer.push(index_of(sequence, jet.cluster_hist_index()));
}

void jets(const ClusterSequence& sequence, Answer& answer) {
    answer.momenta("jets", sequence.inclusive_jets(5.0));
}

void inclusive(const ClusterSequence& sequence, Answer& answer) {
    const Jets jets = sequence.inclusive_jets();
    std::vector<int> owners(sequence.n_particles(), -1);
    for (std::size_t owner = 0; owner < jets.size(); ++owner) {
        for (const auto& particle : jets[owner].constituents()) {
            owners[particle.cluster_hist_index()] = owner;
        }
    }
    answer.text("description", sequence.jet_def().description());
    answer.numbers("jet of each particle");
    for (const int owner : owners) answer.push(owner);
    answer.momenta("jets", jets);
}

void history(const ClusterSequence& sequence, Answer& answer) {
    const auto& entries = sequence.history();
    const std::vector steps(entries.begin() + sequence.n_particles(), entries.end());
    answer.text("description", sequence.jet_def().description());
    answer.numbers("steps");
    for (const auto& step : steps) {
        const bool is_merge = step.parent2 >= 0;
        answer.push(is_merge ? index_of(sequence, step.parent1) : -1);
        answer.push(index_of(sequence, step.parent2));
    }
    answer.numbers("distances");
    for (const auto& step : steps) answer.push(step.dij);

    Jets jets = sequence.inclusive_jets();
    indices(answer, "inclusive jets", sequence, jets);
    indices(answer, "jets above 5 GeV", sequence, sequence.inclusive_jets(5.0));
    std::sort(jets.begin(), jets.end(), [](const PseudoJet& a, const PseudoJet& b) {
        return a.cluster_hist_index() < b.cluster_hist_index();
    });
    answer.momenta("momenta", jets);
    answer.numbers("constituents");
    for (const auto& jet : jets) {
        for (const auto& particle : jet.constituents()) answer.push(particle.cluster_hist_index());
    }
    indices(answer, "unclustered particles", sequence, sequence.unclustered_particles());
}

void subjets(const ClusterSequence& sequence, const PseudoJet& jet, Answer& answer) {
    indices(answer, "parents", sequence, jet.has_pieces() ? jet.pieces() : Jets{});
    for (const int n : {2, 5}) {
        indices(answer, "subjets by number", sequence, jet.exclusive_subjets_up_to(n));
        answer.numbers("subdmerge", {jet.exclusive_subdmerge(n), jet.exclusive_subdmerge_max(n)});
    }
    for (const double dcut : {0.003, 0.3, 30.0}) {
        indices(answer, "subjets by dcut", sequence, jet.exclusive_subjets(dcut));
    }
}

void exclusive(const ClusterSequence& sequence, Answer& answer) {
    history(sequence, answer);
    const Jets jets = sequence.inclusive_jets();
    for (const int n : {2, 4, int(jets.size()) + 3}) {
        indices(answer, "jets by number", sequence, sequence.exclusive_jets_up_to(n));
        answer.numbers("dmerge", {sequence.exclusive_dmerge(n), sequence.exclusive_dmerge_max(n)});
        answer.numbers("ymerge", {sequence.exclusive_ymerge(n), sequence.exclusive_ymerge_max(n)});
    }
    for (const double dcut : {0.3, 30.0}) {
        indices(answer, "jets by dcut", sequence, sequence.exclusive_jets(dcut));
    }
    indices(answer, "jets by ycut", sequence, sequence.exclusive_jets_ycut(1e-4));
    const auto hardest = std::max_element(jets.begin(), jets.end(), [](auto& a, auto& b) {
        return std::pair(a.E(), a.cluster_hist_index()) < std::pair(b.E(), b.cluster_hist_index());
    });
    if (hardest != jets.end()) subjets(sequence, *hardest, answer);
}

RegisterJob job(const std::string& name, void (*report)(const ClusterSequence&, Answer&)) {
    return {name, [report](const Arguments& arguments) -> Job {
        const JetDefinition definition = parse_definition(arguments.at(0));
        return [report, definition](const Event& event, Answer& answer) {
            report(ClusterSequence(particles_of(event), definition), answer);
        };
    }};
}

const RegisterJob clustering_jobs[] = {
    job("jets", jets),
    job("inclusive", inclusive),
    job("history", history),
    job("exclusive", exclusive),
};

}  // namespace
}  // namespace oracle
