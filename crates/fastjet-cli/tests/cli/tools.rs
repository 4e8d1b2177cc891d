use crate::{assert_contains, cluster, fastjet, refusals, run};
use serde_json::{Value, json};

/// A soft particle at the edge of a jet with two prongs, and a lone particle opposite.
const EVENT: &str = "0.6 0 0.45 0.75\n300 0 0 300\n96 28 0 100\n-200 0 0 200\n";

fn jets(flags: &str) -> Vec<Value> {
    cluster(&format!("-R 1 {flags}"), EVENT)[0]["jets"].as_array().unwrap().clone()
}

#[track_caller]
fn assert_close(found: &Value, expected: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() < 1e-9, "{found} is not {expected}");
}

#[test]
fn groomed_jets_are_reported_with_their_observables() {
    let angle = (28.0f64 / 96.0).atan();
    let jets = jets("--groom softdrop --observable c1 --observable d12,name=split");
    assert_eq!((&jets[0]["constituents"], &jets[0]["E"]), (&json!([1, 2]), &json!(400.0)));
    for (column, expected) in
        [("zg", 0.25), ("rg", angle), ("c1", 0.75 * 0.25 * angle), ("split", 100.0 * angle)]
    {
        assert_close(&jets[0][column], expected);
    }
    assert_eq!((&jets[1]["zg"], &jets[1]["c1"]), (&json!(-1.0), &json!(0.0)));
}

#[test]
fn cuts_come_before_grooming_and_the_order_after_it() {
    let energies = |flags| Vec::from_iter(jets(flags).iter().map(|jet| jet["E"].clone()));
    assert_eq!(energies("--groom softdrop,zcut=0.4 --ptmin 350"), [300.0]);
    assert_eq!(energies("--groom mmdt"), [400.0]);
    assert_eq!(energies("--groom trim --groom filter,R=0.1,n=1"), [300.0, 200.0]);
    let event = cluster("-R 1 --groom filter,R=0.1,n=1", &format!("{EVENT}-150 0 0 150"));
    assert_eq!(event[0]["jets"][0]["constituents"], json!([3, 4]));
}

#[test]
fn groomed_jets_keep_their_areas_and_are_subtracted() {
    let flags = "events/pileup20.txt -R 0.8 --ptmin 100 --area explicit --rho grid";
    let leading = |more| cluster(&format!("{flags} {more}"), "")[0].clone();
    let number = |event: &Value, column| event["jets"][0][column].as_f64().unwrap();
    let (whole, pruned) = (leading(""), leading("--groom prune"));
    assert!(number(&pruned, "area") > 0.0 && number(&pruned, "area") < number(&whole, "area"));
    let removed = number(&pruned, "pt") - number(&leading("--groom prune --subtract"), "pt");
    let expected = pruned["rho"].as_f64().unwrap() * number(&pruned, "area");
    // The pt of an area four-vector falls short of the area by about R²/8 at most.
    assert!((0.9..1.0).contains(&(removed / expected)), "{removed} is not {expected}");
}

#[test]
fn constituents_keep_their_positions_when_pileup_is_removed() {
    // Three tiles, each with a soft particle, and one of them with a hard one too.
    let event = "1 1 0 1.5\n-2 0 0 2\n1 -2 0 2.5\n40 30 0 50\n";
    let events = cluster("--pileup softkiller,rapmax=1,size=2", event);
    assert_eq!(events[0]["jets"].as_array().unwrap().len(), 1);
    assert_eq!(events[0]["jets"][0]["constituents"], json!([3]));
}

#[test]
fn every_format_has_the_columns_and_the_table_has_the_settings() {
    let output = |format| {
        let flags = "--groom massdrop --observable d2,beta=2 --pileup constituent";
        run(fastjet(&format!("cluster -R 1 {flags} --format {format}")).write_stdin(EVENT), 0).0
    };
    assert_contains(&output("csv"), ",m,mu,y,d2_beta2,event_number");
    assert_contains(&output("table"), "# pileup: constituent\n# groom: massdrop\n");
}

#[test]
fn bad_usage_is_refused_before_any_event() {
    let messages = refusals(&[
        "--groom softdrop,z=0.1",
        "--observable tau",
        "--pileup puppi",
        "--groom trim --area active",
        "--observable d2 --observable d2",
        "--observable d2,name=pt",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn a_costly_correlator_names_the_event_and_the_limit() {
    let mut command = fastjet("cluster events/pileup20.txt -R 3 --observable ecf,n=5");
    let (_, message) = run(&mut command, 1);
    assert_contains(&message, "event 0");
    assert_contains(&message, "the limit is 250");
}
