//! The state of one pass over a program, and the small steps that all its parts take.

use crate::build::{self, Bindings, begin, constant, get, lets, set, sure};
use crate::facts::{Binder, Facts};
use crate::operators;
use crate::rules::Rules;
use crate::sharing::Sharing;
use crate::written::{Tree, Written};
use core_lang::{Exp, Form, Lambda, Op, Register, Shape, ShapeId, Shapes, Var};
use front::{Name, Result, Span};
use language::Program;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::rc::Rc;
use values::Value;

/// What each name means. The initial bindings are not in it.
pub(crate) type Scope = front::Bindings<Binding>;

#[derive(Clone)]
pub(crate) enum Binding {
    Variable(Variable),
    /// A field of `self`.
    Field(usize),
    /// A module, and the variables that hold its members.
    Module(Var, Rc<FxHashMap<Name, Var>>),
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    /// What holds its value, its thunk or its cell.
    pub(crate) var: Var,
    pub(crate) binder: Binder,
    pub(crate) origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It has a new location, which starts with a value.
    Value,
    /// The same, but it may not be assigned (exercise 4.20).
    Constant,
    /// It has the location that an operand gave.
    Operand,
    /// It is a procedure of a `letrec`, and has a new location each time that it is looked up.
    Recursive,
}

#[derive(Clone)]
pub(crate) struct Class {
    pub(crate) shape: ShapeId,
    /// Its fields, with those that it inherits, and how many they are.
    pub(crate) fields: (Scope, usize),
}

/// What the programs of a session have declared. It is cheap to copy.
#[derive(Clone)]
pub(crate) struct Declared {
    pub(crate) shapes: Shapes,
    pub(crate) classes: im::HashMap<Name, Class, FxBuildHasher>,
    pub(crate) methods: usize,
    /// How many initial bindings have been given a cell.
    pub(crate) located: i64,
    /// The operand of each `wait`, for the message of a deadlock.
    pub(crate) waits: im::HashMap<Span, String, FxBuildHasher>,
}

/// The bindings that a run has made for the programs after it.
pub(crate) type Defined = Rc<RefCell<Vec<(Name, Value)>>>;

pub(crate) struct Lowerer<'a, 'e> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) rules: Rules,
    pub(crate) facts: &'a mut Facts,
    pub(crate) sharing: &'a mut Sharing<'e>,
    pub(crate) declared: Declared,
    pub(crate) defined: Defined,
    pub(crate) names: Vec<Name>,
    /// The initial bindings that have been used, and what the program starts with for them.
    pub(crate) globals: FxHashMap<Name, Variable>,
    pub(crate) prelude: Bindings,
    pub(crate) methods: Vec<(usize, Lambda)>,
    /// Within a method: `self`, and the parent of its class.
    pub(crate) host: Option<(Var, ShapeId)>,
    /// The variables that get the result of a `try`'s body, which may be a raised value.
    pub(crate) caught: FxHashSet<Var>,
    /// The variables of a nameless program, the newest last.
    pub(crate) nameless: Vec<Var>,
}

impl<'e> Lowerer<'_, 'e> {
    pub(crate) fn is_on(&self, exercise: &str) -> bool {
        self.program.grammar.has(exercise)
    }

    /// Whether this program or another of its session may have a form of this production.
    pub(crate) fn may_have(&self, form: &str) -> bool {
        match self.rules.is_alone {
            true => self.facts.has_form(form),
            false => self.program.grammar.production(form).is_some(),
        }
    }

    pub(crate) fn new_var(&mut self, name: Name) -> Var {
        self.names.push(name);
        self.names.len() - 1
    }

    pub(crate) fn temporary(&mut self) -> Var {
        self.new_var(Name::new("t"))
    }

    /// `exp` as something that can be used many times. It is evaluated among `bindings`.
    pub(crate) fn named(&mut self, exp: Exp, bindings: &mut Bindings) -> Exp {
        if let Form::Const(_) | Form::Var(_) = &*exp.exp {
            return exp;
        }
        let (span, var) = (exp.span, self.temporary());
        bindings.push((var, exp));
        build::var(span, var)
    }

    /// The value of `exp`, which is not in tail position, after the effects that `then` gives for it.
    pub(crate) fn after(&mut self, exp: Exp, then: impl FnOnce(Exp) -> Vec<Exp>) -> Exp {
        let (span, mut bindings) = (exp.span, Vec::new());
        let value = self.named(exp, &mut bindings);
        lets(span, bindings, begin(span, then(value.clone()), value))
    }

    /// A part whose value the form waits for. In THREADS, to deliver that takes a tick.
    pub(crate) fn operand(&mut self, tree: Tree<'e>, scope: &Scope) -> Result<Exp> {
        let exp = self.exp(tree, scope)?;
        Ok(self.delivered(exp))
    }

    pub(crate) fn delivered(&self, exp: Exp) -> Exp {
        if self.rules.has_threads { sure(exp.span, Op::Tick, [exp]) } else { exp }
    }

    pub(crate) fn operands(&mut self, trees: &[Tree<'e>], scope: &Scope) -> Result<Vec<Exp>> {
        trees.iter().map(|tree| self.operand(*tree, scope)).collect()
    }

    /// The children of `form`, which has `N`, as operands.
    pub(crate) fn parts<const N: usize>(
        &mut self,
        form: &Written<'e>,
        scope: &Scope,
    ) -> Result<[Exp; N]> {
        let parts = self.operands(&form.children, scope)?.try_into();
        Ok(parts.unwrap_or_else(|_| unreachable!("`{}` has {N} children", form.name)))
    }

    /// Whether each location must have the number that the interpreter gives it, as one can be printed.
    pub(crate) fn numbers_locations(&self) -> bool {
        self.rules.has_locations && self.may_have("ref-exp")
    }

    /// The number of the first of `count` new locations.
    pub(crate) fn new_numbers(&mut self, count: Exp) -> Exp {
        let span = count.span;
        self.after(get(span, Register::Count), |first| {
            vec![set(Register::Count, operators::applied("+", span, vec![first, count]))]
        })
    }

    /// `exp`, after which `count` locations are made that need no cells.
    pub(crate) fn counting(&mut self, exp: Exp, count: i64) -> Exp {
        if !self.numbers_locations() {
            return exp;
        }
        let counted = self.new_numbers(constant(exp.span, count));
        self.after(exp, |_| vec![counted])
    }

    /// Binds `name` to `value` for the programs after this one.
    pub(crate) fn define(&self, name: Name, value: Exp) -> Exp {
        let defined = self.defined.clone();
        let meaning = build::meaning(move |values, _, _| {
            defined.borrow_mut().push((name, values[0].clone()));
            Ok(values[0].clone())
        });
        build::prim(value.span, Op::Other("define"), [value], meaning)
    }

    pub(crate) fn new_shape(&mut self, shape: Shape) -> ShapeId {
        self.declared.shapes.push_back(Rc::new(shape));
        self.declared.shapes.len() as ShapeId - 1
    }
}
