//! Other types that hold a four-momentum.

use super::PseudoJet;

/// A type that can give four components, and so can be
/// [clustered](crate::JetDefinition::cluster_from).
///
/// Arrays and tuples of `f32` or `f64` are, in the order px, py, pz, E. So is `mint::Vector4` with
/// the feature `mint`, where `w` is the energy.
///
/// ```
/// use fastjet_core::{FourMomentum, PseudoJet};
///
/// struct Track {
///     momentum: [f64; 3],
///     mass: f64,
/// }
///
/// impl FourMomentum for Track {
///     fn components(&self) -> [f64; 4] {
///         let [px, py, pz] = self.momentum;
///         [px, py, pz, (px * px + py * py + pz * pz + self.mass * self.mass).sqrt()]
///     }
/// }
///
/// let track = Track { momentum: [3.0, 0.0, 0.0], mass: 4.0 };
/// assert_eq!(track.to_pseudojet(), PseudoJet::new(3.0, 0.0, 0.0, 5.0));
/// ```
pub trait FourMomentum {
    /// `[px, py, pz, E]`.
    fn components(&self) -> [f64; 4];

    /// What is clustered in its place. Override this to give it a user index.
    #[inline]
    fn to_pseudojet(&self) -> PseudoJet {
        self.components().into()
    }
}

impl<T: Copy + Into<f64>> FourMomentum for [T; 4] {
    #[inline]
    fn components(&self) -> [f64; 4] {
        self.map(T::into)
    }
}

impl<T: Copy + Into<f64>> FourMomentum for (T, T, T, T) {
    #[inline]
    fn components(&self) -> [f64; 4] {
        <[T; 4]>::from(*self).components()
    }
}

impl FourMomentum for PseudoJet {
    #[inline]
    fn components(&self) -> [f64; 4] {
        self.four_mom()
    }

    #[inline]
    fn to_pseudojet(&self) -> PseudoJet {
        *self
    }
}

impl FourMomentum for crate::Jet<'_> {
    fn components(&self) -> [f64; 4] {
        self.four_mom()
    }

    fn to_pseudojet(&self) -> PseudoJet {
        **self
    }
}

impl<T: FourMomentum + ?Sized> FourMomentum for &T {
    #[inline]
    fn components(&self) -> [f64; 4] {
        T::components(self)
    }

    #[inline]
    fn to_pseudojet(&self) -> PseudoJet {
        T::to_pseudojet(self)
    }
}

#[cfg(feature = "mint")]
mod with_mint {
    use super::{FourMomentum, PseudoJet};
    use mint::{IntoMint, Vector4};

    impl<T: Copy + Into<f64>> FourMomentum for Vector4<T> {
        #[inline]
        fn components(&self) -> [f64; 4] {
            [self.x, self.y, self.z, self.w].components()
        }
    }

    /// `w` is the energy.
    impl From<Vector4<f64>> for PseudoJet {
        fn from(vector: Vector4<f64>) -> Self {
            vector.to_pseudojet()
        }
    }

    /// `w` is the energy.
    impl From<PseudoJet> for Vector4<f64> {
        fn from(pseudojet: PseudoJet) -> Self {
            pseudojet.four_mom().into()
        }
    }

    impl IntoMint for PseudoJet {
        type MintType = Vector4<f64>;
    }
}

#[cfg(feature = "serde")]
mod with_serde {
    use super::PseudoJet;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
    use std::f64::consts::TAU;

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "PseudoJet")]
    struct Fields {
        px: f64,
        py: f64,
        pz: f64,
        #[serde(alias = "E")]
        e: f64,
        #[serde(default = "no_user_index")]
        user_index: i64,
        #[serde(default)]
        rap_phi: Option<[f64; 2]>,
    }

    fn no_user_index() -> i64 {
        PseudoJet::ZERO.user_index
    }

    /// The fields are `px`, `py`, `pz`, `e`, `user_index` and `rap_phi`. The last is empty unless
    /// the coordinates were [given](PseudoJet::from_pt_y_phi_m), which keeps the jets the same.
    impl Serialize for PseudoJet {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let Self { px, py, pz, e, stored_rap, stored_phi, user_index } = *self;
            let rap_phi = self.has_stored_coordinates().then_some([stored_rap, stored_phi]);
            Fields { px, py, pz, e, user_index, rap_phi }.serialize(serializer)
        }
    }

    /// Only `px`, `py`, `pz` and `e` are needed.
    impl<'de> Deserialize<'de> for PseudoJet {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Fields { px, py, pz, e, user_index, rap_phi } = Fields::deserialize(deserializer)?;
            let momentum = Self::new(px, py, pz, e).with_user_index(user_index);
            match rap_phi {
                None => Ok(momentum),
                Some([rap, phi @ 0.0..TAU]) => Ok(momentum.with_coordinates(rap, phi)),
                Some([_, phi]) => Err(de::Error::custom(format_args!(
                    "phi = {phi} is invalid: it must be from 0 to below 2 pi"
                ))),
            }
        }
    }
}
