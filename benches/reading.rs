//! `cargo bench --bench reading`: time and memory for made-up logs of 100,000 and 1,000,000 lines, as Combined
//! lines and as JSON lines. With a path after `--`, the larger Combined log is also written there, and its twin beside it.

#[cfg(not(target_arch = "wasm32"))]
#[path = "support/memory.rs"]
mod memory;

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    use std::time::Instant;

    use broadcast_wheel::{
        common::{Purpose, Random},
        formats::read::{ReadOptions, inspect, read},
    };

    fn made_up_log(lines: usize, as_json: bool) -> String {
        let mut random = Random::new(1, Purpose::Clients, 0);
        let line = |line: usize| {
            // Twenty clients are active at a time, for some ten requests each; a few pages get most requests.
            let client = line / 10 + random.below(20);
            let page = 5000f64.powf(random.unit()) as u32;
            let second = line / 12;
            let status = if random.below(100) == 0 { 404 } else { 200 };
            let stamp = format!("01/Mar/2024:{:02}:{:02}:{:02} +0000", second / 3600, second / 60 % 60, second % 60);
            let client = format!("client{client}.example");
            let request = format!("GET /pages/{page}.html HTTP/1.1");
            match as_json {
                false => format!("{client} - - [{stamp}] \"{request}\" {status} 512 \"-\" \"Browser/1.0\"\n"),
                true => format!(
                    "{{\"remote_addr\":\"{client}\",\"time_local\":\"{stamp}\",\"request\":\"{request}\",\"status\":{status},\
                     \"body_bytes_sent\":512,\"http_referer\":\"-\",\"http_user_agent\":\"Browser/1.0\"}}\n"
                ),
            }
        };
        (0..lines).map(line).collect()
    }

    // From the smallest up, since the peak of memory never falls.
    for (lines, as_json) in [(100_000, false), (100_000, true), (1_000_000, false), (1_000_000, true)] {
        let log = made_up_log(lines, as_json);
        let options = ReadOptions::default();
        let start = Instant::now();
        inspect(log.as_bytes(), &options).result.unwrap();
        let sniffing = start.elapsed().as_secs_f64() * 1000.0;
        let start = Instant::now();
        let import = read(log.as_bytes(), &options, &|_| ()).unwrap();
        let seconds = start.elapsed().as_secs_f64();
        let megabytes = log.len() / 1_000_000;
        let kind = if as_json { "JSON" } else { "Combined" };
        let memory = memory::peak().map(|peak| format!(", peak memory {peak:.0} MB")).unwrap_or_default();
        println!(
            "{lines} {kind} lines, {megabytes} MB: sniffed in {sniffing:.0} ms, read in {seconds:.2} s{memory}\n  {}",
            import.summary
        );
        if let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) {
            std::fs::write(if as_json { path + ".jsonl" } else { path }, log).unwrap();
        }
    }
}

#[cfg(target_arch = "wasm32")]
fn main() {}
