//! [`parse`]: a source as it was understood, without solving it.

mod build;
mod families;
#[cfg(feature = "wasm")]
mod filled;
mod print;
mod question;

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

#[cfg(feature = "wasm")]
pub(crate) use self::filled::{Filled, filled_in};
use self::print::{Notation, TreePrinter};
use super::language::Document;
use super::positions::convert_spans;
use super::request::QuestionKind;
use super::source::Source;
use super::{Format, text_name};
use crate::budget::Budget;
use crate::error::{Diagnostic, Error, Span};
use crate::options::Options;
use crate::theory::{Theory, VariableSort};

/// A source as it was understood.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Parsed {
    #[cfg_attr(feature = "wasm", tsify(type = "true"))]
    ok: bool,
    /// The notation that the source is written in.
    pub format: Format,
    /// The theory that was stated or guessed.
    pub theory: Theory,
    /// Whether the formula lies in one of the paper's four theories, so that its polynomial bound holds.
    pub polynomial: bool,
    /// The free variables, in order.
    pub variables: Vec<String>,
    /// What each of the variables ranges over, by name.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, VariableSort>"))]
    pub sorts: BTreeMap<String, VariableSort>,
    /// The paper's k: the negations once the formula is written with ¬, ∧ and ∃ alone.
    pub negations: u32,
    /// The formula in the formula language, with its definitions. It ends in `…` if writing out a
    /// script's shared terms would make it far longer than the source.
    pub text: String,
    /// The same in LaTeX.
    pub latex: String,
    /// Operands come before the nodes that use them, and the last node is the whole formula. Past about
    /// a million nodes it is left empty, and the text is just `…`.
    pub tree: Vec<TreeNode>,
    /// What the source asks, if it is more than a formula.
    pub question: Option<ParsedQuestion>,
    /// Where the source was read by a rule, but perhaps not as it was meant.
    pub warnings: Vec<Diagnostic>,
    /// The `theory` line under which the text reads back. In `mixed` it gives the sort of quantified variables with none.
    #[serde(skip)]
    header: Theory,
}

/// The question that a source asks of its formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ParsedQuestion {
    /// What it asks for.
    pub asked: QuestionKind,
    /// The unknowns, if it lists them.
    pub unknowns: Vec<String>,
    /// The free variables that are not unknowns, whether or not a `params` line names them.
    pub parameters: Vec<String>,
    /// The words that go between the definitions and the formula, such as `maximize 3x + 5y subject to`
    /// or `params n; count:`.
    /// A value has none, and the formula's text is then its term.
    pub text: String,
    /// The same in LaTeX.
    pub latex: String,
}

impl fmt::Display for Parsed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let declared = |name: &String| match self.sorts.get(name).filter(|_| self.theory == Theory::Mixed) {
            Some(VariableSort::Int) if self.header == Theory::Nat => format!("{} ∈ ℕ", text_name(name)),
            Some(sort) => format!("{} ∈ {}", text_name(name), print::set(*sort, Notation::Text)),
            None => text_name(name).into_owned(),
        };
        let names: Vec<String> = self.variables.iter().map(declared).collect();
        writeln!(f, "# negations: {}", self.negations)?;
        writeln!(f, "theory {}", self.header)?;
        let question = self.question.as_ref();
        if !names.is_empty() && question.is_none_or(|question| question.asked != QuestionKind::Value) {
            writeln!(f, "vars {}", names.join(", "))?;
        }
        let (definitions, formula) = self.text.split_at(self.text.rfind('\n').map_or(0, |end| end + 1));
        match question.filter(|question| !question.text.is_empty()) {
            Some(question) => write!(f, "{definitions}{}\n{formula}", question.text),
            None => f.write_str(&self.text),
        }
    }
}

/// A subformula or term.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TreeNode {
    /// What it is.
    pub kind: NodeKind,
    /// Where it is written.
    pub span: Span,
    /// Positions in the tree. In a script, one node may be the operand of several.
    pub operands: Vec<usize>,
    /// The names, digits or signs that its kind needs.
    pub labels: Vec<String>,
    /// For a quantifier in the theory `mixed`, the sorts that are stated for its variables, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "Record<string, VariableSort>"))]
    pub sorts: BTreeMap<String, VariableSort>,
}

