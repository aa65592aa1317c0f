//! What the manual links to and quotes.

use crate::binaries::run;
use eopl_tests::{manual, root};

/// Whether `page` has a heading that a link can name as `anchor`.
fn has_heading(page: &str, anchor: &str) -> bool {
    let headings = page.lines().filter_map(|line| line.strip_prefix('#')?.split_once(' '));
    headings.map(|(_, heading)| heading.to_lowercase().replace(' ', "-")).any(|heading| {
        heading.chars().filter(|c| c.is_alphanumeric() || *c == '-').eq(anchor.chars())
    })
}

#[test]
fn the_docs_link_only_to_what_exists() -> std::io::Result<()> {
    for page in manual() {
        // A block of code has no links.
        let prose = String::from_iter(std::fs::read_to_string(&page)?.split("```").step_by(2));
        for link in prose.split("](").skip(1) {
            let link = link.split(')').next().unwrap_or_default();
            if link.contains([' ', ':']) {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(file.exists(), "{page:?} links to {link}");
            let is_there =
                anchor.is_empty() || has_heading(&std::fs::read_to_string(file)?, anchor);
            assert!(is_there, "{page:?} links to {link}");
        }
    }
    Ok(())
}

#[test]
fn the_readme_links_to_the_page_of_every_language() -> std::io::Result<()> {
    let readme = std::fs::read_to_string(root().join("README.md"))?;
    for language in eopl::languages() {
        assert!(readme.contains(&format!("(docs/languages/{}.md)", language.name)));
    }
    Ok(())
}

#[test]
fn the_readme_runs_a_shipped_program() -> std::io::Result<()> {
    let readme = std::fs::read_to_string(root().join("README.md"))?;
    let line =
        readme.lines().find(|line| line.starts_with("cargo run")).expect("it has the command");
    let (arguments, value) =
        line.split_once(" -- ").and_then(|(_, rest)| rest.split_once("# prints ")).expect(line);
    let package = line.split_whitespace().skip_while(|word| *word != "-p").nth(1).expect(line);
    let words: Vec<&str> = std::iter::once(package).chain(arguments.split_whitespace()).collect();
    assert_eq!(run(&words, "").stdout.trim(), value);
    Ok(())
}

#[test]
fn the_guide_to_extending_shows_the_compiled_example() -> std::io::Result<()> {
    let example = std::fs::read_to_string(root().join("docs/unless-lang/src/main.rs"))?;
    assert!(std::fs::read_to_string(root().join("docs/extending.md"))?.contains(&example));
    assert!(example.lines().count() <= 58);
    Ok(())
}

#[test]
fn the_tutorial_quotes_the_real_clause() -> std::io::Result<()> {
    let tutorial = std::fs::read_to_string(root().join("docs/tutorial.md"))?;
    let clause =
        tutorial.split("```").find_map(|block| block.strip_prefix("rust")).expect("a block");
    assert!(std::fs::read_to_string(root().join("crates/let-lang/src/eval.rs"))?.contains(clause));
    Ok(())
}
