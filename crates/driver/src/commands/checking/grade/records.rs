//! The marks for other programs: a spreadsheet, JSON, and Gradescope.

use super::reports::Reports;
use super::scores::{Row, Topics, percent};
use crate::report::{as_text, print_json};
use anyhow::Result;
use serde_json::{Map, Value, json};
use std::io::Write;

/// The columns before the topics'.
pub(super) const FIELDS: [&str; 3] = ["submission", "score", "status"];

pub(super) fn in_csv(rows: &[Row<'_>], topics: &Topics) -> Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(FIELDS.into_iter().chain(topics.names()).map(as_text))?;
    for row in rows {
        let score = row.score().map(|score| score.to_string()).unwrap_or_default();
        let mut cells = vec![as_text(row.name), score, as_text(row.status())];
        cells.extend(row.cells.iter().flatten().map(|cell| percent(cell.share()).to_string()));
        cells.resize(FIELDS.len() + topics.0.len(), String::new());
        writer.write_record(cells)?;
    }
    Ok(std::io::stdout().write_all(&writer.into_inner()?)?)
}

pub(super) fn in_json(rows: &[Row<'_>], topics: &Topics) -> Result<()> {
    for row in rows {
        let mut marks: Map<_, _> = topics.names().map(|name| (name.into(), Value::Null)).collect();
        for cell in row.cells.iter().flatten() {
            marks[&cell.topic.name] = number(percent(cell.share()));
        }
        let values = [json!(row.name), json!(row.score().map(number)), json!(row.status())];
        let mut record: Map<_, _> = FIELDS.map(String::from).into_iter().zip(values).collect();
        record.insert("topics".into(), marks.into());
        record.extend(row.failure().map(|failure| ("message".into(), json!(failure.message))));
        print_json(&record.into())?;
    }
    Ok(())
}

/// A whole number has no `.0`, as in the spreadsheet.
fn number(n: f64) -> Value {
    if n.fract() == 0.0 { json!(n as u64) } else { json!(n) }
}

/// The topics share 100 points, by their weights.
pub(super) fn for_gradescope(row: &Row<'_>, reports: &Reports<'_>) -> Result<()> {
    let output = reports.summary(row);
    let Ok(cells) = &row.cells else {
        return Ok(print_json(&json!({ "output": output, "score": 0 }))?);
    };
    let total: f64 = cells.iter().map(|cell| cell.topic.weight).sum();
    let (mut tests, mut weight, mut given) = (Vec::new(), 0.0, 0.0);
    for cell in cells {
        // In hundredths of a point, rounded so that they add up.
        weight += cell.topic.weight;
        let most = (weight / total * 10_000.0).round() - given;
        given += most;
        tests.push(json!({
            "name": cell.topic.name,
            "score": number((most * cell.share()).round() / 100.0),
            "max_score": number(most / 100.0),
            "output": reports.of_topic(cell)?,
        }));
    }
    let score = number(row.score().unwrap_or_default());
    Ok(print_json(&json!({ "output": output, "score": score, "tests": tests }))?)
}
