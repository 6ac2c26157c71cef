//! Tables as people save them, and what is said of those that cannot be read.

mod choosing;

use crate::ErrorKind::{Ambiguous, Argument, Format, Limit};
use crate::error::Setting;
use crate::io::number::Decimal;
use crate::io::read::testing::*;
use crate::io::read::{NoData, ReadOptions};
use crate::{Error, ErrorKind, Note};

/// Checks an error's cause and kind, and that it points to this setting alone.
#[track_caller]
fn assert_way_out(error: Error, cause: &str, kind: ErrorKind, setting: Setting) {
    let text = error.to_string();
    assert!(text.contains(cause) && !text.contains("--"), "{text}");
    assert_eq!(error, Error::new(kind, text).see(setting));
}

#[test]
fn any_delimiter_and_any_line_end_will_do() {
    assert_gives_rows(table("X,Y,Z\n"));
    assert_gives_rows(table("X, Y, Z,\r\n"));
    assert_gives_rows(table("X\tY\t  Z\r"));
    assert_gives_rows(table("  X   Y \t Z  # remark\n\n"));
    assert_gives_rows(table("X|Y|Z\n"));
    assert_gives_rows(table("Site N,X,Y,Z,\"a, \"\"b\"\"\nc\"\n"));
}

#[test]
fn numbers_may_be_written_in_many_ways() {
    let with_commas = |pattern| table(pattern).replace('.', ",");
    assert_gives_rows(with_commas("X;Y;Z\n"));
    assert_gives_rows(with_commas("X Y Z\n"));
    assert_gives_rows(with_commas("\"X\",\"Y\",\"Z\"\n"));
    assert_gives_rows(with_commas("X;Y;Z\n").replace("1250", "1.250"));
    assert_gives_rows(table("X,Y,\"Z\"\n").replace("1250", "1,250"));
    assert_gives_rows(table("X,Y,Z\n").replace('-', "−").replace("12,", "1.2D1,"));
}

#[test]
fn titles_and_headers_are_told_from_rows() {
    let under = |top: &str, pattern| top.to_owned() + &table(pattern);
    assert_gives_rows(under("\u{feff}X,Y,Z\n", "X,Y,Z\n"));
    assert_gives_rows(under(
        "# by us\nSurvey of 2020 03\n\nElevation (m),Northing,EASTING,note\nm,m,m,\n",
        "Z,Y,X,6\" pipe\n",
    ));
    assert_gives_rows(under("# lat lon depth\n", "Y X Z\n"));
    assert_gives_rows(under("x (m) y (m) z (m)\n", "X Y Z\n"));
    assert_gives_rows(under("Point No X Y Z\n", "N X Y Z\n"));
    assert_gives_rows(under("Point No X Y Z Code\n", "N X Y Z old oak\n"));
    assert_gives_rows(under("Pt No. Y (m) X (m) Z (m) Code\n", "N Y X Z oak\n"));
    assert_gives_rows(under(
        "Test pit   Grid north  Grid east  Top level\n",
        "N Y X Z\n",
    ));
    assert_unreadable(
        under("Test pit X Y Z\n", "N X Y Z\n"),
        Format,
        "has 5 names",
    );
    assert_gives_rows(under("id,POINT_Y,POINT_X,zinc\n", "N,Y,X,Z\n") + ",,,\n");
    assert_gives_rows(under("\"x\" \"y\" \"z\"\n", "\"N\" X Y Z\n"));
    assert_gives_rows(under("sep=;\na;b;c\n", "X;Y;Z\n"));
    assert_gives_rows(under("4\n", "X Y Z\n") + "\u{1a}");
}

#[test]
fn a_survey_is_read_northing_first_as_a_guess() {
    let loaded = read(table("N,Y,X,Z,fence\n")).unwrap();
    assert_eq!(rows(&loaded), ROWS);
    assert!(loaded.doubt.is_some());
    let doubt = &loaded.notes[0];
    let other_order = Setting::ColumnsOf("2,3,4".into());
    assert_eq!(*doubt, Note::warning(doubt.text()).see(other_order));
}

#[test]
fn what_is_ambiguous_is_named_with_its_way_out() {
    let check = |text: &str, cause, setting| {
        assert_way_out(read(text).err().unwrap(), cause, Ambiguous, setting);
    };
    check(&table("X Y Z Z\n"), "which columns", Setting::Columns);
    let two_heights = format!("x,y,depth,elevation\n{}", table("X,Y,Z,Z\n"));
    check(&two_heights, "which columns", Setting::Columns);

    let row = |k: usize| format!("{k},{},{}\n", k * k % 7, k % 5);
    let numbered: String = (1..20).map(row).collect();
    let in_order = Setting::ColumnsOf("1,2,3".into());
    check(&numbered, "point number", in_order);

    let grouped = "1\t2\t1,250\n2\t5\t3,500\n4\t1\t900\n";
    check(grouped, "decimals or thousands", Setting::Decimal);
    let mixed = "1.5;2;3\n2,5;5;3\n4;1;9\n";
    check(mixed, "a decimal comma", Setting::Decimal);
}

