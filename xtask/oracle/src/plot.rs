//! The benchmarks' plots, as SVG.

use crate::bench::Timing;
use anyhow::Result;
use std::fs;
use xtask::root;

const OUR_COLOUR: &str = "#d55e00";

const TIMES: [&str; 10] =
    ["100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"];
const SIZES: [&str; 7] = ["1", "10", "100", "1,000", "10,000", "100,000", "1,000,000"];

fn x(particles: f64) -> f64 {
    80.0 + 88.0 * particles.log10()
}

fn y(seconds: f64) -> f64 {
    350.0 - 34.0 * (seconds.log10() + 7.0)
}

/// Writes a plot to `target/NAME.svg`.
pub(crate) fn write(name: &str, plot: &str) -> Result<()> {
    let path = root().join(format!("target/{name}.svg"));
    fs::write(&path, plot)?;
    println!("Wrote {}", path.display());
    Ok(())
}

fn picture(parts: &[String]) -> String {
    let start = r##"<svg xmlns="http://www.w3.org/2000/svg" width="660" height="410" font-family="sans-serif" font-size="13" fill="#333">"##;
    let paper = r#"<rect width="660" height="410" fill="white"/>"#;
    format!("{start}\n{paper}\n{}\n</svg>\n", parts.join("\n"))
}

/// A bar for each of up to ten ratios, on a logarithmic scale that starts at FastJet's speed.
pub(crate) fn ratios<'a>(rows: impl Iterator<Item = (String, &'a Timing)>) -> String {
    let x = |ratio: f64| 270.0 + 170.0 * ratio.max(1.0).log10();
    let mut parts = vec![label(330.0, 24.0, "middle", "Times as fast as FastJet, on one thread")];
    for ratio in [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0] {
        parts.push(format!(r##"<path d="M{:.1} 40V374" stroke="#e4e4e4"/>"##, x(ratio)));
        parts.push(label(x(ratio), 392.0, "middle", &ratio.to_string()));
    }
    for (row, (title, timing)) in (0..).zip(rows) {
        let (height, end) = (58.0 + 33.0 * f64::from(row), x(timing.ratio()));
        let bar = format!("M270 {height}H{end:.1}");
        parts.push(format!(r#"<path d="{bar}" stroke="{OUR_COLOUR}" stroke-width="20"/>"#));
        parts.push(label(262.0, height + 4.0, "end", &title));
        parts.push(label(end + 6.0, height + 4.0, "start", &format!("{:.1}", timing.ratio())));
    }
    picture(&parts)
}

pub(crate) fn time_against_size(timings: &[Timing]) -> String {
    let mut parts = vec![
        label(344.0, 24.0, "middle", "Time for one event: anti-kt, R = 0.4, one thread"),
        label(344.0, 396.0, "middle", "particles"),
    ];
    for (power, text) in (-7..).zip(TIMES) {
        let height = y(10f64.powi(power));
        parts.push(format!(r##"<path d="M80 {height:.1}H608" stroke="#e4e4e4"/>"##));
        parts.push(label(72.0, height + 4.0, "end", text));
    }
    for (power, text) in (0..).zip(SIZES) {
        parts.push(label(x(10f64.powi(power)), 372.0, "middle", text));
    }
    parts.push(curve(timings, |timing| timing.theirs, "#777", ("FastJet", 66.0)));
    parts.push(curve(timings, |timing| timing.ours, OUR_COLOUR, ("fastjet for Rust", 100.0)));
    picture(&parts)
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
}

/// One program's line, and its entry in the legend at this height.
fn curve(
    timings: &[Timing],
    time: fn(&Timing) -> f64,
    colour: &str,
    (name, height): (&str, f64),
) -> String {
    let point = |each: &Timing| format!("{:.1},{:.1}", x(each.particles as f64), y(time(each)));
    let points = Vec::from_iter(timings.iter().map(point)).join(" ");
    let path = format!("M{points} M100 {}h30", height - 4.0);
    format!(r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="2.5"/>"#)
        + &label(138.0, height, "start", name)
}
