//! The typing rules of expressions (section 9.6): a clause for each that is not CHECKED's.

use crate::cases::Case;
use crate::static_class::{StaticClass, StaticClasses};
use crate::syntax::{Annotation, Exp};
use checked::expected::{callable, operand};
use front::{Error, ErrorKind, Identifier, Name, Node, Result, Span, counted};
use std::rc::Rc;
use typing::{Agreements, Blame, Constructor, Context, Printer, Type, TypeChecker, type_error};

pub(crate) const INITIALIZE: &str = "initialize";

pub(crate) struct Checker<'c> {
    pub(crate) context: &'c mut Context,
    /// The book's `the-static-class-env`.
    pub(crate) classes: StaticClasses,
    /// The procedure types of which the one has been found to be a subtype of the other.
    pub(crate) subtypes: Agreements,
}

// helper: host
/// A type environment. In a method, the book binds `%self`, `%super` and the fields in it. Here
/// `host` has them all.
#[derive(Clone, Default)]
pub(crate) struct Tenv {
    pub(crate) variables: typing::Tenv,
    pub(crate) host: Option<Host>,
}

/// The class whose method is being checked, and its parent.
#[derive(Clone)]
pub(crate) struct Host {
    pub(crate) class: Rc<StaticClass>,
    pub(crate) parent: Rc<StaticClass>,
}

/// The book's `type-of`.
fn type_of(exp: &Node<Exp>, tenv: &Tenv, c: &mut Checker) -> Result<Type> {
    let span = exp.span;
    match exp.exp.cases() {
        Case::Checked(form) => checked::checker::type_of(form, span, tenv, c),
        // typing: call-exp
        Case::Call { rator, rands } => {
            let (rator_type, rand_types) = (c.type_of(rator, tenv)?, c.types_of(rands, tenv)?);
            let (arg_types, result_type) = callable(&rator_type, rands.len(), span, rator.span)?;
            c.check_operands(rands, &rand_types, arg_types)?;
            Ok(result_type.clone())
        }
        // typing: assign-exp
        Case::Assign { var, exp1 } => {
            let (var_type, exp1_type) = (c.apply_tenv(tenv, var)?, c.type_of(exp1, tenv)?);
            c.check_is_subtype(&exp1_type, &var_type, exp1.span)?;
            Ok(Type::word("void", []).of(span))
        }
        // typing: sum-exp
        Case::Sum { exp1, exp2 } => {
            let (ty1, ty2) = (c.type_of(exp1, tenv)?, c.type_of(exp2, tenv)?);
            c.check_equal(&ty1, &operand(span, exp1), Blame::At(exp1.span))?;
            c.check_equal(&ty2, &operand(span, exp1), Blame::At(exp2.span))?;
            Ok(Type::int().of(span))
        }
        // typing: new-object-exp
        Case::NewObject { class_name, rands } => {
            let rand_types = c.types_of(rands, tenv)?;
            let class = c.lookup_class(class_name, "only a class can make objects")?;
            let initialize = Identifier { name: Name::new(INITIALIZE), ..*class_name };
            c.type_of_call(&class, &initialize, rands, &rand_types, span)?;
            Ok(class.ty.of(span))
        }
        // typing: self-exp
        Case::SelfExp => Ok(tenv.host("self")?.class.ty.of(span)),
        // typing: method-call-exp
        Case::MethodCall { obj_exp, method_name, rands } => {
            let rand_types = c.types_of(rands, tenv)?;
            let obj_type = c.type_of_object(obj_exp, span, tenv)?;
            let class = c.class_of_receiver(&obj_type, obj_exp.span, method_name)?;
            c.type_of_call(&class, method_name, rands, &rand_types, span)
        }
        // typing: super-call-exp
        Case::SuperCall { method_name, rands } => {
            let rand_types = c.types_of(rands, tenv)?;
            c.type_of_call(&tenv.host("super")?.parent, method_name, rands, &rand_types, span)
        }
        // typing: cast-exp
        Case::Cast { exp, class_name } => {
            c.type_of_object(exp, span, tenv)?;
            // The name need not be declared, though nothing can then be sent to the result.
            let undeclared = || Type::new(Constructor::Named(class_name.name, None), []);
            Ok(c.classes.get(class_name.name).map_or_else(undeclared, Type::clone).of(span))
        }
        // typing: instanceof-exp
        Case::InstanceOf { exp } => {
            c.type_of_object(exp, span, tenv)?;
            Ok(Type::bool().of(span))
        }
    }
}

impl TypeChecker for Checker<'_> {
    type Exp = Exp;
    type Annotation = Annotation;
    type Tenv = Tenv;

    fn context(&mut self) -> &mut Context {
        self.context
    }

    fn clause(&mut self, exp: &Node<Exp>, tenv: &Tenv) -> Result<Type> {
        type_of(exp, tenv, self)
    }

    fn annotation(&mut self, annotation: &Node<Annotation>, _: &Tenv) -> Result<Type> {
        self.classes.meaning(annotation)
    }

    // helper
    /// The book's `apply-tenv`. A method sees its class's fields in the place of the initial bindings.
    fn apply_tenv(&mut self, tenv: &Tenv, var: &Identifier) -> Result<Type> {
        let ty = match &tenv.host {
            Some(host) => {
                tenv.variables.get(var.name).or_else(|| host.class.fields.get(&var.name).cloned())
            }
            None => self.context.type_in(&tenv.variables, var.name),
        };
        ty.ok_or_else(|| Error::unbound(var.span))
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

impl Checker<'_> {
    // helper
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

    // helper
    /// Each operand may be of a subtype of its parameter's type.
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

    // helper
    /// The type of `exp`, which the form at `span` needs to be an object.
    fn type_of_object(&mut self, exp: &Node<Exp>, span: Span, tenv: &Tenv) -> Result<Type> {
        let (ty, needs) = (self.type_of(exp, tenv)?, (span.before(exp.span), "of this form"));
        match ty.constructor() {
            Constructor::Named(..) => Ok(ty),
            _ => Err(Blame::wrong_kind(&ty, "an object", exp.span, needs)),
        }
    }

    /// The class in which `send` finds `method`, for a receiver at `span` that has the type `ty`.
    fn class_of_receiver(
        &self,
        ty: &Type,
        span: Span,
        method: &Identifier,
    ) -> Result<Rc<StaticClass>> {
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

    /// The class called `name`. It must be one, for the reason `why`.
    pub(crate) fn lookup_class(&self, name: &Identifier, why: &str) -> Result<Rc<StaticClass>> {
        self.class_named(name, false, why)
    }

    /// The interface called `name`.
    pub(crate) fn lookup_interface(&self, name: &Identifier) -> Result<Rc<StaticClass>> {
        self.class_named(name, true, "only an interface can be implemented")
    }

    fn class_named(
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
}

impl Tenv {
    /// Where `word` stands, which has a meaning only inside a method.
    fn host(&self, word: &str) -> Result<&Host> {
        self.host.as_ref().ok_or_else(|| {
            Error::new(ErrorKind::Type, format!("`{word}` has a meaning only inside a method"))
        })
    }
}

impl AsRef<typing::Tenv> for Tenv {
    fn as_ref(&self) -> &typing::Tenv {
        &self.variables
    }
}

impl AsMut<typing::Tenv> for Tenv {
    fn as_mut(&mut self) -> &mut typing::Tenv {
        &mut self.variables
    }
}
