//! Types as a test file writes them.

use super::racket::{self, string};
use front::Result;
use front::sexp::Sexp;

/// The type that `sexp` is, as we would print it but for the names of its unknowns.
pub(super) fn written(sexp: &Sexp) -> Result<String> {
    let text = string(sexp).map_or_else(|| racket::written(sexp), |text| Ok(text.to_owned()))?;
    // Some write `(pairof int * bool)`.
    let (mut is_in_pair, mut kept) = (Vec::new(), Vec::new());
    for word in text.split_whitespace() {
        let opened = word.len() - word.trim_start_matches('(').len();
        is_in_pair.extend((0..opened).map(|index| word[index + 1..] == *"pairof"));
        kept.extend((word != "*" || is_in_pair.last() != Some(&true)).then_some(word));
        is_in_pair.truncate(is_in_pair.len().saturating_sub(word.matches(')').count()));
    }
    Ok(kept.join(" "))
}

/// Whether `ours` is the type `expected`, in which any word that ends in a digit may be an unknown.
pub(super) fn agree(expected: &str, ours: &str) -> bool {
    let mut unknowns = std::collections::HashMap::new();
    let renumbered = expected.split_inclusive([' ', '(', ')']).map(|piece| {
        let word = piece.trim_end_matches([' ', '(', ')']);
        if !word.ends_with(|c: char| c.is_ascii_digit()) {
            return piece.to_owned();
        }
        let next = unknowns.len();
        format!("tvar{}{}", unknowns.entry(word).or_insert(next), &piece[word.len()..])
    });
    expected == ours || renumbered.collect::<String>() == ours
}
