//! Expected values that are written with the file's names.

use super::code::Code;
use super::expected::Expected;
use super::names::DEEPEST;
use super::programs::{Reader, Run};
use super::racket::{self, head, string};
use super::words;
use front::sexp::{Datum, Sexp};
use front::{Name, Result};
use resources::{Deep, stack};
use values::Value;

impl<'a> Reader<'a> {
    /// What `code` expects of `run`, if that is plain. It `may_be_data` though it has no quote.
    pub(super) fn expected(
        &self,
        code: Code<'a>,
        run: &Run,
        may_be_data: bool,
    ) -> Result<Option<Expected>> {
        let (code, language) = (self.names.meaning(code), self.session.language());
        if code.is_list() && !self.names.affords(code) {
            return Ok(None);
        }
        let Some(sexp) = self.spelt_out(code, 0)? else { return Ok(None) };
        let has_strings = (language.literal)(&sexp).is_some();
        let expected = match string(&sexp) {
            Some(text) if run.is_output || text.ends_with('\n') && !has_strings => {
                Expected::Output(text.into())
            }
            Some(text) if !has_strings && let Some(value) = Value::read(text) => {
                Expected::Value(text.into(), vec![value])
            }
            Some(_) if self.has_types() => Expected::of_data(&sexp, language)?,
            // It may be an error's message, or another program.
            Some(_) if !has_strings && !self.is_for_another && !code.is_quoted && !may_be_data => {
                return Ok(None);
            }
            _ if code.is_quoted || may_be_data => Expected::of_data(&sexp, language)?,
            _ => match Expected::of_code(&sexp, language)? {
                Some(expected) => expected,
                None if self.is_for_another
                    && let Some(data) = evaluated(sexp)? =>
                {
                    Expected::Value(racket::written(&data)?, Vec::new())
                }
                None => return Ok(None),
            },
        };
        Ok(Some(expected.at(run.phase)))
    }

    /// Whether `code` is a value, or the word `error`.
    pub(super) fn is_value(&self, code: Code<'a>) -> bool {
        let code = self.names.meaning(code);
        match &code.sexp.datum {
            Datum::Symbol(name) => {
                matches!(name.as_str(), "error" | "null" | "empty" | "true" | "false")
            }
            Datum::String(_) => false,
            Datum::List(..) => {
                let word = head(code.sexp).unwrap_or("list");
                code.is_quoted || word.ends_with("-val") || matches!(word, "list" | "cons")
            }
            _ => true,
        }
    }

    /// A copy of `code` in which each name is replaced by what it stands for. `hops` were so far.
    fn spelt_out(&self, code: Code<'a>, hops: usize) -> Result<Option<Sexp>> {
        let (span, word) = (code.sexp.span, code.word());
        let list = |items, tail| Datum::List(Deep::new(items), tail);
        let part = |part: &'a Sexp| {
            let meant = self.names.meaning(code.at(part));
            let hops = hops + usize::from(meant.key() != code.at(part).opened().key());
            let copy = stack::deeper(|| self.spelt_out(meant, hops))?;
            Result::Ok(copy.and_then(|copy| match (code.is_quoted, meant.is_quoted) {
                (false, true) => {
                    let quote = Sexp { span, datum: Datum::Symbol(Name::new("quote")) };
                    Some(Sexp { span, datum: list(vec![quote, copy], None) })
                }
                // After a comma, only a value can be taken for data.
                (true, false) => self.is_value(meant).then_some(copy).filter(|_| !meant.is_built()),
                _ => Some(copy),
            }))
        };
        let datum = match &code.sexp.datum {
            _ if hops > DEEPEST || words::is_judge(word) => return Ok(None),
            _ if let Some(text) = self.names.text(code) => Datum::String(text.text.into()),
            _ if let (true, Some([_, value])) = (words::is_conversion(word), code.sexp.list()) => {
                return part(value);
            }
            _ if !word.ends_with("-val")
                && let Some(value) = self.names.returned(code) =>
            {
                return stack::deeper(|| self.spelt_out(value, hops + 1));
            }
            Datum::List(items, tail) => {
                let mut copies = Vec::new();
                if !word.is_empty() {
                    copies.push(Sexp { span, datum: Datum::Symbol(Name::new(word)) });
                }
                for item in items[copies.len()..].iter().chain(tail.as_deref().map(|it| &**it)) {
                    let Some(copy) = part(item)? else { return Ok(None) };
                    copies.push(copy);
                }
                let tail = tail.as_ref().and_then(|_| copies.pop());
                list(copies, tail.map(|tail| Box::new(Deep::new(tail))))
            }
            Datum::Number(digits) => Datum::Number(digits.clone()),
            Datum::Boolean(truth) => Datum::Boolean(*truth),
            Datum::Symbol(name) => Datum::Symbol(*name),
            Datum::String(text) => Datum::String(text.clone()),
        };
        Ok(Some(Sexp { span, datum }))
    }
}

/// The data that `sexp` gives, if it is only constants, lists and structures:
/// `(stack-val '(1 2))` gives `(stack-val (1 2))`.
fn evaluated(sexp: Sexp) -> Result<Option<Sexp>> {
    let (word, span) = (head(&sexp).unwrap_or_default(), sexp.span);
    let mut items = match sexp.datum {
        Datum::List(items, None) => items.into_inner().into_iter(),
        Datum::List(..) | Datum::Symbol(_) => return Ok(None),
        datum => return Ok(Some(Sexp { span, datum })),
    };
    let mut data = Vec::from_iter(items.next().filter(|_| word != "list"));
    let is_structure = word.contains("val") && !words::is_runner(word) || word.starts_with("make-");
    if word != "list" && !is_structure {
        return Ok(items.next().filter(|_| word == "quote"));
    }
    for item in items {
        let Some(item) = stack::deeper(|| evaluated(item))? else { return Ok(None) };
        data.push(item);
    }
    Ok(Some(Sexp { span, datum: Datum::List(Deep::new(data), None) }))
}
