//! Writing one program.

use crate::{Probe, Recipes, Shape, Type};

/// Few, so that they often shadow each other.
const NAMES: [&str; 5] = ["a", "b", "c", "f", "g"];
const WILD_NAMES: [&str; 7] = ["a", "b", "x", "f", "g", "n-1", "é?"];
const NUMBERS: [&str; 11] = ["0", "1", "2", "3", "-1", "7", "0", "5", "-12", "40", "-4"];
/// The edges of 32, 63 and 64 bits.
const LARGE_NUMBERS: [&str; 6] = [
    "2147483648",
    "4611686018427387903",
    "-4611686018427387904",
    "9223372036854775807",
    "-9223372036854775808",
    "99999999999999999999999",
];

/// A variable, and the type of its value.
pub type Binding = (&'static str, Type);

/// The state of a program that is being written.
pub struct Generator<'a> {
    /// What it is written from.
    pub recipes: &'a Recipes,
    choices: std::slice::Iter<'a, u8>,
    scope: Vec<Binding>,
    /// How many more levels the expression at hand may have.
    depth: usize,
    /// The shapes that it may use, and how many of them the expression at hand is in.
    pub(crate) shapes: Vec<&'a Shape>,
    pub(crate) nesting: usize,
    /// Whether it keeps to those, and to variables and numbers.
    pub(crate) is_about_shapes: bool,
    pub(crate) has_tallied: bool,
}

