//! The surface over one triangle: polynomial pieces, or one rational formula.
//!
//! A [`Patch`] is what every scheme for surfaces makes, and all that the rest of the program reads.
//!
//! ```text
//!       Whole            Thirds            Sixths
//!         2                 2                 2
//!        / \               /|\               /|\
//!       /   \             / | \             /2|1\
//!      /  0  \           /1 · 0\           +3 · 0+
//!     /       \         / / 2 \ \         / /4|5\ \
//!    0 ------- 1       0 ------- 1       0 ---+--- 1
//! ```
//!
//! The numbers outside are corners, and those inside are pieces.

use crate::math::bezier::{MOST_ORDINATES, Net, ordinates};
use crate::math::{Bary, CYCLIC, Jet2};
use crate::mesh::Triangle;

/// The barycentric coordinates of a triangle's own corners.
pub const CORNERS: [Bary; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
pub const CENTROID: Bary = [1.0 / 3.0; 3];

/// How a triangle is cut into pieces. Corner 0 of each piece of a split is the point inside, so its
/// side 0 lies on the triangle's edge.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    Whole,
    /// At the centroid. Piece `i` is opposite corner `i`.
    Thirds,
    /// At `centre`, and side `i` at the share `cuts[i]` of its length. Pieces `2i` and `2i + 1` are
    /// opposite corner `i`.
    Sixths {
        centre: Bary,
        cuts: [f64; 3],
    },
}

impl Split {
    pub fn pieces(&self) -> usize {
        match self {
            Self::Whole => 1,
            Self::Thirds => 3,
            Self::Sixths { .. } => 6,
        }
    }

    /// The corners of a piece, in the coordinates of the whole triangle.
    #[inline]
    pub fn corners(&self, piece: usize) -> [Bary; 3] {
        match *self {
            Self::Whole => CORNERS,
            Self::Thirds => {
                let [_, j, k] = CYCLIC[piece];
                [CENTROID, CORNERS[j], CORNERS[k]]
            }
            Self::Sixths { centre, cuts } => {
                let [i, j, k] = CYCLIC[piece / 2];
                let mut cut = [0.0; 3];
                cut[j] = 1.0 - cuts[i];
                cut[k] = cuts[i];
                if piece.is_multiple_of(2) {
                    [centre, CORNERS[j], cut]
                } else {
                    [centre, cut, CORNERS[k]]
                }
            }
        }
    }

    /// The piece that holds a point of the triangle, and the point's coordinates in that piece.
    #[inline]
    pub fn find(&self, b: Bary) -> (usize, Bary) {
        match *self {
            Self::Whole => (0, b),
            Self::Thirds => {
                let [i, j, k] = least_first(b);
                (i, [3.0 * b[i], b[j] - b[i], b[k] - b[i]])
            }
            Self::Sixths { centre, cuts } => find_sixth(b, centre, cuts),
        }
    }
}

/// The cyclic order that starts at the least of three numbers.
#[inline(always)]
fn least_first([a, b, c]: [f64; 3]) -> [usize; 3] {
    let lesser_of_last_two = if c < b { 2 } else { 1 };
    let least = if a <= b.min(c) { 0 } else { lesser_of_last_two };
    CYCLIC[least]
}

#[inline(always)]
fn find_sixth(b: Bary, centre: Bary, cuts: [f64; 3]) -> (usize, Bary) {
    // First the third of the triangle, as if it were split at `centre` alone.
    let [i, j, k] = least_first([b[0] / centre[0], b[1] / centre[1], b[2] / centre[2]]);
    let of_centre = b[i] / centre[i];
    let of_j = b[j] - of_centre * centre[j];
    let of_k = b[k] - of_centre * centre[k];
    // Then the half of that. The cut point is (1 − cut) Vⱼ + cut Vₖ, and takes the place of one.
    let cut = cuts[i];
    if of_k * (1.0 - cut) <= of_j * cut {
        let of_cut = of_k / cut;
        (2 * i, [of_centre, of_j - of_cut * (1.0 - cut), of_cut])
    } else {
        let of_cut = of_j / (1.0 - cut);
        (2 * i + 1, [of_centre, of_cut, of_k - of_cut * cut])
    }
}

/// A patch that is not polynomial. The points must be in the closed triangle. Schemes do not
/// implement this, but [`super::rational::Formula`].
pub trait Evaluate {
    fn heights(&self, points: &[Bary], out: &mut [f64]);

