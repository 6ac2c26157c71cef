//! Which columns are taken, which lines are points, and what the user is told of both.

use crate::ErrorKind::{Ambiguous, Format};
use crate::io::number::Decimal;
use crate::io::read::loaded::Loaded;
use crate::io::read::testing::*;
use crate::io::read::{NoData, ReadOptions};
use crate::testing::assert_near;

fn under(header: &str, pattern: &str) -> String {
    format!("{header}\n{}", table(&format!("{pattern}\n")))
}

fn doubt(loaded: &Loaded) -> &str {
    loaded.doubt.as_ref().map_or("", |doubt| doubt.text())
}

#[test]
fn a_clear_winner_is_taken_with_no_warning() {
    for (header, pattern) in [
        ("Pt,E,N,Rod height,OrthoHeight", "N,X,Y,2.N,Z"),
        ("x,y,Ground level AOD,Elevation RMS,HDOP", "X,Y,Z,0.N,1.N"),
        ("X coord,Y coord,n,z", "X,Y,N0,Z"),
        ("easting,northing,z,lon,lat,h", ",,,X,Y,Z"),
        ("Well no,x,y,code,pH", "N,X,Y,20N,Z"),
        ("x,y,z,intensity", "X,Y,Z,N0"),
        ("Name,rpm,load,fuel", "N,X,Y,Z"),
    ] {
        let loaded = read(under(header, pattern)).unwrap();
        assert_eq!(
            (rows(&loaded), doubt(&loaded)),
            (ROWS.to_vec(), ""),
            "{header}"
        );
        assert!(says(&loaded, "; left out "), "{header}");
    }
}

#[test]
fn a_close_call_names_its_alternatives() {
    for (header, pattern, alternatives) in [
        (
            "x,y,depth,nitrate,iron",
            "X,Y,Z,NN.5,NN.7",
            "but nitrate, iron may be meant",
        ),
        (
            "x,y,Ellipsoidal height,Elevation",
            "X,Y,9N,Z",
            "but Ellipsoidal height may be meant",
        ),
        ("x,y,shot,gravity", "X,Y,N,Z", "but shot may be meant"),
    ] {
        let loaded = read(under(header, pattern)).unwrap();
        assert_eq!(rows(&loaded), ROWS, "{header}");
        assert!(doubt(&loaded).contains(alternatives), "{}", doubt(&loaded));
    }
    assert_unreadable(
        under("x1 (m),x,y,x,y,z", "N,X,Y,X,Y,Z"),
        Ambiguous,
        "which columns",
    );
    assert!(
        doubt(&read(under("depth,lon,latt", "X,Y,Z")).unwrap()).contains("wrong place for lon")
    );
}

#[test]
fn content_is_judged_on_the_whole_table_and_not_its_top() {
    let row = |k: usize| {
        let late = if k < 2000 {
            String::new()
        } else {
            format!("{k}.5")
        };
        format!("{},{},{},{},{late}\n", k % 70, k / 70, k / 2000, k % 9)
    };
    let body: String = (0..4000).map(row).collect();
    let loaded = read(format!("x,y,z,noise,remark\n{body}")).unwrap();
    assert_eq!(doubt(&loaded), "");
    let loaded = read(format!("x,y,code,flag,elevation\n{body}")).unwrap();
    assert_eq!(
        (loaded.points.name(2), loaded.points.len()),
        ("elevation", 2000)
    );
}

#[test]
fn only_point_numbers_make_a_survey_of_four_columns() {
    let sorted_by_x = "4 3 5 1.2\n5 3 8 12.4\n5 5 8 0.6\n6 2 9 1.1\n8 4 7 0.2\n9 1 5 3.3\n";
    assert_unreadable(sorted_by_x, Ambiguous, "which columns");
    let easting_first = "A,412000,5623000,5,EP\nB,412010,5623000,6,EP\nC,412000,5623010,7,EP\n";
    let loaded = read(easting_first).unwrap();
    assert_eq!(rows(&loaded)[1], [412_010.0, 5_623_000.0, 6.0]);
    assert!(doubt(&loaded).contains("easting, northing"));
    assert_eq!(rows(&read(table("PN,Y,X,Z,TOP BANK\n")).unwrap()), ROWS);
}

