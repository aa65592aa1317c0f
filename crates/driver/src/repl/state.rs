//! A REPL between its inputs, and what it does with a program or a definition.

use super::request::Request;
use super::workspace::Workspace;
use crate::Invocation;
use crate::choice::{is_an_early_exercise, stops_at};
use anyhow::Result;
use front::{Error, ErrorKind, Flag, Name, Source};
use hints::book;
use language::{Language, Options, Session};
use std::io::{self, Write};

/// How much of a value `:env` and `:store` show.
pub(super) const LONGEST_VALUE: usize = 200;

pub(super) struct Repl<'a> {
    pub(super) invocation: &'a Invocation<'a>,
    pub(super) workspace: Workspace,
    /// Whether nothing has named the language, so that it follows the inputs.
    pub(super) chooses_language: bool,
    pub(super) inputs: usize,
}

impl Repl<'_> {
    /// Whether `input` is one of `words`, and that has no meaning in the language.
    pub(super) fn is_bare(&self, input: &str, words: &[&str]) -> bool {
        let word = input.trim();
        words.contains(&word)
            && self
                .workspace
                .session
                .globals()
                .get(Name::new(word.trim_matches(['(', ')'])))
                .is_none()
    }

    /// The languages that the session may move on to, with its options.
    fn later_sessions(&self) -> impl Iterator<Item = Session> {
        let session = &self.workspace.session;
        let all = self.invocation.app.languages.iter().filter(|_| self.chooses_language);
        let later = all.skip_while(|language| language.name != session.language().name).skip(1);
        // Once there has been an input, a slip should not lead out of the book.
        let near =
            later.filter(|language| self.inputs == 0 || book::position(language.name).is_some());
        near.filter_map(|language| {
            Session::new(&(self.invocation.app.extend)(language.clone()), session.options()).ok()
        })
    }

    pub(super) fn is_unfinished(&self, input: &str) -> bool {
        let (Request::Evaluate(exp) | Request::View(_, exp) | Request::Define { exp, .. }) =
            Request::of(input)
        else {
            return false;
        };
        let source = Source::new("", exp);
        let Err(error) = self.workspace.session.parse_quietly(&source) else { return false };
        let mut later = self
            .later_sessions()
            .filter(|later| book::position(later.language().name).is_some())
            .map(|later| later.parse_quietly(&source).err());
        let is_decisive = |error: &Option<Error>| error.as_ref().is_none_or(Error::is_unfinished);
        error.is_unfinished() || later.find(is_decisive).flatten().is_some()
    }

    /// Whether the pasted line `next` goes on with the finished `input`, as `+ 2` does with `1`.
    pub(super) fn is_continued(&self, input: &str, next: &str) -> bool {
        let reads = |text: &str| {
            self.workspace
                .session
                .parse_quietly(&Source::new("", text))
                .err()
                .is_none_or(|error| error.is_unfinished())
        };
        matches!(Request::of(input), Request::Evaluate(_))
            && !reads(next)
            && reads(&format!("{input}{next}"))
    }

    /// Moves on to the first later language that can read `source`, if this one cannot and nothing
    /// would be lost.
    pub(super) fn follow(&mut self, source: &Source, needs_types: bool) -> front::Result<()> {
        let suits = |session: &Session| !needs_types || session.language().types.is_some();
        let session = &self.workspace.session;
        if !self.chooses_language || suits(session) && session.parse_quietly(source).is_ok() {
            return Ok(());
        }
        let later = || self.later_sessions().filter(suits);
        let reader = later().find(|later| stops_at(later, source).is_none());
        // An exercise of the five stages is likelier than a far chapter, and the error will name it.
        let is_near = reader.as_ref().is_some_and(|it| it.language().is_plain_and_untyped());
        if !is_near && suits(session) && is_an_early_exercise(session, source) {
            return Ok(());
        }
        let early = || later().find(|later| !is_near && is_an_early_exercise(later, source));
        let Some(later) = early().or(reader) else { return Ok(()) };
        let name = later.language().name;
        if let Some(lost) = self.workspace.would_lose(later.language(), later.options())? {
            self.invocation.note(&format!("that needs `:lang {name}`, after which {lost}"));
            return Ok(());
        }
        self.invocation.note(&format!("going on in {name}; `:lang` chooses another"));
        self.restart(later.language(), later.options())
    }

    pub(super) fn evaluate(&mut self, source: &Source) -> front::Result<()> {
        let Some(value) = self.workspace.run(source, None)? else { return Ok(()) };
        let session = &mut self.workspace.session;
        let notation = session.machine().notation;
        let text = session.guarded(source, || notation.show(&value))?;
        session.machine().output.write(&(text + "\n"))
    }

    pub(super) fn define(&mut self, head: &str, exp: &str, label: &str) -> front::Result<()> {
        let recursive = hints::recursive_definition(&self.workspace.session, head, exp)
            .map(|text| Source::new(label, text));
        recursive.iter().try_for_each(|source| self.follow(source, false))?;
        let session = &self.workspace.session;
        let (head, source) = match recursive {
            Some(source) if session.parse_quietly(&source).is_ok() => {
                (head.split('(').next().unwrap_or(head).trim(), source)
            }
            Some(_) if !head.contains('(') => {
                self.invocation.note(&format!("`{head}` cannot call itself, as its definition does not see it; that takes `letrec`"));
                (head, Source::new(label, exp))
            }
            _ => (head, Source::new(label, exp)),
        };
        let name = session.name(head)?;
        let value = self
            .workspace
            .run(&source, Some(name))?
            .ok_or_else(|| Error::usage("that has no value to bind"))?;
        let machine = self.workspace.session.machine();
        machine
            .output
            .write(&format!("{name} = {}\n", machine.notation.brief(&value, LONGEST_VALUE)))
    }

    /// Reports `error`, and makes sure that the next input has room to run.
    pub(super) fn recover(&mut self, error: Error) -> Result<()> {
        if matches!(error.kind(), ErrorKind::Output(_)) {
            return Err(error.into());
        }
        let error = error.rewording_flags(|flag| match flag {
            Flag { name: name @ ("with" | "variant"), value: Some(value) } => {
                format!("enter `:{name} {value}`")
            }
            _ => flag.to_string(),
        });
        writeln!(io::stderr(), "{}", error.render(self.invocation.wants_color(&io::stderr())))?;
        if self.workspace.is_clogged_by(&error) {
            let session = &self.workspace.session;
            self.restart(&session.language().clone(), &session.options().clone())?;
            self.invocation.note("to make room, what that evaluation stored has been dropped; `:reset` drops everything");
        }
        Ok(())
    }

    pub(super) fn restart(&mut self, language: &Language, options: &Options) -> front::Result<()> {
        self.workspace
            .restart(language, options)?
            .iter()
            .for_each(|lost| self.invocation.note(lost));
        Ok(())
    }
}
