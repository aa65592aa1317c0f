//! From the bytes that people save to text. Every file and standard input come through here.

use crate::{Encoding, Error, ErrorKind, Source};
use encoding_rs::CoderResult;
use std::collections::TryReserveError;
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

    /// Reads UTF-8, UTF-16 of either order, or an old code page, telling which from the bytes.
    pub fn read(name: impl Into<String>, reader: impl Read) -> Result<Source, ReadError> {
        let name = name.into();
        let mut bytes = Vec::new();
        if let Err(error) = reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes) {
            return Err(ReadError::Io(name, error));
        }
        let mut encoding = Encoding::of(&bytes);
        let text = match decoded(&bytes, &mut encoding) {
            Err(_) => return Err(ReadError::Io(name, io::ErrorKind::OutOfMemory.into())),
            Ok(text) if bytes.len().max(text.len()) > MAX_SOURCE_BYTES => {
                return Err(ReadError::TooLarge(name));
            }
            Ok(text) if is_binary(&text) => return Err(ReadError::Binary(name)),
            Ok(text) => text,
        };
        drop(bytes);
        encoding.line_end = match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        };
        Ok(Source::saved_as(name, text, encoding))
    }
}

/// Decodes a piece at a time, as a text may be three times its bytes, and stops once it is too long.
fn decoded(mut bytes: &[u8], encoding: &mut Encoding) -> Result<String, TryReserveError> {
    let (mut decoder, mut text) =
        (encoding.characters.new_decoder_with_bom_removal(), String::new());
    while text.len() <= MAX_SOURCE_BYTES {
        text.try_reserve_exact(bytes.len().min(8 << 20) + 64)?;
        let (result, read, is_damaged) = decoder.decode_to_string(bytes, &mut text, true);
        (bytes, encoding.is_damaged) = (&bytes[read..], encoding.is_damaged || is_damaged);
        if result == CoderResult::InputEmpty {
            break;
        }
    }
    Ok(text)
}

/// A stray control character is the parser's to point at. A zero, or many of them, is not text.
/// Those past ASCII do not count, as a code page that was guessed wrong has letters there.
fn is_binary(text: &str) -> bool {
    let sample = text.chars().take(4096);
    let is_odd = |c: &char| c.is_ascii_control() && !c.is_whitespace() && *c != '\u{1b}';
    text.contains('\0') || sample.clone().filter(is_odd).count() > 2 + sample.count() / 32
}

/// Drops a byte-order mark and DOS's end-of-file mark, and makes every line end a `\n`.
pub(crate) fn tidy(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if text.ends_with('\u{1a}') {
        text.pop();
    }
    if !text.contains('\r') {
        return text;
    }
    let (mut bytes, mut previous) = (text.into_bytes(), 0);
    bytes.retain_mut(|byte| {
        let is_second_half = std::mem::replace(&mut previous, *byte) == b'\r' && *byte == b'\n';
        *byte = if *byte == b'\r' { b'\n' } else { *byte };
        !is_second_half
    });
    String::from_utf8(bytes).expect("only ASCII was changed")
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

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Error {
        let is_limit = match &error {
            ReadError::Io(_, error) => error.kind() == io::ErrorKind::OutOfMemory,
            error => matches!(error, ReadError::TooLarge(_)),
        };
        Error::new(if is_limit { ErrorKind::Limit } else { ErrorKind::Usage }, error.to_string())
    }
}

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