#[test]
fn summaries_are_left_out_but_a_point_may_be_called_max() {
    let points = under("name,x,y,z", "pN,X,Y,Z");
    for footer in [
        "Total:,5,43.5,1252.25",
        "Mean,1.25,10.9,313\n\nMax,2,12,1250.5",
        "all,5,43.5,1252.25",
        "SUM,,,9",
        "all,1.25,10.9,313,Average",
    ] {
        let loaded = read(format!("{points}{footer}\n")).unwrap();
        assert_eq!(rows(&loaded), ROWS, "{footer}");
        assert!(says(&loaded, "totals or statistics: line"), "{footer}");
    }
    assert_gives_rows(under("x,y,z", "X,Y,Z") + "Total,,1252.25\n");
    assert_gives_rows(points.replace("p2", "Max"));
}

#[test]
fn a_name_may_start_with_a_hash_and_a_row_may_be_commented_out() {
    assert_gives_rows(under("well,x,y,z", "#N,X,Y,Z"));
    assert_gives_rows(under("file,x,y,z", "/photos/N.jpg,X,Y,Z"));
    assert_gives_rows(
        under("well x y z", "wN X Y Z")
            .replace("w1", "#1")
            .replace("w3", "#B3"),
    );
    for (header, pattern, switched_off) in [
        ("well,x,y,z", "wN,X,Y,Z", "#w5,7,7,7"),
        ("well,x,y,z", "wN,X,Y,Z", "# other,7,7,7"),
        ("x,y,z", "X,Y,Z", "#7,7,7"),
    ] {
        let loaded = read(under(header, pattern) + switched_off).unwrap();
        assert_eq!(rows(&loaded), ROWS);
        assert!(says(&loaded, "1 row behind a comment's mark: line 6"));
    }
}

#[test]
fn each_column_has_its_own_decimal_mark_and_doubt_is_voiced() {
    let mixed = "11.2001;50.7;2,500\n11.3;50.8;7,250\n";
    assert_eq!(rows(&read(mixed).unwrap())[1], [11.3, 50.8, 7.25]);
    let unclear = "11.200;50.700;2,5\n11.300;50.800;7,25\n";
    assert!(says(
        &read(unclear).unwrap(),
        "'11.200' in column 1 was taken for thousands"
    ));
    let settled = ReadOptions {
        decimal: Some(Decimal::Point),
        ..ReadOptions::default()
    };
    assert_eq!(
        rows(&read_with(unclear, &settled).unwrap())[1],
        [11.3, 50.8, 7.25]
    );
}

#[test]
fn old_spellings_of_nan_and_the_users_own_words_are_missing_values() {
    let options = ReadOptions {
        nodata: NoData::of_words(["<0.5", "bdl", "-1"]),
        ..ReadOptions::default()
    };
    for word in [
        "1.#QNAN0",
        "-1.#IND",
        "1.#SNAN",
        "-1.#J",
        "1.$",
        "-nan(ind)",
        "<0.5",
        "BDL",
        "-1.0",
    ] {
        let loaded = read_with(format!("{}7,7,{word}\n", table("X,Y,Z\n")), &options).unwrap();
        assert_eq!(
            (rows(&loaded), loaded.dropped_lines),
            (ROWS.to_vec(), vec![5]),
            "{word}"
        );
    }
}

#[test]
fn angles_say_which_axis_they_are() {
    for row in [
        "33°51'36\"S;151°12'18\"E;5",
        "S33 51.6;E151 12.3;5",
        "151:12:18E;33:51:36S;5",
        "33,86S;151,205E;5",
    ] {
        let [x, y, _] = rows(&read(format!("{row}\n{row}\n")).unwrap())[0];
        assert_near(x, 151.205, 1e-12);
        assert_near(y, -33.86, 1e-12);
    }
    assert_unreadable(table("X,Y,Z\n") + "1,2,1.5W\n", Format, "'1.5W'");
    assert_unreadable(
        "lat,lon,z\n50°1'N,7°1'E,1\n50°61'N,7°1'E,2\n",
        Format,
        "line 3",
    );
}

