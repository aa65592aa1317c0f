//! Reading and replacing the user's files.

use front::{Error, Source};
use std::fs;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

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

/// Whether the two are names of one file.
pub(crate) fn are_one(a: &Path, b: &Path) -> bool {
    // Only a plain file is opened to find out, as a pipe would wait for its other end.
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}

/// Writes beside `path` first, so that a failure leaves what was there. Only the contents change:
/// the file keeps its owner, its permissions and its other names.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // A device or a pipe is to be written to, not replaced.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        _ => {}
    }
    let path = &followed(path)?;
    let directory = path.parent().unwrap_or(Path::new("."));
    let create = |path: &Path| fs::File::create_new(path);
    // Only the kind of error is kept, as the rest names the temporary file.
    let mut new =
        tempfile::Builder::new().make_in(directory, create).map_err(|error| error.kind())?;
    if let Some(old) = &old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    match old {
        Some(old) if !can_stand_in(new.as_file(), path, &old) => overwrite(path, bytes),
        _ => Ok(new.persist(path).map(drop)?),
    }
}

/// Where the symbolic link `path` leads, whether or not anything is there yet.
fn followed(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS);
    let end = chain.last().filter(|end| !end.is_symlink());
    end.ok_or_else(|| io::Error::other("its links lead round in a circle"))
}

/// Gives `new` the owner of the file at `path`, and says whether renaming it would then lose nothing.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn can_stand_in(new: &fs::File, path: &Path, old: &fs::Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let has_attributes = rustix::fs::listxattr(path, &mut [0_u8; 0]).is_ok_and(|size| size > 0);
    old.nlink() == 1
        && !has_attributes
        && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
        // A change of owner clears some permissions.
        && new.set_permissions(old.permissions()).is_ok()
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn can_stand_in(_: &fs::File, _: &Path, _: &fs::Metadata) -> bool {
    false
}

/// Writes in place. The file grows first, so a full disk is met before any old byte is lost.
fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = fs::OpenOptions::new().write(true).open(path)?;
    let length = file.seek(SeekFrom::End(0))?;
    let (over, beyond) = bytes.split_at(length.min(bytes.len() as u64) as usize);
    file.write_all(beyond).inspect_err(|_| drop(file.set_len(length)))?;
    file.rewind()?;
    file.write_all(over)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}
