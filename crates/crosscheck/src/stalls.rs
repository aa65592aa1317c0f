//! How long to wait for a submission that has hung, and which programs not to wait for at all.

use crate::{Question, Reply};
use std::collections::HashMap;
use std::time::Duration;

/// After a stall a program gets this long, and a few times the slowest answer.
const LEAST_PATIENCE: Duration = Duration::from_millis(300);
/// This many stalls in a row end a topic; or the whole, if nothing has been answered.
const MOST_IN_A_ROW: usize = 10;

/// The programs that have stalled: they have cost time, and given neither a value nor an error.
#[derive(Default)]
pub(crate) struct Stalls<'q> {
    stalled: Vec<&'q Question>,
    answered: Vec<&'q Question>,
    /// Those of ours whose forms have not been answered together in any program.
    suspects: Vec<&'q Question>,
    in_a_row: HashMap<&'q str, usize>,
    slowest: Duration,
}

impl<'q> Stalls<'q> {
    pub(crate) fn note(&mut self, question: &'q Question, reply: &Reply, time: Duration) {
        let is_stall = match reply {
            Reply::Hang(_) => true,
            Reply::Flood | Reply::Crash(_) => time > LEAST_PATIENCE,
            _ => false,
        };
        let in_a_row = self.in_a_row.entry(&question.topic).or_default();
        if is_stall {
            *in_a_row += 1;
            self.stalled.push(question);
            let is_cleared = self.answered.iter().any(|it| has_the_forms_of(it, question));
            self.suspects.extend((question.name.is_none() && !is_cleared).then_some(question));
        } else {
            (*in_a_row, self.slowest) = (0, self.slowest.max(time));
            self.answered.push(question);
            self.suspects.retain(|suspect| !has_the_forms_of(question, suspect));
        }
    }

    /// The time that the next program gets.
    pub(crate) fn patience(&self, timeout: Duration) -> Duration {
        if self.stalled.is_empty() {
            timeout
        } else {
            timeout.min(self.slowest * 4 + LEAST_PATIENCE)
        }
    }

    /// Whether `question` is so likely to stall that it need not be run.
    pub(crate) fn foretell(&self, question: &Question) -> bool {
        let is_its_twin = |it: &&Question| it.topic == question.topic && it.forms == question.forms;
        let suspects = self.suspects.iter().filter(|it| has_the_forms_of(question, it));
        question.name.is_none() && (self.stalled.iter().any(is_its_twin) || suspects.count() >= 2)
            || self.in_a_row.get(question.topic.as_str()) >= Some(&MOST_IN_A_ROW)
            || self.answered.is_empty() && self.stalled.len() >= MOST_IN_A_ROW
    }
}

fn has_the_forms_of(question: &Question, other: &Question) -> bool {
    other.forms.iter().all(|form| question.forms.contains(form))
}
