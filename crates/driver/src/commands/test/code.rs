//! A piece of a test file, with what is needed to say what it means.

use super::racket::{self, head};
use front::sexp::{Datum, Sexp};
use front::{Name, Span};

#[derive(Clone, Copy)]
pub(super) struct Code<'a> {
    pub(super) sexp: &'a Sexp,
    /// The number of the scope that its names are looked up in.
    pub(super) scope: usize,
    pub(super) is_quoted: bool,
}

/// Tells a piece of a procedure's body in one call from the same piece in another.
pub(super) type Key = (Span, usize);

impl<'a> Code<'a> {
    pub(super) fn key(self) -> Key {
        (self.sexp.span, self.scope)
    }

    /// `sexp`, standing where this does.
    pub(super) fn at(self, sexp: &'a Sexp) -> Code<'a> {
        Code { sexp, ..self }
    }

    pub(super) fn within(self, scope: usize) -> Code<'a> {
        Code { scope, ..self }
    }

    /// The name that it calls, or nothing.
    pub(super) fn word(self) -> &'static str {
        head(self.sexp).filter(|_| !self.is_quoted).unwrap_or_default()
    }

    pub(super) fn is_list(self) -> bool {
        matches!(self.sexp.datum, Datum::List(..))
    }

    /// Its items, with any dotted tail as the last.
    pub(super) fn parts(self) -> Vec<Code<'a>> {
        let Datum::List(items, tail) = &self.sexp.datum else { return Vec::new() };
        items.iter().chain(tail.as_deref().map(|tail| &**tail)).map(|it| self.at(it)).collect()
    }

    /// What follows its head, less each `#:keyword` and what follows that.
    pub(super) fn arguments(self) -> Vec<Code<'a>> {
        let (mut rest, mut kept) = (self.parts().into_iter().skip(1), Vec::new());
        while let Some(part) = rest.next() {
            match part.sexp.symbol().is_some_and(|name| name.as_str().starts_with("#:")) {
                true => drop(rest.next()),
                false => kept.push(part),
            }
        }
        kept
    }

    /// Whether it is a call that makes a list of its arguments.
    pub(super) fn is_built(self) -> bool {
        matches!(self.word(), "list" | "cons" | "vector")
    }

    /// What the list holds, if it is quoted or built, or starts with a text and so is no call.
    pub(super) fn elements(self) -> Option<Vec<Code<'a>>> {
        let is_vector = head(self.sexp) == Some("#");
        let (parts, is_quoted) = (self.parts(), self.is_quoted || is_vector);
        let is_marked = is_vector || self.is_built();
        let has_text_first = parts.first().is_some_and(|it| racket::string(it.sexp).is_some());
        let elements = parts.into_iter().skip(is_marked.into());
        (is_marked || has_text_first || is_quoted && self.is_list())
            .then(|| elements.map(|element| Code { is_quoted, ..element }).collect())
    }

    /// It, without a quotation mark or a comma before it.
    pub(super) fn opened(self) -> Code<'a> {
        match (head(self.sexp), self.sexp.list()) {
            (Some("unquote" | "unquote-splicing"), Some([_, sexp])) => {
                Code { sexp, is_quoted: false, ..self }
            }
            _ => racket::unquoted(self.sexp).map_or(self, |sexp| Code {
                sexp,
                is_quoted: true,
                ..self
            }),
        }
    }

    /// The name and the value, if it is a definition. `(define (f x) ...)` is its own value.
    pub(super) fn definition(self) -> Option<(Name, Code<'a>)> {
        match self.sexp.list().filter(|_| racket::is_definition(self.word()))? {
            [_, target, .., value] if let Some(name) = target.symbol() => {
                Some((name, self.at(value)))
            }
            [_, target, ..] => Some((self.at(target).parts().first()?.sexp.symbol()?, self)),
            _ => None,
        }
    }

    /// Each way to call it, if it is a procedure or a macro.
    pub(super) fn clauses(self) -> Option<Vec<Clause<'a>>> {
        let (word, items) = (self.word(), self.sexp.list()?);
        // A definition and a macro's pattern start with the name.
        let clause = |items: &'a [Sexp], is_named: bool| {
            let (target, body) = items.split_first()?;
            let target = self.at(target);
            let parameters = target.parts().into_iter().skip(is_named.into());
            Some(Clause {
                parameters: if target.is_list() { parameters.collect() } else { vec![target] },
                has_rest: target.sexp.list().is_none(),
                body: body.iter().map(|form| self.at(form)).collect(),
                is_macro: word.contains("syntax") || word.contains("macro"),
            })
        };
        let each = |all: &'a [Sexp], is_named| {
            all.iter().filter_map(|it| clause(it.list()?, is_named)).collect()
        };
        Some(match word {
            "lambda" | "λ" => vec![clause(&items[1..], false)?],
            "thunk" => vec![Clause { body: self.arguments(), ..Clause::default() }],
            "case-lambda" => each(&items[1..], false),
            "syntax-rules" => each(items.get(2..)?, true),
            _ if racket::is_definition(word) => vec![clause(&items[1..], true)?],
            _ => return None,
        })
    }
}

/// The parameters and the body of a procedure, or of one rule of a macro.
#[derive(Default)]
pub(super) struct Clause<'a> {
    pub(super) parameters: Vec<Code<'a>>,
    /// Whether the last parameter takes all the arguments that are left.
    pub(super) has_rest: bool,
    pub(super) body: Vec<Code<'a>>,
    pub(super) is_macro: bool,
}

impl Clause<'_> {
    /// How many of the parameters, from the first, each take one argument.
    pub(super) fn positional(&self) -> usize {
        let is_plain = |parameter: &&Code<'_>| match parameter.sexp.symbol() {
            Some(name) => !name.as_str().starts_with("#:"),
            None => !self.is_macro,
        };
        let fixed = &self.parameters[..self.parameters.len() - usize::from(self.has_rest)];
        fixed.iter().take_while(is_plain).count()
    }

    /// Whether it plainly takes `count` arguments.
    pub(super) fn takes(&self, count: usize) -> bool {
        let positional = &self.parameters[..self.positional()];
        let needed = positional.iter().filter(|parameter| !parameter.is_list()).count();
        let is_pattern = self.is_macro && positional.len() < self.parameters.len()
            || positional.iter().any(|it| it.sexp.symbol().is_some_and(|it| it.as_str() == "..."));
        !is_pattern && count >= needed && (self.has_rest || count <= positional.len())
    }
}
