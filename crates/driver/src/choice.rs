//! Which language a program is in, and with which switches.

use crate::{Invocation, arguments};
use anyhow::Result;
use front::{Error, Source, listed};
use hints::book;
use language::{Header, Language, Options, Session};
use std::path::Path;

/// A session, or a refusal that says where to find what was asked for.
pub(crate) fn open(language: &Language, options: &Options) -> front::Result<Session> {
    Session::new(language, options).map_err(|error| book::elsewhere(error, language, options))
}

/// The byte at which `session` stops reading `source`, unless it reads all of it.
///
/// Nearly any text is some S-expressions. So a language that is not the book's reads a program only
/// as far as it knows the names. One of the book's whose calls take any operands reads S-expressions
/// too, so where it does not know the names it yields to a language that does.
pub(crate) fn stops_at(session: &Session, source: &Source) -> Option<usize> {
    let language = session.language();
    let unbound = || Some(session.scopes(source).ok()?.1.unbound().next()?.span.start());
    let reads_lists = || (language.parser)(&Source::new("", "(a b c)"), &language.grammar).is_ok();
    match session.parse_quietly(source) {
        Err(error) => Some(error.span().map_or(0, |span| span.start())),
        Ok(_) if book::position(language.name).is_none() => unbound(),
        Ok(_) => reads_lists().then(unbound)?.map(|_| usize::MAX - 1),
    }
}

/// Whether `session` is of the five stages, and would read `source` with the exercises that add.
pub(crate) fn is_an_early_exercise(session: &Session, source: &Source) -> bool {
    let (language, options) = (session.language(), session.options());
    language.is_plain_and_untyped()
        && Session::new(language, &options.clone().with("all"))
            .is_ok_and(|wider| stops_at(&wider, source).is_none())
}

impl Invocation<'_> {
    /// The language that is meant: by the binary, `--lang` or the extension, and any dialect flag.
    pub fn language(&self) -> Result<Language> {
        let named = self.named_language(self.files().first().copied(), None)?;
        Ok(named.ok_or_else(|| self.no_language("cannot tell which language is meant"))?)
    }

    /// The language with this name or extension, as its own crate gives it.
    pub fn language_named(&self, name: &str) -> Result<Language> {
        let refusal = || {
            let near =
                language::nearest(name, self.app.languages.iter().map(|language| language.name));
            let error = self.no_language(&format!("there is no language `{name}`"));
            near.into_iter()
                .fold(error, |error, near| error.with_help(format!("did you mean `{near}`?")))
        };
        Ok(self.find_named(name).ok_or_else(refusal)?)
    }

    /// The language that the binary, `--lang`, the header of `source` or the extension of `file`
    /// names, in that order.
    pub(crate) fn named_language(
        &self,
        file: Option<&Path>,
        source: Option<&Source>,
    ) -> Result<Option<Language>> {
        let extension = file.and_then(|file| Some(file.extension()?.to_str()?.to_lowercase()));
        let by_extension =
            || self.find_language(|language| Some(language.extension) == extension.as_deref());
        // The extension may still choose among the dialects of a language that is named.
        let refined = |name: &str, named: Language| {
            by_extension().filter(|found| found.name == name).unwrap_or(named)
        };
        let by_header = |language: &Language| {
            let header = Header::of(source?, &language.grammar);
            header.languages().find_map(|name| Some(refined(name, self.find_named(name)?)))
        };
        let language = match (&self.app.languages[..], self.get::<String>("lang")) {
            ([only], _) => Some(only.clone()),
            (_, Some(name)) => Some(refined(name, self.language_named(name)?)),
            (all, None) => all.iter().find_map(by_header).or_else(by_extension),
        };
        language.map(|language| self.in_dialect(language)).transpose()
    }

    /// The first language that has the highest `score`, of those that suit and take the options.
    pub(crate) fn likeliest_language(
        &self,
        source: &Source,
        suits: &dyn Fn(&Language) -> bool,
        score: impl Fn(&Session) -> usize,
    ) -> Result<Language> {
        let (mut best, mut refusal, mut early) = (None::<(usize, Language)>, None, None);
        for language in self.app.languages.iter().filter(|language| suits(language)) {
            let opened = self.in_dialect(language.clone()).and_then(|language| {
                let header = Header::of(source, &language.grammar);
                Ok(open(&language, &header.added_to(&self.options(), &language))?)
            });
            match opened {
                Ok(session) => {
                    let score = score(&session);
                    if best.as_ref().is_none_or(|(highest, _)| score > *highest) {
                        best = Some((score, session.language().clone()));
                    }
                    if score == usize::MAX && self.has_the_switches(session.language(), source) {
                        best = Some((score, session.language().clone()));
                        break;
                    }
                    if early.is_none() && is_an_early_exercise(&session, source) {
                        early = Some(language.name);
                    }
                }
                Err(error) => drop(refusal.get_or_insert(error)),
            }
        }
        let Some((_, language)) = best else {
            return Err(refusal.unwrap_or_else(|| self.no_language("no language does that").into()));
        };
        let other = early
            .filter(|_| !language.is_plain_and_untyped())
            .map_or(String::new(), |early| format!(", such as `--lang {early} --with all`"));
        let (file, name) = (source.name(), language.name);
        self.note(&format!("{file} is read as {name}; `--lang` chooses another{other}"));
        Ok(language)
    }

    /// Whether no language counts more of the `with:` lines of `source` than `language` does.
    fn has_the_switches(&self, language: &Language, source: &Source) -> bool {
        let header = Header::of(source, &language.grammar);
        self.app
            .languages
            .iter()
            .all(|other| header.switches(other).count() <= header.switches(language).count())
    }

    /// `language` as the dialect flags choose it, with all that the binary adds.
    pub(crate) fn in_dialect(&self, mut language: Language) -> Result<Language> {
        for flag in arguments::dialects(self.app).map(|dialect| dialect.flag) {
            let Some(value) = self.get::<String>(flag) else { continue };
            let chosen =
                language.dialects.iter().find(|d| d.flag == flag && d.value.unwrap_or("") == value);
            let refusal = || Error::usage(format!("{} does not take `--{flag}`", language.name));
            language = (chosen.ok_or_else(refusal)?.language)();
        }
        Ok((self.app.extend)(language))
    }

    fn find_named(&self, name: &str) -> Option<Language> {
        self.find_language(|language| language.name == name || language.extension == name)
    }

    fn find_language(&self, is_meant: impl Fn(&Language) -> bool) -> Option<Language> {
        let mut dialects = arguments::dialects(self.app).map(|dialect| (dialect.language)());
        self.app
            .languages
            .iter()
            .find(|language| is_meant(language))
            .cloned()
            .or_else(|| dialects.find(is_meant))
    }

    fn no_language(&self, message: &str) -> Error {
        let names = listed(self.app.languages.iter().map(|language| language.name), "or");
        Error::usage(format!("{message}: `--lang` takes {names}"))
    }
}
