//! Our own interpreter, made wrong from outside.

use crosscheck::{Interpreter, Reply};
use eopl_tests::{language, quiet_session, run_in};
use front::{Cause, ErrorKind, Phrase, Result, Source};
use language::{Options, Session};
use std::time::Duration;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Alteration {
    /// None. But it counts a time slice otherwise.
    Nothing,
    /// It is this language, with these switches.
    Is(&'static str, &'static str),
    /// Each form of these productions means the text beside it, where `$1` is its first part and
    /// `$x` its first name. The production `program` is the whole.
    Means(&'static [(&'static str, &'static str)]),
    /// Where a value should be of this kind and is not, it gives 0.
    Waives(&'static str),
    /// A thread runs until it gives way.
    NeverPreempts,
}

pub(crate) struct Altered {
    session: Session,
    alteration: Alteration,
}

impl Altered {
    /// The language and the switches of `original`, but for `alteration`.
    pub(crate) fn new(original: &Session, alteration: Alteration) -> Result<Altered> {
        let (language, mut options) = match alteration {
            Alteration::Is(name, switches) => (language(name), Options::new().with(switches)),
            _ => (original.language().clone(), original.options().clone()),
        };
        if let Some(slice) = language.settings.first() {
            let is_endless = matches!(alteration, Alteration::NeverPreempts);
            options = options.set(slice.name, if is_endless { 1 << 30 } else { 41 });
        }
        Ok(Altered { session: quiet_session(&language, &options.max_steps(2000))?, alteration })
    }
}

impl Interpreter for Altered {
    fn run(&mut self, program: &str, timeout: Duration) -> Result<Reply> {
        let source = Source::new("program", program);
        let text = match self.alteration {
            Alteration::Means(meanings) => {
                let text = rewritten(&*self.session.parse(&source)?, &source, meanings);
                meaning("program", meanings).map_or(text.clone(), |it| it.replace("$1", &text))
            }
            _ => program.to_owned(),
        };
        let outcome = run_in(&mut self.session, &text);
        let error = match outcome.result {
            Ok(value) => return Ok(Reply::Output(outcome.output + &value)),
            Err(error) => error,
        };
        Ok(match (self.alteration, &error.cause) {
            (Alteration::Waives(kind), Cause::WrongKind { expected, .. }) if expected == kind => {
                Reply::Output("0".into())
            }
            _ if error.kind == ErrorKind::Limit => Reply::Hang(timeout),
            _ => Reply::Error(error.text),
        })
    }
}

fn meaning(production: &str, meanings: &[(&str, &'static str)]) -> Option<&'static str> {
    meanings.iter().find(|(own, _)| *own == production).map(|(_, text)| *text)
}

fn rewritten(phrase: &dyn Phrase, source: &Source, meanings: &[(&str, &'static str)]) -> String {
    let (form, span) = (phrase.form(), phrase.span());
    let own = meaning(form.production().name, meanings);
    let mut text = own.unwrap_or(source.slice(span)).to_owned();
    let mut holes = ["$x", "$y", "$z"].into_iter();
    for field in form.leaves() {
        if let front::tree::Field::Name(name) = field
            && let Some(hole) = holes.next()
        {
            text = text.replace(hole, name.name.as_str());
        }
    }
    for (index, child) in form.children().into_iter().enumerate().rev() {
        let (part, at) = (rewritten(child, source, meanings), child.span());
        match own {
            Some(_) => text = text.replace(&format!("${}", index + 1), &part),
            None => text.replace_range(at.start() - span.start()..at.end() - span.start(), &part),
        }
    }
    text
}
