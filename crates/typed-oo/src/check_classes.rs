//! The checking of classes and interfaces (section 9.6). Every signature is collected first, so a
//! method may use a class that comes later.

use crate::checker::{Checker, Host, INITIALIZE, Tenv};
use crate::declarations::{Class, ClassDecl, MethodDecl, Program, Signature};
use crate::static_class::StaticClass;
use checked::widened::annotations;
use classes::declarations::Declaration;
use front::{Identifier, Name, Result};
use std::collections::HashMap;
use std::rc::Rc;
use typing::{Context, Type, TypeChecker, misfit, type_error};

// typing: a-program
/// The book's `type-of-program`. First each name becomes a type, then each interface and class gets
/// its entry in the static class environment, and then the methods' bodies are checked.
pub(crate) fn type_of_program(program: &Program, context: &mut Context) -> Result<Type> {
    let (classes, subtypes) = (context.declared_before(), Default::default());
    let c = &mut Checker { classes, subtypes, context };
    let decls = || program.classes.iter().map(|decl| &*decl.exp);
    for Identifier { name, span } in decls().map(Declaration::name) {
        c.classes.name(*name, Some(*span));
    }
    for decl in decls() {
        if let ClassDecl::Interface { name, methods } = decl {
            let mut interface = StaticClass::bare(c.classes.type_named(name)?.clone(), true);
            add_methods(&mut interface, methods.iter().map(|method| &*method.exp), c)?;
            c.classes.add(interface);
            resources::memory::check()?;
        }
    }
    decls().filter_map(ClassDecl::class).try_for_each(|class| add_class(class, c))?;
    decls().filter_map(ClassDecl::class).try_for_each(|class| check_class(class, c))?;
    c.context.declared = Some(Rc::new(c.classes.clone()));
    c.type_of(&program.exp, &Tenv::default())
}

fn parent_of(decl: &Class, c: &Checker) -> Result<Rc<StaticClass>> {
    c.lookup_class(&decl.parent, "only an earlier class can be extended")
}

// helper
/// The book's `add-class-decl-to-static-class-env!`.
fn add_class(decl: &Class, c: &mut Checker) -> Result<()> {
    let ty = c.classes.type_named(&decl.name)?.clone();
    let mut class = StaticClass { ty, ..StaticClass::clone(&*parent_of(decl, c)?) };
    class.supertypes.insert(class.ty.constructor());
    for name in &decl.interfaces {
        if class.supertypes.insert(c.lookup_interface(name)?.ty.constructor()).is_some() {
            let message = format!("{} implements {} already", class.described(), name.quoted());
            return Err(type_error(message, name.span)
                .with_help("a class inherits its parent's interfaces"));
        }
    }
    for (ty, var) in &decl.fields {
        if class.fields.insert(var.name, c.classes.meaning(ty)?).is_none() {
            class.field_names.push_back(var.name);
        }
    }
    add_methods(&mut class, decl.methods.iter().map(|method| &method.exp.signature), c)?;
    if !class.methods.contains_key(&Name::new(INITIALIZE)) {
        let message = format!("{} has no method `{INITIALIZE}`", class.described());
        return Err(
            type_error(message, decl.name.span).with_help("every class has one, or inherits one")
        );
    }
    c.classes.add(class);
    Ok(resources::memory::check()?)
}

fn add_methods<'d>(
    class: &mut StaticClass,
    methods: impl Iterator<Item = &'d Signature>,
    c: &mut Checker,
) -> Result<()> {
    let mut own = HashMap::new();
    for Signature { result_type, name, parameters } in methods {
        if let Some(first) = own.insert(name.name, name.span) {
            let error = type_error(format!("{} is declared twice", name.quoted()), name.span);
            return Err(error
                .with_label("declared again here")
                .with_related(first, "first declared here"));
        }
        let result_type = c.classes.meaning(result_type)?;
        let ty = Type::proc(annotations(parameters, &Tenv::default(), c)?, result_type);
        class.methods.insert(name.name, (ty, name.span));
    }
    Ok(())
}

// typing: a-class-decl
/// The book's `check-class-decl!`.
fn check_class(decl: &Class, c: &mut Checker) -> Result<()> {
    let (class, parent) = (c.lookup_class(&decl.name, "this is a class")?, parent_of(decl, c)?);
    let host = Host { class, parent };
    let tenv = tenv_of_methods(&host, c)?;
    for method in &decl.methods {
        check_method(&method.exp, &host, &tenv, c)?;
    }
    decl.interfaces.iter().try_for_each(|name| check_implements(&host.class, name, c))
}

/// The type environment in which the methods of `host` start. A derivation shows `self` and the fields.
fn tenv_of_methods(host: &Host, c: &mut Checker) -> Result<Tenv> {
    let (class, mut variables) = (&host.class, typing::Tenv::default());
    let receiver = (Name::new("self"), class.ty.clone());
    let fields = class.field_names.iter().map(|var| (*var, class.fields[var].clone()));
    c.context.show_in(
        &mut variables,
        true,
        1 + class.fields.len(),
        std::iter::once(receiver).chain(fields),
    );
    resources::memory::check()?;
    Ok(Tenv { variables, host: Some(host.clone()) })
}

// typing: a-method-decl
/// The book's `check-method-decl!`.
fn check_method(
    decl: &MethodDecl,
    Host { class, parent }: &Host,
    tenv: &Tenv,
    c: &mut Checker,
) -> Result<()> {
    let (name, ty) = (decl.signature.name, class.method(&decl.signature.name)?);
    let (arg_types, result_type) = ty.as_proc().expect("a method is a procedure");
    let bindings: Vec<_> =
        decl.signature.vars().map(|var| var.name).zip(arg_types.iter().cloned()).collect();
    let tenv = c.extend_tenv_all(&bindings, tenv);
    let body_type = c.type_of(&decl.body, &tenv)?;
    c.check_is_subtype(&body_type, result_type, decl.body.span)?;
    match parent.methods.get(&name.name) {
        Some((hidden, at)) if name.name.as_str() != INITIALIZE => {
            c.check_is_subtype(ty, hidden, name.span).map_err(|error| {
                let what = format!("{} does not fit the method that it overrides", name.quoted());
                misfit(error, &what, *at)
            })
        }
        _ => Ok(()),
    }
}

// typing: an-interface-decl
/// The book's `check-if-implements!`.
fn check_implements(class: &StaticClass, name: &Identifier, c: &mut Checker) -> Result<()> {
    let interface = c.lookup_interface(name)?;
    let mut methods: Vec<_> = interface.methods.iter().collect();
    methods.sort_by_key(|(_, (_, at))| *at);
    let what = format!("{} does not implement {}", class.described(), name.quoted());
    for (method, (expected, at)) in methods {
        let found = class.method(&Identifier { name: *method, span: name.span });
        let found = found.map_err(|error| {
            let message =
                format!("{what}: it has no method `{}`", front::abridged(method.as_str()));
            error.with_message(message).with_related(*at, "declared here")
        })?;
        c.check_is_subtype(found, expected, class.methods[method].1)
            .map_err(|error| misfit(error, &what, *at))?;
    }
    Ok(())
}
