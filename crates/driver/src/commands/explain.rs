//! `explain`: the page, and putting it in its file.

use super::views;
use crate::{Command, Invocation, Status, files};
use anyhow::{Context, Result, ensure};
use clap::{Arg, value_parser};
use std::path::{Path, PathBuf};

pub(super) fn command() -> Command {
    let output = Arg::new("output").short('o').long("output").value_name("PAGE").required(true);
    Command::new("explain", "Write a web page that steps through the evaluation", explain)
        .examples(&["-e PROGRAM -o page.html", "FILE -o page.html"])
        .on_recording()
        .arg(
            output
                .value_parser(value_parser!(PathBuf))
                .help("The file to write; - is standard output"),
        )
}

fn explain(invocation: &Invocation<'_>) -> Result<Status> {
    let path = invocation.matches.get_one::<PathBuf>("output").expect("it is required");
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
        return invocation.verbatim_until(&page, error.as_ref());
    }
    files::replace(path, page.as_bytes())
        .with_context(|| format!("cannot write {}", path.display()))?;
    invocation.answer_until("", error.as_ref())
}
