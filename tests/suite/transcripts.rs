//! Runs every `console` block of the transcripts, the README and the docs.
//!
//! `$` starts a command, which is run from the top of the repository with no shell. After it come
//! its output and errors together, or the first lines of them if the last line is `...`. In the
//! transcripts, but not in what users read, `? N` before those is an exit code other than 0.
//! `UPDATE_DOCS=1` rewrites what is stale.

use crate::binaries;
use eopl_tests::{files_in, manual, root};
use std::io::{self, Read};
use std::process::{Command, Stdio};

fn outcome_of(command: &str, with_code: bool) -> io::Result<String> {
    let words = shlex::split(command).unwrap_or_else(|| panic!("bad quoting in {command}"));
    let (mut reader, writer) = io::pipe()?;
    let mut child = Command::new(binaries::path(&words[0]))
        .args(&words[1..])
        .current_dir(root())
        .env_remove("COLUMNS")
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let mut output = String::new();
    reader.read_to_string(&mut output)?;
    Ok(match child.wait()?.code().expect("it ends by itself") {
        code if with_code && code != 0 => format!("? {code}\n{output}"),
        _ => output,
    })
}

/// `page`, with what each command really gives.
fn brought_up_to_date(page: &str, with_codes: bool) -> io::Result<String> {
    let (mut fresh, mut is_in_block) = (String::new(), false);
    let mut lines = page.lines().peekable();
    while let Some(line) = lines.next() {
        fresh += &format!("{line}\n");
        is_in_block = line == "```console" || is_in_block && line != "```";
        if let Some(command) = line.strip_prefix("$ ").filter(|_| is_in_block) {
            let next = || lines.next_if(|line| !line.starts_with("$ ") && *line != "```");
            let shown: Vec<&str> = std::iter::from_fn(next).collect();
            let outcome = outcome_of(command, with_codes)?;
            let mut actual: Vec<&str> = outcome.lines().collect();
            if shown.last() == Some(&"...") {
                actual.splice((shown.len() - 1).min(actual.len()).., ["..."]);
            }
            fresh.extend(actual.iter().map(|line| format!("{}\n", line.trim_end())));
        }
    }
    Ok(fresh)
}

#[test]
fn every_command_gives_what_is_shown() -> io::Result<()> {
    for path in [files_in("tests/transcripts"), manual()].concat() {
        let page = std::fs::read_to_string(&path)?;
        let fresh = brought_up_to_date(&page, path.starts_with(root().join("tests")))?;
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&path, &fresh)?;
            continue;
        }
        for (index, (shown, actual)) in page.lines().zip(fresh.lines()).enumerate() {
            assert_eq!(shown.trim_end(), actual.trim_end(), "{}:{}", path.display(), index + 1);
        }
    }
    Ok(())
}
