//! Every language in one binary, and the commands that span them.
//!
//! ```
//! use language::Options;
//!
//! let proc_lang = eopl::language("proc-lang").expect("it is listed");
//! let value = proc_lang.run("(proc (y) -(y,x) 3)", &Options::new().variant("flat"))?;
//! assert_eq!(value.to_string(), "-7");
//! # Ok::<(), language::Error>(())
//! ```

use anyhow::Context;
use clap::{Arg, ArgAction};
use driver::{App, Command, Invocation, Status, columns};
use language::{Language, Program, Session};

/// Every language, with all the variants that can serve it.
pub fn languages() -> Vec<Language> {
    catalog::languages()
}

/// The language called `name`, with all the variants that can serve it.
pub fn language(name: &str) -> Option<Language> {
    catalog::language(name)
}

/// The common options that concern a listing.
const COMPILING: &[&str] = &["lang", "with", "alias", "bind", "max-memory", "json", "color"];

/// The binary `eopl`.
pub fn app() -> App {
    let about = "The interpreters of Essentials of Programming Languages";
    let mut app = App::new("eopl", about, catalog::own_languages());
    app.extend = catalog::with_later_variants;
    app.commands.push(
        Command::new("languages", "List the languages", list)
            .examples(&["", "--json"])
            .concerning(&["json"]),
    );
    app.commands.push(
        Command::new("bytecode", "Print what the variant `vm` compiles a program to", compiled)
            .examples(&["FILE", "-e PROGRAM"])
            .concerning(COMPILING)
            .on_program(),
    );
    app.commands.extend(catalog::machine_code().map(|_| {
        let asm = Arg::new("asm").long("asm").action(ArgAction::SetTrue);
        Command::new("native", "Print what the variant `native` compiles a program to", native)
            .examples(&["FILE", "--asm FILE"])
            .concerning(COMPILING)
            .on_program()
            .arg(asm.help("Print this processor's instructions, and not Cranelift's"))
    }));
    app.commands.push(Command::diff());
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
    listed(invocation, bytecode::variant().name, bytecode::listing)
}

fn native(invocation: &Invocation<'_>) -> anyhow::Result<Status> {
    let own = catalog::machine_code().context("this build has no machine code")?;
    listed(
        invocation,
        own.variant.name,
        if invocation.matches.get_flag("asm") { own.assembly } else { own.listing },
    )
}

fn listed(
    invocation: &Invocation<'_>,
    variant: &str,
    listing: fn(&Program<'_>) -> language::Result<String>,
) -> anyhow::Result<Status> {
    let (session, source) = invocation.program()?;
    // Refuses the languages and exercises that the compiler does not serve.
    let session =
        Session::new(session.language(), &session.options().clone().variant(variant).alone())?;
    invocation.answer(&session.with_program(&source, listing)?)
}
