//! A crate's own source files, built into it, so that a view can quote the code that runs.

/// One source file.
#[derive(Clone, Copy, Debug)]
pub struct SourceFile {
    /// Its path from the top of the repository.
    pub path: &'static str,
    /// Its text.
    pub text: &'static str,
}

/// The files of one crate that a language runs on.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Sources {
    /// The files.
    pub files: &'static [SourceFile],
    /// Whether the language only takes some clauses from that crate, and is not built on it.
    pub is_borrowed: bool,
}

/// The [`SourceFile`]s with these paths in `src` of the crate that says this.
#[macro_export]
macro_rules! source_files {
    ($($path:literal),* $(,)?) => {
        &[$($crate::SourceFile {
            path: concat!("crates/", env!("CARGO_PKG_NAME"), "/src/", $path),
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/", $path)),
        }),*]
    };
}

impl crate::Language {
    /// Adds a stage's own files. A clause in them takes the place of any added before.
    pub fn add_sources(&mut self, files: &'static [SourceFile]) {
        self.sources.push(Sources { files, is_borrowed: false });
        if let Some(name) = files.first().and_then(|file| file.path.split('/').nth(1)) {
            let stage = crate::Language { name, variants: Vec::new(), ..self.clone() };
            self.last_stage = Some(stage.into());
        }
    }

    /// The stage that it is built on. That has its forms, values and sources, but may have no
    /// variants, since a binary holds only what it can run.
    #[doc(hidden)]
    pub fn built_on(&self) -> Option<&crate::Language> {
        self.stages().find(|stage| stage.name != self.name)
    }

    /// Whether it is the stage called `name`, or is built on that.
    #[doc(hidden)]
    pub fn has_stage(&self, name: &str) -> bool {
        self.stages().any(|stage| stage.name == name)
    }

    fn stages(&self) -> impl Iterator<Item = &crate::Language> {
        std::iter::successors(Some(self), |stage| stage.last_stage.as_deref())
    }

    /// The same, for the files of another stage, some of whose clauses it uses.
    pub fn borrow_sources(&mut self, files: &'static [SourceFile]) {
        self.sources.push(Sources { files, is_borrowed: true });
    }
}
