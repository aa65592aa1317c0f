//! Choosing a language and its switches, and giving several files at once.

use crate::binaries::run;
use eopl_tests::files_in;

const DYNAMIC: &str = "let a = 3 in let p = proc (z) a in let a = 5 in (p 0)";

#[test]
fn every_shipped_example_gives_its_stated_value_with_no_option() -> std::io::Result<()> {
    let crates = eopl::languages().into_iter().map(|language| language.name).chain(["bytecode"]);
    for file in crates.flat_map(|name| files_in(format!("crates/{name}/programs"))) {
        let text = std::fs::read_to_string(&file)?;
        let stated = |label| {
            text.lines().filter_map(move |line| {
                Some(line.split_once(label)?.1.trim_end_matches("*)").trim())
            })
        };
        let printed = stated("Prints:").flat_map(str::split_whitespace);
        let values: Vec<&str> = printed.chain(stated("Value:")).chain(stated("result:")).collect();
        if file.extension().is_some_and(|extension| extension != "scm") {
            let ran =
                run(&["eopl", &file.display().to_string()], stated("input:").collect::<String>());
            assert_eq!((ran.stdout.lines().collect(), &*ran.stderr), (values, ""), "{file:?}");
        }
    }
    Ok(())
}

#[test]
fn a_header_names_the_language_and_the_switches() {
    #[rustfmt::skip]
    let rows: [(&[&str], String, &str); 9] = [
        (&["eopl"], format!("% LANG: Proc-Lang\n%% With: Dynamic\n{DYNAMIC}"), "5\n"),
        (&["proc-lang"], format!("% with: care\n{DYNAMIC}"), "3\n"),
        (&["proc-lang"], format!("% with: dynamic scope\n{DYNAMIC}"), "3\n"),
        (&["proc-lang"], format!("{DYNAMIC}\n% with: dynamic"), "3\n"),
        (&["let-lang"], "% lang: proc-lang\nlet proc = 1 in proc".into(), "1\n"),
        (&["eopl", "--lang", "let-lang"], "% lang: proc-lang\nlet proc = 1 in proc".into(), "1\n"),
        (&["let-lang", "--with", "minus"], "% with: 3.7\nminus(+(1,2))".into(), "-3\n"),
        (&["let-lang", "--with", "int-only"], "% with: bool-exp, arith\nadd1(zero?(0))".into(), "2\n"),
        (&["eopl"], "(* lang: ml-let *)\niszero 0".into(), "true\n"),
    ];
    for (words, text, value) in rows {
        let ran = run(words, &text);
        assert_eq!(ran.stdout, value, "{text}: {}", ran.stderr);
    }
    assert!(run(&["let-lang"], "% with: arith, comapre\n1").stderr.contains("no switch `comapre`"));
    for (word, is_noted) in [("3.82", true), ("dynamc", true), ("care", false)] {
        let notes = run(&["proc-lang"], format!("% with: {word}\n1")).stderr;
        assert_eq!(notes.contains("no switch"), is_noted, "{word}");
    }
    let both = run(
        &["eopl", "diff", "proc-lang", "proc-lang+dynamic", "-"],
        format!("% with: dynamic, minus\nminus({DYNAMIC})"),
    );
    assert!(both.stdout.contains("proc-lang: -3\n  proc-lang+dynamic: -5"), "{}", both.stdout);
}

#[test]
fn with_no_name_the_first_language_that_reads_the_program_is_taken() {
    for (text, language, value) in [
        ("-(x,1)", "let-lang", "9\n"),
        ("(proc (y) y 2)", "proc-lang", "2\n"),
        ("% with: 3.31\n1", "letrec-lang", "1\n"),
        ("deref(newref(3))", "explicit-refs", "3\n"),
        ("1 + 2", "ml-let", "3\n"),
        ("(* 2 3)", "scheme-lang", "6\n"),
        ("(add (int 1) (int 2))", "mupl-lang", "(int 3)\n"),
        // None reads these.
        ("letrec f(y) = y in (f", "letrec-lang", ""),
        ("minus(4)", "let-lang", ""),
    ] {
        let ran = run(&["eopl", "-e", text], "");
        assert!(
            ran.stdout == value && ran.stderr.contains(&format!("read as {language};")),
            "{text}: {}",
            ran.stderr
        );
    }
}

