//! DIMACS and QDIMACS. Variable 7 is named `x7`, and one that no quantifier binds is free.

use rustc_hash::FxHashMap;

use super::code::{Sort, span};
use super::meaning::{Graph, Id};
use super::names::quoted;
use super::source::Source;
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::formula::Node;
use crate::theory::Atom;

/// A header may promise any number of variables. Up to this many exist even if no clause has them.
const MAX_IDLE_VARIABLES: u64 = 100_000;

/// The words outside comments, each with its place. A comment runs from a word that starts with `c`
/// to the end of its line.
fn words(source: &str) -> impl Iterator<Item = (&str, Span)> {
    let is_space = |character: char| character.is_whitespace() || matches!(character, '\u{feff}' | '\u{1a}');
    let before_comment = move |line| {
        let mut previous = "";
        str::split(line, is_space).filter(|word| !word.is_empty()).take_while(move |word| {
            let is_format = std::mem::replace(&mut previous, word).eq_ignore_ascii_case("p");
            is_format || !word.starts_with(['c', 'C'])
        })
    };
    source.split(['\n', '\r']).flat_map(before_comment).map(move |word| {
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

/// The variables of neighbouring quantifiers of one kind.
struct PrefixLine {
    is_universal: bool,
    variables: Vec<Numbered>,
    span: Span,
}

#[derive(Clone, Copy)]
struct Numbered {
    number: u64,
    id: Id,
}

struct Reader<'a> {
    graph: Graph,
    budget: &'a Budget,
    /// By number. A later quantifier hides an earlier one.
    variables: FxHashMap<u64, Id>,
    free: Vec<Numbered>,
    blocks: Vec<PrefixLine>,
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
        self.free.push(Numbered { number, id });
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

impl Reader<'_> {
    /// The clauses under the blocks that are left.
    fn quantified(&mut self, clauses: usize) -> Result<usize, Error> {
        let (mut root, end) = (clauses, self.graph.spans[clauses]);
        while let Some(PrefixLine { is_universal, variables, span }) = self.blocks.pop() {
            let bound = variables.iter().map(|variable| variable.id).collect();
            let node = if is_universal { Node::Forall(bound, root) } else { Node::Exists(bound, root) };
            root = self.node(node, span.join(end))?;
        }
        Ok(root)
    }

    fn into_source(mut self, root: usize) -> Source {
        self.free.sort_by_key(|variable| variable.number);
        Source::new(self.graph, vec![root as Id], self.free.iter().map(|variable| variable.id).collect())
    }
}

pub(super) fn load(source: &str, budget: &Budget) -> Result<Source, Error> {
    let (mut reader, clauses) = read(source, budget)?;
    let root = reader.quantified(clauses)?;
    Ok(reader.into_source(root))
}

/// A file as a game in which one side chooses values for the outermost variables.
#[cfg(feature = "cli")]
pub(crate) struct FirstMove {
    /// Those variables are free in it, and it holds where their values win.
    pub formula: crate::formula::Formula,
    /// Whether to win is to make the file false.
    pub is_universal: bool,
}

/// Variables that no quantifier binds count as an outermost ∃.
#[cfg(feature = "cli")]
pub(crate) fn first_move(
    source: &str,
    options: &crate::Options,
    budget: &Budget,
) -> Result<FirstMove, Error> {
    let (mut reader, clauses) =
        read(source, budget).map_err(|error| super::Positions::of(source).locate(error))?;
    let is_universal =
        reader.free.is_empty() && reader.blocks.first().is_some_and(|block| block.is_universal);
    if reader.blocks.first().is_some_and(|block| block.is_universal == is_universal) {
        let is_visible = |variable: &Numbered| reader.variables[&variable.number] == variable.id;
        reader.free.extend(reader.blocks.remove(0).variables.into_iter().filter(is_visible));
    }
    let mut root = reader.quantified(clauses)?;
    if is_universal {
        root = reader.node(Node::Not(root), reader.graph.spans[root])?;
    }
    Ok(FirstMove { formula: reader.into_source(root).lower(source, options, budget)?.0, is_universal })
}

/// The prefix, in the reader, and the conjunction of the clauses.
fn read<'a>(source: &str, budget: &'a Budget) -> Result<(Reader<'a>, usize), Error> {
    let [declared, _] = header(source)?;
    let (graph, variables, free, blocks) = Default::default();
    let (mut reader, mut in_block) = (Reader { graph, budget, variables, free, blocks }, false);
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
            reader.blocks.pop_if(|block| block.variables.is_empty());
            if reader.blocks.last().is_none_or(|block| block.is_universal != (word == "a")) {
                reader.blocks.push(PrefixLine { is_universal: word == "a", variables: Vec::new(), span: at });
            }
            in_block = true;
            continue;
        }
        let literal: i64 =
            word.parse().ok().filter(|literal| !in_block || *literal >= 0).ok_or_else(|| {
                let help =
                    "write clauses as `1 -2 0` and quantifiers as `e 1 2 0`; a comment starts with `c`";
                Error::syntax(at, format!("{} is not a variable's number", quoted(word)), help)
            })?;
        match reader.blocks.len().checked_sub(1).filter(|_| in_block) {
            Some(_) if literal == 0 => in_block = false,
            Some(last) => {
                let number = literal.unsigned_abs();
                let id = reader.introduce(number, at)?;
                reader.blocks[last].variables.push(Numbered { number, id });
            }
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
    if reader.blocks.is_empty() && declared <= MAX_IDLE_VARIABLES {
        (1..=declared).try_for_each(|number| reader.variable(number, Span::default()).map(drop))?;
    }
    reader.blocks.pop_if(|block| block.variables.is_empty());
    let clauses = reader.join(Node::And, clauses, end)?;
    Ok((reader, clauses))
}
