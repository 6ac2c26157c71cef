//! A scheme that reads the function says so when the points have values of their own.

use super::{schemes_for, surfaces, volumes};
use crate::points::Kind;
use crate::schemes::{Needs, Report};
use crate::testing::{sampled, with_function};
use crate::{Fit, Points, Scheme, Surface, Volume};

const FUNCTION: &str = "x*y";
/// The points' own values, which are nowhere the function's.
const OWN_VALUES: &str = "2 + x";

/// What came of one fit.
struct Outcome {
    report: Report,
    /// At the first point, the fit less that point's value.
    miss: f64,
}

impl Outcome {
    fn warns_of(&self, words: &str) -> bool {
        let mut notes = self.report.notes.iter();
        notes.any(|note| note.is_warning() && note.text().contains(words))
    }
}

fn assert_honest(scheme: &Scheme, sites: &Points, fit: impl Fn(&Points) -> Outcome) {
    let bare = fit(sites);
    assert!(!bare.warns_of("the function"), "{scheme:?}");

    let own = fit(&sampled(sites, OWN_VALUES));
    let reads_function = scheme.needs == Needs::Function;
    let ignores_values = own.miss.abs() > 1e-9;
    assert_eq!(own.warns_of("the function"), reads_function, "{scheme:?}");
    assert_eq!(
        own.warns_of("ignores heights"),
        ignores_values,
        "{scheme:?}"
    );
}

#[test]
fn a_surface_warns_when_it_reads_the_function_for_points_with_their_own_heights() {
    for scheme in schemes_for(Kind::Surface) {
        assert_honest(scheme, &surfaces::sites_for(scheme), |points| {
            let surface = Surface::fit(points, &with_function(FUNCTION), &Fit::of(scheme)).unwrap();
            let data = &surface.data;
            Outcome {
                miss: surface.local_height(data.mesh.sites[0]) - data.values[0],
                report: surface.report.clone(),
            }
        });
    }
}

#[test]
fn a_volume_warns_when_it_reads_the_function_for_points_with_their_own_values() {
    for scheme in schemes_for(Kind::Volume) {
        assert_honest(scheme, &volumes::sites(), |points| {
            let volume = Volume::fit(points, &with_function(FUNCTION), &Fit::of(scheme)).unwrap();
            let data = &volume.data;
            Outcome {
                miss: volume.local_value(data.mesh.sites[0]) - data.values[0],
                report: volume.report.clone(),
            }
        });
    }
}

#[test]
fn exact_derivatives_for_points_with_their_own_heights_bring_the_same_warning() {
    let points = sampled(&crate::testing::scattered(12, 1), "x*y");
    let fit = Fit::known("clough-tocher").with_derivatives(crate::Derivatives::Exact);
    let surface = Surface::fit(&points, &with_function("franke"), &fit).unwrap();
    let mut notes = surface.notes();
    assert!(
        notes.any(|note| note.is_warning() && note.text().contains("slopes from the function"))
    );
}
