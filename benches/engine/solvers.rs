//! Starts each solver on an input.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use crate::families::{Family, Variant};
use crate::native::status;
use crate::timing::{self, Outcome, REPEATING, REPEATING_WASM};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Solver {
    /// diffnf, with the name of a [`Task`](crate::native::Task).
    Native(&'static str),
    /// As `peers.py` names it.
    Peer(&'static str),
    /// As `wasm.mjs` names it.
    Wasm(&'static str),
}

pub const DECIDE: Solver = Solver::Native("decide");
pub const SOLVE: Solver = Solver::Native("solve");
pub const Z3: Solver = Solver::Peer("z3");
pub const CVC5: Solver = Solver::Peer("cvc5");
pub const BARVINOK: Solver = Solver::Peer("barvinok");
pub const ISL: Solver = Solver::Peer("isl");

/// One run of the benchmark.
pub struct Bench {
    pub variant: Variant,
    /// Only what has this in its name is timed.
    pub only: String,
    pub limit: Duration,
    /// Where `scripts/bench-peers` put them. Without it, only the native diffnf is timed.
    pub peers: Option<PathBuf>,
    /// Where the input file and a partial run's report go.
    pub scratch: PathBuf,
    /// A file that keeps the peers' outcomes from one run to the next.
    pub memo: Option<PathBuf>,
    /// Whether to time the peers alone.
    pub peers_only: bool,
}

impl Bench {
    pub fn time(&self, solver: Solver, input: &str) -> io::Result<Outcome> {
        let peer = match solver {
            Solver::Peer(name) => name,
            Solver::Wasm("z3") => "z3-wasm",
            _ if self.peers_only => return Ok(Outcome::NotTried),
            _ => return self.measure(solver, input),
        };
        let Some(memo) = self.memo.as_ref().filter(|_| self.peers.is_some()) else {
            return self.measure(solver, input);
        };
        let checksum =
            input.bytes().fold(0u64, |sum, byte| sum.wrapping_mul(1_000_003).wrapping_add(byte.into()));
        let key = format!("{peer} {checksum:x} {} ", self.limit.as_secs_f64());
        if let Some(known) =
            fs::read_to_string(memo).unwrap_or_default().lines().find_map(|line| line.strip_prefix(&key))
        {
            return Ok(serde_json::from_str(known)?);
        }
        let outcome = self.measure(solver, input)?;
        let line = format!("{key}{}\n", serde_json::to_string(&outcome)?);
        fs::File::options().create(true).append(true).open(memo)?.write_all(line.as_bytes())?;
        Ok(outcome)
    }

    fn measure(&self, solver: Solver, input: &str) -> io::Result<Outcome> {
        let mut command;
        match (solver, &self.peers) {
            (Solver::Native(task), _) => {
                command = Command::new(std::env::current_exe()?);
                command.args(["worker", task]);
            }
            (Solver::Peer(name), Some(peers)) => {
                let environment = if solver == BARVINOK { "barvinok" } else { "python" };
                command = Command::new(peers.join(environment).join("bin/python"));
                command.args(["benches/peers.py", name]);
            }
            (Solver::Wasm(name), Some(peers)) => {
                command = Command::new("node");
                command.args(["benches/wasm.mjs", name]).arg(peers);
            }
            (_, None) => return Ok(Outcome::NotTried),
        }
        let file = self.scratch.join(format!("input-{}", std::process::id()));
        fs::write(&file, input)?;
        command.arg(&file);
        let repeating = if matches!(solver, Solver::Wasm(_)) { REPEATING_WASM } else { REPEATING };
        let outcome = timing::time(command, self.limit, repeating);
        fs::remove_file(file)?;
        outcome
    }

    /// Times a solver on a formula of a family, and checks its answer.
    pub fn time_formula(&self, solver: Solver, formula: Formula) -> io::Result<Outcome> {
        let Formula { family, size, satisfiable, variant } = formula;
        let term = family.formula(size, satisfiable, variant);
        let input = match solver {
            ISL if family.sort == "Real" => return Ok(Outcome::NotTried),
            ISL => crate::isl::set(&term),
            _ => term.script(family.sort),
        };
        Ok(self.time(solver, &input)?.checked(status(satisfiable)))
    }

    pub fn formula(&self, family: Family, size: usize, satisfiable: bool) -> Formula {
        Formula { family, size, satisfiable, variant: self.variant }
    }
}

#[derive(Clone, Copy)]
pub struct Formula {
    pub family: Family,
    pub size: usize,
    pub satisfiable: bool,
    pub variant: Variant,
}

impl Formula {
    pub fn name(&self) -> String {
        format!("{}-{}-{}", self.family.name, self.size, status(self.satisfiable))
    }

    pub fn script(&self) -> String {
        self.family.formula(self.size, self.satisfiable, self.variant).script(self.family.sort)
    }

    pub fn has_few_negations(&self) -> bool {
        self.family.name != "real-diamonds"
    }
}

/// Every family at its three sizes, satisfiable and not.
pub fn formulas(variant: Variant) -> impl Iterator<Item = Formula> {
    crate::families::FAMILIES.into_iter().flat_map(move |family| {
        let both =
            move |size| [true, false].map(|satisfiable| Formula { family, size, satisfiable, variant });
        family.sizes.into_iter().flat_map(both)
    })
}
