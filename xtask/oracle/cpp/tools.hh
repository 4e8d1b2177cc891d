// What groomers.cc, observables.cc and pileup.cc share.
#pragma once

#include <fastjet/ClusterSequenceArea.hh>

#include "driver.hh"

namespace oracle {

using Observable = std::function<double(const fastjet::PseudoJet&)>;
Observable parse_observable(const std::string& text);

// The particles, with their positions as user indices.
Jets numbered_particles(const Event& event);

// The job that reports on each hard jet of the definition in the first word. If the second word is
// `ghosts`, the jets have explicit ones.
using JetReport = std::function<void(const fastjet::PseudoJet&, Answer&)>;
Job for_each_jet(const Arguments& words, JetReport report);

void report_constituents(const Jets& constituents, Answer& answer);
void report_jet(const fastjet::PseudoJet& jet, Answer& answer);

}  // namespace oracle
