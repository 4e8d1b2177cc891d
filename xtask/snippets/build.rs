//! Joins the Rust examples of each page into one function.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// What an example may take for granted.
const SIGNATURE: &str = "(particles: Vec<fastjet::PseudoJet>, event_number: u64, \
    definition: fastjet::JetDefinition) -> Result<(), Box<dyn std::error::Error>>";

fn main() -> Result<(), Box<dyn Error>> {
    let mut pages =
        ["../../README.md", "../../crates/fastjet/README.md"].map(PathBuf::from).to_vec();
    println!("cargo::rerun-if-changed=../../docs");
    for entry in fs::read_dir("../../docs")? {
        pages.push(entry?.path());
    }
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));

    let mut code = String::new();
    for (number, page) in pages.iter().enumerate() {
        println!("cargo::rerun-if-changed={}", page.display());
        let text = fs::read_to_string(page)?;
        let blocks = text.split("```rust").skip(1).filter_map(|rest| rest.split("```").next());
        let (page, body) = (page.display(), String::from_iter(blocks));
        code += &format!("/// {page}\nfn page_{number}{SIGNATURE} {{{body}Ok(())\n}}\n");
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("pages.rs"), code)?)
}
