//! Declaring, reading and assigning a variable. Only one whose location may be assigned gets a cell.

use crate::build::{
    Bindings, begin, call, choice, constant, fail, field, lets, meaning, prim, set_field, sure, var,
};
use crate::facts::{Binder, Traits};
use crate::lowerer::{Binding, Lowerer, Origin, Scope, Variable};
use crate::rules::Passing;
use core_lang::{Exp, Exported, Manner, Op, Var, shape};
use front::{Error, Identifier, Name, Span};
use values::Value;

impl Lowerer<'_, '_> {
    /// Declares `id`, which `held` is to hold just as its class is kept.
    pub(crate) fn declare(
        &mut self,
        id: Identifier,
        held: Var,
        origin: Origin,
        scope: &Scope,
    ) -> Scope {
        let variable = Variable { var: held, binder: self.facts.binder(id), origin };
        scope.extend(id.name, Binding::Variable(variable))
    }

    /// Declares `id` with a new location for the value that `value` has.
    pub(crate) fn locate(
        &mut self,
        (id, value): (Identifier, Var),
        origin: Origin,
        bindings: &mut Bindings,
        scope: &Scope,
    ) -> Scope {
        let (binder, mut held) = (self.facts.binder(id), value);
        if self.has_cell(binder) {
            held = self.new_var(id.name);
            bindings.push((held, self.cell(var(id.span, value))));
        } else if self.numbers_locations() {
            bindings.push((self.temporary(), self.new_numbers(constant(id.span, 1))));
        }
        self.declare(id, held, origin, scope)
    }

    pub(crate) fn has_cell(&mut self, binder: Binder) -> bool {
        self.facts.traits(binder).is_assigned
    }

    /// A new cell.
    pub(crate) fn cell(&mut self, content: Exp) -> Exp {
        let span = content.span;
        let number = self.numbers_locations().then(|| self.new_numbers(constant(span, 1)));
        sure(span, Op::Record(shape::CELL), Vec::from_iter([content].into_iter().chain(number)))
    }

    /// A new cell that holds nothing yet.
    pub(crate) fn empty_cell(&mut self, span: Span) -> Exp {
        if !self.numbers_locations() {
            return sure(span, Op::Blank(shape::CELL, 1), []);
        }
        let number = self.new_numbers(constant(span, 1));
        self.after(sure(span, Op::Blank(shape::CELL, 2), []), |cell| {
            vec![set_field(span, cell, 1, number)]
        })
    }

    /// What `id` means. A method does not see the initial bindings.
    pub(crate) fn look_up(&mut self, id: Identifier, scope: &Scope) -> Option<Binding> {
        match scope.find(id.name) {
            Some((_, binding)) => Some(binding),
            None if self.host.is_some() => None,
            None => self.global(id.name, id.span).map(Binding::Variable),
        }
    }

    /// The same, for a use of it.
    pub(crate) fn used(&mut self, id: Identifier, scope: &Scope) -> Option<Binding> {
        let binding = self.look_up(id, scope)?;
        if let Binding::Variable(variable) = &binding {
            self.facts.note_use(variable.binder);
        }
        Some(binding)
    }

    /// An initial binding, which the program is then to start with.
    pub(crate) fn global(&mut self, name: Name, span: Span) -> Option<Variable> {
        if let Some(variable) = self.globals.get(&name) {
            return Some(*variable);
        }
        let (value, binder) = (self.program.globals.get(name)?, self.facts.named(name, None));
        let mut exp = constant(span, value.clone());
        if self.rules.has_locations && !self.rules.is_alone {
            self.facts.note(binder, Traits::ASSIGNED);
            exp = if is_cell(value) { exp } else { self.lasting_cell(name, exp) };
        } else {
            exp = if self.has_cell(binder) { self.cell(exp) } else { self.counting(exp, 1) };
        }
        let variable = Variable { var: self.new_var(name), binder, origin: Origin::Value };
        self.prelude.push((variable.var, exp));
        self.globals.insert(name, variable);
        Some(variable)
    }

