//! Measurements as a table, as JSON and as CSV. The first is the default variant's.

use super::measure::Measurement;
use crate::columns;
use indicatif::HumanBytes;
use serde_json::{Map, Value, json};

const BAR_WIDTH: f64 = 20.0;

pub(super) fn text(all: &[Measurement]) -> String {
    let slowest = all.iter().map(Measurement::median).fold(0.0, f64::max);
    let mut heading =
        vec!["variant", "median", "spread", "ratio", "peak memory", "calls", "closures", "links"];
    heading.extend(all[0].tally.frames.map(|_| "most frames").into_iter().chain([""]));
    let mut rows: Vec<Vec<_>> = vec![heading.iter().map(|&title| title.to_owned()).collect()];
    rows.extend(all.iter().map(|one| {
        let bar = "█".repeat((one.median() / slowest * BAR_WIDTH).ceil() as usize);
        let cells = [
            one.variant.to_owned(),
            format!("{:.2?}", std::time::Duration::from_secs_f64(one.median())),
            format!("±{:.1}%", 100.0 * one.spread()),
            format!("{:.2}", one.median() / all[0].median()),
            HumanBytes(one.peak_bytes as u64).to_string(),
            one.calls.to_string(),
            one.tally.closures.to_string(),
            one.tally.links.to_string(),
        ];
        cells
            .into_iter()
            .chain(one.tally.frames.map(|most| most.to_string()))
            .chain([bar])
            .collect()
    }));
    for column in 1..heading.len() - 1 {
        let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row[column] = format!("{:>width$}", row[column]));
    }
    format!("{}\nevery variant gives {}\n", columns(&rows), front::abridged(&all[0].outcome.value))
}

fn record(one: &Measurement, default: &Measurement) -> Map<String, Value> {
    let fields = [
        ("variant", json!(one.variant)),
        ("median_seconds", json!(one.median())),
        ("spread", json!(one.spread())),
        ("ratio", json!(one.median() / default.median())),
        ("peak_bytes", json!(one.peak_bytes)),
        ("calls", json!(one.calls)),
        ("closures", json!(one.tally.closures)),
        ("links", json!(one.tally.links)),
        ("runs", json!(one.times.len())),
    ];
    let frames = one.tally.frames.map(|most| ("frames", json!(most)));
    fields.into_iter().chain(frames).map(|(name, value)| (name.to_owned(), value)).collect()
}

pub(super) fn json(all: &[Measurement]) -> String {
    let variants: Vec<_> = all.iter().map(|one| record(one, &all[0])).collect();
    let outcome = &all[0].outcome;
    format!(
        "{}\n",
        json!({ "value": outcome.value, "output": outcome.output, "variants": variants })
    )
}

/// No cell holds a program's text, so none can be taken for a formula.
pub(super) fn csv(all: &[Measurement]) -> anyhow::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(record(&all[0], &all[0]).keys())?;
    for one in all {
        let cell = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        writer.write_record(record(one, &all[0]).values().map(cell))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
