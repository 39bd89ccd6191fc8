//! SMT-LIB 2.6: its terms and commands, and the assertions that they build up.

mod command;
mod context;
mod lexer;
mod query;
mod term;

pub(crate) use self::command::{Command, Term};
pub(crate) use self::context::Context;
use self::lexer::{Lexer, Token};
pub(crate) use self::query::Constant;
use super::Source;
use super::code::{Comparison, Operator};
use crate::budget::Budget;
use crate::error::Error;

/// Those of the standard, and the few of Z3's that scripts commonly use.
const OPERATORS: [(&str, Operator); 30] = [
    ("not", Operator::Not),
    ("and", Operator::And),
    ("or", Operator::Or),
    ("xor", Operator::Xor),
    ("=>", Operator::Implies),
    ("implies", Operator::Implies),
    ("iff", Operator::Iff),
    ("ite", Operator::Ite),
    ("if", Operator::Ite),
    ("=", Operator::Compare(Comparison::Equal)),
    ("<", Operator::Compare(Comparison::Less)),
    ("<=", Operator::Compare(Comparison::AtMost)),
    (">", Operator::Compare(Comparison::Greater)),
    (">=", Operator::Compare(Comparison::AtLeast)),
    ("distinct", Operator::Distinct),
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("~", Operator::Subtract),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("^", Operator::Power),
    ("mod", Operator::Mod),
    ("div", Operator::Div),
    ("rem", Operator::Rem),
    ("abs", Operator::Abs),
    ("min", Operator::Min),
    ("max", Operator::Max),
    ("to_real", Operator::Add),
    ("to_int", Operator::Floor),
    ("is_int", Operator::IsInteger),
];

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

/// Whether a text starts as a script does: with a `;` comment or with a command.
pub(super) fn is_script(source: &str) -> bool {
    let mut lexer = Lexer::new(source, 0);
    let first = lexer.next();
    if source[..lexer.span().start as usize].contains(';') && matches!(first, Token::Open | Token::End) {
        return true;
    }
    if first != Token::Open || lexer.next() != Token::Word {
        return false;
    }
    let (name, _) = (lexer.text(), lexer.next());
    let has_prefix = |prefix: &str| name.strip_prefix(prefix).is_some_and(|rest| rest.len() >= 2);
    match name {
        "assert" | "echo" | "simplify" | "eval" | "apply" | "display" => {
            !matches!(lexer.text(), "=" | "and" | "or" | "->" | "+" | "-" | ")")
        }
        "push" | "pop" | "exit" | "reset" => lexer.text() == ")" || lexer.text().parse::<u64>().is_ok(),
        _ if source.contains("(check-sat)") => true,
        _ => ["set-", "get-", "declare-", "define-", "check-", "reset-"].into_iter().any(has_prefix),
    }
}

/// The assertions at the last `check-sat`, or at the end if there is none.
pub(super) fn load(source: &str, budget: &Budget) -> Result<Source, Error> {
    let (mut context, mut commands, mut at) = (Context::default(), Vec::new(), 0);
    while let Some((command, _)) = context.next_command(source, &mut at, budget) {
        budget.spend(20)?;
        budget.fits(commands.len() as u64 * 4)?;
        match command.syntax_error() {
            Some(error) => return Err(error.clone()),
            None if matches!(command, Command::Exit) => break,
            None => commands.push(command),
        }
    }
    let last_check = commands.iter().rposition(|command| matches!(command, Command::Check(_)));
    let mut assumptions = Ok(Vec::new());
    for command in commands.into_iter().take(last_check.map_or(usize::MAX, |at| at + 1)) {
        match command {
            // A failure that matters stays in the context, and comes out with its assertions.
            Command::Change(change) => drop(context.apply(&change, budget)),
            Command::Reset => context.reset(),
            Command::Check(terms) => assumptions = terms,
            _ => {}
        }
        budget.spend(20)?;
    }
    let roots = context.roots(&assumptions?, budget)?;
    Ok(Source::new(context.machine.graph, roots, context.machine.free))
}
