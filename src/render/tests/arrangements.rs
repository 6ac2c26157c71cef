//! Where panes and text go.

use crate::render::Picture;
use crate::render::fonts::{self, Face};
use crate::render::picture::{Held, Style};
use crate::scene::{Builder, Built, Camera, Detail, Pane, Plot, Scene};
use crate::{Fit, Options};
use egui::{Rect, Vec2, vec2};
use tripatch_core::math::random::Random;
use tripatch_core::progress::Progress;
use tripatch_core::testing::{jittered, sampled};

/// Panes on a rectangle that is `length` times as long as it is wide.
fn built(length: f64, panes: usize, camera: Camera) -> Built {
    let mut points = sampled(&jittered(4, 0.0, 0), "x*y");
    for [x, ..] in &mut points.sites {
        *x = 500_000.0 + 100.0 * length * *x;
    }
    for [_, y, _] in &mut points.sites {
        *y *= 100.0;
    }
    let mut scene = Scene::new("", points, Options::default());
    scene.panes = vec![Pane::new(Fit::known("linear"), Plot::Height); panes];
    scene.view.camera = camera;
    let detail = Detail {
        budget: 100,
        is_draft: true,
        focus: None,
    };
    Builder::default()
        .build(&scene, detail, &Progress::default())
        .unwrap()
}

fn lay_out(built: &Built, size: Vec2) -> Picture<'_> {
    let view = &built.scene.view;
    Picture::new(built, view, &Held::of(built, view), Style::default(), size)
}

#[test]
fn panes_stand_in_whatever_rows_make_them_largest() {
    for (length, panes, size, in_first_row) in [
        (1.0, 4, vec2(1000.0, 680.0), 2),
        (1.0, 4, vec2(1800.0, 420.0), 4),
        (1.0, 6, vec2(1000.0, 680.0), 3),
        (8.0, 4, vec2(1000.0, 680.0), 1),
        (0.1, 6, vec2(1000.0, 680.0), 6),
    ] {
        let built = built(length, panes, Camera::TOP);
        let frames = lay_out(&built, size).frames;
        let first_row = frames.iter().filter(|frame| frame.rect.top() == 0.0);
        assert_eq!(first_row.count(), in_first_row, "{length} {panes} {size}");
    }
}

#[test]
fn panes_with_room_to_spare_stand_together_in_the_middle() {
    let built = built(1.0, 4, Camera::TOP);
    let size = vec2(2000.0, 1200.0);
    let frames = lay_out(&built, size).frames;
    let [left, right] = [0, 1].map(|place| {
        let projection = &frames[place].projection;
        let corners = projection.stage.bounds.corners();
        Rect::from_points(&corners.map(|corner| projection.spot(corner)))
    });
    assert!(right.left() - left.right() < 200.0, "{left} {right}");
    let margins = [left.left(), size.x - right.right()];
    assert!((margins[0] - margins[1]).abs() < 100.0, "{margins:?}");
    // The margin still belongs to a pane.
    assert_eq!(frames[0].rect.min, egui::Pos2::ZERO);
    assert!((frames[0].rect.right() - frames[1].rect.left()).abs() < 0.01);
}

#[test]
fn a_box_and_its_labels_fill_their_pane_and_stay_inside_it() {
    let mut random = Random(3);
    for _ in 0..150 {
        let camera = match random.below(3) {
            0 => Camera::TOP,
            _ => Camera::from(
                random.below(360) as f64 - 180.0,
                10.0 + random.below(75) as f64,
            ),
        };
        let built = built(
            [0.2, 1.0, 6.0][random.below(3)],
            1 + random.below(6),
            camera,
        );
        let size = vec2(
            600.0 + random.below(1700) as f32,
            420.0 + random.below(900) as f32,
        );
        for frame in lay_out(&built, size).frames {
            let corners = frame.projection.stage.bounds.corners();
            let the_box = Rect::from_points(&corners.map(|corner| frame.projection.spot(corner)));
            let drawn = the_box.union(frame.axes.label_bounds());
            assert!(
                frame.canvas.expand(2.0).contains_rect(drawn),
                "{camera:?} {size}"
            );
            assert!(
                (drawn.size() / frame.canvas.size()).max_elem() > 0.85,
                "{camera:?} {size}"
            );
            assert!(frame.header.rect.bottom() <= drawn.top() + 2.0);
        }
    }
}

#[test]
fn text_is_measured_as_egui_sets_it_and_the_typeface_has_our_symbols() {
    let context = egui::Context::default();
    context.set_fonts(fonts::definitions());
    let mut output = context.run_ui(Default::default(), |ui| {
        for face in [Face::regular(12.0), Face::strong(20.0)] {
            for text in ["−1234.5", "Kolb-Seidel, γ = 10", "κ₁ α β × C∞ · ›"] {
                let set = ui
                    .painter()
                    .layout_no_wrap(text.into(), face.id(), egui::Color32::BLACK);
                let ratio = set.size() / face.measure(text);
                assert!(
                    (ratio - Vec2::splat(1.0)).abs().max_elem() < 0.06,
                    "{text}: {ratio}"
                );
            }
        }
    });
    output.textures_delta.clear();
}