impl<'a> Generator<'a> {
    /// `integers` are the initial bindings that the program may use.
    pub fn new(recipes: &'a Recipes, integers: &[&'static str], choices: &'a [u8]) -> Self {
        let scope = integers.iter().map(|name| (*name, Type::Int)).collect();
        let depth = if recipes.style.is_wild { 6 } else { 4 };
        let (choices, shapes) = (choices.iter(), recipes.shapes.iter().collect());
        Generator {
            recipes,
            choices,
            scope,
            depth,
            shapes,
            nesting: 0,
            is_about_shapes: false,
            has_tallied: false,
        }
    }

    /// A whole program.
    pub fn program(&mut self) -> String {
        if let Some(program) = self.recipes.program {
            return program(self);
        }
        let wanted = self.any_type(usize::from(self.recipes.style.is_wild));
        self.exp(&wanted)
    }

    /// The program that any interpreter must be able to run.
    pub fn simplest(&mut self) -> String {
        format!("{}1", self.recipes.prefix)
    }

    /// `probe`, with a number in each hole.
    pub fn probe(&mut self, probe: &Probe) -> String {
        let mut unused: Vec<usize> = (2..60).collect();
        self.fill(probe, |g| unused.swap_remove(g.below(unused.len())).to_string())
    }

    /// `probe`, with an expression in each hole.
    pub fn grown_probe(&mut self, probe: &Probe) -> String {
        (self.scope, self.depth) = (Vec::new(), 2);
        self.fill(probe, |g| g.exp(&Type::Int))
    }

    fn fill(&mut self, probe: &Probe, mut hole: impl FnMut(&mut Self) -> String) -> String {
        if let Some(shape) = probe.shape {
            return self.about_shape(shape);
        }
        let mut pieces = probe.text.split('#');
        let prefix = if probe.is_expression { self.recipes.prefix } else { "" };
        let first = prefix.to_owned() + pieces.next().unwrap_or_default();
        pieces.fold(first, |text, piece| text + &hole(self) + piece)
    }

    /// A number below `count`. Once the choices are used up it is 0.
    pub fn below(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |&choice| usize::from(choice) % count)
    }

    /// One of `items`. The simplest should be first.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// How many of something there are: one, unless there `can_be_any` number.
    pub fn how_many(&mut self, can_be_any: bool) -> usize {
        let none = if self.recipes.style.is_wild { 0 } else { 1 };
        if can_be_any { self.pick(&[1, 2, 3, none, 2]) } else { 1 }
    }

    /// Up to five different names.
    pub fn names(&mut self, count: usize) -> Vec<&'static str> {
        let names: &[&str] = if self.recipes.style.is_wild { &WILD_NAMES } else { &NAMES };
        names.iter().cycle().skip(self.below(names.len())).take(count).copied().collect()
    }

    /// A procedure's parameters, as the grammar lists them: with any annotations, and with commas
    /// unless it repeats without.
    pub fn parameters(&mut self, bindings: &[Binding]) -> String {
        let is_bare = |form: &front::Production| form.text.contains("({Identifier}*)");
        let between =
            if self.recipes.grammar.productions().iter().any(is_bare) { " " } else { ", " };
        let parameter = |(name, ty): &Binding| match self.recipes.annotation {
            Some(annotation) => format!("{name} : {}", annotation(self, ty)),
            None => (*name).to_owned(),
        };
        bindings.iter().map(parameter).collect::<Vec<_>>().join(between)
    }

    /// A type that a variable may have, with at most `depth` levels of procedures.
    pub fn any_type(&mut self, depth: usize) -> Type {
        let made = self.shapes.iter().map(|it| it.makes.clone());
        let made = Vec::from_iter(made.filter(|it| matches!(it, Type::Named(_))));
        if !made.is_empty() && self.below(4) == 1 {
            return self.pick(&made);
        }
        self.pick(&self.recipes.types)(self, depth)
    }

    /// What `write` gives where `bindings` are in scope too.
    pub fn within<T>(&mut self, bindings: &[Binding], write: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.extend_from_slice(bindings);
        let written = write(self);
        self.scope.truncate(self.scope.len() - bindings.len());
        written
    }

    /// What `write` gives where only `bindings` are in scope.
    pub fn apart<T>(&mut self, bindings: &[Binding], write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, bindings.to_vec());
        let written = write(self);
        self.scope = outer;
        written
    }

    /// What `write` gives with only half the depth, for a form that has many parts.
    pub fn smaller<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.at_depth(self.depth / 2, write)
    }

    pub(crate) fn one_deeper<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.at_depth(self.depth.saturating_sub(1), write)
    }

    pub(crate) fn is_at_a_leaf(&self) -> bool {
        self.depth == 0
    }

    pub(crate) fn at_depth<T>(&mut self, depth: usize, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.depth, depth);
        let written = write(self);
        self.depth = outer;
        written
    }

    /// A variable that is not shadowed and whose type suits.
    pub fn variable(&mut self, suits: impl Fn(&Type) -> bool) -> Option<Binding> {
        let mut seen: Vec<Binding> = Vec::new();
        for binding in self.scope.iter().rev() {
            if seen.iter().all(|(later, _)| *later != binding.0) {
                seen.push(binding.clone());
            }
        }
        seen.retain(|(_, own)| suits(own));
        (!seen.is_empty()).then(|| self.pick(&seen))
    }

    /// An expression of the type that is wanted.
    pub fn exp(&mut self, wanted: &Type) -> String {
        if self.recipes.style.is_wild {
            match self.below(128) {
                127 if self.below(3) == 0 => return Probe::UNBOUND[0].to_owned(),
                127 => return self.at_depth(0, Self::of_any_type),
                120..127 if *wanted == Type::Int => return self.make(&Type::Effect),
                _ => {}
            }
        }
        if self.depth == 0 || self.choices.len() == 0 {
            return self.leaf(wanted);
        }
        // A value with an identity tells more if it is one that the program already has.
        if matches!(wanted, Type::Named(_) | Type::Proc(..))
            && let Some((name, _)) = self.variable(|own| own == wanted)
            && self.below(3) > 0
        {
            return name.to_owned();
        }
        if self.is_about_shapes {
            return self.shaped(wanted).unwrap_or_else(|| self.leaf(wanted));
        }
        let forms = &self.recipes.forms;
        let form = match self.below(forms.len() + 5) {
            1 => return self.leaf(wanted),
            choice => choice.checked_sub(5).map(|index| forms[index]),
        };
        let text = form.and_then(|form| self.at_depth(self.depth - 1, |g| form(g, wanted)));
        text.filter(|text| !self.recipes.avoids(text)).unwrap_or_else(|| self.make(wanted))
    }

    /// An expression of each of these types.
    pub fn exps(&mut self, wanted: &[Type]) -> Vec<String> {
        wanted.iter().map(|wanted| self.exp(wanted)).collect()
    }

    fn of_any_type(&mut self) -> String {
        let other = if self.recipes.misfits_are_atoms { Type::Bool } else { self.any_type(1) };
        self.make(&other)
    }

    fn leaf(&mut self, wanted: &Type) -> String {
        match self.variable(|own| own == wanted) {
            Some((name, _)) if self.below(4) < 3 => name.to_owned(),
            _ => self.at_depth(0, |g| g.make(wanted)),
        }
    }

    /// An expression whose outermost form itself makes a value of the type that is wanted.
    pub fn make(&mut self, wanted: &Type) -> String {
        let (recipes, is_leaf) = (self.recipes, self.depth == 0);
        if is_leaf && *wanted == Type::Int {
            return self.number();
        }
        if let Some(text) = self.shaped(wanted) {
            return text;
        }
        let operations: Vec<_> =
            recipes.operations.iter().filter(|o| o.result == *wanted).collect();
        self.one_deeper(|g| {
            if operations.is_empty() || !is_leaf && g.below(2) == 1 {
                let first = g.below(recipes.makers.len().max(1));
                let mut makers = recipes.makers[first..].iter().chain(&recipes.makers[..first]);
                if let Some(text) = makers.find_map(|maker| maker(g, wanted)) {
                    return text;
                }
            }
            let chosen = if is_leaf { 0 } else { g.below(operations.len().max(1)) };
            match operations.get(chosen) {
                None => g.number(),
                Some(operation) if operation.operands.is_empty() => operation.name.to_owned(),
                Some(it) => format!("{}({})", it.name, g.exps(&it.operands).join(", ")),
            }
        })
    }

    fn number(&mut self) -> String {
        if self.is_about_shapes {
            return self.below(7).to_string();
        }
        let is_large = self.recipes.style.large_integers && self.below(3) == 2;
        self.pick(if is_large { &LARGE_NUMBERS[..] } else { &NUMBERS }).to_owned()
    }
}
