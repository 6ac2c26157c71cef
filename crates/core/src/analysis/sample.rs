//! The value and derivatives at one point, and the curvatures that follow from them.

use super::quantity::Formula;
use super::{Field, Quantity};
use crate::dataset::VertexData;
use crate::math::{Jet2, Jet3};
use glam::{DVec2, DVec3};

/// The value and the derivatives at one point. Outside the data, all are NaN.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    shape: Shape,
    /// By lengths on the ground; for a graph, all parts in z are 0.
    pub(super) jet: Jet3,
    /// The length of a unit of height, for slope and curvature.
    z_scale: f64,
    /// The same of the function, or NaN.
    truth: Jet3,
}

/// The surface through the point whose curvature is meant.
#[derive(Clone, Copy, Debug)]
enum Shape {
    /// z = f(x, y).
    Graph,
    /// w(x, y, z) = constant.
    Isosurface,
}

pub(super) struct Curvatures {
    pub gaussian: f64,
    pub mean: f64,
}

impl Curvatures {
    pub fn max(&self) -> f64 {
        self.mean + self.half_difference()
    }

    pub fn min(&self) -> f64 {
        self.mean - self.half_difference()
    }

    /// The principal curvatures are the roots of κ² − 2Hκ + K, and lie this far to either side of
    /// the mean H. At an umbilic, rounding can make H² − K negative.
    fn half_difference(&self) -> f64 {
        (self.mean * self.mean - self.gaussian).max(0.0).sqrt()
    }
}

/// `hypot` is slow, so it is kept for a vector whose square underflows.
fn length(vector: DVec3) -> f64 {
    let squared = vector.length_squared();
    if squared < f64::MIN_POSITIVE {
        vector.x.hypot(vector.y).hypot(vector.z)
    } else {
        squared.sqrt()
    }
}

/// The jet of a height, as one that does not change with z.
fn in_space(jet: Jet2) -> Jet3 {
    let [x, y] = jet.gradient;
    let [xx, xy, yy] = jet.hessian;
    Jet3 {
        value: jet.value,
        gradient: [x, y, 0.0],
        hessian: [xx, xy, 0.0, yy, 0.0, 0.0],
    }
}

impl Sample {
    /// From the jets of a height and of its truth, by lengths on the ground.
    pub(crate) fn flat(jet: Jet2, z_scale: f64, truth: Jet2) -> Self {
        Self {
            shape: Shape::Graph,
            z_scale,
            jet: in_space(jet),
            truth: in_space(truth),
        }
    }

    /// From the jet of a height at a point, both in local coordinates.
    pub(crate) fn on_surface(samples: &VertexData, at: DVec2, jet: Jet2) -> Self {
        let frame = &samples.frame;
        let truth = match &samples.function {
            Some(function) => frame.ground_jet(at, function.jet(at)),
            None => Jet2::NAN,
        };
        Self::flat(frame.ground_jet(at, jet), frame.ground.z_scale, truth)
    }

    /// From the jet of a volume at a point, both in local coordinates.
    pub(crate) fn in_volume(samples: &VertexData, at: DVec3, jet: Jet3) -> Self {
        let truth = match &samples.function {
            Some(function) => samples.frame.user_jet3(function.jet3(at)),
            None => Jet3::NAN,
        };
        Self {
            shape: Shape::Isosurface,
            z_scale: 1.0,
            jet: samples.frame.user_jet3(jet),
            truth,
        }
    }

    /// With another surface's sample in place of the function, so that an error is a difference.
    #[doc(hidden)]
    pub fn against(self, other: &Self) -> Self {
        Self {
            truth: other.jet,
            ..self
        }
    }

    /// On a graph: the direction on the ground in which it bends least, and the one in which it bends
    /// most. `None` at an umbilic, where all are alike.
    #[doc(hidden)]
    pub fn principal_directions(&self) -> Option<[DVec2; 2]> {
        /// The two curvatures differ by at least this share of the larger.
        const LEAST_DIFFERENCE: f64 = 1e-4;

        let curvatures = self.curvatures();
        let mut principal = [curvatures.min(), curvatures.max()];
        principal.sort_by(|one, other| one.abs().total_cmp(&other.abs()));
        let [least, most] = principal;
        let DVec2 { x: p, y: q } = self.z_scale * self.jet.slope().truncate();
        let [xx, xy, _, yy, ..] = self.jet.hessian;
        let second_form = DVec3::new(xx, xy, yy) * self.z_scale / (1.0 + p * p + q * q).sqrt();
        let first_form = DVec3::new(1.0 + p * p, p * q, 1.0 + q * q);
        // (II − κ I) d = 0, so d is square to both rows. The longer one has more digits.
        let direction = |curvature: f64| {
            let DVec3 { x: a, y: b, z: c } = second_form - curvature * first_form;
            let row = if a.abs() > c.abs() {
                DVec2::new(a, b)
            } else {
                DVec2::new(b, c)
            };
            (row / row.abs().max_element()).perp().normalize()
        };
        ((most - least).abs() > LEAST_DIFFERENCE * most.abs()).then(|| principal.map(direction))
    }

