//! The REPL. An error or Ctrl-C ends one evaluation, and keeps the definitions and the store.

mod lines;

use crate::{Invocation, Status};
use anyhow::Result;
use front::lex::{self, Class};
use front::{Error, ErrorKind, Source};
use language::Session;
use lines::{Line, Lines};
use std::io::{self, Write};
use std::path::Path;
use values::Reference;

const HELP: &str = "\
EXPR              print its value; an unfinished one goes on in the next line
:def NAME = EXPR  bind NAME from here on
:env              show the bindings
:store            show the store
:load FILE        run the program in FILE
:help             show this
:quit             leave; so does Ctrl-D
Ctrl-C drops what you are typing, or stops what is running.";

/// How much of a value `:env` and `:store` show.
const LONGEST_VALUE: usize = 200;

pub(crate) fn run(invocation: &Invocation<'_>) -> Result<Status> {
    let mut repl = Repl { session: invocation.session()?, inputs: 0 };
    let interrupt = repl.session.machine().limits().interrupt.clone();
    let handle = interrupt.clone();
    ctrlc::set_handler(move || handle.raise())?;
    let mut lines = Lines::new(repl.session.language().name)?;
    while let Some(input) = repl.read(&mut lines)? {
        interrupt.clear();
        match repl.obey(&input) {
            Err(error) if matches!(error.kind(), ErrorKind::Output(_)) => return Err(error.into()),
            Err(error) => {
                writeln!(io::stderr(), "{}", error.render(invocation.wants_color(&io::stderr())))?
            }
            Ok(()) => io::stdout().flush()?,
        }
    }
    Ok(Status::Success)
}

struct Repl {
    session: Session,
    inputs: usize,
}

enum Request<'a> {
    Evaluate(&'a str),
    Define { name: &'a str, exp: &'a str },
    Command { name: &'a str, argument: &'a str },
}

impl Request<'_> {
    fn of(input: &str) -> Request<'_> {
        let Some(command) = input.trim().strip_prefix(':') else { return Request::Evaluate(input) };
        let (name, argument) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
        match argument.split_once('=') {
            Some((var, exp)) if name == "def" => {
                Request::Define { name: var.trim(), exp: exp.trim_start() }
            }
            _ => Request::Command { name, argument: argument.trim() },
        }
    }
}

impl Repl {
    /// One whole input, or `None` at the end.
    fn read(&self, lines: &mut Lines) -> Result<Option<String>> {
        let mut input = String::new();
        loop {
            match lines.next(input.is_empty())? {
                Line::Text(line) if matches!(line.trim(), ":quit" | ":q") => return Ok(None),
                Line::Text(line) => input += &(line + "\n"),
                Line::Interrupted => input.clear(),
                Line::End => return Ok(Some(input).filter(|input| !input.is_empty())),
            }
            let source = Source::new("", &*input);
            if lex::tokens(&source, self.session.grammar())
                .all(|token| token.class == Class::Comment)
            {
                input.clear();
            } else if !self.is_unfinished(&input) {
                lines.remember(input.trim_end())?;
                return Ok(Some(input));
            }
        }
    }

    fn is_unfinished(&self, input: &str) -> bool {
        let (Request::Evaluate(exp) | Request::Define { exp, .. }) = Request::of(input) else {
            return false;
        };
        let parsed =
            (self.session.language().parser)(&Source::new("", exp), self.session.grammar());
        parsed.is_err_and(|error| error.is_unfinished())
    }

    fn obey(&mut self, input: &str) -> front::Result<()> {
        self.inputs += 1;
        let label = format!("<input {}>", self.inputs);
        let notation = self.session.machine().notation;
        let mut out = io::stdout();
        match Request::of(input) {
            Request::Evaluate(exp) => self.evaluate(&Source::new(label, exp))?,
            Request::Define { name, exp } => {
                let name = self.session.name(name)?;
                let value = self.session.run(&Source::new(label, exp))?;
                let value = value.ok_or_else(|| Error::usage("that has no value to bind"))?;
                writeln!(out, "{name} = {}", notation.brief(&value, LONGEST_VALUE))?;
                self.session.define(name, value);
            }
            Request::Command { name: "load", argument } if !argument.is_empty() => {
                self.evaluate(&Source::open(Path::new(argument.trim_matches('"')))?)?;
            }
            Request::Command { name: "env", .. } => {
                for (name, value) in self.session.globals().iter() {
                    writeln!(out, "{name} = {}", notation.brief(value, LONGEST_VALUE))?;
                }
            }
            Request::Command { name: "store", .. } => {
                let store = &self.session.machine().store;
                if store.deref(Reference(0)).is_none() {
                    writeln!(out, "the store is empty")?;
                }
                for (location, value) in (0..).map_while(|l| store.deref(Reference(l))).enumerate()
                {
                    writeln!(out, "#<ref {location}> = {}", notation.brief(&value, LONGEST_VALUE))?;
                }
            }
            Request::Command { name: "help" | "h" | "?", .. } => writeln!(out, "{HELP}")?,
            Request::Command { name: "def", .. } => {
                return Err(Error::usage("expected `:def NAME = EXPR`"));
            }
            Request::Command { name: "load", .. } => {
                return Err(Error::usage("expected `:load FILE`"));
            }
            Request::Command { name, .. } => {
                return Err(Error::usage(format!(
                    "there is no command `:{name}`; `:help` lists them"
                )));
            }
        }
        Ok(())
    }

    fn evaluate(&mut self, source: &Source) -> front::Result<()> {
        if let Some(value) = self.session.run_to_text(source)? {
            writeln!(io::stdout(), "{value}")?;
        }
        Ok(())
    }
}
