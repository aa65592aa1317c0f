//! Where two runs first part. What only a representation does is passed over.

use crate::Recording;
use crate::recording::{Action, Meaning};
use front::Span;
use front::grammar::Role;
use machine::Entry;
use rustc_hash::FxHashMap;

/// The step on each side. What a run would have done after a limit stopped it is not known, so the
/// comparison ends there. Two texts have no places in common, so their forms are compared.
pub(super) fn first_difference(runs: [&Recording; 2], is_one_text: bool) -> Option<[usize; 2]> {
    let mut both = Alignment { runs, is_one_text, partners: Default::default() };
    let mut at = runs.map(|run| compared_from(run, 0));
    loop {
        let has_ended = |side: usize| at[side] >= runs[side].steps.len();
        if (0..2).any(|side| is_cut(runs[side], at[side])) || has_ended(0) && has_ended(1) {
            return None;
        }
        if both.agree(at) {
            at = [0, 1].map(|side| compared_from(runs[side], at[side] + 1));
            continue;
        }
        // One side may take a step to get a procedure that the other has without one.
        let passing_a_procedure = |side: usize| {
            let mut after = at;
            after[side] = after_a_procedure(runs[side], at[side])?;
            (after[side] >= runs[side].steps.len() || both.agree(after)).then_some(after)
        };
        match [0, 1].into_iter().find_map(passing_a_procedure) {
            Some(after) => at = after,
            None => return Some(at),
        }
    }
}

struct Alignment<'r> {
    runs: [&'r Recording; 2],
    is_one_text: bool,
    /// For each side, the other's number for each of its locations that has been met.
    partners: [FxHashMap<usize, usize>; 2],
}

impl Alignment<'_> {
    fn agree(&mut self, [i, j]: [usize; 2]) -> bool {
        let [a, b] = self.runs;
        let (Some(left), Some(right)) = (a.steps.get(i), b.steps.get(j)) else { return false };
        match (&left.action, &right.action) {
            (Action::Enter, Action::Enter) if self.is_one_text => {
                span(a, left.judgment) == span(b, right.judgment)
            }
            (Action::Enter, Action::Enter) => form(a, left.judgment) == form(b, right.judgment),
            (Action::Return(_), Action::Return(_)) => match (&a.meanings[&i], &b.meanings[&j]) {
                (Meaning::Location(one), Meaning::Location(other)) => self.correspond(*one, *other),
                (Meaning::Procedure(_), Meaning::Procedure(_)) if !self.is_one_text => true,
                // A form may stand for a procedure, and make no closure of it.
                (Meaning::Procedure(_), _) if stands_for_a_procedure(b, right.judgment) => true,
                (_, Meaning::Procedure(_)) if stands_for_a_procedure(a, left.judgment) => true,
                (one, other) => one == other,
            },
            (Action::Write { location: one, .. }, Action::Write { location: other, .. }) => {
                self.correspond(*one, *other)
            }
            (Action::Output(one), Action::Output(other)) => one == other,
            _ => false,
        }
    }

    /// The sides may number their locations differently, so long as each keeps to one partner.
    fn correspond(&mut self, one: usize, other: usize) -> bool {
        *self.partners[0].entry(one).or_insert(other) == other
            && *self.partners[1].entry(other).or_insert(one) == one
    }
}

/// The first step from `start` on that counts.
fn compared_from(run: &Recording, start: usize) -> usize {
    (start..run.steps.len()).find(|&step| !is_passed(run, step)).unwrap_or(run.steps.len())
}

fn is_passed(run: &Recording, number: usize) -> bool {
    let step = &run.steps[number];
    let judgment = &run.judgments[step.judgment];
    match step.action {
        // Some languages make a location for every binding, or fill one in before they evaluate anything.
        Action::Write { is_new, store, .. } => {
            is_new
                || judgment.premises.first().is_none_or(|&it| store <= run.judgments[it].stores.0)
        }
        // A jump or a switch of threads is no difference until it leads somewhere else.
        Action::Note { .. } => true,
        // A translation may make two forms of one.
        Action::Enter => judgment.conclusion.is_some_and(|outer| {
            judgment.entry == Entry::Tail && span(run, outer) == span(run, step.judgment)
        }),
        Action::Return(_) | Action::Output(_) => false,
    }
}

/// The step after an expression that is entered at `number`, if it only finds or makes a procedure.
fn after_a_procedure(run: &Recording, number: usize) -> Option<usize> {
    let (entered, next) = (run.steps.get(number)?, compared_from(run, number + 1));
    let is_awaited =
        matches!(entered.action, Action::Enter) && !run.judgments[entered.judgment].is_tail();
    let may_be_one = match run.meanings.get(&next) {
        Some(Meaning::Procedure(_)) => true,
        Some(_) => stands_for_a_procedure(run, entered.judgment),
        None => is_cut(run, next),
    };
    (is_awaited && may_be_one).then(|| compared_from(run, next + 1))
}

/// Whether a limit stopped the run before this step.
fn is_cut(run: &Recording, number: usize) -> bool {
    number >= run.steps.len() && run.limit().is_some()
}

fn stands_for_a_procedure(run: &Recording, judgment: usize) -> bool {
    run.exps[run.judgments[judgment].exp].production.role == Some(Role::Procedure)
}

fn form(run: &Recording, judgment: usize) -> &'static str {
    run.exps[run.judgments[judgment].exp].production.name
}

pub(super) fn span(run: &Recording, judgment: usize) -> Span {
    run.exps[run.judgments[judgment].exp].span
}
