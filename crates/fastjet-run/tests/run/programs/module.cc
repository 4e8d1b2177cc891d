// One clustering, as a library or as a program.
#include <cmath>
#include <iostream>

#include <fastjet/ClusterSequence.hh>

extern "C" int count_jets() {
    using namespace fastjet;
    std::vector<PseudoJet> particles;
    for (int i = 0; i < 40; ++i) particles.push_back(PtYPhiM(1.0 + i, std::sin(i * i), std::sqrt(i)));
    return ClusterSequence(particles, JetDefinition(kt_algorithm, 0.6)).inclusive_jets().size();
}

#ifdef WITH_MAIN
int main() { std::cout << count_jets() << '\n'; }
#endif
