//! How a text was saved: telling that from its bytes, and saving another text the same way.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The way that a source was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    pub(crate) characters: &'static encoding_rs::Encoding,
    has_mark: bool,
    pub(crate) line_end: &'static str,
    pub(crate) is_damaged: bool,
}

/// How many bytes a guess is made from.
const SAMPLE: usize = 64 << 10;

impl Encoding {
    pub(crate) const PLAIN: Encoding =
        Encoding { characters: UTF_8, has_mark: false, line_end: "\n", is_damaged: false };

    pub(crate) fn of(bytes: &[u8]) -> Encoding {
        let marked = encoding_rs::Encoding::for_bom(bytes).map(|(marked, _)| marked);
        let characters = marked
            .or_else(|| utf16(bytes))
            .unwrap_or_else(|| if is_mostly_utf8(bytes) { UTF_8 } else { legacy(bytes) });
        Encoding { characters, has_mark: marked.is_some(), ..Encoding::PLAIN }
    }

    /// Its name, such as `UTF-8` or `windows-1255`.
    pub fn name(self) -> &'static str {
        self.characters.name()
    }

    /// Whether it is an old code page, which a file does not name and so has to be guessed.
    pub fn is_guessed(self) -> bool {
        ![UTF_8, UTF_16LE, UTF_16BE].contains(&self.characters)
    }

    /// Whether some bytes fitted no character, and were read as `\u{fffd}`.
    pub fn is_damaged(self) -> bool {
        self.is_damaged
    }

    /// `text` with these characters, byte-order mark and line ends, unless it has a character that
    /// cannot be saved so.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let mark = if self.has_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{}", text.replace('\n', self.line_end));
        if self.characters == UTF_16LE {
            return Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.characters == UTF_16BE {
            return Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, has_lost) = self.characters.encode(&text);
        (!has_lost).then(|| bytes.into_owned())
    }
}

/// Unmarked UTF-16 shows in the zero byte that is half of each ASCII character.
fn utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let zeros = |first| bytes.iter().skip(first).step_by(2).take(4096).filter(|&&b| b == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let enough = (bytes.len() / 2).min(4096) / 8;
    let is_utf16 = bytes.len().is_multiple_of(2) && even.max(odd) > enough + 4 * even.min(odd);
    is_utf16.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// Text in a code page is valid UTF-8 only here and there, so a stray byte does not make it one.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    stray == 0 || stray == 1 && valid > 1 || valid > 4 * stray
}

fn legacy(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    // A word processor's dashes, quotes and spaces are no language for the detector to go by.
    if bytes.iter().all(|byte| matches!(byte, ..0x80 | 0x91..=0x94 | 0x96 | 0x97 | 0xa0)) {
        return WINDOWS_1252;
    }
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = &bytes[first.saturating_sub(16)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(SAMPLE)], sample.len() <= SAMPLE);
    detector.guess(None, Utf8Detection::Deny)
}
