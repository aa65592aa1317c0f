//! Timing a whole process.

use anyhow::{Result, ensure};
use std::process::Command;
use std::time::Instant;

/// The binary that `cargo build --profile dist` makes.
pub(crate) fn eopl() -> Result<Command> {
    Ok(Command::new(std::env::current_exe()?.with_file_name("../eopl")))
}

/// The seconds that `command` takes, and what it prints.
pub(crate) fn timed(command: &mut Command) -> Result<(f64, String)> {
    let start = Instant::now();
    let output = command.output()?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok((seconds, String::from_utf8(output.stdout)?))
}

pub(crate) fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
