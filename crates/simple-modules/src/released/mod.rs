//! Only keeps what earlier releases had working. There, a section was a trait, and the checker held
//! the type environment.

#![allow(missing_docs)]

pub mod check;
pub mod rules;

use crate::check_modules::Section;
use crate::program::{erased_program, running, type_of_program};
use crate::syntax::Program;
use language::{Language, TypeSystem};
use rules::{OfStage, Rules, Stage};

pub fn stage<S: Stage>(
    name: &'static str,
    extension: &'static str,
    about: &'static str,
    add_to: fn(&mut Language),
) -> Language {
    crate::program::with_modules::<S::Interface, S::Body, S::Erased>(
        name,
        extension,
        about,
        add_to,
        types::<S>(),
    )
}

pub fn next_stage<S: Stage>(
    earlier: Language,
    name: &'static str,
    extension: &'static str,
    about: &'static str,
) -> Language {
    let (amend, variant) = (earlier.amend, earlier.variants[0]);
    let mut language = earlier.next_stage::<Program<S::Interface, S::Body>>(name, extension, about);
    language.amend = amend;
    running::<S::Erased>(language, types::<S>(), (variant.name, variant.about))
}

fn types<S: Stage>() -> TypeSystem {
    TypeSystem::new(
        |program, context| {
            let section = Section::<S::Interface, S::Body, OfStage<S>> {
                expand_iface: |module, iface, tenv, c| {
                    S::expand_iface(iface, module, &mut Rules::new(tenv, c)).map(OfStage)
                },
                interface_of: |body, tenv, c| {
                    S::interface_of(body, &mut Rules::new(tenv, c)).map(OfStage)
                },
                check_sub_iface: |actual, expected, tenv, c| {
                    S::check_fit(&actual.0, &expected.0, &mut Rules::new(tenv, c))
                },
            };
            type_of_program(program, &section, context)
        },
        |program| erased_program::<S::Interface, _, _>(program, S::erase),
    )
}
