use fastjet::{Plan, Settings};

#[test]
fn a_bad_setting_gives_its_line_its_key_and_what_is_allowed() {
    for (last_lines, start, allowed) in [
        ("ptmim = 2", "line 3, jets.a.ptmim: unknown key", "`ptmin`"),
        ("ptmin = -2", "line 3, jets.a.ptmin: ", "0 or more"),
        ("ptmin = nan", "line 3, jets.a.ptmin: ", "0 or more"),
        ("ptmin = '2'", "line 3, jets.a.ptmin: ", "expected a number"),
        ("njets = 2.5", "line 3, jets.a.njets: ", "a whole number"),
        ("subtract = 'no'", "line 3, jets.a.subtract: ", "true or false"),
        ("ptmin = 2\nnjets = 2", "line 4, jets.a.njets: ", "only one of"),
        ("definition = 'antikt,R=0.2,0.4'", "line 3, jets.a.definition: ", "two collections"),
        ("definition = 'eekt'\narea = 'active'", "line 4, jets.a.area: ", "e+e-"),
        ("area = 'active'\nsubtract = true", "line 4, jets.a.subtract: ", "an estimate of rho"),
        ("observables = [\n'd2',\n'tau12',\n]", "line 5, jets.a.observables: ", "tau21"),
        ("observables = ['d2', 'd2']", "line 3, jets.a.observables: ", "name="),
        ("observables = 'subjets,n=2,R=0.3'", "line 3, jets.a.observables: ", "left out"),
        ("groom = { softdrop = 2 }", "line 3, jets.a.groom: ", "text in quotes"),
        ("particles = ['pt', 'pt']", "line 3, jets.a.particles: ", "twice"),
        ("ghosts.b = 'bottom'", "line 3, jets.a.ghosts.b: ", "b-hadrons"),
        ("as_jets = true\narea = 'active'", "line 4, jets.a.area: ", "not clustered"),
        (
            "[jets.a.groomed.sd]\ngroom = 'softdrop,z=1'",
            "line 4, jets.a.groomed.sd.groom: ",
            "zcut",
        ),
        ("[jets.a.groomed.sd]", "line 3, jets.a.groomed.sd: ", "needs a groomer"),
        ("groomed.pt.groom = 'trim'", "line 3, jets.a.groomed.pt: ", "already"),
        ("[jets.'b.c']", "line 3, jets.b.c: ", "letters, digits"),
        ("[jets.thrust]\n[event]\nobservables = 'thrust'", "line 3, jets.thrust: ", "already"),
        ("[event]\nobservables = 'tau21'", "line 4, event.observables: ", "thrust"),
        ("[particles]\netamax = -1", "line 4, particles.etamax: ", "0 or more"),
        ("[collection]", "line 3, collection: ", "needs a name"),
        ("ptmin 2", "line 3: ", "="),
    ] {
        let message =
            format!("# Jets\n[jets.a]\n{last_lines}").parse::<Plan>().unwrap_err().to_string();
        assert!(message.starts_with(start) && message.contains(allowed), "{last_lines}: {message}");
    }
}

#[test]
fn a_cut_that_nothing_can_pass_gives_a_warning() {
    let warnings = |groomer| {
        format!("jets.a.groomed.b.groom = '{groomer}'").parse::<Plan>().unwrap().warnings().concat()
    };
    for groomer in [
        "softdrop,zcut=10",
        "softdrop,zcut=10,beta=1",
        "mmdt,zcut=0.5",
        "trim,fraction=5",
        "prune,zcut=10",
        "massdrop,ycut=9",
        "jhtop,delta_p=10",
    ] {
        assert!(warnings(groomer).contains("nothing can pass"), "{groomer}");
    }
    for groomer in [
        "softdrop,zcut=0.49",
        "softdrop,zcut=0.5,beta=1.5",
        "mmdt",
        "trim",
        "prune",
        "massdrop",
        "jhtop",
    ] {
        assert_eq!(warnings(groomer), "");
    }
}

#[test]
fn a_scheme_that_a_cone_passes_over_gives_a_warning() {
    let warns = |definition| {
        !format!("collection.definition = '{definition}'")
            .parse::<Plan>()
            .unwrap()
            .warnings()
            .is_empty()
    };
    for cone in ["atlascone", "cmscone", "d0run1", "pxcone", "trackjet", "siscone"] {
        assert!(
            warns(format!("{cone},R=0.7,scheme=WTA_pt")) && !warns(format!("{cone},R=0.7")),
            "{cone}"
        );
    }
    for algorithm in ["antikt", "eekt", "midpoint,R=0.7", "siscone,R=0.7,use_scheme=1"] {
        for scheme in fastjet::Scheme::ALL {
            assert!(
                !warns(format!("{algorithm},scheme={}", scheme.name())),
                "{algorithm} {scheme:?}"
            );
        }
    }
}

#[test]
fn settings_print_as_toml_that_parses_back_in_order() {
    let text = "\u{feff}[particles]\r\netamax = inf\r\n[jets.z]\r\nptmin = 0.1\r\nghosts.b = 'taus'\r\ngroomed.x.groom = 'trim'\r\n[jets.a]\r\n";
    let settings: Settings = text.parse().unwrap();
    let again: Settings = settings.to_string().parse().unwrap();
    assert_eq!(again, settings);
    assert!(again.jets.keys().eq(["z", "a"]));
    assert_eq!((again.particles.etamax, again.jets["z"].ptmin), (Some(f64::INFINITY), Some(0.1)));
}
