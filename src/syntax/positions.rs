//! From the byte offsets that the readers use to the UTF-16 units, lines and columns of an editor.

use crate::error::{Error, Span};

/// Both count from 1, the column in UTF-16 units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub line: u32,
    pub column: u32,
}

/// An index of a source, which may grow at its end between uses.
#[derive(Debug, Default)]
pub(crate) struct Positions {
    /// How many bytes are indexed.
    covered: usize,
    /// Where each line after the first starts.
    lines: Vec<u32>,
    /// For each character outside ASCII, where it ends and how many more bytes than units lie before that.
    wide: Vec<(u32, u32)>,
}

impl Positions {
    pub fn of(source: &str) -> Positions {
        let mut positions = Positions::default();
        positions.cover(source);
        positions
    }

    pub fn cover(&mut self, source: &str) {
        for (offset, character) in source[self.covered..].char_indices() {
            let end = self.covered + offset + character.len_utf8();
            if character == '\n' || (character == '\r' && source.as_bytes().get(end) != Some(&b'\n')) {
                self.lines.push(end as u32);
            } else if !character.is_ascii() {
                let earlier = self.wide.last().map_or(0, |entry| entry.1);
                self.wide.push((end as u32, earlier + (character.len_utf8() - character.len_utf16()) as u32));
            }
        }
        self.covered = source.len();
    }

    fn units(&self, offset: u32) -> u32 {
        let before = self.wide.partition_point(|entry| entry.0 <= offset);
        offset - self.wide[..before].last().map_or(0, |entry| entry.1)
    }

    pub fn convert(&self, span: Span) -> Span {
        Span { start: self.units(span.start), end: self.units(span.end) }
    }

    pub fn place(&self, offset: u32) -> Place {
        let earlier = self.lines.partition_point(|line| *line <= offset);
        let line_start = self.lines[..earlier].last().map_or(0, |line| self.units(*line));
        Place { line: earlier as u32 + 1, column: self.units(offset) - line_start + 1 }
    }

    pub fn locate(&self, mut error: Error) -> Error {
        for diagnostic in &mut error.errors {
            Place { line: diagnostic.line, column: diagnostic.column } = self.place(diagnostic.span.start);
            diagnostic.span = self.convert(diagnostic.span);
            diagnostic.fixes.iter_mut().for_each(|fix| fix.span = self.convert(fix.span));
        }
        error
    }
}

/// From bytes to UTF-16 units.
pub(super) fn convert_spans<'a>(text: &str, spans: impl IntoIterator<Item = &'a mut Span>) {
    if !text.is_ascii() {
        let positions = Positions::of(text);
        spans.into_iter().for_each(|span| *span = positions.convert(*span));
    }
}
