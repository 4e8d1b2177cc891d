// What `fastjet cluster FILE --ptmin 5 --format jsonl` does, with HepMC3's reader and FastJet.

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/ReaderAscii.h>

#include <algorithm>
#include <cstdio>
#include <fastjet/ClusterSequence.hh>
#include <vector>

namespace {

void print(const fastjet::PseudoJet& jet) {
    std::printf(R"({"px":%.17g,"py":%.17g,"pz":%.17g,"E":%.17g,)", jet.px(), jet.py(), jet.pz(), jet.E());
    std::printf(R"("pt":%.17g,"rap":%.17g,"phi":%.17g,"m":%.17g,)", jet.pt(), jet.rap(), jet.phi(), jet.m());
    std::vector<int> positions;
    for (const auto& particle : jet.constituents()) positions.push_back(particle.user_index());
    std::sort(positions.begin(), positions.end());
    std::printf(R"("constituents":[)");
    for (std::size_t i = 0; i < positions.size(); ++i) std::printf(i ? ",%d" : "%d", positions[i]);
    std::printf("]}");
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
    const fastjet::JetDefinition definition(fastjet::antikt_algorithm, 0.4);
    HepMC3::ReaderAscii reader(argv[1]);
    HepMC3::GenEvent event;
    std::vector<fastjet::PseudoJet> particles;
    for (int index = 0; reader.read_event(event) && !reader.failed(); ++index) {
        particles.clear();
        for (const auto& particle : event.particles()) {
            if (particle->status() != 1) continue;
            const auto& p = particle->momentum();
            particles.emplace_back(p.px(), p.py(), p.pz(), p.e());
            particles.back().set_user_index(particles.size() - 1);
        }
        const fastjet::ClusterSequence sequence(particles, definition);
        const auto jets = fastjet::sorted_by_pt(sequence.inclusive_jets(5));
        std::printf(R"({"event":%d,"event_number":%d,"jets":[)", index, event.event_number());
        for (std::size_t i = 0; i < jets.size(); ++i) {
            if (i) std::putchar(',');
            print(jets[i]);
        }
        std::puts("]}");
    }
}
