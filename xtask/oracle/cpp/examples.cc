// The examples of the crate `fastjet`, written for FastJet: examples NAME [FILE OF TEXT EVENTS]...
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"  // Section 6.4 of the manual uses them.

#include <cstdio>
#include <fstream>
#include <functional>
#include <map>
#include <set>
#include <sstream>

#include <fastjet/ClusterSequenceArea.hh>
#include <fastjet/contrib/EnergyCorrelator.hh>
#include <fastjet/contrib/Nsubjettiness.hh>
#include <fastjet/contrib/SoftDrop.hh>

using namespace fastjet;
using std::printf;

namespace {

using Jets = std::vector<PseudoJet>;
using Events = std::vector<Jets>;
using Files = std::vector<Events>;

Events read(const char* path) {
    Events events(1);
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        double px, py, pz, e;
        if (line.rfind("#END", 0) == 0) {
            events.emplace_back();
        } else if (std::istringstream(line) >> px >> py >> pz >> e) {
            events.back().emplace_back(px, py, pz, e);
        }
    }
    return events;
}

void quick_start(const Files&) {
    const Jets particles{{99.0, 0.1, 0.0, 100.0}, {4.0, -0.1, 0.0, 5.0}, {-99.0, 0.0, 9.0, 100.0}};
    const ClusterSequence sequence(particles, JetDefinition(antikt_algorithm, 0.7));
    for (const PseudoJet& jet : sorted_by_pt(sequence.inclusive_jets())) {
        printf("pt = %.1f GeV, y = %.3f, phi = %.3f\n", jet.pt(), jet.rap(), jet.phi());
    }
}

void exclusive_jets(const Files& files) {
    const ClusterSequence sequence(files[0][0], JetDefinition(kt_algorithm, 1.0));
    int i = 0;
    for (const PseudoJet& jet : sorted_by_pt(sequence.exclusive_jets(25.0))) {
        printf("%5d %15.8f %15.8f %15.8f %8zu\n", i++, jet.rap(), jet.phi(), jet.pt(),
               jet.constituents().size());
    }
}

void substructure(const Files& files) {
    const JetDefinition definition(cambridge_algorithm, 1.0);
    const ClusterSequence sequence(files[0][0], definition);
    PseudoJet jet = sorted_by_pt(sequence.inclusive_jets(20.0)).at(0);
    printf("%s\n", definition.description().c_str());
    for (const PseudoJet& subjet : sorted_by_pt(jet.exclusive_subjets(3))) {
        std::set<int> indices;
        for (const PseudoJet& it : subjet.constituents()) indices.insert(it.cluster_hist_index());
        std::string list;
        for (int index : indices) list += (list.empty() ? "" : ", ") + std::to_string(index);
        printf("subjet of %.3f GeV: particles [%s]\n", subjet.pt(), list.c_str());
    }
    for (PseudoJet harder, softer; jet.has_parents(harder, softer); jet = harder) {
        printf("%.3f GeV splits off at an angle of %.4f\n", softer.pt(), harder.delta_R(softer));
    }
}

void electron_positron(const Files& files) {
    const ClusterSequence sequence(files[0][0], JetDefinition(ee_kt_algorithm));
    for (const PseudoJet& jet : sorted_by_E(sequence.exclusive_jets(3))) {
        printf("E = %.4f GeV, theta = %.4f\n", jet.E(), jet.theta());
    }
    for (int n = 2; n < 5; n++) printf("y%d%d = %.8f\n", n, n + 1, sequence.exclusive_ymerge(n));
    printf("%d jets at ycut = 0.001\n", sequence.n_exclusive_jets_ycut(0.001));
}

struct CountHardParticles : JetDefinition::Recombiner {
    std::string description() const override {
        return "E scheme recombination that counts particles above 5 GeV";
    }
    void preprocess(PseudoJet& particle) const override { particle.set_user_index(particle.pt() > 5); }
    void recombine(const PseudoJet& a, const PseudoJet& b, PseudoJet& sum) const override {
        sum = a + b;
        sum.set_user_index(a.user_index() + b.user_index());
    }
};

