//! Decides what one form is, and writes that in the ledger. It does not look inside the form.

use super::code::Code;
use super::entry::{Entry, Test};
use super::expected::{Expected, Phase};
use super::ledger::{Ledger, Line, Use};
use super::names::Text;
use super::programs::{Reader, Run, is_title};
use super::racket::{self, string, written};
use super::rows::Row;
use super::setting::{Among, Setting};
use super::words;
use front::sexp::Datum;
use front::{Result, abridged};

pub(super) struct Judge<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) ledger: Ledger,
}

impl<'a> Judge<'a> {
    /// Counts `call` if it is a plain check round a run. Says whether it is.
    pub(super) fn check(&mut self, call: Code<'a>, at: Setting<'a>) -> Result<bool> {
        let word = call.word();
        let is_relation = words::is_equality(word) || at.among == Among::Statements;
        let may_judge = words::is_check(word)
            || (is_relation || words::is_judge(word)) && !at.is_doubted && !racket::is_racket(word);
        let Some(check) = may_judge.then(|| self.reader.check(call)).transpose()?.flatten() else {
            return Ok(false);
        };
        // Which branch a program takes is not known, so the call that gave it is read instead.
        if at.is_in_branch && at.giver(&check.run.program).is_some() {
            return Ok(true);
        }
        self.add(call, check.title, check.run, Some(check.expected), at).map(|()| true)
    }