#[test]
fn a_matrix_is_found_by_its_corner_or_read_on_request() {
    let expected = [
        [10.0, 5.0, 1.5],
        [20.0, 5.0, 2.0],
        [40.0, 5.0, 3.0],
        [10.0, 7.0, 4.0],
        [40.0, 7.0, 6.0],
    ];
    let asked = ReadOptions {
        matrix: true,
        ..ReadOptions::default()
    };
    for (text, options) in [
        (
            "y \\ x;10;20;40;\n5;1,5;2;3;\n7;4;;6;\n",
            &ReadOptions::default(),
        ),
        (
            "Map 3\n\t10\t20\t40\n5\t1.5\t2\t3\n7\t4\tNaN\t6\n",
            &ReadOptions::default(),
        ),
        (
            "depth,10 m,20 m,40 m\n5,1.5,2,3\n7,4,,6\nTotal,5.5,2,9\n",
            &asked,
        ),
        ("3 10 20 40\n5 1.5 2 3\n7 4 ? 6\n", &asked),
    ] {
        assert_eq!(rows(&read_with(text, options).unwrap()), expected, "{text}");
    }
    let plane = rows(&read_with("0,1,2\n1,2,3\n2,3,4\n", &asked).unwrap());
    assert!(plane.len() == 9 && plane.iter().all(|[x, y, z]| x + y == *z));
    let framed = read_with("nan,nan,nan\nnan,5,6\nnan,7,8\n", &asked).unwrap();
    assert_eq!(rows(&framed)[0], [1.0, 1.0, 5.0]);
    // Its first row falls from cell to cell, and its ids rise.
    let survey = "CP,5623000,412000,50\n2,5623010,412000,51\n3,5623000,412010,52\n";
    assert_eq!(read(survey).unwrap().points.len(), 3);
    crate::testing::assert_refused(
        read_with("1 2 3\n4 5\n7 8 9\n", &asked),
        "line 2 has 2 cells",
    );
}

#[test]
fn a_northing_that_comes_first_is_known_in_several_languages() {
    for header in [
        "UTM_N,UTM_E,Depth",
        "Nord,Est,Quota",
        "Norte (m),Este (m),Cota",
    ] {
        assert_gives_rows(under(header, "Y,X,Z"));
    }
    // With no north beside it, `est` is an estimate.
    let loaded = read(under("x,y,code,est", "X,Y,20N,Z")).unwrap();
    assert_eq!(rows(&loaded), ROWS);
}

#[test]
fn what_may_mirror_or_mislead_brings_a_doubt() {
    for (text, sign) in [
        (
            under("Lat,Lon (°W),z", "33.N,Z,N"),
            "marked as south or west",
        ),
        (
            under("z,EW,Lon,Lat", "Z,W,70.N,33.N"),
            "marked as south or west",
        ),
        (table("33.N,S,70.N,W,Z\n"), "marked as south or west"),
        (table("562308N,41201N.5,Z\n"), "like northings"),
        (under("0,1,2", "N.25,Y,Z"), "if it numbers the columns"),
        (under("x,y,z,reading", "X,Y,,Z"), "since z is empty"),
        (
            ",2,4,6\n1,2,4,6\n2,3,5,7\n4,1,3,5\n".into(),
            "headings of a matrix",
        ),
    ] {
        let loaded = read(&text).unwrap();
        assert!(doubt(&loaded).contains(sign), "{text}{}", doubt(&loaded));
    }
}

#[test]
fn degrees_in_the_south_and_the_west_are_negative_however_they_are_marked() {
    for (header, row, first_site) in [
        ("Lat (°S),Lon (°W),z", "33.N,70.N,Z", [-70.1, -33.1]),
        ("Lat (°S),Lon (°W),z", "-33.N,-70.N,Z", [-70.1, -33.1]),
        ("lat_south,lon_east,z", "33.N,70.N,Z", [70.1, -33.1]),
        ("Lat,Lon,z\ndeg N,deg W,m", "33.N,70.N,Z", [-70.1, 33.1]),
        ("Lat,NS,Lon,EW,z", "33.N,S,70.N,W,Z", [-70.1, -33.1]),
        (
            "Lat,Hem,Lon,Hem,z",
            "33°6',south,7N°6',East,Z",
            [71.1, -33.1],
        ),
        (
            "Lat (N/S),Lon (west negative),z",
            "33.N,70.N,Z",
            [70.1, 33.1],
        ),
    ] {
        let loaded = read(under(header, row)).unwrap();
        let [x, y, _] = rows(&loaded)[0];
        assert_near(x, first_site[0], 1e-12);
        assert_near(y, first_site[1], 1e-12);
        assert_eq!(doubt(&loaded), "", "{header}");
    }
    let across = read("lat,ns,lon,z\n1,N,5,1\n2,S,6,2\n3,N,9,3\n").unwrap();
    assert_eq!(rows(&across)[..2], [[5.0, 1.0, 1.0], [6.0, -2.0, 2.0]]);
}

