//! Catalogues as people have them: folders, and what the usual commands print.

use std::{fs, path::PathBuf};

use broadcast_wheel::formats::read::{Columns, ReadError, ReadOptions, folder_catalogue, read_catalogue};
use proptest::prelude::*;

use super::command_line::{number, save};
use crate::{
    command_line::{json, run},
    robustness::damaged,
    support::*,
};

const PAIRS: &str = "from,to,weight\n/a.html,/img/town%20map.png,3\n/a.html,/a.html,1\n";
const LISTINGS: [&str; 24] = [
    "1200\t./a.html\n34000\t./img/town map.png\n",
    "1200\tsite/a.html\n34000\tsite/img/town map.png\n38096\tsite/img\n43392\tsite\n43392\ttotal\n",
    "4096 .\n1200 ./a.html\n4096 ./img\n34000 ./img/town map.png\n",
    " 4096\na.html 1200\nimg 4096\nimg/town map.png 34000\n",
    "\t4096\na.html\t1200\nimg\t4096\nimg/town map.png\t34000\n",
    "/srv/www,4096\n/srv/www/a.html,1200\n/srv/www/img/town map.png,34000\n",
    "1,2 kB;a.html\n34 kB;img/town map.png\n",
    " 1200 a.html\n34000 img/town map.png\n35200 total\n",
    "total 40\n-rw-r--r-- 1 owner size 1200 Dec 21 15:46 a.html\n-rw-r--r--. 1 0 0 34000 Mar  3  2024 img/town map.png\n",
    ".:\ninsgesamt 8\n-rw-r--r-- 1 k k 1200 21. Dez 15:46 a.html\ndrwxr-xr-x 2 k k 4096 21. Dez 15:46 img\n\n./img:\n\
     insgesamt 36\nlrwxrwxrwx 1 k k 9 21. Dez 15:46 home -> ../a.html\n-rw-r--r-- 1 k k 34000 3. Mär 2024 town map.png\n",
    "-rw-r--r-- 1 k k 1200 2024-03-03 10:00:00.000000000 +0100 a.html\n\
     -rw-r--r-- 1 k k 34000 2024-03-03 10:00:00.000000000 +0100 img/town map.png\n",
    "  77  4 -rw-r--r-- 1 k k 1200 Dec 21 15:46 ./a.html\n  78 36 -rw-r--r-- 1 k k 34000 Dec 21 15:46 ./img/town\\ map.png\n",
    "-rw-r--r-- k/k 1200 2024-03-03 10:00 site/a.html\n-rw-r--r-- k/k 34000 2024-03-03 10:00 site/img/town map.png\n",
    "-rw-r--r--  1,200 2024/03/03 10:00:00 a.html\n-rw-r--r-- 34,000 2024/03/03 10:00:00 img/town map.png\n",
    "2024-03-03 10:00:00  1200 a.html\n2024-03-03 10:00:00     0 img/\n2024-03-03 10:00:01 34000 img/town map.png\n\n\
     Total Objects: 3\n   Total Size: 35200\n",
    "     PRE old/\n2024-03-03 10:00:00 1200 Bytes a.html\n2024-03-03 10:00:01 33.203 KiB img/town map.png\n",
    " 1200 2024-03-03 10:00:00.000000000 a.html\n34000 2024-03-03 10:00:01.000000000 img/town map.png\n",
    " Volume in drive C is Data\n\n Directory of C:\\site\n\n03/03/2024  10:00 AM    <DIR>   .\n\
     03/03/2024  10:00 AM   1,200 a.html\n  1 File(s)  1,200 bytes\n\n Directory of C:\\site\\img\n\n\
     03/03/2024  10:00 AM  34,000 town map.png\n\n Total Files Listed:\n  2 File(s)  35,200 bytes\n",
    " Verzeichnis von D:\\www\n03.03.2024  10:00  1.200 a.html\n Verzeichnis von D:\\www\\img\n03.03.2024  10:00  34.000 town map.png\n",
    "Directory: C:\\site\n\nMode  LastWriteTime  Length Name\n----  -------------  ------ ----\nd-----  3/3/2024 10:00 AM  img\n\
     -a----  3/3/2024 10:00 AM  1200 a.html\n\nDirectory: C:\\site\\img\n\n-a----  3/3/2024 10:00 AM  34000 town map.png\n",
    r#"[{"Path":"img","Name":"img","Size":-1,"IsDir":true},{"Path":"a.html","Name":"a.html","Size":1200,"IsDir":false},
        {"Path":"img/town map.png","Name":"town map.png","Size":34000,"IsDir":false}]"#,
    r#"{"Contents": [{"Key": "a.html", "Size": 1200}, {"Key": "img/town map.png", "Size": 34000}]}"#,
    "sep=;\nOur files;\n\na.html;1200\nimg/town map.png;34000\n",
    "\"FullName\",\"Length\"\n\"C:\\site\\a.html\",\"1200\"\n\"C:\\site\\img\\town map.png\",\"34000\"\n",
];

