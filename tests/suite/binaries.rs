//! The real binaries, for the tests that run them.

use eopl_tests::root;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Cargo builds only a package's own binaries for its tests, so the others are asked for here.
static DIRECTORY: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut build = Command::new(env!("CARGO"));
    // With `--tests` the features are those of `cargo test`, and no library is built twice.
    build.args(["build", "--quiet", "--workspace", "--bins", "--tests"]).current_dir(root());
    let this = std::env::current_exe().expect("a test has a path");
    let directory = this.ancestors().nth(2).expect("it is in the target directory");
    build.args(directory.ends_with("release").then_some("--release"));
    assert!(build.status().expect("cargo runs").success());
    directory.to_owned()
});

pub(crate) fn path(name: &str) -> PathBuf {
    DIRECTORY.join(name).with_extension(std::env::consts::EXE_EXTENSION)
}

pub(crate) struct Ran {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// Runs a binary, whose name is the first of `words`, with `input` as its standard input.
pub(crate) fn run(words: &[&str], input: impl AsRef<[u8]>) -> Ran {
    finish(Command::new(path(words[0])).args(&words[1..]), input.as_ref())
}

pub(crate) fn finish(command: &mut Command, input: &[u8]) -> Ran {
    command.current_dir(root()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("the binary starts");
    let mut stdin = child.stdin.take().expect("it is piped");
    let output = std::thread::scope(|scope| {
        // It may well end without reading all of it.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().expect("the binary ends")
    });
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    Ran { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// The same as [`run`], under `ulimit -v`.
#[cfg(target_os = "linux")]
pub(crate) fn run_within(kibibytes: u32, words: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("ulimit -v {kibibytes} && exec \"$@\""), "sh"]).arg(path(words[0]));
    finish(shell.args(&words[1..]), input.as_ref())
}
