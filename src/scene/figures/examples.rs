//! The examples of the window's menu, the blank scene, and each scheme's picture in the manual.

use super::parts::{Figure, grid_sites, halton_sites, on_table_5, panes, sampled};
use crate::scene::Presentation;
use crate::scene::{Camera, Norm, Overlay, Plot, Scene};
use tripatch_core::math::Bounds;
use tripatch_core::math::random::Random;
use tripatch_core::points::sampling::Pattern;
use tripatch_core::points::{Kind, Points, examples};

use crate::{Derivatives, Fit, Key, Options, Scheme, Smoothing};
use glam::DVec3;

const CUBE: Bounds = Bounds {
    min: DVec3::ZERO,
    max: DVec3::ONE,
};

/// The window opens on the first.
pub const EXAMPLES: [Figure; 10] = [
    Figure {
        name: "example-tuning",
        title: "Tuning γ on Franke's function",
        make: tuning,
    },
    Figure {
        name: "example-fairing",
        title: "Fairing on 100 random points",
        make: fairing,
    },
    Figure {
        name: "example-seams",
        title: "Franke's function, C1 against C2",
        make: seams,
    },
    Figure {
        name: "example-tension",
        title: "1,000 points in tension",
        make: tension,
    },
    Figure {
        name: "example-zebra",
        title: "Zebra stripes, C1 against C2",
        make: zebra,
    },
    Figure {
        name: "example-step",
        title: "A step, with and without overshoot",
        make: step,
    },
    Figure {
        name: "example-triangle",
        title: "A formula on one triangle",
        make: one_triangle,
    },
    Figure {
        name: "example-volume",
        title: "A volume: Franke's function in space",
        make: volume,
    },
    Figure {
        name: "example-grid",
        title: "Lyche and Mørken's function on a grid",
        make: grid,
    },
    Figure {
        name: "example-noise",
        title: "Noisy points, before and after smoothing",
        make: noise,
    },
];

/// Franke's heights as plain data: every scheme is told the same, and an edit changes nothing but
/// its own point. The function is only the truth that errors are measured against.
fn plain_franke(sites: Points, schemes: &[&str], plot: Plot) -> Scene {
    let mut scene = sampled(sites, "franke", schemes, plot);
    scene.own_values();
    scene.view.camera = Camera::from(106.0, 42.0);
    scene
}

/// Evenly scattered sites inside a rim of even steps.
fn rimmed_sites(steps_along_rim: usize, inner_count: usize) -> Points {
    Pattern::Halton.inside_rim(
        Kind::Surface,
        steps_along_rim,
        inner_count,
        Bounds::UNIT_SQUARE,
        0,
    )
}

/// On so few points the error has a deep least value, well away from the γ that it opens with.
fn tuning() -> Scene {
    let schemes = ["kolb-seidel", "clough-tocher"];
    let mut scene = plain_franke(rimmed_sites(4, 32), &schemes, Plot::MEAN);
    scene.panes[0].fit.set("gamma", 6.0);
    scene
}

/// On random points the paper's fairing stops early, and leaves the curvature shattered.
fn fairing() -> Scene {
    let sites = Pattern::Random.sites(Kind::Surface, 100, Bounds::UNIT_SQUARE, 1);
    let mut scene = sampled(
        sites,
        "franke",
        &["quartic-fair", "quartic-ct"],
        Plot::GAUSSIAN,
    );
    scene.view.camera = Camera::TOP;
    // Inside the slivers along the hull.
    scene.view.region = Some(Bounds::of_flat([[0.05; 2].into(), [0.95; 2].into()]));
    // A range that followed the slider would hide how much calmer the plot gets.
    scene.view.ranges.insert(Plot::GAUSSIAN, [-30.0, 30.0]);
    scene
}

/// Both schemes estimate their derivatives in the same way, from the same heights.
fn c1_and_c2(plot: Plot) -> Scene {
    let mut scene = plain_franke(rimmed_sites(7, 80), &["clough-tocher", "nonic"], plot);
    scene.panes[0].fit.derivatives = Some(Derivatives::Spline);
    scene
}

fn seams() -> Scene {
    let mut scene = c1_and_c2(Plot::GAUSSIAN);
    scene.view.norms.insert(Plot::GAUSSIAN, Norm::Symlog);
    scene
}