#[test]
fn an_alias_stands_for_one_of_our_words() {
    #[rustfmt::skip]
    let rows: [(&[&str], &str, &str); 5] = [
        (&["let-lang", "--with=all", "--alias", "mul=*,is_zero=zero?"], "let mule = 2 in if is_zero(0) then mul(mule,3) else 0", "6\n"),
        (&["let-lang", "--with=all", "--alias", "<=less?", "--alias", "===equal?,:==="], "let a := 1 in list(<(a,2), ==(a,2))", "(#t #f)\n"),
        (&["proc-lang", "--with=3.7,3.22", "--alias", "mul=*"], "(mul 2 3)", "6\n"),
        (&["scheme-lang", "--alias", "fn=lambda,first=car"], "((fn (l) (first l)) '(1))", "1\n"),
        (&["let-lang", "fmt", "--alias", "sub=-"], "sub( 1,2 )", "sub(1, 2)\n"),
    ];
    for (words, text, value) in rows {
        let ran = run(words, text);
        assert_eq!(ran.stdout, value, "{text}: {}", ran.stderr);
    }
    let ran = run(&["let-lang", "--alias", "mul=*"], "1");
    assert!(ran.code == Some(2) && ran.stderr.contains("--with 3.7"), "{}", ran.stderr);
}

#[test]
fn several_files_get_a_line_each_and_the_highest_code() -> std::io::Result<()> {
    let directory = tempfile::tempdir()?;
    let [a, b, c] =
        ["a.let", "b.proc", "c.let"].map(|name| directory.path().join(name).display().to_string());
    std::fs::write(&a, "nope")?;
    std::fs::write(&b, "(proc (y) y 7)")?;
    let ran = run(&["eopl", &a, &b], "");
    assert_eq!(
        (ran.code, ran.stdout),
        (Some(1), format!("{a}: error: unbound variable `nope`\n{b}: 7\n"))
    );
    let ran = run(&["eopl", "check", &c, &a, &b], "");
    assert!(ran.code == Some(2) && ran.stdout.ends_with(&format!("{b}: ok\n")), "{}", ran.stdout);
    let lines = run(&["eopl", "--json", &a, &b, &c], "").stdout;
    let objects: Vec<serde_json::Value> =
        lines.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    assert!(
        objects[0]["error"]["kind"] == "unbound"
            && objects[1]["value"] == "7"
            && objects[2]["file"] == *c
    );
    Ok(())
}

#[test]
fn help_opens_with_examples_that_work_and_lists_only_what_concerns_a_command() {
    for binary in eopl::languages().iter().map(|language| language.name).chain(["eopl"]) {
        let help = run(&[binary, "--help"], "").stdout;
        assert_eq!(help.lines().nth(2), Some("Examples:"), "{help}");
        let examples: Vec<_> =
            help.lines().skip(3).take(3).filter(|line| line.contains(" -e ")).collect();
        assert_eq!(examples.len(), 2);
        for words in examples.into_iter().filter_map(shlex::split) {
            assert_eq!(
                run(&words.iter().map(String::as_str).collect::<Vec<_>>(), "").code,
                Some(0),
                "{words:?}"
            );
        }
    }
    let help = run(&["let-lang", "fmt", "--help"], "").stdout;
    assert!(
        help.contains("--write") && help.contains("Examples:") && !help.contains("--max-steps"),
        "{help}"
    );
    assert_eq!(run(&["let-lang", "fmt", "--max-steps", "1"], "1").stdout, "1\n");
}

#[test]
fn under_a_languages_name_eopl_is_that_languages_binary() -> std::io::Result<()> {
    let eopl = crate::binaries::path("eopl");
    let directory = tempfile::tempdir_in(eopl.with_file_name(""))?;
    for name in ["let-lang", "threads", "inferred", "scheme-lang"] {
        let link = directory.path().join(name).with_extension(std::env::consts::EXE_EXTENSION);
        std::fs::hard_link(&eopl, &link)?;
        for words in
            [&["--help"][..], &["variants"], &["-e", "-(x,1)"], &["--variant=vm", "-e", "1"]]
        {
            let linked =
                crate::binaries::finish(std::process::Command::new(&link).args(words), b"");
            let own = run(&[&[name], words].concat(), "");
            assert_eq!(
                (linked.code, linked.stdout, linked.stderr),
                (own.code, own.stdout, own.stderr)
            );
        }
    }
    Ok(())
}
