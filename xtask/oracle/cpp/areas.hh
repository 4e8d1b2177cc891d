// What areas.cc shares with jobs.cc.
#pragma once

#include <fastjet/ClusterSequenceArea.hh>

#include "driver.hh"

namespace oracle {

// Also puts the generator back to where a fresh program has it.
fastjet::AreaDefinition parse_area(const std::string& text);

void jets_with_areas(const Jets& jets, Answer& answer);

// The job `DEFINITION AREA RHO`, for the jets that are above `ptmin` before and after subtraction.
Job subtract(const Arguments& arguments, double ptmin);

}  // namespace oracle
