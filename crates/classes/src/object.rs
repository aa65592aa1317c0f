//! Objects (section 9.4.1), and the environment in which a method runs (section 9.4.2).

use crate::class::{Class, Method};
use crate::errors;
use front::{Name, Node, Result, Span};
use implicit_refs::environment::Env;
use implicit_refs::store::{Content, Location};
use machine::{Machine, Operands};
use std::fmt;
use std::rc::Rc;
use values::{Datum, Environment, Inspect, Rib, Value};

// helper
/// The book's `an-object`.
pub struct Object<E: 'static> {
    pub(crate) class: Rc<Class<E>>,
    /// For each `n`, the environment of its first `n` fields. A method sees one of these, so no
    /// field has to be renamed, as the book renames those that are shadowed.
    fields: Rc<[Env]>,
}

// helper
/// The book's `new-object`. Its fields have no values yet.
#[inline(never)]
pub(crate) fn new_object<E>(class: &Rc<Class<E>>) -> Object<E> {
    let mut fields = Vec::with_capacity(class.fields.len() + 1);
    fields.push(Env::empty());
    for (index, (name, _)) in class.fields.iter().enumerate() {
        fields.push(fields[index].extend_at(*name, Location::holding(Content::empty())));
    }
    Object { class: class.clone(), fields: fields.into() }
}

/// The object that `val` is, if it is one. `span` is the expression that gave it.
#[inline]
pub fn to_object<'v, E>(val: &'v Value, span: Span, m: &Machine) -> Result<&'v Object<E>> {
    m.to_datum(val, "an object", span)
}

// helper
/// The value of a variable that denotes `location`. Only a field can lack one.
#[inline(always)]
pub fn value_at(location: &Location) -> Result<Value> {
    location.value().ok_or_else(errors::unset_field)
}

impl<E> Object<E> {
    /// Its class.
    pub fn class(&self) -> &Class<E> {
        &self.class
    }

    // clause: a-method-decl
    /// The book's `apply-method`, up to the body and its environment. `receiver` is this object.
    #[inline(never)]
    pub(crate) fn apply_method(
        &self,
        method: &Method<E>,
        receiver: &Value,
        args: Operands,
    ) -> Result<(Node<E>, Env)> {
        let decl = &*method.decl.exp;
        if decl.vars.len() != args.len() {
            return Err(errors::wrong_count(&decl.name, decl.vars.len(), args.len()));
        }
        let env = self.fields[method.fields].extend(method.receiver, receiver.clone());
        Ok((decl.body.clone(), env.extend_all(&decl.vars, args.into_iter())))
    }
}

impl<E> Datum for Object<E> {
    fn kind(&self) -> &'static str {
        "object"
    }

    fn bindings(&self) -> Option<(String, Rc<dyn Inspect>)> {
        let same = Object { class: self.class.clone(), fields: self.fields.clone() };
        Some((format!("object {}", self.class.name), Rc::new(same)))
    }
}

/// All of its fields, the oldest first, each as `class.field`.
impl<E> Inspect for Object<E> {
    fn rib(&self) -> Option<Rib> {
        let locations = self.fields.iter().filter_map(|env| env.rib()?.bindings.pop());
        let labelled =
            self.class.fields.iter().zip(locations).map(|((field, class), (_, location))| {
                (Name::new(&format!("{class}.{field}")), location)
            });
        Some(Rib::new(&self.fields, labelled))
    }
}

/// It may contain itself, so its fields are not shown.
impl<E> fmt::Display for Object<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#<object {}>", self.class.name)
    }
}
