//! Finds where SMT-LIB commands end in a text that arrives piece by piece.

/// Each byte is looked at once.
#[derive(Debug, Default)]
pub(super) struct Splitter {
    depth: usize,
    /// The byte that opened the comment, string or quoted symbol that is not yet closed.
    inside: Option<u8>,
    escaped: bool,
    has_seen_command: bool,
}

impl Splitter {
    /// Takes the next piece, and gives the last place in it at which no command is open.
    pub fn feed(&mut self, piece: &[u8]) -> Option<usize> {
        let mut complete = None;
        for (at, &byte) in piece.iter().enumerate() {
            let escaped = std::mem::take(&mut self.escaped);
            match (self.inside, byte) {
                (Some(b'|'), b'\\' | b'|') if escaped => {}
                (Some(b'|'), b'\\') => self.escaped = true,
                (Some(b';'), b'\n' | b'\r') | (Some(b'|'), b'|') | (Some(b'"'), b'"') => self.inside = None,
                (None, b';' | b'|' | b'"') => self.inside = Some(byte),
                (None, b'(') => self.depth += 1,
                (None, b')') if self.depth > 1 => self.depth -= 1,
                (None, b')') => (self.depth, self.has_seen_command, complete) = (0, true, Some(at + 1)),
                _ => {}
            }
            // Comments between commands need not be kept. Before the first, they do not tell the format.
            if byte == b'\n' && self.depth == 0 && self.inside.is_none() && self.has_seen_command {
                complete = Some(at + 1);
            }
        }
        complete
    }
}
