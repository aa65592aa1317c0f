//! `explain` and `diagram`: a page or a picture, and putting it in its file.

use super::views::{self, full};
use crate::arguments::{flag, option};
use crate::{Command, Invocation, Status, files};
use anyhow::{Context, Result, bail, ensure};
use clap::{Arg, value_parser};
use front::Error;
use std::path::{Path, PathBuf};
use study::{Picture, Recording};

pub(super) fn command() -> Command {
    Command::new("explain", "Write a web page that steps through the evaluation", explain)
        .examples(&["-e PROGRAM -o page.html", "FILE -o page.html"])
        .on_recording()
        .arg(full())
        .arg(output("PAGE").required(true))
}

pub(super) fn diagram_command() -> Command {
    let step = option("step", "N").value_parser(value_parser!(usize));
    let format = option("format", "FORMAT").value_parser(["svg", "tikz"]);
    Command::new("diagram", "Draw the environments and the store at one step", diagram)
        .examples(&["--step 12 FILE -o step.svg", "--step 12 --format tikz --fragment FILE"])
        .on_recording()
        .arg(full())
        .arg(step.help("The step, as the page of `explain` numbers it [default: the last]"))
        .arg(
            format
                .help("SVG, or a LaTeX document for TikZ [default: svg, or tikz for a .tex file]"),
        )
        .arg(flag("fragment", "With TikZ, give the picture alone and no document"))
        .arg(output("FILE").default_value("-"))
}

fn output(name: &'static str) -> Arg {
    let output = Arg::new("output").short('o').long("output").value_name(name);
    output.value_parser(value_parser!(PathBuf)).help("The file to write; - is standard output")
}

fn explain(invocation: &Invocation<'_>) -> Result<Status> {
    let path = path(invocation)?;
    if ["svg", "tikz", "tex", "pdf", "png"].contains(&&*extension(path)) {
        bail!(
            "`explain` writes a web page, not {}; for a picture of one step, use `diagram --step N`",
            path.display()
        );
    }
    let (page, error) = views::draw(invocation, Recording::in_detail, &study::page)?;
    deliver(invocation, path, &page, error.as_ref())
}

fn diagram(invocation: &Invocation<'_>) -> Result<Status> {
    let (path, step) = (path(invocation)?, invocation.get::<usize>("step").copied());
    let is_tikz = match (invocation.get::<String>("format"), &*extension(path)) {
        (_, "html" | "png" | "pdf") => {
            bail!("`diagram` writes SVG or TikZ, not {}", path.display())
        }
        (Some(format), _) => format == "tikz",
        (None, extension) => ["tex", "tikz"].contains(&extension),
    };
    let is_fragment = invocation.matches.get_flag("fragment");
    ensure!(is_tikz || !is_fragment, "`--fragment` goes with `--format tikz`");
    let (mut session, source) = invocation.program()?;
    let recording = Recording::in_detail(&mut session, &source, invocation.detail())?;
    // How the run ends is no concern of an earlier step.
    let error =
        recording.error().filter(|_| step.is_none_or(|step| step >= recording.step_count()));
    let text = session.guarded(&source, || {
        match Picture::of(&recording, step.unwrap_or(recording.step_count())) {
            Ok(picture) if is_fragment => picture.tikz_fragment(),
            Ok(picture) if is_tikz => picture.tikz(),
            Ok(picture) => picture.svg(),
            Err(no_step) => Err(error
                .cloned()
                .map_or(no_step.clone(), |it| it.with_first_help(no_step.message()))),
        }
    })?;
    deliver(invocation, path, &text, error)
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The file to write, unless that is the program's own.
fn path<'a>(invocation: &Invocation<'a>) -> Result<&'a Path> {
    let path = invocation.get::<PathBuf>("output").expect("it is required, or has a default");
    let is_program = invocation.files().iter().any(|program| files::are_one(program, path));
    ensure!(!is_program, "that would replace the program {}", path.display());
    Ok(path)
}

fn deliver(
    invocation: &Invocation<'_>,
    path: &Path,
    text: &str,
    error: Option<&Error>,
) -> Result<Status> {
    if path == Path::new("-") {
        return invocation.verbatim_until(text, error);
    }
    files::replace(path, text.as_bytes())
        .with_context(|| format!("cannot write {}", path.display()))?;
    invocation.answer_until("", error)
}
