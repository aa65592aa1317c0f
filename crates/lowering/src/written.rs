//! A form of the source, as it describes itself.

use front::tree::Field;
use front::{Identifier, Phrase, Span};
use std::mem::take;
use values::Value;

pub(crate) type Tree<'e> = &'e dyn Phrase;

pub(crate) struct Written<'e> {
    pub(crate) tree: Tree<'e>,
    /// Its production's.
    pub(crate) name: &'static str,
    pub(crate) span: Span,
    pub(crate) children: Vec<Tree<'e>>,
    /// The variables that are written before each child, and then those after the last.
    pub(crate) variables: Vec<Vec<Identifier>>,
    /// The names of classes, methods, modules and members.
    pub(crate) words: Vec<Identifier>,
    /// Its integers and lexical addresses.
    pub(crate) numbers: Vec<Value>,
}

impl<'e> Written<'e> {
    pub(crate) fn of(tree: Tree<'e>) -> Written<'e> {
        let form = tree.form();
        let (mut children, mut variables, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        let mut latest = Vec::new();
        for field in form.leaves() {
            match field {
                Field::Name(var) | Field::Variable(var) => latest.push(*var),
                Field::Atom(text) => numbers.extend(Value::read(text)),
                Field::Address(address) => numbers.push(Value::Int(*address as i64)),
                Field::Child(child) => {
                    children.push(child.phrase);
                    variables.push(take(&mut latest));
                }
                _ => {}
            }
        }
        variables.push(latest);
        let (name, words) = (form.production().name, form.words().to_vec());
        Written { tree, name, span: tree.span(), children, variables, words, numbers }
    }

    /// The variable that it starts with.
    pub(crate) fn variable(&self) -> Identifier {
        self.variables[0][0]
    }

    /// Its last child, and the others.
    pub(crate) fn body(&self) -> (Tree<'e>, &[Tree<'e>]) {
        let (body, others) = self.children.split_last().expect("the form has a body");
        (*body, others)
    }
}

/// The variable that `tree` is, if it is one.
pub(crate) fn as_variable(tree: Tree<'_>) -> Option<Identifier> {
    (tree.form().production().name == "var-exp").then(|| Written::of(tree).variable())
}
