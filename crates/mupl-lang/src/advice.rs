//! Hints, mostly for a term that lacks its constructor.

use crate::parser::{KNOWN_CONSTRUCTOR, QUOTED_NAME, TERM};
use crate::syntax::{PRODUCTIONS, words};
use front::lex::Class;
use front::{Error, abridged};
use language::{Hint, Mistake, nearest};

pub(crate) fn propose(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let word = at.word(at.here);
    let replace = |message, new| Hint::rewrite(message, [(at.bytes(at.here..at.here + 1), new)]);
    let write =
        |rule: &str, new: String| replace(format!("{rule}: write `{}`", abridged(&new)), new);
    if error.wants(TERM) {
        let integers =
            if (0..at.tokens.len()).any(|index| at.word(index) == "int") { "int" } else { "const" };
        let rule = "every term has a constructor";
        let meant = match at.class(at.here) {
            Class::Number => format!("({integers} {word})"),
            Class::Keyword("#t" | "#f") => format!("(bool {word})"),
            Class::Keyword("aunit") => "(aunit)".to_owned(),
            Class::Identifier => format!("(var \"{word}\")"),
            Class::String => format!("(var {word})"),
            _ => return vec![Hint::remark(rule)],
        };
        vec![write(rule, meant).sure(), Hint::remark(rule)]
    } else if error.wants(QUOTED_NAME) && at.class(at.here) == Class::Identifier {
        vec![write("a name needs quotes", format!("\"{word}\"")).sure()]
    } else if error.wants(KNOWN_CONSTRUCTOR) {
        let constructors = PRODUCTIONS.iter().filter_map(|production| words(production).next());
        let meant = nearest(word, constructors).into_iter().chain(synonym(word));
        let hints = meant.map(|meant| replace(format!("did you mean `{meant}`?"), meant.into()));
        let remark = "the command `grammar` lists the constructors; a call is `(call f e)`";
        hints.chain([Hint::remark(remark)]).collect()
    } else {
        Vec::new()
    }
}

fn synonym(word: &str) -> Option<&'static str> {
    Some(match word {
        "+" => "add",
        "*" => "multiply",
        "-" => "negate",
        "=" => "eq-num",
        "if" => "if-then-else",
        "lambda" | "proc" => "fun",
        "cons" => "apair",
        "car" => "fst",
        "cdr" => "snd",
        _ => return None,
    })
}
