//! Slips of the fingers, in any language.

use crate::reading::{back, is_declared, is_name, recent, removing, replacing};
use front::lex::Class;
use front::{Error, ErrorKind, Production, abridged};
use language::{Hint, Mistake, nearest};

/// How many tokens before an error its cause is sought.
fn reach(error: &Error) -> usize {
    if error.kind() == ErrorKind::Syntax { 12 } else { 1 }
}

/// Keywords in capitals.
pub fn case(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let lowered = |index: usize| {
        let keyword = at.session.grammar().keyword(&at.word(index).to_lowercase());
        keyword
            .filter(|_| is_name(at, index))
            .map(|keyword| replacing(at, index..index + 1, keyword))
    };
    let Some((index, edit)) =
        recent(at, reach(error)).find_map(|index| Some((index, lowered(index)?)))
    else {
        return Vec::new();
    };
    let message = at.wrong_case(at.word(index)).unwrap_or_default();
    vec![
        Hint::rewrite(&message, (0..at.tokens.len()).filter_map(lowered)).sure(),
        Hint::rewrite(message, [edit]).sure(),
    ]
}

/// A keyword that is misspelt, or has run into the next word.
pub fn spelling(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let mut keywords: Vec<_> =
        at.session.grammar().productions().iter().flat_map(Production::keywords).collect();
    keywords.retain(|keyword| keyword.starts_with(char::is_alphabetic));
    keywords.sort_unstable();
    keywords.dedup();
    let mut hints = Vec::new();
    for index in recent(at, reach(error))
        .filter(|&index| is_name(at, index) && !is_declared(at, at.word(index)))
    {
        let word = at.word(index);
        for keyword in &keywords {
            let mut write = |new: String| {
                let hint = Hint::rewrite(
                    format!("did you mean `{}`?", abridged(&new)),
                    [replacing(at, index..index + 1, new)],
                );
                // A short word is one slip from too many keywords.
                hints.push(if word.len() > 3 && error.kind() == ErrorKind::Syntax {
                    hint
                } else {
                    hint.guess()
                });
            };
            if nearest(word, [*keyword]).is_some() {
                write((*keyword).to_owned());
            }
            if let Some(rest) = word.strip_prefix(keyword).filter(|rest| !rest.is_empty()) {
                write(if keyword.ends_with('?') {
                    format!("{keyword}({rest})")
                } else {
                    format!("{keyword} {rest}")
                });
            }
        }
    }
    hints
}

/// One mark or small word that is missing, spare, or another than was expected.
pub fn punctuation(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (found, here) = (at.word(at.here), at.here..at.here + 1);
    let is_mark = at.class(at.here) == Class::Unknown || matches!(found, "," | ";" | ")" | "=");
    let mut hints = Vec::new();
    if matches!(found, "[" | "{") {
        let round = |index: usize| {
            Some(replacing(
                at,
                index..index + 1,
                ["(", ")"][["[", "]", "{", "}"].iter().position(|b| *b == at.word(index))? % 2],
            ))
        };
        hints.push(Hint::rewrite(
            "the only brackets are `(` and `)`",
            (0..at.tokens.len()).filter_map(round),
        ));
    }
    let expected = error.message().split_once(", found").map_or("", |(expected, _)| expected);
    for word in expected.split('`').skip(1).step_by(2) {
        let add = |new: String| {
            Hint::rewrite(format!("add `{}`", new.trim()), [replacing(at, at.here..at.here, new)])
        };
        match word {
            ")" => hints.extend((1..=3).map(|count| add(")".repeat(count)))),
            "," | ";" | "(" => hints.push(add(word.to_owned())),
            _ => hints.push(add(format!(" {word}"))),
        }
        if is_mark && !"+-*/<>".contains(found) || matches!(found, "in" | "then" | "else") {
            let spaced = if word.starts_with(char::is_alphabetic) && is_mark {
                format!(" {word} ")
            } else {
                word.to_owned()
            };
            hints.push(Hint::rewrite(
                format!("write `{word}`, not `{found}`"),
                [replacing(at, here.clone(), spaced)],
            ));
        }
    }
    let is_doubled =
        matches!(at.class(at.here), Class::Keyword(_)) && at.word(back(at, 1)) == found;
    if is_doubled || matches!(found, "," | ";" | ")" | "=" | ":" | "end" | "fi") {
        hints.insert(0, Hint::rewrite(format!("take out this `{found}`"), [removing(at, here)]));
    }
    hints.into_iter().map(Hint::guess).collect()
}
