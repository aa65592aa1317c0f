//! A process that is not trusted to end, to keep quiet, or to take its children with it.

use crate::reply::MOST_OUTPUT;
use crate::{Reply, orphans};
use front::{Error, Result};
use machine::Interrupt;
use std::io::{Read, Write};
use std::process::{self, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(1);
/// How long the children of a process that has ended get to finish its output.
const GRACE: Duration = Duration::from_millis(50);

pub(crate) struct Child {
    process: process::Child,
    /// What it writes, with the index of the stream.
    chunks: Receiver<(usize, Vec<u8>)>,
    /// Its standard output and standard error, since they were last taken.
    streams: [Vec<u8>; 2],
    is_ended: bool,
}

/// Why a wait is over.
pub(crate) enum Stop {
    /// It has written what was waited for.
    Answered,
    /// It has ended, and has perhaps left children behind.
    Exited { status: ExitStatus, left_children: bool },
    /// It had to be ended.
    Ended(Reply),
}

impl Child {
    pub(crate) fn start(command: &mut process::Command) -> Result<Child> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let name = command.get_program().display().to_string();
        let refusal = |error| Error::usage(format!("cannot start `{name}`: {error}"));
        let process = orphans::start(command).map_err(refusal)?;
        let (sender, chunks) = sync_channel(16);
        let mut child = Child { process, chunks, streams: Default::default(), is_ended: false };
        forward(child.process.stdout.take(), 0, sender.clone()).map_err(refusal)?;
        forward(child.process.stderr.take(), 1, sender).map_err(refusal)?;
        Ok(child)
    }

    /// Writes to the input of a process that reads it.
    pub(crate) fn send(&mut self, text: &str) {
        let _ = self.process.stdin.as_mut().map(|input| input.write_all(text.as_bytes()));
    }

    /// Gives it `text` as its whole input, which it need not read.
    pub(crate) fn send_only(&mut self, text: String) -> std::io::Result<()> {
        let Some(mut input) = self.process.stdin.take() else { return Ok(()) };
        std::thread::Builder::new().spawn(move || input.write_all(text.as_bytes())).map(drop)
    }

    /// Waits until its output `is_complete`, or it ends, or it has to be ended.
    pub(crate) fn wait(
        &mut self,
        timeout: Duration,
        interrupt: &Interrupt,
        is_complete: impl Fn(&[u8]) -> bool,
    ) -> Result<Stop> {
        let start = Instant::now();
        let reply = loop {
            if !self.listen() {
                std::thread::sleep(TICK / 4);
            }
            if is_complete(&self.streams[0]) {
                return Ok(Stop::Answered);
            }
            interrupt.check()?;
            if self.is_flooding() {
                break Reply::Flood;
            } else if let Some(status) = self.process.try_wait()? {
                self.drain(GRACE);
                let left_children = self.end();
                self.drain(GRACE * 20);
                if self.is_flooding() {
                    break Reply::Flood;
                }
                return Ok(Stop::Exited { status, left_children });
            } else if start.elapsed() > timeout {
                break Reply::Hang(timeout);
            }
        };
        self.end();
        Ok(Stop::Ended(reply))
    }

    /// Its standard output and its standard error, so far.
    pub(crate) fn take_output(&mut self) -> [String; 2] {
        std::mem::take(&mut self.streams).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }

    /// Takes in what comes within a moment. Says whether more may come.
    fn listen(&mut self) -> bool {
        match self.chunks.recv_timeout(TICK) {
            Ok((stream, bytes)) => self.streams[stream].extend(bytes),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return false,
        }
        true
    }

    fn drain(&mut self, most: Duration) {
        let start = Instant::now();
        while self.listen() && start.elapsed() < most && !self.is_flooding() {}
    }

    fn is_flooding(&self) -> bool {
        self.streams.iter().map(Vec::len).sum::<usize>() > MOST_OUTPUT
    }

    /// Ends it and all that it started. Says whether any of those were still running.
    fn end(&mut self) -> bool {
        if std::mem::replace(&mut self.is_ended, true) {
            return false;
        }
        let _ = self.process.kill();
        let _ = self.process.wait();
        orphans::end_those_of(&self.process)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.end();
    }
}

fn forward(
    stream: Option<impl Read + Send + 'static>,
    index: usize,
    sender: SyncSender<(usize, Vec<u8>)>,
) -> std::io::Result<()> {
    let Some(mut stream) = stream else { return Ok(()) };
    let mut buffer = vec![0; 64 << 10];
    let copy = move || {
        while let Ok(count @ 1..) = stream.read(&mut buffer)
            && sender.send((index, buffer[..count].to_vec())).is_ok()
        {}
    };
    std::thread::Builder::new().spawn(copy).map(drop)
}

/// What an exit with `status` means, given all that was written.
pub(crate) fn reply_to(status: ExitStatus, [output, errors]: [String; 2]) -> Reply {
    if status.success() {
        return Reply::Output(output);
    }
    let said = gist(if errors.trim().is_empty() { &output } else { &errors });
    let said = if said.is_empty() { status.to_string() } else { format!("{said} ({status})") };
    // A failed assertion or an uncaught exception is an abort, in some languages.
    #[cfg(unix)]
    if std::os::unix::process::ExitStatusExt::signal(&status)
        .is_some_and(|signal| signal != rustix::process::Signal::ABORT.as_raw())
    {
        return Reply::Crash(said);
    }
    Reply::Error(said)
}

/// The line that is likeliest to be the message. A backtrace is indented, and may come first.
pub(crate) fn gist(errors: &str) -> String {
    let is_message = |line: &&str| {
        line.starts_with(|c: char| !c.is_whitespace()) && !line.trim_end().ends_with(':')
    };
    let mut lines = errors.lines().filter(is_message);
    let line = lines.clone().find(|line| line.to_lowercase().contains("error:")).or(lines.next());
    format!("{:.150}", line.unwrap_or(errors).trim())
}
