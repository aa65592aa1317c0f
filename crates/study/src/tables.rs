//! A language's productions, for its reference page and for comparing it with another.

use crate::translation::{self, same_exercises};
use front::{Production, Result};
use language::Session;

/// The productions in force, then those that a flag such as `--translated` lets a program use.
pub(crate) fn productions(session: &Session) -> Result<Vec<Production>> {
    let mut all = session.grammar().productions().to_vec();
    let options = same_exercises(session);
    for dialect in session.language().dialects.iter().filter(|dialect| dialect.value.is_none()) {
        let dialect = Session::new(&(dialect.language)(), &options)?;
        let is_new = |form: &&Production| session.grammar().production(form.name).is_none();
        all.extend(dialect.grammar().productions().iter().filter(is_new));
    }
    Ok(all)
}

/// The productions in force with those of any translation; and of these, the ones that are run.
pub(crate) fn with_translated(session: &Session) -> (Vec<Production>, Vec<Production>) {
    let mut all = session.grammar().productions().to_vec();
    let Some(reader) = translation::reader(session) else { return (all.clone(), all) };
    let run = reader.grammar().productions().to_vec();
    all.extend(run.iter().filter(|form| session.grammar().production(form.name).is_none()));
    (all, run)
}

/// `Expression ::= zero?(Expression)`.
pub(crate) fn syntax(production: &Production) -> String {
    format!("{} ::= {}", production.nonterminal, production.text)
}

/// The grammar and the rules of a session's language, as two Markdown tables.
pub fn tables(session: &Session) -> Result<String> {
    tables_of_additions(session, &[])
}

/// The same, without what any of the `earlier` languages has.
pub fn tables_of_additions(session: &Session, earlier: &[Session]) -> Result<String> {
    let is_new =
        |form: &Production| earlier.iter().all(|old| !old.grammar().productions().contains(form));
    let code = |text: &str| format!("`{}`", text.replace('|', "\\|"));
    let mut grammar = "| form | production | from |\n| --- | --- | --- |\n".to_owned();
    let mut rules = "| form | rule |\n| --- | --- |\n".to_owned();
    let mut typing = String::new();
    for form in productions(session)?.into_iter().filter(is_new) {
        if !form.typing.is_empty() {
            typing += &format!("| {} | {} |\n", form.name, code(form.typing));
        }
        // A form may be listed only because it has gained a typing rule.
        let is_known =
            |old: &Production| (old.name, old.text, old.rule) == (form.name, form.text, form.rule);
        if !form.typing.is_empty()
            && earlier.iter().any(|old| old.grammar().productions().iter().any(is_known))
        {
            continue;
        }
        grammar += &format!("| {} | {} | {} |\n", form.name, code(&syntax(&form)), form.origin);
        rules += &format!("| {} | {} |\n", form.name, code(form.rule));
    }
    let heading = if typing.is_empty() { "" } else { "\n| form | typing rule |\n| --- | --- |\n" };
    Ok(format!("{grammar}\n{rules}{heading}{typing}"))
}
