//! Flavour as six numbers, and how they add up.

/// A kind of quark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Quark {
    Down,
    Up,
    Strange,
    Charm,
    Bottom,
    Top,
}

impl Quark {
    /// Every kind, in the order of their PDG codes.
    pub const ALL: [Self; 6] =
        [Self::Down, Self::Up, Self::Strange, Self::Charm, Self::Bottom, Self::Top];

    /// Its letter, such as `b`.
    pub const fn name(self) -> &'static str {
        ["d", "u", "s", "c", "b", "t"][self as usize]
    }
}

/// The number of quarks less that of antiquarks, for each kind.
///
/// ```
/// use fastjet_contrib::{Flavour, Quark};
///
/// let b_plus = Flavour::from_pdg_id(521).unwrap();
/// assert_eq!((b_plus.counts(), b_plus.count(Quark::Bottom)), ([0, 1, 0, 0, -1, 0], -1));
/// ```
#[doc(alias = "FlavInfo")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flavour([i32; 6]);

impl Flavour {
    /// That of a parton or a hadron. Leptons, bosons and the code 0 have none. As in
    /// fastjet-contrib, K_L and K_S both count as d s̄.
    ///
    /// It is `None` for a code that names a quark beyond the top, or ends in 0000.
    pub fn from_pdg_id(id: i32) -> Option<Self> {
        let digits = [1000, 100, 10, 1].map(|place| id.unsigned_abs() / place % 10);
        let sign = id.signum();
        let quarks = match digits {
            [0, 0, 0, 0] if id != 0 => return None,
            [0, 0, 0, quark] => [(quark, sign), (0, 0), (0, 0)],
            [0, 0, ..] => [(0, 0); 3],
            // In a meson with a positive code, a leading s or b is the antiquark.
            [0, first @ (3 | 5), second, _] => [(first, -sign), (second, sign), (0, 0)],
            [0, first, second, _] => [(first, sign), (second, -sign), (0, 0)],
            [a, b, c, _] => [(a, sign), (b, sign), (c, sign)],
        };
        let mut counts = [0; 6];
        for (quark, count) in quarks.into_iter().filter(|&(quark, _)| quark != 0) {
            *counts.get_mut(quark as usize - 1)? += count;
        }
        Some(Self(counts))
    }

    /// The numbers for d, u, s, c, b and t.
    pub fn counts(self) -> [i32; 6] {
        self.0
    }

    /// The number for one kind.
    pub fn count(self, quark: Quark) -> i32 {
        self.0[quark as usize]
    }

    /// Whether any number is not 0.
    pub fn is_flavoured(self) -> bool {
        self != Self::default()
    }

    /// Whether both have flavour, and their net sum has none.
    pub(super) fn is_opposite_of(self, other: Self) -> bool {
        self.is_flavoured() && self.0 == other.0.map(|count| -count)
    }
}

/// Which quarks count, and how.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counting {
    pub(super) is_modulo_2: bool,
    pub(super) only: Option<Quark>,
}

impl Counting {
    /// What counts of a particle's flavour.
    pub(super) fn of(self, flavour: Flavour) -> Flavour {
        let counts = |quark| self.only.is_none_or(|only| only == quark);
        self.reduced(Quark::ALL.map(|quark| if counts(quark) { flavour.count(quark) } else { 0 }))
    }

    pub(super) fn sum(self, a: Flavour, b: Flavour) -> Flavour {
        self.reduced(std::array::from_fn(|kind| a.0[kind] + b.0[kind]))
    }

    fn reduced(self, counts: [i32; 6]) -> Flavour {
        Flavour(if self.is_modulo_2 { counts.map(|count| count & 1) } else { counts })
    }

    /// How many quarks of each kind can annihilate between two flavours.
    fn overlap(self, a: Flavour, b: Flavour) -> [i32; 6] {
        std::array::from_fn(|kind| {
            let (a, b) = (a.0[kind], b.0[kind]);
            if self.is_modulo_2 || (a < 0) != (b < 0) { a.abs().min(b.abs()) } else { 0 }
        })
    }

    pub(super) fn can_cancel(self, a: Flavour, b: Flavour) -> bool {
        self.overlap(a, b) != [0; 6]
    }

    /// What is left of both when all that can has annihilated.
    pub(super) fn cancelled(self, a: Flavour, b: Flavour) -> [Flavour; 2] {
        let overlap = self.overlap(a, b);
        [a, b].map(|Flavour(own)| {
            Flavour(std::array::from_fn(|kind| own[kind] - own[kind].signum() * overlap[kind]))
        })
    }

    /// The rule as `key=value,...`.
    pub(super) fn keys(self) -> String {
        let sum = if self.is_modulo_2 { "mod2" } else { "net" };
        format!("flavour={sum},only={}", self.only.map_or("all", Quark::name))
    }
}
