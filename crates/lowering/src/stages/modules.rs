//! The three languages of modules. A module is a record, but a member of one whose body is in sight
//! is just the variable that holds it.

use crate::build::{
    Bindings, begin, call, choice, fail, lets, meaning, prim, set_field, sure, var,
};
use crate::lowerer::{Binding, Lowerer, Origin, Scope};
use crate::written::Written;
use core_lang::{Exp, Exported, Form, Lambda, Manner, Member, Op, Shape, Var};
use front::tree::node;
use front::{Identifier, Name, Result};
use rustc_hash::FxHashMap;
use simple_modules::errors::{has_no_members, lacks, no_module};
use simple_modules::expressions::ModuleName;
use std::rc::Rc;
use values::Value;

impl<'e> Lowerer<'_, 'e> {
    pub(super) fn modules(&mut self, form: &Written<'e>, scope: &Scope) -> Result<Option<Exp>> {
        let span = form.span;
        Ok(Some(match form.name {
            "a-program" => {
                let ((body, bodies), mut bindings, mut scope) =
                    (form.body(), Vec::new(), scope.clone());
                for (&id, body) in form.words.iter().zip(bodies) {
                    let (body, key, module) =
                        (Written::of(*body), ModuleName::new(id).key, self.new_var(id.name));
                    scope = if body.name == "defns-module-body" {
                        let (record, members) = self.definitions(&body, &mut bindings, &scope)?;
                        bindings.push((module, record));
                        scope.extend(key, Binding::Module(module, Rc::new(members)))
                    } else {
                        bindings.push((module, self.exp(body.tree, &scope)?));
                        self.declare(Identifier { name: key, ..id }, module, Origin::Value, &scope)
                    };
                    if !self.rules.is_alone {
                        bindings.push((self.temporary(), self.define(key, var(span, module))));
                    }
                }
                // If the run ends early, an older module must not pass for the one that the checker now knows.
                if self.facts.is_settled() {
                    let keys = form.words.iter().map(|id| (ModuleName::new(*id).key, Value::Empty));
                    self.defined.borrow_mut().extend(keys);
                }
                lets(span, bindings, self.exp(body, &scope)?)
            }
            "defns-module-body" => {
                let mut bindings = Vec::new();
                let (record, _) = self.definitions(form, &mut bindings, scope)?;
                lets(span, bindings, record)
            }
            "qualified-var-exp" => self.take(form, scope),
            "var-module-body" => self.module(form.words[0], scope),
            "proc-module-body" => {
                let (id, param) =
                    (ModuleName::new(form.words[0]).placed(), self.new_var(form.words[0].name));
                let scope = self.declare(id, param, Origin::Value, scope);
                node(
                    span,
                    Form::Proc(Lambda {
                        params: vec![param],
                        body: self.exp(form.children[0], &scope)?,
                    }),
                )
            }
            "app-module-body" => {
                let (name, mut bindings) = (ModuleName::new(form.words[0]), Vec::new());
                let [rator, rand] = [0, 1].map(|index| {
                    let module = self.module(form.words[index], scope);
                    self.named(module, &mut bindings)
                });
                let (fits, refusal) = (
                    sure(span, Op::IsClosure, [rator.clone()]),
                    fail(span, move || proc_modules::cannot_apply(&name)),
                );
                lets(
                    span,
                    bindings,
                    choice(span, fits, call(span, rator, [rand], Manner::Plain), refusal),
                )
            }
            _ => return Ok(None),
        }))
    }

    /// Evaluates the definitions of `body` among `bindings`. Gives their record, and their variables.
    fn definitions(
        &mut self,
        body: &Written<'e>,
        bindings: &mut Bindings,
        scope: &Scope,
    ) -> Result<(Exp, FxHashMap<Name, Var>)> {
        let (span, record, mut scope) = (body.span, self.temporary(), scope.clone());
        let (mut vars, mut members, mut fills) =
            (FxHashMap::default(), im::HashMap::default(), Vec::new());
        for (ids, exp) in body.variables.iter().zip(&body.children) {
            let (id, held) = (ids[0], self.new_var(ids[0].name));
            bindings.push((held, self.exp(*exp, &scope)?));
            scope = self.declare(id, held, Origin::Value, &scope);
            // Of two definitions of one name, the first wins.
            if *vars.entry(id.name).or_insert(held) == held {
                members.insert(id.name, Member::Field(fills.len()));
                fills.push(set_field(span, var(span, record), fills.len(), var(span, held)));
            }
        }
        let shape = self.new_shape(Shape { kind: "module", name: Name::new("module"), members });
        let blank = sure(span, Op::Blank(shape, fills.len()), []);
        Ok((lets(span, vec![(record, blank)], begin(span, fills, var(span, record))), vars))
    }

    fn module(&mut self, id: Identifier, scope: &Scope) -> Exp {
        let name = ModuleName::new(id);
        let is_whole = |module: &Value| !matches!(module, Value::Empty);
        if scope.find(name.key).is_some()
            || self.program.globals.get(name.key).is_some_and(is_whole)
        {
            return self.read(name.placed(), scope);
        }
        let (scope, globals) = (scope.clone(), Vec::from_iter(self.program.globals.names()));
        fail(id.span, move || {
            let names = scope.iter().map(|(key, _)| key).chain(globals.iter().copied());
            no_module(&name, names.map(Name::as_str))
        })
    }

    fn take(&mut self, form: &Written<'e>, scope: &Scope) -> Exp {
        let (name, member) = (ModuleName::new(form.words[0]), form.words[1]);
        if let Some((_, Binding::Module(_, members))) = scope.find(name.key)
            && let Some(held) = members.get(&member.name)
        {
            return var(form.span, *held);
        }
        let refusal = meaning(move |values, _, _| {
            let module = values[0].datum::<Exported>().ok_or_else(|| has_no_members(&name))?;
            Err(lacks(&name, &member, module.shape.members.keys().map(|it| it.as_str())))
        });
        prim(form.span, Op::Member(member.name), [self.module(name.id, scope)], refusal)
    }
}
