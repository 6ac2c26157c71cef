//! The side-vertex method, which fills a triangle from the curves along its sides: Kolb & Seidel's
//! section "Extension of the Network".
//!
//! The ray from corner Vᵢ through a point P meets the opposite side at Sᵢ(P). A curve along that
//! ray, which matches the network at both ends, gives a height Dᵢ at P. The rays from one corner
//! make a [`Fan`]. The patch is a weighted mean of the three fans, in which each side is ruled by
//! the fan opposite.
//!
//! ```text
//!                  Vᵢ  t = 0
//!                / |  \  \
//!     first_ray /  |   P   \
//!              /   |    \    \
//!             /    |altitude   \
//!            /     |      \      \
//!          Vⱼ -----+------ Sᵢ(P) - Vₖ  t = 1
//!         s = 0   foot             s = 1
//!              ------- side ------->
//! ```
//!
//! | In the paper                  | Here                               |
//! |-------------------------------|------------------------------------|
//! | b₁, b₂, b₃                    | `b`                                |
//! | Sᵢ(P)                         | The point at `s` = bₖ / (bⱼ + bₖ)  |
//! | 1 − bᵢ, the argument of h     | `t` = bⱼ + bₖ                      |
//! | Δ v, the vector Sᵢ(P) − Vᵢ    | (`s` − `foot`) `side` + `altitude` |
//! | γⱼₖ ‖eⱼₖ‖                     | [`Sector::side_tension`]           |
//! | δ(P)                          | [`Sector::ray_tension`]            |
//! | Dᵢ\[S\](P) − S(Vᵢ)            | [`Fan::rise`]                      |
//! | ωᵢ, and D\[S\] = Σ ωᵢ Dᵢ\[S\] | [`SideVertex::at_known`]           |
//!
//! The paper takes derivatives along unit vectors, and then scales them by Δ and Δ². We take them
//! along the vectors above as they are, which comes to the same and needs no square root.

use crate::derivatives::Partials;
use crate::derivatives::network::Tensions;
use crate::math::{CYCLIC, Jet1, Jet2, Number};
use crate::mesh::Triangle;
use crate::schemes::Patches;
use crate::schemes::rational::Formula;
use glam::DVec2;
use std::sync::Arc;

/// The patch Dᵢ: the curves along all rays from one corner.
pub trait Fan: 'static {
    /// Whether the fans match second derivatives too, so that the surface has them at a vertex.
    const IS_C2: bool;

    fn new(sector: &Sector) -> Self;

    /// The height above the corner, at `t` along the ray that ends at `s` on the opposite side.
    ///
    /// Most of its factors depend on one of the two alone. So each comes as a jet in its own
    /// variable, which is far cheaper than one in x and y, and the result is a jet in both.
    fn rise<T: Number>(&self, s: Jet1<T>, t: Jet1<T>) -> Jet2<T>;
}

/// A linear function of `s`.
#[derive(Clone, Copy)]
pub struct Linear {
    pub start: f64,
    pub change: f64,
}

impl Linear {
    #[inline(always)]
    pub fn between([start, end]: [f64; 2]) -> Self {
        let change = end - start;
        Self { start, change }
    }

    #[inline(always)]
    pub fn at<T: Number>(self, s: T) -> T {
        s * self.change + self.start
    }
}

/// A triangle as corner Vᵢ sees it: all that a [`Fan`] is made from. See the diagram above.
pub struct Sector {
    /// The network's height and derivatives at Vᵢ.
    pub apex: Jet2,
    /// The same at Vⱼ and Vₖ.
    pub ends: [Jet2; 2],
    /// Vₖ − Vⱼ.
    pub side: DVec2,
    /// Vⱼ − Vᵢ. The ray to `s` is this plus `s` times `side`.
    pub first_ray: DVec2,
    /// From Vᵢ to the side, at right angles: the direction of the paper's normal n.
    pub altitude: DVec2,
    /// The `s` at which the altitude ends.
    pub foot: f64,
    /// The side's tension times its length.
    pub side_tension: f64,
    /// δ, which runs from the tension times the length of the edge ij to that of the edge ik.
    ///
    /// The paper prints a blend of γ alone. But by Theorem 1 an edge's curve has the exponent γ‖e‖,
    /// so the first and last ray would not be the edges' curves, and the surface would be only C1.
    pub ray_tension: Linear,
}

