//! The example programs and the workloads. Each says `Value: ...` in a comment, and `With: ...`
//! if it needs exercises.

use crate::{book, files_in, language};
use language::{Language, Options};
use std::path::{Path, PathBuf};

/// A program that ships with the project.
pub struct Shipped {
    /// Its file.
    pub path: PathBuf,
    /// Its file's name, without the extension.
    pub name: String,
    /// Its text.
    pub text: String,
    /// The language that its extension names.
    pub language: Language,
    /// The exercises that it needs.
    pub with: String,
    /// Its value.
    pub value: String,
}

impl Shipped {
    /// The programs of the book's languages that are in `directory`.
    pub fn all_in(directory: impl AsRef<Path>) -> Vec<Shipped> {
        files_in(directory).into_iter().filter_map(Shipped::read).collect()
    }

    /// The options that it needs.
    pub fn options(&self) -> Options {
        Options::new().with(&self.with)
    }

    fn read(path: PathBuf) -> Option<Shipped> {
        let extension = path.extension()?;
        let language =
            book().into_iter().map(language).find(|stage| extension == stage.extension)?;
        let text = std::fs::read_to_string(&path).expect("a shipped program can be read");
        let stated =
            |label| text.lines().find_map(|line| Some(line.split_once(label)?.1.trim().to_owned()));
        let value =
            stated("Value:").unwrap_or_else(|| panic!("{} states no value", path.display()));
        let (name, with) =
            (path.file_stem()?.display().to_string(), stated("With:").unwrap_or_default());
        Some(Shipped { path, name, text, language, with, value })
    }
}
