//! Les Houches files as XML allows them, and as generators write them.

use crate::invariants::check_chunks_do_not_matter;
use crate::{assert_contains, assert_refused, clean, doubted, px, weights};
use fastjet_io::{ReadError, ReadOptions, Reader};
use std::fs;

const PARTICLES: &str =
    "2 1 1.5 91 0.007 0.1\n21 1 0 0 0 0 3 0 0 3 0 0 9\n21 1 0 0 0 0 -3 0 0 3 0 0 9\n";
const DECLARED: &str = "<header><initrwgt>\n<weight id='a'>x</weight><weight MUR=\"2\" id=\"b&amp;\"/>\
                        </initrwgt></header>\n<init><weightinfo name='a'/></init>\n";

fn document(content: &str) -> String {
    format!("<LesHouchesEvents version=\"3.0\">\n{content}</LesHouchesEvents>\n")
}

fn event(extras: &str) -> String {
    format!("<event>\n{PARTICLES}{extras}\n</event>\n")
}

#[test]
fn lines_mean_nothing_to_xml_or_to_fortran() {
    let plain = event("<rwgt><wgt id='a'>2</wgt></rwgt>");
    for variant in [
        plain.replace("<event>\n", "<event> "),
        plain.replace('\n', " "),
        plain.replace(' ', "\n").replace('>', "\n>"),
        plain.replace(" 0 0 9", "\n0 0 9"),
        plain.replace("<event>", "<event note='a > b'\n id=\"1\">"),
        plain.replace("<event>", "<event><!-- </event>\n<event> --><scales mu='3'>7</scales>"),
        plain.replace(PARTICLES, &format!("<![CDATA[{PARTICLES}]]>")),
        plain.replace(">2<", "><!-- 9 -->\n2\n<"),
        plain.replace("<rwgt>", "# <wgt id='old'>9</wgt>\n<!-- <wgt>9</wgt> -->if a < b<rwgt>"),
        plain.replace("\n</event>", "\n#pdf 1 2 0.1</event>"),
        format!("<eventgroup nreal='1'>{plain}</eventgroup>"),
        format!("<!--\n{plain}-->{plain}"),
        format!("# {}\n{plain}", plain.replace('\n', "\n# ")),
        format!("<header>a<b & c, it's <![CDATA[</header>{plain}]]>\n<event></header>{plain}"),
    ] {
        let file = document(&variant.repeat(2));
        let events = clean(&file);
        assert_eq!(px(&events), [[3.0, -3.0]; 2], "{variant}");
        assert_eq!(weights(&events), [[1.5, 2.0]; 2], "{variant}");
        check_chunks_do_not_matter(file.as_bytes(), 1);
    }
    assert_eq!(clean(format!("<!-- such as\n{plain}-->\n{}", document(&plain))).len(), 1);
    assert_eq!(px(&clean(plain)), [[3.0, -3.0]]);
}

#[test]
fn weights_go_by_their_names() {
    let (a, b) = ("<wgt id='a'>2</wgt>", "<wgt id=\"b&#38;\">3</wgt>");
    let ways = [
        format!("<rwgt>{a}{b}</rwgt>"),
        format!("<rwgt>{b}{a}</rwgt>"),
        "<weights>2\n3</weights>".into(),
        "<weight name='b&amp;'>3</weight><weight name='a'>2</weight>".into(),
    ];
    let body = String::from_iter(ways.iter().map(|way| event(way)));
    for file in [body.clone(), format!("{DECLARED}{}{body}", event(&ways[1]))] {
        for event in clean(document(&file)) {
            assert_eq!(event.weights, [1.5, 2.0, 3.0]);
            assert_eq!(*event.weight_names, ["nominal", "a", "b&"]);
        }
    }
    assert_eq!(weights(&clean(document(&format!("{DECLARED}{}", event(""))))), [[1.5]]);
    let twice = event("<wgt id='a'>2</wgt><wgt id='a'>4</wgt>");
    assert_eq!(weights(&clean(document(&twice))), [[1.5, 2.0, 4.0]]);

    let events = doubted(document(&format!("{DECLARED}{}", event(b))), "lacks the weight 'a'");
    assert_eq!(format!("{:?}", events[0].weights), "[1.5, NaN, 3.0]");
    let events = doubted(document(&(event(a) + &event(&ways[1]))), "not all events have the same");
    assert_eq!(weights(&events), [&[1.5, 2.0][..], &[1.5, 2.0, 3.0]]);
}

#[test]
fn particles_that_are_left_out_get_one_warning() {
    let plain = event("");
    for (variant, part) in [
        (plain.replace("21 1 ", "21 0 "), "none is in the final state"),
        (plain.replacen("21 1 ", "21 23 ", 1), "particles of status 23"),
        (plain.replace("2 1 1.5", "1 1 1.5"), "the line '21 1 0 0 0 0 -3 0 0 3 0 0 9' is skipped"),
        (plain.replace("event>", "Event>"), "the line '21 1 0 0 0 0 3 0 0 3 0 0 9' is skipped"),
    ] {
        doubted(document(&variant.repeat(3)), part);
    }
}

#[test]
fn damage_is_refused() {
    let plain = event("");
    for (variant, cause) in [
        (
            plain.replacen(" 0 0 9", " 0 9", 1),
            "line 4, event 0: the mass, lifetime or spin is missing",
        ),
        (plain.replace("2 1 1.5", "3 1 1.5"), "has 2 of its 3 particles"),
        (plain.replace("<event>", ""), "expected <event>"),
        (plain.replace("</event>", "") + &plain, "</event> is missing"),
        (format!("<!-- {plain}"), "--> is missing"),
        ("<event/>".into(), "the number of particles is missing"),
    ] {
        assert_refused(document(&variant), cause);
    }
}

#[test]
fn event_files_are_followed_within_the_folder_only() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("run");
    fs::create_dir_all(folder.join("parts")).unwrap();
    for name in ["../outside", "one", "parts/two"] {
        fs::write(folder.join(name), event("<weights>2 3</weights>")).unwrap();
    }
    let main = |names: &[&str]| {
        let files = String::from_iter(names.iter().map(|it| format!("<eventfile name='{it}'/>")));
        document(&format!("{DECLARED}<eventfiles>{files}</eventfiles>\n"))
    };
    let read = |names: &[&str]| -> Result<Vec<_>, ReadError> {
        fs::write(folder.join("main.lhe"), main(names)).unwrap();
        Reader::open(folder.join("main.lhe"), &ReadOptions::default())?.collect()
    };
    let events = read(&["one", "./parts/two"]).unwrap();
    assert_eq!(px(&events), [[3.0, -3.0]; 2]);
    assert_eq!((events[1].index, events[1].weight_names.len()), (1, 3));

    let outside = root.path().join("outside");
    let mut refusals = vec![
        ("../outside", "within this file's folder"),
        (outside.to_str().unwrap(), "within this file's folder"),
        ("absent", "the events are in 'absent', which cannot be read"),
        ("parts", "not a regular file"),
        ("main.lhe", "an <eventfile> within another"),
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&outside, folder.join("link")).unwrap();
        refusals.push(("link", "within this file's folder"));
    }
    for (name, cause) in refusals {
        assert_contains(&read(&[name]).unwrap_err().to_string(), cause);
    }
    assert_refused(main(&["one"]), "a stream has no folder");
}
