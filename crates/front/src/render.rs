//! An error shown with its source.

use crate::{Edit, Error, Source, Span, abridged, counted, visible};
use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use std::ops::Range;

/// Of a long line, only this many bytes on each side of the mark are shown.
const MARGIN: usize = 200;

impl Error {
    /// The error as a compiler shows one: the place, the marked source, pending calls and hints.
    pub fn render(&self, color: bool) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(self.message()));
        let mut place = String::new();
        let rewrite = self.source_text().and_then(|source| rewritten(source, self.rewrite()));
        if let (Some(span), Some(source)) = (self.span(), self.source_text()) {
            let excerpt = Excerpt::new(source, span, &self.0.related);
            let related = self.0.related.iter().filter(|(span, _)| source.holds(*span));
            let related = related.filter_map(|(span, label)| {
                // The opening of a form reaches up to its first part.
                let words =
                    source.span(span.start()..span.start() + source.slice(*span).trim_end().len());
                Some(AnnotationKind::Context.span(excerpt.mark(words)?).label(label))
            });
            let primary = AnnotationKind::Primary.span(excerpt.mark(span).unwrap_or_default());
            let label = Some(&self.0.label).filter(|label| !label.is_empty());
            let snippet = Snippet::source(excerpt.text.clone())
                .line_start(excerpt.first_line)
                .annotation(primary.label(label))
                .annotations(related);
            group = group.element(snippet);
            // The renderer would count the column in the excerpt, and so miss what was cut.
            let last_line = excerpt.last_line.max(rewrite.as_ref().map_or(0, |(_, line)| *line));
            let margin = " ".repeat(last_line.to_string().len());
            place = format!(
                "\n{margin}--> {}:{}",
                visible(source.name()),
                source.position(span.start())
            );
        }
        // The renderer makes the title and the source safe for a terminal, but not notes or hints.
        let notes = self.elsewhere().chain(self.pending_calls());
        let notes = notes.map(|note| Level::NOTE.message(visible(&note).into_owned()));
        let mut hints: Vec<_> = self.help().iter().map(|help| visible(help)).collect();
        // The last hint is the title of the rewrite.
        let rewrite = rewrite.and_then(|(snippet, _)| {
            Some(Level::HELP.secondary_title(hints.pop()?).element(snippet))
        });
        let hints = hints.into_iter().map(|help| Level::HELP.message(help));
        let groups: Vec<_> =
            [group.elements(notes).elements(hints)].into_iter().chain(rewrite).collect();
        let renderer = if color { Renderer::styled() } else { Renderer::plain() };
        // It passes the controls from U+0080 to U+009F, on which some terminals act.
        let mut text =
            renderer.render(&groups).replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "\u{fffd}");
        // The title has several lines if it quotes a name that does.
        let title_end = text.match_indices('\n').nth(self.message().matches('\n').count());
        text.insert_str(title_end.map_or(text.len(), |(at, _)| at), &place);
        text
    }

    /// A line for each related place that is in another source, as an earlier input of a REPL is.
    fn elsewhere(&self) -> impl Iterator<Item = String> {
        let is_here = |span| self.source_text().is_some_and(|source| source.holds(span));
        self.0.related.iter().filter(move |(span, _)| !is_here(*span)).filter_map(
            |(span, label)| {
                let source = self.source_of(*span)?;
                let at = source.position(span.start());
                Some(format!("{label}: `{}` at {}:{at}", quoted(source, *span), source.name()))
            },
        )
    }

    /// A line for each run of calls from one place.
    fn pending_calls(&self) -> Vec<String> {
        let describe = |run: &[Span]| {
            let source = self.source_of(run[0])?;
            let text = quoted(source, run[0]);
            let calls = if run.len() == 1 { "the call".into() } else { counted(run.len(), "call") };
            let at = source.position(run[0].start());
            Some(format!("in {calls} `{text}` at {}:{at}", source.name()))
        };
        let mut lines: Vec<_> = self.calls().chunk_by(Span::eq).filter_map(describe).collect();
        if self.0.calls_not_kept > 0 {
            lines.push(format!("and in {}", counted(self.0.calls_not_kept, "more pending call")));
        }
        lines
    }
}

