//! Forms of one's own.

use crate::binaries;
use crate::properties::{choices, config};
use eopl_tests::checks::{bounded, reading_is_sound, variants_agree};
use eopl_tests::{TYPED, book, language, program, quiet_session, root, run, type_of};
use front::lex::{self, Class};
use front::{ErrorKind, Source};
use language::{Options, Session};
use proptest::prelude::*;
use proptest::sample::Index;

/// What every language can express. Its own names are those that generated programs have.
const COMMON: &str = "
form unless $test:bool then $a else $b
means if $test then $b else $a
form twice $e
means let a = $e in -(a, -(0, $e))
form local $n:name := $e within $body
means let b = $e in let $n = b in let c = 1 in -($body, c)
form sum()
means 0
form sum($first {, $rest}*)
means let f = $first in -(f, -(0, sum({$rest}*(,))))
form after {$n:name <- $e}*(;) => $body
means chain({$n $e}*(,) : $body)
form chain(: $body)
means $body
form chain($n:name $e {, $m:name $d}* : $body)
means let g = $e in let $n = g in chain({$m $d}*(,) : $body)
";

fn with(forms: &str) -> Options {
    bounded().forms("own.forms", forms)
}

fn shipped(name: &str) -> String {
    std::fs::read_to_string(root().join(format!("docs/forms/{name}.forms"))).expect("it is there")
}

/// Each row is a program, and its value or its error's kind and place. Every variant must agree.
fn check(stage: &str, options: &Options, rows: &[(&str, &str)]) {
    let language = language(stage);
    for (text, expected) in rows {
        assert_eq!(run(&language, options, text).brief(), *expected, "{stage}: {text}");
        reading_is_sound(&language, options, text);
        variants_agree(&language, options, text);
    }
}

#[test]
fn the_same_forms_serve_every_language() {
    for stage in book() {
        #[rustfmt::skip]
        check(stage, &with(COMMON), &[
            ("unless zero?(1) then 4 else 5", "4"),
            ("let a = 3 in twice twice a", "12"),
            ("let b = 7 in let c = 9 in local c := c within -(b, c)", "-3"),
            ("let f = 2 in sum(1, f, sum(f, f))", "7"),
            ("let g = 5 in after a <- g; b <- -(a, 1); a <- -(b, g) => -(a, g)", "-6"),
            ("unless 3 then 4 else 5", "type error at 1:8"),
            ("sum(1 2)", "syntax error at 1:7"),
        ]);
    }
}

#[test]
fn a_free_name_is_the_initial_environments() {
    let forms = "form ten\nmeans x\nform bump\nmeans set x = -(x, -1)\nform fail\nmeans oops";
    #[rustfmt::skip]
    check("call-by-reference", &with(forms), &[
        ("let x = 3 in -(ten, x)", "7"),
        ("(proc (x) begin bump; -(ten, x) end 1)", "10"),
        ("begin bump; x end", "11"),
        ("let oops = 1 in fail", "unbound error at 1:17"),
    ]);
    let error = run(&language("implicit-refs"), &with(forms), "let oops = 1 in fail").result;
    let text = error.expect_err("it fails").text;
    assert!(
        text.contains("unbound variable `oops`") && text.contains("`fail` at own.forms:5:6"),
        "{text}"
    );
}

#[test]
fn the_exercises_of_a_file_are_for_its_right_sides_alone() {
    #[rustfmt::skip]
    check("explicit-refs", &with(&shipped("queue")), &[
        ("let cons = 3 in let q = newqueue() in begin enqueue(q, cons); dequeue(q) end", "3"),
        ("cons(1, 2)", "syntax error at 1:5"),
    ]);
    // A pattern's word may be an exercise's, and does not bring that exercise's form.
    let forms = "form pick $a minus $b\nmeans -($a, $b)\nform cond($a)\nmeans $a";
    #[rustfmt::skip]
    check("let-lang", &with(forms), &[
        ("pick 3 minus cond(1)", "2"), ("minus(1)", "syntax error at 1:1"), ("cond end", "syntax error at 1:6"),
    ]);
}

