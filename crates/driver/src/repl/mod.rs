//! The REPL. An error or Ctrl-C ends one evaluation, and keeps the definitions and the store.

mod balance;
mod commands;
mod completion;
mod lines;
mod reader;
mod views;
mod workspace;

use crate::choice::{is_an_early_exercise, stops_at};
use crate::{Invocation, Status};
use anyhow::Result;
use commands::LONGEST_VALUE;
use front::{Cause, Error, ErrorKind, Flag, Name, Source};
use hints::book;
use language::Session;
use lines::{Lines, Prompter};
use reader::Input;
use std::io::{self, Write};
use views::View;
use workspace::Workspace;

pub(crate) fn run(invocation: &Invocation<'_>) -> Result<Status> {
    let (named, options) = (invocation.named_language(None, None)?, invocation.options());
    let chooses_language = named.is_none();
    let takes_options = |language| {
        invocation.in_dialect(language).ok().filter(|it| Session::new(it, &options).is_ok())
    };
    let language =
        match named.or_else(|| invocation.app.languages.iter().cloned().find_map(takes_options)) {
            Some(language) => language,
            None => invocation.language()?,
        };
    let mut repl = Repl {
        invocation,
        workspace: Workspace::new(&language, &options)?,
        chooses_language,
        inputs: 0,
    };

    let (interrupt, prompter) = (options.limits.interrupt.clone(), Prompter::default());
    let mut lines = Lines::new(invocation.app.name, prompter.clone())?;
    ctrlc::set_handler(move || {
        interrupt.raise();
        prompter.interrupt();
    })?;
    if lines.is_terminal() {
        writeln!(
            io::stderr(),
            "{} {}. Type :help for help.",
            language.name,
            env!("CARGO_PKG_VERSION")
        )?;
    }
    loop {
        let input = reader::read(&repl, &mut lines)?;
        options.limits.interrupt.clear();
        let result = match input {
            Input::Text(text) if repl.is_bare(&text, &["exit", "quit", "(exit)"]) => break,
            Input::Text(text) if repl.is_bare(&text, &["help", "?"]) => repl.command("help", ""),
            Input::Text(text) => repl.obey(&text),
            Input::Unreadable => Err(Error::usage("that input is not UTF-8 text, and is dropped")),
            Input::End => break,
        };
        // A prompt would erase a line that the program has not ended.
        if lines.is_terminal() && repl.workspace.is_mid_line.take() {
            writeln!(io::stdout())?;
        }
        io::stdout().flush()?;
        if let Err(error) = result {
            if *error.cause() == Cause::Interrupted {
                lines.drop_pasted();
            }
            repl.recover(error)?;
        }
    }
    Ok(Status::Success)
}

struct Repl<'a> {
    invocation: &'a Invocation<'a>,
    workspace: Workspace,
    /// Whether nothing has named the language, so that it follows the inputs.
    chooses_language: bool,
    inputs: usize,
}

enum Request<'a> {
    Evaluate(&'a str),
    View(View, &'a str),
    Define { head: &'a str, exp: &'a str },
    Command { name: &'a str, argument: &'a str },
}

impl Request<'_> {
    fn of(input: &str) -> Request<'_> {
        let Some(command) = input.trim().strip_prefix(':') else { return Request::Evaluate(input) };
        let (name, argument) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
        match argument.split_once('=') {
            _ if let Some(view) = View::named(name).filter(|_| !argument.trim().is_empty()) => {
                Request::View(view, argument.trim_start())
            }
            Some((head, exp)) if name == "def" => {
                Request::Define { head: head.trim(), exp: exp.trim_start() }
            }
            _ => Request::Command { name, argument: argument.trim() },
        }
    }
}

impl Repl<'_> {
    /// Whether `input` is one of `words`, and that has no meaning in the language.
    fn is_bare(&self, input: &str, words: &[&str]) -> bool {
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

    fn is_unfinished(&self, input: &str) -> bool {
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
    fn is_continued(&self, input: &str, next: &str) -> bool {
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

    fn obey(&mut self, input: &str) -> front::Result<()> {
        let label = format!("<input {}>", self.inputs + 1);
        let request = Request::of(input);
        if let Request::Evaluate(exp) | Request::Define { exp, .. } = request {
            self.follow(&Source::new("", exp), false)?;
        } else if let Request::View(view, exp) = request {
            self.follow(&Source::new("", exp), view == View::Type)?;
        }
        self.inputs += 1;
        match request {
            Request::Evaluate(exp) => self.evaluate(&Source::new(label, exp)),
            Request::View(view, exp) => view.show(&Source::new(label, exp), &mut self.workspace),
            Request::Define { head, exp } => self.define(head, exp, &label),
            Request::Command { name, argument } => self.command(name, argument),
        }
    }

    /// Moves on to the first later language that can read `source`, if this one cannot and nothing
    /// would be lost.
    fn follow(&mut self, source: &Source, needs_types: bool) -> front::Result<()> {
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

    fn evaluate(&mut self, source: &Source) -> front::Result<()> {
        let Some(value) = self.workspace.run(source, None)? else { return Ok(()) };
        let session = &mut self.workspace.session;
        let notation = session.machine().notation;
        let text = session.guarded(source, || notation.show(&value))?;
        session.machine().output.write(&(text + "\n"))
    }

    fn define(&mut self, head: &str, exp: &str, label: &str) -> front::Result<()> {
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
    fn recover(&mut self, error: Error) -> Result<()> {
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
}
