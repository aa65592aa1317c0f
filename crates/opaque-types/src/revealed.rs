//! What opaque types stand for, while a module is fitted to the interface that declares them.

use front::{Result, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use typing::{Constructor, Rewrite, Rewritten, Type};

// glossary: revealed
/// The real type of each opaque one that a fit has passed so far. `revealed.apply(ty)` puts those
/// into `ty`.
#[derive(Default)]
pub struct Revealed {
    types: FxHashMap<Span, Type>,
    /// The first of those places. A type whose opaque parts all come before it cannot change.
    first: Option<Span>,
    done: Rewritten,
    /// The opaque types that the results in `done` depend on.
    met: FxHashSet<Span>,
}

impl Revealed {
    pub(crate) fn add(&mut self, declaration: Span, real: Type) {
        self.types.insert(declaration, real);
        let is_first = self.first.is_none_or(|first| declaration < first);
        if is_first {
            self.first = Some(declaration);
        }
        // What was made of a type that has this one inside no longer holds.
        if is_first || self.met.contains(&declaration) {
            (self.done, self.met) = Default::default();
        }
    }

    /// `ty`, with the real types in the place of the opaque ones.
    pub fn apply(&mut self, ty: &Type) -> Result<Type> {
        let Revealed { types, first, done, met } = self;
        let step = &mut |part: &Type| match part.constructor() {
            _ if first.is_none() || part.last_opaque() < *first => Rewrite::To(part.clone()),
            Constructor::Opaque(_, at) => {
                met.insert(at);
                Rewrite::To(types.get(&at).unwrap_or(part).clone())
            }
            _ => Rewrite::Inside(part.clone()),
        };
        ty.rewritten(step, done)
    }
}
