//! The flags for jet areas and the background, and the columns that they add.

use crate::failure::Failure;
use fastjet::io::{JetRecord, Layout};
use fastjet::{AreaPipeline, AreaType, JetDefinition, MeasuredEvent, MeasuredJet, Subtraction};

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
    /// The steps that the flags ask for, if they ask for any.
    pub(super) fn pipeline(
        &self,
        jets: &JetDefinition,
        grooms: bool,
    ) -> Result<Option<AreaPipeline>, Failure> {
        let area = self.area.as_deref().map(fastjet::parse_area).transpose()?;
        let rho = self.rho.as_deref().map(fastjet::parse_rho).transpose()?;
        if area.is_none() && rho.is_none() {
            return Ok(None);
        }
        let survives = |kind| matches!(kind, AreaType::ExplicitGhosts | AreaType::Voronoi);
        if grooms && area.as_ref().is_some_and(|area| !survives(area.area_type())) {
            return Err(Failure::usage(
                "a groomed jet has an area only with --area explicit, which is the active area \
                 with its ghosts kept, or with --area voronoi",
            ));
        }
        let kind = if self.subtract_mass { Subtraction::RhoAndMass } else { Subtraction::Rho };
        let pipeline = AreaPipeline::new(jets.clone(), area, rho, self.subtract.then_some(kind));
        pipeline.map(Some).map_err(Failure::usage)
    }

    /// Names the values of [`event_values`] and [`jet_record`], and records the settings.
    pub(super) fn describe(&self, layout: &mut Layout) {
        if let Some(area) = &self.area {
            layout.jet_columns.push("area".into());
            layout.notes.push(("area".into(), area.clone()));
        }
        if let Some(rho) = &self.rho {
            layout.event_columns.extend(["rho".into(), "sigma".into()]);
            layout.notes.push(("rho".into(), rho.clone()));
        }
        if self.subtract {
            let densities = if self.subtract_mass { "rho and rho_m" } else { "rho" };
            layout.notes.push(("subtracted".into(), densities.into()));
        }
    }
}

pub(super) fn event_values(event: &MeasuredEvent) -> impl Iterator<Item = f64> {
    event.background().into_iter().flat_map(|background| [background.rho, background.sigma])
}

pub(super) fn jet_record(jet: MeasuredJet<'_>) -> JetRecord {
    let mut record = JetRecord::new(jet.momentum, jet.constituent_indices());
    record.values.extend(jet.with_area.map(|jet| jet.area()));
    record
}
