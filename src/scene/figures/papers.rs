//! The papers' figures as live scenes. `docs/gallery.md` says where each differs from the print.

use super::parts::{Figure, grid_sites, halton_sites, on_table_5, panes, sampled};
use crate::scene::page_setup::Part;
use crate::scene::{Camera, Colormap, Light, Material, Overlay, Pane, Plot, Scene};
use crate::{Diagonals, Fit, Key, Optimise, Options};
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::math::Bounds;
use tripatch_core::points::{Points, examples};

pub const PAPERS: [Figure; 12] = [
    Figure {
        name: "whelan-1",
        title: "Whelan 1: the triangulation",
        make: whelan_mesh,
    },
    Figure {
        name: "whelan-2",
        title: "Whelan 2: Franke's function",
        make: || whelan(Relief::Function, 1.0, "Franke's function"),
    },
    Figure {
        name: "whelan-3",
        title: "Whelan 3: the nonic",
        make: || whelan(Relief::Surface, 1.0, "The condensed nonic"),
    },
    Figure {
        name: "whelan-4",
        title: "Whelan 4: 200 times the error",
        make: whelan_error,
    },
    Figure {
        name: "whelan-5",
        title: "Whelan 5: the function plus 25 times the error",
        make: whelan_exaggerated,
    },
    Figure {
        name: "kolb-seidel-1",
        title: "Kolb & Seidel 1: tension at a step (stand-in data)",
        make: kolb_seidel_step,
    },
    Figure {
        name: "kolb-seidel-2",
        title: "Kolb & Seidel 2: maximum curvature",
        make: kolb_seidel_curvature,
    },
    Figure {
        name: "fang-mann-12",
        title: "Fang & Mann 12: errors",
        make: || fang_mann(&[Plot::ERROR]),
    },
    Figure {
        name: "fang-mann-13",
        title: "Fang & Mann 13: shape and Gaussian curvature",
        make: fang_mann_shapes,
    },
    Figure {
        name: "barnhill-little-thiessen",
        title: "Barnhill & Little: Thiessen polygons",
        make: thiessen_polygons,
    },
    Figure {
        name: "barnhill-little-tetrahedra",
        title: "Barnhill & Little: five points as three tetrahedra",
        make: || five_points(Optimise::None, "Three tetrahedra round an edge"),
    },
    Figure {
        name: "barnhill-little-optimised",
        title: "Barnhill & Little: the same, optimised to two",
        make: || five_points(Optimise::Sphere, "Two tetrahedra, after a 3-2 flip"),
    },
];

/// A plan of the mesh, with no relief to shade it.
fn flatten(scene: &mut Scene) {
    scene.options.function = None;
    scene.points.edit().values.fill(Some(0.0));
    scene.view.camera = Camera::TOP;
    scene.view.overlays.extend([Overlay::Mesh, Overlay::Points]);
}

fn whelan(relief: Relief, magnify: f64, title: &str) -> Scene {
    let mut scene = on_table_5(&["nonic"], Plot::Shaded);
    let pane = &mut scene.panes[0];
    pane.relief = relief;
    pane.magnify = magnify;
    pane.title = Some(title.into());
    scene.view.set(Overlay::Points, relief == Relief::Surface);
    scene
}

fn whelan_mesh() -> Scene {
    let mut scene = whelan(Relief::Surface, 1.0, "36 points, 54 triangles");
    scene.panes[0].fit = Fit::known("linear");
    flatten(&mut scene);
    scene
}

fn whelan_error() -> Scene {
    let mut scene = whelan(Relief::AbsoluteError, 200.0, "200 × |error| of the nonic");
    let [azimuth, elevation] = scene.view.camera.angles;
    scene.view.camera = Camera::from(azimuth, elevation + 10.0);
    scene
}

fn whelan_exaggerated() -> Scene {
    whelan(
        Relief::Exaggerated,
        25.0,
        "Franke's function + 25 × error of the nonic",
    )
}

/// γ has the unit of one over length. On the unit square the paper's three values would
/// look alike. At this width they give the quintic limit, the cubic limit, and a shape halfway.
fn kolb_seidel_step() -> Scene {
    const WIDENING: f64 = 20.0;
    let mut step = examples::step();
    for site in &mut step.sites {
        *site = site.map(|coordinate| WIDENING * coordinate);
    }
    let in_tension = |gamma| Fit::known("kolb-seidel").with(Key::Gamma, gamma);
    let fits = [
        Fit::known("mnn"),
        in_tension(0.1),
        in_tension(1.0),
        in_tension(10.0),
    ];
    let mut scene = Scene::new("", step, Options::default());
    scene.panes = fits.map(|fit| Pane::new(fit, Plot::Shaded)).into();
    let view = &mut scene.view;
    view.camera = Camera::from(-16.0, 24.0);
    view.exaggeration = Some(0.28 * WIDENING);
    // A low light from the side shows each wave as a dark band.
    view.look.light = Light {
        azimuth: 280.0,
        elevation: 18.0,
    };
    view.page.labels = ["", "", "Stand-in data"].map(String::from);
    view.page.letters = true;
    scene
}

