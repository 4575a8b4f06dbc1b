//! Visits that are not one plain list a line.

use super::*;

fn table(header: &str, pattern: &str) -> String {
    format!("{header}{}{}", if header.is_empty() { "" } else { "\n" }, request_lines(pattern, pattern.contains("@M")))
}

pub fn samples() -> Vec<String> {
    let tables = [
        ("order_id,product,quantity,price", "@V,@I,@S,2.50"),
        ("Order No;Product Name;Qty", "A-@V;@I;@S"),
        ("quantity,sku,invoice", "@N,@I,90@V"),
        ("Bestellnummer;Artikel;Menge", "@V;@I;1"),
        ("Transaction,Item,date_time,period_day", "@V,@I,14-03-2024 10:@M,morning"),
        ("user,title,rating", "u@V,@I,@S"),
        ("customer_id,country,thing", "7@V,Nowhere,@I"),
        ("Case ID,Resource,Activity,Complete Timestamp", "c@V,desk@S,@I,2024/03/@M 09:00:00.000"),
        ("trace,event,user,time", "@V,@I,clerk@S,2024-03-@MT09:00:00Z"),
        ("session_id,ip,ts,page", "s@V,192.0.2.@N,17104@M000,/@I"),
        ("Learner,Seen at,Unit", "Pupil @V,2024-03-14 10:@M,@I"),
        ("aaa,bbb,ccc", "k@V,2024-03-14 10:@M,@I"),
        ("aaa,bbb", "k@V,@I"),
        ("visitor,signed_up,event_time,url,referrer", "v@V,2020-01-01 00:00:00,2024-03-14 10:@M:00,/@I,/r@S"),
        (",user_id,item_id,timestamp", "@N,@V,@I,17104104@M"),
        ("line_id,transaction_id,customer,product", "@N,t@N,c@V,@I"),
        ("user_id,event_type,product_id,user_session,event_time", "9,view,@I,x@V,2024-03-@M 10:00:00 UTC"),
        ("", "2024-03-14 10:@M:00,u@V,@I"),
        ("", "192.0.2.@V\t/@I"),
        ("", "192.0.2.@V,@I"),
        ("", "guest@V.example.org,/@I"),
        ("student,day,lesson", "@V,-@V,@I"),
        ("", "/@I,2024-03-14 10:@M:00,u@V,200"),
    ];
    let lists = [
        "id,items\n1,map;tide;buoy\n2,map;wind;tide;port\n3,tide;buoy\n4,map;port;wind\n",
        "basket;goods\nb1;map, tide, buoy\nb2;map, wind, tide, port\nb3;tide, buoy\nb4;map, port, wind\n",
        "user,path\nu1,map > tide > buoy\nu1,map > wind > tide > port\nu2,tide > buoy\nu2,map > port > wind\n",
        "session,pages\ns1,map tide buoy\ns2,map wind tide port\ns3,tide buoy\ns4,map port wind\n",
        ",0\n0,\"['map', 'tide', 'buoy']\"\n1,\"['map', 'wind', 'tide', 'port']\"\n2,\"['tide', 'buoy']\"\n3,\"['map', 'port', 'wind']\"\n",
        "\"map,tide,buoy\"\n\"map,wind,tide,port\"\n\"tide,buoy\"\n\"map,port,wind\"\n",
        "map -> tide -> buoy\nmap -> wind -> tide -> port\ntide -> buoy\nmap -> port -> wind\n",
        "T1,map|tide|buoy\nT2,map|wind|tide|port\nT3,tide|buoy\nT4,map|port|wind\n",
        "{\"order\":1,\"items\":[\"map\",\"tide\",\"buoy\"]}\n{\"order\":2,\"items\":[\"map\",\"wind\",\"tide\",\"port\"]}\n\
         {\"order\":3,\"items\":[\"tide\",\"buoy\"]}\n{\"order\":4,\"items\":[\"map\",\"port\",\"wind\"]}\n",
    ];
    let leading = [
        "1 map tide buoy\n2 map wind tide port\n3 tide buoy\n4 map port wind\n",
        "T100,map,tide,buoy\nT200,map,wind,tide,port\nT300,tide,buoy\nT400,map,port,wind\n",
        ",0,1,2,3\n0,map,tide,buoy,\n1,map,wind,tide,port\n2,tide,buoy,,\n3,map,port,wind,\n",
        "0,1,2,3\nmap,tide,buoy,\nmap,wind,tide,port\ntide,buoy,,\nmap,port,wind,\n",
        "Item(s),Item 1,Item 2,Item 3,Item 4\n3,map,tide,buoy\n4,map,wind,tide,port\n2,tide,buoy\n3,map,port,wind\n",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",map,tide,buoy,NA\n\"2\",map,wind,tide,port\n\"3\",tide,buoy,NA,NA\n\"4\",map,port,wind,NA\n",
        "2024-03-01,map,tide,buoy\n2024-03-01,map,wind,tide,port\n2024-03-02,tide,buoy\n2024-03-02,map,port,wind\n",
        "Items\nmap,tide,buoy\nmap,wind,tide,port\ntide,buoy\nmap,port,wind\n",
        "id,items\n7,map,tide,buoy\n9,map,wind,tide,port\n12,tide,buoy\n20,map,port,wind\n",
        "Harbour kiosk,week 3\n\nmap,tide,buoy\nmap,wind,tide,port\ntide,buoy\nmap,port,wind\n",
        "@CONVERTED_FROM_TEXT\n@ITEM=1=map\n@ITEM=2=tide\n@ITEM=3=buoy\n@ITEM=4=wind\n@ITEM=5=port\n1 2 3\n1 4 2 5\n2 3\n1 5 4\n",
    ];
    tables
        .iter()
        .map(|(header, pattern)| table(header, pattern))
        .chain(lists.into_iter().chain(leading).map(Into::into))
        .collect()
}

