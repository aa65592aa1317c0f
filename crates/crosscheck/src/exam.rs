//! The programs by which a class is marked: probes only, as each of those is about one thing.

use crate::{Asking, Programs, Question};
use fastrand::Rng;
use generator::Probe;
use std::collections::HashSet;

impl Programs {
    /// Up to `count` questions. The topics take turns, and every probe comes before any comes again.
    #[doc(hidden)]
    pub fn exam(&self, seed: u64, count: usize) -> Vec<Question> {
        let mut random = Rng::with_seed(seed);
        let mut topics: Vec<Vec<&Probe>> = Vec::new();
        for probe in self.recipes.probes.iter().filter(|it| self.asked(it, &mut random).is_some()) {
            match topics.iter_mut().find(|topic| topic[0].aim == probe.aim) {
                Some(topic) => topic.push(probe),
                None => topics.push(vec![probe]),
            }
        }
        let longest = topics.iter().map(Vec::len).max().unwrap_or(0);
        let (mut exam, mut seen, mut last_fruitful) = (Vec::new(), HashSet::new(), 0);
        for round in 0.. {
            // A probe has only so many ways to be filled.
            if exam.len() >= count || round >= last_fruitful + 4 * longest {
                break;
            }
            for topic in topics.iter().filter(|topic| round < topic.len() || round >= longest) {
                let turn = round.checked_sub(longest).unwrap_or(round);
                let question = self.asked(topic[turn % topic.len()], &mut random);
                if let Some(new) = question.filter(|it| seen.insert(it.clone())) {
                    exam.push(new);
                    last_fruitful = round;
                }
            }
        }
        exam.truncate(count);
        exam
    }

    /// A mistake in the checker must cost no topic of the run.
    fn asked(&self, probe: &Probe, random: &mut Rng) -> Option<Question> {
        let question = self.filled(probe, random)?.question;
        match question.asking {
            _ if probe.is_of_types => Some(question),
            Asking::Both => Some(question.narrowed(false)),
            _ => None,
        }
    }
}
