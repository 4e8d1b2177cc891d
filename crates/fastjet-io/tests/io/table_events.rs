//! Where the events of a table begin and end.

use crate::{assert_contains, assert_refused, clean, doubted, px, read_with, with_columns};

/// A table whose first columns are `titles`, and whose particles have px = 1, 2, 3, and so on.
fn table(titles: &str, labels: &[&str]) -> String {
    let rows = (1..).zip(labels).map(|(px, label)| format!("{label},{px},0,0,{px}\n"));
    format!("{titles},px,py,pz,E\n{}", String::from_iter(rows))
}

#[test]
fn the_event_column_has_many_names() {
    for title in ["collision_id", "nEvent", "EventInfo.eventNumber", "fIndexCollisions", "evtNb"] {
        let events = clean(table(title, &["4", "4", "7"]));
        assert_eq!(px(&events), [&[1.0, 2.0][..], &[3.0]], "{title}");
        assert_eq!(events[1].number, Some(7));
    }
    assert_eq!(clean(table("collision_id,nEvent,event", &["0,1,5", "1,1,5"])).len(), 1);
}

#[test]
fn a_column_that_could_divide_the_events_is_named_and_can_be_chosen() {
    for (title, labels) in [
        ("jet_id", &["0", "1"][..]),
        ("id", &["1", "2"]),
        ("k", &["9.0", "9.0", "3.0", "3.0", "3.0"]),
        ("run", &["1", "1", "2"]),
        ("key", &["a_17", "a_17", "a_4"]),
        ("file", &["top", "w"]),
    ] {
        let file = table(title, labels);
        assert_eq!(doubted(&file, &format!("the column '{title}' could divide")).len(), 1);
        let (events, warnings) = read_with(&file, &with_columns(&format!("event={title}")));
        assert_eq!((events.len(), warnings), (2, vec![]));
    }
    for labels in [&["1", "2"][..], &["0", "0", "1"], &["0", "1", "0"]] {
        doubted(table("", labels), "the unnamed column 1 could divide");
    }
    doubted(table("jet_id", &["1", "2", "3", "4", "5"]), "'jet_id' could divide");
    doubted(table("Unnamed: 0", &["0", "1", "0"]), "'Unnamed: 0' could divide");
    doubted(table("subentry", &["0", "1", "2", "0", "1"]), "'subentry' could divide");
    doubted("1 0 0 1 5\n1 0 0 1 5\n1 0 0 1 6\n", "the unnamed column 5 could divide");
}

#[test]
fn other_columns_raise_no_doubt() {
    for (title, labels) in [
        ("", &["0", "1", "2"][..]),
        ("barcode", &["3", "8", "9", "15"]),
        ("id", &["211", "22", "22", "211"]),
        ("name", &["pi0", "pi0", "gamma"]),
        ("file,event", &["a,1", "a,1", ",1"]),
        ("hits", &["0", "1", "0", "1"]),
        ("d0", &["0.5", "0.5", "1"]),
        ("event,jet_id", &["1,0", "1,0", "1,1"]),
    ] {
        assert_eq!(clean(table(title, labels)).len(), 1);
    }
    clean("1 0 0 1 22\n1 0 0 1 22\n1 0 0 1 211\n");
}

#[test]
fn the_run_and_the_luminosity_block_are_part_of_an_events_identity() {
    let sizes =
        |titles, labels| Vec::from_iter(px(&clean(table(titles, labels))).iter().map(Vec::len));
    assert_eq!(sizes("run,event", &["1,5", "2,5"]), [1, 1]);
    assert_eq!(sizes("run,event", &["1,1", "1,2", "2,1"]), [1, 1, 1]);
    assert_eq!(sizes("event,runNumber,luminosityBlock", &["5,1,1", "5,1,2", "5,1,2"]), [1, 2]);
    assert_eq!(sizes("run,event", &["1,1", ",2", "1,2", ",", "2,2"]), [1, 3, 1]);
    assert_refused(table("run,event", &["1,1", "2,1", "1,1"]), "labelled 1:1 are not together");
}

