//! Random questions, at many values of their parameters: against trying every point where the integers are
//! bounded, and against the optimiser for fixed values elsewhere.

use fastrand::Rng;

use super::{lexmin, optimum};
use crate::arith::{Int, QuasiPolynomial, Rational, Sorts, Var};
use crate::budget::Budget;
use crate::formula::Formula;
use crate::options::Options;
use crate::solve::parametric::piece::{AnswerPiece, CaseOutcome};
use crate::solve::{self, Goal, decide, questions};
use crate::syntax::{self, QuestionKind, SourceQuestion, read_question};
use crate::theory::Point;
use crate::theory::tests::seeds;

/// Every source has these variables, in this order.
const UNKNOWNS: [Var; 2] = [0, 1];
const PARAMETERS: [Var; 2] = [2, 3];

struct RandomSource {
    rng: Rng,
    has_floors: bool,
}

impl RandomSource {
    fn sum(&mut self, names: &str) -> String {
        let terms = names
            .chars()
            .map(|name| format!("({}){name}", self.rng.choice([0, 0, 0, 1, 1, -1, -1, 2, -2, 3]).unwrap()));
        Vec::from_iter(terms).join(" + ")
    }

    fn atom(&mut self, names: &str) -> String {
        let (sum, constant) = (self.sum(names), self.rng.i32(-3..6));
        match self.rng.u8(..12) {
            0 if self.has_floors => format!("{sum} = {constant} (mod {})", self.rng.u8(2..5)),
            1 if self.has_floors => {
                format!("floor(({sum})/{}) <= {} + {constant}", self.rng.u8(2..4), self.sum(names))
            }
            2 => format!("{sum} = {constant}"),
            3 => format!("{sum} != {constant}"),
            4..=6 => format!("{sum} < {constant}"),
            _ => format!("{sum} <= {constant}"),
        }
    }

    fn clauses(&mut self, names: &str, count: usize) -> String {
        let clause = |_| match self.rng.u8(..4) {
            0 => format!("({} or {})", self.atom(names), self.atom(names)),
            _ => self.atom(names),
        };
        Vec::from_iter((0..count).map(clause)).join(" and ")
    }

    fn question(&mut self) -> String {
        match self.rng.u8(..5) {
            0 => "first x, y:".into(),
            1 => "last x, y:".into(),
            2 => format!("minimize {} subject to", self.sum("xyn")),
            3 => format!("maximize ({})/2 subject to", self.sum("xym")),
            _ => format!("minimize |{}| + y subject to", self.sum("xyn")),
        }
    }
}

/// A question with its answer.
struct Answered {
    source: String,
    question: SourceQuestion,
    /// With the objective's own variable, if it has one.
    formula: Formula,
    goal: Goal,
    pieces: Vec<AnswerPiece>,
}

fn fixed(formula: &Formula, variables: &[Var], point: &Point) -> Formula {
    let mut formula = formula.clone();
    let agreement = formula.agreement(variables.iter().copied(), point);
    formula.restrict(agreement);
    formula
}

fn point_of(variables: &[Var], values: impl IntoIterator<Item = Rational>, mut point: Point) -> Point {
    variables.iter().zip(values).for_each(|(variable, value)| point.set_number(*variable, value));
    point
}

/// That of the one piece that applies.
fn outcome(pieces: &[AnswerPiece], given: &Point) -> Option<CaseOutcome<Rational>> {
    let holds = |piece: &&AnswerPiece| piece.domain.iter().all(|it| it.accepts(&given.value(&it.form)));
    let mut pieces = pieces.iter().filter(holds);
    let value = |term: &QuasiPolynomial| Ok::<_, ()>(term.value(|form| given.value(form)));
    let outcome = pieces.next()?.outcome.try_map(value).ok();
    assert!(pieces.next().is_none(), "pieces overlap at {given:?}");
    outcome
}

impl Answered {
    fn new(source: String) -> Answered {
        let budget = &Budget::unlimited();
        let question = read_question(&source, &Options::default(), budget).expect(&source);
        let is_greatest = matches!(question.kind, QuestionKind::Greatest | QuestionKind::Last);
        let goal = if is_greatest { Goal::Greatest } else { Goal::Least };
        let formula = question.formula.clone().unboxed();
        let (pieces, formula) = match &question.objective {
            None => (lexmin(&formula, &UNKNOWNS, goal, budget), formula),
            Some(objective) => {
                let (formula, term) =
                    (objective.beside(&formula), (&objective.numerator, &objective.denominator));
                (optimum(&formula, [&UNKNOWNS, &PARAMETERS], term, goal, budget), formula)
            }
        };
        Answered { pieces: pieces.expect(&source), source, question, formula, goal }
    }

