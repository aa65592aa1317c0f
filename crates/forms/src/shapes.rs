//! What `generate` needs to write a form.

use crate::definitions::Forms;
use crate::pattern::{Kind, Piece};
use generator::{Shape, Slot, Type};

impl Forms {
    /// The shape of each form that a program may use.
    pub fn shapes(&self) -> Vec<Shape> {
        let in_force = self
            .all
            .iter()
            .filter(|it| self.narrow.grammar.production(it.production.name).is_some());
        let shapes = in_force.map(|form| Shape {
            aim: form.topic,
            production: form.production.name,
            makes: type_of(form.makes),
            slots: slots(&form.pattern.pieces),
        });
        shapes.collect()
    }
}

fn type_of(kind: &'static str) -> Type {
    match kind {
        "int" => Type::Int,
        "bool" => Type::Bool,
        "proc" => Type::Proc(vec![Type::Int], Box::new(Type::Int)),
        "ref" => Type::Named("reference"),
        _ => Type::Named(kind),
    }
}

fn slots(pieces: &[Piece]) -> Vec<Slot> {
    let slot = |piece: &Piece| match *piece {
        Piece::Literal(word) => Slot::Word(word),
        Piece::Hole(Kind::Expression(kind)) => Slot::Exp(type_of(kind)),
        Piece::Hole(Kind::Name) => Slot::Name,
        Piece::Hole(Kind::Number) => Slot::Number,
        Piece::Hole(Kind::Type) => Slot::Type,
        Piece::Repeat { ref pieces, separator, may_be_empty } => {
            Slot::Repeat { slots: slots(pieces), separator, may_be_empty }
        }
    };
    pieces.iter().map(slot).collect()
}
