//! Finds the tests in a file, however they are wrapped. What looks like one is never passed over.

use super::checks::{Calls, is_check, is_runner};
use super::expected::{Expected, Phase, is_usual};
use super::racket::{self, head, string, unquoted, written};
use super::rows::{Row, fields};
use front::sexp::{Datum, Sexp};
use front::{Name, Result, Source, Span, abridged};
use language::Session;
use resources::stack;
use std::collections::{HashMap, HashSet};

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) test: Test,
}

pub(super) enum Test {
    /// A program, and what it should give if the file says.
    Run(String, Option<Expected>),
    /// Something among the entries that is not one.
    Malformed,
    /// A test that only Racket could work out.
    Unread,
}

/// Where in the file a list stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Quoted, or inside `check-run`.
    Data,
    /// At the top of the file, a module or a suite.
    Top,
    /// Anywhere else that is evaluated just once.
    Code,
    /// In a procedure's body.
    Procedure,
}

struct Finder<'a> {
    calls: Calls<'a>,
    /// The procedures that the file defines.
    defined: HashSet<Name>,
    /// Whether the file is a Racket program, and not just a list.
    is_racket: bool,
    /// The phase that the list at hand is named for.
    phase: Option<Phase>,
    entries: Vec<Entry>,
}

/// The tests in `forms`, which were read from `source`.
pub(super) fn of(forms: &[Sexp], source: &Source, session: &Session) -> Result<Vec<Entry>> {
    let is_racket =
        source.text().contains("#lang") || forms.iter().filter_map(head).any(racket::is_racket);
    let calls = Calls { source, session, named: HashMap::new() };
    let mut finder =
        Finder { calls, defined: HashSet::new(), is_racket, phase: None, entries: Vec::new() };
    finder.gather(&forms.iter().collect::<Vec<_>>(), Place::Top, true)?;
    Ok(finder.entries)
}

/// `item` without a quotation mark or a comma before it, and the place that that puts it in.
fn opened(item: &Sexp, place: Place) -> (&Sexp, Place) {
    match (head(item), item.list()) {
        (Some("unquote" | "unquote-splicing"), Some([_, code])) if place == Place::Data => {
            (code, Place::Code)
        }
        _ => unquoted(item).map_or((item, place), |data| (data, Place::Data)),
    }
}

/// What `item` calls the entries in it: `(define tests-for-run ...)`, `(check-run ...)`.
fn list_name(item: &Sexp) -> Option<&'static str> {
    match (head(item)?, item.list()?) {
        ("define", [_, name, ..]) => name.symbol().map(Name::as_str),
        (word, _) => Some(word).filter(|word| word.starts_with("check-")),
    }
}

