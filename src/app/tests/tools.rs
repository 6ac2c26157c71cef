use super::driver::button;
use super::{Window, plain_scene};
use crate::app::Opening;
use crate::app::choices::Tool;
use crate::scene::{Camera, Plot, figures};
use crate::{Points, Quantity};
use egui::{Event, Key, Modifiers};
use glam::DVec3;
use tripatch_core::points::Row;
use tripatch_core::testing::assert_near;
use tripatch_core::types::Named;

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
        window.undo();
        assert!(
            window
                .scene()
                .position(Row(3))
                .abs_diff_eq(expected.into(), 1e-3)
        );
    }
    window.undo();
    assert!(window.shows("3 points, 1 triangle"));
    window.redo();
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
        window
            .workspace()
            .editor
            .selection
            .iter()
            .copied()
            .collect::<Vec<_>>(),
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
        window.built().panes[0]
            .model
            .whole_surface()
            .sample(point.x, point.y)
            .value(Quantity::Zx)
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
    window.click("Tension");
    window.drag([0.2, 0.52, 0.0], [0.7, 0.52, 0.0]);
    assert!(
        window.scene().panes[0].fit.edges.len() >= 3
            && (window.height(0, 0.4, 0.5) - before).abs() > 1e-4
    );
    window.click("Reset edges");
    assert_eq!(window.height(0, 0.4, 0.5), before);

    let Edge {
        ends: [from, to],
        middle,
    } = flippable_edge(&window);
    window.click("Flip");
    window.tap(middle);
    let data = window.built().data.as_ref().unwrap().surface().unwrap();
    assert!(!data.mesh.rings().of(from).contains(&to));
}

#[test]
fn drawn_lines_cut_the_surface_and_enter_the_mesh() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("Breakline");
    [[0.33, 0.41, 0.0], [0.7, 0.44, 0.0]]
        .into_iter()
        .for_each(|corner| window.tap(corner));
    window.press(Modifiers::NONE, Key::Enter);
    let data = window.built().data.as_ref().unwrap().surface().unwrap();
    assert!(data.options.breaklines.len() == 1 && data.mesh.sites.len() == 38);
    window.click("Boundary");
    [[0.06, 0.1, 0.0], [0.95, 0.12, 0.0], [0.4, 0.93, 0.0]]
        .into_iter()
        .for_each(|corner| window.tap(corner));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.height(0, 0.9, 0.9).is_nan() && window.height(0, 0.5, 0.3).is_finite());
    assert!(window.shows("outside the boundary"));
}

#[test]
fn orbiting_is_no_edit_and_zooming_in_refines_what_is_in_view() {
    let mut window = Window::on(plain_scene(&["nonic"]));
    window.drag([0.5, 0.4, 0.0], [0.6, 0.5, 0.0]);
    assert!(
        !window.scene().view.camera.is_top()
            && !window
                .workspace()
                .document()
                .can_step(crate::app::editor::Direction::Back)
    );
    window
        .0
        .hover_at(window.spot([0.3, 0.6, window.height(0, 0.3, 0.6)]));
    window.0.event(egui::Event::Zoom(40.0));
    window.0.run_steps(10);
    window.rest();
    let layers = &window.built().panes[0].layers;
    assert!(
        layers[1].window.contains(DVec3::new(0.3, 0.6, 0.0))
            && layers[1].window.extent() < 0.15
            && layers[1].vertex_count() > 4000
    );
    window.click("Fit");
    assert_eq!(window.built().panes[0].layers.len(), 1);
}

#[test]
fn a_newcomer_places_ten_points_on_a_still_canvas_and_drags_one_and_undoes_that() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("New");
    let corners = |window: &Window| [[0.0; 3], [1.0, 1.0, 0.4]].map(|corner| window.spot(corner));
    let at_first = corners(&window);
    for step in 0..10 {
        let radius = 0.1 + 0.035 * f64::from(step);
        let site = glam::DVec2::from_angle(2.4 * f64::from(step)) * radius + 0.5;
        window.tap(site.extend(0.0));
        assert_eq!(corners(&window), at_first);
        assert_eq!(window.picture().frames[0].scale.range, [0.0, 0.4]);
    }
    assert!(window.shows("10 points"));

    let placed = window.scene().points.clone();
    window.click("Move");
    let from = window.scene().position(Row(4));
    window.drag(from, from + DVec3::X * 0.1);
    assert_near(window.scene().position(Row(4)).x, from.x + 0.1, 1e-3);
    window.click("Undo");
    assert_eq!(window.scene().points, placed);
}

