//! Replies as SMT-LIB writes them.

use super::Reply;
use crate::arith::Int;
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::syntax::smtlib::{Collected, Constant};
use crate::syntax::smtlib_name;

impl Reply {
    /// What is printed, if anything.
    pub fn text(&self) -> Option<String> {
        match self {
            Reply::Silent => None,
            Reply::Text(text) => Some(text.clone()),
            Reply::Unknown(_) => Some("unknown".to_string()),
            Reply::Error(error) => Some(format!("(error {})", string(&reason(error)))),
        }
    }
}

/// An error on one line.
pub(super) fn reason(error: &Error) -> String {
    error.diagnostics()[0].to_string()
}

pub(super) fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

pub(super) fn constant(value: &Constant, budget: &Budget) -> Result<String, Limit> {
    let digits = |number: &Int| number.digits(budget);
    let (magnitude, is_negative) = match value {
        Constant::Bool(truth) => return Ok(truth.to_string()),
        Constant::Int(value) => (digits(value)?, value.is_negative()),
        Constant::Real(value) if value.is_integer() => {
            (digits(value.numer())? + ".0", value.numer().is_negative())
        }
        Constant::Real(value) => (
            format!("(/ {}.0 {}.0)", digits(value.numer())?, digits(value.denom())?),
            value.numer().is_negative(),
        ),
    };
    Ok(if is_negative { format!("(- {magnitude})") } else { magnitude })
}

pub(super) fn model<'a>(
    entries: impl Iterator<Item = (&'a str, Constant)>,
    budget: &Budget,
) -> Result<String, Limit> {
    let mut text = String::from("(\n");
    for (name, value) in entries {
        let sort = match value {
            Constant::Bool(_) => "Bool",
            Constant::Int(_) => "Int",
            Constant::Real(_) => "Real",
        };
        text += &format!("  (define-fun {} () {sort} {})\n", smtlib_name(name), constant(&value, budget)?);
    }
    Ok(text + ")")
}

/// As Z3 writes a sum: `(+ 1 (* 2 x) y)`.
pub(super) fn sum(sum: &Collected, budget: &Budget) -> Result<String, Limit> {
    let mut operands = vec![constant(&sum.constant, budget)?];
    operands.retain(|number| sum.summands.is_empty() || !matches!(&**number, "0" | "0.0"));
    for summand in &sum.summands {
        let name = smtlib_name(&summand.name);
        let factor = if summand.is_converted { format!("(to_real {name})") } else { name.into_owned() };
        operands.push(match &*constant(&summand.coefficient, budget)? {
            "1" | "1.0" => factor,
            coefficient => format!("(* {coefficient} {factor})"),
        });
    }
    Ok(if operands.len() == 1 { operands.remove(0) } else { format!("(+ {})", operands.join(" ")) })
}
