// A library with FastJet's symbols and version, but a member more in one class; and a program for it.
#include <cstdio>
#include <vector>

namespace fastjet {

struct PseudoJet {
    virtual ~PseudoJet() {}
    double members[10] = {0, 0, 3, 4, 0, 5, -100, 0, 25, 0};
#ifdef GROWN_PSEUDOJET
    double charge = 1;
#endif
};

struct JetDefinition {
    struct DefaultRecombiner {
        void preprocess(PseudoJet&) const;
        void recombine(const PseudoJet&, const PseudoJet&, PseudoJet&) const;
    };
    long algorithm = 0;
    double radius = 1, extra_parameter = 0;
    long strategy = 1, others[6] = {};
#ifdef GROWN_DEFINITION
    long flavour_scheme = 0;
#endif
};

struct ClusterSequence {
    virtual ~ClusterSequence();
    void _initialise_and_run_no_decant();
    void _fill_initial_history();
    void _update_structure_use_count();
    int _best_strategy() const;

    JetDefinition definition;
    std::vector<PseudoJet> jets;
    std::vector<double> history;
    long flags = 0;
    double radii[3] = {1, 1, 1}, total_energy = 0;
    int strategy = 1, algorithm = 0;
    long others[8] = {};
};

#ifdef LIBRARY
const char* fastjet_version = "3.4.0";
ClusterSequence::~ClusterSequence() {}
void ClusterSequence::_initialise_and_run_no_decant() { std::printf("%zu particles\n", jets.size()); }
void ClusterSequence::_fill_initial_history() { std::puts("called by mistake"); }
void ClusterSequence::_update_structure_use_count() {}
int ClusterSequence::_best_strategy() const { return -1; }
void JetDefinition::DefaultRecombiner::preprocess(PseudoJet&) const {}
void JetDefinition::DefaultRecombiner::recombine(const PseudoJet&, const PseudoJet&, PseudoJet&) const {}
#endif

}  // namespace fastjet

#ifndef LIBRARY
int main() {
    // Eleven of the larger pseudojets take as much memory as twelve of FastJet's.
    for (int count : {10, 11, 44}) {
        fastjet::ClusterSequence sequence;
        sequence.jets.resize(count);
        sequence._initialise_and_run_no_decant();
    }
}
#endif
