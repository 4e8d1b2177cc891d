//! Tables as people save them.

use crate::{
    assert_contains, clean, doubted, events, first_error, momenta, outcomes, px, read_with, reader,
    with_columns,
};
use fastjet_io::{Columns, ReadOptions, Warning};

const CLEAN: [&[[f64; 4]]; 2] =
    [&[[1.5, -2.0, 0.25, 100.0], [1234.5, 0.0, 3.0, 2000.0]], &[[-7.0, 1.0, 0.5, 8.0]]];
const CSV: &str = "event,px,py,pz,E\n1,1.5,-2,0.25,100\n1,1234.5,0,3,2000\n2,-7,1,0.5,8\n";
const TEXT: &str = "1.5 -2 0.25 100\n1234.5 0 3 2000\n#END\n-7 1 0.5 8\n";

#[track_caller]
fn assert_clean(file: impl AsRef<[u8]>, options: &ReadOptions) {
    let text = String::from_utf8_lossy(file.as_ref());
    let read = outcomes(&file, options).into_iter().map(|event| event.map(|it| momenta(&it)));
    assert_eq!(Vec::from_iter(read), CLEAN.map(|event| Ok(event.to_vec())), "{text}");
    assert_eq!(read_with(&file, options).1, [""; 0], "{text}");
}

#[test]
fn every_way_of_saving_gives_the_clean_particles() {
    let semicolons = CSV.replace(',', ";").replace('.', ",");
    let quoted = |line: &str| format!("\"{}\"\n", line.replace(';', "\",\""));
    let files = [
        CSV.into(),
        CSV.replace(',', " "),
        CSV.replace(',', "\t"),
        CSV.replace(',', "\t\t"),
        CSV.replace(',', " , "),
        CSV.replace(',', ";"),
        CSV.replace(',', "\t").replace('.', ","),
        CSV.replace('\n', ",,\r\n,,,,,,\r\n"),
        CSV.replace("100", "1.0D+02").replace("-2", "−2"),
        CSV.replace("1234.5", "\"1,234.5\""),
        CSV.replace("\n1,1234", "\n,1234").replace("\n2,", "\n2.0,"),
        CSV.replace("\n1,", "\nfirst,").replace("\n2,", "\nsecond,"),
        CSV.replace("event,px,py,pz,E", "Event ID,p_x [GeV/c],PY (GeV),pz_GeV,Energy"),
        CSV.replace("event,px,py,pz,E", "entry,part_px,part_py,part_pz,part_energy"),
        CSV.replace(',', " ").replace("px", "px [GeV]"),
        CSV.to_uppercase(),
        format!("\u{feff}{CSV}"),
        format!("Particles: px, py, pz, E\nExported on 1 May 2024\n\n{CSV}"),
        format!("# {CSV}"),
        format!("sep=;\n{semicolons}"),
        semicolons.replace("1234,5", "1.234,5"),
        semicolons.replace("1234,5", "1\u{a0}234,5"),
        semicolons.lines().map(quoted).collect(),
        "E,note,pz,py,px,evt\n100,\"a, b\",0.25,-2,1.5,1\n2000,,3,0,1234.5,1\n8,c,0.5,1,-7,2"
            .into(),
        "event,note,px,py,pz,E\n1,\"two\n\n#END\nlines\",1.5,-2,0.25,100\n\
         1,\"\"\"a\"\",\r\n1,2,3,4\",1234.5,0,3,2000\n2,5\" wide,-7,1,0.5,8"
            .into(),
        "name,event,px,py,pz,E\n\"#pi^{+}\",1,1.5,-2,0.25,100\n\"#END\",1,1234.5,0,3,2000\n\
         \"# a, remark\",,,,,\n\"#mu\",2,-7,1,0.5,8"
            .into(),
        CSV.replace("px,", "\"px\n[GeV]\","),
        format!("Data of \"run 5\n# at 13 TeV, \"all\n{CSV}"),
        TEXT.into(),
        TEXT.replace('.', ","),
        TEXT.replace(' ', ",").replace("#END", "#END,,,"),
        TEXT.replace(' ', ";").replace('.', ","),
        TEXT.replace("100\n", "100 211 pion, fast\n"),
        format!("px py pz E\n{TEXT}#END\n"),
        format!("# made from pt eta phi m\n#SUBSTART\n{TEXT}"),
        "# E px py pz\n100 1.5 -2 0.25\n2000 1234.5 0 3\n#END\n8 -7 1 0.5\n".into(),
    ];
    for file in files {
        assert_clean(&file, &ReadOptions::default());
        let units = || "\u{feff}".encode_utf16().chain(file.encode_utf16());
        assert_clean(Vec::from_iter(units().flat_map(u16::to_le_bytes)), &ReadOptions::default());
        assert_clean(Vec::from_iter(units().flat_map(u16::to_be_bytes)), &ReadOptions::default());
    }
}