void own_recombiner(const Files& files) {
    const CountHardParticles recombiner;
    const JetDefinition definition(antikt_algorithm, 0.4, &recombiner);
    const ClusterSequence sequence(files[0][0], definition);
    printf("%s\n", definition.description().c_str());
    for (const PseudoJet& jet : sorted_by_pt(sequence.inclusive_jets(10.0))) {
        printf("%.3f GeV, %d hard particles\n", jet.pt(), jet.user_index());
    }
}

void many_events(const Files& files) {
    std::vector<size_t> counts;
    for (const Jets& event : {files[0][0], Jets(), files[1][0]}) {
        const ClusterSequence sequence(event, JetDefinition(antikt_algorithm, 0.4));
        counts.push_back(sequence.inclusive_jets(5.0).size());
        printf("%zu jets\n", counts.back());
    }
    printf("in parallel: [%zu, %zu, %zu]\n", counts[0], counts[1], counts[2]);
}

void areas_and_subtraction(const Files& files) {
    const ClusterSequenceArea sequence(files[0][0], JetDefinition(kt_algorithm, 0.7),
                                       AreaDefinition(active_area, GhostedAreaSpec()));
    const Selector range = SelectorAbsRapMax(4.0);
    const double rho = sequence.median_pt_per_unit_area(range);
    const double rho_4vector = sequence.median_pt_per_unit_area_4vector(range);
    printf("Median rho (pt per unit area) = %g GeV\n", rho);
    printf(" i     rap     phi      pt    area  pt_sub  pt_sub_4vect\n");
    int i = 0;
    for (const PseudoJet& jet : sequence.inclusive_jets(5.0)) {
        printf("%2d %7.3f %7.3f %7.3f %7.3f %7.3f %7.3f\n", i++, jet.rap(), jet.phi(), jet.pt(),
               jet.area(), jet.pt() - rho * jet.area(), sequence.subtracted_jet(jet, rho_4vector).pt());
    }
}

// How many of the cuts the leading jet passes, one after another.
int cuts_passed(const Jets& event) {
    const ClusterSequence sequence(event, JetDefinition(antikt_algorithm, 0.8));
    const Jets jets = sorted_by_pt(sequence.inclusive_jets(300.0));
    if (jets.empty()) return 0;
    const PseudoJet groomed = contrib::SoftDrop(0.0, 0.1)(jets[0]);
    const contrib::NsubjettinessRatio tau21(2, 1, contrib::OnePass_KT_Axes(),
                                            contrib::NormalizedMeasure(1.0, 0.8));
    if (groomed.m() < 65.0 || groomed.m() >= 95.0) return 1;
    if (tau21(jets[0]) >= 0.4) return 2;
    return contrib::EnergyCorrelatorD2(1.0)(groomed) < 1.2 ? 4 : 3;
}

void w_tagging(const Files& files) {
    int counts[2][4] = {};
    for (int sample : {0, 1}) {
        for (const Jets& event : files[sample]) {
            for (int cut = cuts_passed(event); cut-- > 0;) counts[sample][cut]++;
        }
    }
    printf("%-32s %6s %8s\n", "leading jets with", "W", "QCD");
    int step = 0;
    for (const char* cut : {"pt > 300 GeV", "and 65 < groomed mass < 95 GeV", "and tau21 < 0.4",
                            "and groomed D2 < 1.2"}) {
        printf("%-32s %6d %8d\n", cut, counts[0][step], counts[1][step]);
        step++;
    }
}

}  // namespace

int main(int count, char** arguments) {
    const std::map<std::string, std::function<void(const Files&)>> examples{
        {"01_quick_start", quick_start},
        {"02_exclusive_jets", exclusive_jets},
        {"03_substructure", substructure},
        {"04_electron_positron", electron_positron},
        {"05_own_recombiner", own_recombiner},
        {"06_many_events", many_events},
        {"08_areas_and_subtraction", areas_and_subtraction},
        {"09_w_tagging", w_tagging},
    };
    Files files;
    for (int i = 2; i < count; i++) files.push_back(read(arguments[i]));
    ClusterSequence::set_fastjet_banner_stream(nullptr);
    examples.at(arguments[1])(files);
}
