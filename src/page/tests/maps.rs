//! Contour labels.

use crate::page::{Export, Sheet};
use crate::render::drawing::block::are_apart;
use crate::render::{Gpu, Renderer};
use crate::scene::length::{Length, Unit};
use crate::scene::page_setup::Part;
use crate::scene::{Builder, Camera, Overlay, Plot, Scene, figures};
use crate::{Fit, Options};
use std::f32::consts::FRAC_PI_2;
use tripatch_core::progress::Progress;
use tripatch_core::testing::{jittered, sampled};
use tripatch_core::types::Named;

#[test]
fn contour_labels_stand_on_their_own_level_upright_and_apart() {
    let mut scene = figures::on_table_5(&["function"], Plot::Height);
    scene.view.camera = Camera::TOP;
    scene.view.overlays = [Overlay::ContourLabels].into();
    scene.view.contour_interval = Some(0.1);
    scene.view.page.hidden = Part::ALL.iter().copied().collect();
    let export = Export {
        sheet: Sheet::in_pixels([700, 700], None, 1).unwrap(),
        is_bare: false,
    };
    let progress = &Progress::default();
    let subject = export
        .build(&mut Builder::default(), &scene, progress)
        .unwrap();
    let plot = export.lay_out(&subject).unwrap().plots[0];
    let mut renderer = Renderer::new(Gpu::headless().unwrap());
    let page = export
        .print(&subject, &mut renderer, progress)
        .unwrap()
        .page;

    let labels: Vec<_> = page.texts().collect();
    assert!(labels.len() >= 12, "{}", labels.len());
    for (number, label) in labels.iter().enumerate() {
        let share = (label.bounds().center() - plot.min) / plot.size();
        let site = [share.x.into(), (1.0 - share.y).into(), 0.0];
        let height = scene.options.function.as_ref().unwrap().value(site);
        let written: f64 = label.line.words.parse().unwrap();
        // A tenth of the interval.
        assert!((height - written).abs() < 0.01, "{written} at {height}");
        assert!(label.angle.abs() <= FRAC_PI_2);
        assert!(
            labels[..number]
                .iter()
                .all(|other| are_apart(label, other, label.size))
        );
    }
}

#[test]
fn contours_are_labelled_even_among_dense_points() {
    let points = sampled(&jittered(22, 0.5, 1), "x");
    let mut scene = Scene::new("", points, Options::default());
    scene.panes[0].fit = Fit::known("linear");
    scene.view.camera = Camera::TOP;
    scene.view.overlays = [Overlay::ContourLabels, Overlay::Points].into();
    scene.view.contour_interval = Some(0.2);
    scene.view.page.hidden = Part::ALL.iter().copied().collect();
    scene.view.page.width = Some(Length::new(40.0, Unit::Millimetre));
    let export = Export::of(&scene);
    let progress = &Progress::default();
    let subject = export
        .build(&mut Builder::default(), &scene, progress)
        .unwrap();
    let mut renderer = Renderer::new(Gpu::headless().unwrap());
    let page = export
        .print(&subject, &mut renderer, progress)
        .unwrap()
        .page;
    let mut words: Vec<_> = page.texts().map(|text| text.line.words.clone()).collect();
    words.sort();
    assert_eq!(words, ["0.2", "0.4", "0.6", "0.8"]);
}
