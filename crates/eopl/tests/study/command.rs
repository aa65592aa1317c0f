//! Running the binary.

use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

pub(crate) struct Ran {
    /// None after a signal.
    pub(crate) code: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// The command `eopl`, with `words` split at spaces and `input` on standard input.
pub(crate) fn command(words: &str, input: &str) -> Command {
    let mut stdin = tempfile::tempfile().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    stdin.rewind().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_eopl"));
    command.args(words.split(' ')).stdin(stdin);
    command
}

pub(crate) fn run(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let [out, err] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ran { code: output.status.code(), out, err }
}

/// The output of a command that must exit with `code`.
#[track_caller]
pub(crate) fn exiting(code: i32, words: &str, input: &str) -> String {
    let ran = run(&mut command(words, input));
    assert_eq!(ran.code, Some(code), "{words}: {}", ran.err);
    ran.out
}

/// The output of a command that must succeed.
#[track_caller]
pub(crate) fn eopl(words: &str, input: &str) -> String {
    exiting(0, words, input)
}

#[track_caller]
pub(crate) fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

pub(crate) fn repository() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}
