//! The surface over one triangle: polynomial pieces, or one rational formula.

use crate::math::bezier::{MOST_ORDINATES, Net, ordinates};
use crate::math::{Bary, CYCLIC, Jet2};
use crate::mesh::Triangle;

/// How a triangle is cut into pieces. Side 0 of a piece of a split lies on the triangle's edge.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    Whole,
    /// At the centroid. Piece `i` is opposite corner `i`.
    Thirds,
    /// At `centre`, and each side at a share of its length. Pieces `2i` and `2i + 1` are opposite corner `i`.
    Sixths {
        centre: Bary,
        cuts: [f64; 3],
    },
}

pub const CORNERS: [Bary; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

impl Split {
    pub fn pieces(&self) -> usize {
        match self {
            Self::Whole => 1,
            Self::Thirds => 3,
            Self::Sixths { .. } => 6,
        }
    }

    #[inline]
    pub fn corners(&self, piece: usize) -> [Bary; 3] {
        match *self {
            Self::Whole => CORNERS,
            Self::Thirds => [
                [1.0 / 3.0; 3],
                CORNERS[CYCLIC[piece][1]],
                CORNERS[CYCLIC[piece][2]],
            ],
            Self::Sixths { centre, cuts } => {
                let [i, j, k] = CYCLIC[piece / 2];
                let mut cut = [0.0; 3];
                (cut[j], cut[k]) = (1.0 - cuts[i], cuts[i]);
                if piece.is_multiple_of(2) {
                    [centre, CORNERS[j], cut]
                } else {
                    [centre, cut, CORNERS[k]]
                }
            }
        }
    }

    /// The piece that holds a point of the triangle, and the point's coordinates in it.
    #[inline]
    pub fn find(&self, b: Bary) -> (usize, Bary) {
        let least = |b: Bary| {
            CYCLIC[if b[0] <= b[1].min(b[2]) {
                0
            } else {
                1 + usize::from(b[2] < b[1])
            }]
        };
        match *self {
            Self::Whole => (0, b),
            Self::Thirds => {
                let [i, j, k] = least(b);
                (i, [3.0 * b[i], b[j] - b[i], b[k] - b[i]])
            }
            Self::Sixths { centre, cuts } => {
                let [i, j, k] = least([b[0] / centre[0], b[1] / centre[1], b[2] / centre[2]]);
                let (s, t) = (b[i] / centre[i], cuts[i]);
                let (p, q) = (b[j] - s * centre[j], b[k] - s * centre[k]);
                if q * (1.0 - t) <= p * t {
                    (2 * i, [s, p - q / t * (1.0 - t), q / t])
                } else {
                    (2 * i + 1, [s, p / (1.0 - t), q - p / (1.0 - t) * t])
                }
            }
        }
    }
}

/// A patch that is not polynomial. Points must be in the closed triangle.
pub trait Evaluate {
    fn heights(&self, points: &[Bary], out: &mut [f64]);
    fn jets(&self, points: &[Bary], out: &mut [Jet2]);
}

pub struct Patch {
    pub triangle: Triangle,
    pub split: Split,
    degree: usize,
    /// The nets of the pieces, one after another.
    ordinates: [f64; MOST_ORDINATES],
    rational: Option<Box<dyn Evaluate>>,
}

impl Patch {
    #[inline(always)]
    pub fn polynomial(triangle: Triangle, split: Split, degree: usize, nets: &[f64]) -> Self {
        let mut ordinates = [0.0; MOST_ORDINATES];
        ordinates[..nets.len()].copy_from_slice(nets);
        Self {
            triangle,
            split,
            degree,
            ordinates,
            rational: None,
        }
    }

    pub fn rational(triangle: Triangle, formula: impl Evaluate + 'static) -> Self {
        Self {
            rational: Some(Box::new(formula)),
            ..Self::polynomial(triangle, Split::Whole, 1, &[])
        }
    }

    #[inline]
    pub fn piece(&self, piece: usize) -> Triangle {
        let [a, b, c] = self.split.corners(piece);
        Triangle([
            self.triangle.at(a),
            self.triangle.at(b),
            self.triangle.at(c),
        ])
    }

    #[inline]
    fn ordinates(&self, piece: usize) -> Net<'_> {
        let count = ordinates(self.degree);
        Net {
            degree: self.degree,
            ordinates: &self.ordinates[piece * count..][..count],
        }
    }

    /// The Bezier net of a polynomial piece.
    pub fn net(&self, piece: usize) -> Option<Net<'_>> {
        self.rational.is_none().then(|| self.ordinates(piece))
    }

    /// The ordinates of all pieces, if they are polynomial.
    pub fn all_ordinates(&self) -> Option<&[f64]> {
        self.rational
            .is_none()
            .then(|| &self.ordinates[..self.split.pieces() * ordinates(self.degree)])
    }

    #[inline]
    pub fn height(&self, b: Bary) -> f64 {
        let mut out = [0.0];
        self.heights(&[b], &mut out);
        out[0]
    }

    pub fn jet(&self, b: Bary) -> Jet2 {
        let (piece, b) = self.split.find(b);
        let mut out = [Jet2::NAN];
        self.piece_jets(piece, &[b], &mut out);
        out[0]
    }

    /// At points of the whole triangle.
    #[inline]
    pub fn heights(&self, points: &[Bary], out: &mut [f64]) {
        match &self.rational {
            Some(formula) => formula.heights(points, out),
            None if points.len() > 2 && self.split.pieces() == 1 => {
                self.ordinates(0).heights(points, out)
            }
            None => {
                for (&b, height) in points.iter().zip(out) {
                    let (piece, b) = self.split.find(b);
                    *height = self.ordinates(piece).height(b);
                }
            }
        }
    }

    /// At points of the whole triangle.
    pub fn jets(&self, points: &[Bary], out: &mut [Jet2]) {
        if self.split.pieces() == 1 {
            return self.piece_jets(0, points, out);
        }
        points
            .iter()
            .zip(out)
            .for_each(|(&b, jet)| *jet = self.jet(b));
    }

    /// At points in the coordinates of one piece. On its border, the derivatives are that piece's own.
    #[inline]
    pub fn piece_jets(&self, piece: usize, points: &[Bary], out: &mut [Jet2]) {
        match (&self.rational, points) {
            (Some(formula), _) => formula.jets(points, out),
            (None, &[b]) => out[0] = self.ordinates(piece).jet(&self.piece(piece).slopes(), b),
            (None, _) => self
                .ordinates(piece)
                .jets(&self.piece(piece).slopes(), points, out),
        }
    }
}
