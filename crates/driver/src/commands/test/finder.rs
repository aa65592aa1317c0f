//! Finds the tests in a file by one rule: every program that a call outside a definition reaches
//! is counted. The walk goes wherever such a call leads, and the judge says what each form is.

use super::checks::alters;
use super::code::{Code, Key};
use super::entry::{Entry, Test};
use super::expected::Phase;
use super::judge::Judge;
use super::ledger::Ledger;
use super::names::{Binding, Names};
use super::programs::Reader;
use super::setting::{Among, Setting};
use super::{forms, racket, tables, words};
use front::sexp::Sexp;
use front::{Name, Result, Source};
use language::Session;
use resources::stack;
use std::collections::HashSet;

/// How many calls are followed into one another with their arguments.
const MOST_CALLS: usize = 6;

struct Finder<'a> {
    judge: Judge<'a>,
    /// Every definition that has been met, and those that have been walked.
    definitions: Vec<(Name, Code<'a>, Setting<'a>)>,
    walked: HashSet<Key>,
    /// How many more bytes may be walked again, for a call or a turn of a loop.
    allowance: usize,
}

/// The tests in `forms`, which were read from `source`.
pub(super) fn entries(
    forms: &[Sexp],
    source: &Source,
    session: &Session,
    is_for_another: bool,
) -> Result<Vec<Entry>> {
    let reader = Reader { source, session, names: Names::new(source.text().len()), is_for_another };
    let forms = Vec::from_iter(forms.iter().map(|sexp| Code { sexp, scope: 0, is_quoted: false }));
    let among = if tables::is_bare(&reader, &forms) { Among::Entries } else { Among::Statements };
    let judge = Judge { reader, ledger: Ledger::default() };
    let allowance = source.text().len().saturating_mul(8).saturating_add(1 << 19);
    let mut finder = Finder { judge, definitions: Vec::new(), walked: HashSet::new(), allowance };
    finder.all(&forms, Setting::default().among(among))?;
    // Another file may call or import what is left, as with the book's `test-list`.
    let mut next = 0;
    while let Some(&(name, value, at)) = finder.definitions.get(next) {
        finder.reach(name, value, Setting { is_unreached: true, ..at })?;
        next += 1;
    }
    Ok(finder.judge.ledger.close())
}

