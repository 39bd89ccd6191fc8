//! A script that is taken command by command, as it arrives.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::input::{NamedSource, STANDARD_INPUT, decode_script, unreadable, wide_encoding};
use super::splitter::Splitter;
use crate::error::{Error, Span};
use crate::syntax::{Format, MAX_SOURCE};

/// As much as a pipe holds.
const CHUNK: usize = 1 << 16;

pub(super) struct Stream {
    name: String,
    reader: Box<dyn Read>,
    chunk: Vec<u8>,
    /// What has arrived and has not been taken.
    bytes: Vec<u8>,
    splitter: Splitter,
    /// How many of the bytes hold whole commands.
    complete: usize,
    has_ended: bool,
}

impl Stream {
    /// The start of a script, with the stream that holds the rest; or else the whole source.
    pub fn open(path: &Path, is_script: bool) -> Result<(NamedSource, Option<Stream>), Error> {
        let (name, reader): (String, Box<dyn Read>) = match path.metadata() {
            _ if path == Path::new("-") => (STANDARD_INPUT.to_string(), Box::new(io::stdin())),
            // A device or a named pipe may be live, and a very long file can only be a script.
            Ok(metadata) if !metadata.is_file() || metadata.len() > MAX_SOURCE as u64 => {
                let name = path.display().to_string();
                let file = File::open(path).map_err(|cause| unreadable(&name, &cause))?;
                (name, Box::new(file))
            }
            _ => return Ok((NamedSource::open(path)?, None)),
        };
        let (chunk, bytes, splitter) = (vec![0; CHUNK], Vec::new(), Splitter::default());
        let mut stream = Stream { name, reader, chunk, bytes, splitter, complete: 0, has_ended: false };
        stream.wait()?;
        let start = decode_script(&stream.bytes[..stream.complete]);
        if wide_encoding(&stream.bytes).is_none() && (is_script || Format::of(&start) == Format::Smtlib) {
            return Ok((NamedSource { name: stream.name.clone(), text: String::new() }, Some(stream)));
        }
        let rest = stream.reader.take(if stream.has_ended { 0 } else { u64::MAX });
        Ok((NamedSource::read(&stream.name, stream.bytes, rest)?, None))
    }

    /// Waits for a whole command, or for the end, or until it is clear that the command is too long.
    fn wait(&mut self) -> Result<(), Error> {
        while self.complete == 0 && !self.has_ended && self.bytes.len() <= MAX_SOURCE {
            match self.reader.read(&mut self.chunk) {
                Ok(0) => (self.has_ended, self.complete) = (true, self.bytes.len()),
                Ok(length) => {
                    if let Some(whole) = self.splitter.feed(&self.chunk[..length]) {
                        self.complete = self.bytes.len() + whole;
                    }
                    self.bytes.extend(&self.chunk[..length]);
                }
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(unreadable(&self.name, &cause)),
            }
        }
        Ok(())
    }

    /// The next few whole commands. `None` at the end.
    pub fn commands(&mut self) -> Result<Option<String>, Error> {
        self.wait()?;
        if self.complete == 0 && !self.has_ended {
            let message = format!("a command is longer than {} MB", MAX_SOURCE >> 20);
            return Err(Error::limit(Span::default(), message, "split it into shorter ones"));
        }
        let taken = std::mem::take(&mut self.complete);
        let text = decode_script(&self.bytes[..taken]);
        self.bytes.drain(..taken);
        Ok((taken > 0).then_some(text))
    }
}