fn kolb_seidel_curvature() -> Scene {
    let pane = |relief, title: &str| Pane {
        relief,
        title: Some(title.into()),
        ..Pane::new(Fit::known("kolb-seidel").with(Key::Gamma, 1.0), Plot::MAX)
    };
    let mut scene = sampled(grid_sites(), "lyche-morken", &[], Plot::MAX);
    scene.panes = vec![
        pane(Relief::Function, "(a) Lyche and Mørken's function"),
        pane(
            Relief::Surface,
            "(c) The interpolant on 6 × 6 points, γ = 1",
        ),
    ];
    scene.view.camera = Camera::from(55.0, 38.0);
    scene.view.colormaps.insert(Plot::MAX, Colormap::KolbSeidel);
    scene.view.ranges.insert(Plot::MAX, [-4.7, 8.9]);
    scene.view.set(Overlay::Points, false);
    scene
}

/// A row of the paper's three schemes for each plot. The grid reaches one cell beyond the unit
/// square, so that every triangle that is shown has its neighbours.
fn fang_mann(plots: &[Plot]) -> Scene {
    let schemes = ["ct-cubic", "kashyap", "quartic-ct"];
    let mut scene = sampled(
        examples::lattice(-1..=5, 4),
        "franke",
        &schemes,
        Plot::Shaded,
    );
    scene.set_plots(plots);
    scene.options.diagonals = Diagonals::Falling;
    let view = &mut scene.view;
    view.region = Some(Bounds::UNIT_SQUARE);
    view.columns = Some(3);
    view.camera = Camera::TOP;
    view.ranges.insert(Plot::ERROR, [-0.0754, 0.0436]);
    view.ranges.insert(Plot::GAUSSIAN, [-15.0, 15.0]);
    view.colormaps.insert(Plot::ERROR, Colormap::FangMann);
    view.colormaps.insert(Plot::GAUSSIAN, Colormap::FangMann);
    view.set(Overlay::Points, false);
    scene
}

/// It has no captions, since Figure 12 has the errors.
fn fang_mann_shapes() -> Scene {
    let mut scene = fang_mann(&[Plot::Shaded, Plot::GAUSSIAN]);
    let names = ["Cubic precision", "Kashyap", "Quartic"];
    for (pane, name) in scene.panes.iter_mut().zip(names) {
        pane.title = Some(name.to_owned());
    }
    let view = &mut scene.view;
    view.page.set(Part::Captions, false);
    view.set(Overlay::Axes, false);
    view.set(Overlay::Shadow, false);
    // Reflections tell these surfaces apart, and shading hardly does. From here, the lamps close
    // into rings where the three differ most.
    view.look.material = Material::Paint;
    view.look.light = Light {
        azimuth: 330.0,
        elevation: 15.0,
    };
    view.camera = Camera::from(160.0, 42.0);
    view.exaggeration = Some(0.55);
    view.lighting = Some(0.0);
    scene
}

fn thiessen_polygons() -> Scene {
    let mut scene = sampled(halton_sites(18), "0", &["linear"], Plot::Shaded);
    scene.panes[0].title = Some("Thiessen polygons and their dual triangulation".into());
    flatten(&mut scene);
    scene.view.set(Overlay::Thiessen, true);
    scene
}

/// A triangle with a point below it and a point above, joined around the edge between those two.
fn five_points(optimise: Optimise, title: &str) -> Scene {
    let points = Points::volume([
        [0.0, 0.2, 0.6, 0.3],
        [1.0, 0.0, 0.6, 0.5],
        [0.6, 1.0, 0.6, 0.7],
        [0.5, 0.4, 0.0, 0.0],
        [0.55, 0.4, 1.2, 1.0],
    ]);
    let tetrahedra = [[0, 1, 3, 4], [1, 2, 3, 4], [2, 0, 3, 4]];
    let mut options = Options::default();
    options.optimise = optimise;
    let mut scene = Scene::new("", points, options.with_cells(tetrahedra));
    scene.panes = panes(&["tetra-linear"], Plot::Shaded);
    scene.panes[0].title = Some(title.into());
    scene.view.overlays = [Overlay::Tetrahedra].into();
    // From here one sees between the three, and between the two.
    scene.view.camera = Camera::from(45.0, 26.0);
    scene.view.apart = 0.55;
    scene
}
