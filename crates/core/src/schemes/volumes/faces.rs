//! What the cubic C¹⁶ lacks on the faces of a tetrahedron: Barnhill & Little's (2.22) to (2.34).
//!
//! On each face the interpolant is a Madison triangle, and its derivative normal to the face is a
//! quadratic. Both depend only on that face's data, so neighbours meet with C1 continuity. C¹⁶ is
//! right along the edges, so all that it lacks follows from two slopes at the middle of each edge.
//!
//! The printed (2.24), (2.29) and (2.33) to (2.36) have wrong signs, factors and subscripts; with
//! D₂₃₁ and D₂₄₁ for D₂₃₄ and D₂₄₃, (2.29) is not even continuous. So the forms here and in
//! [`super::bbg`] are derived from the paper's definitions. The indices i, j, k and l are the four
//! corners in any order.
//!
//! | In the paper                                | Here                 |
//! |---------------------------------------------|----------------------|
//! | Fᵢ, Fᵢⱼ                                     | [`CornerData`]       |
//! | Dᵢⱼₖ (F − C¹⁶F), (2.22) to (2.24)           | `d[i][j][k]`         |
//! | Nᵢⱼₗ (F − C¹⁶F), (2.28), times the altitude | `e[i][j][l]`         |
//! | −∂bₖ/∂nₗ, times the altitude                | `c[l][k]`            |
//! | (2.29)                                      | [`OnFace::value`]    |
//! | (2.33)                                      | [`OnFace::partials`] |
//! | (2.30) and (2.34), which (2.32) combines    | [`OnFace::across`]   |

use crate::math::{CYCLIC, Number};
use crate::mesh::tetra::{EDGES, FACES, Tetrahedron};
use glam::DVec3;

/// The 16 parameters of C¹⁶.
pub struct CornerData {
    pub values: [f64; 4],
    /// `rises[i][j]` is the derivative at corner i along the edge to corner j.
    pub rises: [[f64; 4]; 4],
}

impl CornerData {
    pub fn new(cell: &Tetrahedron, values: [f64; 4], gradients: [DVec3; 4]) -> Self {
        let sites = cell.0;
        let rises_at = |i: usize| sites.map(|site| gradients[i].dot(site - sites[i]));
        Self {
            values,
            rises: std::array::from_fn(rises_at),
        }
    }
}

/// The constants of one tetrahedron's correction. `d` and `e` are symmetric in i and j.
pub struct Faces {
    /// What the cubic lacks of the slope at the middle of edge ij, within face ijk: along the
    /// perpendicular from that edge to corner k.
    pub d: [[[f64; 4]; 4]; 4],
    /// The same out of face ijk: along the altitude from that face to corner l.
    pub e: [[[f64; 4]; 4]; 4],
    /// `c[l][k]` is coordinate k of the foot of the altitude from corner l.
    pub c: [[f64; 4]; 4],
}

/// The correction at a point of face l, as a function of four independent coordinates.
pub struct OnFace<T> {
    pub value: T,
    /// Its derivatives by the face's own three coordinates. Entry l means nothing.
    pub partials: [T; 4],
    /// Its derivative by bₗ.
    pub across: T,
}

impl Faces {
    /// `slopes` are the gradients of the barycentric coordinates.
    pub fn new(
        cell: &Tetrahedron,
        slopes: &[DVec3; 4],
        corners: &CornerData,
        gradient_at_middle: impl Fn(usize, usize) -> DVec3,
    ) -> Self {
        let foot = |own: DVec3| slopes.map(|other| -own.dot(other) / own.length_squared());
        let c = slopes.map(foot);
        let mut d = [[[0.0; 4]; 4]; 4];
        let mut e = [[[0.0; 4]; 4]; 4];
        // Read backwards, the list of edges gives the edge opposite each.
        for ([i, j], [k, l]) in EDGES.into_iter().zip(EDGES.into_iter().rev()) {
            let gradient = gradient_at_middle(i, j);
            d[i][j][k] = lacking_slope(cell, corners, gradient, [i, j, k]);
            d[i][j][l] = lacking_slope(cell, corners, gradient, [i, j, l]);
            // (2.26): an altitude is the one perpendicular, less its part along the other.
            e[i][j][l] = d[i][j][l] - c[l][k] * d[i][j][k];
            e[i][j][k] = d[i][j][k] - c[k][l] * d[i][j][l];
            d[j][i] = d[i][j];
            e[j][i] = e[i][j];
        }
        Self { d, e, c }
    }

    /// The correction on face `l`. It does not read bₗ, and the other three need not sum to 1.
    pub fn on_face<T: Number>(&self, l: usize, b: [T; 4]) -> OnFace<T> {
        let Self { d, e, c } = self;
        let [i, j, k] = FACES[l];
        // Each edge's weight is the product of its ends' coordinates.
        let [jk, ki, ij] = [b[j] * b[k], b[k] * b[i], b[i] * b[j]];

        // The Madison triangle's correction, as in (2.45): a bubble times a mean of the edges' d.
        let per_weight = (jk + ki + ij).recip();
        let mean = (jk * d[j][k][i] + ki * d[k][i][j] + ij * d[i][j][k]) * per_weight;
        let bubble = jk * b[i] * 4.0;

        // The quadratic derivative along the altitude, (2.30).
        let mut across = (jk * e[j][k][l] + ki * e[k][i][l] + ij * e[i][j][l]) * 4.0;
        let mut partials = b;
        for (opposite_weight, order) in [jk, ki, ij].into_iter().zip(CYCLIC) {
            let [i, j, k] = order.map(|corner| FACES[l][corner]);
            let fall_of_mean = b[j] * (mean - d[i][j][k]) + b[k] * (mean - d[i][k][j]);
            partials[i] = opposite_weight * mean * 4.0 - bubble * per_weight * fall_of_mean;
            // The altitude also lowers bᵢ by c[l][i]. This takes that part out again.
            across = across + partials[i] * c[l][i];
        }
        OnFace {
            value: bubble * mean,
            partials,
            across,
        }
    }
}

/// Dᵢⱼₖ (F − C¹⁶F), given F's `gradient` at the middle of edge ij.
#[inline]
fn lacking_slope(
    cell: &Tetrahedron,
    corners: &CornerData,
    gradient: DVec3,
    [i, j, k]: [usize; 3],
) -> f64 {
    let CornerData { values, rises } = corners;
    let edge = cell.0[j] - cell.0[i];
    let to_k = cell.0[k] - cell.0[i];
    // (2.23), and the paper's Vᵢⱼₖ.
    let alpha = to_k.dot(edge) / edge.length_squared();
    let perpendicular = to_k - edge * alpha;
    // The two parts of Dᵢⱼₖ C¹⁶, (2.24).
    let from_values = 1.5 * ((alpha - 1.0) * values[i] - alpha * values[j]);
    let along_edge = (alpha - 2.0) * rises[i][j] - (alpha + 1.0) * rises[j][i];
    let from_rises = (along_edge + rises[i][k] + rises[j][k]) / 4.0;
    gradient.dot(perpendicular) - from_values - from_rises
}