#[test]
fn columns_can_be_given_in_order_or_by_name() {
    let unusual = CSV.replace("px,py,pz,E", "a,b,c,d");
    assert_clean(&unusual, &with_columns("event,px,py,pz,E"));
    assert_clean(&unusual, &with_columns("E=d,px=A,py=b,pz=c"));
    assert_clean(CSV.split_once('\n').unwrap().1, &with_columns("event px py pz E"));
    assert_clean(
        "9 100 1.5 -2 0.25\n9 2000 1234.5 0 3\n#END\n9 8 -7 1 0.5",
        &with_columns("_,E,px,py,pz"),
    );

    assert_contains(&first_error(CSV, &with_columns("px=a,py,pz,E")), "there is no column 'a'");
    let unprintable = with_columns("px=a\x1b,py,pz,E");
    assert_contains(&first_error(CSV, &unprintable), "there is no column 'a\u{fffd}'");
    for (list, cause) in [("px,py,pz,t", "unknown quantity 't'"), ("pt,eta", "a momentum needs")] {
        assert_contains(&list.parse::<Columns>().unwrap_err().to_string(), cause);
    }
}

#[test]
fn every_set_of_coordinates_gives_the_same_momentum() {
    // With pt = 5, pz = 12 and m = 84, |p| = 13 and E = 85.
    let (eta, y, phi) = (5f64.ln(), (97f64 / 73.0).ln() / 2.0, 4f64.atan2(3.0));
    for file in [
        "px py pz mass\n3 4 12 84".into(),
        "px/MeV py/MeV pz/MeV E/TeV\n3000 4000 12000 0.085".into(),
        format!("pt eta phi m\n5 {eta} {phi} 84"),
        format!("M φ y pT\n84 {phi} {y} 5"),
        format!("pt,η,phi (deg),E\n5,{eta},{},85", phi.to_degrees()),
        format!("pt,rapidity,phi,E\n5,{y},{phi},85"),
        "x y z px py pz E pt\n0 0 0 3 4 12 85 5".into(),
    ] {
        let momentum = momenta(&events(&file)[0])[0];
        let error = momentum.iter().zip([3.0, 4.0, 12.0, 85.0]).map(|(a, b)| (a - b).abs());
        assert!(error.sum::<f64>() < 1e-12, "{file}: {momentum:?}");
    }
}

#[test]
fn empty_events_keep_their_places() {
    let sizes = |file| Vec::from_iter(events(file).iter().map(|event| event.particles.len()));
    assert_eq!(sizes("#END\n1 0 0 1\n#END\n\n#END\n1 0 0 1\n#END\n#END\n# bye\n"), [0, 1, 0, 1, 0]);
    assert_eq!(sizes("event,px,py,pz,E\n1,,,,\n2,1,0,0,1\n3,,,,\n"), [0, 1, 0]);
    for file in ["", "\n\n", "# nothing\n", "px,py,pz,E\n"] {
        assert_eq!(sizes(file), [0; 0]);
    }
}

#[test]
fn a_header_is_found_below_any_amount_of_comments() {
    assert_clean("# a line of the log\n".repeat(100_000) + CSV, &ReadOptions::default());
}

#[test]
fn a_weight_is_the_events_only_if_its_rows_agree() {
    let file = "evt,weight,px,py,pz,E\n1,2,1,0,0,1\n1,2,1,0,0,1\n2,1,1,0,0,1\n2,0,1,0,0,1";
    let events = doubted(file, "the column 'weight' is ignored where it differs");
    assert_eq!([&events[0].weights[..], &events[1].weights], [&[2.0][..], &[]]);
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    for (file, cause) in [
        ("a,b,c,d\n1,2,3,4", "line 1: cannot read particles from the columns 'a,b,c,d'"),
        ("px,py,pz\n1,2,3", "a momentum needs px, py, pz and E"),
        ("px,py,pz,E,Px\n1,2,3,4,5", "columns 1 and 5 are named for the same quantity"),
        ("a_pt a_y a_phi b_pt b_y b_phi\n1 2 3 4 5 6", "both 'a' and 'b' have momenta"),
        (
            "px,py,pz,E\n1,5,2,5,3,5,9,5",
            "line 2, event 0: the row has 8 cells, but the header has 4",
        ),
        ("px py pz E\n0 1.0 2.0 3.0 4.0", "the row has 5 cells, but the header has 4"),
        ("px py pz E pid\n1.0 3.0 4.0 22", "the row has 4 cells, but the header has 5"),
        ("1,234\t0\t0\t2,000", "the comma in '1,234' could mark decimals or thousands"),
        ("1,5;0;0;2\n1.234;0;0;2000", "line 2, event 0: expected a number for px, found '1.234'"),
        ("px,py,pz,E\n#DIV/0!,2,3,4", "expected a number for px, found '#DIV/0!'"),
        ("px,py,pz,E\n1,,3,4", "a number for py is missing"),
        ("pt,eta,phi,m\n-1,0,0,0", "expected a pt of 0 or more"),
        (&format!("{CSV}1,1,0,0,1"), "line 5, event 2: the rows labelled 1 are not together"),
    ] {
        assert_contains(&first_error(file, &ReadOptions::default()), cause);
    }
}

