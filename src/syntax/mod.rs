//! From text to formula: the formula language, SMT-LIB, QDIMACS and LP files.
//!
//! The parsers give postfix [`code`]. Running it gives its [`meaning`], and that is [`lower`]ed to the
//! atoms of one theory. Every stage is a loop over a flat list.

mod code;
pub(crate) mod dimacs;
mod format;
mod language;
mod lower;
mod lp;
mod meaning;
mod names;
mod objective;
mod pair;
mod positions;
mod question;
mod quoting;
mod request;
pub(crate) mod smtlib;
mod source;
mod tree;

pub use self::format::Format;
#[cfg(any(test, feature = "wasm"))]
pub(crate) use self::format::read;
pub(crate) use self::format::{Abridged, read_to_decide, read_verbatim, read_with_warnings};
pub(crate) use self::names::latex_name;
pub(crate) use self::objective::Objective;
#[cfg(feature = "wasm")]
pub(crate) use self::pair::read_about;
pub(crate) use self::pair::{Pair, read_pair};
pub(crate) use self::positions::{Place, Positions};
pub(crate) use self::question::{SourceQuestion, read_question};
pub(crate) use self::quoting::{smtlib_name, text_name, text_product};
pub use self::request::QuestionKind;
#[cfg(feature = "cli")]
pub(crate) use self::source::MAX_SOURCE;
pub(crate) use self::source::check_length;
#[cfg(feature = "wasm")]
pub(crate) use self::tree::{Filled, filled_in, parse_about};
pub use self::tree::{NodeKind, Parsed, ParsedQuestion, TreeNode, parse};