#[test]
fn orders_ratings_events_lists_and_numbered_rows_give_their_visits() {
    assert_read(STEPS, samples());
    assert_read(STEPS, [table("order,item,price", "@V,@I,1") + "Total,,12\n"]);
}

#[test]
fn one_hot_tables_give_visits_in_the_order_of_their_columns() {
    let rows = |start: &str, yes: &str, no: &str| -> String {
        let marks = [[1, 1, 0], [0, 1, 1], [1, 1, 1], [0, 0, 1], [1, 0, 1]]
            .map(|row| row.map(|mark| [no, yes][mark]).join(","));
        marks
            .iter()
            .zip(0..)
            .map(|(marks, row)| format!("{}{marks}\n", start.replace("@N", &row.to_string())))
            .collect()
    };
    let tables = [
        ("", "", "1", "0"),
        (",", "@N,", "True", "False"),
        ("TID,", "T@N,", "t", "?"),
        ("customer,", "c@N,", "x", ""),
        ("id,date,", "@N,2024-03-01,", "1.0", "0.0"),
    ];
    let tables = tables.map(|(header, start, yes, no)| format!("{header}map,tide,wind\n{}", rows(start, yes, no)));
    assert_read("map>tide 2; map>wind 1; tide>wind 2; wind>wind 1", tables);
    assert_asked(
        "map>tide 2; tide>wind 1",
        ["map,tide,wind\n1,1,0\n0,1,1\n1,1,0\n", "id,map,tide,wind\na,2,1,0\nb,0,3,4\nc,1,5,0\nd,0,0,0\n"],
    );
}

#[test]
fn a_count_beside_a_list_says_how_many_visits_it_stands_for() {
    assert_read("map>tide 5; tide>map 2; tide>wind 5", ["path,count\nmap>tide>wind,5\ntide>map,2\n"]);
}

#[test]
fn a_column_of_places_orders_a_visit() {
    assert_read("map>tide 1; tide>wind 1", ["order_id,product_id,add_to_cart_order\n1,wind,3\n1,map,1\n1,tide,2\n"]);
}

#[test]
fn names_with_commas_and_lists_about_an_item_are_not_split() {
    let input = "user,book,genres\nu,\"Tides, The\",sea|maps\nu,\"Winds, The\",maps|air\nv,\"Winds, The\",maps|air\nv,\"Tides, The\",sea|maps\n";
    assert_read("Tides, The>Winds, The 1; Winds, The>Tides, The 1", [input]);
}

