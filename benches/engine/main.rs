//! The engine's benchmark. docs/benchmarks.md gives its method and holds its results.

mod families;
mod native;
mod timing;

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use clap::{Parser, Subcommand};

use families::{FAMILIES, Variant};
use native::{Task, status};

#[derive(Parser)]
#[command(name = "cargo bench --")]
struct Arguments {
    #[command(subcommand)]
    mode: Mode,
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
    /// Cargo passes this.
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
    let Arguments { mode, seed, shuffle, only, limit, .. } = Arguments::parse();
    let variant = Variant { seed, shuffled: shuffle };
    match mode {
        Mode::Folder { folder, tasks } => native::folder(&folder, &tasks, &only, limit),
        Mode::Write { folder } => {
            fs::create_dir_all(&folder)?;
            for family in FAMILIES {
                for (size, satisfiable) in
                    family.sizes.into_iter().flat_map(|size| [(size, true), (size, false)])
                {
                    let file = folder.join(format!("{}-{size}-{}.smt2", family.name, status(satisfiable)));
                    fs::write(file, family.formula(size, satisfiable, variant).script(family.sort))?;
                }
            }
            Ok(())
        }
        Mode::Worker { task, file } => native::worker(task, &file),
    }
}
