//! The contour diagram: the program's text, with a box round each scope.

use super::{DEEPEST, Report};
use crate::lines::spelling;
use front::lex::{self, Class};
use front::scopes::Scope;
use front::tree::ScopeKind;
use front::{Grammar, Result, Span, Text, abridged};
use resources::memory;
use std::cmp::Reverse;
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// Text is wrapped once a line is this wide.
const WRAP: usize = 56;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Top,
    Text,
    Bottom,
}

/// A line of the diagram, inside `depth` boxes.
struct Line {
    kind: Kind,
    depth: usize,
    text: String,
}

pub(super) fn diagram(grammar: &Grammar, report: &Report) -> Result<String> {
    let lines = lines(grammar, report)?;
    let needs = |line: &Line| {
        4 * line.depth + line.text.width() + if line.kind == Kind::Top { 3 } else { 0 }
    };
    let width = lines.iter().map(needs).max().unwrap_or(0);
    Text::whole(|out| {
        lines.iter().try_for_each(|Line { kind, depth, text }| {
            let room = width - 4 * depth - text.width();
            let middle = match kind {
                Kind::Top => format!("┌─{text}{}┐", "─".repeat(room - 3)),
                Kind::Text if *depth == 0 => text.clone(),
                Kind::Text => format!("{text}{}", " ".repeat(room)),
                Kind::Bottom => format!("└{}┘", "─".repeat(room - 2)),
            };
            writeln!(out, "{}{middle}{}", "│ ".repeat(*depth), " │".repeat(*depth))
        })
    })
}

fn lines(grammar: &Grammar, report: &Report) -> Result<Vec<Line>> {
    let source = report.source;
    let mut boxes = boxes(&report.scopes.scopes).into_iter().peekable();
    let mut lines: Vec<Line> = Vec::new();
    // Where each open box ends.
    let mut ends = Vec::new();
    let mut previous_end = 0;
    for token in lex::tokens(source, grammar).filter(|token| token.class != Class::Comment) {
        memory::reserve(&mut lines, 1)?;
        while let Some((scope, extent)) = boxes.next_if(|(_, at)| at.start() <= token.span.start())
        {
            lines.push(Line { kind: Kind::Top, depth: ends.len(), text: label(scope, report) });
            ends.push(extent.end());
        }
        let gap = &source.text()[previous_end..token.span.start()];
        let word = spelling(source.slice(token.span));
        // A line is wrapped at a space, unless it has gone on for long without one.
        let wrap = if gap.is_empty() { 2 * WRAP } else { WRAP };
        match lines.last_mut() {
            Some(line)
                if line.kind == Kind::Text && !gap.contains('\n') && line.text.len() < wrap =>
            {
                line.text += if gap.is_empty() { "" } else { " " };
                line.text += &word;
            }
            _ => lines.push(Line { kind: Kind::Text, depth: ends.len(), text: word }),
        }
        previous_end = token.span.end();
        while ends.pop_if(|end| *end <= previous_end).is_some() {
            lines.push(Line { kind: Kind::Bottom, depth: ends.len(), text: String::new() });
        }
    }
    Ok(lines)
}

/// The scopes that get a box, and the text inside each, outer before inner.
fn boxes(scopes: &[Scope]) -> Vec<(&Scope, Span)> {
    // A scope with no expression of its own, such as a procedure's name, lies round the next.
    let extent = |index: usize| {
        let mut own_form =
            scopes[index..].iter().take_while(|inner| inner.form == scopes[index].form);
        own_form.find(|inner| inner.body.is_some()).map(|inner| inner.extent)
    };
    let shown = (1..scopes.len()).filter(|&index| scopes[index].depth <= DEEPEST);
    let mut boxes = Vec::new();
    for (scope, extent) in shown.filter_map(|index| Some((&scopes[index], extent(index)?))) {
        // A class is written apart from its ancestors, so their boxes are drawn again round it.
        let parent = |class: &&Scope| {
            Some(&scopes[class.outer.filter(|_| class.kind == ScopeKind::Fields)?])
        };
        let first = boxes.len();
        boxes.extend(std::iter::successors(Some(scope), parent).map(|scope| (scope, extent)));
        boxes[first..].reverse();
    }
    boxes.sort_by_key(|(_, extent)| (extent.start(), Reverse(extent.end())));
    boxes
}

/// What a scope declares, for the top of its box.
fn label(scope: &Scope, report: &Report) -> String {
    let names: Vec<String> =
        scope.declarations.clone().take(WRAP).map(|i| report.name(i)).collect();
    if names.is_empty() { String::new() } else { format!(" {} ", abridged(&names.join(", "))) }
}
