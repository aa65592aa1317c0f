//! Gathering lines into one whole input.

use super::balance::Balance;
use super::completion::Words;
use super::lines::{Line, Lines};
use super::state::Repl;
use anyhow::Result;
use front::MAX_SOURCE_BYTES;

/// An input of fewer bytes than this is parsed at every line.
const SHORT: usize = 2 << 10;
/// One of fewer than this is parsed before waiting for its next line.
const MODERATE: usize = 1 << 20;

pub(super) enum Input {
    Text(String),
    Unreadable,
    End,
}

pub(super) fn read(repl: &Repl<'_>, lines: &mut Lines) -> Result<Input> {
    let session = &repl.workspace.session;
    let fresh = || (String::new(), Balance::new(session.grammar()), 0);
    // The input was unfinished when it had `parsed` bytes.
    let (mut input, mut balance, mut parsed) = fresh();
    loop {
        let words = || Words::of(session, &repl.invocation.app.languages);
        let is_last = match lines.next(session.language().name, input.is_empty(), words)? {
            Line::Text(line) if matches!(line.trim(), ":quit" | ":q") && parsed == input.len() => {
                return Ok(Input::End);
            }
            Line::Text(line) if matches!(line.trim(), ":quit" | ":q") => {
                lines.put_back(&line);
                false
            }
            Line::Text(line) => {
                input.extend([&line, "\n"]);
                balance.add(&input, &line, session.grammar());
                let can_wait = lines.has_more() || input.len() > MODERATE;
                // Parsing only when it has grown by a quarter keeps the whole cost linear.
                if input.len() > SHORT
                    && input.len() < parsed + parsed / 4
                    && balance.is_open()
                    && can_wait
                {
                    continue;
                }
                input.len() > MAX_SOURCE_BYTES
            }
            Line::Interrupted => {
                (input, balance, parsed) = fresh();
                continue;
            }
            Line::Unreadable => return Ok(Input::Unreadable),
            Line::End if input.is_empty() => return Ok(Input::End),
            Line::End => true,
        };
        if balance.is_blank() {
            (input, balance, parsed) = fresh();
        } else if !repl.is_unfinished(&input) {
            // It may have gone wrong on a line that was not parsed. The lines after that are new inputs.
            let ends: Vec<usize> =
                input[parsed..].match_indices('\n').map(|(at, _)| parsed + at + 1).collect();
            let earlier = &ends[..ends.len().saturating_sub(1)];
            let end = earlier
                .get(earlier.partition_point(|&end| repl.is_unfinished(&input[..end])))
                .copied();
            if end.is_none() && lines.pasted().is_some_and(|next| repl.is_continued(&input, next)) {
                parsed = input.len();
                continue;
            }
            lines.put_back(&input.split_off(end.unwrap_or(input.len())));
            break;
        } else if is_last {
            break;
        } else {
            parsed = input.len();
        }
    }
    lines.remember(input.trim_end())?;
    Ok(Input::Text(input))
}
