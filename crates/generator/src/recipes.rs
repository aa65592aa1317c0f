//! What a language says about making its programs.

use crate::{Departure, Generator, Shape, Style, Tally, Tried};
use front::Grammar;

/// The type that an expression is made to have.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Type {
    /// An integer.
    Int,
    /// A boolean.
    Bool,
    /// A procedure: its parameters and its result.
    Proc(Vec<Type>, Box<Type>),
    /// Any value, since it will be thrown away.
    Effect,
    /// A kind of value that one language adds, such as "reference".
    Named(&'static str),
}

/// What one stage adds to the recipes of the stages before it.
pub type Part = fn(&mut Recipes);

/// Writes an expression of the type that is wanted, if it can.
pub type Form = fn(&mut Generator<'_>, &Type) -> Option<String>;

/// Writes a form as an exercise spells it, given the text of its children; or leaves it alone.
pub type Respelling = fn(&mut Generator<'_>, &front::Form<'_>, &[String]) -> Option<String>;

/// A small program that is aimed at one mistake.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Probe {
    /// What it tests, as a name. The probes with one aim are a topic of `grade`.
    pub aim: &'static str,
    /// The program. Each `#` is a hole for an integer, and no two get the same.
    pub text: &'static str,
    /// Whether it is an expression, and not a whole program of some other kind.
    pub(crate) is_expression: bool,
    /// Whether it is aimed at the checker of types, and not at the run.
    #[doc(hidden)]
    pub is_of_types: bool,
    /// In the place of a text: the index of the shape that it is a random program about.
    #[doc(hidden)]
    pub shape: Option<usize>,
}

impl Probe {
    /// The only names that a probe may leave unbound. No one's initial environment has them.
    pub const UNBOUND: [&str; 2] = ["nowhere", "ghost"];
}

/// `name(operand, ...)`
pub(crate) struct Operation {
    pub(crate) name: &'static str,
    pub(crate) operands: Vec<Type>,
    pub(crate) result: Type,
}

