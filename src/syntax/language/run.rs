//! Runs a document's code: for its formula and its question, or for the value of a term.

use std::rc::Rc;

use super::Document;
use super::names::{Survey, taken};
use crate::arith::{Affine, Int};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::formula::Node;
use crate::syntax::code::{Operator, Sort, Symbol};
use crate::syntax::meaning::{Global, Id, Item, LinearRelation, LinearTerm, Machine, RelationKind, Value};
use crate::syntax::names::{natural_order, quoted};
use crate::syntax::request::{QuestionKind, Request};
use crate::syntax::source::Source;
use crate::theory::{Theory, Variable};

impl Document {
    fn define_all(&self, machine: &mut Machine) -> Result<(), Error> {
        for definition in &self.definitions {
            if !matches!(machine.global(definition.name), Global::Undeclared) {
                return Err(taken(self.program.name(definition.name), definition.span));
            }
            machine.define(definition.name, Global::Function(Rc::new(definition.clone())));
        }
        Ok(())
    }

    /// A machine with the definitions, and with the variables whose order the source gives. Also how many
    /// of those, at the end, are there only by the `params` line.
    fn machine(&self, budget: &Budget) -> Result<(Machine, usize), Error> {
        let (mut machine, declared) = (Machine::default(), &self.tree.variables);
        let sorts = self.sorts_of_parameters()?;
        let sort = |name: Symbol, otherwise: Sort| (name, sorts.get(&name).copied().unwrap_or(otherwise));
        machine.closed = declared.is_some();
        for variable in declared.iter().flatten() {
            machine.declare(&self.program, sort(variable.symbol, variable.sort()), variable.span, budget)?;
        }
        self.define_all(&mut machine)?;
        let declare = |machine: &mut Machine, name: Symbol, span: Span| match machine.global(name) {
            Global::Undeclared => {
                machine.declare(&self.program, sort(name, Sort::Open), span, budget).map(drop)
            }
            _ => Ok(()),
        };
        for &(name, span) in self.unknowns.iter().chain(&self.coordinates).filter(|_| declared.is_none()) {
            declare(&mut machine, name, span)?;
        }
        let others = machine.free.len();
        for parameter in &self.tree.declared_parameters {
            declare(&mut machine, parameter.symbol, parameter.span)?;
        }
        let parameters = machine.free.len() - others;
        Ok((machine, parameters))
    }

    /// The root of the formula, and the question about it.
    fn formula_and_request(
        &self,
        machine: &mut Machine,
        budget: &Budget,
    ) -> Result<(Id, Option<Request>), Error> {
        let Some(wording) = &self.wording else {
            return Ok((machine.formula(&self.program, self.formula.clone(), budget)?, None));
        };
        let mut request =
            Request { kind: wording.kind, span: wording.span.unwrap_or_default(), ..Request::default() };
        for &(name, span) in &self.unknowns {
            let Global::Value(Value::Variable(id)) = machine.global(name) else {
                let message = format!("{} is not a free variable", quoted(self.program.name(name)));
                return Err(Error::sort(span, message, "list only the unknowns of the formula"));
            };
            request.unknowns.extend((!request.unknowns.contains(id)).then_some(id));
        }
        if let Some(code) = self.objective.clone() {
            let (value, span) = machine.run(&self.program, code, budget)?;
            request.term = Some(machine.linear(&value, span, budget)?);
        }
        let (value, span) = machine.run(&self.program, self.formula.clone(), budget)?;
        let is_number = !matches!(value, Value::Formula(_)) && machine.free.is_empty();
        if is_number && request.kind == QuestionKind::Solutions {
            let term = machine.linear(&value, span, budget)?;
            let root = equation_for(machine, &term, span, budget)?;
            return Ok((root, Some(Request { kind: QuestionKind::Value, term: Some(term), ..request })));
        }
        request.parameters = self.parameters(&request, machine);
        Ok((machine.truth(&value, span, budget)?, wording.span.map(|_| request)))
    }

