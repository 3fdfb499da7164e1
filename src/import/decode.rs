//! Reads a file of text in whatever encoding it was saved.

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Files;

/// The largest scenario file, in bytes.
const LARGEST_TEXT: u64 = 4_000_000;

/// Why a file could not be read as text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}: {message}", path.display())]
pub(crate) struct FileError {
    pub path: PathBuf,
    pub message: String,
    pub help: String,
}

impl FileError {
    fn new(path: &Path, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { path: path.to_owned(), message: message.into(), help: help.into() }
    }
}

/// A character encoding, by any of its usual names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = |name: &str| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        known(name).or_else(|| known(&format!("windows-{name}"))).map(Self).ok_or_else(|| {
            format!("`{name}` is not an encoding; write \"utf-8\", \"utf-16\", \"windows-1256\" or the like")
        })
    }
}

/// The text of a small file such as a scenario, with `\n` for every line end.
pub(crate) fn read_text(files: &dyn Files, path: &Path) -> Result<String, FileError> {
    let (text, _) = decode(path, read_bytes(files, path, LARGEST_TEXT)?, None)?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The content of a file of at most `limit` bytes.
pub(crate) fn read_bytes(files: &dyn Files, path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    files.read(path, limit).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => FileError::new(path, "there is no such file", "check its name and folder"),
        io::ErrorKind::IsADirectory => FileError::new(path, "this is a folder", "name a file in it"),
        io::ErrorKind::FileTooLarge => {
            let message = format!("the file is larger than the limit of {} MB", limit / 1_000_000);
            FileError::new(path, message, "check that it is the right file, or split it")
        }
        _ => FileError::new(path, format!("cannot be read: {error}"), "check that you may read the file"),
    })
}

/// The text in `bytes`, and the name of its code page if that had to be guessed.
///
/// A byte-order mark outranks `stated`.
pub(crate) fn decode(
    path: &Path,
    mut bytes: Vec<u8>,
    stated: Option<Encoding>,
) -> Result<(String, Option<&'static str>), FileError> {
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let known = marked.or(stated.map(|Encoding(stated)| stated)).or_else(|| unmarked_utf16(&bytes));
    let (text, guessed) = match known {
        Some(encoding) if encoding != UTF_8 => (transcode(encoding, &bytes), None),
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) if known.is_some() || is_mostly_utf8(error.as_bytes()) => {
                (with_stray_bytes(error.as_bytes()), None)
            }
            Err(error) => {
                let page = code_page(error.as_bytes());
                (transcode(page.unwrap_or(WINDOWS_1252), error.as_bytes()), page.map(|page| page.name()))
            }
        },
    };
    if text.contains('\0') {
        return Err(FileError::new(path, "this is not a text file", "save it as text, in UTF-8"));
    }
    Ok((text, guessed))
}

fn transcode(encoding: &'static encoding_rs::Encoding, bytes: &[u8]) -> String {
    let (text, _had_errors) = encoding.decode_without_bom_handling(bytes);
    text.into_owned()
}

/// In UTF-16 every other byte of a digit or a Latin letter is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |first: usize| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let dominates = |these: usize, those: usize| these * 8 > start.len() && those * 8 < these;
    let (even, odd) = (zeros(0), zeros(1));
    if dominates(odd, even) { Some(UTF_16LE) } else { dominates(even, odd).then_some(UTF_16BE) }
}

/// Text in a code page is seldom valid UTF-8 by chance, so this is UTF-8 that was edited on Windows.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        invalid += chunk.invalid().len();
    }
    valid >= invalid
}

fn with_stray_bytes(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&transcode(WINDOWS_1252, chunk.invalid()));
    }
    text
}

/// The likeliest code page; `None` if the file has only signs that the Western and Arabic pages share.
fn code_page(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    // Euro, quotes, dashes, no-break space, pound, degree, plus-minus, squared, cubed, micro, middle dot.
    const SIGNS: &[u8] = b"\x80\x91\x92\x93\x94\x96\x97\xa0\xa3\xb0\xb1\xb2\xb3\xb5\xb7";
    let is_letter = |byte: &u8| !byte.is_ascii() && !SIGNS.contains(byte);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let words = bytes.split(|byte| b"\r\n\t,;\"".contains(byte)).filter(|cell| cell.iter().any(is_letter));
    let mut fed = false;
    for word in words.take(2000) {
        fed |= detector.feed(&word[..word.len().min(1000)], false);
        detector.feed(b" ", false);
    }
    fed.then(|| detector.guess(None, Utf8Detection::Deny))
}
