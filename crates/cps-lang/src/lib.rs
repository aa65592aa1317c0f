//! CPS-IN and CPS-OUT (sections 6.2 to 6.4). A program of the first means what its translation
//! into the second means, and there every call is a tail call.
//!
//! ```
//! assert_eq!(cps_lang::run("let f = proc (a b) -(a,b) in +((f 5 1), 2, x)")?.to_string(), "16");
//! assert_eq!(cps_lang::translate("-((f 1), 2)")?, "(f 1 proc (var%2) (proc (var%1) var%1 -(var%2, 2)))");
//! # Ok::<(), cps_lang::Error>(())
//! ```
//!
//! Read `cps_out/syntax.rs`, `cps_out/eval.rs` and `translator.rs`.

mod capture;
mod cases;
mod cps_in;
mod cps_out;
mod program;
mod recipes;
mod simple;
mod sources;
mod translator;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
#[doc(hidden)]
pub use program::translation_of;

use front::{Source, print};
use language::{Dialect, Variant};

/// The value of a CPS-IN program, translated and then run.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// A CPS-IN program's translation, as one line of text.
pub fn translate(text: &str) -> Result<String> {
    let session = Session::new(&language(), &Options::new())?;
    print::unparse(&*session.translate(&Source::new("<program>", text))?)
}

/// CPS-IN.
pub fn language() -> Language {
    let about =
        "CPS-IN (sections 6.2, 6.3): translated to CPS-OUT, where every call is a tail call";
    let mut language =
        Language::stage::<cps_in::Exp>("cps-lang", "cps", about, letrec_lang::add_to);
    cps_in::amend(&mut language);
    language.exercises.clear();
    language.translator = Some(program::printable_translation);
    language.target = Some(translated);
    language.ast = |session, source| print::ast_in("cps-a-program", &*session.translate(source)?);
    language.recipes.push(recipes::add);
    let about = "the translation, on a chain of single bindings (6.2, 6.3)";
    language.variants = vec![Variant::new("list", about, |_| Box::new(program::value_of_source))];
    language.dialects = dialects(with_effects, translated);
    language.add_sources(sources::FILES);
    language
}

/// CPS-IN with the effects of section 6.4.
pub fn with_effects() -> Language {
    let mut language = language();
    cps_in::add_effects(&mut language);
    language.target = Some(translated_with_effects);
    language.dialects = dialects(with_effects, translated_with_effects);
    language
}

/// CPS-OUT.
pub fn translated() -> Language {
    let mut language = language();
    cps_out::amend(&mut language);
    language.translator = Some(|program| (translated().parser)(program.source, program.grammar));
    language.variants[0].start = |_| Box::new(program::value_of_translated);
    language.recipes.clear();
    language.dialects = dialects(translated_with_effects, translated);
    language
}

/// CPS-OUT with the effects of section 6.4.
pub fn translated_with_effects() -> Language {
    let mut language = translated();
    cps_out::add_effects(&mut language);
    language.target = Some(translated_with_effects);
    language.dialects = dialects(translated_with_effects, translated_with_effects);
    language
}

/// Where each of the two flags leads.
fn dialects(effects: fn() -> Language, translated: fn() -> Language) -> Vec<Dialect> {
    let dialect = |flag, help, language| Dialect { flag, value: None, help, language };
    vec![
        dialect("effects", "cps-lang with print, newref, deref and setref (section 6.4)", effects),
        dialect("translated", "Read the program as `translate` writes it", translated),
    ]
}
