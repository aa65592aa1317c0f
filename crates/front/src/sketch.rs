//! A tree that holds its own description, and so can have the forms of any language side by side.

use crate::tree::{Child, Declared, Field, Rib, ScopeKind};
use crate::{Describe, Form, Identifier, Node, Phrase, Production, Result};

/// One form of such a tree.
pub struct Sketch {
    /// With no fields.
    form: Form<'static>,
    parts: Vec<Part>,
}

/// A field of one.
pub enum Part {
    /// Anything that has no subexpression.
    Leaf(Field<'static>),
    /// A subexpression, and which of the form's scopes it is in.
    Child(Node<Sketch>, Option<usize>),
    /// The fields of each turn.
    Repeat(Vec<Vec<Part>>),
}

/// Makes the sketch of a subexpression.
pub type Sketcher<'a> = dyn FnMut(&dyn Phrase) -> Result<Node<Sketch>> + 'a;

impl Sketch {
    /// A form of `production`. Each of its `scopes` has some names, and may lie in an earlier one.
    pub fn new(
        production: &'static Production,
        parts: Vec<Part>,
        scopes: Vec<(Vec<Identifier>, Option<usize>)>,
    ) -> Sketch {
        let mut form = Form::new(production);
        let rib = |(names, outer)| Rib {
            declared: Declared::Named(names),
            kind: ScopeKind::Plain,
            outer,
        };
        form.ribs.extend(scopes.into_iter().map(rib));
        Sketch { form, parts }
    }

    /// A copy of `form`, round the subexpressions that `child` makes of its own.
    pub fn of(form: &Form<'_>, child: &mut Sketcher<'_>) -> Result<Sketch> {
        Ok(Sketch { parts: parts(form.fields(), child)?, form: form.with_fields(Vec::new()) })
    }
}

fn parts(fields: &[Field<'_>], child: &mut Sketcher<'_>) -> Result<Vec<Part>> {
    let part = |field: &Field<'_>| {
        Ok(match field {
            Field::Atom(text) => Part::Leaf(Field::Atom(text.clone())),
            Field::Name(name) => Part::Leaf(Field::Name(*name)),
            Field::Variable(name) => Part::Leaf(Field::Variable(*name)),
            Field::Address(address) => Part::Leaf(Field::Address(*address)),
            Field::Child(own) => Part::Child(child(own.phrase)?, own.rib),
            Field::Repeat(turns) => {
                Part::Repeat(turns.iter().map(|turn| parts(turn, child)).collect::<Result<_>>()?)
            }
        })
    };
    fields.iter().map(part).collect()
}

fn field(part: &Part) -> Field<'_> {
    match part {
        Part::Leaf(leaf) => leaf.clone(),
        Part::Child(child, rib) => Field::Child(Child { phrase: &**child, rib: *rib }),
        Part::Repeat(turns) => {
            Field::Repeat(turns.iter().map(|turn| turn.iter().map(field).collect()).collect())
        }
    }
}

impl Describe for Sketch {
    fn describe(&self) -> Form<'_> {
        self.form.with_fields(self.parts.iter().map(field).collect())
    }
}
