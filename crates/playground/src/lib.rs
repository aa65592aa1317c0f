//! What the playground's page asks of the interpreters. Each request and each answer is JSON, whose
//! shapes are in `web/protocol.d.ts`. Nothing is kept from one request to the next.
//!
//! ```
//! let request = r#"{ "ask": "run", "text": "-(x,1)", "choices": { "language": "let-lang" } }"#;
//! assert!(playground::answer(request, |_, _| {}).contains(r#""value":"9""#));
//! ```

mod colours;
mod listing;
mod menu;
mod outline;
mod program;
mod report;
mod run;
mod switches;
mod views;
#[cfg(feature = "web")]
mod web;
mod wording;

use front::{Error, Result};
use program::{Choices, Program};
use report::Places;
use serde::Deserialize;
use serde_json::{Value, json};
use views::View;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    /// The languages, and what can be chosen in each.
    Menu,
    /// The language that the comments at the top of a file name.
    Language { text: String },
    /// The exercises that are on in each pane, for whatever reason.
    Switches {
        #[serde(flatten)]
        program: Program,
        other: Option<Choices>,
    },
    /// The colours of the text and of the forms, and what is wrong with them before the run.
    Read(Program),
    Run {
        #[serde(flatten)]
        program: Program,
        /// Whether to give up soon, as another key may be on its way.
        #[serde(default)]
        trial: bool,
    },
    View {
        #[serde(flatten)]
        program: Program,
        #[serde(flatten)]
        view: View,
    },
    Compare {
        #[serde(flatten)]
        program: Program,
        other: Choices,
    },
}

/// Is told of each piece that a run writes, as it does: the stream, `output` or `log`, and the text.
pub type Listener = fn(&str, &str);

/// The answer to `request`.
pub fn answer(request: &str, listener: Listener) -> String {
    let unreadable = |error| Error::usage(format!("the request cannot be read: {error}"));
    let answer = serde_json::from_str(request).map(|request| answer_to(request, listener));
    answer.unwrap_or_else(|error| json!({ "error": report::error(&unreadable(error)) })).to_string()
}

fn answer_to(request: Request, listener: Listener) -> Value {
    match request {
        Request::Menu => menu::all(),
        Request::Language { text } => menu::named_in(text),
        Request::Switches { program, other } => {
            let other = other.and_then(|other| program.switches(&other));
            json!({ "switches": [program.switches(&program.choices), other] })
        }
        Request::Read(program) => about(&program, views::read),
        Request::Run { program, trial } => about(&program, |it| run::run(it, trial, listener)),
        Request::View { program, view } => about(&program, |it| views::show(it, &view)),
        Request::Compare { program, other } => about(&program, |it| views::compare(it, &other)),
    }
}

/// What `work` gives, or else its error, which may have a place in the forms.
fn about(program: &Program, work: impl FnOnce(&Program) -> Result<Value>) -> Value {
    let report = |error| Places::new(program, &program.source()).error(&error);
    work(program).unwrap_or_else(|error| json!({ "error": report(error) }))
}
