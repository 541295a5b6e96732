//! Remembers which reports this program wrote, by name and digest.
//!
//! A line is appended before its file is put in place, and earlier lines stay until the run ends.
//! So wherever a run is killed, each report on disk, old or new, has its line.

use crate::class::names::digest;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) struct Journal {
    path: PathBuf,
    /// The names and digests of earlier runs.
    earlier: BTreeSet<(String, String)>,
    current: Mutex<(fs::File, BTreeMap<String, String>)>,
}

impl Journal {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = fs::File::options().create(true).append(true).open(path)?;
        let stays_inside = |name: &str| {
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
        };
        let earlier = String::from_utf8_lossy(&fs::read(path)?)
            .lines()
            .filter_map(|line| line.split_once(' '))
            .filter(|(_, name)| stays_inside(name))
            .map(|(digest, name)| (name.to_owned(), digest.to_owned()))
            .collect();
        Ok(Journal { path: path.to_owned(), earlier, current: Mutex::new((file, BTreeMap::new())) })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether an earlier run wrote `bytes` under `name`, or was cut off by a power cut as it did.
    pub fn knows(&self, name: &str, bytes: &[u8]) -> bool {
        let first = self.earlier.range((name.to_owned(), String::new())..).next();
        let was_written = first.is_some_and(|(written, _)| written == name);
        was_written
            && (bytes.is_empty() || self.earlier.contains(&(name.to_owned(), digest([bytes]))))
    }

    pub fn record(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let digest = digest([bytes]);
        let (file, written) = &mut *self.current();
        // A full disk may have cut the last line short, hence the line end in front.
        file.write_all(format!("\n{digest} {name}").as_bytes())?;
        written.insert(name.to_owned(), digest);
        Ok(())
    }

    /// The names that only earlier runs wrote.
    pub fn earlier_names(&self) -> BTreeSet<String> {
        let written = &self.current().1;
        self.earlier
            .iter()
            .map(|(name, _)| name)
            .filter(|name| !written.contains_key(*name))
            .cloned()
            .collect()
    }

    /// The journal with this run's lines alone.
    pub fn compacted(&self) -> String {
        self.current().1.iter().map(|(name, digest)| format!("{digest} {name}\n")).collect()
    }

    fn current(&self) -> MutexGuard<'_, (fs::File, BTreeMap<String, String>)> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
