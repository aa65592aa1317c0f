//! The nameless variants. Each but the first rewrites the translated program before running it.

mod flat;
pub(crate) mod forms;
mod known;
mod pass;
mod ribcage;

pub use forms::{Capture, Exp, FlatLetrec, KnownCall};
pub use ribcage::Ribs;

use crate::environment::Chain;
use crate::syntax::Tree;
use crate::translator::{Translate, translation_of_program};
use language::{Program, Variant};
use machine::{Eval, Machine};
use pass::run;

/// The nameless variants, for programs that are read as `E` and run as `N`.
pub fn all<E: Translate<N>, N: Tree + Eval<Chain<N>> + Eval<Ribs<N>>>() -> Vec<Variant> {
    let nameless = Variant::new("nameless", "a chain of values, found by depth (3.7)", |_| {
        Box::new(|program: &Program<'_>, m: &mut Machine| {
            run::<N, Chain<N>>(&translation_of_program::<E, N>(program)?, program, m)
        })
    });
    let all =
        [nameless, ribcage::variant::<E, N>(), flat::variant::<E, N>(), known::variant::<E, N>()];
    let with_sources = |mut variant: Variant| {
        variant.sources = crate::sources::FILES;
        variant.resolving_names()
    };
    all.map(with_sources).to_vec()
}
