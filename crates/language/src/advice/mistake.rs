//! What a hint is worked out from.

use super::spelling::nearest;
use crate::Session;
use front::lex::{self, Class, Token};
use front::scopes::{Scopes, Use};
use front::{Production, Source, Span, abridged};
use std::collections::VecDeque;
use std::ops::Range;

/// Each hint that is tried means reading the source again, so a longer one gets none.
pub(super) const LONGEST: usize = 1 << 20;
/// How many tokens [`Mistake::before`] has at most.
const LOOK_BACK: usize = 200;

/// What there is to know about the place of an error.
#[non_exhaustive]
pub struct Mistake<'a> {
    /// The session that met it.
    pub session: &'a Session,
    /// The source that holds it.
    pub source: &'a Source,
    /// The tokens that lead up to it, the nearest last.
    pub before: Vec<Token>,
    /// The token that it starts at, unless the text has ended.
    pub token: Option<Token>,
    /// Every token but the comments; none, in a source of over 1 MiB.
    pub tokens: Vec<Token>,
    /// The index of [`token`](Mistake::token) among those, or their number if the text has ended.
    pub here: usize,
    /// Whether a hint will follow that names an exercise which mends it.
    pub has_switch_hint: bool,
    /// For an unbound variable, the program's scopes and that use.
    pub variable: Option<(&'a Scopes, &'a Use)>,
}

impl<'a> Mistake<'a> {
    pub(super) fn new(
        session: &'a Session,
        source: &'a Source,
        span: Span,
        scopes: Option<&'a Scopes>,
    ) -> Mistake<'a> {
        let all = lex::tokens(source, session.grammar()).filter(|t| t.class != Class::Comment);
        let mut tokens = Vec::new();
        let (before, token) = if source.text().len() <= LONGEST {
            tokens.extend(all);
            leading_up_to(span, tokens.iter().copied())
        } else {
            leading_up_to(span, all)
        };
        Mistake {
            here: tokens.partition_point(|token| token.span.start() < span.start()),
            variable: scopes.and_then(|all| Some((all, all.use_at(span)?))),
            before,
            has_switch_hint: false,
            session,
            source,
            token,
            tokens,
        }
    }

    /// The text of `token`, in plain characters and not too long; empty for no token.
    pub fn text(&self, token: Option<&Token>) -> String {
        token.map_or(String::new(), |token| {
            abridged(&lex::plain_text(self.source.slice(token.span)))
        })
    }

    /// The hint for a `word` that would be reserved if it were in lower case.
    pub fn wrong_case(&self, word: &str) -> Option<String> {
        let keyword = self.session.grammar().keyword(&word.to_lowercase())?;
        (keyword != word)
            .then(|| format!("keywords are in lower case: write `{keyword}`, not `{word}`"))
    }

    /// The reserved word that is [`nearest`] to `word`.
    pub fn nearest_keyword(&self, word: &str) -> Option<&'static str> {
        nearest(word, self.session.grammar().productions().iter().flat_map(Production::keywords))
    }

    /// The token with this index: a keyword in its plain spelling, and anything else as it was
    /// written. Outside the text it is empty, so any index will do.
    pub fn word(&self, index: usize) -> &'a str {
        match self.tokens.get(index) {
            Some(Token { class: Class::Keyword(word), .. }) => word,
            Some(token) => self.source.slice(token.span),
            None => "",
        }
    }

    /// The class of the token with this index.
    pub fn class(&self, index: usize) -> Class {
        self.tokens.get(index).map_or(Class::End, |token| token.class)
    }

    /// The bytes from the first of these tokens to the last; for none, the place after the token
    /// before them.
    pub fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        let last = self.tokens[..tokens.end.min(self.tokens.len())].last();
        let end = last.map_or(0, |token| token.span.end());
        self.tokens.get(tokens.start).map_or(end, |token| token.span.start().min(end))..end
    }

    /// The user's own text of these tokens.
    pub fn written(&self, tokens: Range<usize>) -> &'a str {
        &self.source.text()[self.bytes(tokens)]
    }

    /// Whether the production called `name` is in force.
    pub fn has(&self, name: &str) -> bool {
        self.session.grammar().production(name).is_some()
    }
}

/// The last few of `tokens` that start before `span`, and the first that does not.
fn leading_up_to(span: Span, tokens: impl Iterator<Item = Token>) -> (Vec<Token>, Option<Token>) {
    let mut before = VecDeque::new();
    for token in tokens {
        if token.span.start() >= span.start() {
            return (before.into(), Some(token));
        }
        if before.len() == LOOK_BACK {
            before.pop_front();
        }
        before.push_back(token);
    }
    (before.into(), None)
}