#[test]
fn a_point_that_is_placed_on_the_floor_beneath_a_raised_rim_lands_under_the_pointer() {
    let mut scene = figures::blank();
    for [x, y] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
        scene.add_point(DVec3::new(x, y, 0.0), 0.3);
    }
    let mut window = Window::on(scene);
    window.click("Add");
    window.tap([0.5, 0.05, 0.0]);
    let placed = window.scene().position(Row::new(4));
    assert!(placed.distance([0.5, 0.05, 0.0].into()) < 0.01, "{placed}");
}

#[test]
fn the_advice_on_a_blank_scene_suits_the_tool_in_hand() {
    let mut window = Window::on(figures::blank());
    assert!(window.shows("Click on the floor"));
    window.click("Move");
    assert!(!window.shows("Click on the floor") && window.shows("Take the Add tool"));
}

#[test]
fn every_tool_works_on_the_opening_example_and_leaves_the_far_side_alone() {
    let mut window = Window::open(Opening::Example, None);
    window.click("Top");
    let opening = window.scene().clone();
    let far_side = window.height(1, 0.95, 0.95);
    let is_near_corner =
        |&row: &Row| opening.points.site(row).distance([0.22, 0.29, 0.0].into()) < 0.09;
    let point = opening.position(opening.points.rows().find(is_near_corner).unwrap());
    let lines = [[0.1, 0.15, 0.0], [0.9, 0.2, 0.0], [0.45, 0.9, 0.0]];
    for &tool in &Tool::ALL[1..] {
        window.click(tool.name());
        let before = window.scene().clone();
        match tool {
            Tool::Add => window.tap([0.1, 0.4, 0.0]),
            Tool::Erase => window.tap(point),
            Tool::Flip => window.tap(flippable_edge(&window).middle),
            Tool::Boundary | Tool::Breakline | Tool::Mask => {
                lines.into_iter().for_each(|corner| window.tap(corner));
                window.press(Modifiers::NONE, Key::Enter);
            }
            _ => window.drag(point, point + DVec3::new(0.05, -0.06, 0.0)),
        }
        assert!(
            *window.scene() != before && window.workspace().surfaces.failure.is_none(),
            "{tool}"
        );
        if matches!(tool, Tool::Add | Tool::Move | Tool::Erase | Tool::Tilt) {
            assert_near(window.height(1, 0.95, 0.95), far_side, 1e-12);
            assert!(window.height(0, point.x, point.y).is_finite(), "{tool}");
        }
        window.undo();
        assert_eq!(window.scene().points, opening.points);
    }
}

struct Edge {
    ends: [tripatch_core::points::VertexId; 2],
    middle: DVec3,
}

fn flippable_edge(window: &Window) -> Edge {
    let data = window.built().data.as_ref().unwrap().surface().unwrap();
    let is_flippable = |&side: &_| {
        let pair = data.mesh.flipped(side);
        pair.is_some_and(|pair| pair.iter().all(|triangle| triangle.quality() > 0.2))
    };
    let side = data.mesh.edges().find(is_flippable).unwrap();
    let [from, to] = data.mesh.segment(side);
    Edge {
        ends: data.mesh.ends(side),
        middle: data.frame.user_xy(from.midpoint(to)).extend(0.0),
    }
}

fn on_own_triangles() -> Window {
    let mut scene = figures::on_table_5(&["clough-tocher"], Plot::Height);
    scene.view.camera = Camera::TOP;
    Window::on(scene)
}

