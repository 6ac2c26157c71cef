//! What measures shape, and what takes a result into a paper.

use crate::desk::Desk;

const CORNERS: &str = "0 0\n1 0\n1 1\n0 1\n";

fn numbers(line: &str) -> Vec<f64> {
    line.split(',').map(|cell| cell.parse().unwrap()).collect()
}

fn refusal(desk: &Desk, line: &str) -> String {
    let output = desk.command(line).output().unwrap();
    assert!(!output.status.success(), "{line}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_section_of_a_plane_has_its_heights_and_its_slope_along_the_line() {
    let desk = Desk::new();
    let line = "section plane.csv --scheme linear --from 10,20 --to 14.8,23.6 --fields z,zs";
    let table = desk.written_text(&format!("{line} -o along.csv"));
    assert_eq!(table, desk.run(line).results);
    assert_eq!(table.lines().next(), Some("distance,x,y,z,zs"));

    let rows: Vec<_> = table.lines().skip(1).map(numbers).collect();
    let (inside, outside): (Vec<_>, Vec<_>) = rows.iter().partition(|row| !row[3].is_nan());
    assert!(inside.len() > 300 && outside.iter().all(|row| row[2] > 22.0 - 1e-9));
    for row in inside {
        let distance = row[0];
        let expected = [
            10.0 + 0.8 * distance,
            20.0 + 0.6 * distance,
            47.0 + 2.0 * distance,
            2.0,
        ];
        for (found, expected) in row[1..].iter().zip(expected) {
            assert!((found - expected).abs() < 1e-9, "{row:?}");
        }
    }
}

#[test]
fn the_ranking_measures_what_is_asked_and_shows_its_parameters() {
    let desk = Desk::new();
    desk.put("corners.txt", CORNERS);
    // Flat triangles have no curvature, and the sphere's is a quarter.
    let flags =
        "--function sqrt(4-x^2-y^2) --scheme linear,quartic-fair --iterations 3 --by curvature";
    let rows = desk.json(&format!(
        "compare corners.txt {flags} --json -o ranking.csv"
    ));
    assert_eq!(rows[0]["parameters"]["iterations"], 3.0);
    assert_eq!(rows[1]["by"], "curvature");
    assert!((rows[1]["rms"].as_f64().unwrap() - 0.25).abs() < 1e-12);

    let table = String::from_utf8(desk.file("ranking.csv")).unwrap();
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let column = reader
        .headers()
        .unwrap()
        .iter()
        .position(|key| key == "rms")
        .unwrap();
    let first = reader.records().next().unwrap().unwrap();
    assert_eq!(first[column].parse().ok(), rows[0]["rms"].as_f64());
}

#[test]
fn convergence_gives_the_order_and_keeps_a_users_title_as_text() {
    let desk = Desk::new();
    desk.put("corners.txt", CORNERS);
    let study = "compare corners.txt --function sin(2*x)*exp(y) --scheme ct-cubic --convergence";
    let files = r"-o orders.tex -o orders.csv -o orders.svg";
    let rows = desk.json(&format!(
        r"{study} --by slope --norm max --json --title =\bye&<b> {files}"
    ));
    assert!((rows[4]["order"].as_f64().unwrap() - 3.0).abs() < 0.1);

    let text = |name| String::from_utf8(desk.file(name)).unwrap();
    assert!(
        text("orders.tex").contains(r"=\textbackslash{}bye\&\textless{}b\textgreater{} & exact")
    );
    assert!(text("orders.csv").contains(r"ct-cubic,ct-cubic,'=\bye&<b>,exact,25,0.25,"));
    assert!(text("orders.svg").contains(r"=\bye&amp;&lt;b&gt;: order 3.0"));
}

#[test]
fn a_grid_of_plots_names_each_row_and_each_column_once() {
    let desk = Desk::new();
    let grid = "render plane.csv --scheme linear,bbg,mnn --plot height,zebra,slope --view top";
    let page = desk.written_text(&format!("{grid} --dpi 40 --title Flat -o grid.svg"));
    for heading in ["Flat", "BBG", "Zebra stripes", "Slope"] {
        assert_eq!(
            page.matches(&format!(">{heading}<")).count(),
            1,
            "{heading}"
        );
    }
    assert_eq!(page.matches("<image").count(), 9);
}

#[test]
fn what_cannot_be_measured_or_drawn_is_refused_with_its_cause() {
    let desk = Desk::new();
    for (line, cause) in [
        ("compare plane.csv --by slope", "function"),
        ("compare plane.csv --convergence", "function"),
        ("compare plane.csv --sites halton", "--convergence"),
        ("compare cube.csv --by jump", "volume"),
        ("compare plane.csv -o plane.csv", "plane.csv"),
        ("compare plane.csv -o table.doc", ".tex"),
        (
            "compare plane.csv --scheme linear --function x --width 9mm -o a.pdf",
            "--width",
        ),
        ("section plane.csv", "--from"),
        ("section plane.csv --from 11,21 --to 11,21", "different"),
        (
            "section plane.csv --from 0,0 --to 1,1 -o a.pdf",
            "no values",
        ),
        ("section plane.csv --from 10,20 --to 14,22 -o a.tex", ".csv"),
        ("section cube.csv --from 0,0 --to 1,1", "volume"),
        (
            "render plane.csv --plot min,max,mean,slope,height -o a.png",
            "rows",
        ),
        (
            "render plane.csv --plot min,max --range 0,1,auto,2,3 -o a.png",
            "one for each",
        ),
        ("mesh plane.csv --plot min,max -o a.ply", "one plot"),
    ] {
        let said = refusal(&desk, line);
        assert!(said.contains(cause), "{line}: {said}");
    }
    assert_eq!(desk.file_count(), 2);
}
