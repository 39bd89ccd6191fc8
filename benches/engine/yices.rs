//! Times Yices by the rule of [`timing`](crate::timing).
//!
//! Its library reads no SMT-LIB, so its program is driven through a pipe. One process solves the script again and
//! again, with a `(reset)` between, and the clock is that process's from the script's first byte to its last verdict.

use std::io;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use crate::timing::{Outcome, Process, Run, repeated};

const CHECK: &str = "(check-sat)";
const READY: &str = "(echo \"ready\")\n";

/// How many verdicts a script asks for.
pub fn count_checks(script: &str) -> usize {
    script.lines().filter(|line| !line.starts_with(';')).map(|line| line.matches(CHECK).count()).sum()
}

pub fn time(program: &Path, script: &str, limit: Duration, repeating: Duration) -> io::Result<Outcome> {
    let checks = count_checks(script);
    let Some((before_last_check, _)) = script.rsplit_once(CHECK) else { return Ok(Outcome::NotTried) };
    // The other solvers take a script without a logic to have this one.
    let logic = if script.contains("(set-logic") { "" } else { "(set-logic ALL)" };
    let script = format!("{logic}{before_last_check}{CHECK}\n");
    let mut command = Command::new(program);
    command.args((checks > 1 || script.contains("(push")).then_some("--incremental"));
    let yices = Process::start(command, READY)?;
    Ok(repeated(repeating, || {
        let (before, began) = (yices.processor_time_at_rest(), Instant::now());
        yices.send(&script);
        let mut verdicts = Vec::new();
        while verdicts.len() < checks {
            match yices.next_line(limit)?.as_str() {
                "sat" => verdicts.push(true),
                "unsat" => verdicts.push(false),
                line if line == "unknown" || line.starts_with("(error") => return Err(Outcome::GaveUp),
                _ => {}
            }
        }
        let used = yices.processor_time_at_rest().zip(before).map(|(now, before)| now - before);
        let ms = used.unwrap_or_else(|| began.elapsed()).as_secs_f64() * 1000.0;
        let answer = match verdicts[..] {
            [only] => crate::native::status(only).to_owned(),
            _ => verdicts.iter().map(|is_sat| if *is_sat { '1' } else { '0' }).collect(),
        };
        yices.send(&format!("(reset){READY}"));
        while yices.next_line(limit)? != "ready" {}
        Ok(Run { answer, ms, ..Run::default() })
    }))
}