#[test]
fn what_is_doubtful_gets_a_warning() {
    for (file, warning) in [
        ("5 3 0 4\n13 0 5 -12\n", Warning::EnergyFirst),
        ("2 -3.1 1.5 0.14\n40 0.2 -2.2 0\n", Warning::Spacelike),
        ("pt eta phi\n1 0 0\n", Warning::Massless),
        ("0,1,2,3\n3,0,4,5\n", Warning::NumberedColumns),
    ] {
        assert_eq!(reader(file, &ReadOptions::default()).unwrap().warnings(), [warning]);
    }
    assert_eq!(reader("1e200 0 0 1e200\n", &ReadOptions::default()).unwrap().warnings(), []);
}

#[test]
fn a_negative_mass_is_a_negative_square() {
    for file in ["px,py,pz,m\n5,0,0,-3", "pt,eta,phi,m\n5,0,0,-3", "pt,y,phi,m\n5,0,0,-3"] {
        assert_eq!(momenta(&clean(file)[0]), [[5.0, 0.0, 0.0, 4.0]], "{file}");
    }
}

#[test]
fn lines_are_counted_through_quoted_cells() {
    let file = "evt,note,px,py,pz,E\n1,\"a\nb\",1,0,0,1\n2,\"c\nd\",1,0,0,1\n2,,x,0,0,1";
    assert_contains(&first_error(file, &ReadOptions::default()), "line 6, event 1: expected");
}

#[test]
fn quoted_cells_can_span_the_blocks_that_are_read() {
    let row =
        |event: usize| format!("{event},\"{}\",1,0,0,1\n", "1,2,3,4,5,6\n".repeat(event % 50));
    let file = String::from("event,note,px,py,pz,E\n") + &String::from_iter((0..3000).map(row));
    assert_eq!(px(&clean(file)), vec![[1.0]; 3000]);
}

#[test]
fn columns_and_cells_that_are_passed_over_are_named() {
    for (file, part) in [
        ("status,px,py,pz,E\n2,1,0,0,1\n1,1,0,0,1", "though the column 'status' tells them apart"),
        ("px,py,pz,E,isFinal\n1,0,0,1,True\n1,0,0,1,False", "the column 'isFinal'"),
        ("px,py,pz,E,pdg\n1,0,0,1,pi+\n1,0,0,1,K-", "the column 'pdg' is ignored where"),
        ("px,py,pz,E,pdg\n1,0,0,1,2.5\n1,0,0,1,22", "the column 'pdg' is ignored where"),
        ("px,py,pz,E,charge\n1,0,0,1,+\n1,0,0,1,0", "the column 'charge' is ignored where"),
        ("px,py,pz,E,pdg,pdg_id\n1,0,0,1,1,2\n1,0,0,1,1,2", "'pdg_id' is ignored, because"),
        ("px,py,pz,E [MeV]\n1,0,0,1000\n1,0,0,1000", "the column 'px' has no unit"),
        ("# all in MeV\n1 0 0 1\n1 0 0 1", "has no unit and is taken in GeV"),
        ("name,px,py,pz,E\n#pi,5,0,0,5\np,1,0,0,1\np,1,0,0,1", "'#pi,5,0,0,5' is skipped"),
    ] {
        assert_eq!(px(&doubted(file, part)), [[1.0; 2]]);
    }
    clean("px,py,pz,E,status\n1,0,0,1,83\n1,0,0,1,91");
    let event = &clean("pid,px,py,pz,E,pdg_id\n7,1,0,0,1,22")[0];
    assert_eq!(event.particles[0].pdg_id, Some(22));
}

#[test]
fn a_chosen_column_keeps_its_unit_and_its_collection() {
    let file = "a_px_MeV,a_py_MeV,a_pz_MeV,a_E_MeV,a_charge,b_charge\n3000,0,0,3000,-1,1";
    let columns = with_columns("px=a_px_MeV,py=a_py_MeV,pz=a_pz_MeV,E=a_E_MeV");
    let events = read_with(file, &columns).0;
    assert_eq!((px(&events), events[0].particles[0].charge()), (vec![vec![3.0]], Some(-1.0)));
}
