// The job `fortran R PALG`: a call of fastjetppgenkt, from whichever library the driver is linked to.
#include "driver.hh"

extern "C" void fastjetppgenkt_(const double* p, const int* npart, const double* r,
                                const double* palg, double* jets, int* njets);

namespace oracle {

static const RegisterJob fortran("fortran", [](const Arguments& arguments) -> Job {
    const double r = std::stod(arguments.at(0)), palg = std::stod(arguments.at(1));
    return [r, palg, jets = std::vector<double>()](const Event& event, Answer& answer) mutable {
        const int npart = event.size();
        int njets = 0;
        jets.resize(4 * npart);
        fastjetppgenkt_(event.front().data(), &npart, &r, &palg, jets.data(), &njets);
        answer.numbers("number of jets, and px of the first");
        answer.push(njets);
        answer.push(jets[0]);
    };
});

}  // namespace oracle
