//! Reads sources as they are really saved: in UTF-8, UTF-16 or UTF-32, with stray bytes in comments.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::{Error, Span};
use crate::syntax::{Format, MAX_SOURCE, check_length};

/// A source, and what messages call it.
#[derive(Debug)]
pub(super) struct NamedSource {
    pub name: String,
    pub text: String,
}

/// What messages call the term of `optimize`.
pub(super) const TERM: &str = "--term";
pub(super) const STANDARD_INPUT: &str = "standard input";

impl NamedSource {
    pub fn typed(text: &str) -> NamedSource {
        NamedSource { name: "formula".to_string(), text: text.to_string() }
    }

    pub fn open(path: &Path) -> Result<NamedSource, Error> {
        if path == Path::new("-") {
            return NamedSource::read(STANDARD_INPUT, Vec::new(), io::stdin());
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| unreadable(&name, &cause))?;
        let length = file.metadata().map_or(0, |metadata| metadata.len().min(MAX_SOURCE as u64));
        NamedSource::read(&name, Vec::with_capacity(length as usize + 1), file)
    }

    /// `bytes` are those that were already taken from `reader`.
    pub fn read(name: &str, mut bytes: Vec<u8>, reader: impl Read) -> Result<NamedSource, Error> {
        reader
            .take(MAX_SOURCE as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|cause| unreadable(name, &cause))?;
        check_length(bytes.len())?;
        if let [0x1f, 0x8b, ..]
        | [0xfd, b'7', b'z', b'X', ..]
        | [b'P', b'K', 3, 4, ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] = bytes[..]
        {
            return Err(Error::syntax(Span::default(), format!("{name} is compressed"), "unpack it first"));
        }
        Ok(NamedSource { name: name.to_string(), text: decode(bytes) })
    }
}

pub(super) fn unreadable(name: &str, cause: &io::Error) -> Error {
    let help = "name a file, or write `-` for standard input, or give the formula itself after `-e`";
    Error::syntax(Span::default(), format!("cannot read {name}: {cause}"), help)
}

/// The bytes in a unit and whether the most significant comes first, unless the encoding is byte by byte.
pub(super) fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    // Without a mark, the zero half of each ASCII character shows the order.
    let start = &bytes[..bytes.len().min(400)];
    let has_zeros = |first: usize| {
        8 * start.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count() > start.len()
    };
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some((4, false)),
        [0, 0, 0xfe, 0xff, ..] => Some((4, true)),
        [0xff, 0xfe, ..] => Some((2, false)),
        [0xfe, 0xff, ..] => Some((2, true)),
        _ => (has_zeros(0) != has_zeros(1)).then(|| (2, has_zeros(0))),
    }
}

fn decode(bytes: Vec<u8>) -> String {
    let Some((width, big_endian)) = wide_encoding(&bytes) else {
        // In a formula, a wrong guess at the code page could turn a sign into a letter.
        return String::from_utf8(bytes).unwrap_or_else(|invalid| {
            match String::from_utf8_lossy(invalid.as_bytes()) {
                text if Format::of(&text) == Format::Smtlib => decode_script(invalid.as_bytes()),
                text => text.into_owned(),
            }
        });
    };
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes
        .chunks(width)
        .map(|unit| if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) });
    match width {
        2 => String::from_utf16_lossy(&units.map(|unit| unit as u16).collect::<Vec<u16>>()),
        _ => units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect(),
    }
}

/// UTF-8, and Latin-1 where it is not, which keeps different names different.
pub(super) fn decode_script(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| char::from(*byte)));
    }
    text
}
