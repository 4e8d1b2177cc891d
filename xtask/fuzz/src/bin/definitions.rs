#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    _ = fastjet::parse_area(text);
    _ = fastjet::parse_rho(text);
    _ = fastjet::parse_groomer(text);
    _ = fastjet::parse_observable(text);
    _ = fastjet::parse_pileup(text);
    if let Ok(plan) = text.parse::<fastjet::Plan>() {
        assert_eq!(&plan.settings().to_string().parse::<fastjet::Settings>().unwrap(), plan.settings());
    }
    if let Ok(definition) = fastjet::parse_definition(text) {
        let printed = definition.to_string();
        assert_eq!(fastjet::parse_definition(&printed).unwrap().to_string(), printed);
    }
});
