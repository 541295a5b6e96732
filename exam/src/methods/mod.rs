//! The paper's three methods on a formula of any size, each with its steps as a student should
//! write them.

pub mod heuristic;
pub mod optimum;
pub mod reduction;
pub mod search;

/// The greatest sum of clause lengths for which steps are written out.
pub const MAX_TRACED_LENGTH: usize = 1000;
