//! What a code of the Particle Data Group's numbering scheme says about a particle.

pub(crate) fn is_neutrino(id: i32) -> bool {
    matches!(id.unsigned_abs(), 12 | 14 | 16 | 18)
}

/// Codes that the scheme leaves to generators count as neutral.
pub(crate) fn charge(id: i32) -> f64 {
    f64::from(id.signum() * charge_in_thirds(id.unsigned_abs())) / 3.0
}

/// Three times the charge of the particle, as opposed to the antiparticle.
fn charge_in_thirds(code: u32) -> i32 {
    let digit = |place: u32| code / 10u32.pow(place) % 10;
    if code >= 1_000_000_000 {
        // A nucleus is 10LZZZAAAI.
        return 3 * (code / 10_000 % 1000).cast_signed();
    }
    if digit(6) == 4 && digit(5) == 9 {
        // Of the hidden valley, only the partners of the ordinary fermions carry charge.
        return if code % 10_000 <= 16 { of_fundamental(code % 100) } else { 0 };
    }
    let has_squark = digit(6) == 1 && digit(3) == 0;
    match [digit(3), digit(2), digit(1)] {
        // The doubly charged Higgs bosons.
        _ if matches!(code, 9_900_041 | 9_900_042) => 6,
        // Fundamental particles, and their excited and supersymmetric partners.
        [0, 0, _] => of_fundamental(code % 100),
        // A meson, which in an R-hadron is joined by a gluino (9). Its heavier part is the
        // antiquark if that is of the down type.
        [0 | 9, heavier, lighter] if heavier % 2 == 1 && !has_squark => {
            thirds(lighter) - thirds(heavier)
        }
        [0 | 9, heavier, lighter] => thirds(heavier) - thirds(lighter),
        // A baryon or a diquark.
        quarks => quarks.into_iter().map(thirds).sum(),
    }
}

fn of_fundamental(code: u32) -> i32 {
    match code {
        1..=8 => thirds(code),
        11 | 13 | 15 | 17 => -3,
        24 | 34 | 37 => 3,
        42 => -1,
        _ => 0,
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
