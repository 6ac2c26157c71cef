//! What is written comes back whole, and a failed write does no harm.

use super::{atomic, points};
use crate::Options;
use crate::scene::{Builder, Detail, Scene, figures};
use serde_json::Value;
use std::io::Write;
use tripatch_core::io::read::{self, ReadOptions};
use tripatch_core::progress::Progress;
use tripatch_core::testing::assert_refused;

#[test]
fn saved_points_keep_their_other_columns_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points.csv");
    let reading = ReadOptions {
        keeps_extras: true,
        ..ReadOptions::default()
    };
    let read = || read::points(&path, &reading, &Progress::default()).unwrap();
    let text = r#"x,y,z,note
0.5,10,-1.25,"=SUM(A1), ""1"""
2,10.5,3,"=SUM(A1), ""2"""
1,12,0,"=SUM(A1), ""3"""
1.5,11,1250.5,"=SUM(A1), ""4"""
"#;
    std::fs::write(&path, text).unwrap();
    let scene = Scene::new("", read().points, Options::default());
    points::write(&path, &scene, None).unwrap();

    let again = read().points;
    assert_eq!(again.len(), 4);
    assert_eq!(again.sites, scene.points.sites);
    assert_eq!(again.values, scene.points.values);
    assert_eq!(&*again.extras[0].cells[1], "'=SUM(A1), \"2\"");
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.txt");
    std::fs::write(&path, "old").unwrap();
    let outcome = atomic::write(&path, |out| {
        out.write_all(&[1; 100_000])?;
        Err(std::io::Error::other("disk full"))
    });
    assert_refused(outcome, "disk full");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

fn saved(scene: &Scene) -> String {
    let mut bytes = Vec::new();
    scene.write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn scenes_come_back_whole() {
    let all_figures = figures::EXAMPLES.iter().chain(&figures::PAPERS);
    let scenes = all_figures.map(figures::Figure::scene);
    for scene in scenes.chain([figures::blank()]) {
        assert_eq!(Scene::read(saved(&scene).as_bytes()).unwrap(), scene);
    }
}

#[test]
fn damaged_or_newer_scenes_are_refused() {
    let text = saved(&figures::on_table_5(&["nonic"], crate::scene::Plot::Height));
    let with_change = |from, to| Scene::read(text.replace(from, to).as_bytes());
    assert_refused(with_change("\"version\":", "\"version\":9"), "newer");
    assert_refused(with_change("nonic", "decic"), "no scheme");
    let one_value_fewer = with_change("values\":[null,", "values\":[");
    assert_refused(one_value_fewer, "differ in length");
    assert_refused(with_change("}}\n", ""), "damaged");
}

/// Whether all of `old` is in `new`, which may have further members.
fn is_within(old: &Value, new: &Value) -> bool {
    match old {
        Value::Object(members) => members.iter().all(|(name, old)| is_within(old, &new[name])),
        Value::Array(items) => (0..items.len()).all(|k| is_within(&items[k], &new[k])),
        Value::Number(number) => number.as_f64() == new.as_f64(),
        _ => old == new,
    }
}

#[test]
fn a_version_1_scene_opens_with_nothing_lost() {
    let text = include_str!("../../tests/data/version-1.tripatch");
    let scene = Scene::read(text.as_bytes()).unwrap();
    let old: Value = serde_json::from_str(text).unwrap();
    let new: Value = serde_json::from_str(&saved(&scene)).unwrap();
    assert!(is_within(&old["scene"], &new["scene"]));

    let detail = Detail {
        budget: 2000,
        is_draft: true,
        focus: None,
    };
    let built = Builder::default().build(&scene, detail, &Progress::default());
    let model = &built.unwrap().panes[0].model;
    assert_eq!(model.whole_surface().height(0.4, 0.5), 1.5);
}
