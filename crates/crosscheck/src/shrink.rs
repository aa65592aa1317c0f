//! The programs that are one step smaller than a test.
//!
//! They are made by cutting its text along its tree, so this knows no language. A cut that spoils
//! the program does no harm, as only fair tests are kept.

use crate::{Programs, Question};
use front::lex::{self, Class, Token};
use front::tree::Field;
use front::{Phrase, Source};
use generator::ValuesByPlace;
use std::mem::discriminant;
use std::ops::Range;

impl Programs {
    /// The questions that are simpler than `question` and expect the like, the simplest first.
    /// `question` is for the checker alone, or for the run alone.
    #[doc(hidden)]
    pub fn smaller<'a>(&'a self, question: &Question) -> impl Iterator<Item = Question> + use<'a> {
        let (old, aim, is_of_check) = (question.clone(), question.aim, question.of_check.is_some());
        let fair = move |text: String| self.fair(aim?, is_of_check, text);
        let texts = fair(old.program.clone()).map(|it| self.cuts(&old.program, &it.values));
        let keeps_to_it = move |new: &Question| {
            let mut parts =
                [(&old.of_check, &new.of_check), (&old.of_run, &new.of_run)].into_iter();
            parts.all(|(old, new)| {
                old.as_ref().is_none_or(|it| new.iter().any(|new| it.is_like(new)))
            }) && (new.departure, new.reads) == (old.departure, old.reads)
        };
        let all = texts.into_iter().flatten().filter_map(fair);
        all.map(move |it| it.question.narrowed(is_of_check)).filter(keeps_to_it)
    }

    /// The texts that are simpler than `program`, whose expressions have had `values`.
    fn cuts(&self, program: &str, values: &ValuesByPlace) -> Vec<String> {
        let source = Source::new("", program);
        let tokens: Vec<Token> = lex::tokens(&source, self.session.grammar()).collect();
        let mut texts = Vec::new();
        if let Ok(tree) = self.session.parse_quietly(&source) {
            let cutter = Cutter { values, source: &source, tokens: &tokens };
            for phrase in tree.descendants() {
                let is_root = phrase.id() == tree.id();
                for new in cutter.replacements(phrase, is_root) {
                    texts.push(tidied(&replaced(program, phrase.span().bytes(), &new)));
                }
            }
        }
        let mut texts: Vec<_> = texts.into_iter().map(|text| (self.weight(&text), text)).collect();
        let own = self.weight(program);
        texts.retain(|(weight, _)| *weight < own);
        texts.sort();
        texts.dedup();
        texts.into_iter().map(|(_, text)| text).collect()
    }

    /// Fewer tokens are simpler, then fewer variables, then smaller numbers.
    fn weight(&self, text: &str) -> (usize, usize, u64) {
        let source = Source::new("", text);
        lex::tokens(&source, self.session.grammar()).fold((0, 0, 0), |(all, names, sum), token| {
            let size = match source.slice(token.span).parse::<i32>() {
                Ok(n) => 2 * u64::from(n.unsigned_abs()) + u64::from(n < 0),
                Err(_) => u64::from(token.class == Class::Number) << 40,
            };
            (all + 1, names + usize::from(token.class == Class::Identifier), sum + size)
        })
    }
}

struct Cutter<'a> {
    values: &'a ValuesByPlace,
    source: &'a Source,
    tokens: &'a [Token],
}

impl Cutter<'_> {
    /// What might stand in the place of `phrase`.
    fn replacements(&self, phrase: &dyn Phrase, is_root: bool) -> Vec<String> {
        let value = |phrase: &dyn Phrase| self.values.get(&phrase.span().bytes())?.last();
        let own = value(phrase);
        // With a value of another kind, an operator might be asked what the book does not say.
        let fits = |part: &&dyn Phrase| {
            is_root || own.zip(value(*part)).is_none_or(|(a, b)| discriminant(a) == discriminant(b))
        };
        let parts = phrase.descendants().skip(1).filter(fits);
        let mut all: Vec<_> = parts.map(|part| self.source.slice(part.span()).to_owned()).collect();
        if own.is_none_or(|value| value.integer().is_some()) {
            all.extend(["0", "1", "2", "-1"].map(String::from));
            all.extend(own.map(ToString::to_string));
        }
        let names = self.tokens.iter().filter(|token| token.class == Class::Identifier);
        if !phrase.form().children().is_empty() {
            all.extend(names.map(|name| self.source.slice(name.span).to_owned()));
        }
        all.extend(self.inlined(phrase));
        all.extend(self.shortened(phrase));
        all.sort();
        all.dedup();
        all
    }

    /// For `let a = e in body` and its like: the body, with `e` in the place of `a`.
    fn inlined(&self, phrase: &dyn Phrase) -> Option<String> {
        let form = phrase.form();
        let [Field::Name(name), Field::Child(exp), Field::Child(body)] = form.leaves()[..] else {
            return None;
        };
        let (span, new) = (body.phrase.span(), self.source.slice(exp.phrase.span()));
        let is_use = |part: &&dyn Phrase| self.source.slice(part.span()) == name.name.as_str();
        let uses: Vec<_> = body.phrase.descendants().filter(is_use).collect();
        Some(uses.iter().rfold(self.source.slice(span).to_owned(), |text, used| {
            let bytes = used.span().start() - span.start()..used.span().end() - span.start();
            replaced(&text, bytes, new)
        }))
    }

    /// `phrase`, less each run of its own tokens and whole children: an item of a list, say.
    fn shortened(&self, phrase: &dyn Phrase) -> Vec<String> {
        let (span, form) = (phrase.span(), phrase.form());
        if !form.fields().iter().any(|field| matches!(field, Field::Repeat(_))) {
            return Vec::new();
        }
        let children = form.children();
        let is_inside =
            |at| children.iter().any(|it| it.span().start() < at && at < it.span().end());
        let own = self.tokens.iter().filter(|token| span.contains(token.span));
        let cuts = own.map(|token| token.span.start()).filter(|at| !is_inside(*at));
        let cuts: Vec<_> = cuts.chain([span.end()]).map(|at| at - span.start()).collect();
        let runs =
            cuts.iter().flat_map(|&a| cuts.iter().filter(move |&&b| a < b).map(move |&b| a..b));
        runs.map(|run| replaced(self.source.slice(span), run, " ")).collect()
    }
}

fn replaced(text: &str, bytes: Range<usize>, new: &str) -> String {
    [&text[..bytes.start], new, &text[bytes.end..]].concat()
}

fn tidied(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace(" )", ")").replace(" ;", ";")
}
