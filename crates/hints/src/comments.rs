//! Comments as other languages write them.

use crate::reading::{back, is_declared_at};
use front::lex::{self, Class};
use front::{Edit, Error, Source};
use language::{Hint, Mistake};
use std::collections::HashMap;

const LINE_MARKS: [&str; 4] = ["//", "--", "#", ";"];
const BLOCK_MARKS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("#|", "|#")];
/// A line is judged by this many bytes, as a long one may hold very many marks.
const OPENING: usize = 200;

/// Where each word stands, so that the text is not searched again for every comment.
type Places<'a> = HashMap<&'a str, Vec<usize>>;

/// Every comment of the kind that is at fault, with `%`. One that holds code is taken for code.
pub(crate) fn foreign(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let text = at.source.text();
    let starts = [at.here, back(at, 1), back(at, 2)]
        .map(|index| at.tokens.get(index).map(|token| token.span.start()));
    let edits = starts.into_iter().flatten().find_map(|start| {
        match BLOCK_MARKS.iter().find(|(open, _)| text[start..].starts_with(open)) {
            Some(marks) => block(text, start, marks).map(|edit| vec![edit]),
            None => {
                lines(at, start, LINE_MARKS.iter().find(|mark| text[start..].starts_with(**mark))?)
            }
        }
    });
    let rule = "a comment starts with `%`, and runs to the end of its line";
    edits.map_or(Vec::new(), |edits| vec![Hint::rewrite(rule, edits).sure(), Hint::remark(rule)])
}

/// The edits for the comments that start with `mark`, if the one at the byte `first` is a comment.
fn lines(at: &Mistake<'_>, first: usize, mark: &str) -> Option<Vec<Edit>> {
    let (text, is_mark) = (at.source.text(), |c| mark.contains(c));
    let mut places = Places::new();
    (0..at.tokens.len()).for_each(|index| places.entry(at.word(index)).or_default().push(index));
    let (mut edits, mut from) = (Vec::new(), first);
    for start in at.tokens.iter().map(|token| token.span.start()) {
        if start >= from && text[start..].starts_with(mark) {
            let opening = first_line(&text[start..text.floor_char_boundary(start + OPENING)]);
            let is_alone =
                text[..start].trim_end_matches([' ', '\t']).ends_with('\n') || start == 0;
            let is_comment = !opening.starts_with("#t")
                && !opening.starts_with("#f")
                && (is_alone && !at.has("begin-exp")
                    || is_prose(at, opening.trim_start_matches(is_mark), &places));
            if !is_comment && start == first {
                return None;
            }
            if is_comment {
                let line = first_line(&text[start..]);
                let marks = line.len() - line.trim_start_matches(is_mark).len();
                edits.push((start..start + marks, "%".to_owned()));
                from = start + line.len();
            }
        }
    }
    Some(edits)
}

fn first_line(text: &str) -> &str {
    text.lines().next().unwrap_or_default()
}

/// Whether `text` starts with something that no code here would.
fn is_prose(at: &Mistake<'_>, text: &str, places: &Places<'_>) -> bool {
    let source = Source::new("", text);
    let tokens = lex::tokens(&source, at.session.grammar());
    let is_unknown =
        |word: &str| !is_declared_at(at, word, places.get(word).into_iter().flatten().copied());
    let words: Vec<_> = tokens.take(3).collect();
    let stray = words
        .iter()
        .position(|word| word.class == Class::Identifier && is_unknown(source.slice(word.span)));
    // What is followed by `=` or `(` is being declared or called.
    let is_code = |at: usize| {
        words.get(at + 1).is_some_and(|next| matches!(next.class, Class::Keyword("=" | "(")))
    };
    let is_arrow = words
        .first()
        .is_some_and(|first| matches!(first.class, Class::Unknown | Class::Keyword("=" | "==>")));
    is_arrow || stray.is_some_and(|at| !is_code(at))
}

fn block(text: &str, start: usize, (open, close): &(&str, &str)) -> Option<Edit> {
    let (inside, after) = text[start + open.len()..].split_once(close)?;
    let goes_on = !first_line(after).trim().is_empty();
    let new =
        format!("%{}{}", inside.trim_end().replace('\n', "\n%"), if goes_on { "\n" } else { "" });
    Some((start..text.len() - after.len(), new))
}
