//! The topics, their weights, and what they make of a submission's marks.

use super::class::Marked;
use super::submissions::Failure;
use crosscheck::{Mark, Question};
use front::{Error, Result, listed};
use std::collections::{HashMap, HashSet};

/// Reads `TOPIC=N`.
pub(super) fn weight(text: &str) -> Result<(String, f64), &'static str> {
    let (topic, weight) = text.rsplit_once('=').ok_or("expected TOPIC=N, such as alias=3")?;
    let weight = weight.trim().parse().ok().filter(|n| (0.0..=1e9).contains(n));
    Ok((topic.trim().to_owned(), weight.ok_or("expected a number from 0 up after `=`")?))
}

/// The topics that count, in the order of the columns.
pub(super) struct Topics(pub(super) Vec<Topic>);

pub(super) struct Topic {
    pub(super) name: String,
    pub(super) weight: f64,
    /// The number of its programs.
    pub(super) count: usize,
}

/// One submission's line of the spreadsheet.
pub(super) struct Row<'a> {
    pub(super) name: &'a str,
    /// A cell for each topic.
    pub(super) cells: Result<Vec<Cell<'a>>, &'a Failure>,
}

pub(super) struct Cell<'a> {
    pub(super) topic: &'a Topic,
    pub(super) mark: &'a Mark,
}

impl Topics {
    pub(super) fn new<'w>(
        questions: &[Question],
        weights: impl Iterator<Item = &'w (String, f64)>,
    ) -> Result<Topics> {
        let mut seen = HashSet::new();
        let names = questions.iter().map(|it| &it.topic).filter(|name| seen.insert(*name));
        let mut all =
            Vec::from_iter(names.map(|it| Topic { name: it.clone(), weight: 1.0, count: 0 }));
        for (name, weight) in weights {
            let Some(topic) = all.iter_mut().find(|topic| topic.name == *name) else {
                let names = listed(all.iter().map(|topic| format!("`{}`", topic.name)), "and");
                let error = Error::usage(format!("there is no topic `{name}`"));
                return Err(error.with_help(format!("the topics are {names}")));
            };
            topic.weight = *weight;
        }
        all.retain(|topic| topic.weight > 0.0);
        Ok(Topics(all))
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|topic| topic.name.as_str())
    }

    /// Counts the `questions` of each, and drops those that have none.
    pub(super) fn keep_those_of(&mut self, questions: &[Question]) {
        let mut counts = HashMap::new();
        questions.iter().for_each(|question| *counts.entry(&question.topic).or_insert(0) += 1);
        self.0.iter_mut().for_each(|it| it.count = counts.get(&it.name).copied().unwrap_or(0));
        self.0.retain(|topic| topic.count > 0);
    }

    pub(super) fn row<'a>(&'a self, name: &'a str, marked: &'a Marked) -> Row<'a> {
        let cells = marked.as_ref().map(|sheet| {
            let marks: HashMap<_, _> = sheet.topics.iter().map(|it| (&it.topic, it)).collect();
            self.0.iter().map(|topic| Cell { topic, mark: marks[&topic.name] }).collect()
        });
        Row { name, cells }
    }
}

impl Cell<'_> {
    /// From 0 to 1.
    pub(super) fn share(&self) -> f64 {
        self.mark.passed as f64 / self.topic.count as f64
    }
}

impl Row<'_> {
    pub(super) fn failure(&self) -> Option<&Failure> {
        self.cells.as_ref().err().copied()
    }

    pub(super) fn status(&self) -> &str {
        self.failure().map_or("ok", |failure| &failure.status)
    }

    /// The mean of the topics, from 0 to 100.
    pub(super) fn score(&self) -> Option<f64> {
        let cells = self.cells.as_ref().ok().filter(|cells| !cells.is_empty())?;
        let earned: f64 = cells.iter().map(|cell| cell.share() * cell.topic.weight).sum();
        Some(percent(earned / cells.iter().map(|cell| cell.topic.weight).sum::<f64>()))
    }
}

/// To one decimal. Only a whole `share` is 100.
pub(super) fn percent(share: f64) -> f64 {
    let rounded = (share * 1000.0).round() / 10.0;
    if share < 1.0 { rounded.min(99.9) } else { rounded }
}
