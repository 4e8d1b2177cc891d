use crate::package::source;
use std::{env, fs};
use xtask::root;

#[test]
fn the_header_is_what_cbindgen_generates() {
    let config = cbindgen::Config::from_file(source("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(source("src/lib.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);

    let path = source("include/fastjet_rs.h");
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let is_current = fs::read(path).unwrap() == generated;
    assert!(is_current, "stale header: run UPDATE_HEADER=1 cargo test -p fastjet-capi header");
}

#[test]
fn the_manual_shows_the_examples_as_they_are() {
    let manual = fs::read_to_string(root().join("docs/c-cpp-fortran.md")).unwrap();
    for example in ["examples/jets.c", "examples/jets.cc", "examples/jets.f90"] {
        assert!(manual.contains(&fs::read_to_string(source(example)).unwrap()), "{example}");
    }
}

#[test]
fn every_declaration_of_the_first_release_is_still_there() {
    let declarations = |path| {
        let text = fs::read_to_string(path).unwrap();
        let lines = text.lines().map(|line| line.split("//").next().unwrap());
        let (macros, code): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with('#'));
        let code = Vec::from_iter(code.iter().flat_map(|line| line.split_whitespace())).join(" ");
        Vec::from_iter(code.split(';').chain(macros).map(|it| it.trim().to_owned()))
    };
    let current = declarations(source("include/fastjet_rs.h"));
    let released = declarations(root().join("fixtures/released/0.1.0/fastjet_rs.h"));
    assert!(released.len() > 30);
    released.iter().for_each(|declaration| assert!(current.contains(declaration), "{declaration}"));
}
