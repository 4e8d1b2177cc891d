//! The names of SISCone and its spherical variant.

use crate::{Entry, Key, Safety};
use fastjet_core::JetDefinition;
use fastjet_plugins_cone::{SisCone, SisConeScale, SphericalSisCone, SphericalSisConeScale};

macro_rules! entry {
    (
        $algorithm:ident { name: $name:literal, aliases: $aliases:expr, title: $title:literal },
        $scale:ident = $default_scale:literal,
        $with_cut:ident = $cut:literal
    ) => {
        Entry::new(
            $name,
            $title,
            &[
                Key::new("R"),
                Key::with_default("overlap", "0.75"),
                Key::with_default("passes", "0"),
                Key::with_default($cut, "0"),
                Key::with_default("scale", $default_scale),
                Key::with_default("stop_scale", "0"),
                Key::with_default("weighted_split", "0"),
                Key::with_default("progressive", "0"),
                Key::with_default("use_scheme", "0"),
                Key::with_default("caching", "0"),
            ],
            |values| {
                // As in FastJet, a negative number of passes means no limit.
                let passes: i128 = values.parsed("passes", "a whole number")?;
                let scales = $scale::ALL.iter().map(|&scale| (scale.name(), scale));
                Ok($algorithm::new(values.number("R")?, values.number("overlap")?)?
                    .with_max_passes(passes.try_into().unwrap_or(0))
                    .$with_cut(values.number($cut)?)?
                    .with_scale(values.choice("scale", scales)?)
                    .with_stopping_scale(values.number("stop_scale")?)?
                    .with_weighted_splitting(values.flag("weighted_split")?)
                    .with_progressive_removal(values.flag("progressive")?)
                    .with_definition_recombiner(values.flag("use_scheme")?)
                    .with_caching(values.flag("caching")?)
                    .into())
            },
        )
        .with_aliases($aliases)
        .with_safety(Safety::Safe)
    };
}

pub(super) const ALGORITHMS: &[Entry<JetDefinition>] = &[
    entry!(
        SisCone { name: "siscone", aliases: &[], title: "SISCone" },
        SisConeScale = "pttilde",
        with_protojet_ptmin = "protojet_ptmin"
    ),
    entry!(
        SphericalSisCone {
            name: "sphericalsiscone",
            aliases: &["siscone-spherical", "eesiscone"],
            title: "spherical SISCone"
        },
        SphericalSisConeScale = "Etilde",
        with_protojet_emin = "protojet_Emin"
    ),
];
