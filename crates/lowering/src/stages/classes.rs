//! CLASSES and TYPED-OO. An object is a record whose shape is its class, and a method is a procedure
//! whose last parameter is `self`.

use crate::build::{begin, choice, constant, fail, lets, meaning, mismatch, prim, sure, var};
use crate::lowerer::{Binding, Class, Lowerer, Scope};
use crate::operators::applied;
use crate::written::Written;
use classes::declarations::OBJECT;
use classes::errors;
use core_lang::{Call, Callee, Exp, Exported, Form, Manner, Member, Op, Shape, ShapeId};
use front::tree::node;
use front::{Error, Identifier, Name, Result, Span};
use values::Value;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn classes(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "a-program" if self.rules.has_classes => {
                let (body, decls) = form.body();
                let decls = Vec::from_iter(decls.iter().map(|decl| Written::of(*decl)));
                let parents = decls
                    .iter()
                    .map(|decl| self.declare_class(decl))
                    .collect::<Result<Vec<_>>>()?;
                decls
                    .iter()
                    .zip(parents)
                    .try_for_each(|(decl, parent)| self.methods_of(decl, parent))?;
                self.exp(body, scope)?
            }
            "sum-exp" => applied("+", span, self.operands(&form.children, scope)?),
            "self-exp" => match self.host {
                Some((receiver, _)) => var(span, receiver),
                None => fail(span, || errors::outside_a_method("self")),
            },
            "new-object-exp" => self.new_object(form, scope)?,
            "method-call-exp" => {
                let mut rands = self.operands(&form.children, scope)?;
                rands.rotate_left(1);
                let (name, count) = (form.words[0], rands.len() - 1);
                let refusal = meaning(move |values, spans, m| {
                    let object = as_object(&values[0])
                        .ok_or_else(|| m.mismatch(AN_OBJECT, &values[0], spans[0]))?;
                    Err(no_such_method(&object.shape, name, count))
                });
                node(
                    span,
                    Form::Call(Call {
                        callee: Callee::Send(name.name, refusal),
                        rands,
                        manner: Manner::Plain,
                    }),
                )
            }
            "super-call-exp" => {
                let rands = self.operands(&form.children, scope)?;
                match self.host {
                    Some((receiver, parent)) => self.apply_method(
                        span,
                        (parent, form.words[0]),
                        rands,
                        var(span, receiver),
                        Manner::Plain,
                    ),
                    None => begin(span, rands, fail(span, || errors::outside_a_method("super"))),
                }
            }
            "instanceof-exp" => {
                let [object] = self.parts(form, scope)?;
                is_instance(span, object, form.words[0])
            }
            "cast-exp" => {
                let ([object], name, mut bindings) =
                    (self.parts(form, scope)?, form.words[0], Vec::new());
                let object = self.named(object, &mut bindings);
                let refusal = meaning(move |values, _, _| {
                    Err(typed_oo::cannot_cast(
                        as_object(&values[0]).expect("it has been asked").shape.name,
                        &name,
                    ))
                });
                let (fits, refusal) = (
                    is_instance(span, object.clone(), name),
                    prim(span, Op::Other("fail"), [object.clone()], refusal),
                );
                lets(span, bindings, choice(span, fits, object, refusal))
            }
            _ => return Ok(None),
        }))
    }

    fn class(&mut self, name: Identifier) -> Option<Class> {
        if self.declared.classes.is_empty() {
            let name = Name::new(OBJECT);
            let shape =
                self.new_shape(Shape { kind: Shape::OBJECT, name, members: Default::default() });
            self.declared.classes.insert(name, Class { shape, fields: (Scope::default(), 0) });
        }
        self.declared.classes.get(&name.name).cloned()
    }

    /// Gives the shape of its parent.
    fn declare_class(&mut self, decl: &Written<'e>) -> Result<ShapeId> {
        let (name, parent) = (decl.words[0].name, decl.words[1]);
        let Class { shape: parent, fields: (mut fields, mut count) } =
            self.class(parent).ok_or_else(|| {
                errors::as_parent(errors::no_class(&parent, self.declared.classes.keys()))
            })?;
        for field in &decl.variables[0] {
            (fields, count) = (fields.extend(field.name, Binding::Field(count)), count + 1);
        }
        // Of two methods of one name, the first wins.
        let mut members = self.declared.shapes[parent as usize].members.clone();
        for method in decl.children.iter().rev().map(|method| Written::of(*method)) {
            let (number, arity, id) =
                (self.declared.methods, method.variables[0].len() + 1, method.words[0]);
            members.insert(id.name, Member::Method { number, arity, declared: id.span });
            self.declared.methods += 1;
        }
        let shape = self.new_shape(Shape { kind: Shape::OBJECT, name, members });
        self.declared.classes.insert(name, Class { shape, fields: (fields, count) });
        resources::memory::check()?;
        Ok(parent)
    }

    fn methods_of(&mut self, decl: &Written<'e>, parent: ShapeId) -> Result<()> {
        let Class { shape, fields: (fields, _) } =
            self.declared.classes[&decl.words[0].name].clone();
        let shape = self.declared.shapes[shape as usize].clone();
        let mut done = rustc_hash::FxHashSet::default();
        for method in decl.children.iter().map(|method| Written::of(*method)) {
            if let Member::Method { number, .. } = shape.members[&method.words[0].name]
                && done.insert(number)
            {
                let receiver = self.new_var(Name::new("self"));
                self.host = Some((receiver, parent));
                let mut lambda = self.lambda(&method.variables[0], method.children[0], &fields)?;
                lambda.params.push(receiver);
                self.methods.push((number, lambda));
            }
        }
        self.host = None;
        Ok(())
    }

    fn new_object(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Exp> {
        let (span, name, rands) = (form.span, form.words[0], self.operands(&form.children, scope)?);
        let Some(Class { shape, fields: (_, count) }) = self.class(name) else {
            let classes = self.declared.classes.clone();
            return Ok(begin(
                span,
                rands,
                fail(span, move || errors::no_class(&name, classes.keys())),
            ));
        };
        let (mut bindings, initialize) =
            (Vec::new(), Identifier { name: Name::new("initialize"), ..name });
        let rands = Vec::from_iter(rands.into_iter().map(|rand| self.named(rand, &mut bindings)));
        let object = self.named(sure(span, Op::Blank(shape, count), []), &mut bindings);
        let call =
            self.apply_method(span, (shape, initialize), rands, object.clone(), Manner::Awaited);
        Ok(lets(span, bindings, begin(span, [call], object)))
    }

    /// A call of the method `name` that the class `shape` has.
    fn apply_method(
        &self,
        span: Span,
        (shape, name): (ShapeId, Identifier),
        mut rands: Vec<Exp>,
        receiver: Exp,
        manner: Manner,
    ) -> Exp {
        let (shape, count) = (self.declared.shapes[shape as usize].clone(), rands.len());
        match shape.members.get(&name.name) {
            Some(&Member::Method { number, arity, .. }) if arity == count + 1 => {
                rands.push(receiver);
                node(span, Form::Call(Call { callee: Callee::Method(number), rands, manner }))
            }
            _ => begin(span, rands, fail(span, move || no_such_method(&shape, name, count))),
        }
    }
}

const AN_OBJECT: &str = "an object";

fn as_object(value: &Value) -> Option<&Exported> {
    value.datum::<Exported>().filter(|record| record.shape.is_class())
}

/// The error where `class` has no method `name` that takes `count` arguments.
fn no_such_method(class: &Shape, name: Identifier, count: usize) -> Error {
    match class.members.get(&name.name) {
        Some(&Member::Method { arity, declared, .. }) => {
            errors::wrong_count(&Identifier { span: declared, ..name }, arity - 1, count)
        }
        _ => errors::no_method(class.name, &name, class.members.keys()),
    }
}

fn is_instance(span: Span, object: Exp, name: Identifier) -> Exp {
    let test =
        prim(span, Op::Understands(typed_oo::marker(name.name)), [object], mismatch(AN_OBJECT));
    if name.name.as_str() == OBJECT { begin(span, [test], constant(span, true)) } else { test }
}
