//! The tests that reach across crates. They are one binary, since linking is the slow part.

mod binaries;
mod cases;
mod choice;
mod command_line;
mod conformance;
mod control;
mod cps;
mod crosscheck;
mod files;
mod fmt;
mod generate;
mod hints;
mod layout;
mod limits;
mod mistaken;
mod modules;
mod objects;
mod properties;
mod repl;
mod shipped;
mod state;
mod terminal;
mod test_files;
mod transcripts;
mod types;
mod variants;
