//! Reading and replacing the user's files.

use front::{Error, Source};
use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Reads a file, or standard input for `-`.
pub(crate) fn read(path: &Path) -> front::Result<Source> {
    let read =
        if path == "-" { Source::read("<stdin>", io::stdin().lock()) } else { Source::open(path) };
    let name = path.to_string_lossy();
    let is_a_program = name.contains(['(', '=']) || name.parse::<i64>().is_ok();
    read.map_err(|error| match is_a_program && !path.exists() {
        true => Error::usage(format!("{error}; a program itself goes after `-e`")),
        false => error.into(),
    })
}

/// Writes beside `path` and then renames, so that a failure leaves what was there.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link is followed, so that it stays a link.
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // A device or a pipe is to be written to, not replaced.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        _ => {}
    }
    let directory = path.parent().unwrap_or(Path::new("."));
    let create = |path: &Path| fs::File::create_new(path);
    // Only the kind of error is kept, as the rest names the temporary file.
    let mut new =
        tempfile::Builder::new().make_in(directory, create).map_err(|error| error.kind())?;
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.persist(path)?;
    Ok(())
}