/// The start of the text at `span`, on one line.
fn quoted(source: &Source, span: Span) -> String {
    let words: Vec<_> = source.slice(span).split_whitespace().take(40).collect();
    abridged(&words.join(" ")).replace(char::is_control, "\u{fffd}")
}

/// The lines that `edits` change, before and after, and the last line's number; unless they are long.
fn rewritten<'a>(source: &'a Source, edits: &'a [Edit]) -> Option<(Snippet<'a, Patch<'a>>, usize)> {
    let [first, last] =
        [edits.first()?.0.start, edits.last()?.0.end].map(|at| source.position(at).line);
    let shown = source.line(first).start..source.line(last).end;
    let text = &source.text()[shown.clone()];
    let patch = |(bytes, new): &'a Edit| {
        Patch::new(bytes.start - shown.start..bytes.end - shown.start, new)
    };
    let is_short = text.lines().count() <= 40 && text.lines().all(|line| line.len() <= 2 * MARGIN);
    let last = last + edits.iter().map(|(_, new)| new.matches('\n').count()).sum::<usize>();
    is_short
        .then(|| (Snippet::source(text).line_start(first).patches(edits.iter().map(patch)), last))
}

/// The lines from the first mark to the last, cut down so that a huge source costs little.
struct Excerpt {
    text: String,
    first_line: usize,
    last_line: usize,
    /// The bytes of the source that are shown, each with its offset in `text`.
    pieces: Vec<(Range<usize>, usize)>,
}

impl Excerpt {
    fn new(source: &Source, primary: Span, related: &[(Span, String)]) -> Excerpt {
        let others = related.iter().map(|(span, _)| *span).filter(|span| source.holds(*span));
        let line_of = |span: Span| source.position(span.start()).line;
        let mut marks: Vec<_> = std::iter::once(primary).chain(others).collect();
        marks.retain(|span| line_of(*span).abs_diff(line_of(primary)) < 100_000);
        marks.sort_by_key(|span| line_of(*span));
        marks.dedup_by_key(|span| line_of(*span));

        let first_line = line_of(marks[0]);
        let mut excerpt =
            Excerpt { text: String::new(), first_line, last_line: 0, pieces: Vec::new() };
        let mut line = first_line;
        for mark in marks {
            // The renderer folds a gap of several lines, and shows a gap of one.
            let gap = line_of(mark) - line;
            if gap == 1 {
                excerpt.add(source, line, source.line(line).start);
            } else {
                excerpt.text += &"\n".repeat(gap);
            }
            excerpt.add(source, line + gap, mark.start());
            line += gap + 1;
        }
        excerpt
    }

    fn add(&mut self, source: &Source, line: usize, around: usize) {
        self.last_line = line;
        let (text, whole) = (source.text(), source.line(line));
        let start = text.floor_char_boundary(around.saturating_sub(MARGIN)).max(whole.start);
        let end = text.floor_char_boundary(around + MARGIN).min(whole.end);
        self.text += if start > whole.start { "..." } else { "" };
        self.pieces.push((start..end, self.text.len()));
        self.text += &text[start..end];
        self.text += if end < whole.end { "...\n" } else { "\n" };
    }

    /// Where the first line of `span` is in the excerpt.
    fn mark(&self, span: Span) -> Option<Range<usize>> {
        let shows = |shown: &Range<usize>| (shown.start..=shown.end).contains(&span.start());
        let (shown, offset) = self.pieces.iter().find(|(shown, _)| shows(shown))?;
        let moved = |byte: usize| byte.min(shown.end) - shown.start + offset;
        Some(moved(span.start())..moved(span.end()))
    }
}
