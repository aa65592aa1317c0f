//! The exit codes.

use front::{Error, ErrorKind};
use std::io;
use std::process::ExitCode;

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// A value, or every test passed.
    Success = 0,
    /// The program is wrong, or a test failed.
    WrongProgram = 1,
    /// The command is wrong, or a file cannot be read.
    WrongCommand = 2,
    /// A limit was reached.
    Limit = 3,
}

impl Status {
    /// The status that `error` ends a command with.
    pub fn of(error: &Error) -> Status {
        match error.kind() {
            ErrorKind::Output(io::ErrorKind::BrokenPipe) => Status::Success,
            ErrorKind::Usage | ErrorKind::Output(_) => Status::WrongCommand,
            ErrorKind::Limit => Status::Limit,
            _ => Status::WrongProgram,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(status as u8)
    }
}
