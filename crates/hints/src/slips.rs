//! Slips of the fingers, in any language.

use crate::reading::{
    back, brief, is_declared, is_joined, is_name, operation, recent, removing, replacing, write,
};
use front::lex::Class;
use front::{Error, ErrorKind, Production, Wanted, abridged};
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
    // A form's first word may lie far back. There, a name that is declared is taken for a name.
    let is_suspect = |(index, _): &(usize, _)| {
        index + reach(error) > at.here || !is_declared(at, at.word(*index))
    };
    let Some((index, edit)) = recent(at, reach(error).pow(2))
        .find_map(|index| Some((index, lowered(index)?)).filter(is_suspect))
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

/// `12ab`, which is read as a number and then a name.
pub(crate) fn digits(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let is_run_on = |&index: &usize| {
        at.class(index) == Class::Number && is_name(at, index + 1) && is_joined(at, index)
    };
    let Some(start) = recent(at, 2).find(is_run_on) else { return Vec::new() };
    let (number, letters, tokens) = (at.word(start), at.word(start + 1), start..start + 2);
    let whole = at.written(tokens.clone());
    let rule = format!("`{}` is neither a number nor a name", brief(whole));
    let remark = Hint::remark(format!(
        "{rule}: a number has only decimal digits, and a name starts with a letter"
    ));
    let alike =
        (0..at.tokens.len()).filter(is_run_on).filter(|&it| at.written(it..it + 2) == whole);
    let is_named = alike.clone().any(|it| it == at.here || at.word(it + 2) == "=");
    let is_another_notation = letters.starts_with(['x', 'b', 'o', 'e', 'E'])
        && letters.contains(|c: char| c.is_ascii_digit())
        || number == "0" && letters.starts_with('x');
    let rewrite = if is_named {
        let new = format!("{letters}{number}");
        let message = format!("a name starts with a letter; write `{}`", brief(&new));
        Hint::rewrite(message, alike.map(|it| replacing(at, it..it + 2, &new)))
    } else if is_declared(at, letters) {
        write(at, "a product has its operator", tokens, operation(at, "*", &[number, letters]))
    } else if is_another_notation {
        return vec![remark];
    } else {
        write(at, &format!("{rule}, and a number has only digits"), tokens, number.to_owned())
            .sure()
    };
    vec![rewrite, remark]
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
        hints.push(
            Hint::rewrite(
                "the only brackets are `(` and `)`",
                (0..at.tokens.len()).filter_map(round),
            )
            .guess(),
        );
    }
    let words = error.wanted().iter().filter_map(|wanted| match wanted {
        Wanted::Word(word) => Some(*word),
        _ => None,
    });
    for word in words.clone() {
        let add = |new: String| {
            Hint::rewrite(format!("add `{}`", new.trim()), [replacing(at, at.here..at.here, new)])
        };
        // Before an operand, a `)` could give that to another form than was meant.
        let ends_a_part = matches!(found, "in" | "then" | "else" | "end" | ";");
        let count = |mark| (0..at.tokens.len()).filter(|&index| at.word(index) == mark).count();
        let closed = |count| add(")".repeat(count));
        match word {
            ")" if ends_a_part && count("(") > count(")") => {
                hints.extend((1..=3).map(closed).map(Hint::slip))
            }
            ")" => hints.extend((1..=3).map(closed).map(Hint::guess)),
            "(" => hints.push(add(word.to_owned()).guess()),
            "," | ";" => hints.push(add(word.to_owned()).slip()),
            _ => hints.push(add(format!(" {word}")).slip()),
        }
        if is_mark && !"+-*/<>".contains(found) || matches!(found, "in" | "then" | "else") {
            let spaced = if word.starts_with(char::is_alphabetic) && is_mark {
                format!(" {word} ")
            } else {
                word.to_owned()
            };
            hints.push(
                Hint::rewrite(
                    format!("write `{word}`, not `{found}`"),
                    [replacing(at, here.clone(), spaced)],
                )
                .guess(),
            );
        }
    }
    let is_doubled =
        matches!(at.class(at.here), Class::Keyword(_)) && at.word(back(at, 1)) == found;
    // Two of a word that is a whole phrase, such as `int`, may be two items that lack their mark.
    let is_whole = at.session.grammar().productions().iter().any(|form| form.text == found);
    let is_doubled = is_doubled && !(is_whole && words.count() > 0);
    if is_doubled || matches!(found, "," | ";" | ")" | "=" | ":" | "end" | "fi") {
        hints.insert(
            0,
            Hint::rewrite(format!("take out this `{found}`"), [removing(at, here)]).guess(),
        );
    }
    hints
}
