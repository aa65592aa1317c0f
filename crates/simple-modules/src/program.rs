//! Reading, checking and running a whole program, of this section or a later one.

use crate::check::type_of_program;
use crate::erase;
use crate::eval::value_of_program;
use crate::rules::Stage;
use crate::syntax::Program;
use front::tree::node;
use front::{Node, Phrase, Result, print};
use language::{Interpreter, Language, TypeSystem, Variant};
use let_lang::variants::init_env;
use machine::Machine;
use std::marker::PhantomData;
use std::rc::Rc;
use values::Value;

type Tree<S> = Program<<S as Stage>::Interface, <S as Stage>::Body>;

/// As [`Language::stage`], for a language whose modules are those of `S`.
pub fn stage<S: Stage>(
    name: &'static str,
    extension: &'static str,
    about: &'static str,
    add_to: fn(&mut Language),
) -> Language {
    let language = Language::stage::<Tree<S>>(name, extension, about, add_to);
    running::<S>(language, let_lang::variants::LIST)
}

fn running<S: Stage>(
    mut language: Language,
    (name, about): (&'static str, &'static str),
) -> Language {
    language.ast = |session, source| print::ast_by(session.grammar(), &*session.parse(source)?);
    language.types = Some(TypeSystem::new(
        |program, context| type_of_program::<S>(&program.tree::<Tree<S>>()?.exp, context),
        |program| erased::<S>(&program.tree()?),
    ));
    language.variants = vec![Variant::new(name, about, |_| Box::new(Run::<S>(PhantomData)))];
    language
}

fn erased<S: Stage>(program: &Node<Tree<S>>) -> Result<Rc<dyn Phrase>> {
    let modules =
        program.exp.modules.iter().map(|defn| Ok((defn.exp.name, S::erase(&defn.exp.body)?)));
    let (modules, exp) = (modules.collect::<Result<_>>()?, erase::exp(&program.exp.exp)?);
    Ok(node(program.span, erase::Program { modules, exp }))
}

struct Run<S>(PhantomData<S>);

impl<S: Stage> Interpreter for Run<S> {
    fn run(
        &mut self,
        program: &mut language::Program<'_>,
        m: &mut Machine,
    ) -> Result<Option<Value>> {
        let tree = program.erased::<erase::Program<S::Erased>>().expect("the session erases it");
        value_of_program(&tree.exp, init_env(program), program.globals, m).map(Some)
    }
}

// Only keeps a released function working.
#[doc(hidden)]
pub fn next_stage<S: Stage>(
    earlier: Language,
    name: &'static str,
    extension: &'static str,
    about: &'static str,
) -> Language {
    let (amend, variant) = (earlier.amend, earlier.variants[0]);
    let mut language = earlier.next_stage::<Tree<S>>(name, extension, about);
    language.amend = amend;
    running::<S>(language, (variant.name, variant.about))
}
