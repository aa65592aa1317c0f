//! Following the continuation, where the evaluator has one: frames, jumps and threads.

use super::catalog::{Catalog, push};
use super::{Action, Cont, Judgment, Kept};
use crate::lines::spelling;
use front::{Result, counted};
use machine::{FrameView, Part, Schedule};
use rustc_hash::FxHashMap;
use values::Notation;

/// The most frames that are named where some are dropped.
const MOST_NAMED: usize = 8;

#[derive(Default)]
pub(super) struct Control {
    pub(super) conts: Vec<Cont>,
    pub(super) schedules: Vec<(usize, Schedule)>,
    /// The judgment under way.
    pub(super) current: Option<usize>,
    /// The continuation that the next judgment gets, if a frame has just been pushed.
    pub(super) pushed: Option<usize>,
    /// Whether a thread has been switched to that has no judgment yet.
    pub(super) is_starting: bool,
    /// The judgment that was under way at each capture, and in each thread that does not run.
    captured: FxHashMap<usize, Option<usize>>,
    suspended: FxHashMap<usize, Option<usize>>,
}

impl Control {
    /// The present continuation.
    pub(super) fn cont(&self, judgments: &[Judgment]) -> Option<usize> {
        self.pushed.or_else(|| judgments[self.current?].cont)
    }

    pub(super) fn push(
        &mut self,
        frame: FrameView,
        judgments: &[Judgment],
        catalog: &mut Catalog,
        notation: Notation,
    ) -> Result<()> {
        let parts = frame.parts.into_iter().map(|part| {
            Ok(match part {
                Part::Exp(exp) => Kept::Exp(catalog.exp(exp)?),
                Part::Env(env) => Kept::Env(catalog.env(env, notation)?),
                Part::Value(value) => Kept::Value(catalog.value(&value, notation)?),
                Part::Word(word) => Kept::Word(spelling(&word)),
                _ => Kept::Word("...".to_owned()),
            })
        });
        let (parts, rest) = (parts.collect::<Result<_>>()?, self.cont(judgments));
        let depth = rest.map_or(0, |rest| self.conts[rest].depth + 1);
        let cont = Cont { name: frame.name, parts, rest, depth, step: catalog.step };
        self.pushed = Some(push(&mut self.conts, cont)?);
        Ok(())
    }

    /// Gives up each judgment that the innermost `count` frames await.
    pub(super) fn unwind(
        &mut self,
        count: usize,
        judgments: &mut [Judgment],
        step: usize,
    ) -> Action {
        let chain = std::iter::successors(self.cont(judgments), |&cont| self.conts[cont].rest);
        let is_named = |(index, _): &(usize, usize)| *index < MOST_NAMED || index + 1 == count;
        let names = chain.take(count).enumerate().filter(is_named).map(|(index, cont)| {
            let gap = if index > MOST_NAMED { "..., " } else { "" };
            format!("{gap}κ{cont} ({})", self.conts[cont].name)
        });
        let text =
            format!("drops {}: {}", counted(count, "frame"), names.collect::<Vec<_>>().join(", "));
        let mut left = count;
        while left > 0 && self.current.is_some() {
            left -= self.give_up(judgments, step);
        }
        Action::Note { text, dropped: count }
    }

    pub(super) fn capture(&mut self, number: usize, judgments: &[Judgment]) -> Action {
        self.captured.insert(number, self.current);
        let cont = self.cont(judgments).unwrap_or_default();
        Action::Note { text: format!("κ{cont} is kept as #<continuation {number}>"), dropped: 0 }
    }

    /// Gives up each judgment under way that was not under way at the capture too.
    pub(super) fn resume(
        &mut self,
        number: usize,
        judgments: &mut [Judgment],
        step: usize,
    ) -> Action {
        let (old, target) = (self.cont(judgments), self.captured.get(&number).copied().flatten());
        let (mut common, mut dropped) = (target, 0);
        // A judgment comes after its conclusion, so the later of two is not under the other.
        while self.current != common {
            match common.filter(|_| common > self.current) {
                Some(later) => common = judgments[later].conclusion,
                None => dropped += self.give_up(judgments, step),
            }
        }
        self.current = target;
        let [old, new] = [old, self.cont(judgments)].map(Option::unwrap_or_default);
        Action::Note {
            text: format!("goes on with #<continuation {number}>, κ{new}, in place of κ{old}"),
            dropped,
        }
    }

    /// Takes note of the scheduler's state. Only news is a step.
    pub(super) fn schedule(
        &mut self,
        mut schedule: Schedule,
        step: usize,
    ) -> Result<Option<Action>> {
        let running = self.schedules.last().map_or(schedule.running, |(_, old)| old.running);
        if running != schedule.running {
            self.suspended.insert(running, self.current);
            self.current = self.suspended.remove(&schedule.running).flatten();
            self.is_starting = self.current.is_none();
        }
        let news = schedule.news.take();
        self.schedules.pop_if(|(from, _)| *from == step);
        push(&mut self.schedules, (step, schedule))?;
        Ok(news.map(|text| Action::Note { text, dropped: 0 }))
    }

    /// Leaves the current judgment without a value. It gives the number of frames that that drops.
    fn give_up(&mut self, judgments: &mut [Judgment], step: usize) -> usize {
        let Some(judgment) = self.current.map(|current| &mut judgments[current]) else { return 0 };
        if judgment.value.is_none() {
            judgment.dropped.get_or_insert(step);
        }
        self.current = judgment.conclusion;
        usize::from(!judgment.is_tail())
    }
}
