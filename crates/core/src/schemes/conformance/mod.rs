//! Every scheme in the registry is what it declares itself to be.
//!
//! These tests name no scheme. They read the registry, so a new scheme is held to its declaration
//! as soon as it is listed there.

mod cardinal;
mod creases;
mod degenerate;
mod nets;
mod own_values;
mod smoothing;
mod surfaces;
mod volumes;

use super::{Fit, Parameter, Scale, Scheme};
use crate::points::Kind;

fn schemes_for(kind: Kind) -> impl Iterator<Item = &'static Scheme> {
    Scheme::all().filter(move |scheme| scheme.kind() == kind)
}

/// Every scheme for `kind`, once for each combination of the parameters that choose among variants.
/// All others keep their defaults.
fn fits_for(kind: Kind) -> Vec<Fit> {
    let variants_of = |scheme: &'static Scheme| {
        let parameters = scheme.parameters.iter();
        parameters.fold(vec![Fit::of(scheme)], with_each_choice)
    };
    schemes_for(kind).flat_map(variants_of).collect()
}

fn with_each_choice(fits: Vec<Fit>, parameter: &Parameter) -> Vec<Fit> {
    let Scale::OneOf(choices) = parameter.scale else {
        return fits;
    };
    let mut variants = Vec::new();
    for fit in fits {
        for &choice in choices {
            variants.push(fit.clone().with_parameter(parameter.name, choice).unwrap());
        }
    }
    variants
}

fn scheme_of(fit: &Fit) -> &'static Scheme {
    fit.scheme.expect("these fits name their schemes")
}

/// A step across the middle of the unit box, from 0 to 1. Smooth schemes tend to swing beside it.
const STEP: &str = "step(x-0.5)";

#[track_caller]
fn assert_within_step(value: f64, fit: &Fit) {
    assert!((-1e-12..=1.0 + 1e-12).contains(&value), "{fit:?}: {value}");
}
