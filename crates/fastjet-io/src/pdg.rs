//! What a code of the Particle Data Group's numbering scheme says about a particle.

pub(crate) fn is_neutrino(id: i32) -> bool {
    matches!(id.unsigned_abs(), 12 | 14 | 16 | 18)
}

/// Codes that the scheme leaves to generators count as neutral.
pub(crate) fn is_charged(id: i32) -> bool {
    let code = id.unsigned_abs();
    let digit = |place: u32| code / 10u32.pow(place) % 10;
    if code >= 1_000_000_000 {
        // A nucleus is 10LZZZAAAI.
        return !(code / 10_000).is_multiple_of(1000);
    }
    if digit(6) == 4 && digit(5) == 9 {
        // Of the hidden valley, only the partners of the ordinary fermions carry charge.
        return matches!(code % 10_000, 1..=6 | 11 | 13 | 15);
    }
    match [digit(3), digit(2), digit(1)] {
        // Fundamental particles, and their excited and supersymmetric partners.
        [0, 0, _] => matches!(code % 100, 1..=8 | 11 | 13 | 15 | 17 | 24 | 34 | 37 | 42),
        // A meson, which in an R-hadron is joined by a gluino (9).
        [0 | 9, quark, antiquark] => thirds(quark) != thirds(antiquark),
        // A baryon or a diquark.
        quarks => quarks.into_iter().map(thirds).sum::<i32>() != 0,
    }
}

/// Three times the charge of the quark that a digit stands for.
fn thirds(digit: u32) -> i32 {
    match digit {
        1 | 3 | 5 | 7 => -1,
        2 | 4 | 6 | 8 => 2,
        _ => 0,
    }
}