fn sizes(text: &str, options: &ReadOptions) -> Result<Vec<(String, f64)>, ReadError> {
    let entries = read_catalogue(text.as_bytes(), options)?.entries;
    Ok(entries.into_iter().map(|entry| (entry.name, entry.size.unwrap_or(f64::NAN))).collect())
}

fn named(files: &[(&str, f64)]) -> Vec<(String, f64)> {
    files.iter().map(|&(name, size)| (name.into(), size)).collect()
}

fn folder(name: &str, files: &[(&str, usize)]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    for &(name, size) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), vec![0; size]).unwrap();
    }
    folder
}

fn solve(flags: &str) -> String {
    format!("solve - --problem and --evaluations 100 --catalogue {flags}")
}

#[test]
fn a_folder_and_every_usual_listing_of_it_give_the_same_sizes() {
    let expected = "position,file,provider,start,length\n1,/a.html,,0,1200\n2,/img/town%20map.png,,1200,34000\n";
    save("site-order.txt", "/a.html\n/img/town%20map.png\n");
    let timetable = |catalogue| {
        run(&format!("evaluate - --problem and --schedule site-order.txt --timetable --catalogue {catalogue}"), PAIRS)
    };
    folder("site", &[("a.html", 1200), ("img/town map.png", 34_000), (".git/config", 9), ("img/.DS_Store", 9)]);
    assert_eq!(timetable("site").as_deref(), Ok(expected));
    for listing in LISTINGS {
        save("site.txt", listing);
        assert_eq!(timetable("site.txt").as_deref(), Ok(expected), "{listing}");
    }
}

#[test]
fn what_is_assumed_is_said() {
    let catalogue = read_catalogue(b"0\t./empty\n1.5K\t./a\n2.0K\t.\n", &ReadOptions::default()).unwrap();
    assert_eq!(catalogue.entries.iter().map(|entry| entry.size).collect::<Vec<_>>(), [Some(1.0), Some(1536.0)]);
    for part in ["2 files", "1 folder left out", "are rounded", "1 empty file, first “./empty”"] {
        assert!(catalogue.summary.contains(part), "{}", catalogue.summary);
    }
    let notes = import("from,to,weight\n/a,empty,1\n").scenario.joined_with(&catalogue).unwrap().notes;
    assert_eq!(notes, ["“./a” is taken to be “/a”, and 1 more likewise."]);

    let log = ["a", "b"]
        .map(|file| format!("192.0.2.1 - - [01/Mar/2024:10:00:00 +0000] \"GET /{file} HTTP/1.1\" 200 8000\n"))
        .concat();
    let in_blocks = read_catalogue(b"8\ta\n4\tb\n", &ReadOptions::default()).unwrap();
    assert!(import(log).scenario.joined_with(&in_blocks).unwrap().notes.concat().contains("1,000 times"));
}

#[test]
fn names_alone_may_have_spaces() {
    let entries = read_catalogue(b"./a\n./town map\n./b\n", &ReadOptions::default()).unwrap().entries;
    assert_eq!(entries.iter().map(|entry| entry.name.as_str()).collect::<Vec<_>>(), ["./a", "./town map", "./b"]);
}

