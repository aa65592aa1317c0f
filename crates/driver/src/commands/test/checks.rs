//! Tests that are calls round a run: `(check-equal? (run "1") 1)`, under any name.

use super::code::Code;
use super::expected::Expected;
use super::programs::{Reader, Run};
use super::racket::{builds_text, is_comparison};
use super::words;
use front::Result;

/// A test whose program and expectation are plain to see.
pub(super) struct Check<'a> {
    pub(super) run: Run,
    pub(super) expected: Expected,
    pub(super) title: Option<Code<'a>>,
}

impl<'a> Reader<'a> {
    /// `call` as a check, if just one of its arguments runs a program and the rest are plain.
    pub(super) fn check(&self, call: Code<'a>) -> Result<Option<Check<'a>>> {
        let (word, mut arguments) = (call.word(), call.arguments());
        let relation = arguments.first().and_then(|first| first.sexp.symbol());
        if word == "check" && relation.is_some_and(|name| words::is_equality(name.as_str())) {
            arguments.remove(0);
        }
        let error = words::expects_error(word);
        let read = |code| if error.is_some() { self.delayed_run(code) } else { self.run(code) };
        let mut runs = arguments.iter().enumerate().filter_map(|(at, it)| Some((at, read(*it)?)));
        let (Some((at, run)), None) = (runs.next(), runs.next()) else { return Ok(None) };
        arguments.remove(at);
        let is_remark = |code: &Code<'a>| self.is_remark(*code);
        let expected = match (error, words::truth(word)) {
            (Some(true), _) => Some(Expected::Error(run.phase)),
            (Some(false), _) => Some(Expected::NoError(run.phase)),
            _ if words::is_inexact(word) || !run.is_sure && !self.is_for_another => None,
            (_, Some(truth)) => {
                Some(Expected::Value(if truth { "#t" } else { "#f" }.into(), vec![truth.into()]))
            }
            _ if arguments.is_empty() => None,
            // Whatever rackunit is given after the two values is a message.
            _ if is_comparison(word) => self.expected(arguments.remove(0), &run, false)?,
            _ => {
                let beside =
                    if word.starts_with("check-") { 0 } else { at.min(arguments.len() - 1) };
                let value = arguments.iter().position(|it| !is_remark(it)).unwrap_or(beside);
                let value = arguments.remove(value);
                self.expected(value, &run, false)?.filter(|_| arguments.iter().all(is_remark))
            }
        };
        let title = arguments.into_iter().find(|it| self.names.text(*it).is_some());
        Ok(expected.map(|expected| Check { run, expected, title }))
    }

    /// Whether `code` may be a test's name or its message.
    pub(super) fn is_remark(&self, code: Code<'a>) -> bool {
        let meant = self.names.meaning(code);
        meant.is_quoted && meant.sexp.symbol().is_some() && !self.is_value(meant)
            || builds_text(meant.word())
            || self.names.text(meant).is_some()
    }

    /// Whether `call` is a test even if no program can be found in it.
    pub(super) fn is_meant_as_test(&self, call: Code<'a>, is_statement: bool) -> bool {
        let word = call.word();
        let is_built = |it: Code<'a>| builds_text(self.names.meaning(it).word());
        words::is_check(word)
            || words::is_equality(word) && is_statement
            || (words::is_runner(word) || words::is_judge(word))
                && call.arguments().into_iter().any(is_built)
    }

    /// Whether the check `call` only groups or affirms what is in it, so that those may be tests.
    pub(super) fn affirms(&self, call: Code<'a>) -> bool {
        let (word, arguments) = (call.word(), call.arguments());
        let is_call = |code: &Code<'a>| {
            code.is_list() && !self.is_value(*code) && !matches!(code.word(), "not" | "or")
        };
        words::expects_error(word) == Some(false)
            || words::expects_error(word).is_none()
                && words::truth(word) != Some(false)
                && !words::is_equality(word)
                && !words::is_inexact(word)
                && arguments.iter().all(|it| is_call(it) || self.is_remark(*it))
    }
}

/// Whether the check `call` plainly asks for more than that a result equals a value.
pub(super) fn alters(call: Code<'_>) -> bool {
    let calls = std::iter::successors(Some(vec![call]), |outer| {
        Some(outer.iter().flat_map(|it| it.arguments()).collect())
    });
    calls.take(4).flatten().map(Code::word).any(|word| {
        words::is_inexact(word)
            || words::truth(word) == Some(false)
            || matches!(word, "+" | "-" | "*" | "/" | "add1" | "sub1" | "length" | "car" | "cdr")
    })
}
