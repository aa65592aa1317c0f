//! Tries each right side out, with samples in its holes, so that a mistake in it is found at once.

use crate::definitions::{Forms, mistake};
use crate::expansion::{Expansion, Filler, Item, List, Use};
use crate::pattern::{Kind, Piece};
use crate::survey::Survey;
use front::lex::{Class, Token};
use front::parse::script::{self, Sort, Start, Tree};
use front::{Error, Result, Source};
use std::sync::Arc;

/// Gives the tree of `source`, which is a program that has the number 0 in it.
pub(crate) fn try_right_sides(forms: &Arc<Forms>, source: &Source, start: Start) -> Result<Tree> {
    let mut expansion = Expansion::new(forms, source)?;
    let items = Vec::from_iter((0..expansion.tokens.len() as u32).map(Item::User));
    let survey = Survey::new(&expansion, &items, false);
    let (tree, has_types) = script::whole(&survey, source, &forms.narrow.grammar, |input| {
        let (rest, tree) = start(input)?;
        let has_types = survey.expressions.get().is_some_and(|it| (it.annotation)(rest).is_some());
        Ok((rest, (tree, has_types)))
    })?;
    let sort = survey.expressions.get();
    let sort = sort.ok_or_else(|| Error::usage("forms cannot be added to this language"))?;

    let span = source.span(0..0);
    let list = |is_type| List { items: Vec::new(), of_use: None, is_type, span };
    (expansion.lists, expansion.is_sample) = (vec![list(false), list(true)], true);
    for (index, form) in forms.all.iter().enumerate() {
        let Some(file) = &form.file else { continue };
        let types = form.pattern.holes.values().filter(|hole| hole.kind.0 == Kind::Type);
        if let Some(span) = types.map(|hole| hole.kind.1).min().filter(|_| !has_types) {
            return Err(mistake(Error::syntax(span, "this language has no types"), file));
        }
        expansion.uses = vec![Use {
            form: index,
            top: 0,
            span,
            written: Vec::new(),
            is_cut: false,
            meaning: None,
        }];
        // Some number of turns will do, as an earlier form may take the others.
        if let Err(error) = expansion.try_out(1, sort)
            && [2, 3, 0].into_iter().all(|turns| expansion.try_out(turns, sort).is_err())
        {
            let is_in_file = error.span().is_some_and(|span| file.holds(span));
            let placed =
                if is_in_file { error } else { Error::syntax(form.spans.1, error.message()) };
            return Err(mistake(placed, file));
        }
    }
    Ok(tree)
}

impl Expansion {
    /// Reads the right side of its only use, where each repetition has this many `turns`.
    fn try_out(&mut self, turns: usize, sort: Sort) -> Result<()> {
        let (forms, mut items) = (self.forms.clone(), Vec::new());
        let form = &forms.all[self.uses[0].form];
        self.tokens.clear();
        let fillers = self.samples(&form.pattern.pieces, turns);
        self.fill(0, &form.right_side, &mut vec![&fillers[..]; form.pattern.repeats], &mut items)?;
        self.survey(&items, sort).map(drop)
    }

    fn samples(&mut self, pieces: &[Piece], turns: usize) -> Vec<Filler<Item>> {
        let mut fillers = Vec::new();
        for piece in pieces {
            fillers.push(match piece {
                Piece::Literal(_) => continue,
                Piece::Hole(kind @ (Kind::Name | Kind::Number)) => {
                    let class = if *kind == Kind::Name { Class::Identifier } else { Class::Number };
                    self.tokens.push(Token { class, span: self.source.span(0..0) });
                    Filler::One(Item::User(self.tokens.len() as u32 - 1))
                }
                Piece::Hole(kind) => Filler::One(Item::List(u32::from(*kind == Kind::Type))),
                Piece::Repeat { pieces, .. } => {
                    // Repetitions may nest deeply, and their samples multiply.
                    let count =
                        if self.tokens.len() + pieces.len() > 1000 { turns.min(1) } else { turns };
                    self.tokens.push(Token { class: Class::Number, span: self.source.span(0..0) });
                    Filler::Turns {
                        count,
                        all: (0..count).flat_map(|_| self.samples(pieces, turns)).collect(),
                    }
                }
            });
        }
        fillers
    }
}
