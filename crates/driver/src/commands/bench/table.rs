//! Measurements as a table, for a terminal or in Markdown.

use super::measure::{Measurement, Race};
use crate::report::{columns, padding};
use indicatif::HumanBytes;

const BAR_WIDTH: f64 = 20.0;

/// The heading, and a row for each measurement.
fn rows(races: &[Race]) -> Vec<Vec<String>> {
    let mut heading =
        vec!["variant", "median", "spread", "ratio", "peak memory", "calls", "closures", "links"];
    heading.extend(races[0].all[0].tally.frames.map(|_| "most frames"));
    heading.splice(1..1, races[0].binding.iter().map(|(name, _)| name.as_str()));
    let row = |race: &Race, one: &Measurement| {
        let count = |has_meaning: bool, count: u64| {
            if has_meaning { count.to_string() } else { "-".to_owned() }
        };
        let mut cells = vec![
            one.variant.name.to_owned(),
            format!("{:.2?}", std::time::Duration::from_secs_f64(one.median())),
            format!("±{:.1}%", 100.0 * one.spread()),
            format!("{:.*}", if race.ratio(one) < 0.1 { 3 } else { 2 }, race.ratio(one)),
            HumanBytes(one.peak_bytes as u64).to_string(),
            one.calls.to_string(),
            count(one.variant.counts_closures, one.tally.closures),
            count(one.variant.counts_links, one.tally.links),
        ];
        cells.splice(1..1, race.binding.iter().map(|(_, value)| value.to_string()));
        cells.extend(one.tally.frames.map(|most| most.to_string()));
        cells.resize(heading.len(), "-".to_owned());
        cells
    };
    let rows = races.iter().flat_map(|race| race.all.iter().map(move |one| (race, one)));
    [heading.iter().map(|&title| title.to_owned()).collect()]
        .into_iter()
        .chain(rows.map(|(race, one)| row(race, one)))
        .collect()
}

pub(super) fn text(races: &[Race]) -> String {
    let mut rows = rows(races);
    for column in 1..rows[0].len() {
        let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row[column] = padding(&row[column], width) + &row[column]);
    }
    let bars = races.iter().flat_map(|race| {
        let slowest = race.all.iter().map(Measurement::median).fold(0.0, f64::max);
        race.all
            .iter()
            .map(move |one| "█".repeat((one.median() / slowest * BAR_WIDTH).ceil() as usize))
    });
    rows.iter_mut().skip(1).zip(bars).for_each(|(row, bar)| row.push(bar));
    let value = |race: &Race| {
        format!(
            "every variant gives {}{}\n",
            front::abridged(&race.all[0].outcome.value),
            race.place()
        )
    };
    format!("{}\n{}", columns(&rows), String::from_iter(races.iter().map(value)))
}

pub(super) fn markdown(races: &[Race]) -> String {
    let mut rows = rows(races);
    // The name of a swept binding is the user's.
    let escaped = |c: char| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c]);
    rows[0].iter_mut().for_each(|title| *title = title.chars().flat_map(escaped).collect());
    rows.insert(
        1,
        (0..rows[0].len())
            .map(|column| if column == 0 { "---" } else { "---:" }.to_owned())
            .collect(),
    );
    rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
}
