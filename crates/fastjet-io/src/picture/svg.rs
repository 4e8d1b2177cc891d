//! The picture as SVG, with nothing that slide programs lack: no style sheets, fonts or filters.

use super::labels::Area;
use super::{DrawnJet, Panel, Picture};
use fastjet_core::{Geometry, PseudoJet};
use std::f64::consts::{FRAC_PI_2, TAU};
use std::fmt::{self, Display, Formatter, Write};

/// Pixels for one unit of rapidity or azimuth.
const SCALE: f64 = 64.0;
const PLOT_HEIGHT: f64 = TAU * SCALE;
/// The room round a plot, for its title and axes.
const LEFT: f64 = 76.0;
const RIGHT: f64 = 22.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 56.0;
/// The height of the title, and of the legend.
const BAND: f64 = 42.0;
const LEGEND_WIDTH: f64 = 440.0;

const MOST_LABELS: usize = 10;
const LABEL_SIZE: f64 = 16.0;
/// The width of a character, as a fraction of the font's size. It errs on the wide side.
const CHARACTER_WIDTH: f64 = 0.6;

const INK: &str = "#1f2933";
const GREY: &str = "#9aa5b1";
const COLOURS: [&str; 12] = [
    "#d62839", "#1668c1", "#14934d", "#e87400", "#8540c9", "#0097a7", "#d6339b", "#8a5a2b",
    "#8b9400", "#34408f", "#b58500", "#2d6a5f",
];
const PT: &str = r#"<tspan font-style="italic">p</tspan><tspan dy="4" font-size="12">t</tspan>"#;

pub(super) struct Document<'a>(pub(super) &'a Picture);

impl Display for Document<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Picture { title, panels, rapmax, .. } = self.0;
        let plot_width = 2.0 * rapmax * SCALE;
        let (cell_width, cell_height) = (LEFT + plot_width + RIGHT, TOP + PLOT_HEIGHT + BOTTOM);
        let columns = if panels.len() == 4 { 2 } else { panels.len().clamp(1, 3) };
        let top = if title.is_some() { BAND } else { 0.0 };
        let width = (columns as f64 * cell_width).max(LEGEND_WIDTH).ceil();
        let height = (top + panels.len().div_ceil(columns) as f64 * cell_height + BAND).ceil();

        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="17" text-anchor="middle" fill="{INK}">
<clipPath id="plot"><rect width="{plot_width:.1}" height="{PLOT_HEIGHT:.1}"/></clipPath>
<rect width="{width}" height="{height}" fill="white"/>"#
        )?;
        if let Some(title) = title {
            let (x, size) = (width / 2.0, font_size(title, 24.0, width - 20.0));
            writeln!(f, r#"<text x="{x}" y="32" font-size="{size:.1}">{}</text>"#, Escaped(title))?;
        }
        for (position, panel) in panels.iter().enumerate() {
            let x = (position % columns) as f64 * cell_width + LEFT;
            let y = (position / columns) as f64 * cell_height + TOP + top;
            writeln!(f, r#"<g transform="translate({x:.0} {y:.0})">"#)?;
            Plot { picture: self.0, panel, width: plot_width }.draw(f)?;
            writeln!(f, "</g>")?;
        }
        legend(f, (width - LEGEND_WIDTH) / 2.0, height - BAND / 2.0 - 2.0)?;
        writeln!(f, "</svg>")
    }
}

fn legend(f: &mut Formatter<'_>, left: f64, y: f64) -> fmt::Result {
    writeln!(f, r#"<g transform="translate({left} {y})" text-anchor="start" font-size="16">"#)?;
    writeln!(f, r#"<text x="22" y="6">particle {PT}</text>"#)?;
    for (x, pt) in [(134.0, 1.0), (222.0, 10.0), (326.0, 100.0)] {
        let radius = radius(pt);
        writeln!(f, r#"<circle cx="{x}" r="{radius:.1}" fill="{GREY}"/>"#)?;
        writeln!(f, r#"<text x="{:.0}" y="6">{pt} GeV</text>"#, x + radius + 7.0)?;
    }
    writeln!(f, "</g>")
}

/// The radius of a particle's dot. It grows slowly, so that 0.3 and 300 GeV can both be seen.
fn radius(pt: f64) -> f64 {
    (2.2 * libm::pow(pt, 0.35)).clamp(1.1, 24.0)
}

/// The largest size up to `wanted` at which `text` fits into `width`.
fn font_size(text: &str, wanted: f64, width: f64) -> f64 {
    wanted.min(width / (CHARACTER_WIDTH * text.chars().count() as f64))
}

fn colour(jet: &DrawnJet) -> &'static str {
    COLOURS[jet.colour % COLOURS.len()]
}

/// One panel, in coordinates that start at the top left corner of its frame.
struct Plot<'a> {
    picture: &'a Picture,
    panel: &'a Panel,
    width: f64,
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

    fn draw(&self, f: &mut Formatter<'_>) -> fmt::Result {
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
        let spec = self.panel.definition.to_string();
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
        let mut particles: Vec<_> = self.picture.particles.iter().zip(&self.panel.owners).collect();
        particles.sort_by(|a, b| b.0.pt2().total_cmp(&a.0.pt2()));
        writeln!(f, r#"<g stroke="white" stroke-width="0.4">"#)?;
        for (particle, owner) in particles {
            let Some([x, y]) = self.place(particle) else { continue };
            let fill = owner.map_or(GREY, |rank| colour(&self.panel.jets[rank]));
            let r = radius(particle.pt());
            writeln!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{r:.1}" fill="{fill}"/>"#)?;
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
        let reach = 1.5 * self.panel.definition.radius() * SCALE;
        let points = jet.outline.iter().flatten().map(|&point| self.pixel(point));
        let near = points.filter(|point| (0..2).all(|i| (point[i] - axis[i]).abs() < reach));
        let (mut low, mut high) = (axis.map(|at| at - 12.0), axis.map(|at| at + 12.0));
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
        let jets = self.panel.jets.iter().filter_map(|jet| Some((jet, self.place(&jet.momentum)?)));
        let jets: Vec<_> = jets.take(MOST_LABELS).collect();
        let mut taken: Vec<_> = jets.iter().map(|&(jet, axis)| self.extent(jet, axis)).collect();
        for (rank, (jet, _)) in jets.into_iter().enumerate() {
            let text = self.hardness(&jet.momentum);
            let size = [CHARACTER_WIDTH * LABEL_SIZE * text.len() as f64 + 16.0, LABEL_SIZE + 6.0];
            let place = taken[rank].place_beside(size, &frame, &taken);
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

    /// A jet's pt, or its energy for an e⁺e⁻ algorithm.
    fn hardness(&self, jet: &PseudoJet) -> String {
        let (name, value) = match self.panel.definition.algorithm().geometry() {
            Geometry::Cylinder => ("", jet.pt()),
            _ => ("E = ", jet.e()),
        };
        match value.abs() {
            ..9.95 => format!("{name}{value:.1} GeV"),
            9.95..1e6 => format!("{name}{value:.0} GeV"),
            _ => format!("{name}{value:.1e} GeV"),
        }
    }
}

/// Text that stays text. Characters that XML cannot hold are replaced.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '\t' | '\n' | '\r' => f.write_char(' '),
            ..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            character => f.write_char(character),
        })
    }
}