impl<'a> Finder<'a> {
    fn names(&self) -> &Names<'a> {
        &self.judge.reader.names
    }

    fn affords(&mut self, code: Code<'a>, times: usize) -> bool {
        let left = self.allowance.checked_sub(code.sexp.span.bytes().len().saturating_mul(times));
        left.map(|left| self.allowance = left).is_some()
    }

    /// Walks the `items` of one list.
    fn all(&mut self, items: &[Code<'a>], mut at: Setting<'a>) -> Result<()> {
        // A name may be used above its first definition.
        for (name, value) in items.iter().rev().filter_map(|item| item.definition()) {
            self.names().bind(value.scope, name, Binding::Defined(value));
        }
        at.is_beside_entry = items.iter().any(|item| self.judge.is_entry(*item, at));
        items.iter().try_for_each(|item| stack::deeper(|| self.one(item.opened(), at)))
    }

    fn one(&mut self, code: Code<'a>, mut at: Setting<'a>) -> Result<()> {
        let word = code.word();
        if let Some(text) = self.names().text(code) {
            return self.judge.text(code, text, at);
        }
        if tables::is_grammar_rule(code) {
            return Ok(());
        }
        if let Some(elements) = code.elements() {
            return self.list(code, &elements, at);
        }
        if at.among == Among::Entries && !tables::is_racket(&self.judge.reader, code) {
            return self.list(code, &code.parts(), at);
        }
        if !code.is_list() {
            return self.name(code, at);
        }
        if racket::is_inert(word) || self.judge.reader.is_term(code) {
            return Ok(());
        }
        if let Some((name, value)) = code.definition() {
            self.names().bind(code.scope, name, Binding::Defined(value));
            self.definitions.push((name, value, at));
            return Ok(());
        }
        if at.among == Among::Entries {
            at.among = Among::Statements;
        }
        at.is_machinery |= racket::is_definition(word);
        match code.clauses() {
            Some(_) => self.procedure(code, at),
            None if racket::is_racket(word) => self.racket(code, at),
            None => self.call(code, at),
        }
    }

    /// Walks data: an entry, something that should have been one, or a list that may hold some.
    fn list(&mut self, code: Code<'a>, elements: &[Code<'a>], at: Setting<'a>) -> Result<()> {
        let reader = &self.judge.reader;
        if tables::are_programs(reader, elements) && code.elements().is_some() {
            return self.all(elements, at.among(Among::Entries));
        }
        if self.judge.entry(code, at)? {
            return self.remarks(elements, at);
        }
        let is_group = !self.judge.stray(code, at)? && at.among == Among::Entries;
        let is_table = is_group || tables::is_named_for_tests(&self.judge, code, at);
        self.all(elements, at.among(if is_table { Among::Entries } else { Among::Elements }))
    }

    /// Walks what stands beside the program of a test that is counted.
    fn remarks(&mut self, parts: &[Code<'a>], at: Setting<'a>) -> Result<()> {
        let is_other = |part: &Code<'a>| !part.opened().is_quoted;
        let others = Vec::from_iter(parts.iter().copied().filter(is_other));
        self.all(&others, Setting { is_doubted: true, ..at.among(Among::Messages) })
    }

    /// Walks what a name stands for. An argument is walked where it is written.
    fn name(&mut self, code: Code<'a>, at: Setting<'a>) -> Result<()> {
        let Some((name, (_, binding))) = code.sexp.symbol().zip(self.names().find(code)) else {
            return self.judge.stray(code, at).map(drop);
        };
        if code.is_quoted {
            return Ok(());
        }
        self.judge.run(code, at.among(Among::Operands))?;
        if let Binding::Defined(value) = binding { self.reach(name, value, at) } else { Ok(()) }
    }

    /// Walks the `value` of a definition, if that has not been done.
    fn reach(&mut self, name: Name, value: Code<'a>, at: Setting<'a>) -> Result<()> {
        if !self.walked.insert(value.key()) {
            return Ok(());
        }
        let inside = at.in_definition(name, value);
        stack::deeper(|| match value.clauses() {
            Some(_) => self.procedure(value, inside),
            None => self.one(value.opened(), Setting { check: at.check, ..inside }),
        })
    }

    /// Walks the body of a procedure whose arguments are not known.
    fn procedure(&mut self, code: Code<'a>, at: Setting<'a>) -> Result<()> {
        code.clauses().iter().flatten().try_for_each(|clause| {
            let defaults = clause.parameters.iter().filter(|_| !clause.is_macro);
            let defaults = Vec::from_iter(defaults.flat_map(|it| it.arguments()));
            self.all(&defaults, at.among(Among::Operands))?;
            self.all(&self.names().body(clause, &[]), at.among(Among::Statements))
        })
    }

    /// Walks one of Racket's own forms.
    fn racket(&mut self, code: Code<'a>, mut at: Setting<'a>) -> Result<()> {
        at.is_machinery |= tables::is_loop_over_entries(&self.judge, code, at);
        if let Some(turns) = forms::turns(&self.judge.reader, code)
            && self.affords(code, turns.len())
        {
            return turns.iter().try_for_each(|(element, body)| {
                let at = Setting { call: at.call.or(Some(*element)), ..at };
                self.all(body, at.among(Among::Statements))
            });
        }
        if let Some((values, body)) = forms::bound(self.names(), code) {
            self.all(&body, at.among(Among::Statements))?;
            return self.values(values, at);
        }
        if let ("set!", [name, value]) = (code.word(), &code.arguments()[..])
            && let Some((name, (scope, _))) = name.sexp.symbol().zip(self.names().find(*name))
        {
            self.values(self.names().text(*value).map_or(vec![*value], |_| Vec::new()), at)?;
            self.names().bind(scope, name, Binding::Defined(*value));
            return Ok(());
        }
        forms::parts(&self.judge.reader, code, at).iter().try_for_each(|(it, at)| self.all(it, *at))
    }

    /// Walks those `values` that no name has led to.
    fn values(&mut self, mut values: Vec<Code<'a>>, at: Setting<'a>) -> Result<()> {
        values.retain(|value| self.walked.insert(value.key()));
        self.all(&values, at.among(Among::Operands))
    }

    /// Walks a call of a procedure that the file defines or imports.
    fn call(&mut self, code: Code<'a>, at: Setting<'a>) -> Result<()> {
        let (word, mut parts, before) = (code.word(), code.parts(), self.judge.ledger.checks);
        if let Some((time_slice, entries)) = tables::in_call(&self.judge, code, at) {
            let at = Setting { time_slice, phase: Phase::named(word).or(at.phase), ..at };
            self.all(&parts[..1], at.among(Among::Operands))?;
            return self.all(&entries, at.among(Among::Entries));
        }
        // The usual checks mean the same whoever defines them.
        let is_usual = words::is_check(word) && (words::is_equality(word) || !word.contains('-'));
        if is_usual && self.judge.check(code, at)? {
            return self.remarks(&parts, at);
        }
        self.follow(code, at)?;
        parts.retain(|part| !self.walked.contains(&part.key()));
        if self.judge.ledger.checks > before {
            return self.all(&self.unmet(&parts), at.among(Among::Operands));
        }
        if !is_usual && self.judge.check(code, at)? || self.judge.entry(code, at)? {
            return self.remarks(&parts, at);
        }
        let is_test = self.judge.reader.is_meant_as_test(code, at.among == Among::Statements);
        if self.judge.run(code, at)? || !is_test {
            let among = if word.is_empty() { at.among } else { Among::Operands };
            return self.all(&parts, at.among(among));
        }
        let is_doubted = at.is_doubted || !self.judge.reader.affirms(code);
        // A helper that is hard to read is taken to compare its arguments, unless it alters them.
        let check = Some(code).filter(|_| at.calls == 0 || !at.is_in_branch && alters(code));
        self.all(&parts, Setting { check, is_doubted, ..at.among(Among::Operands) })?;
        let is_explained = code.arguments().is_empty()
            || self.names().callee(code).is_some()
                && !is_usual
                && self.unmet(&parts).into_iter().all(|it| self.names().text(it).is_none());
        if self.judge.ledger.checks == before && !at.is_machinery && !is_explained {
            self.judge.unjudged(code, Test::Unread, at)?;
        }
        Ok(())
    }

    /// `parts`, less the texts that the ledger knows.
    fn unmet(&self, parts: &[Code<'a>]) -> Vec<Code<'a>> {
        let is_met =
            |it: &Code<'a>| self.names().text(*it).is_some_and(|it| self.judge.ledger.knows(&it));
        parts.iter().copied().filter(|it| !is_met(it)).collect()
    }

    /// Walks the body that `call` runs, if it is the file's and its arguments tell anything.
    fn follow(&mut self, call: Code<'a>, at: Setting<'a>) -> Result<()> {
        let may_follow = at.calls < MOST_CALLS && !at.is_doubted;
        let Some(callee) = self.names().callee(call).filter(|_| may_follow) else { return Ok(()) };
        let Some(body) = forms::called(&self.judge.reader, callee, call) else { return Ok(()) };
        if !self.affords(callee, 1) {
            return Ok(());
        }
        self.walked.insert(callee.key());
        let call = at.call.or(Some(call));
        let inside = Setting { call, calls: at.calls + 1, is_machinery: true, ..at };
        self.all(&body, inside.among(Among::Statements))
    }
}
