//! The `broadcast-wheel` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    broadcast_wheel::cli::main()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
