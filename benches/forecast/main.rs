//! `cargo bench --bench forecast -- PART`: forecasts against what later visits really wait.
//!
//! The parts are `later FOLDER [SEEDS]`, `windows FILE VISITS [SEED] [SECONDS]`, `coverage [SEED] [SECONDS]` and
//! `large [SEED]`.

#[cfg(not(target_arch = "wasm32"))]
mod changes;
#[cfg(not(target_arch = "wasm32"))]
#[path = "../support/memory.rs"]
mod memory;
#[cfg(not(target_arch = "wasm32"))]
mod parts;
#[cfg(not(target_arch = "wasm32"))]
mod runs;
#[cfg(not(target_arch = "wasm32"))]
mod sites;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> runs::Outcome<()> {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let word = |place: usize, usual: &'static str| words.get(place).map_or(usual, String::as_str);
    match word(0, "coverage") {
        "later" => parts::later(words.get(1).ok_or("“later” needs a folder")?.as_ref(), word(2, "3").parse()?),
        "windows" => {
            let file = words.get(1).ok_or("“windows” needs a file")?;
            parts::windows(file.as_ref(), word(2, "1000").parse()?, word(3, "1").parse()?, word(4, "1").parse()?)
        }
        "coverage" => parts::coverage(word(1, "1").parse()?, word(2, "1").parse()?),
        "large" => parts::large(word(1, "1").parse()?),
        part => Err(format!("there is no part “{part}”").into()),
    }
}

#[cfg(target_arch = "wasm32")]
fn main() {}
