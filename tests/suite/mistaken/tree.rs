//! One plain tree for every language.

use front::tree::Field;
use front::{Name, Phrase};

pub(super) type Word = &'static str;

pub(super) fn word(text: &str) -> Word {
    Name::new(text).as_str()
}

/// A form, with its fields sorted by kind. Each list is in the order of the text.
#[derive(Default)]
pub(super) struct Tree {
    /// Its production, less any `-exp` or `-unop`.
    pub(super) form: Word,
    /// Its first reserved word, if it has any.
    pub(super) keyword: Word,
    /// The variables that it declares or uses.
    pub(super) names: Vec<Word>,
    /// Its numbers, and its names that are no variables.
    pub(super) atoms: Vec<Word>,
    pub(super) types: Vec<Tree>,
    /// Its other children.
    pub(super) parts: Vec<Tree>,
    /// The names that its parent has between the part before and this one.
    pub(super) heading: Vec<Word>,
}

impl Tree {
    pub(super) fn of(phrase: &dyn Phrase) -> Tree {
        let form = phrase.form();
        let mut tree = Tree {
            form: form.production().name.trim_end_matches("-exp").trim_end_matches("-unop"),
            keyword: form.production().keywords().first().copied().unwrap_or_default(),
            ..Tree::default()
        };
        let mut heading = Vec::new();
        for field in form.leaves() {
            match field {
                Field::Atom(text) => tree.atoms.push(word(text)),
                Field::Name(it) | Field::Variable(it) => {
                    tree.names.push(it.name.as_str());
                    heading.push(it.name.as_str());
                }
                Field::Child(it) if it.phrase.form().production().is_of_type() => {
                    tree.types.push(Tree::of(it.phrase));
                }
                Field::Child(it) => {
                    let heading = std::mem::take(&mut heading);
                    tree.parts.push(Tree { heading, ..Tree::of(it.phrase) });
                }
                _ => {}
            }
        }
        tree
    }

    /// Its last part, and those before.
    pub(super) fn body_and_rest(&self) -> (&Tree, &[Tree]) {
        self.parts.split_last().expect("it has a body")
    }

    /// Its part that declares the class, interface or method `name`.
    pub(super) fn declaration(&self, name: Word) -> Option<&Tree> {
        self.parts.iter().find(|it| it.form.ends_with("-decl") && it.atoms[0] == name)
    }

    /// In a program, the declarations of `class` and of its ancestors, the nearest first.
    pub(super) fn lineage(&self, class: Word) -> Vec<&Tree> {
        let parent = |class: &&Tree| self.declaration(class.atoms.get(1)?);
        std::iter::successors(self.declaration(class), parent).collect()
    }
}

/// The nearest binding of `name`, which is the last.
pub(super) fn find<'e, T>(bindings: &'e [(Word, T)], name: &str) -> Option<&'e T> {
    bindings.iter().rfind(|(own, _)| *own == name).map(|(_, it)| it)
}

/// The name by which an environment knows a module or a type, so that no variable hides it.
pub(super) fn apart(kind: &str, name: Word) -> Word {
    word(&format!("{kind} {name}"))
}
