//! How a polynomial scheme sets each of its control points.

use super::Scheme;
use super::patch::Patch;
use crate::math::bezier::powers;
use glam::DVec2;

named_enum! {
    /// The kinds of step that set control points, in the order in which schemes take them.
    NetStep {
        Height = "Height": "The height at a corner",
        Gradient = "Gradient": "In the tangent plane at a corner",
        HigherDerivatives = "Higher derivatives": "From second or higher derivatives at a corner",
        CrossSlope = "Slope across": "From the first derivative across an edge",
        CrossCurvature = "Curvature across": "From the second derivative across an edge",
        Fairing = "Fairing": "Moved to lessen the jumps in curvature",
        Join = "C1 join": "Makes the pieces of the triangle meet smoothly",
        Centre = "Centre": "The point that no edge depends on",
        Given = "Given": "As the patches were given",
    }
}

/// The step that sets a control point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NetRule {
    pub step: NetStep,
    /// What the scheme does in it, in a short line.
    pub text: &'static str,
}

/// Which control point of a patch is meant.
#[derive(Clone, Copy)]
pub struct NetIndex {
    pub piece: usize,
    /// Those of the piece's corners in its Bernstein polynomial. They sum to the degree.
    pub powers: [usize; 3],
}

pub struct ControlPoint {
    /// In local coordinates.
    pub site: DVec2,
    pub ordinate: f64,
    pub rule: NetRule,
}

impl NetStep {
    /// With its usual text.
    pub(super) fn rule(self) -> NetRule {
        self.by(crate::types::Named::help(self))
    }

    pub(super) fn by(self, text: &'static str) -> NetRule {
        NetRule { step: self, text }
    }
}

impl NetIndex {
    pub(super) fn degree(self) -> usize {
        self.powers.iter().sum()
    }
}

impl Scheme {
    /// Says so, if its patches have no control nets.
    #[doc(hidden)]
    pub fn lack_of_net(&self) -> Option<String> {
        let lack = || format!("{} is not polynomial, so it has no control net", self.title);
        self.net_rule.is_none().then(lack)
    }

    /// Those of one piece of one of its patches, in the order of [`crate::math::bezier::slot`].
    #[doc(hidden)]
    pub fn control_points(&self, patch: &Patch, piece: usize) -> Vec<ControlPoint> {
        let (Some(rule), Some(net)) = (self.net_rule, patch.net(piece)) else {
            return Vec::new();
        };
        let triangle = patch.piece(piece);
        // The ordinate with the powers (i, j, k) stands over the point (i, j, k) / degree.
        let point = |(powers, &ordinate): ([usize; 3], &f64)| ControlPoint {
            site: triangle.at(powers.map(|power| power as f64 / net.degree as f64)),
            ordinate,
            rule: rule(NetIndex { piece, powers }),
        };
        powers(net.degree).zip(net.ordinates).map(point).collect()
    }
}
