//! `fmt`: printing a program laid out, checking that it is, or rewriting its file.

use super::views::{width, width_option};
use crate::arguments::{READING, flag};
use crate::{Command, Invocation, Status, files, report};
use anyhow::{Context, Result, bail, ensure};
use front::Source;
use front::lex::{self, Class};
use language::Session;
use std::path::Path;

pub(super) fn command() -> Command {
    Command::new("fmt", "Lay the program out in the book's style", fmt)
        .examples(&["FILE", "--check FILE", "--write FILE"])
        .concerning(READING)
        .on_programs()
        .arg(width_option().help("The longest line to aim for [default: 80]"))
        .arg(flag("check", "Name each file that would change, and then exit with 1"))
        .arg(
            flag("write", "Replace each file, in its own encoding")
                .conflicts_with_all(["check", "text"]),
        )
}

fn fmt(invocation: &Invocation<'_>) -> Result<Status> {
    let (checks, writes) =
        (invocation.matches.get_flag("check"), invocation.matches.get_flag("write"));
    let paths = invocation.files();
    let laid_out = |session: &Session, source: &Source| {
        let text = study::format(session, source, width(invocation).unwrap_or(80))?;
        front::Result::<String>::Ok(text.trim_end_matches('\n').to_owned() + "\n")
    };
    ensure!(checks || writes || paths.len() < 2, "several files need `--check` or `--write`");
    ensure!(
        !writes || !paths.is_empty() && !paths.contains(&Path::new("-")),
        "`--write` needs a file"
    );
    if !checks && !writes {
        let (session, source) = invocation.program()?;
        let text = laid_out(&session, &source)?;
        invocation.note_encoding(&source);
        return invocation.answer_verbatim(&text);
    }
    let one = |path: Option<&Path>| {
        let source = path.map_or_else(|| invocation.source(), |path| Ok(files::read(path)?))?;
        let session = invocation.session_for(path, &source, &|_| true)?;
        let text = laid_out(&session, &source)?;
        match path {
            _ if text == source.text() => Ok(Status::Success),
            Some(path) if writes => {
                let written = encoded(&text, path, &source, &session)
                    .and_then(|bytes| Ok(files::replace(path, &bytes)?));
                written
                    .with_context(|| format!("{} is left as it was", path.display()))
                    .map(|()| Status::Success)
            }
            _ => invocation
                .answer(&format!("{} would change", source.name()))
                .map(|_| Status::WrongProgram),
        }
    };
    let paths: Vec<_> =
        if paths.is_empty() { vec![None] } else { paths.into_iter().map(Some).collect() };
    let statuses = paths
        .into_iter()
        .map(|path| one(path).unwrap_or_else(|failure| report::failure(&failure, invocation)));
    Ok(statuses.max().unwrap_or(Status::Success))
}

/// `text`, saved as `source` was at `path`; unless that might lose something.
fn encoded(text: &str, path: &Path, source: &Source, session: &Session) -> Result<Vec<u8>> {
    let (encoding, name) = (source.encoding(), source.encoding().name());
    ensure!(!encoding.is_damaged(), "it has bytes that are not {name}");
    let Some(bytes) = encoding.encode(text) else { bail!("it cannot be saved as {name} again") };
    // Even if the guess is wrong, the bytes of every word and comment must come back as they were.
    if encoding.is_guessed() {
        let kept = |source: &Source| {
            let tokens = lex::tokens(source, session.grammar())
                .filter(|token| matches!(token.class, Class::Comment | Class::String));
            tokens
                .flat_map(|token| source.slice(token.span).chars())
                .filter(|c| !c.is_ascii())
                .collect::<String>()
        };
        let saved = std::fs::read(path)?;
        let high = |bytes: &[u8]| {
            bytes.iter().copied().filter(|byte| !byte.is_ascii()).collect::<Vec<_>>()
        };
        let comes_back =
            encoding.encode(source.text()).is_some_and(|again| high(&again) == high(&saved));
        ensure!(
            comes_back && kept(source) == kept(&Source::new("", text)),
            "it cannot be saved as {name} again without loss"
        );
    }
    Ok(bytes)
}
