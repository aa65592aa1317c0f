//! The list of languages, for whatever offers them all.

use hints::book;
use language::Language;

/// Every language as its own crate gives it: the book's in its order, and then the others.
pub fn own_languages() -> Vec<Language> {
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
pub fn with_later_variants(mut language: Language) -> Language {
    let nameless = book::has_later_variants(language.name).then(nameless_lang::own_variants);
    let compiled = book::can_be_compiled(language.name).then(bytecode::variant);
    for variant in nameless.into_iter().flatten().chain(compiled) {
        if !language.has_variant(variant.name) {
            language.variants.push(variant);
        }
    }
    language
}
