//! The command line of every language at once.

fn main() -> std::process::ExitCode {
    eopl::app().main()
}
