use crate::command::{assert_has, command, eopl, exiting, run};
use std::process::Command;

const SHARED: &str = "let a = newref(4) in let f = proc (b) a in (f 1)";

#[test]
fn a_step_is_drawn_with_its_frames_its_store_and_its_look_up() {
    let svg = eopl("diagram --lang refs --step 15", SHARED);
    assert_has(
        &svg,
        &["<title>a is found in ρ1, past ρ3</title>", ">a = ref 0<", ">b = 1<", ">4<"],
    );
    assert_has(&eopl("diagram --lang refs --step 9", SHARED), &["stroke-dasharray"]);
    assert!(!eopl("diagram --lang refs --step 1", SHARED).contains("ref 0"));
}

#[test]
fn the_layout_is_the_pages() {
    let page = eopl("explain --lang refs -o -", SHARED);
    let data = page.split_once(r#"id="recording">"#).unwrap().1.split_once("</script>").unwrap().0;
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    let picture = &data["pictures"][data["pictureOfStep"][14].as_u64().unwrap() as usize];
    let svg = eopl("diagram --lang refs --step 15", SHARED);
    let groups: Vec<_> = svg.split("<g ").skip(1).collect();
    let placed = picture[2].as_array().unwrap();
    assert_eq!(placed.len(), 2 * groups.len());
    for (pair, group) in placed.chunks(2).zip(groups) {
        assert_has(group, &[&format!("translate(0 {})", pair[1])]);
        let shapes = data["groups"][pair[0].as_u64().unwrap() as usize][1].as_array().unwrap();
        for shape in shapes.iter().filter(|shape| shape[0] == "polyline") {
            assert_has(group, &[&format!("points={}", shape[2])]);
        }
    }
}

#[test]
fn a_programs_text_stays_text() {
    let program = r#"(define s "</text><script>&}%$") s"#;
    assert_has(&eopl("diagram --lang l3", program), &["&lt;/text&gt;&lt;script&gt;&amp;"]);
    assert_has(
        &eopl("diagram --lang l3 --format tikz", program),
        &[r"\symbol{38}\symbol{125}\symbol{37}\symbol{36}"],
    );
}

#[test]
fn a_step_that_the_run_lacks_is_refused_and_an_error_concerns_only_the_last() {
    for step in ["0", "4"] {
        let ran = run(&mut command(&format!("diagram --lang let --step {step}"), "1"));
        assert_eq!((ran.code, &*ran.out), (Some(2), ""));
        assert_has(&ran.err, &["the run has 3 steps"]);
    }
    assert_has(&eopl("diagram --lang let --step 1", "-(1, y)"), &["</svg>"]);
    assert_has(&exiting(1, "diagram --lang let", "-(1, y)"), &["y is not in ρ0"]);
    assert_eq!(exiting(3, "diagram --lang let --step 9 --max-trace 2", "-(1, -(2, 3))"), "");
}

#[test]
fn a_picture_is_not_asked_of_explain_nor_a_page_of_diagram() {
    let directory = tempfile::tempdir().unwrap();
    for (words, says) in
        [("explain -o x.SVG", "`diagram --step N`"), ("diagram -o x.html", "SVG or TikZ")]
    {
        let ran = run(command(&format!("{words} --lang let"), "1").current_dir(&directory));
        assert_eq!(ran.code, Some(2));
        assert_has(&ran.err, &[says]);
    }
    assert_eq!(std::fs::read_dir(&directory).unwrap().count(), 0);
}

#[test]
#[ignore = "needs pdflatex"]
fn pictures_and_fragments_compile() {
    let directory = tempfile::tempdir().unwrap();
    let odd = r#"(define (f é名) (lambda (a_b) "}%$\\")) (f 1)"#;
    let fragments = [
        eopl("diagram --lang l3 --format tikz --fragment", odd),
        eopl("derive --lang l3 --format latex --fragment --blanks", odd),
        eopl("derive --lang refs --format latex --fragment", SHARED),
    ];
    let handout = format!(
        r"\documentclass{{article}}\usepackage{{tikz,ebproof}}\begin{{document}}{}\end{{document}}",
        fragments.concat()
    );
    for (document, has_one_page) in
        [(eopl("diagram --lang refs --step 15 --format tikz", SHARED), true), (handout, false)]
    {
        std::fs::write(directory.path().join("a.tex"), document).unwrap();
        let ran =
            run(Command::new("pdflatex").args(["-halt-on-error", "a.tex"]).current_dir(&directory));
        assert!(
            ran.code == Some(0) && (!has_one_page || ran.out.contains("(1 page")),
            "{}",
            ran.out
        );
    }
}

#[test]
fn a_look_up_goes_by_the_whole_name() {
    let long = "a".repeat(60);
    let text = format!("let {long}x = 1 in let {long}y = 2 in {long}x");
    assert_has(&eopl("diagram --lang let --step 7", &text), &["is found in ρ1, past ρ2"]);
    let scheme = "(L3 ((lambda (1+) 1+) 2))";
    assert_has(&eopl("diagram --lang scheme-lang --step 7", scheme), &["<title>1+ is found in ρ1"]);
}