#[test]
fn the_index_and_numbered_columns_of_pandas_are_no_matrix() {
    assert_gives_rows(under(",0,1,2", "N,X,Y,Z"));
}

#[test]
fn a_corner_with_two_names_makes_a_matrix_though_its_headings_are_like_its_heights() {
    let loaded = read("T/p,20,40,60\n10,25,45,61\n20,28,47,66\n").unwrap();
    assert_eq!(rows(&loaded).len(), 6);
    assert!(rows(&loaded).contains(&[40.0, 20.0, 47.0]));
}

#[test]
fn statistics_are_left_out_or_named_and_a_far_point_is_no_total() {
    let points = under("id,x,y,z", "PN,X,Y,Z");
    assert_gives_rows(format!("{points}mean,1,2,3\nStd. Dev.,4,5,6\n25%,7,8,9\n"));
    let odd_footer = read(format!("{points}Mean,1,2,3\nKurtosis,4,5,6\n")).unwrap();
    assert!(says(&odd_footer, "kept 1 row named like a statistic"));
    let diagonal = read("x,y,z\n0,0,1\n10,0,2\n0,10,3\n10,10,4\n20,20,5\n").unwrap();
    assert_eq!(rows(&diagonal).len(), 5);
}

#[test]
fn a_zmap_grid_is_not_taken_for_rows() {
    let text = "! by GDAL\n@GRID FILE, GRID, 3\n20, -9999, , 7, 1\n@\n1 2 3\n4 5 6\n7 8 9\n";
    assert_unreadable(text, Format, "ZMap");
}

#[test]
fn a_coordinate_that_is_constant_to_rounding_is_no_value_and_no_axis() {
    for (header, row) in [
        ("x,y,z,pressure", "X,Y,Ne-17,Z"),
        ("x,y,z,pressure", "X,Y,2.500000N,Z"),
        ("x,y,z,pressure", "X,-Ne-16,Y,Z"),
        ("x,y,z,w", "7,X,Y,Z"),
        ("x,y,z,pointid,grid_code", "X,Y,0,N,Z"),
    ] {
        let loaded = read(under(header, row)).unwrap();
        assert_eq!(rows(&loaded), ROWS, "{row}");
        assert!(doubt(&loaded).contains("the same in every row"), "{row}");
    }
    let value = |text: String| {
        let loaded = read(text).unwrap();
        (loaded.points.name(2).to_owned(), loaded.doubt.is_some())
    };
    assert_eq!(value(under("x,y,z,id", "X,Y,0,N")), ("z".into(), false));
    assert_eq!(
        value(under("x,y,z,phase", "X,Y,Ne-9,Z")),
        ("z".into(), true)
    );
    // The one hill is in no sample.
    let row = |k: usize| {
        format!(
            "{},{},{},{}\n",
            k % 100,
            k / 100,
            u8::from(k == 5003),
            k % 7
        )
    };
    let with_hill = format!("x,y,z,p\n{}", (0..10_000).map(row).collect::<String>());
    assert_eq!(value(with_hill).0, "z");
}

#[test]
fn angles_with_colons_are_told_from_times_by_a_sign_or_a_heading() {
    for (text, first_site) in [
        (
            under("lat,lon,z", "-33:N2:00,151:0N:30,Z"),
            [151.025, -33.2],
        ),
        (under("lat lon z", "+3:N2:00 -0:0N:30 Z"), [-0.025, 3.2]),
        (under("lat;lon;z", "50:N2:00;7:0N.5;Z"), [7.025, 50.2]),
        (
            under("time,lon,lat,z", "10:5N:00,-7:0N:30,3:N2:00,Z"),
            [-7.025, 3.2],
        ),
        (table("-7:0N:30,-3:N2:00,Z\n"), [-7.025, -3.2]),
    ] {
        let [x, y, z] = rows(&read(&text).unwrap())[0];
        assert_near(x, first_site[0], 1e-12);
        assert_near(y, first_site[1], 1e-12);
        assert_eq!(z, ROWS[0][2]);
    }
    assert_gives_rows(table("30:0N:00,X,Y,Z\n"));
}
