//! What the playground's page is told. `tests/browser` has the page itself.

use eopl_tests::book;
use eopl_tests::cases::Case;
use serde_json::{Value, json};

fn answer(request: Value) -> Value {
    playground::answer(&request.to_string(), |_, _| {}).parse().expect("an answer is JSON")
}

fn run(language: &str, text: &str, options: Value) -> Value {
    let choices = json!({ "language": language });
    answer(json!({ "ask": "run", "text": text, "choices": choices, "options": options }))
}

#[test]
fn a_plain_run_of_every_case_gives_its_result() {
    for (stage, case) in
        book().into_iter().flat_map(|it| Case::all_of(it).into_iter().map(move |case| (it, case)))
    {
        if case.lines("except:").any(|other| other == stage) {
            continue;
        }
        let choices = json!({ "language": stage, "exercises": case.options.switches });
        let ran = answer(json!({ "ask": "run", "text": case.program(), "choices": choices }));
        let expected = case.lines("=>").next().expect("a case has a result");
        match expected.split_once(" error") {
            Some((kind, _)) => assert_eq!(ran["error"]["kind"], kind, "{}", case.text),
            None => assert_eq!(ran["value"].as_str().unwrap_or(""), expected, "{}", case.text),
        }
        assert_eq!(
            [&ran["output"], &ran["log"]],
            [&case.text_of("prints:"), &case.text_of("logs:")]
        );
    }
}

#[test]
fn every_view_on_the_menu_can_be_drawn() {
    let menu = answer(json!({ "ask": "menu" }));
    let mut dialects = Vec::new();
    for language in menu["languages"].as_array().unwrap() {
        let name = language["name"].as_str().unwrap();
        for dialect in language["dialects"].as_array().unwrap() {
            dialects.extend(
                (dialect["flags"] != json!([])).then(|| format!("{name} {}", dialect["flags"])),
            );
            let choices = json!({ "language": name, "dialect": dialect["flags"] });
            let text = if name == "mupl-lang" { "(int 1)" } else { "1" };
            for view in dialect["views"].as_array().unwrap() {
                let shown = answer(
                    json!({ "ask": "view", "view": view, "columns": 80, "text": text, "choices": choices }),
                );
                let drawn = [&shown["text"], &shown["page"], &shown["listing"]["steps"][0][0]];
                let drawn = drawn.into_iter().find_map(|part| part.as_str());
                assert!(
                    drawn.is_some_and(|it| !it.is_empty()) && shown["error"].is_null(),
                    "{choices} {view}: {shown}"
                );
            }
        }
    }
    let expected = [
        r#"nameless-lang ["translated"]"#,
        r#"cps-lang ["effects"]"#,
        r#"cps-lang ["translated"]"#,
        r#"cps-lang ["effects","translated"]"#,
        r#"scheme-lang ["level 1"]"#,
        r#"scheme-lang ["level 2"]"#,
    ];
    assert_eq!(dialects, expected);
}

#[test]
fn places_count_units_of_utf16() {
    for text in ["% é 😀\n-(é, 1)", "\u{feff}% é 😀\n-(é, 1)"] {
        let at = text[..text.rfind('é').unwrap()].encode_utf16().count();
        assert_eq!(run("let-lang", text, json!({}))["error"]["place"], json!([at, at + 1]));
    }
}

#[test]
fn a_wrong_choice_is_named() {
    for (language, options, message) in [
        ("lot-lang", json!({}), "there is no language `lot-lang`"),
        ("let-lang", json!({ "maxSteps": "-1" }), "`--max-steps` takes a whole number, not `-1`"),
        (
            "let-lang",
            json!({ "maxMemory": "3G" }),
            "`--max-memory` takes a size up to 1G, such as 200M, not `3G`",
        ),
    ] {
        assert_eq!(run(language, "1", options)["error"]["message"], message);
    }
}

#[test]
fn long_output_is_cut_and_counted() {
    let text = "% with: print\nletrec f(n) = if zero?(n) then 0 else let d = print(123456789) in (f -(n,1)) in (f 20000)";
    let ran = run("letrec-lang", text, json!({}));
    let end = "\n… and 100000 more bytes, which the command line would show";
    assert_eq!(ran["output"], "123456789\n".repeat(10_000) + end);
    assert_eq!([&ran["value"], &ran["label"]], ["0", "letrec-lang+3.15@vm"]);
}

fn view(name: &str, choices: Value, text: &str) -> Value {
    answer(json!({ "ask": "view", "view": name, "columns": 50, "text": text, "choices": choices }))
}

#[test]
fn an_exercise_of_the_comment_can_be_unticked_unless_another_needs_it() {
    let choices = |without: Value| json!({ "language": "letrec-lang", "without": without });
    let (one, other) = (choices(json!([])), choices(json!(["3.28", "3.31"])));
    let text = "% with: dynamic, 3.33\n1";
    let asked = answer(json!({ "ask": "switches", "text": text, "choices": one, "other": other }));
    let has = |pane: usize, list: &str, number: &str| {
        asked["switches"][pane][list].as_array().unwrap().contains(&json!(number))
    };
    assert!(has(0, "on", "3.28") && !has(1, "on", "3.28") && has(1, "commented", "3.28"));
    assert!(has(1, "on", "3.31") && has(1, "needed", "3.31") && !has(1, "needed", "3.33"));
}

