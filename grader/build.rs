//! Digests the libraries' sources, so that any change to them outdates stored results.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

fn digest(path: &Path, hasher: &mut DefaultHasher) -> std::io::Result<()> {
    if path.is_file() {
        std::fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let mut entries = std::fs::read_dir(path)?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| digest(entry, hasher))
}

fn main() -> std::io::Result<()> {
    let mut hasher = DefaultHasher::new();
    // A package is built without `exam` beside it, and its version number then stands for both.
    let reference = Some(Path::new("../exam/src")).filter(|path| path.exists());
    for path in [Path::new("src")].into_iter().chain(reference) {
        println!("cargo::rerun-if-changed={}", path.display());
        digest(path, &mut hasher)?;
    }
    println!("cargo::rustc-env=SOURCE_DIGEST={:016x}", hasher.finish());
    Ok(())
}
