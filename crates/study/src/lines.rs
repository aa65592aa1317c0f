//! Keeping a line of a view short, and on one line.

use front::abridged;

/// The most levels that are shown by indenting. More would make the output quadratic.
const DEEPEST: usize = 30;

/// The start of a line that is `depth` levels in.
pub(crate) fn indent(depth: usize) -> String {
    let bars = "│ ".repeat(depth.min(DEEPEST));
    if depth > DEEPEST { format!("{bars}[{depth}] ") } else { bars }
}

/// `text` with escapes for line ends, and for whatever else a terminal would act on.
pub(crate) fn printable(text: &str) -> String {
    let shown = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    text.chars().map(shown).collect()
}

/// A name or a token, short and printable.
pub(crate) fn spelling(word: &str) -> String {
    printable(&abridged(word))
}
