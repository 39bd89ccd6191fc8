//! The `diffnf` command.

#[global_allocator]
static ALLOCATOR: diffnf::cli::Metered<std::alloc::System> = diffnf::cli::Metered(std::alloc::System);

fn main() -> std::process::ExitCode {
    diffnf::cli::run()
}
