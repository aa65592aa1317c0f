//! One variant, measured: a run that counts, and then runs that are only timed.

use front::{Result, Source};
use language::{Language, Options, Session, Variant};
use machine::{Output, Replay};
use resources::memory;
use std::io::BufReader;
use std::time::{Duration, Instant};
use values::Integer;
use values::tally::{self, Count, Tally};

/// Short runs are repeated for this long, up to `MOST_RUNS` times.
const BUDGET: Duration = Duration::from_millis(200);
const FEWEST_RUNS: usize = 3;
const MOST_RUNS: usize = 101;
/// Two spreads that add up to this make their ratio unsafe, however far it is from 1.
const WIDE: f64 = 0.2;

pub(super) struct Subject<'a> {
    pub(super) language: &'a Language,
    pub(super) options: Options,
    pub(super) source: &'a Source,
    pub(super) input: Replay,
    /// How it was written, if it is a side of `--against`.
    pub(super) side: Option<&'a str>,
}

#[derive(PartialEq)]
pub(super) struct Outcome {
    pub(super) value: String,
    pub(super) output: String,
}

pub(super) struct Measurement {
    pub(super) variant: Variant,
    pub(super) side: Option<String>,
    pub(super) outcome: Outcome,
    /// In seconds, shortest first.
    pub(super) times: Vec<f64>,
    /// Where types are checked: the median seconds of just that, and of a run without it.
    pub(super) apart: Option<[f64; 2]>,
    pub(super) peak_bytes: usize,
    pub(super) calls: u64,
    pub(super) tally: Tally,
}

pub(super) type Binding = (String, Integer);

/// The variants and sides on one program, and one value of any sweep. The default comes first.
pub(super) struct Race {
    /// Its name, if there are several.
    pub(super) file: Option<String>,
    pub(super) binding: Option<Binding>,
    pub(super) all: Vec<Measurement>,
}

impl Race {
    pub(super) fn ratio(&self, one: &Measurement) -> f64 {
        one.median() / self.all[0].median()
    }

    /// The variants whose ratio could be far off, or on the other side of 1.
    pub(super) fn unsafe_ratios(&self) -> impl Iterator<Item = String> {
        let is_unsafe = |one: &&Measurement| {
            let doubt = one.spread() + self.all[0].spread();
            doubt > WIDE || doubt > self.ratio(one).ln().abs()
        };
        self.all[1..]
            .iter()
            .filter(is_unsafe)
            .map(|one| format!("`{}`{}", one.name(), self.place()))
    }

    /// As ` on fib.letrec at n=10`, so far as that is needed to tell it from the others.
    pub(super) fn place(&self) -> String {
        let file = self.file.iter().map(|name| format!(" on {}", front::visible(name)));
        file.chain(self.binding.iter().map(|(name, value)| format!(" at {name}={value}"))).collect()
    }
}

impl Subject<'_> {
    pub(super) fn measure(&self, runs: Option<u32>) -> Result<Measurement> {
        // What a process allocates only once, such as a name, must not count against the first row.
        drop(self.session(&self.options, Output::discarded())?.parse_quietly(self.source));
        let mut session = self.session(&self.options, Output::captured())?;
        let ((value, tally), peak_bytes) =
            memory::peak_of(|| tally::of(|| session.run_to_text(self.source)));
        let outcome =
            Outcome { value: value?.unwrap_or_default(), output: session.machine().output.take() };
        let (variant, calls) = (*session.variant(), session.machine().calls());
        drop(session);

        let run = |session: &mut Session| session.run(self.source).map(drop);
        let (times, mut apart) = (self.times(&self.options, runs, &run)?, None);
        if self.language.types.is_some() && !self.options.is_unchecked {
            let checks =
                self.times(&self.options, runs, &|session| session.type_of(self.source).map(drop))?;
            apart = Some(
                [checks, self.times(&self.options.clone().unchecked(), runs, &run)?]
                    .map(|it| median(&it)),
            );
        }
        let side = self.side.map(str::to_owned);
        Ok(Measurement { variant, side, outcome, times, apart, peak_bytes, calls, tally })
    }

    /// The seconds that `work` takes in each of some new sessions, shortest first.
    fn times(
        &self,
        options: &Options,
        runs: Option<u32>,
        work: &dyn Fn(&mut Session) -> Result<()>,
    ) -> Result<Vec<f64>> {
        let (mut times, start) = (Vec::new(), Instant::now());
        let wants_more = |done: usize| match runs {
            Some(runs) => done < runs as usize,
            None => done < FEWEST_RUNS || done < MOST_RUNS && start.elapsed() < BUDGET,
        };
        while wants_more(times.len()) {
            let mut session = self.session(options, Output::discarded())?;
            let start = Instant::now();
            work(&mut session)?;
            times.push(start.elapsed().as_secs_f64());
        }
        times.sort_by(f64::total_cmp);
        Ok(times)
    }

    fn session(&self, options: &Options, output: Output) -> Result<Session> {
        let mut session = Session::new(self.language, &options.clone().alone())?;
        session.isolate(output);
        session.machine().input = Some(Box::new(BufReader::new(self.input.clone())));
        Ok(session)
    }
}

fn median(sorted: &[f64]) -> f64 {
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

/// The columns that only some languages have: each one's heading, and how to get its count.
pub(super) type Counter = (&'static str, Box<dyn Fn(&Measurement) -> Option<u64>>);

/// Those for which any of `races` has a count. Compiled code counts none of them.
pub(super) fn counters(races: &[Race]) -> Vec<Counter> {
    let of = |(count, heading): (Count, &'static str)| -> Counter {
        (heading, Box::new(move |one| one.tally.count(count).filter(|_| one.variant.counts_links)))
    };
    let frames: Counter = ("most frames", Box::new(|one| one.tally.frames));
    let is_used = |(_, count): &Counter| every(races).any(|(_, one)| count(one).is_some());
    [frames].into_iter().chain(Count::ALL.map(of)).filter(is_used).collect()
}

pub(super) fn every(races: &[Race]) -> impl Iterator<Item = (&Race, &Measurement)> {
    races.iter().flat_map(|race| race.all.iter().map(move |one| (race, one)))
}

impl Measurement {
    /// What its row is called.
    pub(super) fn name(&self) -> &str {
        self.side.as_deref().unwrap_or(self.variant.name)
    }

    pub(super) fn median(&self) -> f64 {
        median(&self.times)
    }

    /// Half the distance between the quartiles, as a fraction of the median.
    pub(super) fn spread(&self) -> f64 {
        let quarter = self.times.len() / 4;
        (self.times[self.times.len() - 1 - quarter] - self.times[quarter]) / 2.0 / self.median()
    }
}
