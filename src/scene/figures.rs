//! The built-in examples, and the papers' figures as live scenes.

use super::{Camera, Colormap, Overlay, Pane, Plot, Scene};
use crate::analysis::display::tessellation::Relief;
use crate::data::sampling::Pattern;
use crate::data::{Function, Kind, Points, examples};
use crate::math::Bounds;
use crate::{Diagonals, Fit, Key, Optimise, Options, Scheme};
use glam::DVec3;

pub struct Figure {
    /// Its file's name.
    pub name: &'static str,
    pub title: &'static str,
    /// In pixels.
    pub size: [u32; 2],
    make: fn() -> Scene,
}

impl Figure {
    pub fn scene(&self) -> Scene {
        Scene {
            name: self.title.to_owned(),
            ..(self.make)()
        }
    }
}

const fn figure(
    name: &'static str,
    title: &'static str,
    size: [u32; 2],
    make: fn() -> Scene,
) -> Figure {
    Figure {
        name,
        title,
        size,
        make,
    }
}

const ONE: [u32; 2] = [900, 720];
const TWO: [u32; 2] = [1400, 640];
const THREE: [u32; 2] = [1600, 560];
const CUBE: Bounds = Bounds {
    min: DVec3::ZERO,
    max: DVec3::ONE,
};
/// From here the two peaks of Franke's function do not hide its dip.
const FRANKE_VIEW: Camera = Camera::from(120.0, 32.0);

/// The window opens on the first.
pub const EXAMPLES: [Figure; 7] = [
    figure(
        "example-seams",
        "Franke's function, C1 against C2",
        TWO,
        || {
            let mut scene = on_table_5(&["clough-tocher", "nonic"], Plot::Gaussian);
            scene.view.camera = Camera::from(108.0, 48.0);
            scene
        },
    ),
    figure("example-tension", "1,000 points in tension", TWO, || {
        let mut scene = sampled(
            Pattern::Halton.sites(Kind::Surface, 1000, Bounds::UNIT_SQUARE, 0),
            "franke",
            &["mnn", "kolb-seidel"],
            Plot::Mean,
        );
        scene.view.region = Some(Bounds::of_flat([[0.05; 2].into(), [0.95; 2].into()]));
        scene.view.set(Overlay::Points, false);
        scene
    }),
    figure("example-zebra", "Zebra stripes, C1 against C2", TWO, || {
        let mut scene = on_table_5(&["clough-tocher", "nonic"], Plot::Zebra);
        scene.view.camera = Camera::from(120.0, 55.0);
        scene
    }),
    figure(
        "example-step",
        "A step, with and without overshoot",
        TWO,
        || {
            let mut scene = Scene::new("", examples::step(), Options::default());
            scene.panes = panes(&["clough-tocher", "bounded"], Plot::Height);
            scene.view.camera = Camera::from(-25.0, 20.0);
            scene
        },
    ),
    figure(
        "example-triangle",
        "A formula on one triangle",
        THREE,
        || {
            let points = Points::sites([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]);
            let mut scene = sampled(
                points,
                "sin(3*x)*cos(2*y)/4",
                &["trilinear", "boolean-sum", "radial"],
                Plot::Error,
            );
            (scene.view.camera, scene.view.linked) = (Camera::from(10.0, 60.0), false);
            scene
        },
    ),
    figure(
        "example-volume",
        "A volume: Franke's function in space",
        ONE,
        || {
            // Points on the faces too, or the hull would be a few large, flat tetrahedra.
            let mut points = Pattern::Grid.sites(Kind::Volume, 729, CUBE, 0);
            points
                .sites
                .retain(|site| site.contains(&0.0) || site.contains(&1.0));
            points.sites.extend(
                Pattern::Halton
                    .sites(Kind::Volume, 1008, CUBE.grown(-0.06), 0)
                    .sites
                    .drain(8..),
            );
            let mut scene = sampled(
                Points::bare(Kind::Volume, points.sites),
                "franke-3d",
                &["tetra-bbg"],
                Plot::Height,
            );
            (scene.view.camera, scene.view.level) = (Camera::from(140.0, 24.0), Some(0.42));
            scene.view.slices = [Some(0.04); 3];
            scene.view.set(Overlay::Points, false);
            scene
        },
    ),
    figure(
        "example-grid",
        "Lyche and Mørken's function on a grid",
        TWO,
        || {
            sampled(
                examples::lattice(0..=5, 5),
                "lyche-morken",
                &["barnhill-gregory", "kolb-seidel"],
                Plot::Max,
            )
        },
    ),
];

