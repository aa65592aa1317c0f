//! A derivation as a LaTeX document, for the package ebproof.
//!
//! A tree that would not fit the page is cut into parts named D1, D2 and so on, as on paper.

use super::{BLANK, Tree};
use crate::tex::{CODEPOINT, fragment, typewritten};
use front::{Result, Text};
use std::collections::VecDeque;
use std::fmt::{self, Write};

/// What a page holds: characters across, and inferences down.
const PAGE: Size = Size { width: 170, height: 14 };
/// What the name of a part takes.
const NAME: Size = Size { width: 5, height: 1 };
const GAP: usize = 4;
/// More premises than this are written as a range of parts.
const MOST_PREMISES: usize = 12;

const PREAMBLE: &str = r#"\documentclass{article}
\usepackage[landscape,margin=1cm]{geometry}
\usepackage{ebproof}
\pagestyle{empty}
\begin{document}
\footnotesize\raggedright
"#;

#[derive(Clone, Copy, Default)]
struct Size {
    width: usize,
    height: usize,
}

impl Tree {
    /// The tree as a whole document.
    pub fn latex(&self) -> Result<String> {
        Text::whole(|out| {
            write!(out, "{PREAMBLE}{CODEPOINT}")?;
            self.parts(true, out)?;
            writeln!(out, "\n\\bigskip")?;
            self.legend.iter().try_for_each(|line| writeln!(out, "{}\\par", typewritten(line)))?;
            writeln!(out, "\\end{{document}}")
        })
    }

    /// The tree alone, for a document that has the package ebproof. The legend is in comments.
    pub fn latex_fragment(&self) -> Result<String> {
        let body = Text::whole(|out| {
            self.parts(false, out)?;
            self.legend.iter().try_for_each(|line| writeln!(out, "% {}", typewritten(line)))
        });
        body.map(fragment)
    }

    /// Each part, under its name. A tree that is in one piece has that only if `is_named`.
    fn parts(&self, is_named: bool, out: &mut Text) -> fmt::Result {
        let waiting: VecDeque<usize> = self.roots.iter().copied().collect();
        let mut parts = Parts { is_cut: cuts(self), named: waiting.len(), waiting, tree: self };
        let is_named = is_named || self.roots.len() > 1 || parts.is_cut.contains(&true);
        let mut number = 0;
        while let Some(root) = parts.waiting.pop_front() {
            number += 1;
            if is_named {
                writeln!(out, "\n\\bigskip\\noindent$\\mathcal{{D}}_{{{number}}}$:\\quad")?;
            }
            writeln!(out, "\\begin{{prooftree}}")?;
            parts.write(root, out)?;
            writeln!(out, "\\end{{prooftree}}")?;
        }
        Ok(())
    }
}

/// Which judgments are the roots of parts of their own.
fn cuts(tree: &Tree) -> Vec<bool> {
    let count = tree.inferences.len();
    let (mut is_cut, mut sizes) = (vec![false; count], vec![Size::default(); count]);
    for index in (0..count).rev() {
        let inference = &tree.inferences[index];
        let mut premises = tree.premises(index).to_vec();
        premises.sort_by_key(|&premise| sizes[premise].width);
        // Each premise has room for its name at least, and the narrowest take what is left.
        let mut above =
            Size { width: premises.len().min(MOST_PREMISES) * (NAME.width + GAP), ..NAME };
        for &premise in &premises {
            let Size { width, height } = sizes[premise];
            let wider = above.width - NAME.width + width;
            is_cut[premise] = premises.len() > MOST_PREMISES
                || height >= PAGE.height
                || wider + inference.rule.len() > PAGE.width;
            if !is_cut[premise] {
                above = Size { width: wider, height: above.height.max(height) };
            }
        }
        sizes[index] = Size { width: inference.width(above.width), height: above.height + 1 };
    }
    is_cut
}

struct Parts<'a> {
    tree: &'a Tree,
    is_cut: Vec<bool>,
    /// How many parts have been given a name.
    named: usize,
    /// Those that have a name and have yet to be written.
    waiting: VecDeque<usize>,
}

impl Parts<'_> {
    /// This recurs no deeper than a page is high.
    fn write(&mut self, index: usize, out: &mut Text) -> fmt::Result {
        let premises = self.tree.premises(index);
        let mut count = premises.len();
        if count > MOST_PREMISES {
            let names: Vec<String> = premises.iter().map(|&premise| self.name(premise)).collect();
            writeln!(out, "  \\hypo{{{} \\quad\\cdots\\quad {}}}", names[0], names[count - 1])?;
            count = 1;
        } else {
            for &premise in premises {
                if self.is_cut[premise] {
                    writeln!(out, "  \\hypo{{{}}}", self.name(premise))?;
                } else {
                    self.write(premise, out)?;
                }
            }
        }
        let inference = &self.tree.inferences[index];
        let conclusion = match inference.conclusion.split_at(inference.result) {
            (claim, BLANK) => typewritten(claim) + r"\rule[-0.3ex]{3em}{0.4pt}",
            _ => typewritten(&inference.conclusion),
        };
        let rule = typewritten(inference.rule);
        writeln!(out, "  \\infer{{{count}}}[{rule}]{{{conclusion}}}")
    }

    fn name(&mut self, root: usize) -> String {
        self.waiting.push_back(root);
        self.named += 1;
        format!("\\mathcal{{D}}_{{{}}}", self.named)
    }
}
