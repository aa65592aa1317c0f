//! The REPL on a real pseudo-terminal.
#![cfg(unix)]

use crate::binaries;
use rexpect::error::Error;
use rexpect::session::PtySession;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(60);

struct Terminal(PtySession);

impl Terminal {
    /// Runs `line` in a shell whose home is `home`, as far as the first prompt.
    fn open(line: &str, term: &str, home: &Path) -> Result<Terminal, Error> {
        let mut shell = Command::new("sh");
        let directory = binaries::path("eopl").with_file_name("");
        shell.args(["-c", &format!("exec \"$0\"{line}")]).arg(directory);
        shell.env("TERM", term).env("HOME", home).env_remove("XDG_STATE_HOME").current_dir(home);
        let mut terminal =
            Terminal(rexpect::session::spawn_command(shell, Some(PATIENCE.as_millis() as u64))?);
        terminal.awaits("> ")?;
        Ok(terminal)
    }

    /// Types `keys`, and gives what comes before `answer`.
    fn types(&mut self, keys: &str, answer: &str) -> Result<String, Error> {
        self.0.send(keys)?;
        self.0.flush()?;
        self.awaits(answer)
    }

    /// What comes before `answer`. rexpect's own way looks only ten times a second.
    fn awaits(&mut self, answer: &str) -> Result<String, Error> {
        let (start, mut got) = (Instant::now(), String::new());
        while !got.ends_with(answer) {
            match self.0.try_read() {
                Some(character) => got.push(character),
                None if start.elapsed() < PATIENCE => std::thread::sleep(Duration::from_millis(2)),
                None => {
                    return Err(Error::Timeout { expected: answer.into(), got, timeout: PATIENCE });
                }
            }
        }
        got.truncate(got.len() - answer.len());
        Ok(got)
    }

    /// Types each of the keys in turn, and waits for its answer and the next prompt.
    fn converses(&mut self, turns: &[(&str, &str)]) -> Result<(), Error> {
        for (keys, answer) in turns {
            self.types(keys, answer)?;
            self.awaits("> ")?;
        }
        Ok(())
    }

    fn leaves(mut self, keys: &str) -> Result<(), Error> {
        self.types(keys, "")?;
        self.0.exp_eof().map(drop)
    }
}

fn converse(line: &str, turns: &[(&str, &str)]) -> Result<(), Error> {
    let home = tempfile::tempdir()?;
    let mut terminal = Terminal::open(line, "xterm", home.path())?;
    terminal.converses(turns)?;
    terminal.leaves("\x04")
}

#[test]
fn there_is_editing_and_ctrl_c() -> Result<(), Error> {
    for variant in ["list", "closures", "vm", "native"] {
        let home = tempfile::tempdir()?;
        let mut terminal = Terminal::open(
            &format!("eopl --lang refs --with print --variant {variant}"),
            "xterm",
            home.path(),
        )?;
        terminal.converses(&[
            (":def r = newref(\r", "..."),
            ("-(50,8))\r", "r = #<ref 0>"),
            // Left twice, and a digit between.
            ("-(900,1)\x1b[D\x1b[D1\r", "889"),
            // Up recalls it.
            ("\x1b[A\r", "889"),
            ("-(1,\r", "..."),
            ("\x03", "explicit-refs"),
        ])?;
        terminal.types("begin print(-(1000,1)); letrec f(n) = (f n) in (f 0) end\r", "999")?;
        terminal.converses(&[
            ("\x03", "interrupted"),
            ("deref(r)\r", "42"),
            (":help\r", "Tab completes"),
        ])?;
        terminal.leaves("\x04")?;
    }
    Ok(())
}

#[test]
fn tab_completes_commands_keywords_and_names() -> Result<(), Error> {
    converse(
        "eopl",
        &[
            (":def total = -(50,8)\r", "total = 42"),
            ("-(tot\t,-100)\r", "142"),
            ("zer\t(0)\r", "#t"),
            (":la\t letr\t\r", "letrec-lang"),
            (":wi\t minu\t\r", "\n"),
            ("minus(total)\r", "-42"),
        ],
    )
}

#[test]
fn history_outlasts_the_process() -> Result<(), Error> {
    let home = tempfile::tempdir()?;
    for keys in ["-(900,11)\r", "\x1b[A\r"] {
        let mut terminal = Terminal::open("let-lang", "xterm", home.path())?;
        terminal.converses(&[(keys, "889")])?;
        terminal.leaves("\x04")?;
    }
    assert!(
        cfg!(target_os = "macos")
            || home.path().join(".local/state/eopl/let-lang.history").exists()
    );
    Ok(())
}

