//! The reader shows its guess, asks where the evidence is weak, and offers only answers that work.

use super::*;

fn table(header: &str, pattern: &str) -> String {
    format!("{header}{}", request_lines(pattern, true))
}

#[test]
fn solve_says_which_column_it_took_for_what_and_names_the_first_files() {
    let output = plans::run(
        "guess.csv",
        &table("who,when,url\n", "u@V,2024-03-14 10:@M,/@I"),
        &["solve", "--problem", "and", "--evaluations", "9"],
    );
    let guess = "It takes “url” for the files, “who” for the client and “when” for the time. The first files are “/map”, \
                 “/tide” and “/wind”.";
    assert!(String::from_utf8(output.stderr).unwrap().lines().any(|line| line == guess));
    assert_eq!(
        import("a,b,c\nb,a\n").guess,
        "It takes columns 1 and up for the files. The first files are “a”, “b” and “c”"
    );
}

#[test]
fn a_name_alone_does_not_beat_the_cells_of_another_column() {
    let tables = [
        ("session,page,page 2 (article)\n", "s@V,@S,@I"),
        ("user,time,page_title,page_location\n", "u@V,2024-03-14 10:@M,About @I,/@I"),
        ("session,time,item,aaa\n", "s@V,2024-03-14 10:@M,@S,@I"),
        ("user,time,page,file_name\n", "u@V,2024-03-14 10:@M,www.example.org/p@S,/@I"),
    ];
    assert_asked(STEPS, tables.map(|(header, pattern)| table(header, pattern)));
    let described = [
        ("user,time,url,title,referrer\n", "u@V,2024-03-14 10:@M,/@I,About @S,/r@N"),
        ("user,time,uri,request\n", "u@V,2024-03-14 10:@M,/@I,GET /@I?n=@N HTTP/1.1"),
    ];
    assert_read(STEPS, described.map(|(header, pattern)| table(header, pattern)));
}

#[test]
fn a_category_does_not_win_by_its_name() {
    let log = |header: &str, row: fn(usize) -> String| header.to_owned() + &(0..60).map(row).collect::<String>();
    let first_answer = |text: String| refusal(text).answers[0].options.columns.as_ref().unwrap().to_string();
    let kinds = log("user,file,link\n", |row| format!("u{},{},/f{}\n", row / 3, ["pdf", "png"][row % 2], row % 7));
    assert_eq!(first_answer(kinds), "client=user,item=link");
    let apps = log("client,user_id,page\n", |row| format!("{},u{},/f{}\n", ["web", "app"][row % 2], row / 3, row % 7));
    assert_eq!(first_answer(apps), "client=user_id,item=page");
    let books = log("time,user,page,book\n", |row| {
        format!("10:{row:02},u{},{},{}\n", row / 3, row % 40, ["Emma", "Kim", "She", "We"][row % 7 % 4])
    });
    assert_eq!(first_answer(books), "client=user,time=time,item=book");
    let few = log("user,page\n", |row| format!("{},/f{}\n", ["ann", "bob"][row % 2], row % 3));
    assert_eq!(import(few).scenario.files(), 3);
}

#[test]
fn a_column_whose_name_says_something_else_is_not_taken_for_the_client() {
    let report = "date,page_title,file_name,total_events\n2024-03-14,Forms,/map,9\n2024-03-14,Reports,/tide,4\n2024-03-14,Forms,/wind,2\n";
    assert_asked("map>map 9; tide>tide 4; wind>wind 2", [report]);
    assert!(refusal(table("time,page_title,url\n", "2024-03-14 10:@M,About @V,/@I")).is_question());
    let shops = request_lines("2024-03-14 10:@M,north,/@I\n2024-03-14 10:@M,south,/@I", true).repeat(3);
    assert!(refusal(format!("time,branch,url\n{shops}")).cause.contains("only a few values"));
}

#[test]
fn a_server_is_known_by_its_port() {
    let request = r#"[2024-03-14T10:@M:00Z] "GET /@I HTTP/1.1" 200"#;
    let common = r#"192.0.2.@V - - [14/Mar/2024:10:@M:00 +0000] "GET /@I HTTP/1.1" 200 5 "-" "A" "198.51.100.@N:80""#;
    assert_read(
        STEPS,
        [format!("{request} \"198.51.100.@S:8000\" 198.51.100.9:8000 192.0.2.@V:4@M"), common.into()]
            .map(|line| table("", &line)),
    );
    assert!(refusal(table("", &format!("{request} \"198.51.100.@S:8000\""))).is_question());
    assert_asked(STEPS, [table("", &format!("{request} 198.51.100.@S 198.51.100.9 192.0.2.@V"))]);
}

#[test]
fn every_answer_that_is_offered_leads_to_files_that_can_be_files() {
    let cut = |text: &Vec<u8>| {
        String::from_utf8_lossy(text).lines().skip(1).map(|line| format!("{line}\n")).collect::<String>()
    };
    let unclear = [
        table("", "2024-03-14 10:@M:07 u@V x@S @I"),
        table("", "x@S 10:@M:07 method=GET @I u@V"),
        table("aaa,bbb,ccc,ddd\n", "u@V,@I,-@N,10:@M:07"),
    ];
    let mut offered = 0;
    for input in unclear.into_iter().chain(samples_of_each_kind().iter().map(cut)) {
        let answers = read_with(&input, &ReadOptions::default()).err().map(|error| error.answers);
        for answer in answers.into_iter().flatten() {
            offered += 1;
            match read_with(&input, &answer.options) {
                Ok(read) => {
                    assert!(!read.guess.contains("“10:") && !read.guess.contains("GET"), "{}\n{input}", read.guess)
                }
                Err(error) => assert!(!error.answers.is_empty(), "{}: {error}\n{input}", answer.meaning),
            }
        }
    }
    assert!(offered > 30);
}

#[test]
fn a_fault_that_rules_out_the_likeliest_answer_is_named() {
    let error = refusal("from,to,aaa,bbb\na,b,1,2\nb,c,-1,3\n");
    assert!(
        error.cause.contains("line 3, cell 3: the weight “-1” is negative") && error.answers[0].meaning.contains("bbb"),
        "{error:?}"
    );
}