#[test]
fn an_id_makes_one_visit_however_long_its_pauses_unless_an_idle_time_is_given() {
    let input = "session,time,item\ns,2024-03-01 10:00,map\ns,2024-03-01 10:20,tide\ns,2024-03-04 10:00,wind\n";
    assert_read("map>tide 1; tide>wind 1", [input]);
    let cut = read_with(input, &ReadOptions { idle_minutes: Some(30.0), ..ReadOptions::default() }).unwrap();
    assert_eq!(demand(&cut), "map>tide 1; wind>wind 1");
    assert_read("map>tide 1; wind>wind 1", [input.replace("session", "client")]);
}

#[test]
fn a_log_with_the_newest_first_keeps_the_order_within_a_minute() {
    let input = "Time,User,Page\n14/03/24 10:01,u,wind\n14/03/24 10:00,u,tide\n14/03/24 10:00,u,map\n";
    assert_read("map>tide 1; tide>wind 1", [input]);
}

#[test]
fn columns_that_could_have_two_meanings_are_asked_about() {
    let tables = [
        ("", "10@V,@I"),
        ("", "Pupil @V,@I"),
        ("", "u@V,@I,@S"),
        ("order_id,product_id,product_name", "@V,p@I,@I"),
        ("user,aaa,bbb", "u@V,x@S,@I"),
        ("aaa,bbb,ccc", "k@V,@I,2024-03-@M"),
        ("user,session,item", "u@V,1,@I"),
        ("", "@I,2024-03-14 10:@M,u@V"),
        ("", "Pupil @V,@I,desk @S"),
    ];
    assert_asked(STEPS, tables.map(|(header, pattern)| table(header, pattern)));
    assert_asked(
        STEPS,
        [
            "Ann,map,tide,buoy\nBo,map,wind,tide,port\nCy,tide,buoy\nDi,map,port,wind\n",
            "basket\nmap,tide,buoy\nmap,wind,tide,port\ntide,buoy\nmap,port,wind\n",
            "7,map,tide,buoy\n7,map,wind,tide,port\n9,tide,buoy\n9,map,port,wind\n",
        ],
    );
}

#[test]
fn numbers_that_count_a_sequence_s_steps_or_files_are_no_files() {
    let with_sizes = "1 10 2 7 8\n1 15 1 9\n2 10 1 8\n2 20 2 9 7\n3 12 2 7 8\n";
    let with_steps = "1 1 7 8\n1 2 9\n2 1 8\n2 2 9 7\n3 1 7 8\n";
    assert_asked("7>8 2; 8>9 2; 9>7 1", [with_sizes, with_steps]);
}

#[test]
fn what_is_not_demand_is_never_read_as_some() {
    let inputs = [
        "This file explains the survey. Ask the office, if in doubt.\nThe data is in the other file.\n",
        "name,city,team\nAda,North,red\nBo,South,red\nCy,North,blue\nDi,East,blue\n",
        "Author,The office\nVersion,Second draft\nLicence,Open\n",
        "at=info path=/map fwd=a\nat=info path=/tide fwd=a status=200\n",
        "file,size\n/map,10\n/tide,4\n/wind,7\n",
        "country,visits\nNorway,10\nChile,4\nPeru,7\n",
        "0,0,4,1,0\n2,0,0\n0,3,0,1\n1,0,0,0,2\n",
        "3,1,4,2,map\n2,5,1,tide\n1,3,2,4,wind\n4,2,1,3,5,buoy\n",
        "product,category\nmap,paper\ntide,paper\nbuoy,steel\nport,steel\n",
        "date,temperature,rain\n2024-03-01,4.5,0\n2024-03-02,5.5,2\n2024-03-03,3.5,1\n2024-03-04,1.5,1\n",
        "digraph g {\n  map -> tide;\n  tide -> wind;\n}\n",
        "[14/Mar/2024 10:00:00] \"GET /map HTTP/1.1\" 200 5\n[14/Mar/2024 10:00:09] \"GET /tide HTTP/1.1\" 200 5\n",
        "p sp 3 2\na 1 2 5\na 2 3 7\n",
        "2024-03-14 10:00:00 INFO server started\n2024-03-14 10:00:05 WARN disk is nearly full\n2024-03-14 10:00:09 INFO server stopped\n",
    ];
    assert_no_faults(inputs, |input| read_with(input, &ReadOptions::default()).ok().map(|import| import.summary));
}
