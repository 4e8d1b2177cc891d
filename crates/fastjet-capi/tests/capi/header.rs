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
