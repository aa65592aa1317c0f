//! The folders that were handed in, and the interpreter in each.

use super::super::launcher::Launcher;
use anyhow::{Context, Result, bail};
use crosscheck::Interpreter;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// How deeply an unpacked archive may have buried the module.
const DEEPEST: usize = 4;

pub(super) struct Submission {
    /// The folder's own name; or its whole path, if another has that name too.
    pub(super) name: String,
    pub(super) folder: PathBuf,
}

/// Why a submission cannot be marked.
#[derive(Debug)]
pub(super) struct Failure {
    /// In a few words, for the spreadsheet.
    pub(super) status: String,
    /// In full.
    pub(super) message: String,
}

impl Failure {
    pub(super) fn new(status: impl Into<String>) -> Failure {
        let status = status.into();
        Failure { message: format!("it {status}"), status }
    }

    pub(super) fn saying(self, message: impl ToString) -> Failure {
        Failure { message: message.to_string(), ..self }
    }
}

impl Submission {
    pub(super) fn all<'p>(folders: impl Iterator<Item = &'p PathBuf>) -> Result<Vec<Submission>> {
        let (mut all, mut counts) = (Vec::new(), HashMap::new());
        for folder in folders {
            // A link that leads nowhere was handed in all the same.
            folder
                .symlink_metadata()
                .with_context(|| format!("cannot read {}", folder.display()))?;
            let whole = folder.canonicalize().unwrap_or_default();
            let name = folder.file_name().or(whole.file_name()).unwrap_or(folder.as_os_str());
            *counts.entry(name.display().to_string()).or_insert(0) += 1;
            all.push(Submission { name: name.display().to_string(), folder: folder.clone() });
        }
        for submission in all.iter_mut().filter(|it| counts[&it.name] > 1) {
            submission.name = submission.folder.components().as_path().display().to_string();
        }
        Ok(all)
    }
}

/// A program that is not installed is the lecturer's mistake, and no student's.
pub(super) fn require_the_program(launcher: &Launcher) -> Result<()> {
    if let Some(module) = launcher.module.as_ref().filter(|module| module.is_absolute()) {
        bail!("`--racket` takes the module's name in each folder, and not {}", module.display());
    }
    let name = Path::new(launcher.words.first().map_or("racket".as_ref(), |word| &**word));
    let is_shared = name.is_absolute() || name.components().count() == 1;
    if is_shared && which::which(name).is_err() {
        bail!("cannot start `{}`: there is no such program", name.display());
    }
    Ok(())
}

/// The interpreter in `folder`. It has not been loaded yet.
pub(super) fn open(
    folder: &Path,
    launcher: &Launcher,
) -> Result<Box<dyn Interpreter + Send>, Failure> {
    if !folder.is_dir() {
        return Err(Failure::new("is not a folder"));
    }
    let Some(module) = &launcher.module else {
        return Ok(Box::new(launcher.command().in_folder(folder)));
    };
    let racket = launcher.racket(&found(module, folder)?);
    Ok(Box::new(racket.map_err(|error| Failure::new("does not load").saying(error))?.guarded()))
}

/// `module` in `folder`, or else in the nearest folder below it that has one.
fn found(module: &Path, folder: &Path) -> Result<PathBuf, Failure> {
    let mut level = vec![folder.to_owned()];
    for _ in 0..DEEPEST {
        let mut files = Vec::from_iter(level.iter().filter_map(|it| in_any_case(&it.join(module))));
        files.sort();
        match &files[..] {
            [] => level = level.iter().flat_map(|folder| folders_in(folder)).collect(),
            [only] => return Ok(only.clone()),
            _ => {
                let paths = front::listed(files.iter().take(5).map(|it| it.display()), "and");
                let failure = Failure::new(format!("has more than one {}", module.display()));
                return Err(failure.saying(format!("any of {paths} may be meant")));
            }
        }
    }
    Err(Failure::new(format!("has no {}", module.display())))
}

/// The student's own system may not have told `Top.scm` from `top.scm`.
fn in_any_case(file: &Path) -> Option<PathBuf> {
    if file.is_file() {
        return Some(file.to_owned());
    }
    let (name, entries) = (file.file_name()?, std::fs::read_dir(file.parent()?).ok()?);
    let alike = entries.flatten().filter(|entry| entry.file_name().eq_ignore_ascii_case(name));
    alike.map(|entry| entry.path()).find(|path| path.is_file())
}

fn folders_in(folder: &Path) -> Vec<PathBuf> {
    let is_the_students = |entry: &std::fs::DirEntry| {
        let name = entry.file_name().display().to_string();
        entry.file_type().is_ok_and(|it| it.is_dir())
            && !name.starts_with('.')
            && name != "__MACOSX"
    };
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(is_the_students).map(|entry| entry.path()).collect()
}
