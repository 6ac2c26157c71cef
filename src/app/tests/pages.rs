//! The export dialog's page.

use super::{Window, plain_scene};
use crate::Fit;
use crate::app::editor::Edit;
use crate::page::Export;
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, Scene};
use egui::{Key, Modifiers};
use tripatch_core::progress::Progress;

#[test]
fn the_page_is_kept_in_the_scene_and_makes_the_same_figure_again() {
    let folder = tempfile::tempdir().unwrap();
    let [first, again] = ["first.pdf", "again.pdf"].map(|name| folder.path().join(name));
    let mut window = Window::on(plain_scene(&["linear", "bounded"]));
    window.click("Export");
    window.click("One column");
    window.type_number("Text size", "7");
    window.click("Letters (a), (b)");
    window.fill("Title 2", "γ < 5 & (b)");
    window.fill("Label of x", "East");
    window.until(|window| window.shows("85 × "));
    window.fill("File", first.to_str().unwrap());
    window.click("Write");

    let mut saved = Vec::new();
    window.scene().write(&mut saved).unwrap();
    let scene = Scene::read(&saved).unwrap();
    let progress = Progress::default();
    let export = Export::of(&scene);
    let subject = export
        .build(&mut Builder::default(), &scene, &progress)
        .unwrap();
    let mut renderer = Renderer::new(Gpu::headless().unwrap());
    let page = export
        .print(&subject, &mut renderer, &progress)
        .unwrap()
        .page;
    page.write(&again).unwrap();
    assert!(std::fs::read(first).unwrap() == std::fs::read(again).unwrap());
    for words in ["(b) γ < 5 & (b)", "East"] {
        assert!(
            page.texts()
                .any(|text| text.line.words == words && text.size == 7.0)
        );
    }

    window.click("Export");
    assert!(window.shows("That file exists"));
    window.click("Close");
    window.undo();
    assert!(
        window.scene().view.page == Default::default() && window.scene().panes[1].title.is_none()
    );
}

#[test]
fn a_page_that_cannot_be_made_is_refused_in_the_dialog() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("Export");
    window.type_number("Width", "9000");
    assert!(window.shows("20000 pixels") && !window.shows("Write"));
    window.type_number("Width", "12");
    window.until(|window| window.shows("mm wide"));
    window.click("Two columns");
    window.until(|window| window.shows("Write"));
}

#[test]
fn typed_words_outlast_escape_and_tuning_but_not_other_data() {
    let mut window = Window::on(plain_scene(&["mnn"]));
    window.click("Export");
    window.click("Close");
    assert!(window.scene().view.page == Default::default());

    window.click("Export");
    window.fill("Title 1", "Mine");
    window.fill("Label of x", "East");
    window.press(Modifiers::NONE, Key::Escape);
    window.edit(Edit::Fit {
        pane: 0,
        fit: Fit::known("nonic"),
    });
    let has_words = |scene: &Scene| {
        [
            scene.panes[0].title.is_some(),
            scene.view.page.labels[0] == "East",
        ]
    };
    assert_eq!(has_words(window.scene()), [true; 2]);

    let mut other = plain_scene(&["linear"]);
    other.carry_over(window.scene());
    assert_eq!(has_words(&other), [false; 2]);
}
