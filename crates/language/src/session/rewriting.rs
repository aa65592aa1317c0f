//! What a session does with the forms that are rewritten to others.

use super::Session;
use crate::{Exercise, Language, Options};
use forms::{Forms, Reading, Written};
use front::print::Origins;
use front::{Error, Grammar, Phrase, Result, Source, Span};
use std::rc::Rc;

impl Session {
    /// Those forms, if it has any.
    #[doc(hidden)]
    pub fn forms(&self) -> Option<&Forms> {
        self.own_forms.as_ref().map(|own| &*own.forms)
    }

    /// The grammar of what is checked and run. A program that it reads has no such forms left.
    #[doc(hidden)]
    pub fn running_grammar(&self) -> &Grammar {
        self.own_forms.as_ref().map_or(&self.grammar, |own| &own.wide)
    }

    /// The exercises that are on for that.
    #[doc(hidden)]
    pub fn running_exercises(&self) -> &[Exercise] {
        self.own_forms.as_ref().map_or(&self.exercises, |own| &own.exercises)
    }

    /// Which form each part of what `source` means is from, if it has any.
    #[doc(hidden)]
    pub fn origins(&self, source: &Source) -> Option<Rc<dyn Origins>> {
        Some(self.written(source)?)
    }

    /// The program with its forms rewritten, and with names that can be printed and read back.
    #[doc(hidden)]
    pub fn without_forms(&self, source: &Source) -> Result<Rc<dyn Phrase>> {
        let mut grammar = self.running_grammar().clone();
        grammar.rewriter =
            self.own_forms.as_ref().and_then(|own| own.forms.rewriter(Reading::ForText));
        self.guarded(source, || (self.language.parser)(source, &grammar))
    }

    fn written(&self, source: &Source) -> Option<Rc<Written>> {
        Written::of(self.own_forms.as_ref().and_then(|_| self.parse_quietly(source).ok())?)
    }

    /// `error` as one of the program as it is written, and whether it is a right side's own.
    pub(super) fn as_written(&self, error: Error, latest: &Source) -> (Error, bool) {
        let span = error.span().filter(|span| span.mark() > 0);
        let source =
            span.and_then(|it| Some(latest).filter(|own| own.holds(it)).or(self.source_of(it)));
        match source.and_then(|source| self.written(source)) {
            Some(written) => written.explained(error),
            None => (error.unmarked(), false),
        }
    }
}

/// If `error` is in a file of forms that would be read further with an exercise, it then names that.
pub(super) fn with_missing_exercise(error: Error, language: &Language, options: &Options) -> Error {
    let is_in_forms = |span: &Span| options.forms.iter().any(|file| file.holds(*span));
    let Some(at) = error.span().filter(is_in_forms) else {
        return error;
    };
    let mends = |exercise: &&Exercise| {
        let later = |other: Error| other.span().is_some_and(|span| span.start() > at.start());
        !exercise.changes
            && Session::start(language, &options.clone().with(exercise.number))
                .err()
                .is_none_or(later)
    };
    match language.exercises.iter().find(mends) {
        Some(Exercise { number, .. }) => error.with_help(format!(
            "exercise {number} has this, and `% with: {number}` at the top turns it on for the right sides"
        )),
        None => error,
    }
}
