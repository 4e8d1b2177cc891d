//! The picture as SVG, with nothing that slide programs lack: no style sheets, fonts or filters.

use super::Picture;
use super::plot::Plot;
use super::style::{Escaped, GREY, INK, PLOT_HEIGHT, SCALE, font_size, radius};
use std::fmt::{self, Display, Formatter};

/// The room round a plot, for its title and axes.
const LEFT: f64 = 76.0;
const RIGHT: f64 = 22.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 56.0;
/// The height of the title, and of the legend.
const BAND: f64 = 42.0;
const LEGEND_WIDTH: f64 = 440.0;
/// What the legend needs more to explain the hollow dots.
const REMOVED_WIDTH: f64 = 100.0;

const PT: &str = r#"<tspan font-style="italic">p</tspan><tspan dy="4" font-size="12">t</tspan>"#;

pub(super) struct Document<'a>(pub(super) &'a Picture);

impl Display for Document<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Picture { title, panels, rapmax, .. } = self.0;
        let plot_width = 2.0 * rapmax * SCALE;
        let (cell_width, cell_height) = (LEFT + plot_width + RIGHT, TOP + PLOT_HEIGHT + BOTTOM);
        let columns = if panels.len() == 4 { 2 } else { panels.len().clamp(1, 3) };
        let top = if title.is_some() { BAND } else { 0.0 };
        let has_removed = panels.iter().flat_map(|panel| &panel.dots).any(|dot| dot.is_removed);
        let legend_width = LEGEND_WIDTH + if has_removed { REMOVED_WIDTH } else { 0.0 };
        let width = (columns as f64 * cell_width).max(legend_width).ceil();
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
        legend(f, (width - legend_width) / 2.0, height - BAND / 2.0 - 2.0, has_removed)?;
        writeln!(f, "</svg>")
    }
}

fn legend(f: &mut Formatter<'_>, left: f64, y: f64, has_removed: bool) -> fmt::Result {
    writeln!(f, r#"<g transform="translate({left} {y})" text-anchor="start" font-size="16">"#)?;
    writeln!(f, r#"<text x="22" y="6">particle {PT}</text>"#)?;
    for (x, pt) in [(134.0, 1.0), (222.0, 10.0), (326.0, 100.0)] {
        let radius = radius(pt);
        writeln!(f, r#"<circle cx="{x}" r="{radius:.1}" fill="{GREY}"/>"#)?;
        writeln!(f, r#"<text x="{:.0}" y="6">{pt} GeV</text>"#, x + radius + 7.0)?;
    }
    if has_removed {
        writeln!(f, r#"<circle cx="{LEGEND_WIDTH}" r="5" fill="none" stroke="{GREY}"/>"#)?;
        writeln!(f, r#"<text x="{}" y="6">removed</text>"#, LEGEND_WIDTH + 12.0)?;
    }
    writeln!(f, "</g>")
}
