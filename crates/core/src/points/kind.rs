//! Whether sites lie in the plane or in space, and what follows from that.

named_enum! {
    /// Where the sites lie.
    #[derive(Default)]
    Kind {
        #[default]
        Surface = "surface": "Heights z over sites x, y",
        Volume = "volume": "Values w at sites x, y, z",
    }
}

impl Kind {
    /// The number of a site's coordinates.
    pub fn dimension(self) -> usize {
        match self {
            Self::Surface => 2,
            Self::Volume => 3,
        }
    }

    /// The names of the coordinates and then of the value.
    pub fn axes(self) -> &'static [&'static str] {
        match self {
            Self::Surface => &["x", "y", "z"],
            Self::Volume => &["x", "y", "z", "w"],
        }
    }

    /// The names of the value's derivatives along each coordinate.
    pub fn gradient_names(self) -> &'static [&'static str] {
        match self {
            Self::Surface => &["zx", "zy"],
            Self::Volume => &["wx", "wy", "wz"],
        }
    }
}
