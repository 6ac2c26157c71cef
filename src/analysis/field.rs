//! The quantities that can be read at a point.

use crate::Result;
use crate::data::Kind;
use crate::dataset::Samples;
use crate::math::{Jet2, Jet3};
use glam::{DVec2, DVec3};

named_enum! {
    /// A quantity at a point, in the data's own units. Curvature is that of the graph of a surface with its normal
    /// upwards, or that of a volume's isosurface with its normal towards greater values.
    Field {
        Z = "z": "The height",
        Zx = "zx": "The derivative of the height by x",
        Zy = "zy": "The derivative of the height by y",
        Zxx = "zxx": "The second derivative by x",
        Zxy = "zxy": "The mixed second derivative",
        Zyy = "zyy": "The second derivative by y",
        W = "w": "The value of a volume",
        Wx = "wx": "The derivative of a volume by x",
        Wy = "wy": "The derivative of a volume by y",
        Wz = "wz": "The derivative of a volume by z",
        Slope = "slope": "The length of the gradient",
        Gaussian = "gaussian": "Gaussian curvature",
        Mean = "mean": "Mean curvature",
        Max = "max": "The algebraically larger principal curvature",
        Min = "min": "The algebraically smaller principal curvature",
        Error = "error": "The interpolant minus the function",
    }
}

impl Field {
    pub(crate) fn value_of(kind: Kind) -> Self {
        if kind == Kind::Surface {
            Self::Z
        } else {
            Self::W
        }
    }

    /// Whether it can be had without derivatives.
    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Z | Self::W | Self::Error)
    }

    pub(crate) fn check(self, kind: Kind, samples: &Samples) -> Result<()> {
        let own = if self < Self::W {
            Kind::Surface
        } else {
            Kind::Volume
        };
        ensure!(
            self >= Self::Slope || own == kind,
            "the field {self} belongs to a {own}; a {kind}'s value is {}",
            Self::value_of(kind)
        );
        if self == Self::Error {
            samples.require_function("the error")?;
        }
        Ok(())
    }
}

/// The value and the derivatives at one point. Outside the data, all are NaN.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    kind: Kind,
    /// In the user's units; for a surface, all parts in z are 0.
    jet: Jet3,
    truth: f64,
}

impl Sample {
    pub(crate) fn flat(jet: Jet2, truth: f64) -> Self {
        let Jet2 {
            value,
            gradient: [x, y],
            hessian: [xx, xy, yy],
        } = jet;
        Self {
            kind: Kind::Surface,
            jet: Jet3 {
                value,
                gradient: [x, y, 0.0],
                hessian: [xx, xy, 0.0, yy, 0.0, 0.0],
            },
            truth,
        }
    }

    /// From a jet at a point, both in local coordinates.
    pub(crate) fn on_surface(samples: &Samples, at: DVec2, jet: Jet2) -> Self {
        Self::flat(samples.frame.user_jet(jet), samples.truth(at.extend(0.0)))
    }

    pub(crate) fn in_volume(samples: &Samples, at: DVec3, jet: Jet3) -> Self {
        Self {
            kind: Kind::Volume,
            jet: samples.frame.user_jet3(jet),
            truth: samples.truth(at),
        }
    }

    /// The Gaussian and the mean curvature.
    fn curvatures(&self) -> [f64; 2] {
        // A graph is the level set of z − f(x, y).
        let (gradient, sign) = match self.kind {
            Kind::Surface => ((-self.jet.slope()).with_z(1.0), 1.0),
            Kind::Volume => (self.jet.slope(), -1.0),
        };
        let length = gradient.length();
        let normal = gradient / length;
        let u = if normal.x.abs() < 0.9 {
            DVec3::X
        } else {
            DVec3::Y
        }
        .cross(normal);
        let u = u / u.length();
        let v = normal.cross(u);
        let [uu, uv, vv] =
            [(u, u), (u, v), (v, v)].map(|(a, b)| sign * self.jet.bend(a, b) / length);
        [uu * vv - uv * uv, (uu + vv) / 2.0]
    }

    /// One quantity. The error is NaN when there is no function.
    pub fn get(&self, field: Field) -> f64 {
        let Jet3 {
            value,
            gradient,
            hessian,
        } = self.jet;
        match field {
            Field::Z | Field::W => value,
            Field::Zx | Field::Wx => gradient[0],
            Field::Zy | Field::Wy => gradient[1],
            Field::Wz => gradient[2],
            Field::Zxx => hessian[0],
            Field::Zxy => hessian[1],
            Field::Zyy => hessian[3],
            Field::Slope => self.jet.slope().length(),
            Field::Error => value - self.truth,
            Field::Gaussian => self.curvatures()[0],
            Field::Mean => self.curvatures()[1],
            Field::Max | Field::Min => {
                let [gaussian, mean] = self.curvatures();
                let spread = (mean * mean - gaussian).max(0.0).sqrt();
                if field == Field::Max {
                    mean + spread
                } else {
                    mean - spread
                }
            }
        }
    }
}
