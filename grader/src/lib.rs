//! The grading engine of `mines-sat`.
//!
//! A [`Submission`] goes in and a [`CopyResult`](result::CopyResult) comes out. Marks and reports,
//! in [`class`], are views of results.

pub mod class;
mod fault;
pub mod result;
mod submission;

pub use fault::Fault;
pub use submission::{SourceLanguage, Submission};
