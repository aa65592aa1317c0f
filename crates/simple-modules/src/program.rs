//! Reading, checking and running a whole program, of this section or a later one.

use crate::check_modules::{self, Section};
use crate::erase;
use crate::eval::value_of_program;
use crate::syntax::Program;
use crate::tenv::Iface;
use front::parse::Parse;
use front::tree::node;
use front::{Node, Phrase, Result, print};
use language::{Interpreter, Language, TypeSystem, Variant};
use let_lang::variants::init_env;
use machine::{Eval, Machine};
use std::marker::PhantomData;
use std::rc::Rc;
use typing::{Context, Type};
use values::{List, Value};

/// As [`Language::stage`], for a language of modules. `W` is an interface as it is written, `B` a
/// body, and `E` a body without its types.
pub fn with_modules<W: Parse, B: Parse, E: Eval<List>>(
    name: &'static str,
    extension: &'static str,
    about: &'static str,
    add_to: fn(&mut Language),
    types: TypeSystem,
) -> Language {
    let language = Language::stage::<Program<W, B>>(name, extension, about, add_to);
    running::<E>(language, types, let_lang::variants::LIST)
}

pub(crate) fn running<E: Eval<List>>(
    mut language: Language,
    types: TypeSystem,
    (name, about): (&'static str, &'static str),
) -> Language {
    language.ast = |session, source| print::ast_by(session.grammar(), &*session.parse(source)?);
    language.types = Some(types);
    language.variants = vec![Variant::new(name, about, |_| Box::new(Run::<E>(PhantomData)))];
    language
}

/// The type of `program`, by the rules of `section`.
pub fn type_of_program<W: Parse, B: Parse, I: Iface>(
    program: &language::Program<'_>,
    section: &Section<W, B, I>,
    context: &mut Context,
) -> Result<Type> {
    check_modules::type_of_program(&program.tree::<Program<W, B>>()?.exp, section, context)
}

/// What a run needs of `program`, where `erase_body` gives that of one body.
pub fn erased_program<W: Parse, B: Parse, E: Eval<List>>(
    program: &language::Program<'_>,
    erase_body: fn(&Node<B>) -> Result<Node<E>>,
) -> Result<Rc<dyn Phrase>> {
    let program = program.tree::<Program<W, B>>()?;
    let modules =
        program.exp.modules.iter().map(|defn| Ok((defn.exp.name, erase_body(&defn.exp.body)?)));
    let (modules, exp) = (modules.collect::<Result<_>>()?, erase::exp(&program.exp.exp)?);
    Ok(node(program.span, erase::Program { modules, exp }))
}

struct Run<E>(PhantomData<E>);

impl<E: Eval<List>> Interpreter for Run<E> {
    fn run(
        &mut self,
        program: &mut language::Program<'_>,
        m: &mut Machine,
    ) -> Result<Option<Value>> {
        let tree = program.erased::<erase::Program<E>>().expect("the session erases it");
        value_of_program(&tree.exp, init_env(program), program.globals, m).map(Some)
    }
}
