//! The plane, quadric or sphere that fits some heights best, by least squares.

use super::{Frame, Function};
use crate::Result;
use crate::math::dense::LeastSquares;
use crate::text::{Exact, significant};
use glam::{DVec2, DVec3};

/// A pivot this small beside its diagonal entry means that the sites do not determine the form.
const RANK_TOLERANCE: f64 = 1e-11;
const PRINTED_DIGITS: usize = 6;

named_enum! {
    /// A simple shape that is subtracted from the heights, to show what departs from it.
    #[non_exhaustive]
    FormKind {
        Plane = "plane": "Takes out the tilt",
        Quadric = "quadric": "Takes out any polynomial of degree two, such as a paraboloid",
        Sphere = "sphere": "Takes out a sphere, and gives its radius",
    }
}

/// The form of one kind that fits the points best.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FittedForm {
    /// Which shape it is.
    pub kind: FormKind,
    /// Its height, as a formula in x and y.
    pub function: Function,
    /// Its equation to six digits; or for a sphere, its radius and its centre.
    pub description: String,
    /// The largest height that it was fitted to, whose rounding stays in what remains.
    pub(crate) size: f64,
}

/// The coefficients of 1, u, v, u², uv and v², where u and v are local coordinates.
#[derive(Clone, Copy)]
struct Quadric([f64; 6]);

impl Quadric {
    /// In the user's x and y.
    fn formula(self, frame: &Frame, number: impl Fn(f64) -> String) -> String {
        let origin = frame.user_xy(DVec2::ZERO);
        let offset = |name: &str, origin: f64| match origin {
            0.0 => name.to_owned(),
            ..0.0 => format!("({name} + {})", Exact(-origin)),
            _ => format!("({name} - {})", Exact(origin)),
        };
        let [x, y] = [offset("x", origin.x), offset("y", origin.y)];
        let factors = [
            &x,
            &y,
            &format!("{x}^2"),
            &format!("{x}*{y}"),
            &format!("{y}^2"),
        ];
        let [_, units @ ..] = monomials(frame.unit.truncate());

        let [constant, coefficients @ ..] = self.0;
        let mut text = number(constant);
        for ((coefficient, unit), factor) in coefficients.into_iter().zip(units).zip(factors) {
            if coefficient != 0.0 {
                let sign = if coefficient < 0.0 { '-' } else { '+' };
                text += &format!(" {sign} {}*{factor}", number(coefficient.abs() / unit));
            }
        }
        text
    }
}

fn monomials(DVec2 { x, y }: DVec2) -> [f64; 6] {
    [1.0, x, y, x * x, x * y, y * y]
}

fn in_full(number: f64) -> String {
    Exact(number).to_string()
}

fn in_brief(number: f64) -> String {
    significant(number, PRINTED_DIGITS)
}

/// The coefficients of the `terms` that come nearest to the points' z.
fn regress<const N: usize>(
    points: impl Iterator<Item = DVec3>,
    terms: impl Fn(DVec3) -> [f64; N],
) -> Option<[f64; N]> {
    let mut sums = LeastSquares::EMPTY;
    for point in points {
        sums.add(1.0, terms(point), point.z);
    }
    sums.solve(RANK_TOLERANCE)
}

impl FittedForm {
    /// Each point is a site in local coordinates, with its height.
    pub(crate) fn new(kind: FormKind, points: &[DVec3], frame: &Frame) -> Result<Self> {
        // So that a high datum costs no digits.
        let datum = points.iter().map(|point| point.z).sum::<f64>() / points.len() as f64;
        let centred = points.iter().map(|&point| point - DVec3::Z * datum);
        let size = points.iter().map(|point| point.z.abs()).fold(0.0, f64::max);
        let undetermined = || {
            error!(
                Data,
                "the points are too few, or too nearly in line, to determine a {kind}"
            )
        };

        let coefficients = match kind {
            FormKind::Sphere => {
                let sphere = Sphere::new(centred, datum, frame).ok_or_else(undetermined)?;
                return Ok(Self {
                    kind,
                    function: sphere.formula(frame).parse()?,
                    description: sphere.description(frame),
                    size,
                });
            }
            FormKind::Plane => regress(centred, |point| [1.0, point.x, point.y])
                .map(|[constant, u, v]| [constant, u, v, 0.0, 0.0, 0.0]),
            FormKind::Quadric => regress(centred, |point| monomials(point.truncate())),
        };
        let mut quadric = Quadric(coefficients.ok_or_else(undetermined)?);
        quadric.0[0] += datum;
        Ok(Self {
            kind,
            function: quadric.formula(frame, in_full).parse()?,
            description: format!("z = {}", quadric.formula(frame, in_brief)),
            size,
        })
    }
}

/// The algebraic fit w = a |p|² + b u + c v + d, where w is the height above the datum, and p is
/// (u, v, w) in lengths on the ground. It is linear, exact for a sphere, and a plane at a = 0.
struct Sphere {
    a: f64,
    /// Of u and v.
    tilt: DVec2,
    d: f64,
    datum: f64,
    /// The lengths of a unit of u, v and w.
    lengths: DVec3,
}

impl Sphere {
    fn new(points: impl Iterator<Item = DVec3>, datum: f64, frame: &Frame) -> Option<Self> {
        let lengths = frame.ground_unit().extend(frame.ground.z_scale);
        let terms = |point: DVec3| [1.0, point.x, point.y, (point * lengths).length_squared()];
        let [d, b, c, a] = regress(points, terms)?;
        let tilt = DVec2::new(b, c);
        Some(Self {
            a,
            tilt,
            d,
            datum,
            lengths,
        })
    }

    /// The equation is k w² − w + q = 0. Its root nearer the datum is 2q / (1 + √(1 − 4kq)).
    fn formula(&self, frame: &Frame) -> String {
        let [uu, vv, k] = (self.lengths * self.lengths * self.a).to_array();
        let q = Quadric([self.d, self.tilt.x, self.tilt.y, uu, 0.0, vv]).formula(frame, in_full);
        let [datum, k] = [self.datum, k].map(in_full);
        format!("{datum} + 2*({q})/(1 + sqrt(1 - 4*({k})*({q})))")
    }

    fn description(&self, frame: &Frame) -> String {
        let on_ground = -self.tilt.extend(-1.0) / self.lengths / (2.0 * self.a);
        let radius = (on_ground.length_squared() - self.d / self.a).sqrt();
        if !radius.is_finite() {
            return "it is a plane".to_owned();
        }
        let local = on_ground / self.lengths;
        let centre = frame.user_xy(local.truncate()).extend(local.z + self.datum);
        let [x, y, z] = centre.to_array().map(in_brief);
        format!("radius {}, centre ({x}, {y}, {z})", in_brief(radius))
    }
}
