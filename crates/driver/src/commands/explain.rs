//! `explain`: the page, and putting it in its file.

use super::views;
use crate::{Command, Invocation, Status};
use anyhow::{Context, Result, ensure};
use clap::{Arg, value_parser};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(super) fn command() -> Command {
    let output = Arg::new("output").short('o').long("output").value_name("PAGE").required(true);
    Command::new("explain", "Write a web page that steps through the evaluation", explain)
        .on_recording()
        .arg(
            output
                .value_parser(value_parser!(PathBuf))
                .help("The file to write; - is standard output"),
        )
}

fn explain(invocation: &Invocation<'_>) -> Result<Status> {
    let path = invocation.matches.get_one::<PathBuf>("output").expect("it is required");
    // A link is followed, so that it stays a link.
    let target = path.canonicalize().unwrap_or_else(|_| path.clone());
    let program =
        invocation.matches.get_one::<PathBuf>("file").and_then(|file| file.canonicalize().ok());
    ensure!(
        program.as_ref() != Some(&target),
        "the page would replace the program {}",
        path.display()
    );

    let (page, error) = views::draw(invocation, &study::page)?;
    if path == Path::new("-") {
        return invocation.answer_until(&page, error.as_ref());
    }
    replace(&target, &page).with_context(|| format!("cannot write {}", path.display()))?;
    invocation.answer_until("", error.as_ref())
}

/// Writes beside `path` and then renames, so that a failure leaves what was there.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // A device or a pipe is to be written to, not replaced.
        Some(old) if !old.is_file() => return fs::write(path, text),
        _ => {}
    }
    let directory = path.parent().unwrap_or(Path::new("."));
    let create = |path: &Path| fs::File::create_new(path);
    // Only the kind of error is kept, as the rest names the temporary file.
    let mut new =
        tempfile::Builder::new().make_in(directory, create).map_err(|error| error.kind())?;
    new.as_file_mut().write_all(text.as_bytes())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.persist(path)?;
    Ok(())
}
