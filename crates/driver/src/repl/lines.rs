//! Where the REPL's lines come from: an editor on a terminal, and otherwise plain input.

use super::completion::Words;
use anyhow::Result;
use front::{MAX_SOURCE_BYTES, Source};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

pub(super) struct Lines {
    device: Device,
    /// The lines that have been read and not yet handed over.
    waiting: VecDeque<String>,
}

enum Device {
    /// With the file that keeps its history.
    Editor(Box<Editor<Words, FileHistory>>, Option<PathBuf>),
    /// A terminal that cannot edit.
    Dumb(Prompter),
    Pipe {
        is_at_start: bool,
        has_more: bool,
    },
}

pub(super) enum Line {
    Text(String),
    /// Ctrl-C.
    Interrupted,
    /// One that is not text.
    Unreadable,
    End,
}

/// Lets Ctrl-C on a terminal that cannot edit drop the input, and prompt afresh.
#[derive(Clone, Default)]
pub(super) struct Prompter(Arc<Mutex<Prompting>>);

#[derive(Default)]
struct Prompting {
    /// What to show after a Ctrl-C. There is none unless a line is awaited.
    prompt: Option<String>,
    is_interrupted: bool,
}

impl Prompter {
    /// Called at Ctrl-C, from another thread.
    pub(super) fn interrupt(&self) {
        let mut state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(prompt) = &state.prompt {
            let _ = write!(io::stderr(), "\n{prompt}");
            state.is_interrupted = true;
        }
    }

    /// Sets the prompt to show after a Ctrl-C, and says whether one came since it was last set.
    fn arm(&self, prompt: Option<String>) -> bool {
        let mut state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        state.prompt = prompt;
        std::mem::take(&mut state.is_interrupted)
    }
}

impl Lines {
    /// `binary` names the file of history.
    pub(super) fn new(binary: &str, prompter: Prompter) -> Result<Lines> {
        let is_dumb = std::env::var("TERM")
            .is_ok_and(|term| ["dumb", "cons25", "emacs"].contains(&&*term.to_lowercase()));
        let device = if !io::stdin().is_terminal() {
            Device::Pipe { is_at_start: true, has_more: false }
        } else if is_dumb {
            Device::Dumb(prompter)
        } else {
            // Standard output may be a file, and is for values alone.
            let behavior =
                if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
            let config = Config::builder()
                .behavior(behavior)
                .completion_type(CompletionType::List)
                .max_history_size(1000)?;
            let mut editor = Editor::with_config(config.build())?;
            let directory = dirs::state_dir().or_else(dirs::data_local_dir);
            let history =
                directory.map(|directory| directory.join("eopl").join(format!("{binary}.history")));
            // There is none the first time.
            let _ = history.as_ref().map(|file| editor.load_history(file));
            Device::Editor(Box::new(editor), history)
        };
        Ok(Lines { device, waiting: VecDeque::new() })
    }

    pub(super) fn is_terminal(&self) -> bool {
        !matches!(self.device, Device::Pipe { .. })
    }

    /// Whether another line is there already.
    pub(super) fn has_more(&self) -> bool {
        !self.waiting.is_empty() || matches!(self.device, Device::Pipe { has_more: true, .. })
    }

    /// The next line, if it was pasted with the last.
    pub(super) fn pasted(&self) -> Option<&str> {
        self.waiting.front().filter(|_| self.is_terminal()).map(String::as_str)
    }

    /// Makes the lines of `text` the next to be handed over.
    pub(super) fn put_back(&mut self, text: &str) {
        text.lines().rev().for_each(|line| self.waiting.push_front(line.to_owned()));
    }

    /// Forgets the rest of a paste.
    pub(super) fn drop_pasted(&mut self) {
        if self.is_terminal() {
            self.waiting.clear();
        }
    }

    /// `is_first` says that the line starts an input, and does not continue one.
    pub(super) fn next(
        &mut self,
        language: &str,
        is_first: bool,
        words: impl FnOnce() -> Words,
    ) -> Result<Line> {
        if let Some(line) = self.waiting.pop_front() {
            return Ok(Line::Text(line));
        }
        let prompt = |label: &str| format!("{label:>0$}> ", language.len());
        let label = if is_first { language } else { "..." };
        let (line, is_interrupted) = match &mut self.device {
            Device::Editor(editor, _) => {
                editor.set_helper(Some(words()));
                match editor.readline(&prompt(label)) {
                    Ok(text) => (Line::Text(text), false),
                    Err(ReadlineError::Interrupted) => (Line::Interrupted, false),
                    Err(ReadlineError::Eof) => (Line::End, false),
                    Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                        (Line::Unreadable, false)
                    }
                    Err(error) => return Err(error.into()),
                }
            }
            Device::Dumb(prompter) => {
                prompter.arm(Some(prompt(language)));
                write!(io::stderr(), "{}", prompt(label))?;
                (read_some(false)?.0, prompter.arm(None))
            }
            Device::Pipe { is_at_start, has_more } => {
                let line;
                (line, *has_more) = read_some(std::mem::take(is_at_start))?;
                (line, false)
            }
        };
        let Line::Text(text) = line else { return Ok(line) };
        self.put_back(&text.replace("\r\n", "\n").replace('\r', "\n"));
        Ok(if is_interrupted {
            Line::Interrupted
        } else {
            Line::Text(self.waiting.pop_front().unwrap_or_default())
        })
    }

    pub(super) fn remember(&mut self, input: &str) -> Result<()> {
        let Device::Editor(editor, history) = &mut self.device else { return Ok(()) };
        editor.add_history_entry(input)?;
        let Some(file) = history else { return Ok(()) };
        let made =
            file.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(ReadlineError::from);
        if let Err(error) = made.and_then(|()| editor.append_history(file)) {
            writeln!(
                io::stderr(),
                "note: history is not kept, as {} cannot be written: {error}",
                file.display()
            )?;
            *history = None;
        }
        Ok(())
    }
}

/// One line, so that a program at the other end of a pipe gets its answers as it goes; and whether
/// more is there already.
fn read_some(is_at_start: bool) -> Result<(Line, bool)> {
    let mut input = io::stdin().lock().take(MAX_SOURCE_BYTES as u64 + 1);
    let available = input.fill_buf()?.len();
    // A terminal reports its end only once.
    if available == 0 {
        return Ok((Line::End, false));
    }
    let mut bytes = Vec::new();
    input.read_until(b'\n', &mut bytes)?;
    // UTF-16 cannot be cut at a newline's byte.
    if is_at_start
        && (bytes.iter().take(4).any(|&byte| byte == 0) || bytes.starts_with(b"\xff\xfe"))
    {
        input.read_to_end(&mut bytes)?;
    }
    let line = match Source::read("<stdin>", &bytes[..]) {
        Ok(source) => Line::Text(source.text().to_owned()),
        Err(front::ReadError::Binary(_)) => Line::Unreadable,
        Err(error) => return Err(front::Error::from(error).into()),
    };
    Ok((line, available != bytes.len()))
}
