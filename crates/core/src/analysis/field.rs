//! The closed list of quantities that the first release had.

use super::Quantity;

named_enum! {
    /// The quantities that every [`Sample`](super::Sample) has. [`Quantity`] has these and more.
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

impl From<Field> for Quantity {
    fn from(field: Field) -> Self {
        match field {
            Field::Z => Self::Z,
            Field::Zx => Self::Zx,
            Field::Zy => Self::Zy,
            Field::Zxx => Self::Zxx,
            Field::Zxy => Self::Zxy,
            Field::Zyy => Self::Zyy,
            Field::W => Self::W,
            Field::Wx => Self::Wx,
            Field::Wy => Self::Wy,
            Field::Wz => Self::Wz,
            Field::Slope => Self::Slope,
            Field::Gaussian => Self::Gaussian,
            Field::Mean => Self::Mean,
            Field::Max => Self::Max,
            Field::Min => Self::Min,
            Field::Error => Self::Error,
        }
    }
}
