//! Picks what is stated out of prose: numbers, expressions, formulas and valuations.

pub mod arithmetic;
pub mod conclusion;
pub mod formulas;
pub mod letters;
pub mod valuations;
pub mod words;
