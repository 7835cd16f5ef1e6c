//! The `jse-notices` program.

fn main() -> std::process::ExitCode {
    jse_notices::cli::main()
}