    /// The optimum among the solutions with these values, and whether it is attained.
    fn optimum_with(&self, variables: &[Var], point: &Point) -> Option<(Option<Rational>, bool)> {
        let (objective, formula) =
            (self.question.objective.as_ref()?, fixed(&self.formula, variables, point));
        let best =
            solve::optimum(&formula, &objective.numerator, self.goal, &Budget::unlimited()).unwrap()?;
        Some((best.value.map(|value| value / &objective.denominator), best.is_attained))
    }

    fn check_against_the_optimiser(&self, given: &Point) {
        let (found, case) = (outcome(&self.pieces, given), format!("{}\nat {given:?}", self.source));
        if self.question.objective.is_none() {
            let formula = fixed(&self.formula, &PARAMETERS, given);
            let wanted = questions::lexmin(&formula, &UNKNOWNS, self.goal, &Budget::unlimited()).unwrap();
            let at =
                wanted.map(|it| it.escape.is_none().then(|| UNKNOWNS.map(|v| it.point.number(v)).to_vec()));
            return assert_eq!(found.map(|outcome| outcome.at), at, "{case}");
        }
        let wanted = self.optimum_with(&PARAMETERS, given);
        assert_eq!(found.as_ref().map(|it| (it.value.clone(), it.at.is_some())), wanted, "{case}");
        if let Some(at) = found.and_then(|outcome| outcome.at) {
            let is_sorted = |(unknown, value): (&Var, &Rational)| {
                value.is_integer() || self.formula.space.is_real(*unknown)
            };
            assert!(UNKNOWNS.iter().zip(&at).all(is_sorted), "{case}");
            let point = point_of(&UNKNOWNS, at, given.clone());
            assert_eq!(self.optimum_with(&[UNKNOWNS, PARAMETERS].concat(), &point), wanted, "{case}");
        }
    }

    /// Random values, and one in each piece. The simplex method finds those on its border.
    fn values(&self, rng: &mut Rng) -> Vec<Point> {
        let mut number = |parameter: Var| {
            let denominator = if self.formula.space.is_real(parameter) { 2 } else { 1 };
            Rational::new(rng.i32(-8..12).into(), denominator.into())
        };
        let mut values = Vec::from_iter(
            (0..6).map(|_| point_of(&PARAMETERS, PARAMETERS.map(&mut number), Point::default())),
        );
        for piece in self.pieces.iter().take(10) {
            let mut domain = self.formula.blank();
            domain.root = domain.add(crate::formula::Node::Constant(true));
            domain.require(piece.domain.iter().cloned());
            values.push(decide(&domain, &Budget::unlimited()).unwrap().expect("no piece is empty"));
        }
        values
    }
}

#[test]
fn over_bounded_integers_the_answer_is_the_best_of_all_points() {
    let whole = |values: [i32; 2]| values.map(|value| Rational::from(Int::from(value)));
    let pairs = |low: i32, high: i32| (low..=high).flat_map(move |a| (low..=high).map(move |b| [a, b]));
    for seed in seeds(60) {
        let mut random = RandomSource { rng: Rng::with_seed(seed), has_floors: true };
        let (theory, low) = if seed % 3 == 0 { ("nat", 0) } else { ("int", -1) };
        let body =
            format!("-1 <= x, y, k <= n and k <= 1 and {}", random.clauses("xynmk", 1 + seed as usize % 3));
        let matrix = format!("theory {theory}; vars x, y, n, m, k; {body}");
        let matrix = syntax::read(&matrix, &Options::default(), &Budget::unlimited()).unwrap();
        let verb = ["first x, y:", "last x, y:", "maximize 2x - y subject to"][random.rng.usize(..3)];
        let answered =
            Answered::new(format!("theory {theory}; vars x, y; params n, m; {verb} exists k. {body}"));
        for values in pairs(low, 5) {
            let given = point_of(&PARAMETERS, whole(values), Point::default());
            let is_solution = |at: &[Rational; 2]| {
                (low..=1).any(|k| {
                    let mut point = point_of(&UNKNOWNS, at.clone(), given.clone());
                    point.set_number(4, Int::from(k).into());
                    matrix.truths(matrix.root, &point, &Budget::unlimited()).unwrap()[matrix.root]
                        == Some(true)
                })
            };
            let solutions =
                Vec::from_iter(pairs(low, values[0]).map(whole).filter(is_solution).map(Vec::from));
            let (found, case) =
                (outcome(&answered.pieces, &given), format!("{}\nat {values:?}", answered.source));
            let at = found.as_ref().and_then(|outcome| outcome.at.as_ref());
            match answered.question.kind {
                QuestionKind::First => assert_eq!(at, solutions.first(), "{case}"),
                QuestionKind::Last => assert_eq!(at, solutions.last(), "{case}"),
                _ => {
                    let objective = |at: &Vec<Rational>| &at[0] + &at[0] - &at[1];
                    let best = solutions.iter().map(objective).max();
                    assert_eq!(at.filter(|at| solutions.contains(at)).map(objective), best, "{case}");
                    assert_eq!(found.map(|outcome| outcome.value), best.map(Some), "{case}");
                }
            }
        }
    }
}

