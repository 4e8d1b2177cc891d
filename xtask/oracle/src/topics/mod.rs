//! One module for each topic.

mod analysis;
mod areas;
mod capi;
mod composite;
mod cones;
mod contrib;
mod ee;
mod examples;
mod files;
mod frameworks;
mod jobs;
mod launcher;
mod native;
mod python;
mod scaling;
mod siscone;
mod tools;

use crate::topic::Topic;

/// The topic that `bench` runs unless another is named.
pub(crate) const NATIVE: &dyn Topic = &native::Native;

#[rustfmt::skip] // One topic a line.
pub(crate) const TOPICS: &[&dyn Topic] = &[
    NATIVE,
    &jobs::Jobs,
    &scaling::Scaling,
    &cones::Cones,
    &areas::Areas,
    &siscone::SisCone,
    &ee::EePlugins,
    &composite::Composite,
    &tools::Tools,
    &analysis::Analysis,
    &contrib::Contrib,
    &examples::Examples,
    &files::Files,
    &capi::Capi,
    &launcher::Launcher,
    &frameworks::Frameworks,
    &python::Python,
];
