// Preloaded, it makes FastJet round rapidities in another way, as a patch or another compiler might.
#include <cmath>

#include <fastjet/PseudoJet.hh>

void fastjet::PseudoJet::_set_rap_phi() const {
    const double angle = std::atan2(py(), px());
    _phi = angle < 0 ? angle + twopi : angle;
    _rap = std::atanh(pz() / E());
}
