//! The fits that `auto` tries.

use crate::analysis::Dataset;
use crate::derivatives::Derivatives::{self, Given, LeastSquares, Network, Plane, Shepard, Spline};
use crate::schemes::{FEWEST_TO_JUDGE, Fit, Scheme};
use crate::text::grouped;

/// Above this many points, splines, global solves and kriging take several times as long as all the
/// rest.
const MOST_FOR_COSTLY: usize = 200_000;

/// What `auto` tries: schemes, each with an estimate of the derivatives. The first that suits the
/// data is taken when there are too few points to compare.
const SHORTLIST: &[Candidate] = &[
    Candidate::new("bounded", Some(Plane)),
    Candidate::new("linear", None),
    Candidate::new("bounded", Some(LeastSquares)),
    Candidate::new("clough-tocher", Some(LeastSquares)),
    Candidate::new("bounded", Some(Spline)),
    Candidate::new("clough-tocher", Some(Spline)),
    Candidate::new("clough-tocher", Some(Network)),
    Candidate::new("nonic", Some(Spline)),
    Candidate::new("kolb-seidel", Some(Network)),
    Candidate::new("tetra-linear", None),
    Candidate::new("tetra-bbg", Some(LeastSquares)),
    Candidate::new("tetra-bbg", Some(Shepard)),
    Candidate::new("tetra-bbg", Some(Plane)),
];

struct Candidate {
    scheme: &'static str,
    estimate: Option<Derivatives>,
}

impl Candidate {
    const fn new(scheme: &'static str, estimate: Option<Derivatives>) -> Self {
        Self { scheme, estimate }
    }
}

/// Why the triangles must stay flat, if they must.
pub fn reason_to_stay_flat(data: &Dataset, asked: &Fit) -> Option<&'static str> {
    let options = data.options();
    if matches!(data, Dataset::Volume(_)) || source_is_settled(data, asked) || data.has_gradients()
    {
        None
    } else if options.flat_faces && options.has_own_cells() {
        Some("the file is a finished surface, whose faces are flat")
    } else {
        None
    }
}

/// Whether the fit is to have the gradients that the points were given. Only a whole column of them
/// can be set aside for an estimate.
fn must_meet_gradients(data: &Dataset, asked: &Fit) -> bool {
    let is_set_aside =
        data.has_all_gradients() && asked.derivatives.is_some_and(|own| own != Given);
    data.has_gradients() && !is_set_aside
}

/// The shortlist for this data, with the parameters that the user asked for.
pub fn candidates(data: &Dataset, asked: &Fit) -> Vec<Fit> {
    let mut fits = Vec::new();
    let must_meet_gradients = must_meet_gradients(data, asked);
    let has_breaklines = data
        .surface()
        .is_some_and(|data| !data.options.breaklines.is_empty());
    for candidate in SHORTLIST {
        let scheme = Fit::known(candidate.scheme).scheme;
        let is_costly = matches!(candidate.estimate, Some(Spline | Network));
        if scheme.map(Scheme::kind) != Some(data.kind)
            || is_costly && data.values.len() > MOST_FOR_COSTLY
            || must_meet_gradients && scheme.is_some_and(|scheme| scheme.is_bounded)
        {
            continue;
        }
        let derivatives = match candidate.estimate {
            Some(_) if source_is_settled(data, asked) => asked.derivatives,
            estimate => estimate,
        };
        let fit = Fit {
            scheme,
            derivatives,
            crease: has_breaklines && scheme.is_some_and(Scheme::can_crease),
            ..asked.clone()
        };
        if !fits.contains(&fit) {
            fits.push(fit);
        }
    }
    fits
}

/// Whether kriging is among the candidates.
pub enum Kriging {
    Tried,
    /// It might have done better. The reason follows "which".
    PassedOver(String),
    /// It has nothing to add: the points are a volume or very few, or derivatives are at hand.
    Unsuited,
}

impl Kriging {
    pub fn for_data(data: &Dataset, asked: &Fit) -> Self {
        let Dataset::Surface(surface) = data else {
            return Self::Unsuited;
        };
        let points = data.values.len();
        if points < FEWEST_TO_JUDGE || source_is_settled(data, asked) {
            Self::Unsuited
        } else if points > MOST_FOR_COSTLY {
            let most = grouped(MOST_FOR_COSTLY);
            Self::PassedOver(format!(
                "is slow above {most} points; name it to use it all the same"
            ))
        } else if surface.options.has_chosen_edges() {
            Self::PassedOver("would not keep your edges".to_owned())
        } else if surface.check_kriging().is_err() {
            Self::Unsuited
        } else {
            Self::Tried
        }
    }
}

fn source_is_settled(data: &Dataset, asked: &Fit) -> bool {
    asked.derivatives.is_some() || data.follows_function || data.has_all_gradients()
}
