//! Finds where SMT-LIB commands end in a text that arrives piece by piece.

/// Each byte is looked at once.
#[derive(Debug, Default)]
pub(super) struct Splitter {
    scanned: usize,
    depth: usize,
    /// The byte that opened the comment, string or quoted symbol that is not yet closed.
    inside: Option<u8>,
    escaped: bool,
    complete: usize,
}

impl Splitter {
    /// The length of the start of `text` that holds only whole commands.
    pub fn complete(&mut self, text: &[u8]) -> usize {
        for (at, &byte) in text.iter().enumerate().skip(self.scanned) {
            let escaped = std::mem::take(&mut self.escaped);
            match (self.inside, byte) {
                (Some(b'|'), b'\\' | b'|') if escaped => {}
                (Some(b'|'), b'\\') => self.escaped = true,
                (Some(b';'), b'\n' | b'\r') | (Some(b'|'), b'|') | (Some(b'"'), b'"') => self.inside = None,
                (None, b';' | b'|' | b'"') => self.inside = Some(byte),
                (None, b'(') => self.depth += 1,
                (None, b')') if self.depth > 1 => self.depth -= 1,
                (None, b')') => (self.depth, self.complete) = (0, at + 1),
                _ => {}
            }
        }
        self.scanned = text.len();
        self.complete
    }
}
