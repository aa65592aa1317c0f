//! A plain run.

use crate::Listener;
use crate::program::Program;
use crate::report::{Places, cut, left_out};
use front::{Cause, Result};
use language::Header;
use machine::Output;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

/// The calls that a trial may make: some milliseconds' worth.
const TRIAL: u64 = 200_000;
/// The most bytes that are shown of a value, and of each stream.
const LONGEST: usize = 100_000;

pub(crate) fn run(program: &Program, is_trial: bool, listener: Listener) -> Result<Value> {
    let source = program.source();
    let asked = program.session(&program.choices, &source)?;
    let (language, mut options) = (asked.language(), asked.options().clone());
    if is_trial {
        options.limits.max_steps = Some(options.limits.max_steps.unwrap_or(TRIAL).min(TRIAL));
    }
    // A browser's stack is short, and the virtual machine keeps its calls off it.
    let deep = options.variant.is_none().then(|| options.clone().variant(bytecode::variant().name));
    let deep = deep.and_then(|options| program.open(language, &options).ok());
    let mut session = deep.map_or_else(|| program.open(language, &options), Ok)?;

    let [output, log] =
        ["output", "log"].map(|name| Stream { name, listener, kept: Rc::default() });
    session.machine().output = Output::Stream(Box::new(output.clone()));
    session.machine().log = Output::Stream(Box::new(log.clone()));
    session.expect_one_program();
    let result = session.run_to_text(&source);
    Ok(json!({
        "label": program.choices.label(&session),
        "notes": Header::of(&source, &language.grammar).notes("the program", language),
        "isUnfinished": is_trial && result.as_ref().is_err_and(|it| *it.cause() == Cause::StepLimit),
        "output": output.text(),
        "log": log.text(),
        "error": result.as_ref().err().map(|error| Places::new(program, &source).error(error)),
        "value": result.ok().flatten().map(|value| cut(value, LONGEST)),
    }))
}

/// Keeps the start of what is written, and counts the rest. The listener hears of what it keeps, so
/// the page has that even if the run is stopped.
#[derive(Clone)]
struct Stream {
    name: &'static str,
    listener: Listener,
    kept: Rc<RefCell<(String, usize)>>,
}

impl Stream {
    fn text(&self) -> String {
        let (text, dropped) = self.kept.take();
        text + &left_out(dropped)
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (text, dropped) = &mut *self.kept.borrow_mut();
        let new = String::from_utf8_lossy(bytes);
        let room = if *dropped > 0 { 0 } else { new.floor_char_boundary(LONGEST - text.len()) };
        if room > 0 {
            text.push_str(&new[..room]);
            (self.listener)(self.name, &new[..room]);
        }
        if *dropped == 0 && room < new.len() {
            (self.listener)(self.name, "\n… and more, which the command line would show\n");
        }
        *dropped = dropped.saturating_add(new.len() - room);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
