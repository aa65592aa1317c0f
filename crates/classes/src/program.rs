//! Running a whole program, of this section or one that is erased to it.

use crate::class::{Class, ClassEnv};
use crate::declarations::{ClassDecl, Program};
use crate::syntax::Own;
use front::{Node, Phrase, Result};
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Store;
use language::{Interpreter, Variant};
use let_lang::variants::init_env;
use machine::Machine;
use std::rc::Rc;
use values::Value;

/// The tree of a language that has the forms of CLASSES.
pub trait Objects: Variables {
    /// Itself, if it is a form that CLASSES adds.
    fn own(&self) -> Option<&Own<Self>>;

    /// The tree that is run for `program`.
    fn tree(program: &language::Program<'_>) -> Result<Node<Program<ClassDecl<Self>, Self>>>;
}

/// The default variant, for the tree `E`.
pub fn variant<E: Objects>() -> Variant {
    let about =
        "a chain of names and their locations, and a table of methods for each class (section 9.4)";
    Variant::new("list", about, |_| start::<E>(false))
}

/// The other variant.
pub fn searching<E: Objects>() -> Variant {
    Variant::new("search", "the same, but a method is sought class by class", |_| start::<E>(true))
}

fn start<E: Objects>(is_searched: bool) -> Box<dyn Interpreter> {
    let classes = vec![Rc::new(ClassEnv::initial(is_searched))];
    Box::new(Session::<E> { store: Store::default(), classes })
}

/// The programs of one session share a store, and see the classes of those before them.
struct Session<E: 'static> {
    store: Store,
    /// The class environment of each program that has declared a class, the latest last.
    classes: Vec<Rc<ClassEnv<E>>>,
}

impl<E: Objects> Interpreter for Session<E> {
    /// The book's `value-of-program`.
    fn run(
        &mut self,
        program: &mut language::Program<'_>,
        m: &mut Machine,
    ) -> Result<Option<Value>> {
        let tree = E::tree(program)?;
        let Program { classes: decls, exp } = &*tree.exp;
        let mut classes = self.classes[self.classes.len() - 1].clone();
        if !decls.is_empty() {
            classes = Rc::new(classes.initialize_class_env(decls)?);
            self.classes.push(classes.clone());
        }
        for decl in decls {
            set_sites(&**decl, &classes, Some(classes.lookup_class(&decl.exp.name)?));
        }
        set_sites(&**exp, &classes, None);
        self.store
            .run(program, m, |program, m| m.value_of(exp, &init_env::<Env>(program)).map(Some))
    }
}

/// Tells each `new` and `super` in `phrase` where it stands.
fn set_sites<E: Objects>(phrase: &dyn Phrase, classes: &Rc<ClassEnv<E>>, host: Option<&Class<E>>) {
    for exp in phrase.descendants().filter_map(|phrase| phrase.exp::<E>()?.own()) {
        if let Own::New { site, .. } | Own::Super { site, .. } = exp {
            site.set(classes, host);
        }
    }
}
