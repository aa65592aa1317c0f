//! The views of a language: `trace`, `derive`, `scopes`, `fmt`, `explain` and `diff`.
//!
//! They are one test binary, as each binary is slow to link. The page's behaviour is tested in a
//! browser, from `tests/browser`.

mod code;
mod command;
mod derive;
mod diagram;
mod diff;
mod docs;
mod explain;
mod fmt;
mod limits;
mod scopes;
mod source;
mod trace;