pub const PAPERS: [Figure; 12] = [
    figure("whelan-1", "Whelan 1: the triangulation", ONE, || {
        let mut scene = whelan(Relief::Surface, 1.0, "36 points, 54 triangles");
        scene.panes[0].fit = Fit::known("linear");
        flatten(&mut scene, Overlay::Mesh);
        scene
    }),
    figure("whelan-2", "Whelan 2: Franke's function", ONE, || {
        whelan(Relief::Function, 1.0, "Franke's function")
    }),
    figure("whelan-3", "Whelan 3: the nonic", ONE, || {
        whelan(Relief::Surface, 1.0, "The condensed nonic")
    }),
    figure("whelan-4", "Whelan 4: 200 times the error", ONE, || {
        let mut scene = whelan(Relief::AbsoluteError, 200.0, "200 × |error| of the nonic");
        scene.view.camera = Camera::from(FRANKE_VIEW.angles[0], FRANKE_VIEW.angles[1] + 10.0);
        scene
    }),
    figure(
        "whelan-5",
        "Whelan 5: the function plus 25 times the error",
        ONE,
        || {
            whelan(
                Relief::Exaggerated,
                25.0,
                "Franke's function + 25 × error of the nonic",
            )
        },
    ),
    figure(
        "kolb-seidel-1",
        "Kolb & Seidel 1: tension at a step (stand-in data)",
        [1400, 1000],
        || {
            let mut scene = Scene::new("", examples::step(), Options::default());
            let curved = [(0.1, 'b'), (1.0, 'c'), (10.0, 'd')].map(|(gamma, letter)| {
                (
                    Fit::known("kolb-seidel").with(Key::Gamma, gamma),
                    format!("({letter}) γ = {gamma}"),
                )
            });
            let fits =
                std::iter::once((Fit::known("mnn"), "(a) MNN, α = 0".to_owned())).chain(curved);
            scene.panes = fits
                .map(|(fit, title)| Pane {
                    title: Some(format!("{title}; stand-in step data")),
                    ..Pane::new(fit, Plot::Max)
                })
                .collect();
            (scene.view.camera, scene.view.exaggeration) = (Camera::from(-25.0, 25.0), Some(0.25));
            scene.view.colormaps.insert(Plot::Max, Colormap::KolbSeidel);
            scene
        },
    ),
    figure(
        "kolb-seidel-2",
        "Kolb & Seidel 2: maximum curvature",
        TWO,
        || {
            let mut scene = sampled(
                examples::lattice(0..=5, 5),
                "lyche-morken",
                &["kolb-seidel"; 2],
                Plot::Max,
            );
            scene
                .panes
                .iter_mut()
                .for_each(|pane| pane.fit.set(Key::Gamma, 1.0));
            (scene.panes[0].relief, scene.panes[0].title) = (
                Relief::Function,
                Some("(a) Lyche and Mørken's function".into()),
            );
            scene.panes[1].title = Some("(c) The interpolant on 6 × 6 points, γ = 1".into());
            scene.view.camera = Camera::from(55.0, 38.0);
            scene.view.colormaps.insert(Plot::Max, Colormap::KolbSeidel);
            scene.view.ranges.insert(Plot::Max, [-4.7, 8.9]);
            scene.view.set(Overlay::Points, false);
            scene
        },
    ),
    figure("fang-mann-12", "Fang & Mann 12: errors", THREE, || {
        fang_mann(&[Plot::Error])
    }),
    figure(
        "fang-mann-13",
        "Fang & Mann 13: shape and Gaussian curvature",
        [1600, 1080],
        || fang_mann(&[Plot::Shaded, Plot::Gaussian]),
    ),
    figure(
        "barnhill-little-thiessen",
        "Barnhill & Little: Thiessen polygons",
        ONE,
        || {
            let mut scene = sampled(
                Pattern::Halton.sites(Kind::Surface, 18, Bounds::UNIT_SQUARE, 0),
                "0",
                &["linear"],
                Plot::Shaded,
            );
            scene.panes[0].title =
                Some("Thiessen polygons and the triangulation dual to them".into());
            flatten(&mut scene, Overlay::Mesh);
            scene.view.set(Overlay::Thiessen, true);
            scene
        },
    ),
    figure(
        "barnhill-little-tetrahedra",
        "Barnhill & Little: five points as three tetrahedra",
        ONE,
        || five_points(Optimise::None),
    ),
    figure(
        "barnhill-little-optimised",
        "Barnhill & Little: the same, optimised to two",
        ONE,
        || five_points(Optimise::Sphere),
    ),
];

/// Room for the user's own points.
pub fn blank() -> Scene {
    let mut scene = Scene::new("Untitled", Points::default(), Options::default());
    scene.view.room = Some(Bounds {
        min: DVec3::ZERO,
        max: DVec3::new(1.0, 1.0, 0.4),
    });
    scene.view.exaggeration = Some(1.0);
    scene.panes[0].fit = Fit::known("kolb-seidel");
    scene
}

