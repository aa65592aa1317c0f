//! Text as people bring it, by every way in: a file, standard input, a test list and `:load`.

use crate::binaries::run;
use eopl_tests::files_in;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// `text`, which is ASCII, as it might be saved. `comment` starts and ends a comment.
fn resaved(text: &str, comment: (&str, &str)) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let accented =
        [comment.0.as_bytes(), b" caf\xe9 ", comment.1.as_bytes(), b"\n", text.as_bytes()].concat();
    let changed = |from, to| text.replace::<&str>(from, to).into_bytes();
    vec![
        ("byte-order mark", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", accented),
        ("CRLF", changed("\n", "\r\n")),
        ("CR", changed("\n", "\r")),
        ("no final newline", text.trim_end().into()),
        ("tabs", changed(" ", "\t")),
        ("no-break spaces", changed(" ", "\u{a0}")),
        ("zero-width spaces", changed(" ", " \u{200b}")),
        ("minus signs", changed("-", "\u{2212}")),
        ("dashes", changed("-", "\u{2013}")),
        ("curly apostrophes", changed("'", "\u{2019}")),
        ("curly quotes", changed("\"", "\u{201d}")),
    ]
}

#[test]
fn every_language_reads_resaved_text_as_the_clean_file() -> std::io::Result<()> {
    let directory = tempfile::tempdir()?;
    let file = directory.path().join("program").display().to_string();
    for (binary, comment, text, value) in [
        ("let-lang", ("%", ""), "% a comment\nlet a-b = -3\nin -(a-b, 1)\n", "-4\n"),
        ("explicit-refs", ("%", ""), "% a comment\nderef(newref(-(x, -1)))\n", "11\n"),
        ("ml-let", ("(*", "*)"), "let a = 3\nin a - 1\n", "2\n"),
        (
            "scheme-lang",
            (";", ""),
            "; a comment\n(cons (- 1 -2) '(a-b \"s\"))\n",
            "(3 a-b \"s\")\n",
        ),
        (
            "mupl-lang",
            (";", ""),
            "; a comment\n(mlet \"a\" (const -1) (var \"a\"))\n",
            "(const -1)\n",
        ),
    ] {
        for (how, bytes) in resaved(text, comment) {
            std::fs::write(&file, &bytes)?;
            let load = format!(":load {file}\n");
            for ran in
                [run(&[binary, &file], ""), run(&[binary], &bytes), run(&[binary, "repl"], load)]
            {
                assert_eq!(ran.stdout, value, "{binary}, {how}: {}", ran.stderr);
            }
        }
    }
    Ok(())
}

#[test]
fn a_resaved_test_list_or_repl_script_gives_the_same() {
    for (how, bytes) in resaved("; tests\n'((a-test \"-(x,\n -1)\" 11) (b \"-1\" -1))\n", (";", ""))
    {
        assert_eq!(run(&["let-lang", "test"], bytes).stdout, "2 passed, 0 failed\n", "{how}");
    }
    for (how, bytes) in resaved(":def a = -(x,\n1)\n-(a, -1)\n", ("%", "")) {
        assert_eq!(run(&["let-lang", "repl"], bytes).stdout, "a = 9\n10\n", "{how}");
    }
}

#[test]
fn a_mark_stays_under_its_span() {
    let ran = run(&["let-lang"], "let 漢字 = 1\r\nin\t-(漢字,\tnope)\r\n");
    let expected = " --> <stdin>:2:10\n  |\n2 | in    -(漢字,    nope)\n  |                  ^^^^ ";
    assert!(ran.stderr.contains(expected), "{}", ran.stderr);
}

#[test]
fn what_is_no_program_gets_one_line() -> std::io::Result<()> {
    let directory = tempfile::tempdir()?;
    let path = |name: &str| directory.path().join(name).display().to_string();
    std::fs::write(path("empty"), "")?;
    std::fs::write(path("binary"), b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0")?;
    for language in eopl::languages() {
        for (name, code, words) in [
            ("empty", 1, "is empty"),
            ("binary", 2, "it is binary"),
            ("missing", 2, "no such file"),
            ("", 2, "directory"),
        ] {
            let ran = run(&[language.name, &path(name)], "");
            assert_eq!((ran.code, ran.stderr.lines().count()), (Some(code), 1), "{}", ran.stderr);
            assert!(ran.stderr.contains(words) && ran.stdout.is_empty(), "{}", ran.stderr);
        }
    }
    Ok(())
}

#[test]
fn a_test_list_is_found_however_it_is_wrapped() {
    for file in
        files_in("tests/lists").iter().filter(|file| file.display().to_string().contains("wrapped"))
    {
        let ran = run(&["let-lang", "test", "--with", "all", &file.display().to_string()], "");
        assert_eq!(
            (ran.code, ran.stdout.lines().last()),
            (Some(0), Some("4 passed, 0 failed, 1 skipped")),
            "{file:?}"
        );
    }
}