#[test]
fn a_page_of_a_site_is_no_folder() {
    let read = sizes("/,10\n/news,20\n/news/today,30\n", &ReadOptions::default());
    assert_eq!(read, Ok(named(&[("/", 10.0), ("/news", 20.0), ("/news/today", 30.0)])));
}

#[test]
fn an_unclear_listing_is_a_question_with_the_right_answer_among_its_own() {
    let cases = [
        ("100,1200\n101,900\n", [("100", 1200.0), ("101", 900.0)]),
        ("a 3 1200\nb 1 900\n", [("a", 1200.0), ("b", 900.0)]),
        ("a, 3, 1200\nb, 1, 900\n", [("a", 1200.0), ("b", 900.0)]),
        ("Pfad;Umfang\na;1200\nb;900\n", [("a", 1200.0), ("b", 900.0)]),
        ("4\t./a\n348\t./b\n356\t.\n", [("./a", 4096.0), ("./b", 356_352.0)]),
        ("8 a.html\n696 b.png\n", [("a.html", 4096.0), ("b.png", 356_352.0)]),
        ("5\t./a\n17\t./b\n", [("./a", 5.0), ("./b", 17.0)]),
        ("1200 2024-03-03 a\n900 2024-03-04 b c\n", [("a", 1200.0), ("b c", 900.0)]),
    ];
    for (listing, expected) in cases {
        let question = sizes(listing, &ReadOptions::default()).unwrap_err();
        let mut readings = question.answers.iter().map(|answer| sizes(listing, &answer.options));
        assert!(question.is_question() && readings.any(|read| read == Ok(named(&expected))), "{listing}: {question:?}");
    }
    save("unclear.txt", "/a.html,3,1200\n/img/town map.png,1,900\n");
    let message = run(&solve("unclear.txt"), PAIRS).unwrap_err();
    assert!(message.contains("“1200” its size\n      --catalogue-columns file=1,size=3"), "{message}");
    let solved = json(&solve("unclear.txt --catalogue-columns file=1,size=3,repeats=2"), PAIRS);
    assert_eq!(number(&solved["lap_length"]), 4_500.0);
}

#[test]
fn the_unit_of_bare_sizes_can_be_given() {
    save("du.txt", "4\t./a.html\n36\t./img/town map.png\n");
    assert!(run(&solve("du.txt"), PAIRS).unwrap_err().contains("--catalogue-unit 1024"));
    for (unit, bytes) in [("KiB", 1024.0), ("1k", 1024.0), ("kB", 1000.0), ("512", 512.0), ("bytes", 1.0)] {
        assert_eq!(
            number(&json(&solve(&format!("du.txt --catalogue-unit {unit}")), PAIRS)["lap_length"]),
            40.0 * bytes
        );
    }
    assert!(run(&solve("du.txt --catalogue-unit 0"), PAIRS).unwrap_err().contains("not a unit of size"));
}

#[test]
fn columns_are_chosen_by_name_or_by_number() {
    let read = |text, columns| {
        let options = ReadOptions { columns: Some(Columns::of_catalogue(columns).unwrap()), ..ReadOptions::default() };
        sizes(text, &options).map_err(|error| error.to_string())
    };
    let table = "Stock list\nname,Pfad,size,Umfang (kB)\nAlpha,a,7,1.2\n";
    assert_eq!(read(table, "file=pfad,size=Umfang (kB)"), Ok(named(&[("a", 1200.0)])));
    assert_eq!(read(table, "file=2,size=3"), Ok(named(&[("a", 7.0)])));
    assert_eq!(read(LISTINGS[8], "size=5,file=9"), Ok(named(&[("a.html", 1200.0), ("img/town map.png", 34_000.0)])));
    for (columns, cause) in [
        ("size=3", "no column has the role “file”"),
        ("file=1,size=9", "no column “9”"),
        ("file=1-2", "one column only"),
    ] {
        assert!(read(table, columns).unwrap_err().contains(cause), "{columns}");
    }
    assert!(Columns::of_catalogue("weight=1").unwrap_err().0.contains("not one of file, size"));
}

