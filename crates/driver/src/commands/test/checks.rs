//! Tests that are written as calls: `(run "1")`, and rackunit's checks round such calls.

use super::expected::{Expected, Phase};
use super::racket::{head, is_racket, string};
use front::sexp::Sexp;
use front::{Name, Result, Source};
use language::Session;
use std::collections::HashMap;

/// How many calls may stand round a program: `(expval->num (value-of-program (scan&parse "1")))`.
const MOST_WRAPPERS: usize = 4;

/// What is needed to find a program in a call.
pub(super) struct Calls<'a> {
    pub(super) source: &'a Source,
    pub(super) session: &'a Session,
    /// The programs that the file has given names to.
    pub(super) named: HashMap<Name, String>,
}

/// Whether `word` starts a check, of rackunit or of a library like it.
pub(super) fn is_check(word: &str) -> bool {
    ["check-", "test-", "test/", "assert"].iter().any(|start| word.starts_with(start))
        || ["check", "test", "equal??"].contains(&word)
}

/// Whether `word` sounds like the name of an interpreter.
pub(super) fn is_runner(word: &str) -> bool {
    ["run", "eval", "interp", "value-of", "exec"].iter().any(|part| word.contains(part))
}

/// Whether `word` sounds like something that reads a program and gives other than its value.
fn is_tool(word: &str) -> bool {
    !is_runner(word)
        && ["pars", "scan", "token", "translat", "type", "check", "compile", "cps", "->", "?"]
            .iter()
            .any(|part| word.contains(part))
}

impl Calls<'_> {
    /// Whether `text` is surely a program: it parses, its variables are bound, and it is no mere name.
    pub(super) fn is_program(&self, text: &str) -> bool {
        let source = Source::new("", text);
        let is_bound = || {
            self.session
                .scopes(&source)
                .ok()
                .is_none_or(|(_, scopes)| scopes.unbound().next().is_none())
        };
        self.session.name(text).is_err()
            && self.session.parse_quietly(&source).is_ok()
            && is_bound()
    }

    /// Whether `sexp` starts as a term of an embedded language.
    pub(super) fn is_term(&self, sexp: &Sexp) -> bool {
        self.session.language().is_embedded
            && head(sexp).is_some_and(|word| self.session.grammar().keyword(word).is_some())
    }

    /// The program that `sexp` is. Names are looked up only where no procedure may have rebound them.
    pub(super) fn program(&self, sexp: &Sexp, knows_names: bool) -> Option<String> {
        match (head(sexp), sexp.symbol()) {
            (_, Some(name)) => self.named.get(&name).filter(|_| knows_names).cloned(),
            (Some("string-append"), _) => sexp.list()?[1..]
                .iter()
                .map(|part| {
                    string(part).map(str::to_owned).or_else(|| {
                        self.named.get(&part.symbol()?).filter(|_| knows_names).cloned()
                    })
                })
                .collect(),
            _ if self.is_term(sexp) => {
                let text = self.source.slice(sexp.span);
                self.session.parse_quietly(&Source::new("", text)).is_ok().then(|| text.to_owned())
            }
            _ => string(sexp).map(str::to_owned),
        }
    }

    /// The program that `call` runs, if it is a call that runs one.
    pub(super) fn run(&self, mut call: &Sexp, knows_names: bool) -> Option<String> {
        let mut is_run = false;
        for _ in 0..MOST_WRAPPERS {
            let (word, [_, argument]) = (head(call)?, call.list()?) else { return None };
            if is_racket(word) || self.is_term(call) {
                return None;
            }
            if let Some(program) = self.program(argument, knows_names) {
                return (is_run || !is_tool(word) || self.phase_of(call) == Some(Phase::Check))
                    .then_some(program);
            }
            is_run |= is_runner(word);
            let only_unwraps = ["val->", "->val", "sloppy", "unwrap", "int-num", "const-int"]
                .iter()
                .any(|part| word.contains(part));
            call = Some(argument).filter(|_| is_runner(word) || only_unwraps)?;
        }
        None
    }

    /// Whether `call` checks a program's types or runs it, if its name says and the language has types.
    fn phase_of(&self, call: &Sexp) -> Option<Phase> {
        head(call).filter(|_| self.session.language().types.is_some()).and_then(Phase::named)
    }

    /// The program and the expectation of `check`, if they are plain to see.
    pub(super) fn check(
        &self,
        check: &Sexp,
        knows_names: bool,
    ) -> Result<Option<(String, Expected)>> {
        let (Some(word), Some([_, arguments @ ..])) = (head(check), check.list()) else {
            return Ok(None);
        };
        let says = |parts: &[&str]| parts.iter().any(|part| word.contains(part));
        let run = |call: &Sexp| self.run(call, knows_names);
        let delayed = |argument: &Sexp| {
            let call = match (head(argument), argument.list()) {
                (Some("lambda" | "λ"), Some([_, _, body])) | (Some("thunk"), Some([_, body])) => {
                    body
                }
                _ => argument,
            };
            Some((run(call)?, self.phase_of(call)))
        };
        let arguments = match arguments {
            [title, rest @ ..] if string(title).is_some() => rest,
            [relation, rest @ ..]
                if word == "check"
                    && relation.symbol().is_some_and(|name| {
                        name.as_str().starts_with("eq") || name.as_str() == "="
                    }) =>
            {
                rest
            }
            _ => arguments,
        };
        let language = self.session.language();
        Ok(match arguments {
            _ if says(&["not-exn"]) => arguments
                .iter()
                .find_map(delayed)
                .map(|(program, phase)| (program, Expected::NoError(phase))),
            _ if says(&["exn", "error", "fail", "raise"]) => arguments
                .iter()
                .find_map(delayed)
                .map(|(program, phase)| (program, Expected::Error(phase))),
            _ if says(&["not", "pred", "match", "within"]) => None,
            [equality, ..] if says(&["true"]) && head(equality) == Some("equal?") => {
                self.check(equality, knows_names)?
            }
            [call, ..] if says(&["true", "false"]) => run(call).map(|program| {
                let truth = says(&["true"]);
                (
                    program,
                    Expected::Value(if truth { "#t" } else { "#f" }.into(), vec![truth.into()]),
                )
            }),
            [one, other, rest @ ..]
                if rest.iter().all(|message| string(message).is_some())
                    && (says(&["eq", "expect", "="]) || !word.contains('-')) =>
            {
                let mut found = None;
                for (call, value) in [(one, other), (other, one)] {
                    if let (None, Some(program)) = (&found, run(call)) {
                        found = Expected::of_code(value, language)?
                            .map(|it| (program, it.at(self.phase_of(call))));
                    }
                }
                found
            }
            _ => None,
        })
    }
}
