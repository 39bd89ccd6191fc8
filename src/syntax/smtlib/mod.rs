//! SMT-LIB 2.6: its terms and commands, and the assertions that they build up.

mod builtin;
mod command;
mod context;
mod declaration;
mod excerpt;
mod lexer;
mod objective;
mod pseudo_boolean;
mod query;
mod replay;
mod scope;
mod sorts;
mod tactic;
mod term;
mod values;
mod weakening;

pub(crate) use self::command::{Change, Command, Inquiry, Term};
pub(crate) use self::context::Context;
pub(crate) use self::excerpt::Excerpt;
use self::lexer::{ScriptLexer, ScriptToken};
pub(crate) use self::objective::{ScriptObjective, SoftAssertion};
pub(crate) use self::query::Sentence;
pub(crate) use self::tactic::{Tactic, time_limit};
pub(crate) use self::values::{Collected, Constant, Model};
use super::source::Source;
use crate::budget::Budget;
use crate::error::Error;

/// Whether a name needs no bars around it.
pub(super) fn is_simple_symbol(name: &str) -> bool {
    const RESERVED: [&str; 19] = [
        "!", "_", "as", "exists", "forall", "lambda", "let", "match", "par", "true", "false", "assert",
        "echo", "exit", "pop", "push", "reset", "NUMERAL", "STRING",
    ];
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"~!@$%^&*_-+=<>.?/".contains(&byte);
    !matches!(name.as_bytes(), [] | [b'0'..=b'9', ..] | [b'-' | b'+', b'0'..=b'9', ..])
        && name.bytes().all(is_allowed)
        && !RESERVED.contains(&name)
}

/// What stands directly inside the brackets of a term or a command, as it is written. Nothing for a single token.
pub(crate) fn operands(text: &str) -> Vec<&str> {
    let (mut lexer, mut operands) = (ScriptLexer::new(text, 0), Vec::new());
    lexer.next();
    while lexer.depth == 1 && !matches!(lexer.next(), ScriptToken::Close | ScriptToken::End) {
        let start = lexer.span().start as usize;
        lexer.skip_to(1);
        operands.push(&text[start..lexer.at]);
    }
    operands
}

/// Whether a text starts as a script does: with a `;` comment or with a command.
pub(super) fn is_script(source: &str) -> bool {
    let mut lexer = ScriptLexer::new(source, 0);
    let first = lexer.next();
    if source[..lexer.span().start as usize].contains(';')
        && matches!(first, ScriptToken::Open | ScriptToken::End)
    {
        return true;
    }
    if first != ScriptToken::Open || lexer.next() != ScriptToken::Word {
        return false;
    }
    let (name, _) = (lexer.text(), lexer.next());
    let has_prefix = |prefix: &str| name.strip_prefix(prefix).is_some_and(|rest| rest.len() >= 2);
    match name {
        "assert" | "echo" | "simplify" | "eval" | "apply" | "display" | "minimize" | "maximize" => {
            !matches!(lexer.text(), "=" | "and" | "or" | "->" | "+" | "-" | ")")
        }
        "push" | "pop" | "exit" | "reset" => lexer.text() == ")" || lexer.text().parse::<u64>().is_ok(),
        _ if source.contains("(check-sat)") => true,
        _ => ["set-", "get-", "declare-", "define-", "check-", "reset-"].into_iter().any(has_prefix),
    }
}

/// Whether a `check-sat` stands between `at` and the end of the script.
fn has_check(source: &str, at: usize) -> bool {
    let mut lexer = ScriptLexer::new(source, at);
    loop {
        match lexer.next() {
            ScriptToken::End => return false,
            ScriptToken::Open if lexer.next() == ScriptToken::Word && command::is_check(lexer.text()) => {
                return true;
            }
            _ if lexer.depth == 1 && lexer.text() == "exit" => return false,
            _ => lexer.skip_to(0),
        };
    }
}

/// The assertions at the last `check-sat`, or at the end if there is none.
pub(super) fn load(source: &str, budget: &Budget) -> Result<Source, Error> {
    let (mut context, mut at, mut at_last_check) = (Context::default(), 0, None);
    while let Some((command, _)) = context.next_command(source, &mut at, budget) {
        budget.spend(40)?;
        if let Some(error) = command.syntax_error() {
            return Err(error.clone());
        }
        match command {
            Command::Exit => break,
            // What follows the last check is read only for its syntax.
            _ if at_last_check.is_some() => {}
            // A failure that matters stays in the context, and comes out with its assertions.
            Command::Change(change) => drop(context.apply(change, budget)),
            Command::Reset => context = Context::default(),
            Command::Check(assumptions) if !has_check(source, at) => {
                at_last_check = Some(assumptions.and_then(|terms| context.take_source(&terms, budget)));
            }
            _ => {}
        }
    }
    at_last_check.unwrap_or_else(|| context.take_source(&[], budget))
}
