//! The names of the quantities that can be read at a point.

use crate::Result;
use crate::data::Kind;
use crate::dataset::Samples;
use crate::types::Named;

named_enum! {
    /// A quantity at a point, in the data's own units. Curvature is that of the graph of a surface
    /// with its normal upwards, or that of a volume's isosurface with its normal towards greater
    /// values.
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
    /// The fields that only this kind of data has, its value first.
    fn own_to(kind: Kind) -> &'static [Self] {
        match kind {
            Kind::Surface => &[Self::Z, Self::Zx, Self::Zy, Self::Zxx, Self::Zxy, Self::Zyy],
            Kind::Volume => &[Self::W, Self::Wx, Self::Wy, Self::Wz],
        }
    }

    #[doc(hidden)]
    pub fn value_of(kind: Kind) -> Self {
        Self::own_to(kind)[0]
    }

    /// Whether it can be had without derivatives.
    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Z | Self::W | Self::Error)
    }

    /// Says why this data does not have it, if it does not.
    #[doc(hidden)]
    pub fn check(self, samples: &Samples) -> Result<()> {
        let kind = samples.kind;
        let owner = Kind::ALL
            .iter()
            .find(|&&owner| Self::own_to(owner).contains(&self));
        if let Some(owner) = owner.filter(|&&owner| owner != kind) {
            let value = Self::value_of(kind);
            return Err(error!(
                Unsupported,
                "the field {self} belongs to a {owner}; a {kind}'s value is {value}"
            ));
        }
        if self == Self::Error {
            samples.require_function("the error")?;
        }
        Ok(())
    }
}
