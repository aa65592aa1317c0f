//! The marks for a student: what went wrong in each topic.

use super::super::explanation::explained;
use super::scores::{Cell, Row, Topics};
use crate::{Invocation, columns, files};
use anyhow::{Context, Result};
use front::{counted, visible};
use language::Session;
use std::collections::HashSet;
use std::path::Path;

pub(super) struct Reports<'a> {
    pub(super) invocation: &'a Invocation<'a>,
    pub(super) session: &'a Session,
    pub(super) topics: &'a Topics,
    /// What was never tried.
    pub(super) notes: &'a [String],
}

pub(super) fn make_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))
}

impl Reports<'_> {
    /// Writes `NAME.txt` in `folder` for each row.
    pub(super) fn write(&self, folder: &Path, rows: &[Row<'_>]) -> Result<()> {
        let mut taken = HashSet::new();
        for row in rows {
            let name = row.name.trim_start_matches(['.', '/']).replace(['/', '\\', ':'], "_");
            let numbered = (2..).map(|n| format!("{name}-{n}"));
            // Some systems do not tell the cases of a letter apart.
            let mut names = [name.clone()].into_iter().chain(numbered);
            let name = names.find(|it| taken.insert(it.to_lowercase())).unwrap_or_default();
            let file = folder.join(name + ".txt");
            files::replace(&file, visible(&self.whole(row)?).as_bytes())
                .with_context(|| format!("cannot write {}", file.display()))?;
        }
        Ok(())
    }

    fn whole(&self, row: &Row<'_>) -> Result<String> {
        let mut parts = vec![self.summary(row)];
        let cells = row.cells.as_deref().unwrap_or_default();
        let line = |cell: &Cell<'_>| {
            [cell.topic.name.clone(), format!("{} of {}", cell.mark.passed, cell.topic.count)]
        };
        parts.push(columns(&Vec::from_iter(cells.iter().map(line))).trim_end().to_owned());
        for cell in cells.iter().filter(|cell| cell.share() < 1.0) {
            parts.push(format!("== {} ==\n\n{}", cell.topic.name, self.of_topic(cell)?));
        }
        Ok(parts.join("\n\n").trim_end().to_owned() + "\n")
    }

    pub(super) fn summary(&self, row: &Row<'_>) -> String {
        let verdict = match (row.failure(), row.score()) {
            (Some(failure), _) => format!("{} could not be marked: {}", row.name, failure.message),
            (_, score) => {
                let (score, topics) = (score.unwrap_or(0.0), counted(self.topics.0.len(), "topic"));
                format!("{} has {score} of 100, as the mean of {topics}.", row.name)
            }
        };
        [&[verdict], self.notes].concat().join("\n\n")
    }

    pub(super) fn of_topic(&self, Cell { topic, mark }: &Cell<'_>) -> Result<String> {
        let mut text = format!("{} of {} right.", mark.passed, counted(topic.count, "program"));
        if mark.asked < topic.count {
            text += " The module has no `check`, so it could not be asked for types.";
        }
        if mark.given_up > 0 {
            text += &format!(" {} not run, as others had not ended.", were(mark.given_up));
        }
        if let Some(form) = mark.lacks {
            text += &format!(" Every program with a {form} fails, so its errors earn nothing.");
        }
        let Some(miss) = &mark.miss else { return Ok(text) };
        let title = "This program shows a difference:";
        Ok(format!("{text}\n\n{}", explained(self.invocation, self.session, title, miss)?))
    }
}

fn were(count: usize) -> String {
    format!("{count} {}", if count == 1 { "was" } else { "were" })
}
