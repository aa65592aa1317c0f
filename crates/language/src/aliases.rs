//! `--alias`: words of the user's that stand for ours.

use crate::{Globals, Language};
use front::lex::{self, Class};
use front::{Error, Flag, Grammar, Name, Result, Source};

/// Adds `pair`, which is `THEIRS=OURS`. Either side may hold a `=` itself.
pub(crate) fn add(
    pair: &str,
    language: &Language,
    grammar: &mut Grammar,
    globals: &Globals,
) -> Result<()> {
    let pair = lex::plain_text(pair);
    let splits = pair.match_indices('=').map(|(at, _)| (pair[..at].trim(), pair[at + 1..].trim()));
    let splits: Vec<_> =
        splits.filter(|(theirs, ours)| !theirs.is_empty() && !ours.is_empty()).collect();
    let is_ours = |word| {
        let (name, source) = (Name::new(word), Source::new("", word));
        let classes: Vec<_> =
            lex::tokens(&source, &grammar.without_aliases()).map(|token| token.class).collect();
        matches!(classes[..], [Class::Keyword(_)]) || globals.get(name).is_some()
    };
    match (splits.iter().find(|(_, ours)| is_ours(ours)), splits.last()) {
        (Some((theirs, _)), _) if theirs.contains(lex::is_space) => {
            Err(Error::usage(format!("`{theirs}` cannot be an alias: it is more than one word")))
        }
        (Some((theirs, ours)), _) => {
            grammar.add_alias(theirs, Name::new(ours).as_str());
            Ok(())
        }
        (None, Some((theirs, ours))) => {
            let error = Error::usage(format!(
                "`{theirs}` cannot stand for `{ours}`, which is no word of {}",
                language.name
            ));
            let exercise = language.exercise_reserving(ours);
            Err(exercise.into_iter().fold(error, |error, exercise| {
                error.with_flag(&format!("`{ours}` is {exercise}"), Flag::with(exercise.number))
            }))
        }
        (None, None) => {
            Err(Error::usage(format!("`{pair}` is no alias: expected YOURS=OURS, such as mul=*")))
        }
    }
}
