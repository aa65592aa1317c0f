//! The lines of a file of forms.

use front::{Error, Production, Result, Source, Span, lex, listed};
use std::fmt::Write;

const KEYWORDS: [&str; 5] = ["form", "makes", "means", "example", "gives"];

/// A text that defines forms.
#[derive(Clone, Debug)]
pub struct File {
    /// The text.
    pub source: Source,
    /// If it only stands for a production of the language, that.
    pub(crate) production: Option<Production>,
}

/// A program that a file gives, and its result.
#[derive(Clone, Debug)]
pub struct Example {
    /// The topic of the form that it stands under.
    pub topic: &'static str,
    /// The file.
    pub source: Source,
    /// The program.
    pub program: Span,
    /// Its value, or `error`.
    pub gives: Span,
}

/// What a file says of one form. Each span is the text after a keyword.
pub(crate) struct Entry {
    pub(crate) pattern: Span,
    pub(crate) makes: Option<Span>,
    pub(crate) means: Span,
    pub(crate) examples: Vec<(Span, Span)>,
}

impl File {
    /// One of the user's.
    pub fn new(source: Source) -> File {
        File { source, production: None }
    }

    /// The one that says what `production` does, if that has a [meaning](Production::meaning).
    pub fn of(production: &Production) -> Option<File> {
        let lines = Some(production.means).filter(|means| !means.is_empty())?.lines();
        let (comments, means): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with('%'));
        let (mut text, mut holes) = (comments.join("\n") + "\nform ", 0);
        for piece in production.text.split_inclusive(|c: char| !c.is_alphabetic()) {
            let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
            let kind = match word {
                "Expression" => "int",
                "Identifier" => "name",
                "Number" => "number",
                "Type" => "type",
                _ => {
                    text += piece;
                    continue;
                }
            };
            holes += 1;
            let _ = write!(text, "${holes}:{kind}{}", &piece[word.len()..]);
        }
        let source = Source::new(production.origin, format!("{text}\nmeans {}", means.join("\n ")));
        Some(File { source, production: Some(*production) })
    }

    pub(crate) fn entries(&self) -> Result<Vec<Entry>> {
        let (mut entries, mut clauses) = (Vec::new(), self.clauses()?.into_iter().peekable());
        while let Some((keyword, pattern)) = clauses.next() {
            let word = self.source.slice(keyword);
            if word != "form" {
                return Err(Error::syntax(
                    keyword,
                    format!("this `{word}` has no `form` before it"),
                ));
            }
            let (mut makes, mut means, mut examples) = (None, None, Vec::new());
            while let Some((at, text)) = clauses.next_if(|it| self.source.slice(it.0) != "form") {
                let is_second = match self.source.slice(at) {
                    "makes" => makes.replace(text).is_some(),
                    "means" => means.replace(text).is_some(),
                    "gives" => {
                        return Err(Error::syntax(at, "this `gives` has no `example` before it"));
                    }
                    _ => {
                        let gives = clauses.next_if(|it| self.source.slice(it.0) == "gives");
                        let lack = || Error::syntax(at, "this `example` has no `gives` after it");
                        examples.push((text, gives.ok_or_else(lack)?.1));
                        false
                    }
                };
                if is_second {
                    let message = format!("this form has a second `{}`", self.source.slice(at));
                    return Err(Error::syntax(at, message));
                }
            }
            let means = means.ok_or_else(|| Error::syntax(keyword, "this form has no `means`"))?;
            entries.push(Entry { pattern, makes, means, examples });
        }
        if entries.is_empty() {
            let message = format!("{} has no forms", self.source.name());
            return Err(Error::usage(message)
                .with_help("a form starts with `form`, at the start of a line"));
        }
        Ok(entries)
    }

    /// Each keyword, and the text that goes with it, less any comments and space at its ends.
    fn clauses(&self) -> Result<Vec<(Span, Span)>> {
        let (mut clauses, mut start) = (Vec::<(Span, Option<Span>)>::new(), 0);
        for line in self.source.text().split('\n') {
            let code = line.split('%').next().unwrap_or_default().trim_end_matches(lex::is_space);
            let word = lex::word(code, &['-', '?']).map_or("", |(_, word)| word);
            let skipped = if KEYWORDS.contains(&word) { word.len() } else { 0 };
            let rest = code[skipped..].trim_start_matches(lex::is_space);
            let text = self.source.span(start + code.len() - rest.len()..start + code.len());
            if skipped > 0 {
                clauses.push((self.source.span(start..start + skipped), None));
            }
            match clauses.last_mut() {
                _ if rest.is_empty() => {}
                Some((_, own)) if rest.len() < code.len() => {
                    *own = Some(own.unwrap_or(text).to(text))
                }
                _ => return Err(stray(text, word)),
            }
            start += line.len() + 1;
        }
        let whole = |(keyword, text): (Span, Option<Span>)| {
            let lack = || format!("this `{}` has nothing after it", self.source.slice(keyword));
            Ok((keyword, text.ok_or_else(|| Error::syntax(keyword, lack()))?))
        };
        clauses.into_iter().map(whole).collect()
    }
}

fn stray(text: Span, word: &str) -> Error {
    let keywords = listed(KEYWORDS.map(|word| format!("`{word}`")), "or");
    let error = Error::syntax(text, format!("expected {keywords} at the very start of a line"));
    match KEYWORDS.contains(&word.to_lowercase().as_str()) {
        true => error.with_help("these words are in lower case"),
        false => error.with_help("a line that goes on with the one before is indented"),
    }
}
