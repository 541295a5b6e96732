//! The methods of the logic course around the paper.
