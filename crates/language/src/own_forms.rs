//! The forms of a session that are rewritten to others: those of its files, and of some exercises.

use crate::{Exercise, Header, Language, Options};
use forms::{Draft, File, Forms, Reading};
use front::{Error, Flag, Grammar, Result, Source};
use std::sync::Arc;

/// Forms that have been read, and the exercises that their right sides are run with.
pub(crate) struct Pending {
    draft: Draft,
    pub(crate) wide: Grammar,
    pub(crate) exercises: Vec<Exercise>,
}

/// The forms of a session.
pub(crate) struct OwnForms {
    pub(crate) forms: Arc<Forms>,
    /// The grammar of what its programs mean.
    pub(crate) wide: Grammar,
    pub(crate) exercises: Vec<Exercise>,
}

impl Pending {
    /// Reads the files of `options`, and adds their forms to `grammar`. None, if nothing is rewritten.
    pub(crate) fn read(
        language: &Language,
        options: &Options,
        grammar: &mut Grammar,
    ) -> Result<Option<Pending>> {
        let mut files = Vec::from_iter(options.forms.iter().cloned().map(File::new));
        files.extend(grammar.productions().iter().filter_map(File::of));
        if files.is_empty() {
            return Ok(None);
        } else if language.recipes.is_empty() && !options.forms.is_empty() {
            return Err(Error::usage(
                "forms can be added only to the book's languages, in their source form",
            ));
        }
        let (mut all, mut with_grammars) = (options.switches.clone(), Vec::new());
        for file in files {
            let own = switches(&file.source, language, options, grammar)?;
            let exercises = language.exercises_for(&[&options.switches[..], &own].concat())?;
            with_grammars.push((file, language.grammar_with(&exercises)));
            all.extend(own);
        }
        let exercises = language.exercises_for(&all)?;
        let wide = language.grammar_with(&exercises);
        for file in wide
            .productions()
            .iter()
            .filter(|it| grammar.production(it.name).is_none())
            .filter_map(File::of)
        {
            with_grammars.push((file, wide.clone()));
        }
        Ok(Some(Pending { draft: Draft::read(with_grammars, grammar, &wide)?, wide, exercises }))
    }

    /// Has `grammar` read its programs with the forms, once it has found the right sides to be right.
    pub(crate) fn finish(
        self,
        language: &Language,
        grammar: &mut Grammar,
        initial: Vec<front::Name>,
    ) -> Result<OwnForms> {
        let Pending { draft, mut wide, exercises } = self;
        let forms = Arc::new(draft.finish(grammar, initial));
        grammar.rewriter = forms.rewriter(Reading::Trial);
        let simplest = if grammar.has_statements() { "print 0" } else { "0" };
        (language.parser)(&Source::new("", simplest), grammar)?;
        grammar.rewriter = forms.rewriter(Reading::Written);
        wide.rewriter = forms.rewriter(Reading::Meant);
        Ok(OwnForms { forms, wide, exercises })
    }
}

/// The switches that the `with:` comment of `file` turns on for its right sides.
fn switches(
    file: &Source,
    language: &Language,
    options: &Options,
    grammar: &Grammar,
) -> Result<Vec<String>> {
    let header = Header::of(file, grammar);
    let at_word = |word: &str, message: String| {
        let start = file.text().find(word).unwrap_or(0);
        Error::usage(message)
            .at(file.span(start..start + if start > 0 { word.len() } else { 0 }))
            .in_source(file)
    };
    if let Some(word) = header.unknown(language).next() {
        return Err(at_word(word, format!("{} has no exercise `{word}`", language.name)));
    }
    let own = Vec::from_iter(header.switches(language).cloned());
    for switch in &own {
        let on =
            language.exercises_for(&[&options.switches[..], std::slice::from_ref(switch)].concat());
        let on = on.map_err(|error| at_word(switch, error.message().to_owned()))?;
        if let Some(changing) = on.iter().find(|it| it.changes && !it.is_on(grammar)) {
            let message = format!(
                "{changing} changes the language, so it cannot be on for the right sides alone"
            );
            return Err(at_word(switch, message)
                .with_flag("it can be on for the whole program", Flag::with(changing.number)));
        }
    }
    Ok(own)
}
