//! Systems without Landlock, where copies run only if the user waives confinement.

use super::Launch;
use std::io;
use std::time::Duration;

pub(super) fn describe() -> Result<String, String> {
    Err(std::env::consts::OS.to_owned())
}

pub(super) struct Cage;

impl Cage {
    pub fn new(_: &Launch) -> io::Result<Self> {
        Ok(Cage)
    }

    pub fn enter(&self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn processor_time(_: i32) -> Option<Duration> {
    None
}