    pub(super) fn source(&self, budget: &Budget) -> Result<Source, Error> {
        let (mut machine, parameters) = self.machine(budget)?;
        let ordered = machine.free.len();
        let (root, request) = self.formula_and_request(&mut machine, budget)?;
        request.iter().try_for_each(|request| self.check_unknowns(request, &machine))?;
        // Under `theory real`, a free `x ∈ ℤ` is a subset of the line.
        for &id in machine.free.iter().filter(|_| self.tree.theory == Some(Theory::Real)) {
            if machine.graph.sort(id) == Sort::Number {
                machine.graph.sorts[id as usize] = Sort::Real;
            }
        }
        let confined = machine.graph.declare_integers(root, &machine.free, budget)?;
        let are_naturals = self.numbers.stated == Some(Theory::Nat);
        let root = machine.by_few_values(&self.program, self.formula.clone(), root, are_naturals, budget)?;
        // The cases have quantifiers of their own.
        machine.graph.declare_integers(root, &[], budget)?;
        let mut source = Source::new(machine.graph, vec![root], machine.free);
        source.confined = confined;
        (source.simplify, source.is_ordered) = (false, self.tree.variables.is_some() || ordered > parameters);
        (source.preference, source.warnings) = (self.numbers, self.warnings.clone());
        let is_of_solutions = self.wording.as_ref().is_some_and(|wording| wording.is_of_solutions);
        source.preference.question = request
            .as_ref()
            .map(|request| if is_of_solutions { QuestionKind::Solutions } else { request.kind });
        if source.preference.question == Some(QuestionKind::Value) {
            source.preference.stated =
                Some(if source.graph.sort(source.free[0]) == Sort::Int { Theory::Int } else { Theory::Real });
        }
        source.request = request;
        source.slash =
            self.tree.nodes.iter().find(|node| node.kind.is(Operator::Divide)).map(|node| node.sign);
        source.real_index = self.real_index(&source);
        source.sort_free_variables(ordered);
        source.free[ordered - parameters..].rotate_left(parameters);
        Ok(source)
    }

    /// Runs the code for the names of its variables.
    pub(super) fn survey(&self, budget: &Budget) -> Result<Survey, Error> {
        let (mut machine, _) = self.machine(budget)?;
        self.formula_and_request(&mut machine, budget)?;
        let graph = &machine.graph;
        let names = |ids: &mut dyn Iterator<Item = Id>| {
            let name =
                |id| if let Item::Variable(name) = graph.item(id) { Some(Rc::clone(name)) } else { None };
            let mut names: Vec<Rc<str>> = ids.filter_map(name).collect();
            names.sort_by(|left, right| natural_order(left, right));
            names.dedup();
            names
        };
        Ok(Survey {
            free: names(&mut machine.free.iter().copied()),
            free_numbers: names(&mut machine.free.iter().copied().filter(|id| graph.sort(*id) != Sort::Bool)),
            all: names(&mut (0..graph.items.len() as Id)),
        })
    }

    /// The first warning about an index whose quantifier leaves it a number with no stated sort.
    fn real_index(&self, Source { graph, .. }: &Source) -> Option<Error> {
        let bound = || {
            graph.items.iter().flat_map(|item| match item {
                Item::Node(Node::Exists(bound, _) | Node::Forall(bound, _)) => &bound[..],
                _ => &[],
            })
        };
        let is_unstated = |symbol: Symbol| {
            bound()
                .any(|id| graph.sort(*id) == Sort::Number && graph.name(*id) == &**self.program.name(symbol))
        };
        self.real_indices.iter().find(|(symbol, _)| is_unstated(*symbol)).map(|(_, warning)| warning.clone())
    }

    pub(super) fn value(
        &mut self,
        variables: &[Variable],
        budget: &Budget,
    ) -> Result<(LinearTerm, Machine), Error> {
        let (mut machine, whole) = (Machine::default(), self.tree[self.tree.root].span);
        for Variable { name, sort } in variables {
            let symbol = self.program.symbol(name);
            machine.declare(&self.program, (symbol, (*sort).into()), whole, budget)?;
        }
        self.define_all(&mut machine)?;
        let (value, span) = machine.run(&self.program, self.formula.clone(), budget)?;
        if let Some(&unknown) = machine.free.get(variables.len()) {
            let message =
                format!("{} is not a free variable of the formula", quoted(machine.graph.name(unknown)));
            return Err(Error::sort(
                machine.graph.span(unknown),
                message,
                "use only its free variables and definitions",
            ));
        }
        Ok((machine.linear(&value, span, budget)?, machine))
    }
}

/// The formula of a question for a value is `value = …`, which has that one solution.
fn equation_for(machine: &mut Machine, term: &LinearTerm, span: Span, budget: &Budget) -> Result<Id, Error> {
    let sort = if term.denominator.is_one() { Sort::Int } else { Sort::Real };
    let value = machine.graph.variable("value".into(), sort, span, budget)?;
    machine.free.push(value);
    machine.graph.has_arithmetic = true;
    let form = Affine::variable(value).combined(&term.denominator, &term.numerator, &-Int::ONE);
    Ok(machine.graph.add(Item::Relation(LinearRelation { form, kind: RelationKind::Zero }), span, budget)?)
}
