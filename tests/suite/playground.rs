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
                let drawn = shown["text"].as_str().or(shown["page"].as_str());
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
