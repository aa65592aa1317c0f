//! The typing rules of expressions (section 9.6): a clause for each that is not CHECKED's.

use crate::static_class::{StaticClass, StaticClasses};
use crate::syntax::{Annotation, Exp, Test, assignment};
use checked::check::{callable, operand};
use classes::syntax::Own;
use front::{Error, ErrorKind, Identifier, Name, Node, Result, Span, counted};
use std::rc::Rc;
use typing::{Agreements, Blame, Checker, Constructor, Context, Printer, Type, type_error};

pub(crate) const INITIALIZE: &str = "initialize";

pub(crate) struct Rules<'c> {
    pub(crate) context: &'c mut Context,
    pub(crate) classes: StaticClasses,
    /// The class whose method is being checked, and its parent.
    pub(crate) host: Option<[Rc<StaticClass>; 2]>,
    /// The procedure types of which the one has been found to be a subtype of the other.
    pub(crate) subtypes: Agreements,
}

impl Checker for Rules<'_> {
    type Exp = Exp;
    type Annotation = Annotation;

    fn context(&mut self) -> &mut Context {
        self.context
    }

    fn rule(&mut self, exp: &Node<Exp>) -> Result<Type> {
        match &*exp.exp {
            // typing: call-exp
            Exp::Checked(checked::syntax::Exp::Call(call)) => {
                let (rator, rands) = call.parts();
                let (rator_type, rand_types) = (self.type_of(rator)?, self.types_of(rands)?);
                let (arg_types, result_type) =
                    callable(&rator_type, rands.len(), exp.span, rator.span)?;
                self.check_operands(rands, &rand_types, arg_types)?;
                Ok(result_type.clone())
            }
            Exp::Checked(form) => checked::check::type_of(form, exp.span, self),
            // typing: assign-exp
            Exp::Implicit(form) => {
                let (var, exp1) = assignment(form);
                let (expected, found) = (self.variable(var)?, self.type_of(exp1)?);
                self.check_is_subtype(&found, &expected, exp1.span)?;
                Ok(Type::word("void", []).of(exp.span))
            }
            Exp::Classes(form) => self.type_of_own(form, exp.span),
            // typing: cast-exp, instanceof-exp
            Exp::Test(test) => {
                let Test { is_cast, exp: exp1, class_name } = &**test;
                self.type_of_object(exp1, exp.span)?;
                // The name need not be declared, though nothing can then be sent to the result.
                let undeclared = || Type::new(Constructor::Named(class_name.name, None), []);
                let class = self.classes.get(class_name.name).map_or_else(undeclared, Type::clone);
                Ok(if *is_cast { class } else { Type::bool() }.of(exp.span))
            }
        }
    }

    fn annotation(&mut self, annotation: &Node<Annotation>) -> Result<Type> {
        match &*annotation.exp {
            Annotation::Checked(ty) => {
                ty.meaning(annotation.span, &mut |part| self.annotation(part))
            }
            Annotation::Class(name) => {
                Ok(self.classes.type_named(name)?.because(name.span, "of this annotation"))
            }
        }
    }

    /// A method has its fields in the place of the initial bindings.
    fn variable(&mut self, var: &Identifier) -> Result<Type> {
        let ty = match &self.host {
            Some([host, _]) => self.context.local(var.name).or_else(|| host.fields.get(&var.name)),
            None => self.context.apply_tenv(var.name),
        };
        ty.cloned().ok_or_else(|| Error::unbound(var.span))
    }

    fn check_equal(&mut self, found: &Type, expected: &Type, blame: Blame) -> Result<()> {
        let Some(conflict) = self.context.difference(found, expected)? else { return Ok(()) };
        let error = blame.error(found, expected, &conflict);
        let wider = [(found, expected), (expected, found)]
            .into_iter()
            .find(|(sub, sup)| self.classes.is_subclass(sub, sup));
        Err(wider.into_iter().fold(error, |error, (_, sup)| {
            let sup = Printer::default().brief(sup);
            error.with_help(format!(
                "here a subtype is not enough; `cast ... {sup}` has the type `{sup}` itself"
            ))
        }))
    }
}

