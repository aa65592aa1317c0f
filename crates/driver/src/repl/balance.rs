//! Whether a long input is plainly unfinished, so that it need not be parsed again at each line.

use front::lex::{self, Class};
use front::{Grammar, Source};
use std::collections::HashMap;

/// Counts what has been opened and not closed: `(` and `)`, `let` and `in`, and so on.
#[derive(Default)]
pub(super) struct Balance {
    /// For each word that opens something, the word that closes it.
    closers: HashMap<&'static str, &'static str>,
    /// The words that an expression must follow.
    leading: Vec<&'static str>,
    open: HashMap<&'static str, isize>,
    /// The bytes that have been counted. A string or comment that is not closed has not been.
    counted: usize,
    is_in_token: bool,
    last: Option<Class>,
}

impl Balance {
    pub(super) fn new(grammar: &Grammar) -> Balance {
        let mut balance =
            Balance { closers: [("(", ")"), ("[", "]")].into(), ..Balance::default() };
        for form in grammar.productions() {
            let words = form.keywords();
            let (Some(first), Some(last)) = (words.first(), words.last()) else { continue };
            if first != last && last.starts_with(char::is_alphabetic) {
                balance.closers.insert(first, last);
            }
            if form.text.ends_with(&format!("{last} Expression")) && *last != ")" {
                balance.leading.push(last);
            }
        }
        balance
    }

    /// Takes note of `line`, with which `input` now ends.
    pub(super) fn add(&mut self, input: &str, line: &str, grammar: &Grammar) {
        if self.is_in_token && !line.contains(['"', '”', ')', '#']) {
            return;
        }
        let (rest, start) = (Source::new("", &input[self.counted..]), self.counted);
        (self.counted, self.is_in_token) = (input.len(), false);
        for token in lex::tokens(&rest, grammar).filter(|token| token.class != Class::Comment) {
            match token.class {
                Class::Unclosed(_) => {
                    (self.counted, self.is_in_token) =
                        (input.floor_char_boundary(start + token.span.start()), true)
                }
                Class::Keyword(word) => {
                    let (closer, change) =
                        self.closers.get(word).map_or((word, -1), |closer| (closer, 1));
                    *self.open.entry(closer).or_default() += change;
                }
                _ => {}
            }
            if !self.is_in_token {
                self.last = Some(token.class);
            }
        }
    }

    /// Whether there is nothing but comments.
    pub(super) fn is_blank(&self) -> bool {
        self.last.is_none() && !self.is_in_token
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_in_token
            || self.open.values().any(|&count| count > 0)
            || matches!(self.last, Some(Class::Keyword(word)) if self.leading.contains(&word))
    }
}
