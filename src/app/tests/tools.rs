use super::{Window, plain_scene};
use crate::Field;
use crate::data::Row;
use crate::scene::figures;
use crate::testing::assert_near;
use egui::{Key, Modifiers};
use glam::DVec3;

#[test]
fn points_are_placed_dragged_and_undone_one_step_at_a_time() {
    let mut window = Window::on(figures::blank());
    window.click("Add");
    for site in [[0.1, 0.1, 0.0], [0.9, 0.1, 0.0], [0.5, 0.9, 0.0]] {
        window.tap(site);
    }
    window.drag([0.5, 0.4, 0.0], [0.5, 0.4, 0.3]);
    assert_near(window.height(0, 0.5, 0.4), 0.3, 1e-3);
    window.click("Move");
    window.drag([0.5, 0.4, 0.3], [0.6, 0.3, 0.3]);
    assert_near(window.height(0, 0.6, 0.3), 0.3, 1e-3);
    window.click("Up and down");
    window.drag([0.6, 0.3, 0.3], [0.6, 0.3, 0.1]);
    assert_near(window.height(0, 0.6, 0.3), 0.1, 1e-3);
    for expected in [[0.6, 0.3, 0.3], [0.5, 0.4, 0.3]] {
        window.press(Modifiers::COMMAND, Key::Z);
        assert!(
            window
                .scene()
                .position(Row(3))
                .abs_diff_eq(expected.into(), 1e-3)
        );
    }
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(window.shows("3 points, 1 triangle"));
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert!(window.shows("4 points, 3 triangles"));
}

#[test]
fn a_box_selects_and_keys_nudge_and_delete_and_the_eraser_erases() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("Move");
    window.drag([0.33, 0.33, 0.0], [1.03, 1.03, 0.0]);
    let inside: Vec<_> = window
        .scene()
        .points
        .rows()
        .filter(|&row| window.scene().points.site(row).truncate().min_element() > 0.33)
        .collect();
    assert_eq!(
        window.app().selection.iter().copied().collect::<Vec<_>>(),
        inside
    );
    let before = window.scene().position(inside[0]);
    window.press(Modifiers::NONE, Key::ArrowRight);
    assert!((window.scene().position(inside[0]) - before).abs_diff_eq(DVec3::X * 0.005, 1e-12));
    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(window.scene().points.len(), 36 - inside.len());
    window.click("Erase");
    window.tap([0.0, 0.0, 0.0]);
    assert!(
        window.scene().points.len() == 35 - inside.len()
            && !window.scene().points.sites.contains(&[0.0; 3])
    );
}

#[test]
fn tilting_a_tangent_plane_sets_the_surfaces_gradient() {
    let mut window = Window::on(plain_scene(&["clough-tocher"]));
    let point = window.scene().position(Row(13));
    let slope = |window: &Window| {
        window.app().built.panes[0]
            .model
            .surface()
            .unwrap()
            .sample(point.x, point.y)
            .get(Field::Zx)
    };
    let before = slope(&window);
    window.click("Tilt");
    window.drag(point, point + DVec3::X * 0.1);
    assert!(slope(&window) < before - 1.0);
    assert_near(
        slope(&window),
        window.scene().points.gradient(Row(13)).unwrap()[0],
        1e-9,
    );
}

#[test]
fn brushed_edges_take_tension_and_a_clicked_edge_flips() {
    let mut window = Window::on(plain_scene(&["kolb-seidel"]));
    let before = window.height(0, 0.4, 0.5);
    window
        .0
        .state_mut()
        .take_up(crate::app::tools::Tool::Tension);
    window.drag([0.2, 0.52, 0.0], [0.7, 0.52, 0.0]);
    assert!(
        window.scene().panes[0].fit.edges.len() >= 3
            && (window.height(0, 0.4, 0.5) - before).abs() > 1e-4
    );
    window.click("Reset edges");
    assert_eq!(window.height(0, 0.4, 0.5), before);

    let data = window
        .app()
        .built
        .data
        .clone()
        .unwrap()
        .surface()
        .unwrap()
        .clone();
    let side = data
        .mesh
        .edges()
        .find(|&side| {
            data.mesh
                .flipped(side)
                .is_some_and(|pair| pair.iter().all(|t| t.quality() > 0.2))
        })
        .unwrap();
    let ([a, b], [from, to]) = (data.mesh.ends(side), data.mesh.segment(side));
    window.click("Flip");
    window.tap(data.frame.user_xy(from.midpoint(to)).extend(0.0));
    assert!(
        !window
            .app()
            .built
            .data
            .as_ref()
            .unwrap()
            .surface()
            .unwrap()
            .mesh
            .rings()
            .of(a)
            .contains(&b)
    );
}

#[test]
fn a_section_plots_every_pane_and_the_probe_reads_the_surface() {
    let mut window = Window::on(plain_scene(&["linear", "nonic"]));
    window.0.hover_at(window.spot([0.3, 0.6, 0.0]));
    window.rest();
    let at = window.app().probe.unwrap();
    assert!(at.abs_diff_eq(DVec3::new(0.3, 0.6, window.height(0, 0.3, 0.6)), 1e-4));
    assert!(window.shows(&format!(
        "z {}",
        crate::text::significant(window.height(0, at.x, at.y), 6)
    )));
    window.click("Section");
    window.drag([0.1, 0.42, 0.0], [0.9, 0.42, 0.0]);
    let section = &window.app().tabs.section;
    assert!(
        section.crossings.len() >= 5 && section.profiles[0].iter().all(|sample| sample[3] == 0.0)
    );
    assert_near(section.profiles[1][0][1], window.height(1, 0.1, 0.42), 1e-4);
}

#[test]
fn drawn_lines_cut_the_surface_and_enter_the_mesh() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("Breakline");
    [[0.33, 0.41, 0.0], [0.7, 0.44, 0.0]]
        .into_iter()
        .for_each(|corner| window.tap(corner));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.scene().options.breaklines.len() == 1 && window.shows("38 points"));
    window.click("Boundary");
    [[0.06, 0.1, 0.0], [0.95, 0.12, 0.0], [0.4, 0.93, 0.0]]
        .into_iter()
        .for_each(|corner| window.tap(corner));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.height(0, 0.9, 0.9).is_nan() && window.height(0, 0.5, 0.3).is_finite());
}

#[test]
fn orbiting_is_no_edit_and_zooming_in_refines_what_is_in_view() {
    let mut window = Window::on(plain_scene(&["nonic"]));
    window.drag([0.5, 0.4, 0.0], [0.6, 0.5, 0.0]);
    assert!(
        !window.scene().view.camera.is_top()
            && !window
                .app()
                .document
                .can_step(crate::app::history::Direction::Back)
    );
    window
        .0
        .hover_at(window.spot([0.3, 0.6, window.height(0, 0.3, 0.6)]));
    window.0.event(egui::Event::Zoom(40.0));
    window.0.run_steps(10);
    window.rest();
    let layers = &window.app().built.panes[0].layers;
    assert!(
        layers[1].window.contains(DVec3::new(0.3, 0.6, 0.0))
            && layers[1].window.extent() < 0.15
            && layers[1].vertex_count() > 4000
    );
    window.click("Fit");
    assert_eq!(window.app().built.panes[0].layers.len(), 1);
}