/// The ways to make a program of one grammar.
#[non_exhaustive]
pub struct Recipes {
    /// The grammar.
    pub grammar: Grammar,
    /// What the programs may take for granted.
    pub style: Style,
    /// Each picks a type that a variable may have. It is told how deeply types may still nest.
    pub types: Vec<fn(&mut Generator<'_>, usize) -> Type>,
    /// The forms that can have any type, such as `if`. One that is listed twice is twice as likely.
    pub forms: Vec<Form>,
    /// The forms, other than operations, that make a value of one kind, such as `proc`.
    pub makers: Vec<Form>,
    /// The probes. One that the grammar cannot read is passed over.
    pub probes: Vec<Probe>,
    /// The productions whose value the book leaves open.
    pub arbitrary: Vec<&'static str>,
    /// The productions that throw away the values of the parts that they wait for.
    pub discarding: Vec<&'static str>,
    /// Those that throw away the value of a call that they make.
    pub discarding_calls: Vec<&'static str>,
    /// The words that we have and the book does not ask for.
    pub extras: Vec<&'static str>,
    /// The exercises that only spell forms differently. A program is written without them first.
    pub respellings: Vec<(&'static str, Respelling)>,
    /// Writes the annotation for a type, in a language that has them.
    pub annotation: Option<fn(&mut Generator<'_>, &Type) -> String>,
    /// Whether a part of the wrong type must be a boolean, and no procedure or object.
    pub misfits_are_atoms: bool,
    /// Where a right interpreter may differ from ours.
    #[doc(hidden)]
    pub departures: Vec<Departure>,
    /// The forms that are known only by their shape.
    #[doc(hidden)]
    pub shapes: Vec<Shape>,
    /// How a program about one of those can see which of its parts are evaluated, if it can.
    #[doc(hidden)]
    pub tally: Option<Tally>,
    /// The words that a program should do without.
    pub(crate) avoided: Vec<String>,
    pub(crate) operations: Vec<Operation>,
    pub(crate) prefix: &'static str,
    pub(crate) program: Option<fn(&mut Generator<'_>) -> String>,
}

impl Recipes {
    /// What `parts` say for `grammar`.
    pub fn new(parts: &[Part], grammar: &Grammar, style: Style) -> Recipes {
        let mut recipes = Recipes {
            grammar: grammar.clone(),
            style,
            types: Vec::new(),
            forms: Vec::new(),
            makers: Vec::new(),
            probes: Vec::new(),
            arbitrary: Vec::new(),
            discarding: Vec::new(),
            discarding_calls: Vec::new(),
            extras: Vec::new(),
            respellings: Vec::new(),
            annotation: None,
            misfits_are_atoms: false,
            departures: Vec::new(),
            shapes: Vec::new(),
            tally: None,
            avoided: Vec::new(),
            operations: Vec::new(),
            prefix: "",
            program: None,
        };
        parts.iter().for_each(|part| part(&mut recipes));
        recipes
    }

    /// Whether the grammar has the reserved word `word`.
    pub fn has(&self, word: &str) -> bool {
        self.grammar.keyword(word).is_some()
    }

    /// Adds `name(operand, ...)`, if the grammar has such a form. The first operation that gives a
    /// type must not need a value of that type.
    pub fn operation(&mut self, name: &'static str, operands: &[Type], result: Type) {
        if self.grammar.productions().iter().any(|form| form.keywords().first() == Some(&name)) {
            self.operations.push(Operation { name, operands: operands.to_vec(), result });
        }
    }

    /// Writes `new` wherever an operation would be written `old`.
    pub fn respell_operation(&mut self, old: &str, new: &'static str) {
        self.operations.iter_mut().filter(|it| it.name == old).for_each(|it| it.name = new);
    }

    /// Adds probes, each with its aim.
    pub fn probe(&mut self, probes: &[(&'static str, &'static str)]) {
        self.add_probes(probes, true, false);
    }

    /// Adds probes that are aimed at the checker. One may have any type, or none.
    #[doc(hidden)]
    pub fn type_probe(&mut self, probes: &[(&'static str, &'static str)]) {
        self.add_probes(probes, true, true);
    }

    /// Adds a form by its shape. Unless a stage has written probes for it, it gets random ones.
    #[doc(hidden)]
    pub fn shape(&mut self, new: Shape) {
        let (aim, shape) = (new.aim, Some(self.shapes.len()));
        if self.probes.iter().all(|probe| probe.aim != aim || probe.shape.is_some()) {
            let probe = Probe { aim, text: "", is_expression: true, is_of_types: false, shape };
            self.probes.extend([probe; 6]);
        }
        self.shapes.push(new);
    }

    /// Adds a [`Departure`].
    #[doc(hidden)]
    pub fn departure(
        &mut self,
        aim: &'static str,
        about: &'static str,
        is_in: fn(&Tried<'_>) -> bool,
    ) {
        self.departures.push(Departure { aim, about, is_in });
    }

    /// Makes the forms that start with `word` rare. Other forms may still have one as a part.
    #[doc(hidden)]
    pub fn avoid(&mut self, word: &str) {
        self.operations.retain(|operation| operation.name != word);
        self.avoided.push(word.to_owned());
    }

    /// Whether `text` starts with a word that is to be avoided.
    pub(crate) fn avoids(&self, text: &str) -> bool {
        let mut rests = self.avoided.iter().filter_map(|word| text.strip_prefix(word.as_str()));
        rests.any(|rest| rest.starts_with([' ', '(']))
    }

    /// Makes a program something other than an expression. `prefix` makes one that prints an
    /// expression's value, `program` writes any, and `probes` are whole ones.
    pub fn programs(
        &mut self,
        prefix: &'static str,
        program: fn(&mut Generator<'_>) -> String,
        probes: &[(&'static str, &'static str)],
    ) {
        (self.prefix, self.program) = (prefix, Some(program));
        self.add_probes(probes, false, false);
    }

    fn add_probes(
        &mut self,
        probes: &[(&'static str, &'static str)],
        is_expression: bool,
        is_of_types: bool,
    ) {
        self.probes.extend(probes.iter().map(|&(aim, text)| Probe {
            aim,
            text,
            is_expression,
            is_of_types,
            shape: None,
        }));
    }
}
