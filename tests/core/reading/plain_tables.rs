//! The steps that make a plain table: labelled fields, JSON documents, pivot tables and dates in several columns.

use broadcast_wheel::formats::read::Remedy;

use super::*;

type Count = (&'static str, u32);

const OUTLINE: [(&str, u32, &[Count]); 4] = [
    ("map", 15, &[("tide", 6), ("wind", 9)]),
    ("tide", 2, &[("wind", 2)]),
    ("wind", 4, &[("buoy", 4)]),
    ("buoy", 3, &[("map", 3)]),
];
const MORE: &str = "buoy>map 3; map>buoy 1; map>tide 6; map>wind 9; tide>wind 2; wind>buoy 4";

/// `@G` is a group's name and `@S` its subtotal. The patterns are for what stands above its rows, for its first row,
/// for its other rows, and for what stands below them.
fn pivot(header: &str, [above, first, other, below]: [&str; 4], end: &str) -> String {
    let group = |(name, sum, rows): (&str, u32, &[(&str, u32)])| {
        let extra = (name == "map").then_some(("buoy", 1));
        let rows = rows.iter().copied().chain(extra).enumerate().map(|(place, (to, weight))| {
            if place == 0 { first } else { other }.replace("@T", to).replace("@W", &weight.to_string())
        });
        let lines =
            [above.into()].into_iter().chain(rows).chain([below.into()]).filter(|line: &String| !line.is_empty());
        let sum = (sum + u32::from(extra.is_some())).to_string();
        lines.map(|line| line.replace("@G", name).replace("@S", &sum) + "\n").collect::<String>()
    };
    format!("{header}\n{}{end}", OUTLINE.map(group).concat())
}

fn pivots() -> Vec<String> {
    vec![
        pivot("from,to,count", ["", "@G,@T,@W", ",@T,@W", ""], ""),
        pivot("From,To,SUM of Count", ["", "@G,@T,@W", ",@T,@W", "@G Total,,@S"], "Grand Total,,25\n"),
        pivot("Von;Nach;Anzahl", ["@G;;@S", ";@T;@W", ";@T;@W", ""], "(Leer);(Leer);\nGesamtergebnis;;25\n"),
        pivot("from,to,count", ["", "@G,@T,@W", "@G,@T,@W", "@G,,@S"], ",,25\n"),
        pivot("from,to,count", ["", "@G,@T,@W", "@G,@T,@W", "@G,NULL,@S"], "NULL,NULL,25\n"),
        pivot("from,to,count", ["", "@G,@T,@W", "@G,@T,@W", "@G,All,@S"], "All,All,25\n"),
        pivot("from,to,count", ["", "@G,@T,@W", "@G,@T,@W", "@G,@G Total,@S"], ""),
        pivot("Row Labels,Sum of Count", ["@G,@S", "@T,@W", "@T,@W", ""], "(blank),\nGrand Total,25\n"),
        pivot("from,to,weight\nFirst page,Next page,Viewers (n)", ["", "@G,@T,@W", "@G,@T,@W", ""], ""),
        pivot("from,to,weight\n-,-,persons", ["", "@G,@T,@W", "@G,@T,@W", ""], "map,(blank),8\n"),
        pivot("from,to,weight,,", ["", "@G,@T,@W,,checked", "@G,@T,@W,,", ""], ",,,,by the office\n"),
    ]
}

fn labelled() -> Vec<String> {
    let lines = [
        r#"2024-03-14T10:@M:00+00:00 app[router]: at=info method=GET path="/@I" host=www.example.org fwd="192.0.2.@V, 198.51.100.@N" status=200"#,
        "time:2024-03-14T10:@M:00Z\thost:192.0.2.@V\treq:GET /@I HTTP/1.1\tua:Agent (X; rv:1.0) a=b",
        r#"remote=192.0.2.@V xff=- [14/Mar/2024:10:@M:00 +0000] status=200 request="GET /@I HTTP/1.1" 5@N "A (X; Y)""#,
        r#"Mar 14 10:@M:00 edge app: level=info msg="said \"hello\" there" user=u@V note= page=@I"#,
        "[2024-03-14 10:@M:00] user='u@V' page='@I'",
        "I, [2024-03-14T10:@M:00.123456 #12]  INFO -- : method=GET path=/@I status=200 ip=192.0.2.@V",
        "t=17104104@M upstream_addr=198.51.100.@S addr=192.0.2.@V uri=/@I",
        "Mar 14 10:@M:00 site=harbour dest_ip=198.51.100.9 src=192.0.2.@V src_ip=192.0.2.@V uri_path=/@I",
        "session=s@V, page=@I, step=@S",
        "user: u@V | time: 2024-03-14 10:@M:00 | item: @I",
    ];
    lines.map(|line| request_lines(line, true)).into()
}

fn in_document(before: &str, after: &str) -> String {
    let objects = pair_lines(r#"{"from": "@F", "to": "@T", "count": @W, "tags": [{"a": "]"}]}"#);
    format!("{{{before}\"data\": [\n{}]{after}}}", objects.trim_end().replace('\n', ",\n"))
}

pub fn samples() -> Vec<String> {
    [pivots(), labelled(), vec![in_document("\"a\": \"[{\\\"\", ", "")]].concat()
}

#[test]
fn labelled_fields_become_columns() {
    assert_read(STEPS, labelled());
    assert_read(STEPS, [format!("starting up\nlevel=info msg=ready\n{}", labelled()[0])]);
    assert_read(WEIGHTS, [pair_lines("from=@F to=@T weight=@W")]);
    assert_read(
        "age=old>pay=low 1; pay=low>age=old 1; town=big>town=big 1",
        ["age=old,pay=low\npay=low,age=old\ntown=big\n"],
    );
    assert_read("File:Map>User:Ann 2; User:Ann>File:Map 1", ["File:Map\tUser:Ann\t2\nUser:Ann\tFile:Map\t1\n"]);
}

#[test]
fn the_one_list_of_objects_in_a_document_is_the_table() {
    let nested = format!("{{\"result\": {}}}", in_document("\"days\": [1, 2], ", ", \"next\": null"));
    assert_read(WEIGHTS, [in_document("", ""), in_document("\n\"a\": \"[{\\\"\",\n", "\n"), nested.replace('\n', "")]);
    let two = in_document("\"nodes\": [{\"id\": \"map\"}, {\"id\": \"tide\"}], ", "");
    assert_asked(WEIGHTS, [&two]);
    assert_eq!(refusal(two).answers.len(), 1);
    // The second list lies beyond the sample.
    let long = "{\"from\":\"a\",\"to\":\"b\"},\n".repeat(20_000);
    let late = in_document(&format!("\"old\": [{}], ", long.trim_end().trim_end_matches(',')), "");
    assert_eq!(refusal(late).remedy, Some(Remedy::ChooseSheet));
}

#[test]
fn a_list_inside_a_json_row_gives_its_values() {
    let basket = |items: &&[&str]| {
        let lines: Vec<String> = items.iter().map(|item| format!(r#"{{"sku": "{item}", "qty": 1}}"#)).collect();
        format!(r#"{{"items": [{}]}}"#, lines.join(", "))
    };
    assert_read(STEPS, [VISITS.iter().map(basket).collect::<Vec<_>>().join("\n")]);
    let counts = [
        r#"{"rows": [{"keys": ["/map"], "clicks": 7}, {"keys": ["/tide"], "clicks": 2}]}"#,
        r#"{"items": [{"articles": [{"article": "map", "views": 7}, {"article": "tide", "views": 2}]}]}"#,
    ];
    assert_read("map>map 7; tide>tide 2", counts);
    assert!(refusal(r#"{"map": 7}"#).answers.is_empty());
    assert!(read_with("{\"a\":[".repeat(30_000).as_bytes(), &ReadOptions::default()).is_err());
}

#[test]
fn blanks_with_no_clear_pattern_are_filled_down_on_the_users_word() {
    let cases = [
        ("from,to,weight\na,b,1\n,c,2\nb,c,3\n", "a>b 1; a>c 2; b>c 3"),
        ("user,page\nu,a\n,b\nv,c\n,a\nu,c\n", "a>b 1; b>c 1; c>a 1"),
        ("7,/a\n,/b\n8,/b\n,/c\n,/a\n", "a>b 1; b>c 1; c>a 1"),
    ];
    for (input, expected) in cases {
        let [answer] = &refusal(input).answers[..] else { panic!("not just one answer for {input}") };
        assert_eq!(answer.options.flags(), ["--fill-down"]);
        assert_eq!(demand(&read_and_replay(input.as_bytes(), &answer.options).unwrap()), expected);
    }
    let late_fault = format!("from,to,weight\n{}a,c,many\n", "a,b,1\n".repeat(60_000));
    assert!(refusal(late_fault).answers.is_empty());
}

#[test]
fn a_pivot_table_gives_its_rows_without_subtotals_units_and_notes() {
    assert_read(MORE, pivots());
    assert_read("map>map 7; tide>tide 2", ["Row Labels,Sum of Views\n/map,7\n/tide,2\n(blank),\nGrand Total,9\n"]);
    assert_read(
        "map>map 7; tide>tide 2",
        ["page,country,views\n/map,Chile,3\n,Peru,2\n,Fiji,2\n/map Total,,7\n/tide,Chile,2\n"],
    );
    let orders = "order,product\n1,map\n,tide\n,buoy\n2,map\n,wind\n,tide\n,port\n3,tide\n,buoy\n4,map\n,port\n,wind\n";
    let dated = orders.replacen(',', ",date,", 1).replace("\n,", "\n,,");
    let dated = (1..=4).fold(dated, |text, order| text.replace(&format!("{order},"), &format!("{order},2024-03-15,")));
    assert_read(STEPS, [orders, &dated]);
    let preview = read_with_preview(orders.as_bytes(), &ReadOptions::default(), &|_| ()).preview.unwrap();
    assert!(preview.choices.iter().any(|choice| choice.value == "a blank in “order” means “as above”"));
}

#[test]
fn a_matrix_is_freed_of_placeholders_unnamed_totals_and_notes() {
    let rows = ["map,0,6,9,0", "tide,0,0,2,0", "wind,0,0,0,4", "buoy,3,0,0,0"];
    let blank = format!("Row Labels,map,tide,wind,buoy,(blank)\n{},\n(blank),,,,,\n", rows.join(",\n"));
    assert_read(WEIGHTS, [blank]);
    let noted = "From,To\n,map,tide,wind,Out\nmap,0,6,9,15,,north,8\ntide,1,0,2,3\nwind,3,4,0,7\nIn,4,10,11,25\n";
    assert_asked("map>tide 6; map>wind 9; tide>map 1; tide>wind 2; wind>map 3; wind>tide 4", [noted]);
}

#[test]
fn what_is_merely_missing_or_wrong_is_not_tidied_away() {
    let cases = [
        ("from,to,weight\na,b,1\n,c,2\nb,c,3\n", "line 3, cell 1: a file's name is missing"),
        ("from,to,weight\na,b,1\n,c,1\nb,c,3\n", "line 3, cell 1: a file's name is missing"),
        ("user,page\nu,a\nu,b\n,c\nv,a\n,b\n", "line 4, cell 1: the client is missing"),
        ("from,to,weight\na,b,1\na,c,2\na,,4\n", "line 4, cell 2: a file's name is missing"),
        ("from,to,weight\nx,y,many\na,b,1\nb,c,3\n", "line 2, cell 3: the weight “many” is not a number"),
    ];
    for (input, cause) in cases {
        assert_eq!(refusal(input).to_string(), cause);
    }
    assert_eq!(import("page,views\n/a,5\n/b,3\n/c,2\n/d,2\n/e,1\n/f,1\n").scenario.files(), 6);
}

#[test]
fn a_backslash_may_escape_a_quote_but_not_end_a_path() {
    let names = |input: &str| import(format!("from,to\n{input}")).scenario.names().to_vec();
    assert_eq!(names("\"The \\\"Old\\\" map\",\"\\\"a\\\", b\"\n"), ["The \"Old\" map", "\"a\", b"]);
    assert_eq!(names("\"C:\\maps\\\",\"C:\\tides\\\"\n"), ["C:\\maps\\", "C:\\tides\\"]);
}

#[test]
fn a_date_may_lie_in_several_columns() {
    // The first two requests are five minutes apart, and the third comes a month after the second.
    let times = [[2023, 12, 31, 23, 58], [2024, 1, 1, 0, 3], [2024, 2, 1, 0, 4]];
    let tables = [
        ("user,year,month,day,hour,minute,page\n", "u,@Y,@O,@D,@H,@M,/@I"),
        ("Tag,Monat,Jahr,Stunde,Minute,Sekunde,Kunde,Seite\n", "@D,@O,@Y,@H,@M,0,u,/@I"),
        ("user,month,day,time,page\n", "u,@O,@D,@H:@M,/@I"),
        ("user,date,hour,minute,page\n", "u,@Y-@O-@D,@H,@M,/@I"),
        ("user,event_year,event_month,day_of_month,day_of_week,hour,min,page\n", "u,@Y,@O,@D,1,@H.0,@M.0,/@I"),
        ("user,Y,M,D,h,mi,page\n", "u,@Y,@O,@D,@H,@M,/@I"),
        ("user,date.year,date.month,date.day,date.hour,date.minute,page\n", "u,@Y,@O,@D,@H,@M,/@I"),
        ("", "192.0.2.1,@Y,@O,@D,@H,@M,/@I"),
    ];
    let table = |(header, pattern): (&str, &str)| {
        let row = |(time, item): ([u32; 5], &str)| {
            let marks = ["@Y", "@O", "@D", "@H", "@M"].into_iter().zip(time);
            let width = if pattern.contains([':', '-']) { 2 } else { 1 };
            marks.fold(pattern.replace("@I", item), |row, (mark, value)| row.replace(mark, &format!("{value:0width$}")))
                + "\n"
        };
        header.to_owned() + &times.into_iter().zip(["map", "tide", "wind"]).map(row).collect::<String>()
    };
    assert_read("map>tide 1; wind>wind 1", tables.map(table));
    let halves =
        "user,yy,mm,dd,time,half,page\nu,24,3,14,11:58,AM,/map\nu,24,3,14,12:03,PM,/tide\nu,24,3,14,11:59,PM,/wind\n";
    assert_read("map>tide 1; wind>wind 1", [halves]);
    let stray = refusal("user,year,day_of_year,page\nu,2024,74,/map\nu,2024,74,/tide\nu,2024,99,/wind\n");
    assert!(stray.is_question() && stray.cause.starts_with("“day_of_year” seems to hold times"));
}

#[test]
fn whole_urls_among_paths_are_the_same_files() {
    let line = r#"192.0.2.@V - - [14/Mar/2024:10:@M:00 +0000] "GET @V/@I HTTP/1.1" 200 5"#;
    let log = request_lines(line, true).replace("GET 2/", "GET https://example.org/");
    let log = ["GET 1/", "GET 3/", "GET 4/"].iter().fold(log, |log, start| log.replace(start, "GET /"));
    assert_eq!(import(&log).scenario.files(), 5);
    assert_read(STEPS, [log]);
}