#[test]
fn a_second_event_column_must_agree_with_the_first() {
    clean(table("entry,event", &["0,71", "0,71", "1,75"]));
    doubted(table("entry,event", &["0,71", "1,71"]), "'event' is ignored, though it divides");
    doubted(table("event,entry", &["1,0", "1,1"]), "'entry' is ignored, though it divides");
}

#[test]
fn an_event_with_rows_from_two_files_may_be_two() {
    let file = table("file,event", &["a,1", "a,1", "b,1"]);
    assert_eq!(doubted(&file, "'file' changes within an event").len(), 1);
    let (events, warnings) = read_with(&file, &with_columns("run=file"));
    assert_eq!((px(&events), warnings), (vec![vec![1.0, 2.0], vec![3.0]], vec![]));
    assert_eq!(clean(table("sample,event", &["a,1", "a,2", "b,3"])).len(), 3);
}

#[test]
fn an_event_number_that_is_too_large_still_divides() {
    let file = table("event", &["18446744073709551614", "18446744073709551615"]);
    assert_eq!(doubted(file, "beyond 2^63").len(), 2);
}

#[test]
fn the_end_mark_has_many_spellings() {
    for mark in ["# END", "#end", "## End of event 1", "#END of it", "\"# end\",,", "#END# more"] {
        assert_eq!(px(&clean(format!("1 0 0 1\n{mark}\n2 0 0 2\n"))), [[1.0], [2.0]], "{mark}");
    }
    assert_eq!(px(&clean("# end of header\n1 0 0 1\n# a remark\n2 0 0 2\n")), [[1.0, 2.0]]);
}

#[test]
fn other_lines_that_may_mark_an_event_get_one_warning() {
    for (mark, part) in [
        ("# Event 2 weight 1", "'# Event 2 weight 1' does not end an event"),
        ("#evt=2", "'#evt=2'"),
        ("\n# BEGIN\n", "'# BEGIN'"),
        ("#-----", "'#-----'"),
        ("# 2 15", "'# 2 15'"),
        ("", "a blank line between rows"),
        ("px py pz E", "a header that comes again"),
    ] {
        let file = format!("px py pz E\n1 0 0 1\n{mark}\n2 0 0 2\n{mark}\n3 0 0 3\n");
        assert_eq!(px(&doubted(file, part)), [[1.0, 2.0, 3.0]]);
    }
    doubted("1 0 0 1 #END\n2 0 0 2\n", "#END on the line of a particle does not end an event");
    assert_eq!(clean("# event 1\n1 0 0 1\n\n1 0 0 1\n#END\n\n# event 2\n2 0 0 2\n").len(), 2);
}

#[test]
fn joined_tables_are_each_read_by_their_own_header() {
    let tables = [
        "# px py pz E\n3 0 4 5\n",
        "# E px py pz\n5 3 0 4\n",
        "pz;px;E;py\n4,0;3;5;0\n",
        "\u{feff}evt,E,pz,py,px\n1,5,4,0,3\n",
        ",evt,px/MeV,py/MeV,pz/MeV,E/MeV\n0,1,3000,0,4000,5000\n",
    ];
    for (first, second) in tables.iter().flat_map(|a| tables.iter().map(move |b| (a, b))) {
        for between in ["#END\n", ""].into_iter().filter(|_| first != second) {
            let events = clean(format!("{first}{between}{second}"));
            let momenta = Vec::from_iter(events.iter().map(crate::momenta));
            assert_eq!(momenta, [[[3.0, 0.0, 4.0, 5.0]]; 2], "{first}{between}{second}");
        }
    }
    let unclear = "3 0 4 5\n#END\n# here E px py pz are swapped\n5 3 0 4\n";
    doubted(unclear, "look like E, px, py, pz");
}

#[test]
fn a_header_within_an_event_is_that_of_a_page() {
    let header = "event,px,py,pz,E\n";
    let paged = format!("{header}1,1,0,0,1\n2,2,0,0,2\n{header}2,3,0,0,3\n");
    assert_eq!(px(&clean(paged)), [&[1.0][..], &[2.0, 3.0]]);
    let (events, warnings) =
        read_with(format!("{header}1,1,0,0,1\n").repeat(2), &Default::default());
    assert_eq!(events.len(), 2);
    assert_contains(&warnings[0], "is taken to start an event");
}
