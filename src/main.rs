//! The `diffnf` command.

fn main() -> std::process::ExitCode {
    diffnf::cli::run()
}
