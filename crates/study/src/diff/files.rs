//! The source files that hold what one language changes in another.

use crate::source::clauses::running;
use language::{Session, SourceFile};

/// The files of its language and of its variant.
pub(super) fn files_of(session: &Session) -> impl Iterator<Item = &'static SourceFile> {
    session
        .language()
        .sources
        .iter()
        .flat_map(|sources| sources.files)
        .chain(session.variant().sources)
}

/// The files that only one of the two runs on, and any `others`, in order.
pub(super) fn paths(a: &Session, b: &Session, others: Vec<&'static str>) -> Vec<String> {
    let mut paths: Vec<String> = others.into_iter().map(in_checkout).collect();
    for (one, other) in [(a, b), (b, a)] {
        let [own, shared] = [one, other].map(of_stages);
        paths.extend(own.into_iter().filter(|path| !shared.contains(path)).map(str::to_owned));
        let is_own = |number| other.exercises().iter().all(|exercise| exercise.number != number);
        for path in
            one.exercises().iter().filter(|it| is_own(it.number)).map(|it| in_checkout(it.file))
        {
            // An exercise may have a folder to itself.
            let folder =
                path.strip_suffix("mod.rs").filter(|folder| !folder.ends_with("/exercises/"));
            let inside = files_of(one)
                .filter(|file| folder.is_some_and(|folder| file.path.starts_with(folder)));
            paths.extend(inside.map(|file| file.path.to_owned()));
            paths.push(path);
        }
    }
    let [before, after] = [a, b].map(running);
    let new = after.iter().filter(|clause| !before.iter().any(|old| old.is_at(clause)));
    paths.extend(new.map(|clause| clause.path.to_owned()));
    paths.extend((a.variant().name != b.variant().name).then(|| in_checkout(b.variant().file)));
    paths.sort();
    paths.dedup();
    paths
}

/// The files of the stages that it is built on, without their exercises and variants.
fn of_stages(session: &Session) -> Vec<&'static str> {
    let stages = session.language().sources.iter().filter(|sources| !sources.is_borrowed);
    let files = stages.flat_map(|sources| sources.files).chain(session.variant().sources);
    files
        .map(|file| file.path)
        .filter(|path| !path.contains("exercises") && !path.contains("/variants/"))
        .collect()
}

/// A path that the compiler gave, from the top of the repository.
pub(super) fn in_checkout(file: &str) -> String {
    let file = file.replace('\\', "/");
    file[file.rfind("crates/").unwrap_or(0)..].to_owned()
}
