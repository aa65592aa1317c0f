//! The checking of classes and interfaces (section 9.6). Every signature is collected first, so a
//! method may use a class that comes later.

use crate::check::{INITIALIZE, Rules};
use crate::declarations::{Class, ClassDecl, MethodDecl, Program, Signature};
use crate::static_class::StaticClass;
use checked::check::annotations;
use classes::declarations::Declaration;
use front::{Identifier, Name, Result};
use std::collections::HashMap;
use std::rc::Rc;
use typing::{Checker, Context, Type, misfit, type_error};

/// The book's `type-of-program`.
pub(crate) fn type_of_program(program: &Program, context: &mut Context) -> Result<Type> {
    let (classes, subtypes) = (context.declared_before(), Default::default());
    let c = &mut Rules { classes, host: None, subtypes, context };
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
    c.type_of(&program.exp)
}

fn parent_of(decl: &Class, c: &Rules) -> Result<Rc<StaticClass>> {
    c.class_named(&decl.parent, false, "only an earlier class can be extended")
}

fn interface_named(name: &Identifier, c: &Rules) -> Result<Rc<StaticClass>> {
    c.class_named(name, true, "only an interface can be implemented")
}

/// The book's `add-class-decl-to-static-class-env!`.
fn add_class(decl: &Class, c: &mut Rules) -> Result<()> {
    let ty = c.classes.type_named(&decl.name)?.clone();
    let mut class = StaticClass { ty, ..StaticClass::clone(&*parent_of(decl, c)?) };
    class.supertypes.insert(class.ty.constructor());
    for name in &decl.interfaces {
        if class.supertypes.insert(interface_named(name, c)?.ty.constructor()).is_some() {
            let message = format!("{} implements {} already", class.described(), name.quoted());
            return Err(type_error(message, name.span)
                .with_help("a class inherits its parent's interfaces"));
        }
    }
    for (ty, var) in &decl.fields {
        if class.fields.insert(var.name, c.annotation(ty)?).is_none() {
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
    c: &mut Rules,
) -> Result<()> {
    let mut own = HashMap::new();
    for Signature { result_type, name, parameters } in methods {
        if let Some(first) = own.insert(name.name, name.span) {
            let error = type_error(format!("{} is declared twice", name.quoted()), name.span);
            return Err(error
                .with_label("declared again here")
                .with_related(first, "first declared here"));
        }
        let result_type = c.annotation(result_type)?;
        let ty = Type::proc(annotations(parameters, c)?, result_type);
        class.methods.insert(name.name, (ty, name.span));
    }
    Ok(())
}

// typing: a-class-decl
/// The book's `check-class-decl!`.
fn check_class(decl: &Class, c: &mut Rules) -> Result<()> {
    let (class, parent) =
        (c.class_named(&decl.name, false, "this is a class")?, parent_of(decl, c)?);
    c.host = Some([class.clone(), parent.clone()]);
    let receiver = (Name::new("self"), class.ty.clone());
    let fields = class.field_names.iter().map(|var| (*var, class.fields[var].clone()));
    c.context.show(true, 1 + class.fields.len(), std::iter::once(receiver).chain(fields));
    resources::memory::check()?;
    decl.methods.iter().try_for_each(|method| check_method(&method.exp, &class, &parent, c))?;
    c.context.leave(&[]);
    c.host = None;
    decl.interfaces.iter().try_for_each(|name| check_implements(&class, name, c))
}

// typing: a-method-decl
/// The book's `check-method-decl!`.
fn check_method(
    decl: &MethodDecl,
    class: &StaticClass,
    parent: &StaticClass,
    c: &mut Rules,
) -> Result<()> {
    let (name, ty) = (decl.signature.name, class.method(&decl.signature.name)?);
    let (arg_types, result_type) = ty.as_proc().expect("a method is a procedure");
    let bindings: Vec<_> =
        decl.signature.vars().map(|var| var.name).zip(arg_types.iter().cloned()).collect();
    let body_type = c.within(&bindings, |c| c.type_of(&decl.body))?;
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
fn check_implements(class: &StaticClass, name: &Identifier, c: &mut Rules) -> Result<()> {
    let interface = interface_named(name, c)?;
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
