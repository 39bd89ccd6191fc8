//! The engine's benchmark. docs/benchmarks.md gives its method and holds its results.

mod contest;
mod families;
mod growth;
mod hermite;
mod isl;
mod native;
mod plot;
mod report;
mod solvers;
mod timing;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Parser, Subcommand};

use families::Variant;
use native::Task;
use report::Report;
use solvers::{Bench, formulas};

const PAGE: &str = "docs/benchmarks.md";
/// A whole run rewrites the page from this line on.
const RESULTS: &str = "## Results\n";

#[derive(Parser)]
#[command(name = "cargo bench --")]
struct Arguments {
    #[command(subcommand)]
    mode: Option<Mode>,
    /// The folder that scripts/bench-peers prints. Without it, only the native diffnf is timed.
    #[arg(long)]
    peers: Option<PathBuf>,
    /// Picks the formulas of each family.
    #[arg(long, global = true, default_value_t = 0)]
    seed: u64,
    /// Put variables and conjuncts in a random order.
    #[arg(long, global = true)]
    shuffle: bool,
    /// Only formulas whose name holds this text.
    #[arg(long, global = true, default_value = "")]
    only: String,
    /// The seconds that a solver has for one formula.
    #[arg(long, global = true, default_value_t = 10.0)]
    limit: f64,
    /// `cargo bench` passes this, and `cargo test --all-targets` does not.
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(Subcommand)]
enum Mode {
    /// Time diffnf alone, in this process, on a folder of .smt2 files.
    Folder {
        folder: PathBuf,
        #[arg(long, value_delimiter = ',', default_value = "decide,solve")]
        tasks: Vec<Task>,
    },
    /// Write the families into a folder as .smt2 files.
    Write { folder: PathBuf },
    #[command(hide = true)]
    Worker { task: Task, file: PathBuf },
}

fn main() -> Result<(), Box<dyn Error>> {
    let Arguments { mode, peers, seed, shuffle, only, limit, bench } = Arguments::parse();
    let variant = Variant { seed, shuffled: shuffle };
    match mode {
        None if !bench => Ok(()),
        None => {
            let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
            fs::create_dir_all(&scratch)?;
            measure(&Bench { variant, only, limit: Duration::try_from_secs_f64(limit)?, peers, scratch })
        }
        Some(Mode::Folder { folder, tasks }) => native::folder(&folder, &tasks, &only, limit),
        Some(Mode::Write { folder }) => {
            fs::create_dir_all(&folder)?;
            for formula in formulas(variant).filter(|formula| formula.name().contains(&only)) {
                fs::write(folder.join(formula.name() + ".smt2"), formula.script())?;
            }
            Ok(())
        }
        Some(Mode::Worker { task, file }) => native::worker(task, &file),
    }
}

fn measure(bench: &Bench) -> Result<(), Box<dyn Error>> {
    let mut report = Report::default();
    contest::run(bench, &mut report)?;
    hermite::run(bench, &mut report)?;
    growth::with_size(bench, &mut report)?;
    growth::with_negations(bench, &mut report)?;

    let page = fs::read_to_string(PAGE)?;
    let method = page.split(RESULTS).next().unwrap_or_default();
    let is_whole = bench.peers.is_some() && bench.only.is_empty();
    let file = if is_whole { PathBuf::from(PAGE) } else { bench.scratch.join("benchmarks.md") };
    fs::write(&file, format!("{method}{RESULTS}\n{}\n\n{}", setting(bench, &report), report.markdown()))?;
    fs::write(file.with_file_name("growth.svg"), &report.plot)?;
    println!("{}\nThe tables are in {}.", report.targets(), file.display());
    if report.wrong_answers > 0 { Err("a solver gave a wrong answer".into()) } else { Ok(()) }
}

/// What was run, and on what.
fn setting(bench: &Bench, report: &Report) -> String {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let installed = bench.peers.as_ref().and_then(|peers| fs::read_to_string(peers.join("installed")).ok());
    format!(
        "Seed {}{}, {} s for each formula, on {} cores of {}. Wrong answers: {}. Peers: {}.",
        bench.variant.seed,
        if bench.variant.shuffled { ", shuffled" } else { "" },
        bench.limit.as_secs_f64(),
        std::thread::available_parallelism().map_or(1, usize::from),
        model.map_or(std::env::consts::ARCH, |(_, name)| name),
        report.wrong_answers,
        installed.map_or("none".to_owned(), |list| format!(
            "`{}`",
            list.split_whitespace().collect::<Vec<_>>().join("`, `")
        )),
    )
}
