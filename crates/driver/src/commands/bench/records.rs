//! Measurements as JSON and as CSV. A count that has no meaning is 0 there, so each is a number.

use super::measure::{Measurement, Race};
use serde_json::{Map, Value, json};

fn record(one: &Measurement, race: &Race) -> Map<String, Value> {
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
    let frames = one.tally.frames.map(|most| ("frames", json!(most)));
    let swept = race
        .binding
        .as_ref()
        .map(|(_, n)| ("swept", n.to_i64().map_or(json!(n.to_string()), |n| json!(n))));
    fields
        .into_iter()
        .chain(frames)
        .chain(swept)
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

/// A line for each race.
pub(super) fn json(races: &[Race]) -> String {
    let line = |race: &Race| {
        let variants: Vec<_> = race.all.iter().map(|one| record(one, race)).collect();
        let outcome = &race.all[0].outcome;
        format!(
            "{}\n",
            json!({ "value": outcome.value, "output": outcome.output, "variants": variants })
        )
    };
    races.iter().map(line).collect()
}

/// No cell holds a program's text, so none can be taken for a formula.
pub(super) fn csv(races: &[Race]) -> anyhow::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(record(&races[0].all[0], &races[0]).keys())?;
    for race in races {
        for one in &race.all {
            let cell =
                |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            writer.write_record(record(one, race).values().map(cell))?;
        }
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
