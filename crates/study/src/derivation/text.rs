//! A derivation as text: premises over a bar where the tree fits, and else an outline.

use super::Tree;
use crate::lines::indent;
use front::{Result, Text};
use std::fmt::{self, Write};
use unicode_width::UnicodeWidthStr;

/// The space between two premises.
const GAP: usize = 2;
/// No screen is wider, and a tree's drawing grows with the square of its width.
const WIDEST: usize = 2_000;

impl Tree {
    /// The tree as text, for a screen that is `width` columns wide.
    pub fn text(&self, width: usize) -> Result<String> {
        let mut widths = vec![0; self.inferences.len()];
        for index in (0..widths.len()).rev() {
            widths[index] =
                self.inferences[index].width(side_by_side(self.premises(index), &widths));
        }
        Text::whole(|out| {
            for &root in &self.roots {
                if widths[root] <= width.min(WIDEST) {
                    bars(self, root, &widths, out)?;
                } else {
                    outline(self, root, out)?;
                }
                writeln!(out)?;
            }
            self.legend.iter().try_for_each(|line| writeln!(out, "{line}"))
        })
    }
}

fn side_by_side(premises: &[usize], widths: &[usize]) -> usize {
    premises.iter().map(|&premise| widths[premise] + GAP).sum::<usize>().saturating_sub(GAP)
}

/// Draws one storey of the tree at a time, from the root upwards.
fn bars(tree: &Tree, root: usize, widths: &[usize], out: &mut Text) -> fmt::Result {
    let mut lines = Vec::new();
    // Each judgment of the storey, and the column where its subtree starts.
    let mut storey = vec![(root, 0)];
    while !storey.is_empty() {
        let (mut conclusions, mut rules, mut above) = (String::new(), String::new(), Vec::new());
        for (index, left) in storey {
            let inference = &tree.inferences[index];
            let bar = widths[index] - 1 - inference.rule.width();
            let centred = |width: usize| left + (bar - width) / 2;
            put(&mut conclusions, centred(inference.conclusion.width()), &inference.conclusion);
            put(&mut rules, left, &format!("{} {}", "─".repeat(bar), inference.rule));
            let mut column = centred(side_by_side(tree.premises(index), widths));
            for &premise in tree.premises(index) {
                above.push((premise, column));
                column += widths[premise] + GAP;
            }
        }
        lines.extend([conclusions, rules]);
        storey = above;
    }
    lines.iter().rev().try_for_each(|line| writeln!(out, "{line}"))
}

fn put(line: &mut String, column: usize, text: &str) {
    *line += &" ".repeat(column.saturating_sub(line.width()));
    *line += text;
}

/// Each conclusion, with its premises indented below it.
fn outline(tree: &Tree, root: usize, out: &mut Text) -> fmt::Result {
    let mut waiting = vec![(root, 0)];
    while let Some((index, depth)) = waiting.pop() {
        let inference = &tree.inferences[index];
        writeln!(out, "{}{}  [{}]", indent(depth), inference.conclusion, inference.rule)?;
        waiting.extend(tree.premises(index).iter().rev().map(|&premise| (premise, depth + 1)));
    }
    Ok(())
}
