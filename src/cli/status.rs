//! The exit status: our own, or Z3's if the command was started under the name `z3`.

use std::path::Path;

use crate::error::{Error, ErrorCode};

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ExitCause {
    Success,
    /// A script's check said `unknown` for what is outside the theories.
    Undecided,
    BadInput,
    Unreadable,
    BadUsage,
    AtLimit,
    /// The limit for a whole script.
    OutOfMemory,
    /// A QDIMACS file is true, or false.
    Qbf(bool),
}

/// A link or a copy of that name is how clients that look for Z3 on the path are made to find this.
pub(super) fn is_named_z3() -> bool {
    std::env::args_os().next().is_some_and(|path| {
        Path::new(&path).file_name().is_some_and(|name| name == "z3" || name.eq_ignore_ascii_case("z3.exe"))
    })
}

impl ExitCause {
    pub fn of(error: &Error) -> ExitCause {
        if error.code() == ErrorCode::Limit { ExitCause::AtLimit } else { ExitCause::BadInput }
    }

    pub fn status(self) -> u8 {
        let (own, of_z3) = match self {
            ExitCause::Success => (0, 0),
            ExitCause::Undecided => (1, 0),
            ExitCause::BadInput => (1, 1),
            ExitCause::Unreadable => (1, 108),
            ExitCause::BadUsage => (2, 109),
            ExitCause::AtLimit => (3, 0),
            ExitCause::OutOfMemory => (3, 101),
            ExitCause::Qbf(true) => (10, 0),
            ExitCause::Qbf(false) => (20, 0),
        };
        if is_named_z3() { of_z3 } else { own }
    }

    /// Of a script's two causes, the one to report.
    pub fn worse(self, other: ExitCause) -> ExitCause {
        if self.status() >= other.status() { self } else { other }
    }
}