impl Rules<'_> {
    fn type_of_own(&mut self, exp: &Own<Exp>, span: Span) -> Result<Type> {
        match exp {
            // typing: sum-exp
            Own::Sum { exp1, exp2 } => {
                let (ty1, ty2) = (self.type_of(exp1)?, self.type_of(exp2)?);
                self.check_equal(&ty1, &operand(span, exp1), Blame::At(exp1.span))?;
                self.check_equal(&ty2, &operand(span, exp1), Blame::At(exp2.span))?;
                Ok(Type::int().of(span))
            }
            // typing: new-object-exp
            Own::New { class_name, rands, .. } => {
                let rand_types = self.types_of(rands)?;
                let class = self.class_named(class_name, false, "only a class can make objects")?;
                let initialize = Identifier { name: Name::new(INITIALIZE), ..*class_name };
                self.type_of_call(&class, &initialize, rands, &rand_types, span)?;
                Ok(class.ty.of(span))
            }
            // typing: self-exp
            Own::Myself(_) => Ok(self.enclosing("self")?[0].ty.of(span)),
            // typing: method-call-exp
            Own::Send { obj_exp, method_name, rands } => {
                let (rand_types, obj_type) =
                    (self.types_of(rands)?, self.type_of_object(obj_exp, span)?);
                let class = self.receiver(&obj_type, obj_exp.span, method_name)?;
                self.type_of_call(&class, method_name, rands, &rand_types, span)
            }
            // typing: super-call-exp
            Own::Super { method_name, rands, .. } => {
                let (rand_types, [_, parent]) = (self.types_of(rands)?, self.enclosing("super")?);
                self.type_of_call(&parent, method_name, rands, &rand_types, span)
            }
            _ => unreachable!("CLASSES has no other form"),
        }
    }

    /// The book's `type-of-call`, for the method `name` of `class`.
    fn type_of_call(
        &mut self,
        class: &StaticClass,
        name: &Identifier,
        rands: &[Node<Exp>],
        rand_types: &[Type],
        span: Span,
    ) -> Result<Type> {
        let (arg_types, result_type) =
            class.method(name)?.as_proc().expect("a method is a procedure");
        if arg_types.len() != rands.len() {
            let takes = counted(arg_types.len(), "argument");
            let message =
                format!("the method {} takes {takes}, but is given {}", name.quoted(), rands.len());
            return Err(type_error(message, span)
                .with_related(class.methods[&name.name].1, "declared here"));
        }
        self.check_operands(rands, rand_types, arg_types)?;
        Ok(result_type.clone())
    }

    fn check_operands(
        &mut self,
        rands: &[Node<Exp>],
        rand_types: &[Type],
        arg_types: &[Type],
    ) -> Result<()> {
        let mut operands = rands.iter().zip(rand_types).zip(arg_types);
        operands.try_for_each(|((rand, found), expected)| {
            self.check_is_subtype(found, expected, rand.span)
        })
    }

    pub(crate) fn check_is_subtype(
        &mut self,
        found: &Type,
        expected: &Type,
        span: Span,
    ) -> Result<()> {
        self.classes.check_is_subtype(found, expected, span, &mut self.subtypes, self.context)
    }

    /// The type of `exp`, which the form at `span` needs to be an object.
    fn type_of_object(&mut self, exp: &Node<Exp>, span: Span) -> Result<Type> {
        let (ty, needs) = (self.type_of(exp)?, (span.before(exp.span), "of this form"));
        match ty.constructor() {
            Constructor::Named(..) => Ok(ty),
            _ => Err(Blame::wrong_kind(&ty, "an object", exp.span, needs)),
        }
    }

    /// The class in which `send` finds `method`, for a receiver at `span` that has the type `ty`.
    fn receiver(&self, ty: &Type, span: Span, method: &Identifier) -> Result<Rc<StaticClass>> {
        if method.name.as_str() == INITIALIZE {
            return Err(type_error("`initialize` cannot be sent".to_owned(), method.span)
                .with_help(
                    "a subclass may give it any type, so only `new` and `super` may call it",
                ));
        }
        let name = Printer::default().brief(ty);
        let class = self
            .classes
            .of(ty)
            .ok_or_else(|| type_error(format!("there is no class or interface `{name}`"), span))?;
        class.method(method).map_err(|error| {
            let has_it = |it: &&Rc<StaticClass>| {
                self.classes.is_subclass(&it.ty, ty) && it.methods.contains_key(&method.name)
            };
            let owner = self
                .classes
                .all()
                .filter(has_it)
                .map(|it| (it.supertypes.len(), it.described()))
                .min();
            let error = error.with_related(span, format!("this has type `{name}`"));
            owner.into_iter().fold(error, |error, (_, owner)| {
                error.with_help(format!(
                    "{owner} has it, but `send` goes by the type; `cast` gives another"
                ))
            })
        })?;
        Ok(class.clone())
    }

    /// The class, or the interface, that `name` must be for the reason `why`.
    pub(crate) fn class_named(
        &self,
        name: &Identifier,
        is_interface: bool,
        why: &str,
    ) -> Result<Rc<StaticClass>> {
        let ty = self.classes.type_named(name)?;
        match self.classes.of(ty) {
            Some(class) if class.is_interface == is_interface => Ok(class.clone()),
            Some(other) => {
                Err(type_error(format!("{why}, and this is {}", other.described()), name.span))
            }
            None => Err(type_error(
                format!("{why}, and {} is not declared before this", name.quoted()),
                name.span,
            )),
        }
    }

    fn enclosing(&self, word: &str) -> Result<[Rc<StaticClass>; 2]> {
        self.host.clone().ok_or_else(|| {
            Error::new(ErrorKind::Type, format!("`{word}` has a meaning only inside a method"))
        })
    }
}
