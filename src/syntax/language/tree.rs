//! A source as it was written: terms, formulas and sets, as nodes in one arena.
//!
//! A node stands after its operands, so a loop over the arena goes from the leaves up, and nothing
//! recurses. Notation keeps its own nodes here. `x, y ∈ ℕ` is a [`Kind::Member`] of [`Kind::Subjects`],
//! and only the walk over names writes it out.

use std::ops::{Index, Range};

use super::tokens::{Bracket, Carrier, Combination, Domain};
use crate::arith::Int;
use crate::budget::{Budget, Limit};
use crate::error::{Error, Span};
use crate::syntax::code::{CompareOp, Op, Operator, Quantifier, Sort, Symbol};
use crate::theory::Theory;

pub type NodeId = usize;

/// What a node stands for, as far as its own text shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Constant,
    /// A variable, or something else that may be a number or a formula.
    Either,
    Term,
    Formula,
    /// A list in round brackets: a point, or an open interval.
    Tuple,
    Set,
}

impl Shape {
    pub fn is_number(self) -> bool {
        matches!(self, Shape::Constant | Shape::Term)
    }
}

/// A `bool` is false where the relation is negated, as in `∉`.
#[derive(Clone, Debug)]
pub enum Kind {
    /// A number or a truth value.
    Literal(Op),
    Name(Symbol),
    /// Of a definition.
    Call(Symbol),
    Apply(Operator),
    Brackets(Bracket),
    /// A number with `±` before it, or a sum or difference with `±` inside.
    BothSigns,
    Infinity,
    /// Relations in a row, such as `0 <= x < 5`.
    Chain(Vec<CompareOp>),
    /// Of the two sides and the modulus.
    Congruent(bool),
    Divides(bool),
    Coprime(bool),
    /// Of a point and a set.
    Member(bool),
    /// The `x, y` of `x, y ≥ 0`.
    Subjects,
    /// The relations of a system.
    Rows,
    /// Of the body, or of a condition on the variables and the body.
    Quantified(Box<Binder>),
    /// A point, an interval or a finite set, by its two brackets.
    Listed(Bracket, Bracket),
    Ellipsis,
    Domain(Domain),
    EmptySet,
    /// `1 + 4ℤ`: of the residue and the modulus.
    Class,
    /// Python's `range(a, b)`.
    Range,
    /// Of a pattern, which may be a member of a set, and a condition.
    Builder,
    /// `∪`, `∩` or `∖`, by the connective that it stands for.
    Combined(Operator),
    /// `A × B`. In `A²` the one node is both operands.
    Product,
    Subset,
    /// A stem with its indices, as in `x[i, j]`. An index may be a range.
    Subscript(Symbol),
    /// A sum, or another operation on a family: of the clauses on its indices, and the body.
    Fold(Operator, Box<Binder>),
    /// The combinations of some vectors.
    Generated(Combination),
    /// That some vectors are linearly independent.
    Independent,
    /// All the free numbers: as subjects, or beside a point as one.
    Unknowns,
    /// A row that was read as a definition, and so says nothing.
    Definition,
}

/// What the names of a binder stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinderKind {
    Variables,
    Indices,
    /// The stems in `∃y[1..k]`.
    Runs,
}

impl Kind {
    pub fn is_relation(&self) -> bool {
        use Kind::{Chain, Congruent, Coprime, Divides, Member};
        matches!(self, Chain(_) | Congruent(_) | Divides(_) | Coprime(_) | Member(_))
    }

    pub fn is(&self, operator: Operator) -> bool {
        matches!(self, Kind::Apply(own) if *own == operator)
    }

    pub fn binder(&self) -> Option<&Binder> {
        if let Kind::Quantified(binder) | Kind::Fold(_, binder) = self { Some(binder) } else { None }
    }

