//! JETSCAPE and OSCAR 2013.

use crate::further::with_further;
use crate::{assert_refused, clean, doubted, momenta, px, read_with, weights};

const JETSCAPE: &str = "#\tJETSCAPE_FINAL_STATE\tv2\t|\tN\tpid\tstatus\tE\tPx\tPy\tPz\n\
    #\tEvent\t1\tweight\t0.5\tEPangle\t0\tN_hadrons\t2\n0 22 0 50 30 40 0\n1 211 11 10 6 8 0\n\
    #\tEvent\t2\tweight\t2\tEPangle\t0\tN_hadrons\t0\n\
    #\tEvent\t3\tweight\t0.25\tEPangle\t0\tN_partons\t1\tpt_hat\t9\n0 21 0 25 15 20 0\n\
    #\tsigmaGen\t0.1\tsigmaErr\t0.01\n";
const OSCAR: &str = "#!OSCAR2013 particle_lists t x y z mass p0 px py pz pdg ID charge\n\
    # Units: fm fm fm fm GeV GeV GeV GeV GeV none none e\n# SMASH-3.1\n\
    # event 0 out 1\n200 1 2 3 0.138 5 3 0 4 211 7 1\n# event 0 end 0 impact 0.000\n\
    # event 1 out 0\n# event 1 end 0 impact 1.000\n";

#[test]
fn jetscape_has_numbers_and_weights() {
    let events = clean(JETSCAPE.repeat(2));
    assert_eq!(px(&events[3..]), [&[30.0, 6.0][..], &[], &[15.0]]);
    assert_eq!(weights(&events[..3]), [[0.5], [2.0], [0.25]]);
    assert_eq!((events[2].number, events[2].particles[0].pdg_id), (Some(3), Some(21)));
}

#[test]
fn holes_are_left_out_with_a_warning() {
    let file = JETSCAPE.replace("22 0 50", "22 -1 50");
    assert_eq!(px(&doubted(&file, "holes"))[0], [6.0]);
    assert_eq!(read_with(file, &with_further(&["status"])).0[0].columns["status"], [11.0]);
}

#[test]
fn oscar_is_read_by_its_names_and_units() {
    for variant in [
        OSCAR.into(),
        OSCAR.replace(" out 1", ""),
        OSCAR
            .replace("2013", "2013Extended")
            .replace("charge", "charge ncoll")
            .replace("7 1", "7 1 0"),
        OSCAR.replace("0 out", "0 ensemble 0 out").replace("0 end", "0 ensemble 0 end"),
        OSCAR.replace("GeV", "MeV").replace("5 3 0 4", "5000 3000 0 4000"),
        OSCAR.replace("p0 px", "px p0").replace("5 3 0 4", "3 5 0 4"),
        OSCAR.replace("# event 0 out", "# event 0 in 1\n0 0 0 0 1 9 8 0 0 1 1 1\n# event 0 out"),
        OSCAR.replace("# event 0 out", "# event 0 out 1\n0 0 0 0 1 9 8 0 0 1 1 1\n# event 0 out"),
    ] {
        let events = clean(&variant);
        assert_eq!(Vec::from_iter(events.iter().map(momenta)), [&[[3.0, 0.0, 4.0, 5.0]][..], &[]]);
        assert_eq!((events[1].number, events[0].particles[0].charge()), (Some(1), Some(1.0)));
    }
    let event = &read_with(OSCAR, &with_further(&["y", "id"])).0[0];
    assert_eq!([&event.columns["y"], &event.columns["id"]], [&[2.0], &[7.0]]);
}

#[test]
fn an_event_that_is_cut_short_is_noticed() {
    assert_refused(JETSCAPE.replace("0 22 0 50 30 40 0\n", ""), "has 1 of its 2 particles");
    assert_refused(OSCAR.replace(" 7 1\n", "\n"), "line 5, event 0: the row has 10 cells");
    assert_refused(OSCAR.replace("# event 0 out 1\n", ""), "expected the line '# event'");
    assert_eq!(doubted(OSCAR.replace("# event 0 end", "#"), "lacks its 'end' line").len(), 2);
}
