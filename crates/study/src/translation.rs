//! A program's translation, as text.

use front::{Result, Source, print};
use language::{Options, Session};

const WIDTH: usize = 80;

/// The translation of `source`, laid out if the language names a target. With it comes a note if
/// that could not be done.
pub fn translation(session: &Session, source: &Source) -> Result<(String, Option<String>)> {
    let translation = session.translate(source)?;
    let line = session.guarded(source, || print::unparse(&*translation))?;
    let Some(target) = session.language().target else { return Ok((line, None)) };
    drop(translation);
    let mut options = Options::new();
    options.limits = session.options().limits.clone();
    let (target, line) = (Session::new(&target(), &options)?, Source::new("the translation", line));
    Ok(match crate::format(&target, &line, WIDTH) {
        Ok(laid_out) => (laid_out, None),
        Err(error) => {
            let note = "the translation is not laid out, nor can it be read back";
            (line.text().to_owned(), Some(format!("{note}: {}", error.message())))
        }
    })
}
