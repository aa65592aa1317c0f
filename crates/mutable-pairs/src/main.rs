//! The command line of mutable-pairs.

fn main() -> std::process::ExitCode {
    driver::main_after(implicit_refs::language(), mutable_pairs::language())
}
