use crate::command::{assert_has, command, eopl, run};
use std::fs;

#[test]
fn a_programs_text_cannot_close_the_element_that_holds_it() {
    let program = "% </script><script>alert(1)</script> <!-- script -->\n1";
    let page = eopl("explain --lang let -o -", program);
    assert_eq!(page.matches("</script>").count(), 2);
    let data = page.split_once(r#"id="recording">"#).unwrap().1.split_once("</script>").unwrap().0;
    assert!(!data.contains('<'));
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(data).unwrap()["program"]["text"],
        program
    );
}

#[test]
fn a_failure_leaves_the_old_page_and_nothing_else() {
    let directory = tempfile::tempdir().unwrap();
    let page = directory.path().join("page.html");
    fs::write(&page, "old").unwrap();
    let explain = |words: &str, program| {
        run(command(&format!("explain --lang let {words}"), program).current_dir(&directory)).code
    };
    for (words, program, code) in [
        ("-o page.html", "-(1,", 1),
        ("-o page.html missing.let", "", 2),
        ("-o page.html page.html", "", 2),
        ("-o page.html --max-memory 1K", "1", 3),
        ("-o missing/page.html", "1", 2),
        ("-o .", "1", 2),
    ] {
        assert_eq!(explain(words, program), Some(code), "{words}");
        assert_eq!(fs::read_to_string(&page).unwrap(), "old", "{words}");
        assert_eq!(fs::read_dir(&directory).unwrap().count(), 1, "{words}");
    }
    // An error while running is what the page is there to explain.
    assert_eq!(explain("-o page.html", "-(1, y)"), Some(1));
    assert_has(&fs::read_to_string(&page).unwrap(), &["unbound variable", "</html>"]);
}

#[test]
fn the_rule_shown_is_the_one_in_force() {
    let page = eopl("explain --lang proc --with dynamic -o -", "(proc (y) y 1)");
    assert_has(&page, &[r#"["call-exp","exercise 3.28","#]);
}

#[cfg(unix)]
#[test]
fn a_page_is_written_where_a_link_leads_but_never_over_its_program() -> std::io::Result<()> {
    let directory = tempfile::tempdir()?;
    let path = |name| directory.path().join(name);
    fs::write(path("p.let"), "1")?;
    fs::hard_link(path("p.let"), path("twin.html"))?;
    for (link, target) in [("link", "onward"), ("onward", "page.html"), ("circle", "circle")] {
        std::os::unix::fs::symlink(target, path(link))?;
    }
    let explain = |output| {
        run(command(&format!("explain p.let -o {output}"), "").current_dir(&directory)).code
    };
    assert_eq!(["link", "circle", "twin.html"].map(explain), [0, 2, 2].map(Some));
    assert!(["link", "onward", "circle"].iter().all(|link| path(link).is_symlink()));
    assert_has(&fs::read_to_string(path("page.html"))?, &["</html>"]);
    assert_eq!(fs::read_to_string(path("p.let"))?, "1");
    Ok(())
}