    /// `item` as an entry, if it may be one where it stands.
    pub(super) fn row(&self, item: Code<'a>, at: Setting<'a>) -> Option<Row<'a>> {
        let word = item.word();
        let is_call = at.among != Among::Entries && item.elements().is_none();
        let is_other = || {
            racket::is_racket(word)
                || racket::is_comparison(word)
                || words::is_judge(word) && words::is_inexact(word)
                || self.reader.is_term(item)
        };
        if at.is_doubted || is_call && is_other() {
            return None;
        }
        let row = self.reader.row(item)?;
        let is_passed_on = at.calls > 0 && at.giver(&row.run.program).is_some();
        let is_unknown_call = is_call && !words::is_judge(word);
        let holds_test = |it: Code<'a>| words::is_check(it.word()) || self.reader.run(it).is_some();
        let wants_error = words::is_judge(word) && words::expects_error(word) == Some(true);
        let is_test = (!is_call || row.expected.is_some() || wants_error)
            && !(is_passed_on && (at.is_in_branch || is_unknown_call || !is_call))
            && !row.expected.is_some_and(holds_test);
        is_test.then_some(row)
    }

    /// Counts `item` if it is an entry. Says whether it is.
    pub(super) fn entry(&mut self, item: Code<'a>, at: Setting<'a>) -> Result<bool> {
        let Some(mut row) = self.row(item, at) else { return Ok(false) };
        // Among entries the head is only a name; elsewhere it may say what is done.
        let word = if at.among == Among::Entries { "" } else { item.word() };
        let has_value = row.expected.is_some_and(|it| self.reader.is_value(it));
        let is_expected = at.among == Among::Entries
            || at.is_beside_entry && at.among == Among::Elements && item.elements().is_some()
            || at.is_beside_entry && has_value && !is_title(&row.run.program.text)
            || words::is_judge(word) && (has_value || row.expected.is_none());
        if !is_expected && !self.reader.is_sure(&row) {
            return Ok(false);
        }
        let phase = Phase::named(word).filter(|phase| *phase == Phase::Check);
        row.run.phase = at.phase.or(phase);
        let is_bare = at.among == Among::Entries && !item.is_quoted && !item.is_built();
        let is_of_syntax = words::is_about_syntax(word)
            || at.list.is_some_and(|it| words::is_about_syntax(it.as_str()));
        let expected = match row.expected {
            None if words::expects_error(word) == Some(true) => {
                Some(Expected::Error(row.run.phase))
            }
            _ => self.reader.expected_of(&row, is_bare)?,
        };
        match expected.filter(|it| !is_of_syntax || matches!(it, Expected::Error(_))) {
            None if row.expected.is_some() => {
                let line = self.line(item, row.name, Test::Unread, at)?;
                self.ledger.note(&row.run.program, Use::Judged, None);
                self.ledger.add(line);
            }
            expected => self.add(item, row.name, row.run, expected, at)?,
        }
        Ok(true)
    }

    /// Counts `item` if it stands among entries and is not one, nor a group of them.
    pub(super) fn stray(&mut self, item: Code<'a>, at: Setting<'a>) -> Result<bool> {
        let parts = item.elements().unwrap_or_else(|| item.parts());
        let has_text = parts.iter().skip(1).any(|part| string(part.sexp).is_some());
        let is_group = || parts.iter().any(|part| self.is_entry(*part, at));
        let is_data =
            at.is_beside_entry && at.among == Among::Elements && item.elements().is_some();
        let is_stray = match item.sexp.datum {
            Datum::Number(_) | Datum::Boolean(_) => {
                at.is_beside_entry && at.among == Among::Entries
            }
            Datum::List(..) if is_data || at.among == Among::Entries => {
                has_text || at.is_beside_entry && !parts.is_empty() && !is_group()
            }
            _ => false,
        };
        if is_stray {
            let texts = parts.iter().filter_map(|part| self.reader.names.text(*part));
            texts.for_each(|text| self.ledger.note(&text, Use::Judged, None));
            let is_computed =
                item.is_built() || item.is_quoted && parts.iter().any(|it| !it.opened().is_quoted);
            self.unjudged(item, if is_computed { Test::Unread } else { Test::Malformed }, at)?;
        }
        Ok(is_stray)
    }

    /// Whether `item` is an entry even with no other beside it.
    pub(super) fn is_entry(&self, item: Code<'a>, at: Setting<'a>) -> bool {
        self.row(item.opened(), at).is_some_and(|row| self.reader.is_sure(&row))
    }

    /// Notes `code` if it runs a program. Says whether it does.
    pub(super) fn run(&mut self, code: Code<'a>, at: Setting<'a>) -> Result<bool> {
        let Some(run) = self.reader.run(code) else { return Ok(false) };
        let word = self.reader.names.meaning(code).word();
        if self.ledger.is_judged(&run.program) {
            return Ok(true);
        }
        if !words::is_runner(word) && !self.reader.is_program(&run.program.text) {
            return Ok(false);
        }
        if at.among == Among::Statements && words::expects_error(word) == Some(true) {
            let expected = Expected::Error(run.phase);
            return self.add(code, None, run, Some(expected), at).map(|()| true);
        }
        let text = run.program.clone();
        self.note(code, &text, Use::Run, test(run, None, at), at).map(|()| true)
    }

    /// Notes that `code`, which is `text`, is reached. This is what lets no program go uncounted.
    pub(super) fn text(&mut self, code: Code<'a>, text: Text, at: Setting<'a>) -> Result<()> {
        if at.among == Among::Messages {
            self.ledger.note(&text, Use::Shown, None);
        } else if !self.reader.is_program(&text.text) {
        } else if at.among == Among::Entries {
            self.note(code, &text, Use::Run, test(Run::of(text.clone()), None, at), at)?;
        } else if !at.is_unreached || at.check.is_some() {
            self.note(code, &text, Use::Reached, Test::Unread, at)?;
        }
        Ok(())
    }

    /// Counts a `test` that has no program.
    pub(super) fn unjudged(&mut self, item: Code<'a>, test: Test, at: Setting<'a>) -> Result<()> {
        self.line(item, None, test, at).map(|line| self.ledger.add(line))
    }

    fn note(
        &mut self,
        code: Code<'a>,
        text: &Text,
        usage: Use,
        test: Test,
        at: Setting<'a>,
    ) -> Result<()> {
        let (usage, test) = at.check.map_or((usage, test), |_| (Use::Checked, Test::Unread));
        let line = self.line(at.giver(text).or(at.check).unwrap_or(code), None, test, at)?;
        self.ledger.note(text, usage, Some(line));
        Ok(())
    }

    fn add(
        &mut self,
        item: Code<'a>,
        name: Option<Code<'a>>,
        run: Run,
        expected: Option<Expected>,
        at: Setting<'a>,
    ) -> Result<()> {
        let item = at.giver(&run.program).unwrap_or(item);
        self.ledger.note(&run.program, Use::Judged, None);
        self.line(item, name, test(run, expected, at), at).map(|line| self.ledger.add(line))
    }

    /// Without a `name`, an entry is called by the start of its own text.
    fn line(
        &self,
        item: Code<'a>,
        name: Option<Code<'a>>,
        test: Test,
        at: Setting<'a>,
    ) -> Result<Line> {
        let (span, names) = (item.sexp.span, &self.reader.names);
        let name = match name.map(|name| (name, names.meaning(name))) {
            Some((name, meant)) if meant.clauses().is_some() => written(name.sexp)?,
            Some((_, meant)) if !meant.is_list() => written(meant.sexp)?,
            _ => {
                let start = self.reader.source.slice(span);
                let start = &start[..start.floor_char_boundary(1000)];
                format!("`{}`", abridged(&Vec::from_iter(start.split_whitespace()).join(" ")))
            }
        };
        let title = |title: Code<'a>| {
            let text = names.text(title).map(|title| title.text);
            text.or(title.opened().sexp.symbol().map(|name| name.to_string()))
        };
        let is_row = item.elements().is_some() || at.among == Among::Entries;
        Ok((
            Entry { name, span, suite: at.suite.and_then(title), test },
            at.list.filter(|_| is_row),
        ))
    }
}

fn test(run: Run, expected: Option<Expected>, at: Setting<'_>) -> Test {
    Test::Run { program: run.program.text, time_slice: run.time_slice.or(at.time_slice), expected }
}
