//! The surface round one control net.

use super::{Studio, Style};
use crate::scene::page_setup::Part;
use crate::scene::{Camera, Overlay, Plot, Scene};
use crate::{Fit, Points};
use tripatch_core::testing::with_function;

#[test]
fn a_net_beneath_the_surface_shows_through_it() {
    // The net of a bowl lies beneath it, and the one triangle keeps it far from the surface.
    let sites = Points::sites([[-1.0, -0.6], [1.0, -0.6], [0.0, 1.1]]);
    let mut scene = Scene::new("", sites, with_function("x^2+y^2"));
    scene.panes[0].fit = Fit::known("clough-tocher");
    scene.panes[0].plot = Plot::Shaded;
    scene.view.camera = Camera::from(0.0, 88.0);
    scene.view.exaggeration = Some(10.0);
    scene.view.overlays = [Overlay::ControlNet].into();
    scene.view.net_at = Some([0.0, 0.0]);
    scene.view.page.set(Part::Legend, false);
    let image = Studio::new([600, 600]).draw(&scene, Style::default());

    // Three points are vermilion, with no blue in it. The front one is in plain view. The two others
    // are behind pale clay, and get 0.4 of its blue.
    let (pixels, _) = image.pixels.as_chunks::<4>();
    let reddish = pixels
        .iter()
        .filter(|[red, _, blue, _]| red.saturating_sub(*blue) > 80);
    let blues: Vec<_> = reddish.map(|[_, _, blue, _]| *blue).collect();
    let plain = blues.iter().filter(|&&blue| blue < 10).count();
    let faint = blues
        .iter()
        .filter(|blue| (65..105).contains(*blue))
        .count();
    assert!(plain > 5 && faint > plain, "{plain} {faint}");
}