/// A scheme's small picture in the manual: from above, on the same points and the same scale as its fellows.
pub fn portrait(scheme: &'static Scheme) -> Scene {
    let (mut scene, range) = match scheme.kind() {
        Kind::Surface if scheme.name == "linear" => (on_table_5(&[scheme.name], Plot::Shaded), 1.0),
        Kind::Surface if scheme.name.starts_with("barnhill-gregory") => (
            sampled(
                examples::lattice(0..=5, 5),
                "franke",
                &[scheme.name],
                Plot::Mean,
            ),
            8.0,
        ),
        Kind::Surface => (on_table_5(&[scheme.name], Plot::Mean), 8.0),
        Kind::Volume => (
            sampled(
                Pattern::Halton.sites(Kind::Volume, 120, CUBE, 0),
                "franke-3d",
                &[scheme.name],
                Plot::Error,
            ),
            0.05,
        ),
    };
    (scene.view.camera, scene.view.slices) = (Camera::TOP, [None, None, Some(0.3)]);
    scene.view.set(Overlay::Isosurface, false);
    scene
        .view
        .ranges
        .insert(scene.panes[0].plot, [-range, range]);
    scene
}

fn panes(schemes: &[&str], plot: Plot) -> Vec<Pane> {
    schemes
        .iter()
        .map(|scheme| Pane::new(Fit::known(scheme), plot))
        .collect()
}

fn sampled(points: Points, function: &str, schemes: &[&str], plot: Plot) -> Scene {
    let mut scene = Scene::new(
        "",
        points,
        Options {
            function: Some(Function::built_in(function)),
            ..Options::default()
        },
    );
    scene.panes = panes(schemes, plot);
    if function == "franke" {
        (scene.view.camera, scene.view.exaggeration) = (FRANKE_VIEW, Some(0.4));
    }
    scene
}

pub fn on_table_5(schemes: &[&str], plot: Plot) -> Scene {
    let (points, triangles) = examples::whelan();
    let mut scene = sampled(points, "franke", schemes, plot);
    scene.options = scene.options.with_cells(triangles);
    scene
}

/// A plan of the mesh, with no relief to shade it.
fn flatten(scene: &mut Scene, overlay: Overlay) {
    scene.options.function = None;
    scene.points.edit().values.fill(Some(0.0));
    scene.view.camera = Camera::TOP;
    scene.view.overlays.extend([overlay, Overlay::Points]);
}

fn whelan(relief: Relief, magnify: f64, title: &str) -> Scene {
    let mut scene = on_table_5(&["nonic"], Plot::Shaded);
    scene.panes[0] = Pane {
        relief,
        magnify,
        title: Some(title.into()),
        ..scene.panes[0].clone()
    };
    scene.view.set(Overlay::Points, relief == Relief::Surface);
    scene
}

fn fang_mann(plots: &[Plot]) -> Scene {
    let mut scene = sampled(examples::lattice(-1..=5, 4), "franke", &[], Plot::Shaded);
    scene.panes = plots
        .iter()
        .flat_map(|&plot| panes(&["ct-cubic", "kashyap", "quartic-ct"], plot))
        .collect();
    scene.options.diagonals = Diagonals::Falling;
    (scene.view.region, scene.view.columns, scene.view.camera) =
        (Some(Bounds::UNIT_SQUARE), Some(3), Camera::TOP);
    scene.view.ranges.extend([
        (Plot::Error, [-0.0754, 0.0436]),
        (Plot::Gaussian, [-15.0, 15.0]),
    ]);
    scene
        .view
        .colormaps
        .extend([Plot::Error, Plot::Gaussian].map(|plot| (plot, Colormap::FangMann)));
    scene.view.set(Overlay::Points, false);
    scene
}

fn five_points(optimise: Optimise) -> Scene {
    let points = Points::volume([
        [0.0, 0.2, 0.6, 0.3],
        [1.0, 0.0, 0.6, 0.5],
        [0.6, 1.0, 0.6, 0.7],
        [0.5, 0.4, 0.0, 0.0],
        [0.55, 0.4, 1.2, 1.0],
    ]);
    let mut scene = Scene::new(
        "",
        points,
        Options {
            optimise,
            ..Options::default()
        }
        .with_cells([[0, 1, 3, 4], [1, 2, 3, 4], [2, 0, 3, 4]]),
    );
    scene.panes = panes(&["tetra-linear"], Plot::Height);
    scene.panes[0].title = Some(
        if optimise == Optimise::None {
            "Three tetrahedra round an edge"
        } else {
            "Two tetrahedra, after a 3-2 flip"
        }
        .into(),
    );
    scene.view.overlays = [Overlay::Axes, Overlay::Tetrahedra].into();
    scene.view.camera = Camera::from(-62.0, 16.0);
    scene
}
