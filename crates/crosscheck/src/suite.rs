//! The tests that a seed leads to: each probe once, and then ever larger random programs.

use crate::{Programs, Test};
use fastrand::Rng;
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Sizes, in tokens.
const SHORT: usize = 30;
const LONGEST: usize = 160;

impl Programs {
    /// The tests for `seed`, without end and with no two alike.
    pub fn tests(&self, seed: u64) -> impl Iterator<Item = Test> + '_ {
        let mut random = Rng::with_seed(seed);
        let mut probes = self.recipes.probes.clone();
        probes.sort_by_cached_key(|_| random.u64(..));
        let mut tests = Vec::new();
        probes.retain(|probe| {
            let text = self.written(&choices(&mut random, 8), |g| g.probe(probe));
            self.test(probe.aim, text).map(|test| tests.push(test)).is_some()
        });
        // A mistake that a short probe shows should not be left to a long one.
        tests.sort_by_key(|test| self.size(&test.program) > SHORT);
        let later = (0..).filter_map(move |turn: usize| {
            let choices = choices(&mut random, 12 + (turn / 4).min(100));
            let test = match probes.get(turn / 8 % probes.len().max(1)) {
                Some(probe) if turn.is_multiple_of(8) => {
                    self.test(probe.aim, self.written(&choices, |g| g.grown_probe(probe)))
                }
                _ => self.test("random", self.text(&choices)),
            };
            // Of an error and an endless loop, the book does not always say which comes first.
            // So only the probes themselves may fail.
            test.filter(|test| test.expected.is_ok() && self.is_telling(test))
        });
        let mut seen = HashSet::new();
        tests.into_iter().chain(later).filter(move |test| seen.insert(digest(&test.program)))
    }

    /// Whether it is of a size to read, and enough of it is evaluated to be worth a run.
    fn is_telling(&self, test: &Test) -> bool {
        let size = self.size(&test.program);
        size <= LONGEST && test.values.len() >= 5.max(size / 6)
    }
}

fn choices(random: &mut Rng, count: usize) -> Vec<u8> {
    (0..count).map(|_| random.u8(..)).collect()
}

fn digest(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}
