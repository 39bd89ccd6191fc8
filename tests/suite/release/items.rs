//! A program that uses each released item by its name and type. Most of the test is that it compiles.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use diffnf::sdf::{self, Budget, Limit, Variables};
use diffnf::steps::{
    self, Handouts, Part, Projection, Prose, Purpose, Question, Round, Rule, Shadow, Step, System, Table,
    Written,
};
use diffnf::{
    Cell, Comparison, Decision, Diagnostic, Error, ErrorCode, Explanation, Format, Layer, NodeKind, Options,
    Parsed, Point, Region, Regions, Relation, Side, Solution, Span, Theory, TreeNode, Vector, Verdict,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Compiles only if each type has the traits.
macro_rules! have {
    ([$($bounds:tt)+]: $($type:ty),+) => {
        const _: () = {
            const fn has<T: $($bounds)+>() {}
            $(has::<$type>();)+
        };
    };
}

/// Compiles only if each struct has the fields, with these types.
macro_rules! fields {
    ($($type:ty { $($field:ident: $field_type:ty),+ })+) => {
        $($(const _: fn(&$type) -> &$field_type = |value| &value.$field;)+)+
    };
}

have!([Clone + Debug + Eq + Serialize + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static]:
    Parsed, TreeNode, Solution, Decision, Comparison, Regions, Region, Layer, Cell, Point, Vector, Error,
    Diagnostic, Explanation, steps::Explanation, Handouts, Step, Written, System, Table, Projection, Shadow,
    Question, Round, Part, Prose);
have!([Copy + Debug + Eq + Hash + Serialize + Send + Sync]:
    Theory, Format, NodeKind, Verdict, Relation, ErrorCode, Side, Span, Rule, Purpose);
have!([Display]: Parsed, Solution, Decision, Comparison, Explanation, Point, Prose, Theory, Verdict, Diagnostic);
have!([std::error::Error + Clone + Eq + Send + Sync]: Error, Limit, sdf::laws::Violation);
have!([Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync]: Options, Theory);
have!([Default]: Options, Span, Prose);
have!([From<Limit>]: Error);
have!([Copy]: Limit);
have!([Debug + Send]: Budget);
have!([Clone + Debug + Eq + Send + Sync + FromIterator<u32>]: Variables);
have!([Clone + Debug + Eq + Hash + Default + Send + Sync]: sdf::Chain<u8>, sdf::Layer<u8>);
have!([Clone + Debug + Send + Sync]: sdf::Split<u8>);

fields! {
    Options { theory: Option<Theory>, timeout: Option<f64>, max_work: Option<u64>, max_memory: Option<u64> }
    Parsed {
        format: Format, theory: Theory, variables: Vec<String>, negations: u32, text: String, latex: String,
        tree: Vec<TreeNode>
    }
    TreeNode { kind: NodeKind, span: Span, operands: Vec<usize>, labels: Vec<String> }
    Solution {
        theory: Theory, variables: Vec<String>, propositions: Vec<String>, negations: u32, verdict: Verdict,
        layers: Vec<Layer>, text: String, latex: String, smtlib: String, model: Option<Point>,
        counterexample: Option<Point>, replies: Option<Vec<String>>
    }
    Layer { cells: Vec<Cell> }
    Decision { satisfiable: bool, model: Option<Point> }
    Comparison {
        theory: Theory, variables: Vec<String>, propositions: Vec<String>, relation: Relation,
        only_left: Option<Point>, only_right: Option<Point>, both: Option<Point>, regions: Option<Regions>
    }
    Regions { only_left: Region, only_right: Region, both: Region }
    Region { layers: Vec<Layer>, text: String, latex: String }
    Diagnostic {
        code: ErrorCode, message: String, help: String, span: Span, line: u32, column: u32, side: Option<Side>
    }
    Explanation { solution: Solution, steps: Vec<Step>, handouts: Handouts }
    Handouts { markdown: String, latex: String }
    Step {
        span: Span, formula: Written, rule: Rule, inputs: Vec<usize>, variables: Vec<String>,
        propositions: Vec<String>, layers: Vec<Layer>, result: Written, prose: Prose, reference: String,
        system: Option<System>, table: Option<Table>, projection: Option<Projection>, questions: Vec<Question>,
        questions_left_out: usize
    }
    Written { text: String, latex: String }
    System { atoms: Vec<Written>, rows: Vec<Written>, conflict: Option<usize> }
    Table { depths: Vec<Vec<usize>>, regions: Option<Vec<Vec<Region>>>, untightened: Option<Vec<Layer>> }
    Projection { along: Vec<String>, shadows: Vec<Shadow> }
    Shadow { layer: usize, cell: Cell, shadow: Cell, taken: Vec<Cell>, covered: Vec<Cell> }
    Question {
        purpose: Purpose, prose: Prose, reference: String, rounds: Vec<Round>, rounds_left_out: usize,
        uncovered: Option<Point>
    }
    Round {
        parent: Option<usize>, cell: Cell, parts: Vec<Part>, pieces: Vec<Cell>, answer: Vec<Cell>, prose: Prose
    }
    Part { cell: Cell, share: Option<String>, dropped: Option<Prose> }
}

type Call<T> = fn(&str, &Options) -> Result<T, Error>;
const _: Call<Parsed> = diffnf::parse;
const _: Call<Solution> = diffnf::solve;
const _: Call<Explanation> = diffnf::explain;
const _: Call<Decision> = diffnf::decide;
const _: fn(&str, &str, &Options) -> Result<Comparison, Error> = diffnf::compare;
const _: fn(&Prose) -> &str = Prose::as_str;

// A user may match these three without a wildcard, so they can gain no variant.
const _: fn(Verdict) = |(Verdict::Valid | Verdict::Satisfiable | Verdict::Unsatisfiable)| {};
const _: fn(Side) = |(Side::Left | Side::Right)| {};
const _: fn(Relation) =
    |(Relation::Equal | Relation::Subset | Relation::Superset | Relation::Disjoint | Relation::Overlap)| {};

const _: [Limit; 4] = [Limit::Work, Limit::Time, Limit::Memory, Limit::SelfCheck];

/// The variants' names in JSON, parted by spaces.
fn names(variants: &[impl Serialize]) -> String {
    let quoted: Vec<String> =
        variants.iter().map(|variant| serde_json::to_string(variant).unwrap()).collect();
    quoted.join(" ").replace('"', "")
}

#[test]
fn variants_keep_their_names() {
    assert_eq!(names(&[Theory::Int, Theory::Real, Theory::Bounds, Theory::Bool]), "int real bounds bool");
    assert_eq!(names(&[Format::Formula, Format::Smtlib, Format::Qdimacs]), "formula smtlib qdimacs");
    let codes = [ErrorCode::Syntax, ErrorCode::Sort, ErrorCode::OutsideTheory, ErrorCode::Limit];
    assert_eq!(names(&codes), "syntax sort outside-theory limit");
    let purposes = [Purpose::Tighten, Purpose::Negate, Purpose::Coalesce, Purpose::Shadow];
    assert_eq!(names(&purposes), "tighten negate coalesce shadow");
    {
        use Rule::*;
        let rules = [Constant, System, Not, And, Or, Implies, Iff, Xor, Except, Exists];
        assert_eq!(names(&rules), "constant system not and or implies iff xor except exists");
    }
    use NodeKind::*;
    let leaves = [Truth, Number, Name, Call, Definition];
    assert_eq!(names(&leaves), "truth number name call definition");
    let logic = [Exists, Forall, Not, And, Or, Xor, Implies, Iff, Except, If];
    assert_eq!(names(&logic), "exists forall not and or xor implies iff except if");
    assert_eq!(names(&[Relation, Congruence, Divides, In]), "relation congruence divides in");
    let terms = [Sum, Negative, Product, Fraction, Mod, Div, Power];
    assert_eq!(names(&terms), "sum negative product fraction mod div power");
}

fn only_cell(source: &str) -> Cell {
    diffnf::solve(source, &Options::default()).unwrap().layers.remove(0).cells.remove(0)
}

#[test]
fn each_kind_of_cell_has_its_fields() {
    for source in ["x = 2y + 1 and z", "theory real; x = 2y + 1 and z", "x >= 1 and z", "z"] {
        let cell = only_cell(source);
        let (atoms, text, latex): (&Vec<String>, &String, &String) = match &cell {
            Cell::Lattice { base, periods, atoms, text, latex, .. }
            | Cell::Subspace { base, periods, atoms, text, latex, .. } => {
                let (base, periods): (&Vector, &Vec<Vector>) = (base, periods);
                assert_eq!((base.len(), periods.len()), (3, 1));
                (atoms, text, latex)
            }
            Cell::Box { lower, upper, atoms, text, latex, .. } => {
                let sides: [&Vec<Option<String>>; 2] = [lower, upper];
                assert_eq!(sides.map(|side| side[0].as_deref()), [Some("1"), None]);
                (atoms, text, latex)
            }
            Cell::Cube { atoms, text, latex, .. } => (atoms, text, latex),
            _ => panic!("{source} has a new kind of cell"),
        };
        assert_eq!(atoms, &["z"]);
        assert_eq!((cell.text(), cell.latex()), (text.as_str(), latex.as_str()));
    }
}

#[test]
fn vectors_and_points_give_their_entries() {
    let source = "x = 3 and y = -1";
    let Cell::Lattice { base, .. } = only_cell(source) else { panic!("not a lattice") };
    assert!(base == ["3", "-1"] && !base.is_empty());
    assert_eq!((&base[0], base.get(1), base.get(2)), ("3", Some("-1"), None));
    assert_eq!((base.iter().len(), base.iter().last()), (2, Some("-1")));

    let point: Point = diffnf::decide(source, &Options::default()).unwrap().model.unwrap();
    assert_eq!(point.iter().collect::<Vec<(&str, &str)>>(), [("x", "3"), ("y", "-1")]);
    assert_eq!((point.get("y"), point.get("z"), point.is_empty()), (Some("-1"), None, false));
}

#[test]
fn an_error_gives_its_code_its_places_and_the_replies_before_it() {
    let error = diffnf::solve("(echo \"a\")(assert q)", &Options::default()).unwrap_err();
    let (diagnostics, replies): (&[Diagnostic], &[String]) = (error.diagnostics(), error.replies());
    assert_eq!((error.code(), diagnostics[0].span), (ErrorCode::Sort, Span { start: 18_u32, end: 19_u32 }));
    assert_eq!(replies[0], "a");
}

#[test]
fn options_are_read_from_their_json_names() {
    let mut expected = Options::default();
    (expected.theory, expected.timeout) = (Some(Theory::Real), Some(1.5));
    (expected.max_work, expected.max_memory) = (Some(1), Some(9));
    let read = serde_json::from_str(r#"{"theory": "real", "timeout": 1.5, "maxWork": 1, "maxMemory": 9}"#);
    assert_eq!(read.ok().as_ref(), Some(&expected));
    assert_eq!(diffnf::solve("x != y", &expected).unwrap_err().code(), ErrorCode::Limit);
}
