//! Pictures of an event on the plane of rapidity and azimuth.

mod catchment;
mod labels;
mod outline;
mod plot;
mod style;
mod svg;

use catchment::Grid;
use fastjet_core::{ClusterSequence, Error, Jet, JetDefinition, PseudoJet, check_parameter};
use fastjet_event::{Scene, SceneJet};

/// One event, with a panel for each jet definition.
///
/// Particles are sized by pt and coloured by jet, each jet's catchment area is shaded, and the
/// hardest jets are labelled. A jet has the same colour in every panel.
///
/// ```
/// # use fastjet_core::{JetDefinition, PseudoJet};
/// # use fastjet_strategies::AntiKt;
/// let particles = [PseudoJet::from_pt_y_phi_m(80.0, 0.5, 2.0, 0.0)];
/// let mut picture = fastjet_io::Picture::new(&particles, 2.0)?.with_title("One particle");
/// let definition = JetDefinition::new(AntiKt::new(0.4)?);
/// picture.add_panel(&definition, |sequence| Ok(sequence.inclusive_jets(20.0)))?;
/// assert!(picture.to_svg().contains("80 GeV"));
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    particles: Vec<PseudoJet>,
    rapmax: f64,
    title: Option<String>,
    panels: Vec<Panel>,
}

#[derive(Clone, Debug)]
struct Panel {
    definition: Option<JetDefinition>,
    caption: String,
    /// From the hardest down.
    jets: Vec<DrawnJet>,
    /// One for each particle.
    dots: Vec<Dot>,
}

#[derive(Clone, Copy, Debug)]
struct Dot {
    momentum: PseudoJet,
    /// The rank of its jet.
    owner: Option<usize>,
    /// Whether pile-up removal or grooming took it out.
    is_removed: bool,
}

#[derive(Clone, Debug)]
struct DrawnJet {
    /// Its momentum as it was clustered, and after any subtraction and grooming.
    before: PseudoJet,
    after: PseudoJet,
    colour: usize,
    /// The closed curves round its area, as rapidity and azimuth.
    outline: Vec<Vec<[f64; 2]>>,
}

impl Picture {
    /// A picture of the particles with |rapidity| up to `rapmax`. All of them are clustered.
    pub fn new(particles: &[PseudoJet], rapmax: f64) -> Result<Self, Error> {
        let is_valid = (1.0..=12.0).contains(&rapmax);
        let rapmax = check_parameter("the range of rapidity", rapmax, is_valid, "from 1 to 12")?;
        Ok(Self { particles: particles.into(), rapmax, title: None, panels: Vec::new() })
    }

    /// The same picture, with this text above it.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Clusters the event, and adds a panel with the jets that `select` picks.
    pub fn add_panel(
        &mut self,
        definition: &JetDefinition,
        select: impl Fn(&ClusterSequence) -> Result<Vec<Jet<'_>>, Error>,
    ) -> Result<(), Error> {
        let sequence = definition.cluster(&self.particles)?;
        let whole = |jet: Jet<'_>| {
            let (constituents, kept) = (jet.constituent_indices(), jet.constituent_indices());
            SceneJet { before: *jet, after: *jet, constituents, kept }
        };
        let jets = definition.hardest_first(select(&sequence)?.into_iter().map(whole));
        let particles = self.particles.iter().copied().map(Some).collect();
        self.add(Scene {
            caption: String::new(),
            definition: Some(definition.clone()),
            select: Box::new(select),
            particles,
            jets,
        })
    }

    /// Adds a panel with what an analysis made of these very particles.
    #[doc(hidden)]
    pub fn add(&mut self, scene: Scene<'_>) -> Result<(), Error> {
        let dot = |(&whole, left): (_, &Option<_>)| Dot {
            momentum: left.unwrap_or(whole),
            owner: None,
            is_removed: left.is_none(),
        };
        let mut dots = Vec::from_iter(self.particles.iter().zip(&scene.particles).map(dot));
        for (rank, jet) in scene.jets.iter().enumerate() {
            for &index in &jet.constituents {
                (dots[index].owner, dots[index].is_removed) =
                    (Some(rank), jet.kept.binary_search(&index).is_err());
            }
        }

        let grid = Grid::covering(self.rapmax);
        let clustered =
            scene.particles.iter().zip(&dots).filter_map(|(&left, dot)| Some((left?, dot.owner)));
        let (particles, owners): (Vec<_>, Vec<_>) = clustered.unzip();
        let areas = scene
            .definition
            .as_ref()
            .map(|it| grid.catchments(it, &particles, &owners, scene.select))
            .transpose()?;
        let mut outlines = areas.map(|areas| outline::of_areas(&grid, &areas)).unwrap_or_default();
        let mut jets = Vec::new();
        for (rank, jet) in scene.jets.iter().enumerate() {
            let colour = self.colour_of(jet, &jets);
            let outline = outlines.remove(&rank).unwrap_or_default();
            jets.push(DrawnJet { before: jet.before, after: jet.after, colour, outline });
        }
        self.panels.push(Panel {
            definition: scene.definition,
            caption: scene.caption,
            jets,
            dots,
        });
        Ok(())
    }

    /// The colour that the jet's hardest particle has in an earlier panel, or else a new one.
    fn colour_of(&self, jet: &SceneJet, harder: &[DrawnJet]) -> usize {
        let pt2 = |index: usize| self.particles[index].pt2();
        let leading = jet.constituents.iter().copied().max_by(|&a, &b| pt2(a).total_cmp(&pt2(b)));
        let earlier = self
            .panels
            .iter()
            .filter_map(|panel| Some(panel.jets[panel.dots[leading?].owner?].colour));
        let mut free = earlier.filter(|&colour| harder.iter().all(|jet| jet.colour != colour));
        free.next().unwrap_or_else(|| {
            let all = self.panels.iter().flat_map(|panel| &panel.jets).chain(harder);
            all.map(|jet| jet.colour + 1).max().unwrap_or(0)
        })
    }

    /// The picture as an SVG document.
    pub fn to_svg(&self) -> String {
        svg::Document(self).to_string()
    }
}