#[test]
fn output_that_ends_no_line_stays() -> Result<(), Error> {
    converse("scheme-lang", &[("(display (* 111 3))\r", "333\r\n")])
}

#[test]
fn a_paste_is_taken_an_input_at_a_time() -> Result<(), Error> {
    converse(
        "let-lang",
        &[
            ("\x1b[200~-(100,1)\n-(100,\n2)\x1b[201~\r", "99\r\n98"),
            ("\x1b[200~:def a = -(9,1)\n:def b = -(a,1)\x1b[201~\r", "a = 8\r\nb = 7"),
        ],
    )?;
    converse("ml-let", &[("\x1b[200~100\n+ 23\x1b[201~\r", "123")])
}

#[test]
fn a_full_store_does_not_stop_the_next_input() -> Result<(), Error> {
    for variant in ["list", "store-passing", "closures", "vm", "native"] {
        converse(
            &format!("eopl --lang refs --max-memory 8M --variant {variant}"),
            &[
                (":def r = newref(-(50,8))\r", "r = #<ref 0>"),
                ("letrec f(n) = (f newref(n)) in (f 0)\r", "--max-memory"),
                ("(proc (y) -(y,-300) deref(r))\r", "342"),
                (":reset\r", "\n"),
                (":store\r", "is empty"),
            ],
        )?;
    }
    Ok(())
}

#[test]
fn the_virtual_machine_keeps_no_copy_of_a_definition() -> Result<(), Error> {
    let list = ":def l = letrec f(n, l) = if zero?(n) then l else (f -(n,1) cons(-(n,-776), l)) in (f 30000 0)\r";
    let turns = [vec![(list, "l = (777")], vec![("car(l)\r", "\n777"); 100]].concat();
    let home = tempfile::tempdir()?;
    let mut terminal = Terminal::open(
        "eopl --lang letrec --with all --max-memory 12M --variant vm",
        "xterm",
        home.path(),
    )?;
    terminal.converses(&turns)?;
    terminal.leaves("\x04")
}

#[test]
fn a_byte_that_is_not_text_loses_nothing() -> Result<(), Error> {
    let home = tempfile::tempdir()?;
    let mut terminal = Terminal::open("let-lang", "xterm", home.path())?;
    terminal.converses(&[(":def a = -(50,8)\r", "a = 42")])?;
    std::io::Write::write_all(&mut terminal.0.process().get_file_handle()?, b"\xff")?;
    terminal.converses(&[("", "not UTF-8"), ("-(a,-100)\r", "142")])?;
    terminal.leaves("\x04")
}

#[test]
fn only_values_go_to_a_file() -> Result<(), Error> {
    for term in ["xterm", "dumb"] {
        let home = tempfile::tempdir()?;
        let mut terminal = Terminal::open("let-lang > out.txt", term, home.path())?;
        terminal.converses(&[("-(x,1)\r", "")])?;
        terminal.leaves(":quit\r")?;
        assert_eq!(std::fs::read_to_string(home.path().join("out.txt"))?, "9\n");
    }
    Ok(())
}

#[test]
fn ctrl_c_drops_the_input_on_a_terminal_that_cannot_edit() -> Result<(), Error> {
    let home = tempfile::tempdir()?;
    let mut terminal = Terminal::open("let-lang", "dumb", home.path())?;
    terminal.converses(&[("-(1,\r", "..."), ("\x03", "let-lang"), ("-(900,11)\r", "889")])?;
    terminal.leaves("\x04")
}

#[test]
fn a_path_is_read_as_a_shell_would_and_plain_words_as_meant() -> Result<(), Error> {
    let home = tempfile::tempdir()?;
    std::fs::write(home.path().join("a b.let"), "-(900,11)")?;
    let mut terminal = Terminal::open("letrec-lang", "xterm", home.path())?;
    terminal.converses(&[
        (":load '~/a b.let'\r", "889"),
        (":load a\\ b.let\r", "889"),
        ("help\r", "Tab completes"),
        (":def f = proc (n) if zero?(n) then 0 else -((f -(n,1)), -111)\r", "f = #<procedure>"),
        ("(f 3)\r", "333"),
        (":env\r", "from f(n) = if zero?(n)"),
    ])?;
    terminal.leaves("exit\r")
}
