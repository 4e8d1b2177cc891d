//! A line that leaves a file in `listings/` breaks somebody's program. A new line is a promise.

#![allow(clippy::print_stderr, reason = "a skipped test says why")]

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};
use xtask::{cargo, root, run};

const LIBRARIES: [&str; 12] = [
    "fastjet",
    "fastjet-analysis",
    "fastjet-areas",
    "fastjet-core",
    "fastjet-event",
    "fastjet-geometry",
    "fastjet-io",
    "fastjet-plugins-cone",
    "fastjet-plugins-ee",
    "fastjet-registry",
    "fastjet-strategies",
    "fastjet-tools",
];

/// Automatic traits that would double the length of a listing. `Send` and `Sync` are listed.
const UNLISTED: [&str; 4] =
    ["Freeze for", "Unpin for", "UnwindSafe for", "StructuralPartialEq for"];

#[test]
fn the_public_api_is_the_listed_one() {
    let target = root().join("target/api");
    let mut rustdoc = cargo("doc --quiet --lib --no-deps --all-features --target-dir");
    rustdoc.arg(&target).args(LIBRARIES.map(|library| format!("--package={library}")));
    // Stable rustdoc writes JSON only on this request.
    rustdoc
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTDOCFLAGS", "-Zunstable-options --output-format json");
    run(&mut rustdoc).unwrap();

    let mut changes = Vec::new();
    for library in LIBRARIES {
        let json = target.join(format!("doc/{}.json", library.replace('-', "_")));
        if !is_readable(&json) {
            assert!(env::var_os("FASTJET_SKIP_NOTHING").is_none(), "update the crate public-api");
            return eprintln!("Skipped: the crate public-api cannot read this rustdoc's output.");
        }
        let (current, path) =
            (listing(&json), root().join(format!("xtask/api/listings/{library}.txt")));
        if env::var_os("UPDATE_API").is_some() {
            fs::write(&path, &current).unwrap();
        }
        let listed = fs::read_to_string(path).unwrap();
        let [listed, current] = [&listed, &current].map(|text| BTreeSet::from_iter(text.lines()));
        changes.extend(listed.difference(&current).map(|item| format!("gone: {item}")));
        changes.extend(current.difference(&listed).map(|item| format!("new:  {item}")));
    }
    let advice =
        "What is gone breaks users. To list what is new: UPDATE_API=1 cargo test -p fastjet-api";
    assert!(changes.is_empty(), "{}\n{advice}", changes.join("\n"));
}

fn is_readable(json: &Path) -> bool {
    let version = format!("\"format_version\":{}}}", rustdoc_types::FORMAT_VERSION);
    fs::read_to_string(json).unwrap().trim_end().ends_with(&version)
}

fn listing(json: &Path) -> String {
    let api =
        public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build().unwrap();
    let items = api.items().map(|item| format!("{item}\n"));
    items.filter(|item| !UNLISTED.iter().any(|name| item.contains(name))).collect()
}
