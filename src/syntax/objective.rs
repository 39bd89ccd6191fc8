//! Reads a source and a term over its free variables, to find the term's least and greatest value.

use rustc_hash::FxHashMap;

use super::Format;
use super::code::Sort;
use super::language::Document;
use super::lower::Preference;
use super::meaning::{Id, Item, LinearRelation, LinearTerm, RelationKind};
use super::positions::Positions;
use super::source::{Source, check_length};
use crate::arith::{Affine, Int, Var};
use crate::budget::Budget;
use crate::error::{Diagnostic, Error, Side, Span};
use crate::formula::{Formula, Node};
use crate::options::Options;
use crate::theory::Theory;

/// A term as a linear form over a positive number.
#[derive(Clone)]
pub(crate) struct Objective {
    pub numerator: Affine,
    pub denominator: Int,
    /// Where the term has a floor or a choice, its numerator is one more free variable, which this defines.
    definition: Option<Formula>,
    /// About how the term was read.
    pub warnings: Vec<Diagnostic>,
}

impl Objective {
    /// `formula` is that of `source`. The term's errors are on the right side.
    pub fn read(term: &str, source: &str, formula: &Formula, budget: &Budget) -> Result<Objective, Error> {
        let document = match Format::of(source) {
            Format::Formula => Document::of(source, budget)?,
            Format::Smtlib | Format::Qdimacs | Format::Lp => Document::default(),
        };
        check_length(term.len())
            .and_then(|()| Objective::lower(term, document, formula, budget))
            .map_err(|error| error.on(Side::Right))
    }

    fn lower(term: &str, document: Document, formula: &Formula, budget: &Budget) -> Result<Objective, Error> {
        let locate = |error| Positions::of(term).locate(error);
        let unstated = match formula.shown {
            Theory::Mixed => document.stated_theory().unwrap_or(Theory::Real),
            theory => theory,
        };
        let (document, (value, machine)) =
            document.term(term, formula.space.free_variables(), budget).map_err(locate)?;
        let theory = document.theory_of_term(unstated).map_err(locate)?;
        let warnings = document
            .warnings
            .into_iter()
            .flat_map(|warning| locate(warning).on(Side::Right).errors)
            .collect();
        let source = Source::new(machine.graph, Vec::new(), machine.free);
        Ok(Objective { warnings, ..Objective::of(value, source, theory, term, formula, budget)? })
    }

    /// A term in the graph of a source that has the free variables of `formula`. `theory` is that of its own
    /// variables with no stated sort.
    pub(super) fn of(
        LinearTerm { mut numerator, denominator }: LinearTerm,
        Source { mut graph, mut free, .. }: Source,
        theory: Theory,
        text: &str,
        formula: &Formula,
        budget: &Budget,
    ) -> Result<Objective, Error> {
        let positions: FxHashMap<Id, Var> = free.iter().copied().zip(0..).collect();
        if numerator.variables().all(|id| positions.contains_key(&id)) {
            let numerator = numerator.renamed(|id| positions[&id]);
            return Ok(Objective { numerator, denominator, definition: None, warnings: Vec::new() });
        }
        for (id, variable) in free.iter().zip(formula.space.free_variables()) {
            graph.sorts[*id as usize] = variable.sort.into();
        }
        let summands = graph.summands(&numerator, budget)?;
        let is_real =
            formula.space.theory == Theory::Real || summands.iter().any(|id| graph.sort(*id) == Sort::Real);
        let whole = Span { start: 0, end: text.len() as u32 };
        let value = graph.variable("".into(), if is_real { Sort::Real } else { Sort::Int }, whole, budget)?;
        free.push(value);
        numerator.terms.push((value, -Int::ONE));
        let relation = LinearRelation { form: numerator, kind: RelationKind::Zero };
        let root = graph.add(Item::Relation(relation), whole, budget)?;
        let mut source = Source::new(graph, vec![root], free);
        source.is_term = true;
        source.preference = Preference { stated: Some(theory), ..Preference::default() };
        let definition = Some(source.lower(text, &Options::default(), budget)?.0.unboxed());
        Ok(Objective {
            numerator: Affine::variable(formula.space.free as Var),
            denominator,
            definition,
            warnings: Vec::new(),
        })
    }

    /// The formula over whose free variables the numerator is.
    pub fn beside(&self, formula: &Formula) -> Formula {
        let mut formula = formula.clone();
        if let Some(definition) = &self.definition {
            formula.add_free_number(definition.space.sort(formula.space.free as Var));
            formula = formula.unboxed();
            if formula.space.theory != definition.space.theory {
                formula.space.theory = Theory::Mixed;
            }
            let root = formula.append(definition.clone());
            formula.restrict(Node::And(vec![root]));
        }
        formula
    }

    #[cfg(feature = "wasm")]
    pub fn variable(variable: Var) -> Objective {
        Objective {
            numerator: Affine::variable(variable),
            denominator: Int::ONE,
            definition: None,
            warnings: Vec::new(),
        }
    }

    /// The value of a term in no variables, over ℚ.
    #[cfg(feature = "wasm")]
    pub fn constant(text: &str, budget: &Budget) -> Result<crate::arith::Rational, Error> {
        let help = "write a number, such as `-3`, `1/2` or `10^6`";
        match Document::default().term(text, &[], budget) {
            Ok((_, (LinearTerm { numerator, denominator }, _))) if numerator.terms.is_empty() => {
                Ok(crate::arith::Rational::new(numerator.constant, denominator))
            }
            _ => Err(Error::syntax(
                Span::default(),
                format!("{} is not a number", super::names::quoted(text)),
                help,
            )),
        }
    }
}
