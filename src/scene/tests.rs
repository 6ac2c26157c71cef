//! Titles, fairness and the repairing of triangles.

use super::{Builder, Built, Detail, Pane, Plot, Scene, figures};
use crate::{Derivatives, Fit, Key, Options};
use tripatch_core::math::random::Random;
use tripatch_core::mesh::Triangle;
use tripatch_core::points::{Row, examples};
use tripatch_core::progress::Progress;
use tripatch_core::testing::assert_near;

fn build(scene: &Scene) -> Built {
    let detail = Detail {
        budget: 500,
        is_draft: true,
        focus: None,
    };
    let built = Builder::default().build(scene, detail, &Progress::default());
    built.unwrap()
}

fn headlines(panes: Vec<Pane>) -> Vec<String> {
    let mut scene = figures::on_table_5(&[], Plot::Height);
    scene.panes = panes;
    let titles = build(&scene).titles().into_iter();
    titles.map(|title| title.headline()).collect()
}

#[test]
fn what_tells_two_panes_apart_stands_in_their_headlines() {
    let pane = |fit| Pane::new(fit, Plot::Height);
    let cubic = Fit::known("clough-tocher");
    let tense = |gamma| Fit::known("kolb-seidel").with(Key::Gamma, gamma);
    let panes = vec![
        pane(cubic.clone()),
        pane(cubic.with_derivatives(Derivatives::Plane)),
        pane(tense(2.0001)),
        pane(tense(2.0002)),
        pane(Fit::known("linear")),
        Pane::new(Fit::known("linear"), Plot::SLOPE),
    ];
    let expected = [
        "Clough-Tocher, exact gradients",
        "Clough-Tocher, estimated derivatives (plane)",
        "Kolb-Seidel, γ = 2.0001",
        "Kolb-Seidel, γ = 2.0002",
        "Linear, height",
        "Linear, slope",
    ];
    assert_eq!(headlines(panes), expected);
}

#[test]
fn no_two_different_panes_share_a_headline() {
    let mut random = Random(12);
    for _ in 0..25 {
        let mut pane = || {
            let mut fit = Fit::known(["mnn", "quartic-ct"][random.below(2)]);
            match random.below(5) {
                0 => fit.derivatives = Some(Derivatives::Plane),
                1 => fit.set("iterations", 20.0),
                2 => fit.set_edge([Row(0), Row(1)], 3.0),
                3 => fit.set("tension", 0.0),
                _ => {}
            }
            Pane {
                against: (random.below(4) == 0).then(|| Fit::known("linear")),
                ..Pane::new(fit, [Plot::Height, Plot::ERROR][random.below(2)])
            }
        };
        let panes: Vec<_> = (0..6).map(|_| pane()).collect();
        let headlines = headlines(panes.clone());
        for (one, other) in (0..6).flat_map(|one| (0..one).map(move |other| (one, other))) {
            assert!(
                panes[one] == panes[other] || headlines[one] != headlines[other],
                "{headlines:?}"
            );
        }
    }
}

#[test]
fn no_example_or_figure_compares_schemes_on_unequal_information() {
    for figure in figures::EXAMPLES.iter().chain(&figures::PAPERS) {
        let scene = figure.scene();
        if scene.panes.len() > 1 {
            assert!(build(&scene).inequality().is_none(), "{}", figure.name);
        }
    }
}

#[test]
fn a_scheme_that_reads_the_function_cannot_be_levelled() {
    let scene = figures::on_table_5(&["kolb-seidel", "radial"], Plot::Height);
    let inequality = build(&scene).inequality().unwrap();
    assert!(inequality.levelled.is_none());
    assert!(
        inequality
            .note
            .text()
            .ends_with("Radial knows the function itself")
    );
}

fn area_of_cells(scene: &Scene) -> f64 {
    let site = |row: Row| scene.points.site(row).truncate();
    let area = |cell: &Vec<Row>| {
        Triangle([site(cell[0]), site(cell[1]), site(cell[2])])
            .turn()
            .abs()
            / 2.0
    };
    scene.options.cells.iter().map(area).sum()
}

/// The builder refuses triangles that overlap, so those with the square's whole area leave no hole.
#[test]
fn own_triangles_still_tile_their_square_as_points_come_and_go() {
    let mut random = Random(5);
    let mut scene = figures::on_table_5(&["linear"], Plot::Height);
    for step in 0..120 {
        let row = Row::new(random.below(scene.points.len()));
        let is_corner = scene
            .points
            .site(row)
            .to_array()
            .iter()
            .all(|at| at.fract() == 0.0);
        if step % 2 == 0 {
            let [x, y] = [(); 2].map(|()| (random.below(9973) as f64 + 0.37) / 9973.0);
            scene.add_point([x, y, 0.0].into(), 0.0);
        } else if !is_corner {
            scene.delete_points(&[row]);
        }
        assert_near(area_of_cells(&scene), 1.0, 1e-12);
        assert_eq!(build(&scene).data.unwrap().values.len(), scene.points.len());
    }
}

#[test]
fn a_notch_in_own_triangles_stays_open_when_its_tip_is_deleted() {
    // A square of four cells without its upper right one. Row 4 is the inner corner.
    let mut sites = examples::lattice(0..=2, 2);
    sites.retain(&[true, true, true, true, true, true, true, true, false]);
    let cells = [
        [0, 1, 4],
        [0, 4, 3],
        [1, 2, 4],
        [2, 5, 4],
        [3, 4, 6],
        [4, 7, 6],
    ];
    let mut scene = Scene::new("", sites, Options::default().with_cells(cells));
    scene.delete_points(&[Row(4)]);
    let notch = glam::DVec2::splat(0.55);
    for cell in scene.options.cells.iter() {
        let corners = [0, 1, 2].map(|corner| scene.points.site(cell[corner]).truncate());
        assert!(Triangle(corners).bary(notch).iter().any(|&part| part < 0.0));
    }
    assert!((0.25..0.75).contains(&area_of_cells(&scene)));
}
