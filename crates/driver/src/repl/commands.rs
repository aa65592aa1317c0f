//! The REPL's commands.

use super::request::{HELP, Request, names};
use super::state::{LONGEST_VALUE, Repl};
use super::views::View;
use front::tree::ScopeKind;
use front::{Error, Result, Source, abridged, listed, visible};
use language::{Header, Language, Options, Session};
use std::io::{self, Write};
use std::path::PathBuf;
use values::{Reference, Value};

impl Repl<'_> {
    pub(super) fn obey(&mut self, input: &str) -> Result<()> {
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

    pub(super) fn command(&mut self, name: &str, argument: &str) -> Result<()> {
        let session = &mut self.workspace.session;
        let (language, mut options) = (session.language().clone(), session.options().clone());
        let mut out = io::stdout();
        match (name, argument) {
            ("env", _) => {
                let notation = session.machine().notation;
                for (name, value) in session.globals().iter() {
                    let value = &value.location().map_or(value.clone(), |(_, content)| content);
                    let text = text_of(value, session).map(|text| format!(" from {text}"));
                    writeln!(
                        out,
                        "{name} = {}{}",
                        notation.brief(value, LONGEST_VALUE),
                        text.unwrap_or_default()
                    )?;
                }
            }
            ("store", _) => {
                let named = session.globals().iter().filter_map(|(_, value)| value.location());
                let mut named = named.collect::<Vec<_>>();
                named.sort_by_key(|(location, _)| location.0);
                let machine = session.machine();
                let numbered =
                    (0..).map(Reference).map_while(|l| Some((l, machine.store.deref(l)?)));
                let mut locations = numbered.chain(named).peekable();
                if locations.peek().is_none() {
                    writeln!(out, "the store is empty")?;
                }
                for (Reference(location), value) in locations {
                    writeln!(
                        out,
                        "#<ref {location}> = {}",
                        machine.notation.brief(&value, LONGEST_VALUE)
                    )?;
                }
            }
            ("load", "") => return Err(Error::usage("expected `:load FILE`")),
            ("load", file) => self.load(&path_of(file))?,
            ("with", "") if session.exercises().is_empty() => writeln!(out, "no exercise is on")?,
            ("with", "") => writeln!(out, "{}", listed(session.exercises(), "and"))?,
            ("with", list) => {
                let old = std::mem::take(&mut options.switches);
                if list != "none" {
                    options = with_what_fits(options.with(&list.replace(' ', ",")), old, &language);
                }
                self.restart(&language, &options)?;
            }
            ("variant", "") => writeln!(out, "{}", session.variant().name)?,
            ("variant", name) => self.restart(&language, &options.variant(name))?,
            ("lang", "") => writeln!(out, "{}", language.name)?,
            ("lang", name) if self.invocation.app.languages.len() == 1 && name != language.name => {
                return Err(Error::usage(format!(
                    "this binary has only {}; `eopl` has every language",
                    language.name
                )));
            }
            ("lang", name) => {
                let named = self
                    .invocation
                    .language_named(name)
                    .map_err(|failure| crate::report::as_error(&failure))?;
                self.change_language(named)?;
                self.chooses_language = false;
            }
            ("reset", _) => self.workspace.reset()?,
            ("help" | "h" | "?", _) => writeln!(out, "{HELP}")?,
            _ if View::named(name).is_some() => {
                return Err(Error::usage(format!("expected `:{name} EXPR`")));
            }
            ("def", _) => return Err(Error::usage("expected `:def NAME = EXPR`")),
            _ => {
                let commands = names().map(|name| &name[1..]);
                let error = Error::usage(format!(
                    "there is no command `:{}`; `:help` lists them",
                    abridged(name)
                ));
                let near = language::nearest(name, commands)
                    .map(|near| format!("did you mean `:{near}`?"));
                return Err(near.into_iter().fold(error, Error::with_help));
            }
        }
        Ok(())
    }

    /// Runs a file, in the language and with the switches that its header asks for.
    fn load(&mut self, path: &std::path::Path) -> Result<()> {
        let source = Source::open(path)?;
        let named = self.invocation.named_language(Some(path), Some(&source)).ok().flatten();
        if let Some(named) = named.filter(|named| {
            self.chooses_language && named.name != self.workspace.session.language().name
        }) {
            self.invocation.note(&format!("going on in {}", named.name));
            self.change_language(named)?;
        }
        let session = &self.workspace.session;
        let (language, header) =
            (session.language().clone(), Header::of(&source, session.grammar()));
        let is_off = |switch: &&String| {
            session.exercises().iter().all(|e| e.number != *switch && e.name != *switch)
                && !session.options().switches.contains(switch)
        };
        let wanted: Vec<_> = header.switches(&language).filter(is_off).cloned().collect();
        if !wanted.is_empty() {
            self.invocation.note(&format!(
                "going on with {}, as {} asks",
                listed(&wanted, "and"),
                source.name()
            ));
            self.command("with", &wanted.join(","))?;
        }
        self.evaluate(&source)
    }

    /// Goes on in `language`, with those of the options that it has.
    pub(super) fn change_language(&mut self, language: Language) -> Result<()> {
        let language = (self.invocation.app.extend)(language);
        let mut options = self.workspace.session.options().clone();
        let mut dropped: Vec<String> =
            options.switches.extract_if(.., |switch| !language.has_switch(switch)).collect();
        dropped.extend(options.variant.take_if(|name| !language.has_variant(name)));
        options.is_unchecked &= language.types.is_some();
        let foreign = options.settings.extract_if(.., |(name, _)| !language.has_setting(name));
        dropped.extend(foreign.map(|(name, _)| format!("--{name}")));
        if Session::new(&language, &options).is_err() {
            dropped.append(&mut options.aliases);
        }
        self.restart(&language, &options)?;
        if !dropped.is_empty() {
            self.invocation.note(&format!(
                "{} does not have {}",
                language.name,
                listed(dropped, "or")
            ));
        }
        Ok(())
    }
}