    /// The points are in the coordinates of the piece. Most formulas have just one.
    fn jets(&self, piece: usize, points: &[Bary], out: &mut [Jet2]);

    /// That of a given polynomial, whose degree no scheme has.
    fn net(&self) -> Option<Net<'_>> {
        None
    }
}

/// With fewer points than this, a polynomial's heights are found one by one, and not on SIMD lanes.
const LEAST_POINTS_FOR_LANES: usize = 3;

/// Patches are made when they are read. So a polynomial one holds its nets in place, and needs no
/// allocation.
pub struct Patch {
    pub triangle: Triangle,
    pub split: Split,
    degree: usize,
    /// The nets of the pieces, one after another.
    ordinates: [f64; MOST_ORDINATES],
    /// If there is one, the degree and the ordinates mean nothing.
    rational: Option<Box<dyn Evaluate>>,
}

impl Patch {
    /// `nets` holds the Bezier ordinates of each piece in turn, each in the order of
    /// [`crate::math::bezier::slot`].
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

    /// The triangle that a piece lies over.
    #[inline]
    pub fn piece(&self, piece: usize) -> Triangle {
        let [a, b, c] = self.split.corners(piece);
        Triangle([
            self.triangle.at(a),
            self.triangle.at(b),
            self.triangle.at(c),
        ])
    }

    /// The Bezier net of a piece, if the patch is polynomial.
    pub fn net(&self, piece: usize) -> Option<Net<'_>> {
        match &self.rational {
            None => Some(self.polynomial_net(piece)),
            Some(formula) => formula.net(),
        }
    }

    /// The ordinates of all pieces, if the patch is polynomial.
    pub fn all_ordinates(&self) -> Option<&[f64]> {
        match &self.rational {
            None => Some(&self.ordinates[..self.split.pieces() * ordinates(self.degree)]),
            Some(formula) => Some(formula.net()?.ordinates),
        }
    }

    #[inline]
    fn polynomial_net(&self, piece: usize) -> Net<'_> {
        let count = ordinates(self.degree);
        Net {
            degree: self.degree,
            ordinates: &self.ordinates[piece * count..][..count],
        }
    }

    #[inline]
    pub fn height(&self, b: Bary) -> f64 {
        let mut out = [0.0];
        self.heights(&[b], &mut out);
        out[0]
    }

    /// The height with its derivatives by the local x and y.
    pub fn jet(&self, b: Bary) -> Jet2 {
        let (piece, in_piece) = self.split.find(b);
        self.piece_jet(piece, in_piece)
    }

    /// The same at a point in the coordinates of one piece.
    #[inline]
    pub fn piece_jet(&self, piece: usize, b: Bary) -> Jet2 {
        let mut out = [Jet2::NAN];
        self.piece_jets(piece, &[b], &mut out);
        out[0]
    }

    /// The heights at points of the whole triangle.
    #[inline]
    pub fn heights(&self, points: &[Bary], out: &mut [f64]) {
        if let Some(formula) = &self.rational {
            formula.heights(points, out);
        } else if points.len() >= LEAST_POINTS_FOR_LANES && self.split.pieces() == 1 {
            self.polynomial_net(0).heights(points, out);
        } else {
            for (&b, height) in points.iter().zip(out) {
                let (piece, in_piece) = self.split.find(b);
                *height = self.polynomial_net(piece).height(in_piece);
            }
        }
    }

    /// The jets at points of the whole triangle.
    pub fn jets(&self, points: &[Bary], out: &mut [Jet2]) {
        if self.split.pieces() == 1 {
            self.piece_jets(0, points, out);
        } else {
            for (&b, jet) in points.iter().zip(out) {
                *jet = self.jet(b);
            }
        }
    }

    /// The jets at points in the coordinates of one piece. On its border the derivatives are that
    /// piece's own, so a jump shows.
    #[inline]
    pub fn piece_jets(&self, piece: usize, points: &[Bary], out: &mut [Jet2]) {
        if let Some(formula) = &self.rational {
            return formula.jets(piece, points, out);
        }
        let net = self.polynomial_net(piece);
        let slopes = self.piece(piece).slopes();
        match *points {
            [only] => out[0] = net.jet(&slopes, only),
            _ => net.jets(&slopes, points, out),
        }
    }
}
