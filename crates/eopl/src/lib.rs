//! The list of languages, and the commands that span them.
//!
//! ```
//! use language::Options;
//!
//! let proc_lang = eopl::language("proc-lang").expect("it is listed");
//! let value = proc_lang.run("(proc (y) -(y,x) 3)", &Options::new().variant("flat"))?;
//! assert_eq!(value.to_string(), "-7");
//! # Ok::<(), language::Error>(())
//! ```

mod diff;

use driver::{App, Command, Invocation, Status, columns};
use hints::book;
use language::{Language, Session};

fn own_languages() -> Vec<Language> {
    vec![
        let_lang::language(),
        proc_lang::language(),
        letrec_lang::language(),
        nameless_lang::language(),
        explicit_refs::language(),
        implicit_refs::language(),
        mutable_pairs::language(),
        call_by_reference::language(),
        call_by_need::language(),
        continuations::language(),
        exceptions::language(),
        threads::language(),
        cps_lang::language(),
        checked::language(),
        inferred::language(),
        simple_modules::language(),
        opaque_types::language(),
        proc_modules::language(),
        classes::language(),
        typed_oo::language(),
        ml_let::language(),
        scheme_lang::language(),
        mupl_lang::language(),
    ]
}

/// Every language, with all the variants that can serve it.
pub fn languages() -> Vec<Language> {
    own_languages().into_iter().map(with_later_variants).collect()
}

/// The language called `name`, with all the variants that can serve it.
pub fn language(name: &str) -> Option<Language> {
    own_languages().into_iter().find(|language| language.name == name).map(with_later_variants)
}

/// A stage's programs are programs of the later stages too, and its grammar keeps their forms out.
/// So it can run on the variants that those bring.
fn with_later_variants(mut language: Language) -> Language {
    let nameless = book::has_later_variants(language.name).then(nameless_lang::own_variants);
    let compiled = book::can_be_compiled(language.name).then(bytecode::variant);
    for variant in nameless.into_iter().flatten().chain(compiled) {
        if !language.has_variant(variant.name) {
            language.variants.push(variant);
        }
    }
    language
}

/// The binary `eopl`.
pub fn app() -> App {
    let about = "The interpreters of Essentials of Programming Languages";
    let mut app = App::new("eopl", about, own_languages());
    app.extend = with_later_variants;
    app.commands.push(
        Command::new("languages", "List the languages", list)
            .examples(&["", "--json"])
            .concerning(&["json"]),
    );
    app.commands.push(
        Command::new("bytecode", "Print what the variant `vm` compiles a program to", compiled)
            .examples(&["FILE", "-e PROGRAM"])
            .concerning(&["lang", "with", "alias", "bind", "max-memory", "json", "color"])
            .on_program(),
    );
    app.commands.push(diff::command());
    app
}

fn list(invocation: &Invocation<'_>) -> anyhow::Result<Status> {
    let row = |language: &Language| {
        let dialects = language.dialects.iter().map(|dialect| (dialect.language)().extension);
        let mut extensions: Vec<_> =
            dialects.chain([language.extension]).map(|e| format!(".{e}")).collect();
        extensions.dedup();
        [language.name.to_owned(), extensions.join(" "), language.about.to_owned()]
    };
    invocation.answer(&columns(&invocation.app.languages.iter().map(row).collect::<Vec<_>>()))
}

fn compiled(invocation: &Invocation<'_>) -> anyhow::Result<Status> {
    let (session, source) = invocation.program()?;
    // Refuses the languages and exercises that the compiler does not serve.
    let session = Session::new(session.language(), &session.options().clone().variant("vm"))?;
    invocation.answer(&session.with_program(&source, bytecode::listing)?)
}
