//! The commands for an interpreter of one's own.

mod choice;
mod crosscheck;
mod explanation;
mod generate;
mod grade;
mod launcher;
mod written;

use crate::Command;

pub(super) fn commands() -> [Command; 3] {
    [generate::command(), crosscheck::command(), grade::command()]
}