#[test]
fn a_withdrawn_file_is_skipped_only_on_request() {
    save("withdrawn.txt", "10 a.html\n20 new.html\n");
    let message = run(&solve("withdrawn.txt"), PAIRS).unwrap_err();
    assert!(message.contains("lacks 1 of the requested files") && message.contains("--skip-missing"), "{message}");
    let solved = json(&solve("withdrawn.txt --skip-missing"), PAIRS);
    assert_eq!(["skipped", "access_time"].map(|field| number(&solved[field])), [0.75, 25.0]);
    save("lone.txt", "10 a.html\n");
    assert!(run(&solve("lone.txt --skip-missing"), PAIRS).unwrap_err().contains("leaves nothing to plan"));
    save("other.txt", "10 b.html\n");
    assert!(run(&solve("other.txt --skip-missing"), PAIRS).unwrap_err().contains("its own first is “b.html”"));
    save("twofold.txt", "10 ./a.html\n20 a.html\n5 img/town map.png\n");
    assert!(run(&solve("twofold.txt"), PAIRS).unwrap_err().contains("“/a.html” may be “./a.html” or “a.html”"));
}

#[test]
fn a_second_catalogue_adds_its_columns_to_the_files_of_the_first() {
    folder("terms-site", &[("a.html", 1_000), ("img/town map.png", 4_000), ("alert", 0), ("b", 4_000)]);
    save("terms.csv", "file,Max wait (s)\n/alert,6 s\n/gone,1\n");
    let solved = json(&solve("terms-site --catalogue terms.csv --bit-rate 8kbit"), PAIRS);
    let files = solved["files"].as_object().unwrap();
    assert_eq!(files.len(), 4);
    assert!(number(&files["alert"]["worst_wait"]) <= 6_000.0);
}

#[test]
fn a_bad_folder_or_listing_names_its_cause() {
    folder("bare", &[]);
    save("blocks.txt", "total 40\n 4 a.html\n36 b.html\n");
    save("endless.txt", (0..5_001).map(|file| format!("1 f{file}\n")).collect::<String>());
    save("no-wait.csv", "file,max_wait\n/a.html,0\n");
    save("odd-size.csv", "/a,big\n/b,1\n/c,2\n");
    let mut cases = vec![
        ("odd-size.csv", "line 1, cell 2: “big”: a size is a number"),
        ("bare", "bare: the folder has no files"),
        ("blocks.txt", "the blocks that “du” and “ls -s” count"),
        ("endless.txt", "more than 5,000 files"),
        ("no-wait.csv", "line 2, cell 2: “0”"),
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("..", folder("looped", &[("img/b", 1)]).join("img/up")).unwrap();
        std::os::unix::fs::symlink("gone", folder("broken", &[("b", 1)]).join("link")).unwrap();
        cases.extend([("looped", "“img/up”: this link leads back"), ("broken", "“link”: No such file")]);
    }
    for (catalogue, cause) in cases {
        let message = run(&solve(catalogue), PAIRS).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
    let many: Vec<(String, u64)> = (0..5_001).map(|file| (file.to_string(), 1)).collect();
    assert!(folder_catalogue(&many).unwrap_err().cause.contains("more than 5,000 files"));
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn a_damaged_listing_gives_sizes_or_a_message(bytes in damaged(LISTINGS.map(Into::into).into())) {
        match read_catalogue(&bytes, &ReadOptions::default()) {
            Ok(catalogue) => {
                prop_assert!(catalogue.entries.iter().all(|entry| entry.size.is_none_or(f64::is_normal)));
                let joined = import(PAIRS).scenario.with_catalogue(&catalogue);
                prop_assert!(joined.ok().is_none_or(|joined| joined.files() == catalogue.entries.len()));
            }
            Err(error) => prop_assert!(!error.cause.is_empty()),
        }
    }
}
