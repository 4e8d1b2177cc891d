// The jobs `native DEFINITION` and `adapter DEFINITION`: the jets above 5 GeV, from a ClusterSequence.
#include <fastjet_rs.hh>

#include "driver.hh"

using namespace fastjet;

namespace oracle {

static RegisterJob job(const std::string& name, JetDefinition (*define)(const std::string&)) {
    return {name, [define](const Arguments& arguments) -> Job {
        return [definition = define(arguments.at(0))](const Event& event, Answer& answer) {
            const ClusterSequence sequence(particles_of(event), definition);
            answer.momenta("jets", sorted_by_pt(sequence.inclusive_jets(5.0)));
        };
    }};
}

static const RegisterJob jobs[] = {
    job("native", parse_definition),
    job("adapter", fastjet_rs::jet_definition),
};

}  // namespace oracle
