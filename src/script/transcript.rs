//! Keeps the text of an endless script short, and still knows where each part of it was written.

use super::Session;
use crate::error::{Error, Span};
use crate::syntax::{Place, Positions};

/// So many bytes of commands that no longer matter are always put up with.
const SLACK: usize = 1 << 18;

/// Where a line of the kept text starts, in the script as it was sent.
#[derive(Clone, Copy, Debug)]
struct Origin {
    line: u32,
    sent: Place,
}

#[derive(Debug, Default)]
pub(super) struct Transcript {
    positions: Positions,
    /// In rising order. The lines after each follow on from it.
    origins: Vec<Origin>,
    /// The size of the text and the context at which the next tidying is due, less the slack.
    due: usize,
}

impl Transcript {
    fn as_sent(&self, kept: Place) -> Place {
        let before = self.origins.partition_point(|origin| origin.line <= kept.line);
        match self.origins[..before].last() {
            None => kept,
            Some(Origin { line, sent }) if *line == kept.line => {
                Place { line: sent.line, column: sent.column.saturating_add(kept.column - 1) }
            }
            Some(Origin { line, sent }) => Place { line: sent.line.saturating_add(kept.line - line), ..kept },
        }
    }

    /// Its spans are in the kept text, and its lines and columns are those that were sent.
    pub fn locate(&mut self, error: Error, source: &str) -> Error {
        self.positions.cover(source);
        let mut error = self.positions.locate(error);
        for diagnostic in &mut error.errors {
            let sent = self.as_sent(Place { line: diagnostic.line, column: diagnostic.column });
            (diagnostic.line, diagnostic.column) = (sent.line, sent.column);
        }
        error
    }

    /// Leaves only these pieces of the source, each on a line of its own, and tells them their new places.
    fn keep<'a>(&mut self, source: &mut String, pieces: impl Iterator<Item = &'a mut Span>) {
        self.positions.cover(source);
        let (mut kept, mut positions, mut origins) = (String::new(), Positions::default(), Vec::new());
        for piece in pieces {
            // A span at the very start would stand for no place at all.
            kept.push('\n');
            positions.cover(&kept);
            let start = kept.len() as u32;
            origins.push(Origin {
                line: positions.place(start).line,
                sent: self.as_sent(self.positions.place(piece.start)),
            });
            kept += super::written(source, *piece);
            *piece = Span { start, end: kept.len() as u32 };
        }
        (*source, self.positions, self.origins) = (kept, positions, origins);
    }
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command runs for ever"))]
impl Session {
    /// Between two steps: now and then drops from the source, and from memory, what is no longer in
    /// force. The size must double before the next time, so each command pays a constant share.
    pub fn tidy(&mut self, source: &mut String) {
        if self.at + self.context.size() < self.transcript.due + SLACK {
            return;
        }
        let mut standing = self.context.standing();
        let needed: u32 = standing.iter().map(|entry| entry.command.end - entry.command.start).sum();
        if self.context.has_litter || 2 * (needed as usize) < self.at {
            let mut unread = Span { start: self.at as u32, end: source.len() as u32 };
            self.transcript
                .keep(source, standing.iter_mut().map(|entry| &mut entry.command).chain([&mut unread]));
            self.context = self.context.replayed(&standing, source);
            self.at = unread.start as usize;
        }
        // What is still unread is copied each time, so a long rest must make it rare.
        self.transcript.due = 2 * (self.at + self.context.size()) + (source.len() - self.at) / 8;
    }
}
