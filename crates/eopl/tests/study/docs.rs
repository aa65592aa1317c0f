//! The tables in `docs/languages/<language>.md`. With `UPDATE_DOCS=1`, this rewrites them.

use crate::command::repository;
use language::{Options, Session};
use std::fs;

const START: &str = "<!-- tables: start -->\n";
const END: &str = "<!-- tables: end -->";

#[test]
fn the_tables_are_what_the_language_adds() {
    let mut earlier = Vec::new();
    for language in eopl::languages() {
        let path = repository().join(format!("docs/languages/{}.md", language.name));
        let page = fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
        let (before, rest) = page.split_once(START).expect("each language has a page with tables");
        let (_, after) = rest.split_once(END).expect("the tables have no end marker");
        let session = Session::new(&language, &Options::new()).unwrap();
        let tables = study::tables_of_additions(&session, &earlier).unwrap();
        let fresh = format!("{before}{START}\n{tables}\n{END}{after}");
        if std::env::var_os("UPDATE_DOCS").is_some_and(|value| value == "1") {
            fs::write(&path, fresh).unwrap();
        } else {
            assert!(
                page == fresh,
                "docs/languages/{}.md is stale: run this test with UPDATE_DOCS=1",
                language.name
            );
        }
        earlier.push(session);
    }
}
