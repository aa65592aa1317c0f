//! A tree of judgments: `ρ ⊢ e ⇒ v` for an evaluation, or `Γ ⊢ e : t` for a check of types.
//!
//! A judgment is recorded before its premises. So going through them backwards works from the
//! leaves to the root, and no depth of tree needs recursion.

mod latex;
mod text;

use crate::Recording;
use crate::lines::printable;
use front::{Error, ErrorKind, Result};
use resources::memory;
use unicode_width::UnicodeWidthStr;

/// What stands for a result that is left out.
const BLANK: &str = "______";

/// The derivation tree of an evaluation, for a screen that is `width` columns wide.
pub fn derivation(recording: &Recording, width: usize) -> Result<String> {
    Tree::of_evaluation(recording)?.text(width)
}

/// The derivation tree of an evaluation, as a whole document.
pub fn latex(recording: &Recording) -> Result<String> {
    Tree::of_evaluation(recording)?.latex()
}

/// A derivation, in words. There are several trees if the program has several forms, or threads.
pub struct Tree {
    inferences: Vec<Inference>,
    roots: Vec<usize>,
    /// What each name of an environment or a store stands for.
    legend: Vec<String>,
}

/// A judgment, the name of its rule, and its premises.
struct Inference {
    conclusion: String,
    /// Where in that the value or the type starts.
    result: usize,
    rule: &'static str,
    premises: Vec<usize>,
}

impl Inference {
    /// How wide it is with its rule's name, over premises that are `above` wide.
    fn width(&self, above: usize) -> usize {
        self.conclusion.width().max(above) + 1 + self.rule.width()
    }
}

impl Tree {
    /// That of an evaluation.
    pub fn of_evaluation(recording: &Recording) -> Result<Tree> {
        let has_store = recording.writes().next().is_some();
        let store = |store| if has_store { format!(", σ{store}") } else { String::new() };
        let mut tree = Tree::new(recording.definitions()?);
        tree.legend.extend(has_store.then(|| "σ0 = []".to_owned()));
        for write in recording.writes() {
            tree.legend.extend(recording.effect(write));
            memory::check()?;
        }
        for judgment in &recording.judgments {
            let (exp, before) = (&recording.exps[judgment.exp], store(judgment.stores.0));
            let result = match judgment.value {
                Some(value) => recording.value(value) + &store(judgment.stores.1),
                None if judgment.dropped.is_some() => "dropped".to_owned(),
                None => "?".to_owned(),
            };
            let claim = format!("ρ{}{before} ⊢ {} ⇒ ", judgment.env, exp.text);
            tree.add(claim, &result, exp.production.name, judgment.conclusion)?;
        }
        Ok(tree.stuck(recording.stuck, recording.error()))
    }

    /// That of a check of types.
    pub fn of_types(check: &typing::Derivation) -> Result<Tree> {
        let mut tree = Tree::new(check.legend.iter().map(|line| printable(line)).collect());
        for judgment in &check.judgments {
            tree.add(
                printable(&judgment.claim),
                &printable(&judgment.ty),
                judgment.rule,
                judgment.conclusion,
            )?;
        }
        Ok(tree.stuck(check.stuck, check.error.as_ref()))
    }

    /// The same, with a blank in the place of each value or type, for a student to fill in.
    pub fn with_blanks(mut self) -> Tree {
        for Inference { conclusion, result, .. } in &mut self.inferences {
            conclusion.replace_range(*result.., BLANK);
        }
        // Only what the program starts with is given; the others would tell the results.
        for line in &mut self.legend {
            if let Some((name, _)) = line.split_once(" = ")
                && !["ρ0", "σ0", "Γ0"].contains(&name)
            {
                *line = format!("{name} = {BLANK}");
            }
        }
        self
    }

    fn new(legend: Vec<String>) -> Tree {
        Tree { inferences: Vec::new(), roots: Vec::new(), legend }
    }

    fn add(
        &mut self,
        claim: String,
        result: &str,
        rule: &'static str,
        below: Option<usize>,
    ) -> Result<()> {
        let index = self.inferences.len();
        below.map_or(&mut self.roots, |below| &mut self.inferences[below].premises).push(index);
        self.inferences.push(Inference {
            result: claim.len(),
            conclusion: claim + result,
            rule,
            premises: Vec::new(),
        });
        Ok(memory::check()?)
    }

    fn stuck(mut self, at: Option<usize>, error: Option<&Error>) -> Tree {
        if let Some((at, error)) = at.zip(error) {
            let is_limit = error.kind() == ErrorKind::Limit;
            self.inferences[at].rule = if is_limit { "stopped here" } else { "no rule applies" };
        }
        self
    }

    fn premises(&self, index: usize) -> &[usize] {
        &self.inferences[index].premises
    }
}
