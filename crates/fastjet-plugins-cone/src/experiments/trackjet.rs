use super::shared::{Axis, ConeFinder, SpecText, check, getters};
use fastjet_core::{
    Error, ExclusiveJets, JetAlgorithm, PseudoJet, Recombiner, Recorder, Scheme, SixDigits,
};

const MAX_PARTICLES: usize = 500_000;

/// The algorithm that underlying-event studies at the Tevatron used for jets of charged tracks.
///
/// The hardest particle left starts a jet, which keeps absorbing the hardest one within R of its
/// moving axis. Every particle ends up in a jet. It is collinear unsafe: splitting one of three
/// hard particles can change the jets. Its own two schemes replace the definition's recombiner.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet, Scheme};
/// use fastjet_plugins_cone::TrackJet;
///
/// let tracks = [PseudoJet::new(12.0, 0.0, 0.0, 12.0), PseudoJet::new(12.0, 0.0, 5.0, 13.0)];
/// let algorithm = TrackJet::new(0.7)?.with_jet_scheme(Scheme::E);
/// let sequence = JetDefinition::new(algorithm).cluster(&tracks)?;
/// assert_eq!(sequence.inclusive_jets(0.0)[0].e(), 25.0);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "TrackJetPlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TrackJet {
    radius: f64,
    jet_scheme: Scheme,
    track_scheme: Scheme,
}

impl TrackJet {
    /// Jets that reach this far in rapidity and azimuth.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Ok(Self {
            radius: check::radius(radius)?,
            jet_scheme: Scheme::Pt,
            track_scheme: Scheme::Pt,
        })
    }

    /// Sets the scheme that gives the momentum of a jet. The default is [`Scheme::Pt`].
    #[must_use]
    pub fn with_jet_scheme(self, jet_scheme: Scheme) -> Self {
        Self { jet_scheme, ..self }
    }

    /// Sets the scheme that moves the axis while a jet grows. The default is [`Scheme::Pt`].
    #[must_use]
    pub fn with_track_scheme(self, track_scheme: Scheme) -> Self {
        Self { track_scheme, ..self }
    }
}

getters!(TrackJet {
    jet_scheme: Scheme = with_jet_scheme,
    track_scheme: Scheme = with_track_scheme,
});

impl JetAlgorithm for TrackJet {
    fn description(&self) -> String {
        format!("TrackJet algorithm with R = {}", SixDigits(self.radius))
    }

    fn spec(&self) -> String {
        SpecText::new("trackjet", self.radius)
            .option("jet_scheme", self.jet_scheme.name(), "pt")
            .option("track_scheme", self.track_scheme.name(), "pt")
            .finish()
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let Self { radius, jet_scheme, track_scheme } = *self;
        let input = recorder.particles();
        check::event_size(input, MAX_PARTICLES, "TrackJet")?;
        let order = by_falling_pt(input);
        let tracks: Vec<_> = order.iter().map(|&i| track_scheme.preprocess(input[i])).collect();
        let positions: Vec<_> = tracks.iter().map(position).collect();
        let mut finder = ConeFinder::new(positions.iter().copied());

        for seed in 0..tracks.len() {
            if !finder.is_remaining(seed) {
                continue;
            }
            finder.remove(seed);
            let (mut jet, mut track, mut axis) = (order[seed], tracks[seed], positions[seed]);
            let mut momentum = jet_scheme.preprocess(recorder.particles()[jet]);
            while let Some(next) = finder
                .first_in_cone(axis, radius, |i| positions[i].distance2(axis) <= radius * radius)
            {
                finder.remove(next);
                track = track_scheme.recombine(&track, &tracks[next]);
                momentum = if jet_scheme == track_scheme {
                    track
                } else {
                    let particle = jet_scheme.preprocess(recorder.particles()[order[next]]);
                    jet_scheme.recombine(&momentum, &particle)
                };
                let distance = positions[next].distance2(axis);
                jet = recorder.merge_into(jet, order[next], distance, momentum)?;
                axis = position(&track);
            }
            recorder.merge_with_beam(jet, radius * radius)?;
        }
        Ok(())
    }
}

fn position(track: &PseudoJet) -> Axis {
    Axis { u: track.rap(), phi: track.phi() }
}

/// The indices of the particles, the earlier first on a tie.
fn by_falling_pt(particles: &[PseudoJet]) -> Vec<usize> {
    // The bits of a number that is not negative rise with it, and integers sort fastest.
    let key =
        |(index, p): (usize, &PseudoJet)| u128::from(!p.pt2().to_bits()) << 64 | index as u128;
    let mut keys: Vec<_> = particles.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| key as u64 as usize).collect()
}