    pub fn is_conjunction(&self) -> bool {
        matches!(self, Kind::Apply(Operator::And) | Kind::Rows)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct NamedVariable {
    pub symbol: Symbol,
    pub span: Span,
    pub domain: Option<Domain>,
}

impl NamedVariable {
    pub fn sort(&self) -> Sort {
        match self.domain.map(|domain| domain.carrier) {
            None => Sort::Open,
            Some(Carrier::Integers | Carrier::Naturals) => Sort::Int,
            Some(Carrier::Rationals | Carrier::Reals) => Sort::Real,
            Some(Carrier::Numbers) => Sort::Number,
            Some(Carrier::Truths) => Sort::Bool,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub quantifier: Quantifier,
    /// False for `∄`.
    pub positive: bool,
    pub is_unique: bool,
    pub kind: BinderKind,
    pub variables: Vec<NamedVariable>,
    /// The place before the body, if the quantifier takes only the bracket that follows it.
    pub tight_at: Option<Span>,
}

impl Binder {
    pub fn new(quantifier: Quantifier, variables: Vec<NamedVariable>) -> Binder {
        Binder {
            quantifier,
            positive: true,
            is_unique: false,
            kind: BinderKind::Variables,
            variables,
            tight_at: None,
        }
    }

    pub fn binds(&self, symbol: Symbol) -> bool {
        self.variables.iter().any(|variable| variable.symbol == symbol)
    }
}

#[derive(Clone, Debug)]
pub struct SyntaxNode {
    pub kind: Kind,
    pub shape: Shape,
    pub span: Span,
    /// Where its operator or its keyword is written.
    pub sign: Span,
    /// Whether a remainder or a quotient is written in it.
    pub has_remainder: bool,
    operands: Range<u32>,
}

/// A `let` line.
#[derive(Clone, Debug)]
pub struct LetLine {
    pub name: Symbol,
    pub span: Span,
    pub parameters: Vec<(Symbol, Span)>,
    pub body: NodeId,
}

/// What a node is to the nodes above it.
#[derive(Clone, Copy, Debug, Default)]
pub struct NodeContext {
    pub parent: Option<NodeId>,
    /// Whether something true or false is needed here.
    pub is_formula: bool,
    /// The modulus of the congruence or remainder that only sums and products part it from.
    pub modulus: Option<NodeId>,
}

#[derive(Debug, Default)]
pub struct Tree {
    pub nodes: Vec<SyntaxNode>,
    operands: Vec<NodeId>,
    pub theory: Option<Theory>,
    /// From a `vars` line.
    pub variables: Option<Vec<NamedVariable>>,
    /// From a `params` line.
    pub declared_parameters: Vec<NamedVariable>,
    /// Those of isl's `[n] ->`.
    pub parameters: Vec<(Symbol, Span)>,
    /// How many coordinates stand before the arrow of isl's first piece: 1 for `[i] -> [j]`, and 0 for a set.
    pub map_inputs: Option<usize>,
    pub definitions: Vec<LetLine>,
    pub root: NodeId,
    /// The term that a question optimises.
    pub objective: Option<NodeId>,
    /// What a question says of the unknowns that it lists.
    pub restrictions: Vec<NodeId>,
    /// The sets that a question puts every unknown in.
    pub common_domains: Vec<(Domain, Span)>,
    /// The sets of numbers that variables are said to range over.
    pub carriers: Vec<(Carrier, Span)>,
    /// The first of them that is given as a prover gives a type, as in `∀ n : ℕ`.
    pub first_type: Option<Carrier>,
    /// Whether a term has a type, as in `(x::int)`.
    pub has_typed_term: bool,
    /// Where such a type, or isl's notation, makes all the numbers integers.
    pub integer_type: Option<Span>,
    /// Where the parser chose between two likely readings.
    pub warnings: Vec<Error>,
}

impl Index<NodeId> for Tree {
    type Output = SyntaxNode;

    fn index(&self, id: NodeId) -> &SyntaxNode {
        &self.nodes[id]
    }
}

impl Tree {
    pub fn operands(&self, id: NodeId) -> &[NodeId] {
        let Range { start, end } = self[id].operands;
        &self.operands[start as usize..end as usize]
    }

    /// The node's span takes in its sign and its operands.
    pub fn add(&mut self, kind: Kind, operands: &[NodeId], sign: Span) -> NodeId {
        let span = operands.iter().fold(sign, |span, operand| span.join(self[*operand].span));
        let has_remainder = matches!(kind, Kind::Apply(Operator::Mod | Operator::Div))
            || operands.iter().any(|operand| self[*operand].has_remainder);
        let (shape, start) = (self.shape(&kind, operands), self.operands.len() as u32);
        self.operands.extend_from_slice(operands);
        self.nodes.push(SyntaxNode {
            kind,
            shape,
            span,
            sign,
            has_remainder,
            operands: start..self.operands.len() as u32,
        });
        self.nodes.len() - 1
    }

    pub fn add_integer(&mut self, value: impl Into<Int>, span: Span) -> NodeId {
        self.add(Kind::Literal(Op::Integer(value.into())), &[], span)
    }

    /// That a term is even, or odd.
    pub fn add_parity(&mut self, term: NodeId, is_even: bool, sign: Span) -> NodeId {
        let operands = [term, self.add_integer(i32::from(!is_even), sign), self.add_integer(2, sign)];
        self.add(Kind::Congruent(true), &operands, sign)
    }

    /// Says of all that the tree has that it is written in one place.
    pub fn move_to(&mut self, span: Span) {
        self.definitions.iter_mut().for_each(|definition| definition.span = span);
        for node in &mut self.nodes {
            (node.span, node.sign) = (span, span);
            if let Kind::Quantified(binder) | Kind::Fold(_, binder) = &mut node.kind {
                binder.variables.iter_mut().for_each(|variable| variable.span = span);
            }
        }
    }

    /// Keeps only the nodes and the definitions.
    pub fn forget_header(&mut self) {
        let Tree { nodes, operands, definitions, .. } = std::mem::take(self);
        *self = Tree { nodes, operands, definitions, ..Tree::default() };
    }

    /// Those of the `vars` line, and then those of the `params` line. One may be in both.
    pub fn declared(&self) -> impl Iterator<Item = &NamedVariable> {
        self.variables.iter().flatten().chain(&self.declared_parameters)
    }

    pub fn is_declared_parameter(&self, name: Symbol) -> bool {
        self.declared_parameters.iter().any(|parameter| parameter.symbol == name)
    }

    /// Forgets all nodes but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        self.nodes.truncate(count);
        self.operands.truncate(self.nodes.last().map_or(0, |last| last.operands.end as usize));
    }

    fn shape(&self, kind: &Kind, operands: &[NodeId]) -> Shape {
        let shapes = || operands.iter().map(|operand| self[*operand].shape);
        let are_all = |wanted| shapes().all(|shape| shape == wanted);
        match kind {
            Kind::Literal(Op::Truth(_)) | Kind::Rows | Kind::Quantified(_) | Kind::Subset => Shape::Formula,
            Kind::Independent | Kind::Definition => Shape::Formula,
            Kind::Chain(_) | Kind::Congruent(_) | Kind::Divides(_) | Kind::Coprime(_) | Kind::Member(_) => {
                Shape::Formula
            }
            Kind::Literal(_) | Kind::Infinity => Shape::Constant,
            Kind::Name(_) | Kind::Call(_) | Kind::Subscript(_) => Shape::Either,
            Kind::Fold(operator, _) if operator.is_connective() || *operator == Operator::Distinct => {
                Shape::Formula
            }
            Kind::Fold(..) => Shape::Term,
            Kind::Apply(Operator::Add)
                if operands.len() == 2 && operands.iter().any(|id| self.is_generated(*id)) =>
            {
                Shape::Set
            }
            Kind::Brackets(_) => self[operands[0]].shape,
            Kind::Apply(operator) if operator.is_connective() || *operator == Operator::Distinct => {
                Shape::Formula
            }
            Kind::Apply(Operator::Ite) => {
                let branch = |shape| if shape == Shape::Constant { Shape::Term } else { shape };
                shapes().skip(1).map(branch).max().unwrap_or(Shape::Term)
            }
            Kind::Apply(_) | Kind::BothSigns if are_all(Shape::Constant) => Shape::Constant,
            Kind::Apply(Operator::Subtract) if shapes().any(|shape| shape == Shape::Formula) => {
                Shape::Formula
            }
            Kind::Apply(Operator::Subtract) if are_all(Shape::Either) => Shape::Either,
            Kind::Apply(_) | Kind::BothSigns | Kind::Subjects | Kind::Unknowns | Kind::Ellipsis => {
                Shape::Term
            }
            Kind::Listed(Bracket::Round, Bracket::Round) | Kind::Listed(Bracket::Vector, _) => Shape::Tuple,
            Kind::Listed(..) | Kind::Domain(_) | Kind::EmptySet | Kind::Class | Kind::Range => Shape::Set,
            Kind::Builder | Kind::Combined(_) | Kind::Product | Kind::Generated(_) => Shape::Set,
        }
    }

    /// Whether a node is a lattice, a span or a hull, or a sum with one.
    pub fn is_generated(&self, id: NodeId) -> bool {
        matches!(self[id].kind, Kind::Generated(_))
            || (self[id].kind.is(Operator::Add) && self[id].shape == Shape::Set)
    }

    pub fn name(&self, id: NodeId) -> Option<Symbol> {
        if let Kind::Name(symbol) = self[id].kind { Some(symbol) } else { None }
    }

    /// The variables of all quantifiers.
    pub fn quantified(&self) -> impl Iterator<Item = &NamedVariable> {
        self.nodes.iter().filter_map(|node| node.kind.binder()).flat_map(|binder| &binder.variables)
    }

    /// What stands inside any number of brackets.
    pub fn bare(&self, mut id: NodeId) -> NodeId {
        while let Kind::Brackets(_) = self[id].kind {
            id = self.operands(id)[0];
        }
        id
    }

    /// The operand of a minus that stands alone.
    pub fn negated(&self, id: NodeId) -> Option<NodeId> {
        match self.operands(id) {
            [operand] if self[id].kind.is(Operator::Subtract) => Some(*operand),
            _ => None,
        }
    }

    /// The value of a whole number that is written in digits, with its sign.
    pub fn integer(&self, id: NodeId) -> Option<Int> {
        let magnitude = self.negated(id);
        let Kind::Literal(Op::Integer(value)) = &self[magnitude.unwrap_or(id)].kind else { return None };
        Some(if magnitude.is_some() { -value } else { value.clone() })
    }

    /// The terms of a point or of a list of subjects. Any other node is a list of one.
    pub fn components(&self, id: NodeId) -> Vec<NodeId> {
        match self[id].kind {
            Kind::Subjects | Kind::Listed(Bracket::Round | Bracket::Square | Bracket::Vector, _) => {
                self.operands(id).to_vec()
            }
            _ => vec![id],
        }
    }

    /// A node and those below it, in the order of writing. It looks inside only those that it `enters`.
    pub fn below(
        &self,
        root: NodeId,
        budget: &Budget,
        enters: impl Fn(&SyntaxNode) -> bool,
    ) -> Result<Vec<NodeId>, Limit> {
        let (mut found, mut waiting) = (Vec::new(), vec![root]);
        while let Some(id) = waiting.pop() {
            budget.spend(2)?;
            found.push(id);
            if enters(&self[id]) {
                waiting.extend(self.operands(id).iter().rev());
            }
        }
        Ok(found)
    }

    /// The names below a node, in the order of writing.
    pub fn names_below(&self, root: NodeId, budget: &Budget) -> Result<Vec<Symbol>, Limit> {
        Ok(self.below(root, budget, |_| true)?.into_iter().filter_map(|id| self.name(id)).collect())
    }

    /// The place of each node. The root is a formula, unless the source is a term.
    pub fn places(&self, is_formula: bool) -> Vec<NodeContext> {
        use Operator::{Add, Divide, Ite, Mod, Multiply, Power, Subtract};
        let mut places = vec![NodeContext::default(); self.nodes.len()];
        for body in self.definitions.iter().map(|definition| definition.body) {
            places[body].is_formula = self[body].shape == Shape::Formula;
        }
        places[self.root].is_formula = is_formula || self[self.root].shape == Shape::Formula;
        for (id, node) in self.nodes.iter().enumerate().rev() {
            let (here, operands) = (places[id], self.operands(id));
            for (position, operand) in operands.iter().enumerate() {
                let is_formula = match node.kind {
                    Kind::Rows | Kind::Quantified(_) => true,
                    Kind::Builder => position == 1,
                    Kind::Fold(operator, _) => operator.is_connective(),
                    Kind::Brackets(_) => here.is_formula,
                    Kind::Apply(Ite) => position == 0 || here.is_formula,
                    Kind::Apply(Subtract) => here.is_formula && !node.shape.is_number(),
                    Kind::Apply(operator) => operator.is_connective(),
                    _ => false,
                };
                let modulus = match node.kind {
                    Kind::Congruent(_) | Kind::Apply(Mod) => operands[position + 1..].last().copied(),
                    Kind::Apply(Power | Divide) => here.modulus.filter(|_| position == 0),
                    Kind::Apply(Add | Subtract | Multiply) | Kind::Brackets(_) | Kind::BothSigns => {
                        here.modulus
                    }
                    _ => None,
                };
                places[*operand] = NodeContext { parent: Some(id), is_formula, modulus };
            }
        }
        places
    }
}
