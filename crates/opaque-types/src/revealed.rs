//! What opaque types stand for, while a module is fitted to the interface that declares them.

use front::{Result, Span};
use rustc_hash::FxHashMap;
use typing::{Constructor, Rewrite, Rewritten, Type};

/// The real type for each opaque one that has been passed, by the place of its declaration.
#[derive(Default)]
pub struct Revealed {
    types: FxHashMap<Span, Type>,
    done: Rewritten,
}

impl Revealed {
    pub(crate) fn add(&mut self, declaration: Span, real: Type) {
        self.types.insert(declaration, real);
    }

    /// `ty`, with the real types in the place of the opaque ones.
    pub fn apply(&mut self, ty: &Type) -> Result<Type> {
        let Revealed { types, done } = self;
        let step = &mut |part: &Type| match part.constructor() {
            Constructor::Opaque(_, at) if let Some(real) = types.get(&at) => {
                Rewrite::To(real.clone())
            }
            _ if types.is_empty() => Rewrite::To(part.clone()),
            _ => Rewrite::Inside(part.clone()),
        };
        ty.rewritten(step, done)
    }
}
