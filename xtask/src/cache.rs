//! Files that are slow to make. They live in `target/xtask`, or in `FASTJET_XTASK_CACHE`, which
//! several checkouts may use at once.

use crate::root;
use anyhow::{Context, Result};
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, path};

/// The cached file `name`. If it is missing, `make` must create it at the path that it is given.
///
/// A name must change whenever the content would: put a [`fingerprint`] of the inputs in it.
pub fn cached(name: &str, make: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    let directory = env::var_os("FASTJET_XTASK_CACHE").filter(|directory| !directory.is_empty());
    let directory = directory.map_or_else(|| Ok(root().join("target/xtask")), path::absolute)?;
    let [path, lock, partial] =
        ["", ".lock", ".partial"].map(|suffix| directory.join(format!("{name}{suffix}")));
    if path.exists() {
        return Ok(path);
    }
    let parent = path.parent().unwrap_or(&directory);
    fs::create_dir_all(parent).with_context(|| format!("cannot create {}", parent.display()))?;
    let lock = File::create(lock)?;
    lock.lock()?;
    // Another process may have made it while this one waited for the lock.
    if !path.exists() {
        eprintln!("Making {}", path.display());
        make(&partial)?;
        fs::rename(partial, &path)?;
    }
    Ok(path)
}

/// A short text that changes when `inputs` do.
pub fn fingerprint(inputs: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    inputs.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}
