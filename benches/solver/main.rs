//! `cargo bench --bench solver -- FOLDER [SEED] [--quick] [--seconds=S] [--only=TEXT]`: Sweep against the
//! `targets.csv` or the LOLIB `records.csv` in a folder.
//!
//! `--quick` leaves out the 10-second runs, `--seconds` runs that budget alone, and `--only` keeps the rows whose
//! file, problem or set contains the text.

#[cfg(not(target_arch = "wasm32"))]
mod lolib;
#[cfg(not(target_arch = "wasm32"))]
mod options;
#[cfg(not(target_arch = "wasm32"))]
mod targets;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> options::Outcome<()> {
    match options::Options::from_arguments()? {
        Some(options) if options.folder.join("records.csv").exists() => lolib::run(&options),
        Some(options) => targets::run(&options),
        None => {
            println!("Give a folder of instances: cargo bench --bench solver -- FOLDER");
            Ok(())
        }
    }
}

#[cfg(target_arch = "wasm32")]
fn main() {}
