use crate::{assert_contains, cluster, fastjet, run};

#[test]
fn each_algorithm_gets_a_panel_with_the_jets_of_the_chosen_event() {
    let (file, algorithms) = ("events/pp-hard.txt", ["antikt", "ca", "siscone"]);
    let flags = format!("--event 3 --range 2.5 -R 0.5 -a {}", algorithms.join(" -a "));
    let (svg, _) = run(&mut fastjet(&format!("show {file} {flags}")), 0);
    assert_contains(&svg, ">pp-hard.txt, event 3<");
    let panels: Vec<_> = svg.split("clip-path=").skip(1).collect();
    assert_eq!(panels.len(), algorithms.len());
    for (panel, algorithm) in panels.into_iter().zip(algorithms) {
        let event = &cluster(&format!("{file} -R 0.5 --ptmin 10 -a {algorithm}"), "")[3];
        let jets = event["jets"].as_array().unwrap();
        assert_eq!(panel.matches("fill-opacity").count(), jets.len(), "{algorithm}");
        assert_contains(panel, &format!(">{:.0} GeV<", jets[0]["pt"].as_f64().unwrap()));
    }
}

#[test]
fn the_name_of_a_file_is_escaped() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("R&D.txt");
    std::fs::write(&path, "1 0 0 1\n").unwrap();
    assert_contains(&run(fastjet("show").arg(path), 0).0, ">R&amp;D.txt, event 0<");
}

#[test]
fn what_cannot_be_drawn_is_explained() {
    for (flags, status, cause) in [
        ("--event 20", 1, "there is no event 20: the input has 20 events"),
        ("--range 0", 2, "from 1 to 12"),
        ("-o event.png", 2, "the picture is SVG"),
    ] {
        assert_contains(
            &run(&mut fastjet(&format!("show events/ee.txt {flags}")), status).1,
            cause,
        );
    }
}