    /// The cell of an initial binding. It has a number in any case, as a REPL shows that.
    fn lasting_cell(&mut self, name: Name, content: Exp) -> Exp {
        let (span, number) = (content.span, self.declared.located);
        self.declared.located += 1;
        let cell = match self.numbers_locations() {
            true => self.cell(content),
            false => sure(span, Op::Record(shape::CELL), [content, constant(span, number)]),
        };
        self.define(name, cell)
    }

    /// The value of the variable `id`.
    pub(crate) fn read(&mut self, id: Identifier, scope: &Scope) -> Exp {
        let span = id.span;
        match self.used(id, scope) {
            None => unbound(span),
            Some(Binding::Module(module, _)) => var(span, module),
            Some(Binding::Field(index)) => {
                let unset = meaning(|_, _, _| Err(classes::errors::unset_field()));
                prim(span, Op::Filled(index), [self.receiver(span)], unset)
            }
            Some(Binding::Variable(Variable { var: held, origin: Origin::Recursive, .. })) => {
                self.counting(var(span, held), 1)
            }
            Some(Binding::Variable(Variable { var: held, binder, origin })) => {
                let mut traits = self.facts.traits(binder);
                traits.has_thunks &= origin == Origin::Operand;
                self.value_at(var(span, held), traits)
            }
        }
    }

    /// The value of a location that has these `traits`. `location` may be evaluated many times.
    pub(crate) fn value_at(&mut self, location: Exp, traits: Traits) -> Exp {
        let span = location.span;
        let content = match traits {
            Traits { is_unset: true, .. } => {
                let unset = meaning(|_, _, _| Err(implicit_refs::errors::no_value()));
                prim(span, Op::Filled(0), [location.clone()], unset)
            }
            Traits { is_assigned: true, .. } => field(location.clone(), 0),
            _ => location.clone(),
        };
        let is_by_name = self.rules.passing == Passing::Name;
        if !traits.has_thunks {
            return content;
        } else if !traits.is_assigned && !is_by_name {
            return sure(span, Op::Force, [content]);
        }
        let mut bindings = Vec::new();
        let content = self.named(content, &mut bindings);
        let manner = if is_by_name { Manner::Unlisted } else { Manner::Free };
        let forced = self.after(call(span, field(content.clone(), 0), [], manner), |value| {
            Vec::from_iter((!is_by_name).then(|| set_field(span, location, 0, value)))
        });
        let is_thunk = sure(span, Op::Is(shape::PENDING), [content.clone()]);
        lets(span, bindings, choice(span, is_thunk, forced, content))
    }

    /// The cell of `id`, which is to be assigned.
    pub(crate) fn assignable(&mut self, id: Identifier, scope: &Scope) -> Exp {
        match self.used(id, scope) {
            Some(Binding::Variable(Variable { var: held, binder, origin })) => match origin {
                Origin::Constant => fail(id.span, move || implicit_refs::errors::constant(&id)),
                Origin::Recursive => self.cell(var(id.span, held)),
                Origin::Value | Origin::Operand => {
                    self.facts.note(binder, Traits::ASSIGNED);
                    var(id.span, held)
                }
            },
            _ => unbound(id.span),
        }
    }

    /// Gives `id` the value of `exp`, and is `result`.
    pub(crate) fn assign(
        &mut self,
        span: Span,
        id: Identifier,
        exp: Exp,
        result: i64,
        scope: &Scope,
    ) -> Exp {
        let effect = match scope.find(id.name) {
            Some((_, Binding::Field(index))) => set_field(span, self.receiver(span), index, exp),
            _ => set_field(span, self.assignable(id, scope), 0, exp),
        };
        begin(span, [effect], constant(span, result))
    }

    fn receiver(&self, span: Span) -> Exp {
        var(span, self.host.expect("only a method sees a field").0)
    }
}

pub(crate) fn unbound(span: Span) -> Exp {
    fail(span, move || Error::unbound(span))
}

pub(crate) fn is_cell(value: &Value) -> bool {
    value.datum::<Exported>().is_some_and(|record| record.id == shape::CELL)
}
