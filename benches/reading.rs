//! `cargo bench --bench reading`: time and memory for made-up logs of 100,000 and 1,000,000 lines.
//! With a path after `--`, the larger log is also written there, for the browser benchmark.

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    use std::{fmt::Write, time::Instant};

    use broadcast_wheel::{
        formats::read::{ReadOptions, read},
        model::{Purpose, Random},
    };

    /// The most memory that the process has held, where Linux tells.
    fn peak_memory() -> Option<String> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let kilobytes: u64 =
            status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim_end_matches("kB").trim().parse().ok()?;
        Some(format!(", peak memory {} MB", kilobytes / 1000))
    }

    for lines in [100_000, 1_000_000] {
        let (mut random, mut log) = (Random::new(1, Purpose::Clients, 0), String::new());
        for line in 0..lines {
            // Twenty clients are active at a time, for some ten requests each; a few pages get most requests.
            let (client, page, second) = (line / 10 + random.below(20), 5000f64.powf(random.unit()) as u32, line / 12);
            let (hour, minute, status) =
                (second / 3600, second / 60 % 60, if random.below(100) == 0 { 404 } else { 200 });
            let stamp = format!("01/Mar/2024:{hour:02}:{minute:02}:{:02} +0000", second % 60);
            writeln!(log, "client{client}.example - - [{stamp}] \"GET /pages/{page}.html HTTP/1.1\" {status} 512 \"-\" \"Browser/1.0\"").unwrap();
        }
        let start = Instant::now();
        let import = read(log.as_bytes(), &ReadOptions::default(), &|_| ()).unwrap();
        let (seconds, megabytes) = (start.elapsed().as_secs_f64(), log.len() / 1_000_000);
        println!(
            "{lines} lines, {megabytes} MB: {seconds:.2} s{}\n  {}",
            peak_memory().unwrap_or_default(),
            import.summary
        );
        if let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) {
            std::fs::write(path, log).unwrap();
        }
    }
}

#[cfg(target_arch = "wasm32")]
fn main() {}
