//! The commands that print.

use crate::desk::Desk;

/// z = x², with its gradients.
const SLOPES: &str = "x,y,z,zx,zy\n0,0,0,0,0\n1,0,1,2,0\n1,1,1,2,0\n0,1,0,0,0\n";

#[test]
fn eval_answers_each_query_in_order() {
    let desk = Desk::new();
    desk.put("at.csv", "y,x\n20,12\n,5\n0,0\n");
    let surface = desk.run("eval plane.csv --at at.csv --scheme linear --fields z,zy");
    assert_eq!(
        surface.results,
        "x,y,z,zy\n12,20,49,2\nNaN,NaN,NaN,NaN\n0,0,NaN,NaN\n"
    );

    desk.put("at.txt", "0.5 0.25 0.25\n");
    let volume = desk.run("eval cube.csv --at at.txt --fields w,wz");
    assert_eq!(volume.results, "x,y,z,w,wz\n0.5,0.25,0.25,1,2\n");
}

#[test]
fn a_function_given_derivatives_and_own_triangles_reach_the_fit() {
    let desk = Desk::new();
    desk.put("sites.txt", "0 0\nNA NA\n1 0\n1 1\n0 1\n");
    desk.put("triangles.txt", "0 2 4\n2 3 4\n");
    desk.put("slopes.csv", SLOPES);
    desk.put("at.txt", "0.5 0.5\n");
    let saddle = "eval sites.txt --at at.txt --function x*y --scheme linear";
    let with_error = desk.run(&format!("{saddle} --fields z,error"));
    assert!(with_error.results.ends_with(",0.5,0.25\n"));
    let other_diagonal = desk.run(&format!("{saddle} --triangles triangles.txt"));
    assert!(other_diagonal.results.ends_with("0.5,0.5,0\n"));
    assert!((desk.answer("eval slopes.csv --at at.txt --scheme bbg") - 0.25).abs() < 1e-14);
}

#[test]
fn a_function_gives_a_scene_what_it_gives_the_table() {
    let desk = Desk::new();
    desk.put("slopes.csv", SLOPES);
    desk.put("at.txt", "0.3 0.6\n");
    desk.run("points slopes.csv -o slopes.tripatch");
    let answers = |flags: &str| {
        ["slopes.csv", "slopes.tripatch"].map(|data| {
            desk.answer(&format!(
                "eval {data} --at at.txt --scheme bbg --function y{flags}"
            ))
        })
    };
    let [table, scene] = answers("");
    assert!(scene == table && (scene - 0.6).abs() < 1e-14);
    let [table, scene] = answers(" --derivatives given");
    assert!(scene == table && (scene - 0.6).abs() > 1e-3);
}

#[test]
fn reports_are_json_on_standard_output_and_notes_are_not() {
    let desk = Desk::new();
    let info = desk.json("info plane.csv --json");
    assert_eq!(info["points"], 5);
    assert_eq!(info["triangles"], 4);
    assert_eq!(desk.json("info cube.csv --json")["tetrahedra"], 6);

    let schemes = desk.json("schemes --json");
    assert_eq!(
        schemes.as_array().unwrap().len(),
        tripatch::Scheme::all().count()
    );
    let notes = desk.run("info plane.csv --scheme linear --gamma 3").notes;
    assert!(notes.contains("--gamma is ignored"));
}

#[test]
fn compare_names_derivatives_and_marks_what_auto_takes() {
    let desk = Desk::new();
    let ranking = desk.json("compare plane.csv --json --function x^8/1e8");
    assert_eq!(ranking[0]["scheme"], "nonic-full");
    assert_eq!(ranking[0]["derivatives"], "exact");

    let chosen = desk.json("info plane.csv --json");
    let ranking = desk.json("compare plane.csv --json");
    let rows = ranking.as_array().unwrap();
    let marked: Vec<_> = rows.iter().filter(|row| row["auto"] == true).collect();
    assert_eq!(marked.len(), 1);
    assert_eq!(marked[0]["scheme"], chosen["scheme"]);
    assert_eq!(marked[0]["derivatives"], chosen["derivatives"]);
}

#[test]
fn a_note_of_the_core_gains_its_flag() {
    let desk = Desk::new();
    desk.put("long.csv", "x,y,z\n0,0,1\n1000,0,2\n0,1,3\n");
    assert!(
        desk.run("info long.csv")
            .notes
            .contains("rescale the axes (--rescale)")
    );
}

#[test]
fn a_sweep_has_the_errors_that_single_comparisons_find() {
    let desk = Desk::new();
    desk.put(
        "sites.csv",
        include_str!("../../crates/core/assets/whelan-36.csv"),
    );
    desk.run("points sites.csv --function franke -o heights.csv");
    for (data, error) in [
        ("sites.csv --function franke", "true"),
        ("heights.csv", "held-out"),
    ] {
        let sweep = desk.json(&format!("compare {data} --sweep gamma --json"));
        let trials = sweep.as_array().unwrap();
        let rms = |trial: &serde_json::Value| trial["rms"].as_f64().unwrap();
        let best = trials.iter().find(|trial| trial["best"] == true).unwrap();
        assert!(trials.len() > 15 && trials.iter().all(|trial| rms(trial) >= rms(best)));
        assert_eq!(best["error"], error);
        for trial in [&trials[0], best] {
            let gamma = &trial["gamma"];
            let single = desk.json(&format!(
                "compare {data} --scheme kolb-seidel --gamma {gamma} --json"
            ));
            assert_eq!(rms(&single[0]), rms(trial));
        }
    }
    let table = desk
        .run("compare heights.csv --scheme kashyap --sweep iterations")
        .results;
    assert!(table.starts_with("iterations  held-out RMS") && table.lines().count() == 22);
    assert_eq!(table.matches("least").count(), 1);
}
