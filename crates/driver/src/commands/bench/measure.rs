//! One variant, measured: a run that counts, and then runs that are only timed.

use front::{Result, Source};
use language::{Language, Options, Session, Variant};
use machine::{Output, Replay};
use resources::memory;
use std::io::BufReader;
use std::time::{Duration, Instant};
use values::Integer;
use values::tally::{self, Tally};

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
}

#[derive(PartialEq)]
pub(super) struct Outcome {
    pub(super) value: String,
    pub(super) output: String,
}

pub(super) struct Measurement {
    pub(super) variant: Variant,
    pub(super) outcome: Outcome,
    /// In seconds, shortest first.
    pub(super) times: Vec<f64>,
    pub(super) peak_bytes: usize,
    pub(super) calls: u64,
    pub(super) tally: Tally,
}

pub(super) type Binding = (String, Integer);

/// The variants on one value of a sweep, or on the program as it is. The default comes first.
pub(super) struct Race {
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
            .map(|one| format!("`{}`{}", one.variant.name, self.place()))
    }

    /// As ` at n=10`, in a sweep.
    pub(super) fn place(&self) -> String {
        self.binding.iter().map(|(name, value)| format!(" at {name}={value}")).collect()
    }
}

impl Subject<'_> {
    pub(super) fn measure(&self, runs: Option<u32>) -> Result<Measurement> {
        let mut session = self.session(Output::captured())?;
        let ((value, tally), peak_bytes) =
            memory::peak_of(|| tally::of(|| session.run_to_text(self.source)));
        let outcome =
            Outcome { value: value?.unwrap_or_default(), output: session.machine().output.take() };
        let (variant, calls) = (*session.variant(), session.machine().calls());
        drop(session);

        let (mut times, start) = (Vec::new(), Instant::now());
        let wants_more = |done: usize| match runs {
            Some(runs) => done < runs as usize,
            None => done < FEWEST_RUNS || done < MOST_RUNS && start.elapsed() < BUDGET,
        };
        while wants_more(times.len()) {
            let mut session = self.session(Output::discarded())?;
            let start = Instant::now();
            session.run(self.source)?;
            times.push(start.elapsed().as_secs_f64());
        }
        times.sort_by(f64::total_cmp);
        Ok(Measurement { variant, outcome, times, peak_bytes, calls, tally })
    }

    fn session(&self, output: Output) -> Result<Session> {
        let mut session = Session::new(self.language, &self.options)?;
        session.isolate(output);
        session.machine().input = Some(Box::new(BufReader::new(self.input.clone())));
        Ok(session)
    }
}

impl Measurement {
    pub(super) fn median(&self) -> f64 {
        let count = self.times.len();
        (self.times[(count - 1) / 2] + self.times[count / 2]) / 2.0
    }

    /// Half the distance between the quartiles, as a fraction of the median.
    pub(super) fn spread(&self) -> f64 {
        let quarter = self.times.len() / 4;
        (self.times[self.times.len() - 1 - quarter] - self.times[quarter]) / 2.0 / self.median()
    }
}
