//! The session in which a command's program is read and run.

use crate::Invocation;
use crate::choice::{open, stops_at};
use anyhow::Result;
use front::Source;
use front::lex::{self, Class};
use language::{Header, Language, Options, Session};
use std::path::Path;

impl Invocation<'_> {
    /// A session of the [`language`](Invocation::language) that is meant, with the common options.
    pub fn session(&self) -> Result<Session> {
        Ok(open(&self.language()?, &self.options())?)
    }

    /// The program, and a session for it, which has the switches that its header asks for.
    pub fn program(&self) -> Result<(Session, Source)> {
        self.program_in(&|_| true)
    }

    /// The same. If nothing names the language, it is one that `suits`.
    pub(crate) fn program_in(
        &self,
        suits: &dyn Fn(&Language) -> bool,
    ) -> Result<(Session, Source)> {
        // A wrong option should not wait for the end of standard input.
        if !self.names_a_program()
            && let Some(language) = self.named_language(None, None)?
        {
            open(&language, &self.options())?;
        }
        let source = self.source()?;
        Ok((self.session_for(self.files().first().copied(), &source, suits)?, source))
    }

    /// A session for `source`, which was read from `file`.
    pub(crate) fn session_for(
        &self,
        file: Option<&Path>,
        source: &Source,
        suits: &dyn Fn(&Language) -> bool,
    ) -> Result<Session> {
        let language = match self.named_language(file, Some(source))? {
            Some(language) => language,
            None => {
                let reach = |session: &Session| stops_at(session, source).unwrap_or(usize::MAX);
                self.likeliest_language(source, suits, reach)?
            }
        };
        let session = self.session_with_header(&language, source)?;
        let encoding = source.encoding();
        if encoding.is_guessed() || encoding.is_damaged() {
            let mut strings =
                lex::tokens(source, session.grammar()).filter(|token| token.class == Class::String);
            if strings.any(|string| !source.slice(string.span).is_ascii()) {
                self.note_encoding(source);
            }
        }
        Ok(session)
    }

    /// Says how `source` was decoded, if that may be wrong.
    pub(crate) fn note_encoding(&self, source: &Source) {
        let (name, encoding) = (source.name(), source.encoding());
        if encoding.is_damaged() {
            self.note(&format!(
                "{name} has bytes that are not {}; each was read as \u{fffd}",
                encoding.name()
            ));
        } else if encoding.is_guessed() {
            self.note(&format!(
                "{name} is not UTF-8; it was read as {}, by a guess",
                encoding.name()
            ));
        }
    }

    /// A session of `language`, with the switches of the options and of the header of `source`.
    pub(crate) fn session_with_header(
        &self,
        language: &Language,
        source: &Source,
    ) -> front::Result<Session> {
        open(language, &self.with_header(&self.options(), language, source))
    }

    /// `options`, with the switches that the header of `source` adds.
    pub fn with_header(&self, options: &Options, language: &Language, source: &Source) -> Options {
        let header = Header::of(source, &language.grammar);
        header.notes(source.name(), language).iter().for_each(|note| self.note(note));
        header.added_to(options, language)
    }
}
