//! The REPL, through a pipe and on a real pseudo-terminal.

use crate::binaries::{self, run};

#[test]
fn a_script_keeps_its_definitions_and_store_past_errors() {
    let script = "\
        :def r = newref(1)\n\
        :def bump = proc (n)\n  setref(r, -(deref(r), n))\n\
        % a comment\n\n\
        (bump zero?(0))\n(bump -1)\n:nonsense\n:def let = 1\n:store\n:env\n-(1,";
    for variant in eopl_tests::language("explicit-refs").variants {
        let ran =
            run(&["eopl", "repl", "--lang", "explicit-refs", "--variant", variant.name], script);
        let env = "i = 1\nv = 5\nx = 10\nr = #<ref 0>\nbump = #<procedure>\n";
        let expected = format!("r = #<ref 0>\nbump = #<procedure>\n23\n#<ref 0> = 2\n{env}");
        assert_eq!((ran.code, ran.stdout), (Some(0), expected), "{}", variant.name);
        let errors = [
            "<input 2>:2:25",
            "`(bump zero?(0))` at <input 3>:1:1",
            "`:nonsense`",
            "`let` cannot",
            "the end of",
        ];
        assert!(errors.iter().all(|words| ran.stderr.contains(words)), "{}", ran.stderr);
    }
}

#[test]
fn a_limit_ends_only_the_evaluation() {
    for variant in ["list", "circular", "vm"] {
        let script = "letrec f(l) = (f cons(0,l)) in (f 0)\nletrec f(n) = -((f n),1) in (f 0)\ncar(list(x))\n";
        let ran = run(
            &[
                "eopl",
                "repl",
                "--lang=letrec",
                "--with=all",
                "--max-memory=8M",
                "--variant",
                variant,
            ],
            script,
        );
        assert_eq!(
            (&*ran.stdout, ran.stderr.matches("memory limit").count()),
            ("10\n", 2),
            "{variant}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_editing_history_and_ctrl_c() -> Result<(), rexpect::error::Error> {
    const PROMPT: &str = "explicit-refs> ";
    for variant in ["list", "vm"] {
        let mut command = std::process::Command::new(binaries::path("eopl"));
        command
            .args(["--lang", "refs", "--with", "print", "--variant", variant])
            .env("TERM", "xterm");
        let mut terminal = rexpect::session::spawn_command(command, Some(60_000))?;
        terminal.exp_string(PROMPT)?;
        for (keys, answer) in [
            (":def r = newref(\r", "...> "),
            ("-(50,8))\r", "r = #<ref 0>"),
            // Left twice, and a digit between.
            ("-(900,1)\x1b[D\x1b[D1\r", "889"),
            // Up recalls it.
            ("\x1b[A\r", "889"),
            ("-(1,\r", "...> "),
            ("\x03", ""),
            ("begin print(-(1000,1)); letrec f(n) = (f n) in (f 0) end\r", "999"),
            ("\x03", "interrupted"),
            ("deref(r)\r", "42"),
            (":help\r", "show the store"),
        ] {
            terminal.send(keys)?;
            terminal.flush()?;
            terminal.exp_string(answer)?;
            if answer != "...> " && answer != "999" {
                terminal.exp_string(PROMPT)?;
            }
        }
        terminal.send_control('d')?;
        terminal.exp_eof()?;
    }
    Ok(())
}
