//! What the editor, the tabs and the second pane show.

use crate::program::{Choices, Program};
use crate::report::{Places, cut};
use front::{Error, Result, Source, Span, visible};
use language::{Language, Report, Session};
use serde_json::{Value, json};
use study::{Comparison, Detail, Recording, Side, Tree};

/// The most errors that are marked in the editor.
const MOST_ERRORS: usize = 20;
/// The most bytes that a tab shows.
const LONGEST: usize = 2_000_000;

pub(crate) fn read(program: &Program) -> Result<Value> {
    let source = program.source();
    let (session, places) =
        (program.session(&program.choices, &source)?, Places::new(program, &source));
    let tokens = study::coloured(&source, session.grammar());
    let tokens = tokens.map(|token| json!([place(&places, token.span), token.class.to_string()]));
    let errors = match session.binds_dynamically() {
        true => Vec::from_iter(session.parse(&source).err()),
        false => session
            .check(&source, MOST_ERRORS)
            .map_or_else(|error| vec![error], |(errors, _)| errors),
    };
    let errors = errors.iter().map(|error| places.error(error));
    Ok(json!({ "tokens": Vec::from_iter(tokens), "errors": Vec::from_iter(errors) }))
}

/// The views that `language` has.
pub(crate) fn names(language: &Language) -> Vec<&'static str> {
    let mut names = vec!["step", "trace", "derivation", "scopes", "tree"];
    names.extend(language.types.iter().flat_map(|_| ["type", "typing"]));
    names.extend(language.translator.map(|_| "translation"));
    names.extend(language.has_variant(bytecode::variant().name).then_some("bytecode"));
    names.extend(language.tools.iter().map(|tool| tool.name));
    names
}

pub(crate) fn show(program: &Program, view: &str, columns: usize) -> Result<Value> {
    let source = program.source();
    let (text, error) = draw(program, &source, view, columns.clamp(20, 1000))?;
    let error = error.map(|error| Places::new(program, &source).error(&error));
    Ok(match view {
        // The page says for itself how the run ended.
        "step" => json!({ "page": text }),
        _ => json!({ "text": visible(&cut(text, LONGEST)), "error": error }),
    })
}

fn draw(program: &Program, source: &Source, view: &str, columns: usize) -> Result<Report> {
    let mut session = program.session(&program.choices, source)?;
    session.machine().log = machine::Output::discarded();
    let detail = Detail::new(program.max_trace()?);
    let mut recorded = |draw: &dyn Fn(&Session, &Recording) -> Result<String>| {
        let recording = Recording::in_detail(&mut session, source, detail)?;
        let text = session.guarded(source, || draw(&session, &recording))?;
        Ok((text, recording.error().cloned()))
    };
    let text = match view {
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
        "scopes" => study::scopes(&session, source)?,
        "tree" => session.ast(source)?,
        "type" => {
            [session.interfaces(source)?, vec![session.type_to_text(source)?]].concat().join("\n")
        }
        "translation" => {
            let (text, note) = study::translation(&session, source)?;
            note.map(|note| format!("note: {note}\n")).unwrap_or_default() + &text
        }
        "bytecode" => {
            // Refuses the exercises that the compiler does not serve.
            let options = session.options().clone().variant(bytecode::variant().name);
            program.open(session.language(), &options)?.with_program(source, bytecode::listing)?
        }
        _ => {
            let unknown =
                || Error::usage(format!("{} has no view `{view}`", session.language().name));
            return (session.language().tool(view).ok_or_else(unknown)?.run)(&session, source);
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
        "places": both.places.map(|span| span.map(|span| place(&places, span))),
    }))
}

fn place(places: &Places, span: Span) -> [usize; 2] {
    places.of(span.start()..span.end())
}
