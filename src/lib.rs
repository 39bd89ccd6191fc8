//! Every solution of a first-order formula, exactly.
//!
//! diffnf decides linear arithmetic over ℤ, ℕ and ℝ, with propositions and with any connectives and
//! quantifiers. It follows Haase, Mansutti and Pouly, *On Polynomial-Time Decidability of k-Negations
//! Fragments of First-Order Theories*, LMCS 22(1:21), 2026. In that paper's [theories](Theory), which have
//! no inequality between two variables, the work is polynomial for a fixed number of negations.
//!
//! # Solving
//!
//! [`solve`] takes text and gives the solutions without quantifiers. Which amounts can be paid with
//! coins of 6 and 10, if change is given?
//!
//! ```
//! use diffnf::{Options, Verdict, solve};
//!
//! let solution = solve("exists a, b. n = 6a + 10b", &Options::default())?;
//! assert_eq!(solution.verdict, Verdict::Satisfiable);
//! assert_eq!(solution.text, "n ≡ 0 (mod 2)");
//! assert_eq!(solution.counterexample.unwrap().get("n"), Some("1"));
//! # Ok::<(), diffnf::Error>(())
//! ```
//!
//! # Layers
//!
//! The solutions are `L1 − (L2 − (L3 − …))`, each layer strictly inside the one before: the strict
//! difference normal form. A point is a solution when an odd number of layers hold it. Here is the
//! plane, less a line, but for one point:
//!
//! ```
//! let solution = diffnf::solve("theory real; x != y or x = 1", &Default::default())?;
//! assert_eq!(solution.layers.len(), 3);
//! # Ok::<(), diffnf::Error>(())
//! ```
//!
//! # Theories and limits
//!
//! The theory is guessed from the atoms, unless the source or the [`Options`] name one. Every number
//! has a half over ℝ, but not over ℤ:
//!
//! ```
//! use diffnf::{Options, Theory, decide};
//!
//! let halves = "forall x. exists y. x = 2y";
//! let mut options = Options::default();
//! assert!(!decide(halves, &options)?.satisfiable);
//! options.theory = Some(Theory::Real);
//! assert!(decide(halves, &options)?.satisfiable);
//! # Ok::<(), diffnf::Error>(())
//! ```
//!
//! The options also bound time, work and memory. Bad input and a passed limit give an [`Error`], never a panic:
//!
//! ```
//! let error = diffnf::solve("x * y = 1", &Default::default()).unwrap_err();
//! assert_eq!(error.code(), diffnf::ErrorCode::OutsideTheory);
//! ```
//!
//! # Further
//!
//! - [`ask`] answers a question in the source, such as `maximize 3x + 5y subject to …`, in a line.
//! - [`decide`] gives only a verdict and a model, and stays quick with many negations.
//! - [`explain`] gives each step of the computation, with prose about it.
//! - [`compare`] tells whether one formula entails another, and where they differ.
//! - [`count`], [`list`] and [`optimize`] tell how many solutions there are, which, and the best.
//! - [`parse`] shows how a source was understood.
//! - [`sdf`] has the chains themselves, for a theory of your own.
//!
//! The source may also be an SMT-LIB script, a QDIMACS file or an LP file.
//!
//! # Features
//!
//! `cli`, on by default, builds the `diffnf` command; a library's user can turn it off. `wasm` builds
//! the bindings of the npm package.
#![warn(missing_docs)]

mod arith;
mod budget;
mod calls;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod formula;
mod heap;
mod methods;
mod options;
mod portfolio;
mod reason;
mod script;
pub mod sdf;
mod solve;
mod syntax;
mod theory;
mod view;
#[cfg(feature = "wasm")]
mod wasm;

pub use calls::{ask, compare, count, decide, explain, list, optimize, solve};
pub use error::{Diagnostic, Error, ErrorCode, Fix, LimitCause, Side, Span};
pub use options::Options;
pub use syntax::{Format, NodeKind, Parsed, ParsedQuestion, QuestionKind, TreeNode, parse};
pub use theory::Theory;
pub use theory::VariableSort;
pub use view::steps::{self, Explanation};
pub use view::{
    Answer, AnswerCase, Cell, CellConstraint, CellEquation, CellFloor, Coefficients, Comparator, Comparison,
    Count, Decision, Expression, General, Layer, List, Optima, Optimum, Point, Region, Regions, Relation,
    Solution, Vector, Verdict,
};

#[cfg(doctest)]
#[doc = include_str!("../docs/interfaces.md")]
struct Interfaces;
