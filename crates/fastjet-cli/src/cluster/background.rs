//! The flags for jet areas and the background.

use crate::failure::Failure;
use fastjet::io::Layout;
use fastjet::{AnalysisSteps, Subtraction};

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Areas and background")]
pub(super) struct Args {
    /// Measure areas, as NAME[,key=value]...: active, explicit, passive, one-ghost, voronoi
    #[arg(long, value_name = "SPEC")]
    area: Option<String>,

    /// Measure the background density, as NAME[,key=value]...: kt, grid, same
    #[arg(long, value_name = "SPEC")]
    rho: Option<String>,

    /// Subtract rho times the area four-vector; the cuts apply to the subtracted jets
    #[arg(long, requires_all = ["area", "rho"])]
    subtract: bool,

    /// Subtract the background's mass density rho_m too, and keep jet masses from going negative
    #[arg(long, requires = "subtract")]
    subtract_mass: bool,
}

impl Args {
    pub(super) fn add_to(&self, steps: &mut AnalysisSteps) -> Result<(), Failure> {
        steps.area = self.area.as_deref().map(fastjet::parse_area).transpose()?;
        steps.rho = self.rho.as_deref().map(fastjet::parse_rho).transpose()?;
        let kind = if self.subtract_mass { Subtraction::RhoAndMass } else { Subtraction::Rho };
        steps.subtraction = self.subtract.then_some(kind);
        Ok(())
    }

    /// Records the settings.
    pub(super) fn describe(&self, layout: &mut Layout) {
        if let Some(area) = &self.area {
            layout.notes.push(("area".into(), area.clone()));
        }
        if let Some(rho) = &self.rho {
            layout.notes.push(("rho".into(), rho.clone()));
        }
        if self.subtract {
            let densities = if self.subtract_mass { "rho and rho_m" } else { "rho" };
            layout.notes.push(("subtracted".into(), densities.into()));
        }
    }
}
