//! What the built-in scenes are made from.

use crate::scene::{Camera, Pane, Plot, Scene};
use crate::{Fit, Options};
use tripatch_core::math::Bounds;
use tripatch_core::points::sampling::Pattern;
use tripatch_core::points::{Function, Kind, Points, examples};

/// From here the two peaks of Franke's function do not hide its dip.
const FRANKE_VIEW: Camera = Camera::from(120.0, 32.0);

pub struct Figure {
    /// Its file's name.
    pub name: &'static str,
    pub title: &'static str,
    pub(super) make: fn() -> Scene,
}

impl Figure {
    pub fn scene(&self) -> Scene {
        Scene {
            name: self.title.to_owned(),
            ..(self.make)()
        }
    }
}

pub fn panes(schemes: &[&str], plot: Plot) -> Vec<Pane> {
    schemes
        .iter()
        .map(|scheme| Pane::new(Fit::known(scheme), plot))
        .collect()
}

/// Evenly scattered sites on the unit square, its corners among them.
pub fn halton_sites(count: usize) -> Points {
    Pattern::Halton.sites(Kind::Surface, count, Bounds::UNIT_SQUARE, 0)
}

/// The 6 × 6 grid on the unit square.
pub fn grid_sites() -> Points {
    examples::lattice(0..=5, 5)
}

/// A pane for each scheme, on sites whose values a function gives.
pub fn sampled(sites: Points, function: &str, schemes: &[&str], plot: Plot) -> Scene {
    let mut options = Options::default();
    options.function = Some(Function::built_in(function));
    let mut scene = Scene::new("", sites, options);
    scene.panes = panes(schemes, plot);
    if function == "franke" {
        scene.view.camera = FRANKE_VIEW;
        scene.view.exaggeration = Some(0.4);
    }
    scene
}

/// Franke's function on the points and triangles of Whelan's Table 5.
pub fn on_table_5(schemes: &[&str], plot: Plot) -> Scene {
    let (sites, triangles) = examples::whelan();
    let mut scene = sampled(sites, "franke", schemes, plot);
    scene.options = scene.options.with_cells(triangles);
    scene
}
