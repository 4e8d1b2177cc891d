#include <iostream>
#include <vector>

#include <fastjet/ClusterSequence.hh>
#include <fastjet_rs.hh>

int main() {
    using namespace fastjet;
    const std::vector<PseudoJet> particles{{99, 0.1, 0, 100}, {4, -0.1, 0, 5}, {-99, 0, 0, 99}};

    // It was: JetDefinition definition(antikt_algorithm, 0.4);
    JetDefinition definition = fastjet_rs::jet_definition(JetDefinition(antikt_algorithm, 0.4));

    ClusterSequence sequence(particles, definition);
    for (const PseudoJet& jet : sorted_by_pt(sequence.inclusive_jets(20.0))) {
        std::cout << "pt " << jet.pt() << ", " << jet.constituents().size() << " particles\n";
    }
}
