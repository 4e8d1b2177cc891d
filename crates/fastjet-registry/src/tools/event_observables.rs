use super::{NAME, named};
use crate::registry::{Kind, serve_from_str};
use crate::{Entry, Key, ParseError, Values};
use fastjet_tools::{EventObservable, EventShape};

serve_from_str!(EventObservable);

impl Kind for EventObservable {
    const WHAT: &'static str = "event observable";
    const SHARED_KEYS: &'static [Key] = &[NAME];

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        let families = [
            OBSERVABLES,
            #[cfg(feature = "contrib")]
            crate::contrib::EVENT_OBSERVABLES,
        ];
        families.into_iter().flatten().copied()
    }

    fn finish(self, values: &Values<'_>) -> Result<Self, ParseError> {
        let keeps_name = self.0.fields().is_some();
        named(self.0, keeps_name, values).map(Self)
    }
}

const DURHAM: &str = "the Durham distance of that step, over the squared energy";
const KT: &str = "the square root of the kt distance of that step, in GeV";
const R: &[Key] = &[Key::with_default("R", "0.4")];

const OBSERVABLES: &[Entry<EventObservable>] = &[
    Entry::new("thrust", "the thrust", &[], |_| Ok(EventShape::Thrust.into())),
    Entry::new("thrust_major", "the thrust across the thrust axis", &[], |_| {
        Ok(EventShape::ThrustMajor.into())
    }),
    Entry::new("thrust_minor", "the same across both axes", &[], |_| {
        Ok(EventShape::ThrustMinor.into())
    }),
    Entry::new("sphericity", "the sphericity", &[], |_| Ok(EventShape::Sphericity.into())),
    Entry::new("c_parameter", "the C parameter", &[], |_| Ok(EventShape::CParameter.into())),
    Entry::new("y23", DURHAM, &[], |_| Ok(EventObservable::durham_scale(2))),
    Entry::new("y34", DURHAM, &[], |_| Ok(EventObservable::durham_scale(3))),
    Entry::new("y45", DURHAM, &[], |_| Ok(EventObservable::durham_scale(4))),
    Entry::new("y56", DURHAM, &[], |_| Ok(EventObservable::durham_scale(5))),
    Entry::new("d01", KT, R, |values| kt_scale(values, 0)).with_aliases(&["sqrt_d01"]),
    Entry::new("d12", KT, R, |values| kt_scale(values, 1)).with_aliases(&["sqrt_d12"]),
    Entry::new("d23", KT, R, |values| kt_scale(values, 2)).with_aliases(&["sqrt_d23"]),
    Entry::new("d34", KT, R, |values| kt_scale(values, 3)).with_aliases(&["sqrt_d34"]),
];

fn kt_scale(values: &Values<'_>, njets: usize) -> Result<EventObservable, ParseError> {
    Ok(EventObservable::kt_scale(values.number("R")?, njets)?)
}
