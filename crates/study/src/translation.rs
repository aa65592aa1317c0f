//! A program's translation, as text.

use crate::format::unparsed;
use front::{Result, Source, print};
use language::{Header, Options, Session};

const WIDTH: usize = 80;

/// The translation of `source`, laid out if the language names a target. With it comes a note if
/// that could not be done.
pub fn translation(session: &Session, source: &Source) -> Result<(String, Option<String>)> {
    if only_rewrites(session) {
        return without_forms(session, source, WIDTH);
    }
    let Some(target) = reader(session).filter(|_| session.language().target.is_some()) else {
        let translation = session.translate(source)?;
        return Ok((session.guarded(source, || print::unparse(&*translation))?, None));
    };
    in_target(session, &target, source, WIDTH)
}

/// The same for an editor: laid out in every language, for lines of `width` columns, and with the
/// `with:` comment that it needs.
#[doc(hidden)]
pub fn translation_in(
    session: &Session,
    source: &Source,
    width: usize,
) -> Result<(String, Option<String>)> {
    if only_rewrites(session) {
        return without_forms(session, source, width);
    }
    let (text, note) = match reader(session) {
        Some(target) if session.language().target.is_some() => {
            in_target(session, &target, source, width)?
        }
        reader => {
            let (tree, grammar) =
                (session.translate(source)?, reader.as_ref().unwrap_or(session).grammar());
            (session.guarded(source, || unparsed(&*tree, grammar, width))?, None)
        }
    };
    Ok((header(session, source) + &text, note))
}

/// Whether all that it can translate is the user's forms.
fn only_rewrites(session: &Session) -> bool {
    session.language().translator.is_none() && !session.options().forms.is_empty()
}

fn without_forms(
    session: &Session,
    source: &Source,
    width: usize,
) -> Result<(String, Option<String>)> {
    let (tree, mut options) = (session.without_forms(source)?, same_exercises(session));
    options.limits = session.options().limits.clone();
    let line = session.guarded(source, || print::unparse(&*tree))?;
    let (text, note) = laid_out(&Session::new(session.language(), &options)?, line, width);
    Ok((comment(&options.switches) + &text, note))
}

fn in_target(
    session: &Session,
    target: &Session,
    source: &Source,
    width: usize,
) -> Result<(String, Option<String>)> {
    let translation = session.translate(source)?;
    let line = session.guarded(source, || print::unparse(&*translation))?;
    drop(translation);
    Ok(laid_out(target, line, width))
}

fn laid_out(target: &Session, line: String, width: usize) -> (String, Option<String>) {
    let line = Source::new("the translation", line);
    match crate::format(target, &line, width) {
        Ok(laid_out) => (laid_out, None),
        Err(error) => {
            let note = "the translation is not laid out, nor can it be read back";
            (line.text().to_owned(), Some(format!("{note}: {}", error.message())))
        }
    }
}

/// If a comment of `source` switches exercises on, its translation needs one too.
fn header(session: &Session, source: &Source) -> String {
    let has_one = Header::of(source, session.grammar()).switches(session.language()).count() > 0;
    let is_needed = has_one || !session.options().forms.is_empty();
    if is_needed { comment(&same_exercises(session).switches) } else { String::new() }
}

fn comment(switches: &[String]) -> String {
    if switches.is_empty() { String::new() } else { format!("% with: {}\n", switches.join(", ")) }
}

/// A session that reads the translations of `session`, if any language does.
pub(crate) fn reader(session: &Session) -> Option<Session> {
    let language = session.language();
    let translated = language.dialects.iter().find(|dialect| dialect.flag == "translated");
    let target = language.target.or(translated.map(|dialect| dialect.language))?;
    let mut options = same_exercises(session);
    options.limits = session.options().limits.clone();
    Session::new(&target(), &options).ok()
}

/// The exercises that `session` runs with, and none of its other options.
pub(crate) fn same_exercises(session: &Session) -> Options {
    session.running_exercises().iter().fold(Options::new(), |options, it| options.with(it.number))
}
