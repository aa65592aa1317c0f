//! The list of languages, for whatever offers them all.

use language::{Language, Program, Result, Variant};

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
    let nameless = language.is_plain_and_untyped().then(nameless_lang::own_variants);
    let compiled = lowering::serves(&language).then(|| compilers(&language));
    for variant in nameless.into_iter().chain(compiled).flatten() {
        if !language.has_variant(variant.name) {
            language.variants.push(variant);
        }
    }
    language
}

fn compilers(language: &Language) -> Vec<Variant> {
    let closures = (!lowering::has_control(language)).then(closures::variant);
    [closures, Some(bytecode::variant()), machine_code().map(|it| it.variant)]
        .into_iter()
        .flatten()
        .collect()
}

/// What the crate `native` offers.
#[non_exhaustive]
pub struct MachineCode {
    /// Its variant.
    pub variant: Variant,
    /// A program as Cranelift's instructions.
    pub listing: fn(&Program<'_>) -> Result<String>,
    /// The same as this processor's.
    pub assembly: fn(&Program<'_>) -> Result<String>,
}

/// None without the feature `native`, and where Cranelift has no back end.
pub fn machine_code() -> Option<MachineCode> {
    cfg_select! {
        all(
            feature = "native",
            any(unix, windows),
            target_pointer_width = "64",
            any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "riscv64"),
        ) => Some(MachineCode { variant: native::variant(), listing: native::listing, assembly: native::assembly }),
        _ => None,
    }
}