    /// On a graph: the curvature of its upright section along a unit vector on the ground. It is
    /// positive in a valley.
    #[doc(hidden)]
    pub fn section_curvature(&self, along: DVec2) -> f64 {
        let slope = self.z_scale * self.jet.slope().truncate().dot(along);
        let [xx, xy, _, yy, ..] = self.jet.hessian;
        let bend = xx * along.x * along.x + 2.0 * xy * along.x * along.y + yy * along.y * along.y;
        self.z_scale * bend / (1.0 + slope * slope).powf(1.5)
    }

    fn error_in(&self, quantity: Quantity) -> f64 {
        let truth = Self {
            jet: self.truth,
            ..*self
        };
        self.value(quantity) - truth.value(quantity)
    }

    /// Both shapes are level sets of some F, with the normal ∇F/|∇F|. Differentiating F = constant
    /// twice along the surface gives its second fundamental form: II(a, b) = −aᵀ ∇²F b / |∇F|. In an
    /// orthonormal basis of the tangent plane, K is its determinant and H half its trace.
    pub(super) fn curvatures(&self) -> Curvatures {
        // For a graph F = z − f(x, y), so −∇²F is the Hessian of f. For an isosurface F = w.
        let gradient = match self.shape {
            Shape::Graph => (-self.z_scale * self.jet.slope()).with_z(1.0),
            Shape::Isosurface => self.jet.slope(),
        };
        let factor = match self.shape {
            Shape::Graph => self.z_scale,
            Shape::Isosurface => -1.0,
        };
        let length = length(gradient);
        let normal = gradient / length;

        // Any axis that is well away from the normal gives a tangent.
        let axis = if normal.x.abs() < 0.9 {
            DVec3::X
        } else {
            DVec3::Y
        };
        let tangent = axis.cross(normal);
        let u = tangent / tangent.length();
        let v = normal.cross(u);

        let form = |a, b| factor * self.jet.bend(a, b) / length;
        let uu = form(u, u);
        let uv = form(u, v);
        let vv = form(v, v);
        Curvatures {
            gaussian: uu * vv - uv * uv,
            mean: (uu + vv) / 2.0,
        }
    }

    pub(super) fn slope(&self) -> f64 {
        self.z_scale * length(self.jet.slope())
    }

    /// One quantity. The error is NaN when there is no function.
    pub fn get(&self, field: Field) -> f64 {
        self.value(field.into())
    }

    /// The same for any [`Quantity`]. It is NaN for one that is not [`Quantity::is_in_sample`].
    #[inline]
    pub fn value(&self, quantity: Quantity) -> f64 {
        match quantity.definition().formula {
            Formula::Value(of) | Formula::Gradient(of) | Formula::Hessian(of) => of(self),
            Formula::Error(quantity) => self.error_in(quantity),
            Formula::Triangle(_) | Formula::Batch(_) => f64::NAN,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_near, fit, jittered, with_function};
    use crate::{Options, Quantity};

    #[test]
    fn a_slope_too_small_to_square_is_not_zero() {
        let plane = fit(
            &jittered(3, 0.3, 1),
            &with_function("1e-200*(3*x + 4*y)"),
            "linear",
        );
        assert_near(
            plane.sample(0.4, 0.6).value(Quantity::Slope) / 5e-200,
            1.0,
            1e-12,
        );
    }

    #[test]
    fn an_error_is_the_surfaces_quantity_minus_the_functions() {
        // Flat triangles have no curvature. The sphere's is known.
        let options = with_function("sqrt(4 - x^2 - y^2)");
        let sample = fit(&jittered(4, 0.3, 1), &options, "linear").sample(0.6, 0.8);
        assert_near(sample.value(Quantity::GaussianError), -0.25, 1e-12);
        for error in [Quantity::MeanError, Quantity::MaxError, Quantity::MinError] {
            // A root near an umbilic keeps half the digits.
            assert_near(sample.value(error), 0.5, 1e-7);
        }
        let slope_error = sample.value(Quantity::Slope) - 3.0_f64.sqrt().recip();
        assert_near(sample.value(Quantity::SlopeError), slope_error, 1e-12);
    }

    #[test]
    fn a_sphere_has_the_curvature_of_its_radius_in_the_users_units() {
        let mut points = jittered(9, 0.3, 1);
        for site in &mut points.sites {
            *site = [site[0] * 300.0, site[1] * 100.0, 0.0];
        }
        let options = Options {
            rescale: true,
            ..with_function("sqrt(1000^2 - x^2 - y^2)")
        };
        let sample = fit(&points, &options, "nonic-full").sample(170.0, 60.0);
        assert_near(sample.value(Quantity::Gaussian) / 1e-6, 1.0, 1e-6);
        for field in [Quantity::Mean, Quantity::Max, Quantity::Min] {
            assert_near(sample.value(field) / -1e-3, 1.0, 1e-6);
        }
    }
}
