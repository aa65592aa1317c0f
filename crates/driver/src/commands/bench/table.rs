//! Measurements as a table, for a terminal or in Markdown.

use super::measure::{Measurement, Race, counters, every};
use crate::report::{columns, padding};
use indicatif::HumanBytes;

const BAR_WIDTH: f64 = 20.0;

/// The heading, and a row for each measurement.
fn rows(races: &[Race]) -> Vec<Vec<String>> {
    let mut heading =
        vec!["variant", "median", "spread", "ratio", "peak memory", "calls", "closures", "links"];
    let counters = counters(races);
    let has_checks = every(races).any(|(_, one)| one.apart.is_some());
    let has_sides = every(races).any(|(_, one)| one.side.is_some());
    heading.extend(counters.iter().map(|(title, _)| *title));
    heading.extend(["check", "run"].into_iter().filter(|_| has_checks));
    heading.extend(has_sides.then_some("value"));
    heading.splice(1..1, races[0].binding.iter().map(|(name, _)| name.as_str()));
    heading.splice(1..1, races[0].file.iter().map(|_| "file"));
    let time = |seconds| format!("{:.2?}", std::time::Duration::from_secs_f64(seconds));
    let row = |race: &Race, one: &Measurement| {
        let count = |has_meaning: bool, count: u64| {
            if has_meaning { count.to_string() } else { "-".to_owned() }
        };
        let mut cells = vec![
            front::visible(one.name()).into_owned(),
            time(one.median()),
            format!("±{:.1}%", 100.0 * one.spread()),
            format!("{:.*}", if race.ratio(one) < 0.1 { 3 } else { 2 }, race.ratio(one)),
            HumanBytes(one.peak_bytes as u64).to_string(),
            one.calls.to_string(),
            count(one.variant.counts_closures, one.tally.closures),
            count(one.variant.counts_links, one.tally.links),
        ];
        cells.splice(1..1, race.binding.iter().map(|(_, value)| value.to_string()));
        cells.splice(1..1, race.file.iter().map(|name| front::visible(name).into_owned()));
        cells.extend(counters.iter().map(|(_, of)| count(of(one).is_some(), of(one).unwrap_or(0))));
        let apart =
            one.apart.map_or_else(|| ["-".to_owned(), time(one.median())], |both| both.map(time));
        cells.extend(apart.into_iter().filter(|_| has_checks));
        cells.extend(has_sides.then(|| result(one, race)));
        cells
    };
    [heading.iter().map(|&title| title.to_owned()).collect()]
        .into_iter()
        .chain(every(races).map(|(race, one)| row(race, one)))
        .collect()
}

/// What `one` gives. A statement has only its output.
fn result(one: &Measurement, race: &Race) -> String {
    let is_other = one.outcome.output != race.all[0].outcome.output;
    match (front::abridged(&one.outcome.value), is_other) {
        (value, false) if value.is_empty() => "the same output".to_owned(),
        (value, true) if value.is_empty() => "other output".to_owned(),
        (value, false) => value,
        (value, true) => value + ", and other output",
    }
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
        let (first, place) = (&race.all[0], race.place());
        let others = race.all.iter().filter(|one| one.outcome != first.outcome);
        let others = String::from_iter(others.map(|one| {
            format!("{} gives {}{place}\n", front::visible(one.name()), result(one, race))
        }));
        let which = if others.is_empty() { "every variant" } else { "every other row" };
        format!("{others}{which} gives {}{place}\n", result(first, race))
    };
    format!("{}\n{}", columns(&rows), String::from_iter(races.iter().map(value)))
}

pub(super) fn markdown(races: &[Race]) -> String {
    let mut rows = rows(races);
    // The names of a swept binding, a file and a side are the user's, and so is a value.
    let escaped = |text: &String, marks: &dyn Fn(char) -> bool| -> String {
        text.chars().flat_map(|c| marks(c).then_some('\\').into_iter().chain([c])).collect()
    };
    rows[0].iter_mut().for_each(|title| *title = escaped(title, &|c| c.is_ascii_punctuation()));
    let is_markup = |c| "\\`*_[]<>|&#!~$".contains(c);
    rows[1..].iter_mut().flatten().for_each(|cell| *cell = escaped(cell, &is_markup));
    rows.insert(
        1,
        (0..rows[0].len())
            .map(|column| if column == 0 { "---" } else { "---:" }.to_owned())
            .collect(),
    );
    rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
}
