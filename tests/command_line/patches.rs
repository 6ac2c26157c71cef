//! Bezier patches, out and back in.

use crate::desk::Desk;

/// Forty irregular points on a survey's scale.
fn desk() -> Desk {
    let desk = Desk::new();
    let point = |k: i32| {
        let [x, y] = [0.618_034, 0.414_214].map(|step| (f64::from(k) * step).fract());
        let z = 200.0 + (3.0 * x).sin() * (2.0 * y).cos();
        format!("{} {} {z}\n", 4000.0 + 50.0 * x, 30.0 * y - 900.0)
    };
    desk.put("hill.txt", &(0..40).map(point).collect::<String>());
    let query = |k: i32| format!("{} {}\n", 4012.3 + f64::from(k), f64::from(k % 7) - 889.1);
    desk.put("at.txt", &(0..25).map(query).collect::<String>());
    desk
}

fn heights(desk: &Desk, data: &str) -> Vec<f64> {
    let table = desk.run(&format!("eval {data} --at at.txt")).results;
    let last = |line: &str| line.rsplit(',').next().unwrap().parse().unwrap();
    table.lines().skip(1).map(last).collect()
}

#[test]
fn every_polynomial_scheme_goes_out_to_bezierview_and_back_in() {
    let desk = desk();
    let schemes = "linear bounded kriging clough-tocher ct-cubic kashyap quartic-ct quartic-fair quintic nonic";
    let schemes = schemes.split(' ').chain(["nonic-full --nominal 200"]);
    for scheme in schemes {
        let data = format!("hill.txt --scheme {scheme}");
        let notes = desk.run(&format!("patches {data} -o out.bv")).notes;
        assert!(notes.contains("exact"), "{scheme}: {notes}");
        let wanted = heights(&desk, &data);
        for again in ["out.bv", "hill.txt --patches out.bv"] {
            let found = heights(&desk, again);
            let is_same = |(one, other): (&f64, &f64)| (one - other).abs() < 1e-10;
            assert!(
                found.len() == 25 && found.iter().zip(&wanted).all(is_same),
                "{scheme}"
            );
        }
    }
}

#[test]
fn given_patches_are_measured_ranked_drawn_and_saved() {
    let desk = desk();
    desk.run("patches hill.txt --scheme clough-tocher -o mine.bv");
    let measured = &desk.json("info hill.txt --patches mine.bv --json")["patches"];
    assert_eq!(
        (&measured["smoothness"], &measured["degree"]),
        (&"C1".into(), &3.into())
    );

    let rows = desk.json("compare hill.txt --nominal 200 --patches mine.bv --json");
    let rms = |name: &str| {
        let mut rows = rows.as_array().unwrap().iter();
        rows.find(|row| row["scheme"] == name).unwrap()["rms"]
            .as_f64()
            .unwrap()
    };
    assert!((rms("mine") - rms("clough-tocher")).abs() < 1e-10);
    let held_out = desk.run("compare hill.txt --scheme linear --patches mine.bv");
    assert!(held_out.notes.contains("no held-out error"));

    let figure = desk.written_text(
        "render hill.txt --scheme nonic --patches mine.bv --plot mean,height -o a.svg",
    );
    assert!(figure.contains(">mine<") && figure.contains("Nonic"));

    desk.run("points mine.bv -o kept.tripatch");
    let wanted = heights(&desk, "mine.bv");
    desk.put("mine.bv", "");
    assert_eq!(heights(&desk, "kept.tripatch"), wanted);
}

#[test]
fn an_exported_ranking_does_not_call_patches_with_gaps_continuous() {
    let desk = Desk::new();
    desk.put(
        "step.bv",
        "3 1\n0 0 0\n1 0 0\n0 1 0\n3 1\n1 0 1\n1 1 1\n0 1 1\n",
    );
    let table = desk.written_text("compare step.bv --nominal x -o ranking.csv");
    let row = table.lines().find(|row| row.starts_with("step,")).unwrap();
    assert!(row.contains(",gaps,"), "{row}");
}

#[test]
fn a_scene_keeps_the_tolerance_and_the_unit_of_its_patches() {
    let desk = desk();
    let scene = desk.written_text("points hill.txt --scheme mnn -o hill.tripatch");
    let setup = r#""view":{"patches":{"tolerance":0.25,"unit":"ft"},"#;
    desk.put("kept.tripatch", &scene.replacen(r#""view":{"#, setup, 1));
    let faces = |flags: &str| {
        let step = desk.written_text(&format!("patches {flags} -o a.step"));
        (step.matches("ADVANCED_FACE").count(), step.contains("FOOT"))
    };
    assert_eq!(
        faces("kept.tripatch"),
        faces("hill.tripatch --tolerance 0.25 --unit ft")
    );
    assert_eq!(
        faces("kept.tripatch --tolerance 0.1 --unit mm"),
        faces("hill.tripatch --tolerance 0.1")
    );
    assert!(faces("kept.tripatch").1);
    assert!(faces("kept.tripatch").0 < faces("hill.tripatch").0);
}

#[test]
fn patches_beyond_the_points_do_not_overshoot_and_a_section_marks_their_own_seams() {
    let desk = Desk::new();
    desk.put("corner.txt", "0 0 0\n1 0 1\n0 1 0\n");
    desk.put(
        "slope.bv",
        "3 1\n0 0 0\n9 0 9\n9 9 9\n3 1\n0 0 0\n9 9 9\n0 9 0\n",
    );
    let notes = desk.run("info corner.txt --patches slope.bv").notes;
    assert!(
        notes.contains("reaches beyond") && !notes.contains("overshoots"),
        "{notes}"
    );

    // The line meets the patches' diagonal at a distance of 0.1001, between two even steps.
    let line = "--from 0.0999,0.2 --to 0.5,0.2";
    let table = desk.written_text(&format!(
        "section corner.txt --patches slope.bv {line} -o a.csv"
    ));
    let distance = |row: &str| row.split(',').next()?.parse::<f64>().ok();
    let beside = table
        .lines()
        .filter_map(distance)
        .filter(|along| (along - 0.1001).abs() < 1e-6);
    assert_eq!(beside.count(), 2);
}

#[test]
fn a_figure_shows_one_net_with_its_steps_or_a_cardinal_function() {
    let desk = desk();
    let figure = desk.written_text("render hill.txt --scheme quartic-ct --net 4021,-887 -o a.svg");
    assert!(
        figure.contains(">Fairing<") && figure.contains(">C1 join<") && !figure.contains("Centre")
    );
    let notes = desk
        .run("render hill.txt --scheme mnn --net 4021,-887 -o a.svg")
        .notes;
    assert!(notes.contains("no control net"), "{notes}");
    let notes = desk
        .run("render hill.txt --scheme nonic --net -1e9,0 -o a.svg")
        .notes;
    assert!(notes.contains("no triangle holds"), "{notes}");

    let figure = desk
        .written_text("render hill.txt --scheme mnn --plot cardinal --cardinal 4021,-887 -o a.svg");
    assert!(figure.contains("cardinal function") && figure.contains("1 at ("));
}
