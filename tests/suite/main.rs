//! The tests that reach across crates. They are one binary, since linking is the slow part.

mod binaries;
mod cases;
mod command_line;
mod conformance;
mod files;
mod layout;
mod limits;
mod properties;
mod repl;
mod shipped;
mod transcripts;
mod variants;
