//! The plot of time against the number of particles, as SVG.

use crate::bench::Timing;

const TIMES: [&str; 10] =
    ["100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"];
const SIZES: [&str; 7] = ["1", "10", "100", "1,000", "10,000", "100,000", "1,000,000"];

fn x(particles: f64) -> f64 {
    80.0 + 88.0 * particles.log10()
}

fn y(seconds: f64) -> f64 {
    350.0 - 34.0 * (seconds.log10() + 7.0)
}

pub(crate) fn time_against_size(timings: &[Timing]) -> String {
    let mut parts = vec![
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="660" height="410" font-family="sans-serif" font-size="13" fill="#333">"##.into(),
        r#"<rect width="660" height="410" fill="white"/>"#.into(),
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
    parts.push(curve(timings, |timing| timing.ours, "#d55e00", ("fastjet for Rust", 100.0)));
    parts.join("\n") + "\n</svg>\n"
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
