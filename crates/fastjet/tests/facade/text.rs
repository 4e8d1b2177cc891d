use fastjet::{Scheme, Strategy, parse_definition};

#[track_caller]
fn printed(text: &str) -> String {
    parse_definition(text).unwrap().to_string()
}

#[test]
fn printing_gives_text_that_parses_back() {
    let strategies = Strategy::ALL[1..].iter().map(|s| format!("ca,R=1,strategy={}", s.name()));
    let algorithms = [
        "antikt,R=0.4",
        "kt,R=0.30000000000000004",
        "genkt,R=1000,p=-0.5",
        "eekt",
        "eegenkt,R=3.5,p=0",
        "siscone,R=0.7,overlap=0.75",
        "siscone,R=1,overlap=0.5,passes=2,protojet_ptmin=3,scale=mt,stop_scale=4,weighted_split=1",
        "sphericalsiscone,R=1,overlap=0.5,protojet_Emin=3,progressive=1,use_scheme=1,caching=1",
        "jade",
        "jade,strategy=NNH",
        "eecambridge,ycut=0.005",
        "valencia,R=1.2,beta=1,gamma=0.8",
        "gridjet,ymax=5,size=0.1",
        "gridjet,ymax=5,size=0.1,ymin=2,phi_size=0.2,then=[kt,R=1,scheme=pt]",
        "nested,stages=[gridjet,ymax=4,size=0.1,then=[ca,R=0.2]][nested,stages=[eekt]]",
    ];
    for algorithm in algorithms.map(String::from).into_iter().chain(strategies) {
        assert_eq!(printed(&algorithm), algorithm);
        for scheme in &Scheme::ALL[1..] {
            let text = format!("{algorithm},scheme={}", scheme.name());
            assert_eq!(printed(&text), text);
            assert_eq!(printed(&text.to_uppercase()), text);
        }
    }
}

#[test]
fn other_spellings_and_defaults() {
    for (text, meaning) in [
        ("anti-kt", "antikt,R=0.4"),
        (" Anti_Kt , r = 1e0 , scheme = e, strategy=best, ", "antikt,R=1"),
        ("cambridge", "ca,R=0.4"),
        ("C/A,R=.8", "ca,R=0.8"),
        ("Durham", "eekt"),
        ("ee_genkt,p=+1", "eegenkt,R=0.4,p=1"),
        ("valencia,R=1", "valencia,R=1,beta=1,gamma=1"),
        ("nested, stages = [ kt ] [ca], scheme=E", "nested,stages=[kt,R=0.4][ca,R=0.4]"),
    ] {
        assert_eq!(printed(text), meaning);
    }
}

#[test]
fn errors_name_the_cause_and_what_would_do() {
    let texts = [
        "",
        "ktt,R=1",
        "durham,R=0.4",
        "kt,p=1",
        "kt,0.4",
        "kt,R=0,4",
        "kt,R=1,r=2",
        "genkt",
        "kt,R=",
        "kt,R=½",
        "kt,R=-1",
        "kt,R=nan",
        "kt,scheme=x",
        "eekt,strategy=N3",
        "kt,strategy=NlnNCam",
        "eecambridge,ycut=-1",
        "gridjet,ymax=-1,size=1",
        "gridjet,ymax=1,size=0",
        "gridjet,ymax=1,size=1,then=[kt][ca]",
        "nested,stages=",
        "nested,stages=kt",
        "nested,stages=[kt]x",
        "nested,stages=[kt,R=x]",
        "nested,stages=[kt",
        "kt]",
    ];
    let errors = texts.map(|text| format!("{text}\n    {}\n", parse_definition(text).unwrap_err()));
    insta::assert_snapshot!(errors.concat());
}

#[test]
fn endless_nesting_is_refused() {
    let nest = |depth| format!("{}kt{}", "nested,stages=[".repeat(depth), "]".repeat(depth));
    assert!(parse_definition(&nest(16)).is_ok());
    assert!(parse_definition(&nest(100_000)).unwrap_err().to_string().ends_with("at most 16 deep"));
}
