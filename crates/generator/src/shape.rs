//! Forms that are known only by their shape, as those of a file of forms are.

use crate::{Binding, Generator, Type};

/// How one is written, and what it gives.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The aim of its probes.
    pub aim: &'static str,
    /// The name of its production.
    pub production: &'static str,
    /// The type of its value.
    pub makes: Type,
    /// Its parts.
    pub slots: Vec<Slot>,
}

/// One part of a shape.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each is what it is called")]
pub enum Slot {
    Word(&'static str),
    Exp(Type),
    Name,
    Number,
    Type,
    Repeat { slots: Vec<Slot>, separator: Option<&'static str>, may_be_empty: bool },
}

/// The texts by which a language keeps a number in the variable `t`.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    /// The first value of `t`.
    pub start: &'static str,
    /// An effect that changes the number, by the integer in the place of `#`.
    pub change: &'static str,
    /// The number.
    pub read: &'static str,
}

impl Shape {
    /// The kinds of value of their own that it takes or makes.
    fn kinds(&self) -> Vec<&Type> {
        let (mut kinds, mut waiting) = (vec![&self.makes], vec![&self.slots]);
        while let Some(slots) = waiting.pop() {
            for slot in slots {
                match slot {
                    Slot::Exp(ty) => kinds.push(ty),
                    Slot::Repeat { slots, .. } => waiting.push(slots),
                    _ => {}
                }
            }
        }
        kinds.retain(|ty| matches!(ty, Type::Named(_)));
        kinds
    }

    fn gives(&self, wanted: &Type) -> bool {
        self.makes == *wanted || *wanted == Type::Effect
    }
}

impl<'a> Generator<'a> {
    /// An expression of some shape that gives what is `wanted`. Mostly none is, if the language has
    /// its own way to make that.
    pub(crate) fn shaped(&mut self, wanted: &Type) -> Option<String> {
        let mut fitting = Vec::from_iter(self.shapes.iter().copied().filter(|it| it.gives(wanted)));
        if self.is_at_a_leaf() {
            let needs = |slot: &Slot| matches!(slot, Slot::Exp(ty) if ty == wanted);
            fitting.retain(|it| matches!(wanted, Type::Named(_)) && !it.slots.iter().any(needs));
        }
        let is_its_turn = |g: &mut Self| matches!(wanted, Type::Named(_)) || g.below(3) == 1;
        (!fitting.is_empty() && self.nesting < 8 && is_its_turn(self)).then(|| {
            let shape = self.pick(&fitting);
            self.shape(shape)
        })
    }

    /// A program about the shape with this index. It has only the other shapes that share its kinds.
    pub(crate) fn about_shape(&mut self, index: usize) -> String {
        let (all, own) = (&self.recipes.shapes, &self.recipes.shapes[index]);
        let kinds = own.kinds();
        let is_kin =
            |it: &&Shape| it.aim == own.aim || it.kinds().iter().any(|it| kinds.contains(it));
        (self.shapes, self.is_about_shapes) = (all.iter().filter(is_kin).collect(), true);
        let results = Vec::from_iter(
            self.shapes.iter().copied().filter(|it| matches!(it.makes, Type::Int | Type::Bool)),
        );
        let last = match kinds.is_empty() || results.is_empty() {
            true => own,
            false => self.pick(&results),
        };
        let binding = ("a", kinds.first().map_or(Type::Int, |kind| (*kind).clone()));
        let first = self.at_depth(2, |g| g.exp(&binding.1));
        let body = self.within(&[binding], |g| {
            let count = if kinds.is_empty() || !g.recipes.has("begin") { 0 } else { g.below(4) };
            let effects: String =
                (0..count).map(|_| g.at_depth(2, |g| g.any_shape()) + "; ").collect();
            let last = g.at_depth(2, |g| g.shape(last));
            if count == 0 { last } else { format!("begin {effects}{last} end") }
        });
        let program = format!("let a = {first} in {body}");
        let program = match self.recipes.tally.filter(|_| self.has_tallied) {
            None => program,
            Some(Tally { start, read, .. }) if last.makes == Type::Bool => {
                format!("let t = {start} in if {program} then {read} else -(100, {read})")
            }
            Some(Tally { start, read, .. }) => format!("let t = {start} in -({program}, {read})"),
        };
        format!("{}{program}", self.recipes.prefix)
    }

    /// An expression. In a program about a shape, it may leave a trace each time that it is evaluated.
    fn tallied(&mut self, wanted: &Type) -> String {
        let exp = self.exp(wanted);
        let Some(tally) = self.recipes.tally.filter(|_| self.is_about_shapes && self.below(3) == 1)
        else {
            return exp;
        };
        self.has_tallied = true;
        let by = self.at_depth(0, |g| g.exp(&Type::Int));
        format!("begin {}; {exp} end", tally.change.replace('#', &by))
    }

    fn any_shape(&mut self) -> String {
        let shape = self.pick(&self.shapes.clone());
        self.shape(shape)
    }

    fn shape(&mut self, shape: &'a Shape) -> String {
        let mut text = String::new();
        self.nesting += 1;
        let is_last = |slot: &Slot| {
            shape
                .slots
                .iter()
                .rfind(|it| matches!(it, Slot::Exp(_)))
                .is_some_and(|it| std::ptr::eq(it, slot))
        };
        self.one_deeper(|g| g.fill_slots(&shape.slots, &is_last, &mut Vec::new(), &mut text));
        self.nesting -= 1;
        text
    }

    /// A shape does not say who sees its names. The last expression mostly does, and the others seldom.
    fn fill_slots(
        &mut self,
        slots: &[Slot],
        is_last: &dyn Fn(&Slot) -> bool,
        names: &mut Vec<Binding>,
        text: &mut String,
    ) {
        for slot in slots {
            let word = match slot {
                Slot::Word(word) => (*word).to_owned(),
                Slot::Number => self.below(6).to_string(),
                Slot::Type => {
                    self.recipes.annotation.map_or(String::new(), |it| it(self, &Type::Int))
                }
                Slot::Name => {
                    let old = (self.below(3) == 1)
                        .then(|| self.variable(|it| *it == Type::Int))
                        .flatten();
                    let mut choices = old.map(|it| it.0).into_iter().chain(self.names(5));
                    let name =
                        choices.find(|name| names.iter().all(|it| it.0 != *name)).unwrap_or("z");
                    names.push((name, Type::Int));
                    name.to_owned()
                }
                Slot::Exp(ty) => {
                    let seen = if is_last(slot) || self.below(4) == 3 { &names[..] } else { &[] };
                    self.within(seen, |g| g.tallied(ty))
                }
                Slot::Repeat { slots, separator, may_be_empty } => {
                    let most = if text.len() > 200 { 1 } else { 3 };
                    for turn in 0..self.pick(&[1, 2, 2, 3, usize::from(!may_be_empty)]).min(most) {
                        separator.iter().filter(|_| turn > 0).for_each(|it| append(text, it));
                        self.fill_slots(slots, is_last, names, text);
                    }
                    continue;
                }
            };
            // An operator's operands follow it with no space.
            if word == "(" && matches!(slot, Slot::Word(_)) && !text.contains(' ') {
                text.push('(')
            } else {
                append(text, &word)
            }
        }
    }
}

fn append(text: &mut String, word: &str) {
    let hugs =
        text.is_empty() || text.ends_with(['(', '[']) || [")", "]", ",", ";"].contains(&word);
    text.extend([if hugs { "" } else { " " }, word]);
}
