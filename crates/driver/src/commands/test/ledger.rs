//! The account of a file's programs: each mention of one is counted, once if no test judges it.

use super::code::Key;
use super::entry::Entry;
use super::names::Text;
use front::Name;
use std::collections::{HashMap, HashSet};

/// The most that is known to be done with a text.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Use {
    /// It is a title or a message.
    Shown,
    /// A call is given it.
    Reached,
    Run,
    /// It is inside a check that only Racket could work out.
    Checked,
    /// It has an entry of its own.
    Judged,
}

/// An entry, and the defined list that it is a row of.
pub(super) type Line = (Entry, Option<Name>);

#[derive(Default)]
pub(super) struct Ledger {
    lines: Vec<Line>,
    /// Each mention's use, and the line that it gets if no more comes of it.
    mentions: HashMap<Key, (Use, Option<Line>)>,
    /// How many lines there are or will be for checks.
    pub(super) checks: usize,
}

impl Ledger {
    pub(super) fn add(&mut self, line: Line) {
        self.lines.push(line);
        self.checks += 1;
    }

    pub(super) fn knows(&self, text: &Text) -> bool {
        self.mentions.contains_key(&text.mentions[0])
    }

    pub(super) fn is_judged(&self, text: &Text) -> bool {
        self.mentions.get(&text.mentions[0]).is_some_and(|(usage, _)| *usage == Use::Judged)
    }

    /// Notes a `usage` of `text` and so of its pieces, unless more is known already.
    pub(super) fn note(&mut self, text: &Text, usage: Use, mut line: Option<Line>) {
        for mention in &text.mentions {
            let line = line.take();
            if self.mentions.get(mention).is_none_or(|(known, _)| *known < usage) {
                self.checks += usize::from(usage == Use::Checked);
                self.mentions.insert(*mention, (usage, line));
            }
        }
    }

    /// All the entries, in the order of the file.
    pub(super) fn close(mut self) -> Vec<Entry> {
        let mut unjudged = Vec::from_iter(self.mentions);
        unjudged.sort_by_key(|(mention, _)| *mention);
        self.lines.extend(unjudged.into_iter().filter_map(|(_, (_, line))| line));
        self.lines.sort_by_key(|(entry, _)| entry.span.start());
        let lists: HashSet<Name> = self.lines.iter().filter_map(|(_, list)| *list).collect();
        let in_suite = |(entry, list): Line| {
            let list = list.filter(|_| lists.len() > 1).map(|name| name.to_string());
            Entry { suite: entry.suite.or(list), ..entry }
        };
        self.lines.into_iter().map(in_suite).collect()
    }
}