/// `options`, with those of the `old` switches that its own do not contradict.
fn with_what_fits(options: Options, old: Vec<String>, language: &Language) -> Options {
    old.iter().fold(options, |options, switch| {
        let more = options.clone().with(switch);
        if language.allows(&more.switches) { more } else { options }
    })
}

/// The file that `argument` names as it stands, or else as a shell would read it.
fn path_of(argument: &str) -> PathBuf {
    let word = match shlex::split(argument).as_deref() {
        _ if std::path::Path::new(argument).exists() => return argument.into(),
        Some([word]) if cfg!(unix) => word.clone(),
        _ => argument.trim_matches(['"', '\'']).to_owned(),
    };
    match (word.strip_prefix("~/"), dirs::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => word.into(),
    }
}

/// The text of the procedure that `value` is, as the user wrote it.
fn text_of(value: &Value, session: &Session) -> Option<String> {
    let Value::Proc(procedure) = value else { return None };
    let body = procedure.body_span()?;
    let source = session.source_of(body)?;
    let tree = session.parse_quietly(source).ok()?;
    let scopes = front::scopes::Scopes::of(&*tree, []).ok()?;
    let own = scopes
        .scopes
        .iter()
        .find(|scope| scope.kind == ScopeKind::Procedure && scope.extent == body)?;
    let form = tree.descendants().find(|phrase| phrase.id() == own.form)?.span();
    // In a `letrec`, it runs from its name, which is declared by the same form, to the end of its body.
    let names = scopes.declarations.iter().filter(|declared| {
        let scope = &scopes.scopes[declared.scope];
        scope.form == own.form && scope.kind != ScopeKind::Procedure
    });
    let name = names
        .filter_map(|declared| declared.span)
        .filter(|name| *name < body && source.slice(form).starts_with("let"))
        .max();
    let words: Vec<_> = source
        .slice(name.map_or(form, |name| name.to(body)))
        .split_whitespace()
        .take(LONGEST_VALUE)
        .collect();
    Some(
        visible(&front::Text::brief(LONGEST_VALUE, |out| {
            std::fmt::Write::write_str(out, &words.join(" "))
        }))
        .into_owned(),
    )
}