impl Sector {
    /// `tensions` are those of the sides opposite each corner, times their lengths.
    #[inline(always)]
    fn new(
        triangle: &Triangle,
        corners: &[Jet2; 3],
        tensions: [f64; 3],
        [i, j, k]: [usize; 3],
    ) -> Self {
        let side = triangle.0[k] - triangle.0[j];
        let first_ray = triangle.0[j] - triangle.0[i];
        let normal = side.perp();
        Self {
            apex: corners[i],
            ends: [corners[j], corners[k]],
            side,
            first_ray,
            altitude: normal * (first_ray.dot(normal) / side.length_squared()),
            foot: triangle.foot([i, j, k]),
            side_tension: tensions[i],
            ray_tension: Linear::between([tensions[k], tensions[j]]),
        }
    }

    /// The heights of Vⱼ and Vₖ above Vᵢ.
    #[inline(always)]
    pub fn end_rises(&self) -> [f64; 2] {
        self.ends.map(|end| end.value - self.apex.value)
    }

    /// The derivatives along `u` at Vⱼ and Vₖ.
    #[inline(always)]
    pub fn end_slopes(&self, u: DVec2) -> [f64; 2] {
        self.ends.map(|end| end.slope().dot(u))
    }

    /// The second derivatives along `u` and `v` at Vⱼ and Vₖ.
    #[inline(always)]
    pub fn end_bends(&self, u: DVec2, v: DVec2) -> [f64; 2] {
        self.ends.map(|end| end.bend(u, v))
    }

    /// The derivative at Vᵢ along the ray to `s`: the paper's d₁,₀.
    #[inline(always)]
    pub fn apex_slope(&self) -> Linear {
        Linear {
            start: self.apex.slope().dot(self.first_ray),
            change: self.apex.slope().dot(self.side),
        }
    }
}

/// Step 3: the surface that extends a network with fans of the kind `F`.
pub fn extend<F: Fan>(partials: Arc<Partials>, tensions: Tensions) -> Patches {
    Box::new(move |data, id| {
        let vertices = data.mesh.triangles[id];
        let triangle = data.mesh.triangle(id);
        let corners = partials.corner_jets(vertices, &data.values);
        let lengths = triangle.lengths();
        let side_tensions =
            CYCLIC.map(|[i, j, k]| tensions.of([vertices[j], vertices[k]]) * lengths[i]);
        let fan = |order| F::new(&Sector::new(&triangle, &corners, side_tensions, order));
        let fans = CYCLIC.map(fan);
        SideVertex { corners, fans }.over(triangle)
    })
}

/// The final patch D.
struct SideVertex<F> {
    corners: [Jet2; 3],
    fans: [F; 3],
}

impl<F: Fan> Formula for SideVertex<F> {
    const IS_QUICKER_ON_SIDES: bool = true;

    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        self.at_known(b, None)
    }

    /// D = Σ ωᵢ Dᵢ, with ωᵢ in proportion to (bⱼ bₖ)². Without the square it would be only C1.
    ///
    /// On a side, the fan opposite is enough. The others meet it there, and their weights vanish
    /// with their slopes, so they add nothing below the third derivatives.
    #[inline(always)]
    fn at_known<T: Number>(&self, b: [T; 3], side: Option<usize>) -> T {
        let fans = match side {
            Some(i) => &CYCLIC[i..=i],
            None => &CYCLIC,
        };
        // Heights are taken from the first corner's, so a large datum costs derivatives no digits.
        let datum = self.corners[0].value;
        let mut weighted_heights = b[0].lift(0.0);
        let mut weights = b[0].lift(0.0);
        for &[i, j, k] in fans {
            let t = b[j] + b[k];
            let s = b[k] / t;
            let rise = self.fans[i].rise(
                Jet1::affine(s.plain(), [1.0]),
                Jet1::affine(t.plain(), [1.0]),
            );
            let height = s.composed_with(t, rise) + (self.corners[i].value - datum);
            let weight = (b[j] * b[k]).squared();
            weighted_heights = weighted_heights + weight * height;
            weights = weights + weight;
        }
        weighted_heights / weights + datum
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.corners[corner].value
    }

    fn corner_jet(&self, corner: usize) -> Option<Jet2> {
        F::IS_C2.then_some(self.corners[corner])
    }
}
