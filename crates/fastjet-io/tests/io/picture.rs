use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_io::Picture;
use fastjet_strategies::{AntiKt, EeKt, Kt};
use roxmltree::{Document, Node};
use std::f64::consts::{PI, TAU};

fn particle(pt: f64, rap: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, rap, phi, 0.0)
}

fn svg(particles: &[PseudoJet], definitions: &[JetDefinition], title: &str) -> String {
    let mut picture = Picture::new(particles, 2.0).unwrap().with_title(title);
    for definition in definitions {
        picture.add_panel(definition, |sequence| Ok(sequence.inclusive_jets(5.0))).unwrap();
    }
    picture.to_svg()
}

fn anti_kt(radius: f64) -> JetDefinition {
    AntiKt::new(radius).unwrap().into()
}

/// The elements of one kind inside the plots.
fn plotted<'a>(document: &'a Document<'_>, name: &str) -> Vec<Node<'a, 'a>> {
    let plots = document.descendants().filter(|node| node.has_attribute("clip-path"));
    plots.flat_map(|plot| plot.descendants()).filter(|node| node.has_tag_name(name)).collect()
}

fn number(node: Node<'_, '_>, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

/// The area inside the frame that a path encloses, in rapidity times azimuth.
fn shaded_area(document: &Document<'_>, path: Node<'_, '_>) -> f64 {
    let frame = document.descendants().find(|node| node.has_tag_name("rect")).unwrap();
    let height = number(frame, "height");
    let twice_area = |curve: &str| {
        let point = |text: &str| {
            let (x, y) = text.split_once(',')?;
            Some([x.parse::<f64>().ok()?, y.parse::<f64>().ok()?.clamp(0.0, height)])
        };
        let points: Vec<_> = curve.split(' ').filter_map(point).collect();
        let sides = points.iter().zip(points.iter().cycle().skip(1));
        sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>()
    };
    let pixels = path.attribute("d").unwrap().split('M').map(twice_area).sum::<f64>().abs() / 2.0;
    pixels * (TAU / height).powi(2)
}

#[test]
fn a_lone_anti_kt_jet_is_shaded_as_a_disc_even_across_the_seam() {
    for phi in [3.0, 0.1] {
        let svg = svg(&[particle(50.0, 0.3, phi)], &[anti_kt(0.8)], "");
        let document = Document::parse(&svg).unwrap();
        let [path] = plotted(&document, "path")[..] else { panic!("there is one jet") };
        let area = shaded_area(&document, path);
        assert!((area / (PI * 0.64) - 1.0).abs() < 0.03, "{area}");
    }
}

#[test]
fn particles_are_sized_by_pt_and_coloured_by_jet_in_every_panel() {
    let particles = [(90.0, 1.0, 1.0), (60.0, -1.0, 4.0), (40.0, -1.6, 4.0), (1.0, 1.0, 5.0)];
    let particles = particles.map(|(pt, rap, phi)| particle(pt, rap, phi));
    let svg = svg(&particles, &[anti_kt(0.4), Kt::new(1.0).unwrap().into()], "");
    let document = Document::parse(&svg).unwrap();
    let dots = plotted(&document, "circle");
    assert!(dots[..4].is_sorted_by(|&a, &b| number(a, "r") > number(b, "r")));
    assert!(number(dots[0], "cx") > number(dots[1], "cx"));
    assert!(number(dots[0], "cy") > number(dots[1], "cy"));

    let colours = Vec::from_iter(dots.iter().map(|dot| dot.attribute("fill").unwrap()));
    let first_use = colours.iter().map(|it| colours.iter().position(|other| other == it).unwrap());
    assert_eq!(Vec::from_iter(first_use), [0, 1, 2, 3, 0, 1, 1, 3]);
    for label in ["90 GeV", "60 GeV", "40 GeV"] {
        assert!(document.descendants().any(|node| node.text() == Some(label)), "{label}");
    }
}

#[test]
fn no_label_covers_the_core_of_a_jet_in_a_crowd() {
    let at = |step: i32| {
        particle(
            200.0 - f64::from(step),
            0.5 * f64::from(step % 5),
            2.0 + 0.5 * f64::from(step / 5),
        )
    };
    let svg = svg(&Vec::from_iter((0..20).map(at)), &[anti_kt(0.4)], "");
    let document = Document::parse(&svg).unwrap();
    let labels = Vec::from_iter(
        document
            .descendants()
            .filter(|node| node.has_tag_name("text") && node.has_attribute("font-weight")),
    );
    assert!(labels.len() >= 6);
    for (label, dot) in labels
        .iter()
        .flat_map(|&label| plotted(&document, "circle").into_iter().map(move |dot| (label, dot)))
    {
        // "200 GeV" is about 64 pixels wide, and stands 12 above its baseline.
        let dx = (number(label, "x") - number(dot, "cx")).abs() - 32.0;
        let dy = (number(label, "y") - 6.0 - number(dot, "cy")).abs() - 6.0;
        assert!(dx.max(dy) > number(dot, "r"), "{label:?} covers {dot:?}");
    }
}

#[test]
fn a_title_stays_text() {
    let svg = svg(&[], &[anti_kt(0.4)], "</text><script>a & b\u{1}]]>");
    let document = Document::parse(&svg).unwrap();
    let title = document.descendants().find(|node| node.has_tag_name("text")).unwrap();
    assert_eq!(title.text(), Some("</text><script>a & b\u{fffd}]]>"));
}

#[test]
fn odd_momenta_give_a_valid_picture() {
    let momenta = [[0.0; 4], [0.0, 0.0, 10.0, 10.0], [9.0, 0.0, 0.0, -3.0], [1e60, 0.0, 1.0, 1e60]];
    let svg = svg(&momenta.map(PseudoJet::from), &[anti_kt(4.0), EeKt::new().into()], "");
    Document::parse(&svg).unwrap();
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
}