#[test]
fn no_hint_names_an_option_or_a_command() {
    let runaway = "letrec f(n) = -((f n), 1) in (f 0)";
    let plain = |language: &str| json!({ "language": language });
    for (answer, offer) in [
        (run("letrec-lang", runaway, json!({ "maxSteps": "9" })), "maxSteps"),
        (run("letrec-lang", runaway, json!({ "maxMemory": "1M" })), "maxMemory"),
        (run("let-lang", "1", json!({ "maxSteps": "many" })), "maxSteps"),
        (view("trace", plain("letrec-lang"), runaway), "maxTrace"),
        (view("step", json!({ "language": "let-lang", "variant": "vm" }), "1"), ""),
        (run("let-lang", "+(1, 2)", json!({})), "3.7"),
        (run("let-lang", "iszero(1)", json!({})), "iszero=zero?"),
        (run("let-lang", "proc (y) y", json!({})), "proc-lang"),
        (run("cps-lang", "deref(newref(1))", json!({})), "effects"),
        (run("inferred", "let f = proc (y : ?) y in ((f f) 1)", json!({})), "7.29"),
    ] {
        let error = &answer["error"];
        let words = format!("{} {}", error["shown"]["message"], error["shown"]["help"]);
        assert!(!words.contains("--") && !words.contains("run with"), "{words}");
        assert!(
            error["offers"].as_array().unwrap().iter().any(|it| it["value"] == offer),
            "{error}"
        );
    }
    let page = view("step", plain("letrec-lang"), runaway)["page"].to_string();
    assert!(page.contains("Most steps shown") && !page.contains("--max-trace"));
}

#[test]
fn a_slice_that_never_ends_hides_no_other() {
    let text = "let done = 0 in letrec spin(n) = begin print(n); (spin n) end
        in begin spawn(proc (d) set done = 1); -(1, -(1, 1)); if zero?(done) then (spin 7) else 5 end";
    let choices = json!({ "language": "threads", "settings": { "time-slice": "20" } });
    let shown = view("outcomes", choices, text);
    let text = shown["text"].as_str().unwrap();
    assert!(
        text.contains(": 5\n") && text.contains("the step limit") && text.len() < 5_000,
        "{text}"
    );
}

#[test]
fn every_translation_is_laid_out() {
    let lets = "let y = -(x, 2) in ".repeat(6) + "y";
    let scheme = "(define f (lambda (a b) (if (< a b) (let ((c (+ a b)) (d (* a b))) (f c d)) (f b (- a 1))))) (f 1 2)";
    for (language, text) in
        [("nameless-lang", &*lets), ("cps-lang", &*lets), ("scheme-lang", scheme)]
    {
        let shown = view("translation", json!({ "language": language }), text);
        let lines = Vec::from_iter(shown["text"].as_str().unwrap().lines());
        assert!(lines.len() > 1 && lines.iter().all(|line| line.len() <= 50), "{lines:#?}");
    }
}

const UNLESS: &str = "form unless $test then $a else $b\nmeans if $test then $b else $a";

fn with_forms(mut request: Value, forms: &str, text: &str) -> Value {
    (request["forms"], request["text"]) = (json!(forms), json!(text));
    request["choices"] = json!({ "language": "proc-lang" });
    answer(request)
}

#[test]
fn forms_are_run_and_translated() {
    let text = "unless zero?(1) then 4 else 5";
    assert_eq!(with_forms(json!({ "ask": "run" }), UNLESS, text)["value"], "4");
    let request = json!({ "ask": "view", "view": "translation", "columns": 80 });
    let shown = with_forms(request, UNLESS, text);
    assert_eq!(shown["text"].as_str().map(str::trim), Some("if zero?(1) then 5 else 4"));
}

#[test]
fn blanks_and_comments_are_no_forms() {
    assert_eq!(with_forms(json!({ "ask": "run" }), " \n  % form\n\t", "1")["value"], "1");
}

#[test]
fn a_mistake_in_the_forms_has_no_place_in_the_program() {
    let forms = "\u{feff}% é 😀\nform twice $a\nmeans -($a, $b)";
    let at = forms[..forms.find("$b").unwrap()].encode_utf16().count();
    let [ran, read] = ["run", "read"].map(|ask| with_forms(json!({ "ask": ask }), forms, "1"));
    for error in [&ran["error"], &read["errors"][0]] {
        assert_eq!(error["inForms"]["place"], json!([at, at + 2]), "{error}");
        assert!(error["place"].is_null());
    }
    assert_eq!(read["tokens"], json!([[[0, 1], "number"]]));
}
