//! Pictures of an event on the plane of rapidity and azimuth.

mod catchment;
mod labels;
mod outline;
mod svg;

use catchment::Grid;
use fastjet_core::{ClusterSequence, Error, Jet, JetDefinition, PseudoJet, check_parameter};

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
    definition: JetDefinition,
    /// From the hardest down.
    jets: Vec<DrawnJet>,
    /// The jet of each particle.
    owners: Vec<Option<usize>>,
}

#[derive(Clone, Debug)]
struct DrawnJet {
    momentum: PseudoJet,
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
        let selected = definition.hardest_first(select(&sequence)?);
        let mut owners = vec![None; self.particles.len()];
        for (rank, jet) in selected.iter().enumerate() {
            jet.constituents().for_each(|particle| owners[particle.index()] = Some(rank));
        }

        let grid = Grid::covering(self.rapmax);
        let areas = grid.catchments(definition, &self.particles, &owners, select)?;
        let mut outlines = outline::of_areas(&grid, &areas);
        let mut jets = Vec::new();
        for (rank, jet) in selected.into_iter().enumerate() {
            let colour = self.colour_of(jet, &jets);
            let outline = outlines.remove(&rank).unwrap_or_default();
            jets.push(DrawnJet { momentum: *jet, colour, outline });
        }
        self.panels.push(Panel { definition: definition.clone(), jets, owners });
        Ok(())
    }

    /// The colour that the jet's hardest particle has in an earlier panel, or else a new one.
    fn colour_of(&self, jet: Jet<'_>, harder: &[DrawnJet]) -> usize {
        let leading = jet.constituents().max_by(|a, b| a.pt2().total_cmp(&b.pt2()));
        let earlier = self.panels.iter().filter_map(|panel| {
            let rank = panel.owners[leading?.index()]?;
            Some(panel.jets[rank].colour)
        });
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