impl Finder<'_> {
    /// `is_list` says that `items` are meant to be nothing but entries, if any is one.
    fn gather(&mut self, items: &[&Sexp], place: Place, is_list: bool) -> Result<()> {
        let items: Vec<_> = items.iter().map(|item| opened(item, place)).collect();
        let is_among = items.iter().any(|&(item, place)| self.is_surely_entry(item, place));
        for (index, &(item, place)) in items.iter().enumerate() {
            let is_stray = matches!(item.datum, Datum::Number(_) | Datum::Boolean(_))
                || place == Place::Data && string(item).is_some() && index > 0;
            if is_among && is_list && is_stray {
                self.add(item, None, Test::Malformed)?;
            }
            let outer = self.phase;
            self.phase =
                list_name(item).filter(|_| place != Place::Data).and_then(Phase::named).or(outer);
            stack::deeper(|| self.examine(item, place, is_among))?;
            self.phase = outer;
        }
        Ok(())
    }

    /// Adds the tests that `item` is or holds. `is_among` says that an entry stands in its list.
    fn examine(&mut self, item: &Sexp, place: Place, is_among: bool) -> Result<()> {
        let Some((parts, is_built)) = fields(item, place == Place::Data) else { return Ok(()) };
        let word = head(item).filter(|_| place != Place::Data).unwrap_or_default();
        if racket::is_inert(word)
            || matches!(head(item), Some("#rx" | "#bytes"))
            || place != Place::Data && self.calls.is_term(item)
        {
            return Ok(());
        }
        let programs: Vec<_> = parts
            .iter()
            .filter(|part| string(part).is_some_and(|text| self.calls.is_program(text)))
            .collect();
        if (is_built || place == Place::Data)
            && programs.len() > 1
            && parts.iter().all(|part| string(part).is_some())
        {
            return parts.iter().try_for_each(|part| {
                self.add(part, None, Test::Run(string(part).unwrap_or_default().into(), None))
            });
        }
        if let Some(row) = self.row(item, place).filter(|_| is_among) {
            return self.add_row(item, &row);
        }
        let holds_entries = parts.iter().any(|part| {
            self.is_surely_entry(opened(part, Place::Data).0, Place::Data)
                && !head(part).is_some_and(is_check)
                && Row::of(part, true).is_some_and(|row| row.expected.is_some())
        });
        if place != Place::Data
            && !racket::is_container(word)
            && self.add_call(item, &parts, place, holds_entries)?
        {
            return Ok(());
        }

        let is_own = head(item).is_some_and(|word| self.defined.contains(&Name::new(word)));
        let has_text = parts.iter().skip(1).any(|part| string(part).is_some());
        let is_foreign = !racket::is_racket(word) && !is_check(word) && !self.holds_check(item);
        let is_group = holds_entries && !has_text;
        let is_malformed = !is_group
            && match place {
                Place::Data => is_among && !parts.is_empty() || !programs.is_empty() && has_text,
                _ if is_built => is_among,
                Place::Top if is_foreign && !is_own => {
                    let ends_in_value =
                        parts.len() > 2 && parts.last().is_some_and(|last| self.is_value(last));
                    is_among && (has_text || ends_in_value)
                        || !self.is_racket && (is_among || has_text)
                }
                _ => false,
            };
        if is_malformed {
            self.add(item, None, Test::Malformed)?;
        } else if is_foreign && place != Place::Data && !programs.is_empty() {
            self.add(item, None, Test::Unread)?;
        }
        let inside = match word {
            _ if word.starts_with("define") && !racket::is_container(word) => {
                return self.definition(&parts, place);
            }
            _ if place == Place::Data
                || is_check(word) && holds_entries && !racket::is_container(word) =>
            {
                Place::Data
            }
            _ if place == Place::Procedure || racket::is_procedure(word) => Place::Procedure,
            _ if racket::is_container(word) => Place::Top,
            _ => Place::Code,
        };
        self.gather(&parts, inside, inside == Place::Data && !is_malformed)
    }

    /// Adds `item` if it is a check, or a call that runs a program. Says whether it was.
    fn add_call(
        &mut self,
        item: &Sexp,
        parts: &[&Sexp],
        place: Place,
        holds_entries: bool,
    ) -> Result<bool> {
        let (word, knows_names) = (head(item).unwrap_or_default(), place != Place::Procedure);
        if (is_check(word) || word == "equal?")
            && let Some((program, expected)) = self.calls.check(item, knows_names)?
        {
            let title = parts.iter().skip(1).find(|part| string(part).is_some()).copied();
            self.add(item, title, Test::Run(program, Some(expected)))?;
            return Ok(true);
        }
        if is_check(word) && parts.len() > 1 && !holds_entries && !self.holds_check(item) {
            self.add(item, None, Test::Unread)?;
            return Ok(true);
        }
        let is_plain = |program: &String| {
            is_runner(word)
                || place == Place::Top && !racket::is_racket(word)
                || knows_names && self.calls.is_program(program)
        };
        let Some(program) = self.calls.run(item, knows_names).filter(is_plain) else {
            return Ok(false);
        };
        self.add(item, None, Test::Run(program, None))?;
        Ok(true)
    }

    /// Notes what a `define` names, and looks for tests in its body.
    fn definition(&mut self, parts: &[&Sexp], place: Place) -> Result<()> {
        let [_, target, body @ ..] = parts else { return Ok(()) };
        self.defined.extend(target.symbol().or(head(target).map(Name::new)));
        let Some(name) = target.symbol().filter(|_| place != Place::Procedure) else {
            return self.gather(body, Place::Procedure, false);
        };
        match body.first().and_then(|value| self.calls.program(value, true)) {
            Some(program) => drop(self.calls.named.insert(name, program)),
            None => drop(self.calls.named.remove(&name)),
        }
        self.gather(body, Place::Code, false)
    }

    /// `item` as an entry, if it may be one where it stands.
    fn row<'s>(&self, item: &'s Sexp, place: Place) -> Option<Row<'s>> {
        let word = head(item).filter(|_| place != Place::Data).unwrap_or_default();
        let is_call = racket::is_inert(word)
            || racket::takes_text(word)
            || word.starts_with("define")
            || place != Place::Data && self.calls.is_term(item);
        let row = Row::of(item, place == Place::Data)
            .filter(|_| !is_call && (place != Place::Procedure || head(item) == Some("list")))?;
        if row.value.is_some() && self.calls.session.language().types.is_none() {
            return None;
        }
        let is_suite = place != Place::Data
            && (racket::is_container(word) && word != "begin" || self.holds_check(item));
        (!is_suite).then_some(row)
    }

    /// Whether `item` is an entry even with no other beside it.
    fn is_surely_entry(&self, item: &Sexp, place: Place) -> bool {
        let Some(row) = self.row(item, place) else { return false };
        let Some(expected) = row.expected else {
            return place == Place::Data && self.calls.is_program(row.program);
        };
        let is_list = matches!(place, Place::Data | Place::Top) && !row.is_nameless;
        let looks_like_code =
            row.program.contains('(') || is_usual(expected) && expected.symbol().is_some();
        let may_be_type =
            self.calls.session.language().types.is_some() && expected.symbol().is_some();
        may_be_type && is_list
            || is_usual(expected) && (is_list || looks_like_code && self.is_value(expected))
            || self.calls.is_program(row.program)
    }

    fn is_value(&self, sexp: &Sexp) -> bool {
        let is_error = sexp.symbol().is_some() && is_usual(sexp);
        is_error
            || Expected::of_code(sexp, self.calls.session.language())
                .is_ok_and(|value| value.is_some())
    }

    /// Whether one of the parts of `item` is a check.
    fn holds_check(&self, item: &Sexp) -> bool {
        let is_test = |part: &Sexp| {
            head(part).is_some_and(|word| is_check(word) && Row::of(part, true).is_none())
        };
        item.list().is_some_and(|parts| parts.iter().any(is_test))
    }

    fn add_row(&mut self, item: &Sexp, row: &Row<'_>) -> Result<()> {
        let language = self.calls.session.language();
        let read = |field: &Sexp| match opened(field, Place::Data) {
            (code, Place::Code) => Expected::of_code(code, language),
            _ if row.is_built => Expected::of_code(field, language),
            _ => Expected::of_data(field, language).map(Some),
        };
        let expected = match (row.expected, row.value) {
            (None, _) => return self.add(item, row.name, Test::Run(row.program.into(), None)),
            (Some(expected), None) => read(expected)?.map(|expected| expected.at(self.phase)),
            (Some(ty), Some(value)) => {
                read(ty)?.zip(read(value)?).map(|both| Expected::Both(Box::new(both.into())))
            }
        };
        self.add(
            item,
            row.name,
            expected.map_or(Test::Unread, |it| Test::Run(row.program.into(), Some(it))),
        )
    }

    /// Without a `name`, it is called by the start of its own text.
    fn add(&mut self, item: &Sexp, name: Option<&Sexp>, test: Test) -> Result<()> {
        let words =
            self.calls.source.slice(item.span).split_whitespace().take(60).collect::<Vec<_>>();
        let name = name.map_or_else(|| Ok(format!("`{}`", abridged(&words.join(" ")))), written)?;
        self.entries.push(Entry { name, span: item.span, test });
        Ok(())
    }
}
