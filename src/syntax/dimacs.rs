//! DIMACS and QDIMACS. Variable 7 is named `x7`, and one that no quantifier binds is free.

use rustc_hash::FxHashMap;

use super::Source;
use super::code::{Sort, span};
use super::meaning::{Graph, Id};
use super::names::quoted;
use crate::arith::Ordered;
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::formula::Node;
use crate::theory::Atom;

/// A header may promise any number of variables. Up to this many exist even if no clause has them.
const MAX_IDLE_VARIABLES: u64 = 100_000;

/// The words of the lines that are not comments, each with its place.
fn words(source: &str) -> impl Iterator<Item = (&str, Span)> {
    let is_space = |character: char| character.is_whitespace() || matches!(character, '\u{feff}' | '\u{1a}');
    let lines = source
        .split(['\n', '\r'])
        .filter(move |line| !line.trim_start_matches(is_space).starts_with(['c', 'C']));
    lines.flat_map(move |line| line.split(is_space)).filter(|word| !word.is_empty()).map(move |word| {
        let start = word.as_ptr() as usize - source.as_ptr() as usize;
        (word, span(start, start + word.len()))
    })
}

pub(super) fn is_dimacs(source: &str) -> bool {
    let mut words = words(source).map(|word| word.0);
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("p"))
        && words.next().is_some_and(|word| word.to_ascii_lowercase().ends_with("cnf"))
}

/// The numbers of variables and of clauses that the header states.
pub(crate) fn header(source: &str) -> Result<[u64; 2], Error> {
    const HELP: &str = "write the header as `p cnf VARIABLES CLAUSES`";
    let words: Vec<(&str, Span)> = words(source).take(4).collect();
    if !is_dimacs(source) {
        let start = words.first().map_or(Span::default(), |word| word.1);
        return Err(Error::syntax(start, "the file does not start with a header", HELP));
    }
    let whole = words.iter().map(|word| word.1).reduce(Span::join).unwrap_or_default();
    let is_one_line = !source[whole.start as usize..whole.end as usize].contains(['\n', '\r']);
    let count = |at: usize| words.get(at).filter(|_| is_one_line).and_then(|word| word.0.parse().ok());
    if let Some((format, at)) = words.get(1).filter(|word| !word.0.eq_ignore_ascii_case("cnf")) {
        return Err(Error::syntax(*at, format!("the format {} is not read", quoted(format)), HELP));
    }
    count(2)
        .zip(count(3))
        .map(Into::into)
        .ok_or_else(|| Error::syntax(whole, "the header needs two counts", HELP))
}

struct Reader<'a> {
    graph: Graph,
    budget: &'a Budget,
    /// By number. A later quantifier hides an earlier one.
    variables: FxHashMap<u64, Id>,
    free: Vec<(u64, Id)>,
}

impl Reader<'_> {
    fn introduce(&mut self, number: u64, at: Span) -> Result<Id, Error> {
        let id = self.graph.variable(format!("x{number}").into(), Sort::Bool, at, self.budget)?;
        self.variables.insert(number, id);
        Ok(id)
    }

    fn variable(&mut self, number: u64, at: Span) -> Result<Id, Error> {
        if let Some(id) = self.variables.get(&number) {
            return Ok(*id);
        }
        let id = self.introduce(number, at)?;
        self.free.push((number, id));
        Ok(id)
    }

    fn node(&mut self, node: Node, at: Span) -> Result<usize, Error> {
        Ok(self.graph.node(node, at, self.budget)? as usize)
    }

    /// `node` of the operands, written from the first of them up to `end`.
    fn join(
        &mut self,
        node: fn(Vec<usize>) -> Node,
        operands: Vec<usize>,
        end: Span,
    ) -> Result<usize, Error> {
        let start = operands.first().map_or(end, |first| self.graph.spans[*first]);
        self.node(node(operands), start.join(end))
    }
}

pub(super) fn load(source: &str, budget: &Budget) -> Result<Source, Error> {
    let [declared, _] = header(source)?;
    let mut reader =
        Reader { graph: Graph::default(), budget, variables: FxHashMap::default(), free: Vec::new() };
    let (mut blocks, mut in_block) = (Vec::<(bool, Vec<Id>, Span)>::new(), false);
    let (mut clauses, mut clause, mut end) = (Vec::new(), Vec::new(), Span::default());
    // The files of SATLIB end with `%` and a stray 0.
    for (word, at) in words(source).skip(4).take_while(|word| word.0 != "%") {
        end = at;
        if matches!(word, "e" | "a") {
            if !clauses.is_empty() || !clause.is_empty() {
                return Err(Error::syntax(
                    at,
                    "this quantifier comes after a clause",
                    "put all quantifiers first",
                ));
            }
            if blocks.last().is_none_or(|block| block.0 != (word == "e")) {
                blocks.push((word == "e", Vec::new(), at));
            }
            in_block = true;
            continue;
        }
        let literal: i64 =
            word.parse().ok().filter(|literal| !in_block || *literal >= 0).ok_or_else(|| {
                let help =
                    "write clauses as `1 -2 0` and quantifiers as `e 1 2 0`; a comment line starts with `c`";
                Error::syntax(at, format!("{} is not a variable's number", quoted(word)), help)
            })?;
        match blocks.last_mut().filter(|_| in_block) {
            Some(_) if literal == 0 => in_block = false,
            Some(block) => block.1.push(reader.introduce(literal.unsigned_abs(), at)?),
            None if literal == 0 => clauses.push(reader.join(Node::Or, std::mem::take(&mut clause), at)?),
            None => {
                let variable = reader.variable(literal.unsigned_abs(), at)?;
                let atom = reader.node(Node::Atom(Atom::Proposition(variable)), at)?;
                clause.push(if literal < 0 { reader.node(Node::Not(atom), at)? } else { atom });
            }
        }
    }
    if !clause.is_empty() {
        clauses.push(reader.join(Node::Or, clause, end)?);
    }
    if blocks.is_empty() && declared <= MAX_IDLE_VARIABLES {
        (1..=declared).try_for_each(|number| reader.variable(number, Span::default()).map(drop))?;
    }
    let mut root = reader.join(Node::And, clauses, end)?;
    for (exists, bound, at) in blocks.into_iter().rev().filter(|block| !block.1.is_empty()) {
        root = reader
            .node(if exists { Node::Exists(bound, root) } else { Node::Forall(bound, root) }, at.join(end))?;
    }
    reader.free.order();
    Ok(Source::new(reader.graph, vec![root as Id], reader.free.iter().map(|entry| entry.1).collect()))
}
