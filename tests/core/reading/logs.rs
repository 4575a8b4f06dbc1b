use broadcast_wheel::{
    formats::{
        read::{Form, ReadOptions},
        scenario_file,
    },
    model::Request::Imply,
};

use crate::support::*;

/// Out of order, with a failed request, a time in another zone, and a pause of 31 minutes.
pub const COMMON: &str = r#"192.0.2.1 - - [31/Dec/2023:23:59:00 +0000] "GET /b HTTP/1.1" 200 10
192.0.2.1 - - [31/Dec/2023:23:58:00 +0000] "GET /a HTTP/1.1" 200 10
192.0.2.2 - ann [31/Dec/2023:23:58:30 +0000] "GET /b HTTP/1.1" 304 -
192.0.2.1 - - [01/Jan/2024:00:00:00 +0000] "GET /gone HTTP/1.1" 404 0
192.0.2.1 - - [01/Jan/2024:02:29:00 +0200] "GET /c HTTP/1.1" 200 10
192.0.2.1 - - [01/Jan/2024:01:00:00 +0000] "GET /a HTTP/1.1" 200 10
"#;
const STEPS: &str = "/a>/a 1; /a>/b 1; /b>/b 1; /b>/c 1";

#[test]
fn a_log_is_sorted_cut_into_visits_and_rid_of_failures() {
    let combined = COMMON.replace('\n', " \"https://example.org/?q=a,b\" \"Mozilla/5.0 (X11; Linux)\"\n");
    for input in [COMMON.into(), combined.into_bytes(), gzipped(COMMON.as_bytes())] {
        let read = import(input);
        assert_eq!(cells(&read.scenario, Imply), STEPS);
        assert!(
            read.summary.starts_with("a log: 5 requests, 3 visits, 3 files; 1 failed request left out"),
            "{}",
            read.summary
        );
    }
}

#[test]
fn the_idle_time_is_a_setting() {
    let read = read_with(COMMON, &ReadOptions { idle_minutes: Some(31.0), ..ReadOptions::default() }).unwrap();
    assert_eq!(cells(&read.scenario, Imply), "/a>/b 1; /b>/b 1; /b>/c 1; /c>/a 1");
}

#[test]
fn a_broken_line_is_counted_and_named() {
    assert!(import(format!("{COMMON}garbage\n")).summary.contains("1 unreadable line left out (first: line 7)"));
}

#[test]
fn tables_with_client_time_and_item_are_logs_whatever_their_time_stamps() {
    let stamps = [
        ["1704067080", "1704067140", "1704068940", "1704070800"],
        ["1704067080000", "1704067140000", "1704068940000", "1704070800000"],
        ["2023-12-31T23:58:00Z", "2023-12-31T23:59:00.000Z", "2024-01-01T02:29:00+02:00", "2024-01-01T01:00:00Z"],
        ["45291.99861", "45291.99931", "45292.02", "45292.04167"],
        ["31/12/2023 23:58", "31/12/2023 23:59", "01/01/2024 00:29", "01/01/2024 01:00"],
        ["12/31/2023 11:58 PM", "12/31/2023 11:59 PM", "1/1/2024 12:29 AM", "1/1/2024 1:00 AM"],
        ["29.02.2024 23:58:00", "29.02.2024 23:59:00", "01.03.2024 00:29:00", "01.03.2024 01:00:00"],
    ];
    for [first, second, third, fourth] in stamps {
        let rows = format!(
            "u.example.org,{second},/b\nu.example.org,{first},/a\nv.example.org,{first},/b\nu.example.org,{third},/c\nu.example.org,{fourth},/a\n"
        );
        // Day numbers need the header: without it they could be weights.
        for header in
            ["Client IP,Timestamp,URL\n", ""].into_iter().filter(|header| !header.is_empty() || !first.starts_with('4'))
        {
            let read = import(format!("{header}{rows}"));
            assert_eq!((read.form, cells(&read.scenario, Imply).as_str()), (Some(Form::Log), STEPS), "{header}{rows}");
        }
    }
}

#[test]
fn headers_may_be_short_of_the_rows_or_stand_in_a_fields_line() {
    let padded =
        "host\tlogname\ttime\turl\tresponse\nh\t-\t100\t/a\t200\t\t\nh\t-\t101\t/x\t404\t\t\nh\t-\t102\t/b\t200\t\t\n";
    let w3c = "#Version: 1.0\n#Fields: date time c-ip cs-uri-stem sc-status\n2024-01-01 10:00:00 h /a 200\n2024-01-01 10:01:00 h /b 200\n";
    for input in [padded, w3c, "user,item\nh,/a\nh,/b\n"] {
        assert_eq!(cells(&import(input).scenario, Imply), "/a>/b 1");
    }
}

#[test]
fn client_addresses_reach_no_scenario_whichever_form_is_chosen() {
    let table = "ip,time,page\n192.0.2.1,100,/a\n192.0.2.1,101,/b\n";
    for input in [COMMON, table] {
        let read = import(input);
        assert!(!String::from_utf8(scenario_file::to_json(&read.scenario)).unwrap().contains("192.0"));
        for form in [Form::Matrix, Form::Pairs, Form::Visits] {
            let refusal = read_with(input, &ReadOptions { form: Some(form), ..ReadOptions::default() }).unwrap_err();
            assert!(refusal.to_string().contains("client addresses"), "{refusal}");
        }
    }
}
