use super::status::{Status, c_string, status_of};
use crate::boundary::{give, read_text, required};
use crate::failure::{Failure, Result};
use fastjet::{
    AreaDefinition, AreaPipeline, ExclusiveJets, Geometry, JetDefinition, ParseError,
    RhoDefinition, check_parameter, parse_area, parse_definition, parse_rho,
};
use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

/// A jet definition, and optionally how to measure areas and the background.
#[derive(Debug)]
pub struct Definition {
    pub(super) jets: JetDefinition,
    area: Option<AreaDefinition>,
    rho: Option<RhoDefinition>,
    /// The three together, once there is an area or rho.
    pub(super) pipeline: Option<AreaPipeline>,
    text: CString,
    description: CString,
}

impl Definition {
    /// Gives the caller a definition of `jets`, or null if that fails.
    fn create(
        output: Option<&mut MaybeUninit<Option<Box<Self>>>>,
        jets: impl FnOnce() -> Result<JetDefinition>,
    ) -> Status {
        status_of(|| {
            let output = required("definition", output)?.write(None);
            let jets = jets()?;
            let (text, description) = (c_string(&jets.to_string()), c_string(&jets.description()));
            let (area, rho, pipeline) = (None, None, None);
            *output = Some(Box::new(Self { jets, area, rho, pipeline, text, description }));
            Ok(())
        })
    }

    /// The jet definition, for a way of clustering that cannot measure areas or rho.
    pub(super) fn without_areas(&self) -> Result<&JetDefinition> {
        if self.pipeline.is_none() {
            Ok(&self.jets)
        } else {
            Err(Failure::RecombinerWithAreas.into())
        }
    }

    /// Changes nothing unless the parts fit together.
    fn measure(&mut self, area: Option<AreaDefinition>, rho: Option<RhoDefinition>) -> Result {
        let pipeline = AreaPipeline::new(self.jets.clone(), area.clone(), rho.clone(), None);
        self.pipeline = Some(pipeline.map_err(ParseError::from)?);
        (self.area, self.rho) = (area, rho);
        Ok(())
    }
}

/// Reads a definition from text, such as "antikt,R=0.4". The caller frees it with
/// `fjrs_definition_free`. On failure it is set to null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_definition_new(
    text: *const c_char,
    definition: Option<&mut MaybeUninit<Option<Box<Definition>>>>,
) -> Status {
    // SAFETY: the header's contract makes `text` a string.
    Definition::create(definition, || Ok(parse_definition(&unsafe { read_text("text", text) }?)?))
}

/// Like `fjrs_definition_new`, for passive areas from ghosts of your own: in this variant of the
/// algorithm of `original`, each particle softer than `ghost_pt` joins the jet that it would join if
/// it were the only one. Algorithms without such a variant give `FJRS_UNAVAILABLE`.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_definition_new_passive(
    original: Option<&Definition>,
    ghost_pt: f64,
    definition: Option<&mut MaybeUninit<Option<Box<Definition>>>>,
) -> Status {
    Definition::create(definition, || {
        let jets = &required("original", original)?.jets;
        check_parameter("ghost_pt", ghost_pt, ghost_pt > 0.0, "positive")?;
        let variant = jets.algorithm().with_passive_ghosts(ghost_pt);
        Ok(jets.with_algorithm(variant.ok_or_else(|| Failure::NoPassiveVariant(jets.to_string()))?))
    })
}

/// Frees a definition, which may be null. Sequences that it made stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_definition_free(definition: Option<Box<Definition>>) {
    drop(definition);
}

/// Asks for areas, as in "active,maxrap=5" or "voronoi".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_definition_set_area(
    definition: Option<&mut Definition>,
    text: *const c_char,
) -> Status {
    status_of(|| {
        let definition = required("definition", definition)?;
        // SAFETY: the header's contract makes `text` a string.
        let area = parse_area(&unsafe { read_text("text", text) }?)?;
        definition.measure(Some(area), definition.rho.clone())
    })
}

/// Asks for the density of the background, as in "grid,rapmax=2.5", "kt" or, after an area, "same".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_definition_set_rho(
    definition: Option<&mut Definition>,
    text: *const c_char,
) -> Status {
    status_of(|| {
        let definition = required("definition", definition)?;
        // SAFETY: the header's contract makes `text` a string.
        let rho = parse_rho(&unsafe { read_text("text", text) }?)?;
        definition.measure(definition.area.clone(), Some(rho))
    })
}

fn give_property<T>(
    definition: Option<&Definition>,
    name: &'static str,
    output: Option<&mut MaybeUninit<T>>,
    property: impl FnOnce(&Definition) -> T,
) -> Status {
    status_of(|| give(name, output, property(required("definition", definition)?)))
}

/// The jet definition in the standard spelling of its text. The definition owns the string.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_definition_text(
    definition: Option<&Definition>,
    text: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    give_property(definition, "text", text, |definition| definition.text.as_ptr())
}

/// The jet definition in FastJet's words. The definition owns the string.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_definition_description(
    definition: Option<&Definition>,
    text: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    give_property(definition, "text", text, |definition| definition.description.as_ptr())
}

/// The algorithm's radius R.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_definition_radius(
    definition: Option<&Definition>,
    radius: Option<&mut MaybeUninit<f64>>,
) -> Status {
    give_property(definition, "radius", radius, |definition| definition.jets.radius())
}

/// Whether it is an e+e- algorithm, which uses energies and angles in space.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_definition_is_spherical(
    definition: Option<&Definition>,
    answer: Option<&mut MaybeUninit<bool>>,
) -> Status {
    give_property(definition, "answer", answer, |definition| {
        definition.jets.algorithm().geometry() == Geometry::Sphere
    })
}

/// Whether its exclusive jets mean something, as those of kt do and those of anti-kt do not.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_definition_is_exclusive(
    definition: Option<&Definition>,
    answer: Option<&mut MaybeUninit<bool>>,
) -> Status {
    give_property(definition, "answer", answer, |definition| {
        definition.jets.algorithm().exclusive_jets() == ExclusiveJets::Meaningful
    })
}
