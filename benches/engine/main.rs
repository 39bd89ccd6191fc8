//! The engine's benchmark. docs/benchmarks.md gives its method and holds its results.

mod answers;
mod contest;
mod families;
mod folder;
mod growth;
mod hermite;
mod isl;
#[allow(dead_code, reason = "only the tests evaluate the formulas")]
#[path = "../../tests/suite/oracle/mixed.rs"]
mod mixed;
mod native;
mod parameters;
mod plot;
mod puzzles;
mod race;
mod report;
mod search;
mod shadows;
mod solvers;
mod timing;
mod yices;

use std::error::Error;
use std::fs;
use std::io;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Parser, Subcommand};

use families::Variant;
use native::Task;
use report::Report;
use solvers::{Bench, formulas};

const PAGE: &str = "docs/benchmarks.md";

#[derive(Parser)]
#[command(name = "cargo bench --")]
struct Arguments {
    #[command(subcommand)]
    mode: Option<Mode>,
    /// The folder that scripts/bench-peers prints. Without it, only the native diffnf is timed.
    #[arg(long, global = true)]
    peers: Option<PathBuf>,
    /// A file in which the peers' times are kept, so that later runs need not measure them again.
    #[arg(long, global = true)]
    memo: Option<PathBuf>,
    /// Only fill that file.
    #[arg(long, global = true, requires = "memo")]
    peers_only: bool,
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
    /// The seconds for which a formula is solved again, to find the quickest time.
    #[arg(long, global = true, default_value_t = 0.25)]
    repeat: f64,
    /// How many files of a folder, or families for the search, are timed at once.
    #[arg(long, global = true, default_value = "1")]
    jobs: NonZero<usize>,
    /// Peers to leave out of a folder, or of the families for the search.
    #[arg(long, global = true, value_delimiter = ',', value_parser = ["z3", "cvc5", "yices"])]
    without: Vec<String>,
    /// `cargo bench` passes this, and `cargo test --all-targets` does not.
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(Subcommand)]
enum Mode {
    /// Only the families of the paper's theories.
    Paper,
    /// Only the families for the search.
    Search,
    /// Only `solve` on inequalities.
    Projections,
    /// Only the puzzles: our own, or those of a file like benches/puzzles.jsonl.
    Puzzles { file: Option<PathBuf> },
    /// Only the questions with parameters: our own, or those of a file like benches/parametric-questions.txt.
    Parameters { file: Option<PathBuf> },
    /// The .smt2 or .lp files under a folder. If the page has a part of the folder's name, that is rewritten.
    Folder { folder: PathBuf },
    /// Write the families into a folder as .smt2 files.
    Write { folder: PathBuf },
    #[command(hide = true)]
    Worker { task: Task, file: PathBuf },
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    let variant = Variant { seed: arguments.seed, shuffled: arguments.shuffle };
    let bench = Bench {
        variant,
        only: arguments.only,
        limit: Duration::try_from_secs_f64(arguments.limit)?,
        repeating: Duration::try_from_secs_f64(arguments.repeat)?,
        jobs: arguments.jobs,
        without: arguments.without,
        used: Default::default(),
        peers: arguments.peers,
        scratch: Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench"),
        memo: arguments.memo,
        peers_only: arguments.peers_only,
    };
    match arguments.mode {
        None if !arguments.bench => Ok(()),
        None => {
            [paper, search, projections].iter().try_for_each(|section| section(&bench))?;
            puzzles(&bench, None)?;
            in_parameters(&bench, None)
        }
        Some(Mode::Paper) => paper(&bench),
        Some(Mode::Search) => search(&bench),
        Some(Mode::Projections) => projections(&bench),
        Some(Mode::Puzzles { file }) => puzzles(&bench, file),
        Some(Mode::Parameters { file }) => in_parameters(&bench, file),
        Some(Mode::Folder { folder }) => {
            let name = folder.canonicalize()?.file_name().unwrap_or_default().to_string_lossy().into_owned();
            measure(&bench, &name, |report| folder::run(&bench, &folder, &name, report))
        }
        Some(Mode::Write { folder }) => {
            fs::create_dir_all(&folder)?;
            let of_search = search::entries(variant).map(|entry| (entry.name, entry.text));
            let all = formulas(variant).map(|formula| (formula.name(), formula.script())).chain(of_search);
            for (name, script) in all.filter(|(name, _)| name.contains(&bench.only)) {
                fs::write(folder.join(name + ".smt2"), script)?;
            }
            Ok(())
        }
        Some(Mode::Worker { task, file }) => native::worker(task, &file),
    }
}

