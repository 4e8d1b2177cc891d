//! Some cones build their jets' momenta themselves, as FastJet's do, whatever the scheme. Trying a
//! definition on two particles shows that for any algorithm, a user's too.

use fastjet_core::{JetDefinition, PseudoJet, Scheme};

/// The warning for a scheme that was asked for, but does not give the jets their momenta.
pub(super) fn warning_if_unused(definition: &JetDefinition) -> Option<String> {
    let scheme = definition.scheme().filter(|&scheme| scheme != Scheme::E)?;
    let pair = [(100.0, 0.5, 1.0), (50.0, 0.51, 1.01)];
    let pair = pair.map(|(pt, y, phi)| PseudoJet::from_pt_y_phi_m(pt, y, phi, 1.0));
    let sequence = definition.cluster(&pair).ok()?;
    let [jet] = sequence.inclusive_jets(0.0)[..] else { return None };

    let [a, b] = pair.map(|particle| definition.recombiner().preprocess(particle));
    let expected = definition.recombiner().recombine(&a, &b).four_mom();
    // Any two schemes differ by far more than this, and rounding by far less.
    let differs = (0..4).any(|axis| (jet.four_mom()[axis] - expected[axis]).abs() > 1e-9);
    differs.then(|| {
        let (algorithm, scheme) = (definition.algorithm().spec(), scheme.name());
        format!("{algorithm} builds its jets' momenta in its own way: scheme={scheme} only prepares the particles")
    })
}