fn agree_with_the_optimiser(count: u64, headers: &[&str], has_floors: bool, most_clauses: usize) {
    for seed in seeds(count) {
        let mut random = RandomSource { rng: Rng::with_seed(seed), has_floors };
        let (header, clauses) = (headers[seed as usize % headers.len()], random.rng.usize(1..=most_clauses));
        let body = match random.rng.u8(..8) {
            0 => format!("exists k. {}", random.clauses("xynmk", clauses)),
            1 => format!("forall k. 0 <= k <= 2 -> {}", random.clauses("xynmk", clauses.min(2))),
            _ => random.clauses("xynm", clauses),
        };
        let answered = Answered::new(format!("{header}; params n, m; {} {body}", random.question()));
        answered.values(&mut random.rng).iter().for_each(|given| answered.check_against_the_optimiser(given));
    }
}

#[test]
fn over_the_reals_it_agrees_with_the_optimiser_at_fixed_values() {
    agree_with_the_optimiser(150, &["theory real; vars x, y"], false, 5);
}

#[test]
fn over_unbounded_integers_it_agrees_with_the_optimiser_at_fixed_values() {
    agree_with_the_optimiser(100, &["theory int; vars x, y", "theory nat; vars x, y"], true, 3);
}

#[test]
fn with_integers_beside_reals_it_agrees_with_the_optimiser_at_fixed_values() {
    let headers = [
        "theory mixed; vars x, y ∈ ℤ, n, m ∈ ℝ",
        "theory mixed; vars x, y ∈ ℝ, n, m ∈ ℤ",
        "theory mixed; vars x ∈ ℤ, y, n ∈ ℝ, m ∈ ℤ",
        "theory mixed; vars x ∈ ℝ, y, n ∈ ℤ, m ∈ ℝ",
    ];
    agree_with_the_optimiser(80, &headers, false, 4);
    agree_with_the_optimiser(40, &headers, true, 2);
}

#[test]
fn a_formula_with_many_cells_is_searched() {
    let holes = Vec::from_iter((0..6).map(|at| format!("x != {}", 2 * at))).join(" and ");
    for header in ["theory int", "theory real"] {
        for question in ["first x, y:", "last x, y:", "minimize x + y subject to"] {
            let body = format!("n <= x <= m + 5 and {holes} and (y = x or y = 3)");
            let answered = Answered::new(format!("{header}; vars x, y; params n, m; {question} {body}"));
            answered
                .values(&mut Rng::with_seed(1))
                .iter()
                .for_each(|given| answered.check_against_the_optimiser(given));
        }
    }
}

#[test]
fn a_knapsack_is_filled_as_well_as_by_trying_every_load() {
    for seed in seeds(20) {
        let mut rng = Rng::with_seed(seed);
        let [a, b, p, q, most] = [12, 12, 20, 20, 5].map(|end| rng.i32(1..end));
        let source =
            format!("theory nat; params w; maximize {p}x + {q}y subject to {a}x + {b}y <= w and y <= {most}");
        let budget = &Budget::unlimited();
        let SourceQuestion { formula, objective, .. } =
            read_question(&source, &Options::default(), budget).unwrap();
        let term = objective.as_ref().map(|it| (&it.numerator, &it.denominator)).unwrap();
        let pieces = optimum(&formula, [&UNKNOWNS, &[2]], term, Goal::Greatest, budget).unwrap();
        for size in 0..80 {
            let given = point_of(&[2], [Int::from(size).into()], Point::default());
            let loads = (0..=most.min(size / b)).map(|y| (size - b * y) / a * p + y * q);
            let wanted = loads.max().map(|best| Int::from(best).into());
            assert_eq!(outcome(&pieces, &given).and_then(|it| it.value), wanted, "{source} at {size}");
        }
    }
}

#[test]
fn false_comes_before_true() {
    let source = "theory real; vars x, y; params n, m; first x, y: (x or n > 0) and (x -> y >= m) and y >= 1";
    let answered = Answered::new(source.into());
    for (given, wanted) in [([1, 5], [0, 1]), ([0, 5], [1, 5]), ([0, 0], [1, 1])] {
        let [given, wanted] =
            [given, wanted].map(|pair| pair.map(|value: i32| Rational::from(Int::from(value))));
        let outcome = outcome(&answered.pieces, &point_of(&PARAMETERS, given, Point::default()));
        assert_eq!(outcome.and_then(|outcome| outcome.at), Some(wanted.to_vec()));
    }
}
