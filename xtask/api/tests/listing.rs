//! A line that leaves a file in `listings/` breaks somebody's program. A new line is a promise.

#![allow(clippy::print_stderr, reason = "a skipped test says why")]

use regex_lite::Regex;
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};
use xtask::{cargo, root, run};

const LIBRARIES: [&str; 13] = [
    "fastjet",
    "fastjet-analysis",
    "fastjet-areas",
    "fastjet-contrib",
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

fn listed(folder: &str, library: &str) -> String {
    fs::read_to_string(root().join(folder).join(format!("{library}.txt"))).unwrap_or_default()
}

/// What a line promises. A name may move between our crates and modules if it is re-exported, and
/// private fields are no promise. `KeyInfo` is an alias of `Key`.
fn promise(line: &str) -> String {
    static PATH: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\bfastjet\w*::(\w+?::)*?([A-Z]|\w+[(<])").unwrap());
    PATH.replace_all(line.trim_end_matches("(_)"), "$2").replace("KeyInfo", "Key")
}

/// The paths by which a listing's types, functions and constants are imported.
fn importable(listing: &str) -> BTreeSet<&str> {
    let item =
        Regex::new(r"pub (?:const )?\w+ (fastjet\w*(?:::[a-z_]+)*::\w+)(?:$|[ (<]|: )").unwrap();
    listing.lines().filter_map(|line| Some(item.captures(line)?.get(1)?.as_str())).collect()
}

#[test]
fn every_item_of_the_first_release_is_still_there() {
    let listings = LIBRARIES.map(|library| listed("xtask/api/listings", library)).concat();
    let released = LIBRARIES.map(|library| listed("fixtures/released/0.1.0/api", library)).concat();
    let (lines, paths) =
        (BTreeSet::from_iter(listings.lines().map(promise)), importable(&listings));
    // The facade re-exports all of core.
    let in_core = |path: &str| path.replace("fastjet::", "fastjet_core::");
    let is_lost = |path: &&str| !paths.contains(path) && !paths.contains(&*in_core(path));
    let gone = released.lines().filter(|line| !lines.contains(&promise(line)));
    let gone = Vec::from_iter(gone.chain(importable(&released).into_iter().filter(is_lost)));
    assert!(released.lines().count() > 2000 && gone.is_empty(), "{}", gone.join("\n"));
}

#[test]
fn the_front_page_has_every_name_under_a_topic() {
    let page = fs::read_to_string(root().join("crates/fastjet/src/lib.rs")).unwrap();
    let facade = listed("xtask/api/listings", "fastjet");
    let is_part =
        |library: &&str| facade.contains(&format!("<<{}::*>>", library.replace('-', "_")));
    let parts =
        LIBRARIES.into_iter().filter(is_part).map(|part| listed("xtask/api/listings", part));
    let listings = String::from_iter(parts) + &facade;
    let names = importable(&listings).into_iter().filter_map(|path| path.rsplit("::").next());
    let missing = Vec::from_iter(names.filter(|name| !page.contains(&format!("`{name}`"))));
    assert!(missing.is_empty(), "{missing:?}");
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