#[test]
fn a_hole_keeps_its_place_and_its_kind() {
    let forms = "
form let [$a:name, $b:name] = $e in $body
means let $a = $e in let $b = $a in $body
form same $e
means $e
form table { {$k:number => {$v}+(|)}*(;) } at $e
means let key = $e in cond {zero?(-(key, $k)) ==> begin {$v}*(;) end}* end
form ($a + $b)
means -($a, -(0, $b))
form Swap $a:name $b:name
means let t = $a u = $b in begin set $a = u; set $b = t end";
    #[rustfmt::skip]
    check("call-by-reference", &with(&format!("% with: 3.12, 3.16{forms}")).max_steps(200_000), &[
        ("let [p, q] = 4 in let r = 1 in ((p + q) + (proc (a) a r))", "9"),
        ("let a = 1 in begin (proc (b) set b = 2 same a); a end", "2"),
        ("letrec f(n) = if zero?(n) then 7 else same let [p, q] = n in (f -(q, 1)) in (f 150000)", "7"),
        ("table { 1 => 5 | 6; 2 => 7 } at 1", "6"),
        ("let t = 1 in let u = 2 in begin Swap t u; -(t, u) end", "1"),
    ]);
    #[rustfmt::skip]
    check("classes", &with("form boxed $e\nmeans let get = $e in send new box(get) get()"), &[
        ("class box extends object field n method initialize(a) set n = a method get() n let box = 2 in boxed box", "2"),
    ]);
    let statements = with("form if ! $e\nmeans -(0, $e)").with("4.22");
    assert_eq!(
        run(&language("implicit-refs"), &statements, "if zero?(0) print if ! 3 {}").output,
        "-3\n"
    );
}

#[test]
fn the_check_sees_the_right_side() {
    let forms = with(
        "form the $t:type $e\nmeans (proc (a : $t) a $e)\nform ids $t:type\nmeans proc (f : ($t -> $t)) f",
    );
    for stage in TYPED {
        // An inferencer blames the call, which is the whole use. A checker blames the operand.
        let blamed = if stage == "inferred" { "type error at 1:6" } else { "type error at 1:15" };
        check(stage, &forms, &[("the int 3", "3"), ("-(1, the bool 3)", blamed)]);
        assert_eq!(
            type_of(&language(stage), &forms, "ids bool").as_deref(),
            Ok("((bool -> bool) -> (bool -> bool))")
        );
    }
}

#[test]
fn a_right_side_that_needs_an_exercise_is_told_which() {
    for (means, number) in [("+($a, 1)", "3.7"), ("cons($a, emptylist)", "3.9")] {
        let options = with(&format!("form f $a\nmeans {means}"));
        let error = Session::new(&language("let-lang"), &options).err().expect("it is not read");
        assert!(error.render(false).contains(&format!("`% with: {number}`")), "{error}");
    }
}

#[test]
fn printing_keeps_apart_what_would_be_one_token() {
    let options = with("form <{$e}*(,)>\nmeans 0\nform put $a <- $b >> $c\nmeans 0");
    for text in ["< -1 >", "< <1> >"] {
        let session = quiet_session(&language("let-lang"), &options).expect("they are forms");
        session.parse(&Source::new("", text)).expect("it is a program");
        reading_is_sound(&language("let-lang"), &options, text);
    }
}