#[test]
fn the_users_own_triangles_are_mended_or_else_given_up_with_a_note() {
    let mut window = on_own_triangles();
    let point = window.scene().position(Row(13));
    window.click("Erase");
    window.tap(point);
    assert_eq!(window.scene().options.cells.len(), 52);
    assert!(window.height(0, point.x, point.y).is_finite() && !window.shows("set aside"));
    window.undo();

    window.click("Move");
    let goal = DVec3::new(0.93, 0.88, 0.0);
    window.drag(point, goal);
    assert!(
        window.shows("The given triangles are set aside")
            && window.workspace().surfaces.failure.is_none()
    );
    let moved = window.scene().position(Row(13));
    assert_near(window.height(0, moved.x, moved.y), moved.z, 1e-12);
    window.undo();
    assert!(window.scene().options.cells.len() == 54 && window.scene().position(Row(13)) == point);
}

#[test]
fn a_pane_says_so_when_a_lifted_point_costs_it_the_exact_derivatives() {
    let mut window = on_own_triangles();
    assert!(window.shows("exact gradients"));
    window.tap(window.scene().position(Row(13)));
    window.press(Modifiers::NONE, Key::PageUp);
    assert!(window.shows("estimated derivatives") && window.shows("A point has left the function"));
}

#[test]
fn presses_and_releases_that_arrive_late_act_where_they_were_made() {
    let mut window = Window::on(plain_scene(&["linear"]));
    let [first, second, spared] = [13, 14, 15].map(|row| window.scene().position(Row(row)));
    let has = |window: &Window, point: DVec3| {
        let scene = window.scene();
        let mut rows = scene.points.rows();
        rows.any(|row| scene.position(row).abs_diff_eq(point, 1e-3))
    };
    let stroke = |window: &Window, from: DVec3, to: DVec3| {
        let [from, to] = [from, to].map(|point| window.spot(point));
        let moved = Event::PointerMoved;
        [
            moved(from),
            button(from, true),
            moved(to),
            button(to, false),
        ]
    };
    let onwards = [Event::PointerMoved(window.spot(spared))];

    window.click("Erase");
    let [one, other] = [first, second].map(|point| stroke(&window, point, point));
    window.all_at_once(&[&one[..], &other, &onwards].concat());
    assert!(!has(&window, first) && !has(&window, second) && has(&window, spared));

    window.click("Move");
    let goal = first.with_z(spared.z);
    let drag = stroke(&window, spared, goal);
    window.all_at_once(&[&drag[..], &onwards].concat());
    assert!(has(&window, goal) && !has(&window, spared));
}

#[test]
fn two_clicks_at_one_place_add_one_point_however_quick_they_are() {
    let mut window = Window::on(plain_scene(&["linear"]));
    window.click("Add");
    // The second lies beyond the points, and so changes the view.
    for site in [[0.43, 0.37, 0.0], [1.04, 0.37, 0.0]] {
        window.double_click(window.spot(site));
    }
    assert_eq!(window.scene().points.len(), 38);
    for _ in 0..2 {
        window.tap([0.63, 0.57, 0.0]);
    }
    assert_eq!(window.scene().points.len(), 39);
}

#[test]
fn a_late_stroke_of_the_eraser_cuts_no_corner() {
    let ring = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 1.0],
        [1.0, 1.0, 0.0],
        [0.0, 1.0, 1.0],
    ];
    let [start, bend, end] = [[0.2, 0.2, 0.5], [0.8, 0.2, 0.5], [0.8, 0.8, 0.5]];
    let mut scene = plain_scene(&["linear"]);
    scene.points = Points::surface(ring.into_iter().chain([bend, [0.5; 3]])).into();
    let mut window = Window::on(scene);
    window.click("Erase");
    let [start, bend, end] = [start, bend, end].map(|point| window.spot(point));
    let moved = Event::PointerMoved;
    window.all_at_once(&[
        moved(start),
        button(start, true),
        moved(bend),
        moved(end),
        button(end, false),
    ]);
    assert_eq!(window.scene().points.sites[4..], [[0.5, 0.5, 0.0]]);
}