fn paper(bench: &Bench) -> Result<(), Box<dyn Error>> {
    measure(bench, "paper", |report| {
        contest::run(bench, report)?;
        hermite::run(bench, report)?;
        growth::with_size(bench, report)?;
        growth::with_negations(bench, report)
    })
}

fn search(bench: &Bench) -> Result<(), Box<dyn Error>> {
    measure(bench, "search", |report| search::run(bench, report))
}

fn puzzles(bench: &Bench, file: Option<PathBuf>) -> Result<(), Box<dyn Error>> {
    let file = file.unwrap_or_else(|| "benches/puzzles.jsonl".into());
    let part = file.file_stem().unwrap_or_default().to_string_lossy();
    measure(bench, &part, |report| puzzles::run(bench, &file, report))
}

fn projections(bench: &Bench) -> Result<(), Box<dyn Error>> {
    measure(bench, "projections", |report| {
        shadows::projections(bench, report)?;
        shadows::small_formulas(bench, report)?;
        shadows::mixed_formulas(bench, report)
    })
}

fn in_parameters(bench: &Bench, file: Option<PathBuf>) -> Result<(), Box<dyn Error>> {
    let (part, questions) = match file {
        Some(file) => {
            (file.file_stem().unwrap_or_default().to_string_lossy().into_owned(), fs::read_to_string(file)?)
        }
        None => ("parameters".to_owned(), parameters::own_questions()),
    };
    measure(bench, &part, |report| parameters::run(bench, &questions, report))
}

/// Runs a part. A whole run with the peers rewrites the page between the part's two markers, `<!-- name -->`.
fn measure(
    bench: &Bench,
    part: &str,
    run: impl FnOnce(&mut Report) -> io::Result<()>,
) -> Result<(), Box<dyn Error>> {
    fs::create_dir_all(&bench.scratch)?;
    let mut report = Report::new(format!("{part}.svg"));
    run(&mut report)?;
    let summary = format!("\n{}\n{}", setting(bench, &report), report.markdown());
    let file = bench.scratch.join(format!("{part}.md"));
    fs::write(&file, format!("# {part}\n{summary}{}", report.details))?;
    fs::write(file.with_file_name(&report.plot_file), &report.svg)?;
    println!("{summary}\nThe times of all formulas are in {}.", file.display());

    let (page, marker) = (fs::read_to_string(PAGE)?, format!("<!-- {part} -->"));
    let is_whole = bench.peers.is_some() && bench.only.is_empty() && !bench.peers_only;
    if is_whole && let [before, _, after] = page.split(&marker).collect::<Vec<_>>()[..] {
        fs::write(PAGE, [before, &format!("\n{summary}\n"), after].join(&marker))?;
        if !report.svg.is_empty() {
            fs::write(Path::new(PAGE).with_file_name(&report.plot_file), &report.svg)?;
        }
    }
    if report.wrong_answers > 0 { Err("a solver gave a wrong answer".into()) } else { Ok(()) }
}

/// What was run, and on what.
fn setting(bench: &Bench, report: &Report) -> String {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let installed = bench.peers.as_ref().and_then(|peers| fs::read_to_string(peers.join("installed")).ok());
    let (installed, used) = (installed.unwrap_or_default(), std::mem::take(&mut *bench.used.lock().unwrap()));
    let packages = installed.split_whitespace().filter(|it| used.iter().any(|name| it.starts_with(name)));
    let packages = Vec::from_iter(packages.map(|package| format!("`{package}`"))).join(", ");
    let options = [
        (true, format!("--limit {}", bench.limit.as_secs_f64())),
        (true, format!("--repeat {}", bench.repeating.as_secs_f64())),
        (bench.jobs.get() > 1, format!("--jobs {}", bench.jobs)),
        (!bench.without.is_empty(), format!("--without {}", bench.without.join(","))),
        (bench.variant.seed != 0, format!("--seed {}", bench.variant.seed)),
        (bench.variant.shuffled, "--shuffle".to_owned()),
    ];
    format!(
        "With `{}`, on {} cores of {}. Wrong answers: {}. Peers{}: {}.",
        Vec::from_iter(options.into_iter().filter_map(|(is_given, it)| is_given.then_some(it))).join(" "),
        std::thread::available_parallelism().map_or(1, usize::from),
        model.map_or(std::env::consts::ARCH, |(_, name)| name),
        report.wrong_answers,
        if bench.memo.is_some() { ", timed once in a run of their own" } else { "" },
        if packages.is_empty() { "none" } else { &packages },
    )
}
