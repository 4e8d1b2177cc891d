use super::PseudoJet;

/// Sorts jets or pseudojets by falling transverse momentum. Like the other sorts, it is stable.
pub fn sorted_by_pt<T: AsRef<PseudoJet>>(jets: impl IntoIterator<Item = T>) -> Vec<T> {
    sorted_by(jets, |jet| -jet.pt2())
}

/// Sorts jets or pseudojets by falling energy.
pub fn sorted_by_e<T: AsRef<PseudoJet>>(jets: impl IntoIterator<Item = T>) -> Vec<T> {
    sorted_by(jets, |jet| -jet.e())
}

/// Sorts jets or pseudojets by rising rapidity.
pub fn sorted_by_rapidity<T: AsRef<PseudoJet>>(jets: impl IntoIterator<Item = T>) -> Vec<T> {
    sorted_by(jets, PseudoJet::rap)
}

/// Sorts jets or pseudojets by rising pz.
pub fn sorted_by_pz<T: AsRef<PseudoJet>>(jets: impl IntoIterator<Item = T>) -> Vec<T> {
    sorted_by(jets, PseudoJet::pz)
}

fn sorted_by<T: AsRef<PseudoJet>>(
    jets: impl IntoIterator<Item = T>,
    key: impl Fn(&PseudoJet) -> f64,
) -> Vec<T> {
    let mut jets = Vec::from_iter(jets);
    // Adding zero makes −0 and +0 the same key.
    jets.sort_by(|a, b| (key(a.as_ref()) + 0.0).total_cmp(&(key(b.as_ref()) + 0.0)));
    jets
}