#[test]
fn a_wrong_choice_of_columns_is_refused() {
    let check = |columns: &[&str], cause, kind| {
        let options = ReadOptions {
            columns: columns.iter().map(|&name| name.to_owned()).collect(),
            ..ReadOptions::default()
        };
        let text = format!("a,b,c,c\n{}", table("X,Y,Z,Z\n"));
        let error = read_with(text, &options).err().unwrap();
        assert_way_out(error, cause, kind, Setting::Columns);
    };
    check(&["a"], "x, y and z", Argument);
    check(&["a", "b", "1"], "twice", Argument);
    check(&["a", "b", "c"], "2 columns are called 'c'", Ambiguous);
}

#[test]
fn a_given_decimal_mark_settles_a_comma() {
    let first_height = |decimal| {
        let options = ReadOptions {
            decimal: Some(decimal),
            ..ReadOptions::default()
        };
        let loaded = read_with("1\t2\t1,250\n2\t5\t3,500\n", &options).unwrap();
        loaded.points.values[0]
    };
    assert_eq!(first_height(Decimal::Point), Some(1250.0));
    assert_eq!(first_height(Decimal::Comma), Some(1.25));
}

#[test]
fn what_is_broken_is_named_with_its_line() {
    let ending_in = |line: &str| table("X,Y,Z\n") + line;
    let cut_in_two = "x,y,z\n1,5,2,5,3,5\n2,5,1,5,3,1\n";
    assert_unreadable(cut_in_two, Format, "decimal commas");
    assert_unreadable(ending_in("1,2,1,250.5\n"), Format, "line 5 has 4 cells");
    assert_unreadable(ending_in("1,2,abc\n"), Format, "line 5: 'abc' in column 3");
    assert_unreadable(ending_in("1,2,inf\n"), Format, "not a finite number");
    let faulty_first_row = format!("x,y,z\nabc,1,2\n{}", table("X,Y,Z\n"));
    assert_unreadable(faulty_first_row, Format, "line 2: 'abc' in x");
    let open_quote = format!("1,1,1,\"open\n{}", table("X,Y,Z,a\n"));
    assert_unreadable(open_quote, Format, "line 1: a quote opens");
    let long_line = format!("1,2,{}", "3".repeat(2 << 20));
    assert_unreadable(long_line, Limit, "longer than the limit");
    assert_unreadable("\n \n", Format, "empty");
    assert_unreadable("just words\n", Format, "no rows");
}

#[test]
fn missing_values_are_left_out_with_their_lines() {
    let gaps = [
        "7,7,",
        "7,7,NA",
        "7,7,NaN",
        "7,7",
        "7,,7",
        "#DIV/0!,7,7",
        "#N/A,\"7\",7",
        "\"7\",7,#N/A",
    ];
    for gap in gaps {
        let loaded = read(format!("x,y,z\n\n{gap}\n{}", table("X,Y,Z\n"))).unwrap();
        assert_eq!(rows(&loaded), ROWS, "{gap}");
        assert!(says(&loaded, "1 row with a missing value: line 3"), "{gap}");
    }
}

#[test]
fn a_code_for_no_data_is_pointed_out_and_then_left_out() {
    let coded = table("X,Y,Z\n") + "7,7,-9999\n";
    let warning = &read(&coded).unwrap().notes[0];
    let way_out = Setting::NoData("-9999".into());
    assert_eq!(*warning, Note::warning(warning.text()).see(way_out));

    let options = ReadOptions {
        nodata: NoData::of_words(["-9999"]),
        ..ReadOptions::default()
    };
    assert_eq!(rows(&read_with(&coded, &options).unwrap()), ROWS);
}

#[test]
fn a_large_file_keeps_its_order_and_line_numbers_across_threads() {
    let row = |k: usize| match k {
        110_000 => "0.5,0.5,\n".to_owned(),
        _ => format!("{}.25,{k},{k}\n", k % 977),
    };
    let loaded = read((0..120_000).map(row).collect::<String>()).unwrap();
    assert!(says(&loaded, "line 110001"));
    assert!(loaded.points.values.is_sorted());
    assert_eq!(loaded.points.len(), 119_999);
}
