//! Measurements as JSON and as CSV. A count that has no meaning is 0 there, so each is a number.

use super::measure::{Measurement, Race, counters, every};
use crate::report::as_text;
use serde_json::{Map, Value, json};

/// All the records of `races` have the same fields.
fn record(one: &Measurement, race: &Race, races: &[Race]) -> Map<String, Value> {
    let closures = if one.variant.counts_closures { one.tally.closures } else { 0 };
    let fields = [
        ("variant", json!(one.variant.name)),
        ("median_seconds", json!(one.median())),
        ("spread", json!(one.spread())),
        ("ratio", json!(race.ratio(one))),
        ("peak_bytes", json!(one.peak_bytes)),
        ("calls", json!(one.calls)),
        ("closures", json!(closures)),
        ("links", json!(one.tally.links)),
        ("runs", json!(one.times.len())),
    ];
    let counts = counters(races).into_iter().map(|(heading, count)| {
        (heading.trim_start_matches("most ").replace(' ', "_"), json!(count(one).unwrap_or(0)))
    });
    let (frames, counts): (Vec<_>, Vec<_>) = counts.partition(|(name, _)| name == "frames");
    let mut more = Vec::new();
    if every(races).any(|(_, other)| other.apart.is_some()) {
        let [check, run] = one.apart.unwrap_or([0.0, one.median()]);
        more.extend([("check_seconds", json!(check)), ("run_seconds", json!(run))]);
    }
    if every(races).any(|(_, other)| other.side.is_some()) {
        more.extend([
            ("side", json!(one.side.as_deref().unwrap_or_default())),
            ("value", json!(one.outcome.value)),
            ("output", json!(one.outcome.output)),
        ]);
    }
    more.extend(race.file.as_ref().map(|name| ("file", json!(name))));
    let swept = race
        .binding
        .as_ref()
        .map(|(_, n)| ("swept", n.to_i64().map_or(json!(n.to_string()), |n| json!(n))));
    let owned = |(name, value): (&str, Value)| (name.to_owned(), value);
    let first = fields.into_iter().map(owned).chain(frames).chain(swept.map(owned));
    first.chain(counts).chain(more.into_iter().map(owned)).collect()
}

/// A line for each race.
pub(super) fn json(races: &[Race]) -> String {
    let line = |race: &Race| {
        let variants: Vec<_> = race.all.iter().map(|one| record(one, race, races)).collect();
        let outcome = &race.all[0].outcome;
        format!(
            "{}\n",
            json!({ "value": outcome.value, "output": outcome.output, "variants": variants })
        )
    };
    races.iter().map(line).collect()
}

pub(super) fn csv(races: &[Race]) -> anyhow::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(record(&races[0].all[0], &races[0], races).keys())?;
    for (race, one) in every(races) {
        let cell = |value: &Value| value.as_str().map_or_else(|| value.to_string(), as_text);
        writer.write_record(record(one, race, races).values().map(cell))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