#[test]
fn a_mistake_in_the_file_has_its_place() {
    #[rustfmt::skip]
    let rows = [
        ("form f $a\nmeans $b", "2:7", "the pattern has no `$b`"),
        ("form f({$a}*)\nmeans $a", "2:7", "in 1 repetition in the pattern"),
        ("form f $a\nmeans begin {$a}*(;) end", "2:13", "no hole that the pattern repeats"),
        ("form f $a\nmeans if $a then 1\n  els 2", "3:3", "expected `else`"),
        ("form f $a\nmeans cons($a, 1)", "2:11", "expected the end of the right side"),
        ("form $a f\nmeans 1", "1:6", "must start with a word"),
        ("form f $a $a\nmeans 1", "1:11", "twice"),
        ("form f $a:stack\nmeans 1", "1:11", "no kind `stack`"),
        ("form f $t:type\nmeans 1", "1:11", "no types"),
        ("form f\nform g\nmeans 1", "1:1", "no `means`"),
        ("form f\nmeans let a = 1\nin a", "3:1", "at the very start of a line"),
        ("form f\nmeans 1\nexample f", "3:1", "no `gives`"),
        ("% with: 3.99\nform f\nmeans 1", "1:9", "no exercise `3.99`"),
        ("% with: dynamic\nform f\nmeans 1", "1:9", "changes the language"),
    ];
    for (text, place, words) in rows {
        let error = Session::new(&language("explicit-refs"), &with(text)).err().expect(text);
        let at = error.position().map(|at| at.to_string());
        assert_eq!((error.kind(), at.as_deref()), (ErrorKind::Usage, Some(place)), "{error}");
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn a_rewriting_that_runs_away_stops_at_a_limit_that_names_the_form() {
    let doubling = format!("{}1", "boom ".repeat(40));
    for (forms, text) in [
        ("form boom $e\nmeans -(1, boom $e)", "boom 1"),
        ("form boom $e\nmeans -($e, $e)", &doubling),
        ("form boom({$e}*)\nmeans boom({$e $e}*)", "boom(1)"),
        (
            "form boom()\nmeans 0\nform boom($a {$e}*)\nmeans -(boom({$e}*), boom({$e}*))",
            &format!("boom({})", "1 ".repeat(40)),
        ),
    ] {
        let error = run(&language("let-lang"), &Options::new().forms("own.forms", forms), text)
            .result
            .expect_err(forms);
        assert!(
            error.kind == ErrorKind::Limit && error.text.contains("the form `boom`"),
            "{}",
            error.text
        );
    }
}

#[test]
fn forms_that_overlap_are_read_once_however_deeply_they_nest() {
    let forms = "form let $n:name = $e twice\nmeans $e\nform let $n:name = $e in $b also\nmeans $b\nform f $a x\nmeans $a\nform f $a\nmeans $a";
    let (language, options) = (language("let-lang"), Options::new().forms("own.forms", forms));
    let deep = format!("{}7{}", "let a = f ".repeat(5000), " in a".repeat(5000));
    assert_eq!(run(&language, &options, &deep).brief(), "7");
    let session = quiet_session(&language, &options).expect("it opens");
    assert!(session.parse_quietly(&Source::new("", &deep[..deep.len() - 2])).is_err());
    assert!(session.scopes(&Source::new("", deep)).is_ok_and(|(_, it)| it.unbound().count() == 0));
}

#[test]
fn the_tools_see_a_form_as_it_is_written() {
    let tool = |words: &[&str], text: &str| {
        let forms = ["--forms", "docs/forms/loops.forms", "-e", text];
        binaries::run(&[&["implicit-refs"], words, &forms].concat(), "").stdout
    };
    let text = "let a = 1 in for k from a to 2 do k";
    assert!(tool(&["ast"], text).contains("#(struct:for-exp k #(struct:var-exp a)"));
    assert_eq!(tool(&["fmt"], "for  k from 1 to 2 do k %why"), "for k from 1 to 2 do k %why\n");
    let scopes = tool(&["scopes"], text);
    assert!(
        scopes.contains("k at 1:35 is declared at 1:18") && !scopes.contains("last"),
        "{scopes}"
    );
    assert!(
        tool(&["trace"], text)
            .contains("<<for k from a to 2 do k>> ρ1)\n= (value-of <<let first = a in")
    );
    assert!(tool(&["diff"], "1").contains("No step differs"));
    let diff = binaries::run(&["eopl", "diff", "let", "let+docs/forms/tuples.forms"], "").stdout;
    assert!(diff.contains("+ let-2-exp"), "{diff}");
}

#[test]
#[cfg(unix)]
fn a_homework_is_checked_and_marked_by_its_file() -> std::io::Result<()> {
    let class = tempfile::tempdir()?;
    let stack = shipped("queue").replace("(append deref(q))", "cons(item, deref(q))");
    for (name, forms) in [("ann", shipped("queue")), ("bo", stack)] {
        std::fs::create_dir(class.path().join(name))?;
        std::fs::write(class.path().join(name).join("own.forms"), forms)?;
    }
    let [ann, bo, own] =
        ["ann", "bo", "bo/own.forms"].map(|it| class.path().join(it).display().to_string());
    let binary = binaries::path("explicit-refs").display().to_string();
    let ask = |words: &[&str], forms: &str| {
        let (head, tail) = (
            ["explicit-refs", "--json", "--forms", "docs/forms/queue.forms"],
            ["--", &binary, "--forms", forms],
        );
        binaries::run(&[&head[..], words, &tail].concat(), "").stdout
    };
    assert_eq!(ask(&["crosscheck"], "docs/forms/queue.forms"), "{\"tried\":306}\n");
    assert!(ask(&["crosscheck"], &own).starts_with("{\"tried\":3,\"difference\""));
    let rows = Vec::from_iter(
        ask(&["grade", &ann, &bo], "own.forms").lines().flat_map(str::parse::<serde_json::Value>),
    );
    assert!(rows[0]["score"] == 100 && rows[1]["topics"]["setref"] == 100, "{rows:?}");
    assert!(rows[1]["topics"]["dequeue"].as_f64() < Some(90.0), "{rows:?}");
    Ok(())
}

#[test]
fn the_shipped_files_pass_their_examples() {
    let files = ["loops", "queue", "tuples"].map(|name| format!("docs/forms/{name}.forms"));
    let ran = binaries::run(&["eopl", "test", &files[0], &files[1], &files[2]], "");
    assert_eq!(ran.stdout, "19 passed, 0 failed\n");
}

/// A language, and forms for it.
fn any_course(stage: Index) -> (language::Language, Options) {
    let name = *stage.get(&book());
    let more = match name {
        "explicit-refs" => shipped("queue"),
        "implicit-refs" | "call-by-need" | "classes" => shipped("loops"),
        "letrec-lang" | "nameless-lang" | "continuations" => shipped("tuples"),
        _ => "form never\nmeans oops".to_owned(),
    };
    (language(name), with(COMMON).forms("more.forms", &more))
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn renaming_the_variables_never_changes_a_value(stage: Index, choices in choices(), turn: Index) {
        let (language, options) = any_course(stage);
        let session = quiet_session(&language, &options)?;
        let source = Source::new("", program(&language, &options, &choices));
        // The names of the right sides, and what those are renamed to.
        let mut names = ["a", "b", "f", "g", "c", "first", "last", "loop", "q", "items", "a-2", "b-2", "oops", "cons"];
        let (old, length) = (names, names.len());
        names.rotate_left(turn.index(length));
        prop_assume!(!lex::tokens(&source, session.grammar()).any(|it| old[5..].contains(&source.slice(it.span))));
        let mut renamed = source.text().to_owned();
        for token in Vec::from_iter(lex::tokens(&source, session.grammar())).iter().rev() {
            if let Some(index) = old.iter().position(|it| *it == source.slice(token.span)).filter(|_| token.class == Class::Identifier) {
                renamed.replace_range(token.span.bytes(), names[index]);
            }
        }
        let outcome = |text| {
            let outcome = run(&language, &options, text);
            (outcome.result.map_err(|error| error.kind), outcome.output)
        };
        prop_assert_eq!(outcome(source.text()), outcome(&renamed), "{}", renamed);
    }

    #[test]
    fn a_program_means_what_its_translation_does_on_every_variant(stage: Index, choices in choices()) {
        let (language, options) = any_course(stage);
        let text = program(&language, &options, &choices);
        variants_agree(&language, &options, &text);
        reading_is_sound(&language, &options, &text);
        let session = quiet_session(&language, &options)?;
        if language.translator.is_none() && let Ok((plain, _)) = study::translation(&session, &Source::new("", &text)) {
            let header = language::Header::of(&Source::new("", &plain), &language.grammar);
            let kind = |options: &Options, text| run(&language, options, text).result.map_err(|it| it.kind);
            prop_assert_eq!(kind(&options, &text), kind(&header.added_to(&bounded(), &language), &plain), "{}", plain);
        }
    }
}
