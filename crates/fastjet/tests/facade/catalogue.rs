//! What the catalogue says of each algorithm is what the parser does.

use fastjet::{AlgorithmInfo, ParseError, algorithms, parse_definition};

/// A value for each key that must be given.
fn required(algorithm: &AlgorithmInfo) -> Vec<String> {
    let keys = algorithm.keys().filter(|key| key.default().is_none()).map(|key| key.name());
    let value = |key| match key {
        "stages" => "[kt]",
        "N" => "2",
        _ => "0.5",
    };
    keys.map(|key| format!(",{key}={}", value(key))).collect()
}

#[test]
fn every_name_and_default_means_what_is_listed() {
    for algorithm in algorithms() {
        let required = required(algorithm).concat();
        let printed = |name: &str, keys: &str| {
            parse_definition(&format!("{name}{required}{keys}")).unwrap().to_string()
        };
        let plain = printed(algorithm.name(), "");
        assert_eq!(plain.split(',').next(), Some(algorithm.name()));
        assert_eq!(parse_definition(&plain).unwrap().to_string(), plain);
        for alias in algorithm.aliases() {
            assert_eq!(printed(alias, ""), plain);
        }
        let defaults =
            algorithm.keys().filter_map(|key| Some(format!(",{}={}", key.name(), key.default()?)));
        assert_eq!(printed(algorithm.name(), &defaults.collect::<String>()), plain);
    }
}

#[test]
fn every_key_without_a_default_is_needed() {
    for algorithm in algorithms() {
        for left_out in 0..required(algorithm).len() {
            let mut keys = required(algorithm);
            keys.remove(left_out);
            let text = format!("{}{}", algorithm.name(), keys.concat());
            assert!(
                matches!(parse_definition(&text), Err(ParseError::MissingKey { .. })),
                "{text}"
            );
        }
    }
}
