use super::PseudoJet;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Index, Mul, MulAssign, Sub, SubAssign};

impl Add for PseudoJet {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.px + other.px, self.py + other.py, self.pz + other.pz, self.e + other.e)
    }
}

impl Sub for PseudoJet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.px - other.px, self.py - other.py, self.pz - other.pz, self.e - other.e)
    }
}

/// Scaling keeps the user index, the rapidity and the azimuth. As in FastJet it does so for any
/// factor, so a jet scaled to nothing still knows where it was.
impl Mul<f64> for PseudoJet {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        let scaled = Self::from(self.four_mom().map(|component| component * factor));
        self.with_momentum(scaled.with_coordinates(self.rap(), self.phi()))
    }
}

impl Mul<PseudoJet> for f64 {
    type Output = PseudoJet;

    fn mul(self, pseudojet: PseudoJet) -> PseudoJet {
        pseudojet * self
    }
}

impl Div<f64> for PseudoJet {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "this is how FastJet rounds")]
    fn div(self, divisor: f64) -> Self {
        self * divisor.recip()
    }
}

/// Unlike `+`, this keeps the user index.
impl AddAssign for PseudoJet {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = self.with_momentum(*self + other);
    }
}

/// Unlike `-`, this keeps the user index.
impl SubAssign for PseudoJet {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = self.with_momentum(*self - other);
    }
}

impl MulAssign<f64> for PseudoJet {
    fn mul_assign(&mut self, factor: f64) {
        *self = *self * factor;
    }
}

impl DivAssign<f64> for PseudoJet {
    fn div_assign(&mut self, divisor: f64) {
        *self = *self / divisor;
    }
}

/// Sums pseudojets, references to them, or jets.
impl<T: AsRef<PseudoJet>> Sum<T> for PseudoJet {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + *term.as_ref())
    }
}

/// The components in the order px, py, pz, E.
///
/// # Panics
///
/// If the index is above 3, as an array does.
impl Index<usize> for PseudoJet {
    type Output = f64;

    fn index(&self, component: usize) -> &f64 {
        [&self.px, &self.py, &self.pz, &self.e][component]
    }
}
