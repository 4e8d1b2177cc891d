//! One panel of a picture.

use super::labels::Area;
use super::style::{
    CHARACTER_WIDTH, Escaped, GREY, INK, PLOT_HEIGHT, SCALE, colour, font_size, radius,
};
use super::{DrawnJet, Panel, Picture};
use fastjet_core::{Geometry, JetDefinition, PseudoJet};
use std::f64::consts::FRAC_PI_2;
use std::fmt::{self, Formatter, Write};

const MOST_LABELS: usize = 10;
/// Without a cut on the jets, the cores of the softest would leave no room for any label.
const MOST_CORES: usize = 30;
const LABEL_SIZE: f64 = 16.0;
/// Half the side of a jet's core, which no label may cover, in units of rapidity.
const CORE: f64 = 0.2;

/// One panel, in coordinates that start at the top left corner of its frame.
pub(super) struct Plot<'a> {
    pub(super) picture: &'a Picture,
    pub(super) panel: &'a Panel,
    pub(super) width: f64,
}

impl Plot<'_> {
    fn pixel(&self, [rap, phi]: [f64; 2]) -> [f64; 2] {
        [self.width / 2.0 + rap * SCALE, PLOT_HEIGHT - phi * SCALE]
    }

    /// Where a momentum is drawn, if it is in the picture.
    fn place(&self, momentum: &PseudoJet) -> Option<[f64; 2]> {
        let rap = momentum.rap();
        (rap.abs() <= self.picture.rapmax).then(|| self.pixel([rap, momentum.phi()]))
    }

    pub(super) fn draw(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.title(f)?;
        writeln!(f, r#"<g clip-path="url(#plot)">"#)?;
        self.panel.jets.iter().try_for_each(|jet| self.area(f, jet))?;
        self.particles(f)?;
        writeln!(f, "</g>")?;
        self.axes(f)?;
        self.labels(f)
    }

    fn title(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const KT: &str =
            r#"<tspan font-style="italic">k</tspan><tspan dy="5" font-size="70%">t</tspan>"#;
        let spec = self.panel.definition.as_ref().map_or("one jet".into(), ToString::to_string);
        let (name, keys) = spec.split_once(',').unwrap_or((&spec, ""));
        let (name, with_kt) = match name {
            "antikt" => ("anti-", true),
            "kt" => ("", true),
            "genkt" => ("generalised ", true),
            "ca" => ("Cambridge/Aachen", false),
            "eekt" => ("Durham", false),
            "siscone" => ("SISCone", false),
            name => (name, false),
        };
        let keys = keys.replace(',', ", ").replace('=', " = ");
        let keys = if self.panel.caption.is_empty() {
            keys
        } else {
            format!("{keys} ({})", self.panel.caption)
        };
        let size = font_size(&format!("{name}kt {keys}"), 21.0, self.width);
        let (kt, dy) = if with_kt { (KT, -5) } else { ("", 0) };
        writeln!(
            f,
            r#"<text y="-12" text-anchor="start" font-size="{size:.1}"><tspan font-weight="bold">{}{kt}</tspan><tspan dx="12" dy="{dy}" font-size="85%">{}</tspan></text>"#,
            Escaped(name),
            Escaped(&keys)
        )
    }

    fn area(&self, f: &mut Formatter<'_>, jet: &DrawnJet) -> fmt::Result {
        if jet.outline.is_empty() {
            return Ok(());
        }
        write!(f, r#"<path d=""#)?;
        for curve in &jet.outline {
            f.write_char('M')?;
            for [x, y] in curve.iter().map(|&point| self.pixel(point)) {
                write!(f, "{x:.1},{y:.1} ")?;
            }
            f.write_char('Z')?;
        }
        let colour = colour(jet);
        writeln!(
            f,
            r#"" fill="{colour}" fill-opacity="0.2" stroke="{colour}" stroke-width="1.4"/>"#
        )
    }

    /// The hardest come first, so that no dot hides a smaller one.
    fn particles(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut dots = self.panel.dots.clone();
        dots.sort_by(|a, b| b.momentum.pt2().total_cmp(&a.momentum.pt2()));
        writeln!(f, r#"<g stroke="white" stroke-width="0.4">"#)?;
        for dot in dots {
            let Some([x, y]) = self.place(&dot.momentum) else { continue };
            let colour = dot.owner.map_or(GREY, |rank| colour(&self.panel.jets[rank]));
            write!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{:.1}" "#, radius(dot.momentum.pt()))?;
            if dot.is_removed {
                writeln!(f, r#"fill="none" stroke="{colour}" stroke-width="0.8"/>"#)?;
            } else {
                writeln!(f, r#"fill="{colour}"/>"#)?;
            }
        }
        writeln!(f, "</g>")
    }

    fn axes(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut lines = format!("M0,0H{:.1}V{PLOT_HEIGHT:.1}H0Z", self.width);
        let last = self.picture.rapmax as i32;
        for rap in -last..=last {
            let [x, y] = self.pixel([rap.into(), 0.0]);
            write!(lines, "M{x:.1},{y:.1}v6")?;
            let number = rap.to_string().replace('-', "−");
            writeln!(f, r#"<text x="{x:.1}" y="{:.1}">{number}</text>"#, y + 24.0)?;
        }
        for (quarter, name) in (0..).zip(["0", "π/2", "π", "3π/2", "2π"]) {
            let [_, y] = self.pixel([0.0, f64::from(quarter) * FRAC_PI_2]);
            write!(lines, "M0,{y:.1}h-6")?;
            writeln!(f, r#"<text x="-10" y="{:.1}" text-anchor="end">{name}</text>"#, y + 6.0)?;
        }
        writeln!(
            f,
            r#"<path d="{lines}" fill="none" stroke="{INK}" stroke-width="1.2"/>
<text x="{:.1}" y="{:.1}">rapidity<tspan dx="5" font-style="italic">y</tspan></text>
<text transform="translate(-54 {:.1}) rotate(-90)">azimuth<tspan dx="5" font-style="italic">φ</tspan></text>"#,
            self.width / 2.0,
            PLOT_HEIGHT + 47.0,
            PLOT_HEIGHT / 2.0
        )
    }

    /// The rectangle round the part of a jet's area that lies about its axis.
    fn extent(&self, jet: &DrawnJet, axis: [f64; 2]) -> Area {
        let reach = 1.5 * self.panel.definition.as_ref().map_or(0.0, JetDefinition::radius) * SCALE;
        let points = jet.outline.iter().flatten().map(|&point| self.pixel(point));
        let near = points.filter(|point| (0..2).all(|i| (point[i] - axis[i]).abs() < reach));
        let (mut low, mut high) =
            (axis.map(|at| at - core_reach(jet)), axis.map(|at| at + core_reach(jet)));
        for point in near {
            (low, high) =
                ([0, 1].map(|i| low[i].min(point[i])), [0, 1].map(|i| high[i].max(point[i])));
        }
        Area {
            centre: [0, 1].map(|i| low[i].midpoint(high[i])),
            size: [0, 1].map(|i| high[i] - low[i]),
        }
    }

    fn labels(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let frame =
            Area { centre: [self.width / 2.0, PLOT_HEIGHT / 2.0], size: [self.width, PLOT_HEIGHT] };
        let jets = self.panel.jets.iter().filter_map(|jet| Some((jet, self.place(&jet.before)?)));
        let core = |(jet, centre)| Area { centre, size: [2.0 * core_reach(jet); 2] };
        let cores = Vec::from_iter(jets.clone().take(MOST_CORES).map(core));
        let jets: Vec<_> = jets.take(MOST_LABELS).collect();
        let mut taken: Vec<_> = jets.iter().map(|&(jet, axis)| self.extent(jet, axis)).collect();
        for (rank, (jet, _)) in jets.into_iter().enumerate() {
            let text = self.hardness(jet);
            let size = [CHARACTER_WIDTH * LABEL_SIZE * text.len() as f64 + 16.0, LABEL_SIZE + 6.0];
            let Some(place) = taken[rank].place_beside(size, &frame, &taken, &cores) else {
                continue;
            };
            // Covering another label is far worse than covering a jet.
            taken.extend([place; 8]);
            let (x, y) = (place.centre[0], place.centre[1] + 0.36 * LABEL_SIZE);
            let halo = r#"fill="white" stroke="white" stroke-width="4" stroke-linejoin="round""#;
            for paint in [halo, &format!(r#"fill="{}""#, colour(jet))] {
                writeln!(
                    f,
                    r#"<text x="{x:.1}" y="{y:.1}" font-size="{LABEL_SIZE}" font-weight="bold" {paint}>{text}</text>"#
                )?;
            }
        }
        Ok(())
    }

    /// A jet's pt, or its energy for an e⁺e⁻ algorithm, and what it had before if that shows.
    fn hardness(&self, jet: &DrawnJet) -> String {
        let is_ee = self
            .panel
            .definition
            .as_ref()
            .is_some_and(|it| it.algorithm().geometry() != Geometry::Cylinder);
        let rounded = |jet: PseudoJet| {
            let value = if is_ee { jet.e() } else { jet.pt() };
            match value.abs() {
                ..9.95 => format!("{value:.1}"),
                9.95..1e6 => format!("{value:.0}"),
                _ => format!("{value:.1e}"),
            }
        };
        let (name, after, before) =
            (if is_ee { "E = " } else { "" }, rounded(jet.after), rounded(jet.before));
        if after == before {
            format!("{name}{after} GeV")
        } else {
            format!("{name}{after} of {before} GeV")
        }
    }
}

/// How far a jet's core reaches from its axis, in pixels: past the dot of even its hardest particle.
fn core_reach(jet: &DrawnJet) -> f64 {
    radius(jet.before.pt()).max(CORE * SCALE)
}
