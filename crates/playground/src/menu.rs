//! The languages, and what can be chosen in each.

use crate::program::{DEFAULT_MEMORY, flag_of};
use crate::views;
use front::Source;
use hints::book;
use language::{Dialect, Header, Language};
use resources::memory::Size;
use serde_json::{Value, json};
use study::Detail;

pub(crate) fn all() -> Value {
    let entry = |language: &Language| {
        json!({
            "name": language.name,
            "about": language.about,
            "section": book::position(language.name).map(|place| book::STAGES[place].section),
            "dialects": Vec::from_iter(dialects(language).iter().map(dialect)),
        })
    };
    json!({
        "languages": Vec::from_iter(catalog::own_languages().iter().map(entry)),
        "maxMemory": Size(DEFAULT_MEMORY).to_string(),
        "maxTrace": Detail::DEFAULT_MAX_STEPS.to_string(),
    })
}

/// The words on the `lang:` lines of `text`, in any language's kind of comment.
pub(crate) fn named_in(text: String) -> Value {
    let source = Source::new("", text);
    let languages = catalog::own_languages();
    let headers = Vec::from_iter(languages.iter().map(|it| Header::of(&source, &it.grammar)));
    json!({ "names": Vec::from_iter(headers.iter().flat_map(Header::languages)) })
}

/// The language itself, and each other that its flags lead to, with those flags.
fn dialects(language: &Language) -> Vec<(Vec<String>, Language)> {
    let mut all = vec![(Vec::<String>::new(), language.clone())];
    // A flag that has a value chooses one of several, and the language itself is one of those.
    let is_new =
        |it: &&Dialect| it.value.is_none() || (it.language)().extension != language.extension;
    for dialect in language.dialects.iter().filter(is_new) {
        for (flags, earlier) in all.clone() {
            let own = earlier.dialects.iter().find(|it| flag_of(it) == flag_of(dialect));
            let own = own.filter(|_| flags.iter().all(|flag| !flag.starts_with(dialect.flag)));
            all.extend(own.map(|own| ([flags, vec![flag_of(own)]].concat(), (own.language)())));
        }
    }
    all
}

fn dialect((flags, language): &(Vec<String>, Language)) -> Value {
    let language = catalog::with_later_variants(language.clone());
    let exercises = language.exercises.iter().map(|it| {
        json!({ "number": it.number, "name": it.name, "about": it.about, "changes": it.changes })
    });
    let variants = language.variants.iter().map(|it| json!({ "name": it.name, "about": it.about }));
    let settings = language.settings.iter();
    let settings =
        settings.map(|it| json!({ "name": it.name, "about": it.about, "default": it.default }));
    json!({
        "flags": flags,
        "extension": language.extension,
        "exercises": Vec::from_iter(exercises),
        "variants": Vec::from_iter(variants),
        "settings": Vec::from_iter(settings),
        "hasTypes": language.types.is_some(),
        "views": views::names(&language, false),
        "viewsWithForms": views::names(&language, true),
    })
}