/// What a [`TreeNode`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NodeKind {
    /// Labelled `true` or `false`.
    Truth,
    /// Labelled with its digits.
    Number,
    /// A variable, a parameter or a defined name, labelled with that name.
    Name,
    /// A function applied to its operands, labelled with its name.
    Call,
    /// A `let` line, labelled with the name and then the parameters. Its operand is the body.
    Definition,
    /// Labelled with the variables that it binds. Runs such as `y[1..k]` are operands after its body.
    Exists,
    /// As for `Exists`.
    Forall,
    /// ¬
    Not,
    /// ∧, of two operands or more.
    And,
    /// ∨, of two operands or more.
    Or,
    /// ⊕
    Xor,
    /// →
    Implies,
    /// ↔
    Iff,
    /// ∖: the first and not the second.
    Except,
    /// A condition and two branches.
    If,
    /// Labelled with the signs between its operands: `=`, `≠`, `<`, `≤`, `>` or `≥`.
    Relation,
    /// The left side, the right side and the modulus.
    Congruence,
    /// The first divides the second.
    Divides,
    /// The first operand lies in a set, whose members or ends are the others. Labelled with the
    /// set's brackets, or with `ℤ`, `ℕ` or `ℝ`.
    In,
    /// Labelled with the signs between its operands: `+` or `-`.
    Sum,
    /// The negative of its operand.
    Negative,
    /// Of two factors.
    Product,
    /// Exact division.
    Fraction,
    /// `%`
    Mod,
    /// `div`
    Div,
    /// The base and the exponent. A transpose has only its base, and is labelled `T`.
    Power,
    /// A variable such as `x[i]`, labelled with its stem. The operands are its indices.
    Subscript,
    /// The integers from the first operand to the last. One between them is the second.
    Range,
    /// Of its entries, or of a matrix's rows.
    Vector,
    /// Labelled with its operation, such as `sum`, `and` or `xor`. The last operand is its body, and the
    /// others are its indices and conditions on them.
    Family,
    /// Labelled with the indices of a family that take the values of its operand.
    Index,
}

/// Reads a source in any format and says how it was understood.
///
/// ```
/// let parsed = diffnf::parse("forall y: x != 2*y", &diffnf::Options::default())?;
/// assert_eq!(parsed.text, "∀y. x ≠ 2y");
/// assert_eq!((parsed.theory, parsed.negations), (diffnf::Theory::Int, 1));
/// # Ok::<(), diffnf::Error>(())
/// ```
///
/// # Errors
/// When the source is malformed, is not linear, or passes a limit.
pub fn parse(source: &str, options: &Options) -> Result<Parsed, Error> {
    parse_after(Document::default(), source, options, options.budget())
}

/// The same for a source that may use the definitions of another. It has those that it uses as its own.
#[cfg(feature = "wasm")]
pub(crate) fn parse_about(first: &str, source: &str, options: &Options) -> Result<Parsed, Error> {
    let budget = options.budget();
    parse_after(Source::load_after(Document::default(), first, &budget)?.0, source, options, budget)
}

fn parse_after(earlier: Document, source: &str, options: &Options, budget: Budget) -> Result<Parsed, Error> {
    let format = Format::of(source);
    let (document, loaded) = Source::load_after(earlier, source, &budget)?;
    let (formula, warnings) = loaded.lower(source, options, &budget)?;
    let stated =
        document.stated_theory().filter(|stated| formula.shown == Theory::Mixed && *stated != Theory::Real);
    let header = stated.unwrap_or(formula.shown);
    let question = question::describe(&document, &loaded, &budget)?;
    drop(loaded);
    let build = || match format {
        Format::Formula => build::from_document(&document, formula.shown, &budget),
        Format::Smtlib | Format::Qdimacs | Format::Lp => build::from_formula(&formula, format, &budget),
    };
    let mut tree = budget.attempt(u64::MAX, build)?.unwrap_or_default();
    if format == Format::Formula {
        convert_spans(source, tree.iter_mut().map(|node| &mut node.span));
    }
    let room = (1 << 16) + source.len() * if format == Format::Formula { 64 } else { 8 };
    let print = |notation| TreePrinter { tree: &tree, notation, budget: &budget }.document(room);
    Ok(Parsed {
        ok: true,
        format,
        theory: formula.shown,
        polynomial: formula.is_polynomial(),
        variables: formula.space.free_variables().iter().map(|variable| variable.name.clone()).collect(),
        sorts: formula.space.sorts(),
        negations: formula.negations(),
        text: print(Notation::Text)?,
        latex: print(Notation::Latex)?,
        tree,
        question,
        warnings,
        header,
    })
}