fn tension() -> Scene {
    let mut scene = sampled(
        halton_sites(1000),
        "franke",
        &["mnn", "kolb-seidel"],
        Plot::MEAN,
    );
    // Inside the slivers along the hull.
    scene.view.region = Some(Bounds::of_flat([[0.05; 2].into(), [0.95; 2].into()]));
    scene.view.set(Overlay::Points, false);
    scene
}

/// With noise of 2%, the curvature of an interpolant shows nothing but the noise.
fn noise() -> Scene {
    let mut scene = plain_franke(halton_sites(1000), &["kolb-seidel"; 2], Plot::MEAN);
    let mut random = Random(0);
    for height in scene.points.edit().values.iter_mut().flatten() {
        *height += 0.02 * random.normal();
    }
    scene.panes[1].fit.smoothing = Some(Smoothing::Auto);
    scene.view.region = Some(Bounds::of_flat([[0.1; 2].into(), [0.9; 2].into()]));
    scene.view.ranges.insert(Plot::MEAN, [-12.0, 12.0]);
    scene.view.set(Overlay::Points, false);
    scene
}

fn zebra() -> Scene {
    let mut scene = c1_and_c2(Plot::Zebra);
    scene.view.camera = Camera::from(120.0, 55.0);
    scene
}

fn step() -> Scene {
    let mut scene = Scene::new("", examples::step(), Options::default());
    scene.panes = panes(&["clough-tocher", "bounded"], Plot::Height);
    scene.view.camera = Camera::from(-25.0, 20.0);
    scene
}

fn one_triangle() -> Scene {
    let corners = Points::sites([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]);
    let schemes = ["trilinear", "boolean-sum", "radial"];
    let mut scene = sampled(corners, "sin(3*x)*cos(2*y)/4", &schemes, Plot::ERROR);
    scene.view.camera = Camera::from(10.0, 60.0);
    scene.view.linked = false;
    scene
}

fn volume() -> Scene {
    let sites = Pattern::Halton.inside_rim(Kind::Volume, 8, 1000, CUBE, 0);
    let mut scene = sampled(sites, "franke-3d", &["tetra-bbg"], Plot::Height);
    scene.view.camera = Camera::from(140.0, 24.0);
    scene.view.level = Some(0.42);
    scene.view.slices = [Some(0.04); 3];
    scene.view.set(Overlay::Points, false);
    scene
}

fn grid() -> Scene {
    let schemes = ["barnhill-gregory", "kolb-seidel"];
    let mut scene = sampled(grid_sites(), "lyche-morken", &schemes, Plot::MAX);
    scene.own_values();
    scene
}

pub const UNTITLED: &str = "Untitled";

/// Room for the user's own points.
pub fn blank() -> Scene {
    let mut scene = Scene::new(UNTITLED, Points::default(), Options::default());
    scene.view.room = Some(Bounds {
        min: DVec3::ZERO,
        max: DVec3::new(1.0, 1.0, 0.4),
    });
    scene.view.exaggeration = Some(1.0);
    // A few points placed by hand overshoot less under a firm tension.
    scene.panes[0].fit = Fit::known("kolb-seidel").with(Key::Gamma, 10.0);
    scene
}

/// A scheme's small picture: from above, on the same points and the same scale as its fellows.
pub fn portrait(scheme: &'static Scheme) -> Scene {
    let own = [scheme.name];

    let mut scene = if !Presentation::of(scheme.kind()).has_relief {
        let sites = Pattern::Halton.sites(scheme.kind(), 120, CUBE, 0);
        sampled(sites, "franke-3d", &own, Plot::ERROR)
    } else if scheme.needs_grid {
        sampled(grid_sites(), "franke", &own, Plot::MEAN)
    } else if scheme.is_flat() {
        on_table_5(&own, Plot::Shaded)
    } else {
        on_table_5(&own, Plot::MEAN)
    };
    scene.view.camera = Camera::TOP;
    scene.view.slices = [None, None, Some(0.3)];
    scene.view.set(Overlay::Isosurface, false);
    scene.view.ranges.insert(Plot::MEAN, [-8.0, 8.0]);
    scene.view.ranges.insert(Plot::ERROR, [-0.05, 0.05]);
    scene
}
