//! The engine's benchmark. docs/benchmarks.md gives its method and holds its results.

mod answers;
mod contest;
mod families;
mod growth;
mod hermite;
mod isl;
#[allow(dead_code, reason = "only the tests evaluate the formulas")]
#[path = "../../tests/suite/oracle/mixed.rs"]
mod mixed;
mod native;
mod parameters;
mod plot;
mod race;
mod report;
mod shadows;
mod solvers;
mod timing;

use std::error::Error;
use std::fs;
use std::io;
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
    /// `cargo bench` passes this, and `cargo test --all-targets` does not.
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(Subcommand)]
enum Mode {
    /// Only the families of the paper's theories.
    Paper,
    /// Only the families for the search, and for inequalities.
    Search,
    /// Only the questions with parameters: our own, or those of a file like benches/parametric-questions.txt.
    Parameters { file: Option<PathBuf> },
    /// The .smt2 files under a folder. If the page has a part of the folder's name, that is rewritten.
    Folder { folder: PathBuf },
    /// Write the families into a folder as .smt2 files.
    Write { folder: PathBuf },
    #[command(hide = true)]
    Worker { task: Task, file: PathBuf },
}

fn main() -> Result<(), Box<dyn Error>> {
    let Arguments { mode, peers, memo, peers_only, seed, shuffle, only, limit, bench: is_wanted } =
        Arguments::parse();
    let (variant, limit) = (Variant { seed, shuffled: shuffle }, Duration::try_from_secs_f64(limit)?);
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
    let bench = Bench { variant, only, limit, peers, scratch, memo, peers_only };
    match mode {
        None if !is_wanted => Ok(()),
        None => paper(&bench).and_then(|()| search(&bench)).and_then(|()| in_parameters(&bench, None)),
        Some(Mode::Paper) => paper(&bench),
        Some(Mode::Search) => search(&bench),
        Some(Mode::Parameters { file }) => in_parameters(&bench, file),
        Some(Mode::Folder { folder }) => {
            let name = folder.canonicalize()?.file_name().unwrap_or_default().to_string_lossy().into_owned();
            measure(&bench, &name, |report| race::folder(&bench, &folder, report))
        }
        Some(Mode::Write { folder }) => {
            fs::create_dir_all(&folder)?;
            let of_search = race::own_entries(&bench).into_iter().map(|entry| (entry.name, entry.script));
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
    measure(bench, "search", |report| {
        race::own(bench, report)?;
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
    format!(
        "Seed {}{}, {} s for each formula, on {} cores of {}. Wrong answers: {}. Peers{}: {}.",
        bench.variant.seed,
        if bench.variant.shuffled { ", shuffled" } else { "" },
        bench.limit.as_secs_f64(),
        std::thread::available_parallelism().map_or(1, usize::from),
        model.map_or(std::env::consts::ARCH, |(_, name)| name),
        report.wrong_answers,
        if bench.memo.is_some() { ", timed once in a run of their own" } else { "" },
        installed.map_or("none".to_owned(), |list| format!(
            "`{}`",
            list.split_whitespace().collect::<Vec<_>>().join("`, `")
        )),
    )
}
