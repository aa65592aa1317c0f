//! What the editor, the tabs and the second pane show.

use crate::program::{Choices, Program};
use crate::report::{Places, cut};
use crate::{colours, listing, outline, wording};
use front::{Error, Phrase, Result, Source, visible};
use language::{Language, Report, Session};
use serde::Deserialize;
use serde_json::{Value, json};
use std::rc::Rc;
use study::{Comparison, Detail, Recording, Side, Tree};

/// The most errors that are marked in the editor.
const MOST_ERRORS: usize = 20;
/// The most bytes that a tab shows.
const LONGEST: usize = 2_000_000;
/// The most calls of each run that a tool makes, unless Options has a limit. One run that never
/// ends would otherwise hide all the others.
const MOST_CALLS: u64 = 100_000;

#[derive(Deserialize)]
pub(crate) struct View {
    #[serde(rename = "view")]
    name: String,
    columns: usize,
    /// Whether nothing is cut short.
    #[serde(default)]
    full: bool,
}

pub(crate) fn read(program: &Program) -> Result<Value> {
    let source = program.source();
    let places = Places::new(program, &source);
    // While the forms have a mistake, the language's own words keep their colours.
    let (session, mistake) = match program.session(&program.choices, &source) {
        Ok(session) => (session, None),
        Err(error) => (program.plain_session(&program.choices, &source)?, Some(error)),
    };
    let errors = match mistake {
        Some(mistake) => vec![mistake],
        None if session.binds_dynamically() => Vec::from_iter(session.parse(&source).err()),
        None => session
            .check(&source, MOST_ERRORS)
            .map_or_else(|error| vec![error], |(errors, _)| errors),
    };
    let errors = errors.iter().map(|error| places.error(error));
    Ok(json!({
        "tokens": colours::of_program(&source, session.grammar(), &places),
        "formsTokens": colours::of_forms(&program.forms, session.grammar()),
        "errors": Vec::from_iter(errors),
    }))
}

/// The views that `language` has, with or without forms of the user's own.
pub(crate) fn names(language: &Language, has_forms: bool) -> Vec<&'static str> {
    let mut names = vec!["step", "trace", "derivation", "scopes", "tree"];
    names.extend(language.types.iter().flat_map(|_| ["type", "typing"]));
    names.extend((has_forms || language.translator.is_some()).then_some("translation"));
    names.extend(language.has_variant(bytecode::variant().name).then_some("bytecode"));
    names.extend(language.tools.iter().map(|tool| tool.name));
    names.push("source");
    names
}

pub(crate) fn show(program: &Program, view: &View) -> Result<Value> {
    let source = program.source();
    let places = Places::new(program, &source);
    let mut session = program.session(&program.choices, &source)?;
    session.machine().log = machine::Output::discarded();
    if view.name == "outline" {
        return Ok(trees(&session, &source, &places));
    }
    if view.name == "source" {
        let run = Recording::in_detail(&mut session, &source, Detail::new(program.max_trace()?));
        return listing::of(&session, run, &places);
    }
    let (text, error) =
        draw(program, session, &source, view).unwrap_or_else(|error| (String::new(), Some(error)));
    let error = error.map(|error| places.error(&error));
    Ok(match view.name.as_str() {
        "step" => json!({ "page": text, "error": error }),
        _ => json!({ "text": visible(&cut(text, LONGEST)), "error": error }),
    })
}

/// The program's tree, and that of any translation.
fn trees(session: &Session, source: &Source, places: &Places) -> Value {
    let mut trees = Vec::new();
    let mut add = |title, tree: Result<Rc<dyn Phrase>>| {
        tree.map(|tree| trees.push(outline::of(title, &*tree, places)))
    };
    let done = add("The program", session.parse(source)).and_then(|()| {
        let translation = session.language().translator.map(|_| session.translate(source));
        let has_forms = !session.options().forms.is_empty();
        let translation = translation.or_else(|| has_forms.then(|| session.without_forms(source)));
        translation.map_or(Ok(()), |tree| add("Its translation", tree))
    });
    json!({ "trees": trees, "error": done.err().map(|error| places.error(&error)) })
}

fn draw(program: &Program, mut session: Session, source: &Source, view: &View) -> Result<Report> {
    let (detail, columns) = (Detail::new(program.max_trace()?), view.columns.clamp(20, 1000));
    let detail = if view.full { detail.in_full() } else { detail };
    let mut recorded = |draw: &dyn Fn(&Session, &Recording) -> Result<String>| {
        let recording = Recording::in_detail(&mut session, source, detail)?;
        let error = recording.error().cloned();
        let recording = recording.rewording(wording::reworded);
        let text = session.guarded(source, || draw(&session, &recording))?;
        Ok((text, error))
    };
    let text = match view.name.as_str() {
        "step" => return recorded(&study::page),
        "trace" => return recorded(&|_, recording| study::trace(recording)),
        "derivation" => return recorded(&|_, recording| study::derivation(recording, columns)),
        "typing" => {
            let check = session.derive_type(source, detail)?;
            return Ok((
                session.guarded(source, || Tree::of_types(&check)?.text(columns))?,
                check.error,
            ));
        }
        "scopes" => {
            session.require_lexical_scope("this view")?;
            study::scopes(&session, source)?
        }
        "tree" => session.ast(source)?,
        "type" => {
            [session.interfaces(source)?, vec![session.type_to_text(source)?]].concat().join("\n")
        }
        "translation" => {
            let (text, note) = study::translation_in(&session, source, columns)?;
            note.map(|note| format!("% note: {note}\n")).unwrap_or_default() + &text
        }
        "bytecode" => {
            // Refuses the exercises that the compiler does not serve.
            let options = session.options().clone().variant(bytecode::variant().name).alone();
            program.open(session.language(), &options)?.with_program(source, bytecode::listing)?
        }
        name => {
            let (language, mut options) = (session.language(), session.options().clone());
            let unknown = || Error::usage(format!("{} has no view `{name}`", language.name));
            options.limits.max_steps.get_or_insert(MOST_CALLS);
            let tool = language.tool(name).ok_or_else(unknown)?;
            return (tool.run)(&program.open(language, &options)?, source);
        }
    };
    Ok((text, None))
}

pub(crate) fn compare(program: &Program, other: &Choices) -> Result<Value> {
    let source = program.source();
    let side = |choices: &Choices| {
        let mut session = program.session(choices, &source)?;
        session.machine().log = machine::Output::discarded();
        Ok::<_, Error>(Side { label: choices.label(&session), session })
    };
    let sides = [&mut side(&program.choices)?, &mut side(other)?];
    let both =
        Comparison::as_far_as_recorded(sides, &source, program.max_trace()?, program.input());
    let places = Places::new(program, &source);
    Ok(json!({
        "text": visible(&cut(both.steps, LONGEST)),
        "isCut": both.limit.is_some(),
        "places": both.places.map(|span| span.map(|span| places.span(span))),
    }))
}
