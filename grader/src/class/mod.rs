//! A whole class: intake, marks, stored results and reports.
