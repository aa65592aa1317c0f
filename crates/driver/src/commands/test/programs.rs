//! Which texts are programs, and which calls run one.

use super::code::Code;
use super::expected::Phase;
use super::names::{Names, Text};
use super::racket::is_racket;
use super::words;
use front::Source;
use front::sexp::Datum;
use language::Session;

/// How many calls may stand round a program: `(expval->num (value-of-program (scan&parse "1")))`.
const MOST_WRAPPERS: usize = 8;

/// The setting that a number before a program is for, in a language that has it.
pub(super) const TIME_SLICE: &str = "time-slice";

/// What is needed to read any part of a test file.
pub(super) struct Reader<'a> {
    pub(super) source: &'a Source,
    pub(super) session: &'a Session,
    pub(super) names: Names<'a>,
    /// Whether the programs are for an interpreter that may have forms and values that we lack.
    pub(super) is_for_another: bool,
}

/// A program, and what the calls round it say of how it is run.
pub(super) struct Run {
    pub(super) program: Text,
    pub(super) phase: Option<Phase>,
    pub(super) time_slice: Option<u64>,
    /// Whether the result is what it prints.
    pub(super) is_output: bool,
    /// Whether the text or the calls' names leave no doubt that a program is run.
    pub(super) is_sure: bool,
}

impl Run {
    pub(super) fn of(program: Text) -> Run {
        Run { program, phase: None, time_slice: None, is_output: false, is_sure: false }
    }
}

/// Whether `text` is written as a heading or a sentence is.
pub(super) fn is_title(text: &str) -> bool {
    text.starts_with(char::is_uppercase) && !looks_like_code(text)
}

/// Whether `text` has the shape of a program, though it may be wrong or have forms that we lack.
fn looks_like_code(text: &str) -> bool {
    let text = text.trim();
    let first = text.split_whitespace().next().unwrap_or_default();
    let has = |mark: &str| text.contains(mark);
    !has("~a")
        && !has("~s")
        && (first.contains(['(', '{']) && text.ends_with([')', '}'])
            || first.starts_with("let") && has("=") && text.split_whitespace().any(|it| it == "in")
            || first == "if" && has("then") && has("else") && has("("))
}

impl<'a> Reader<'a> {
    /// Whether `text` is a program, and no mere name or message.
    pub(super) fn is_program(&self, text: &str) -> bool {
        !self.session.language().is_embedded
            && (looks_like_code(text) || self.reads(text) && self.session.name(text).is_err())
    }

    /// The same, where a test is expected, so that a bound variable will do.
    pub(super) fn may_be_program(&self, text: &str) -> bool {
        looks_like_code(text) || self.reads(text)
    }

    /// Whether `text` parses, and its variables are bound.
    fn reads(&self, text: &str) -> bool {
        let source = Source::new("", text);
        let is_bound = || {
            let scopes = self.session.scopes(&source).ok();
            scopes.is_none_or(|(_, scopes)| scopes.unbound().next().is_none())
        };
        !text.trim().is_empty() && self.session.parse_quietly(&source).is_ok() && is_bound()
    }

    /// Whether `code` starts as a term of an embedded language.
    pub(super) fn is_term(&self, code: Code<'a>) -> bool {
        self.session.language().is_embedded && self.session.grammar().keyword(code.word()).is_some()
    }

    pub(super) fn has_types(&self) -> bool {
        self.session.language().types.is_some()
    }

    /// The time slice that `code` may be.
    pub(super) fn time_slice(&self, code: Code<'a>) -> Option<u64> {
        let Datum::Number(digits) = &self.names.meaning(code).sexp.datum else { return None };
        digits.parse().ok().filter(|ticks| *ticks > 0)
    }

    /// The text or the term that `code` is. What `is_run` may be a term that we do not know.
    fn program(&self, code: Code<'a>, is_run: bool) -> Option<Text> {
        let term = self.names.meaning(code);
        let may_be_theirs =
            is_run && self.is_for_another && self.session.language().is_embedded && term.is_list();
        if !self.is_term(term) && !may_be_theirs {
            return self.names.text(code);
        }
        self.names.affords(term).then_some(())?;
        let text = self.source.slice(term.sexp.span).to_owned();
        let is_read = self.session.parse_quietly(&Source::new("", &text)).is_ok();
        (is_read || self.is_for_another && self.is_closed(term))
            .then(|| Text { text, mentions: vec![term.key()] })
    }

    /// Whether `term` uses no variable of Racket's, and no procedure of the file.
    fn is_closed(&self, term: Code<'a>) -> bool {
        let mut waiting = vec![term];
        while let Some(part) = waiting.pop() {
            if part.sexp.symbol().is_some() || self.names.callee(part).is_some() {
                return false;
            }
            waiting.extend(part.arguments());
        }
        true
    }

    /// The program that `code` runs, if it is a call that runs one.
    pub(super) fn run(&self, code: Code<'a>) -> Option<Run> {
        let (mut run, is_run) = self.wrapped(code, MOST_WRAPPERS)?;
        run.is_sure = run.is_sure || self.may_be_program(&run.program.text);
        is_run.then_some(run)
    }

    /// The same, or the program that a `lambda` runs.
    pub(super) fn delayed_run(&self, code: Code<'a>) -> Option<Run> {
        self.run(self.undelayed(code))
    }

    fn undelayed(&self, code: Code<'a>) -> Code<'a> {
        match self.names.called(self.names.meaning(code), &[]).as_deref() {
            Some([body]) => *body,
            _ => code,
        }
    }

    /// The program inside at most `most` calls, and whether they do more than parse it.
    fn wrapped(&self, code: Code<'a>, most: usize) -> Option<(Run, bool)> {
        let (call, most) = (self.names.meaning(code), most.checked_sub(1)?);
        let word = call.word();
        if word.is_empty() || is_racket(word) || self.is_term(call) {
            return None;
        }
        let is_runner = words::is_runner(word);
        let (argument, time_slice) = match call.arguments()[..] {
            [] => return self.wrapped(self.names.returned(call)?, most),
            [argument] => (argument, None),
            [argument, env] if env.word() == "init-env" => (argument, None),
            [one, other] if is_runner && !words::is_judge(word) => match self.time_slice(one) {
                Some(ticks) => (other, Some(ticks)),
                None if self.session.language().has_setting(TIME_SLICE) => {
                    (one, Some(self.time_slice(other)?))
                }
                None => return None,
            },
            _ => return None,
        };
        let phase = Phase::named(word).filter(|_| self.has_types());
        let is_output = words::is_capture(word);
        let (mut run, is_run) = match self.program(argument, is_runner) {
            // The file's own procedure says best what is done with the program.
            Some(program) => {
                match self.names.returned(call).and_then(|it| self.wrapped(it, most)) {
                    Some(found) => found,
                    None => (Run::of(program), !words::is_tool(word)),
                }
            }
            None if is_runner && self.session.language().is_embedded => return None,
            None if is_output => self.wrapped(self.undelayed(argument), most)?,
            None if is_runner || phase.is_some() || words::is_conversion(word) => {
                self.wrapped(argument, most)?
            }
            None => return None,
        };
        run.phase = phase.or(run.phase);
        run.time_slice = run.time_slice.or(time_slice);
        run.is_output |= is_output;
        run.is_sure |= is_runner || phase.is_some() || self.is_term(argument);
        Some((run, is_run || is_runner || phase.is_some()))
    }
}
