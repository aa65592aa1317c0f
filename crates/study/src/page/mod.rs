//! One HTML file that holds a recording and all that is needed to step through it.
//!
//! The page itself is in this crate's `page/`, where `model.js` describes the data that is written here.

mod json;
mod pictures;
mod steps;
mod texts;

pub use texts::coloured;

use crate::Recording;
use front::{Result, Text};
use language::Session;
use std::fmt::Write;

const HTML: &str = include_str!("../../page/page.html");
const CSS: &str =
    concat!(include_str!("../../page/theme.css"), include_str!("../../page/page.css"));
const SCRIPT: &str = concat!(
    include_str!("../../page/model.js"),
    include_str!("../../page/dom.js"),
    include_str!("../../page/source.js"),
    include_str!("../../page/panels.js"),
    include_str!("../../page/rule.js"),
    include_str!("../../page/control.js"),
    include_str!("../../page/diagram.js"),
    include_str!("../../page/derivation.js"),
    include_str!("../../page/controls.js"),
);

/// The page for `recording`, which was made in `session`.
pub fn page(session: &Session, recording: &Recording) -> Result<String> {
    let texts = texts::of(session, recording)?;
    let definitions = recording.definitions()?;
    Text::whole(|out| {
        // The template is gone through once, so nothing in a program is taken for a marker.
        HTML.lines().try_for_each(|line| match line.trim() {
            "<!-- style -->" => writeln!(out, "<style>\n{CSS}</style>"),
            "<!-- script -->" => writeln!(out, "<script>\n{SCRIPT}</script>"),
            "<!-- recording -->" => {
                out.write_str(r#"<script type="application/json" id="recording">{"#)?;
                steps::write(session, recording, &definitions, out)?;
                pictures::write(recording, out)?;
                out.write_str(r#""program":"#)?;
                json::write(out, &texts)?;
                writeln!(out, "}}</script>")
            }
            _ => writeln!(out, "{line}"),
        })
    })
}
