//! From the bytes that people save to text. Every file and standard input come through here.

use crate::Source;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::{error, fmt};

/// The longest source that is read.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// Why a source could not be read. Each case holds the source's name.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The system could not read it.
    Io(String, io::Error),
    /// It is not text.
    Binary(String),
    /// It is longer than [`MAX_SOURCE_BYTES`].
    TooLarge(String),
}

impl Source {
    /// Reads and decodes a file.
    pub fn open(path: &Path) -> Result<Source, ReadError> {
        let name = path.display().to_string();
        let file =
            if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
        match file {
            Ok(file) => Source::read(name, file),
            Err(error) => Err(ReadError::Io(name, error)),
        }
    }

    /// Reads UTF-8, UTF-16 of either order, or Windows-1252, telling which from the bytes.
    pub fn read(name: impl Into<String>, reader: impl Read) -> Result<Source, ReadError> {
        let name = name.into();
        let mut bytes = Vec::new();
        if let Err(error) = reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes) {
            return Err(ReadError::Io(name, error));
        }
        if bytes.len() > MAX_SOURCE_BYTES {
            return Err(ReadError::TooLarge(name));
        }
        let text = encoding_of(&bytes).decode_with_bom_removal(&bytes).0.into_owned();
        if is_binary(&text) { Err(ReadError::Binary(name)) } else { Ok(Source::new(name, text)) }
    }
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // Unmarked UTF-16 shows in the zero byte that is half of each ASCII character.
    let zeros = |first| bytes.iter().skip(first).step_by(2).take(4096).filter(|&&b| b == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let enough = (bytes.len() / 2).min(4096) / 8;
    if bytes.len().is_multiple_of(2) && even.max(odd) > enough + 4 * even.min(odd) {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }
}

/// A stray control character is the parser's to point at. A zero, or many of them, is not text.
fn is_binary(text: &str) -> bool {
    let sample = text.chars().take(4096);
    let controls = sample.clone().filter(|c| c.is_control() && !c.is_whitespace()).count();
    text.contains('\0') || controls > 2 + sample.count() / 32
}

/// Drops a byte-order mark and DOS's end-of-file mark, and makes every line end a `\n`.
pub(crate) fn tidy(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if text.ends_with('\u{1a}') {
        text.pop();
    }
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            ReadError::Io(name, error) => match error.kind() {
                io::ErrorKind::NotFound => write!(f, "cannot read {name}: there is no such file"),
                io::ErrorKind::IsADirectory => write!(f, "cannot read {name}: it is a directory"),
                _ => write!(f, "cannot read {name}: {error}"),
            },
            ReadError::Binary(name) => write!(f, "cannot read {name}: it is binary, not text"),
            ReadError::TooLarge(name) => {
                write!(f, "{name} is over the source size limit of {} MiB", MAX_SOURCE_BYTES >> 20)
            }
        }
    }
}

impl error::Error for ReadError {}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        Source::read("test", bytes).expect("text").text().to_owned()
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "let é = 1\nin é";
        for marked in [text.to_owned(), format!("\u{feff}{text}")] {
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [marked.as_bytes(), &little, &big] {
                assert_eq!(decoded(bytes), text);
            }
        }
        assert_eq!(decoded(b"let \xe9 = 1\r\nin \xe9"), text);
        assert_eq!(decoded(b"let \xe9 = 1\rin \xe9\x1a"), text);
        assert_eq!(decoded(b"5\0"), "5");
    }

    #[test]
    fn binary_data_is_refused() {
        let all: Vec<u8> = (0..=255).collect();
        for bytes in [&b"\x7fELF\x02\x01\x01\0\0\0\0\0"[..], &all, &all[1..], &[0; 64]] {
            assert!(matches!(Source::read("test", bytes), Err(ReadError::Binary(_))));
        }
    }
}
