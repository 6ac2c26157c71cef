//! The unknowns around one vertex, and the step in them that lowers the energy most.
//!
//! A vertex's *star* has three unknowns on each edge that ends at it: the middle ordinate, and two
//! slopes across the edge. It has the ordinate p8 of each mini-triangle around it. It has its
//! gradient, if that is free. C1 smoothing gives all other ordinates, so any step keeps the surface
//! C1 and through its points.
//!
//! ```text
//!       R                 Each triangle is turned so that the vertex is its corner 0.
//!      /  \               Triangles follow each other counter-clockwise, so one's incoming edge is
//!  in /    \ rim          the next one's outgoing edge.
//!    P ---- Q
//!       out
//! ```
//!
//! With ρ the energy's residuals and G their derivative by the unknowns, the step d solves
//! GᵀG d = −Gᵀρ. The [matrix](super::matrix) depends on the mesh alone. The right-hand side is worked
//! out in each sweep, with one triangle on each SIMD lane.

use super::super::net::{QuarticNet, SplitNet, place};
use super::differences::{BASE, zeros};
use super::energy::{Energy, share_of_neighbour};
use super::shared_nets::SharedNets;
use super::weights::MiniWeights;
use crate::math::Number;
use crate::math::lanes::Lanes;
use crate::mesh::{HalfEdge, Mesh};
use glam::DVec2;
use pulp::Simd;

/// The unknowns that one triangle sees, in this order. Those of an edge are its middle ordinate,
/// the slope nearer to the vertex, and the farther one.
pub const OUTGOING: usize = 0;
pub const INNER: usize = 3;
pub const INCOMING: usize = 6;
pub const GRADIENT: usize = 9;
pub const UNKNOWNS: usize = 11;

pub struct Star<'a> {
    mesh: &'a Mesh,
    pub energy: &'a Energy,
    is_free: bool,
    pub corners: Vec<Corner>,
    pub unknown_count: usize,
}

/// One triangle at the vertex.
pub struct Corner {
    pub rim: HalfEdge,
    /// The star's number for each unknown that it sees.
    pub unknowns: [usize; UNKNOWNS],
    /// The corner across the incoming edge, unless that is on the border.
    pub next: Option<usize>,
    /// The outgoing edge, and the incoming one.
    spokes: [Spoke<f64>; 2],
}

/// An edge from the vertex, as one triangle sees it.
#[derive(Clone, Copy)]
pub struct Spoke<T> {
    /// A quarter of the edge, or zero if the gradient is not free.
    quarter: [T; 2],
    /// That of S over the edge. It is negative if the edge's slopes point out of the triangle.
    altitude: T,
    /// That of S, from 0 at the vertex to 1 at the other end.
    foot: T,
}

impl<'a> Star<'a> {
    /// `rims` are the sides opposite the vertex, in any order.
    pub fn new(mesh: &'a Mesh, energy: &'a Energy, rims: &[HalfEdge], is_free: bool) -> Self {
        let mut star = Self {
            mesh,
            energy,
            is_free,
            corners: Vec::with_capacity(rims.len()),
            unknown_count: 0,
        };
        // Where the mesh pinches, several open fans meet at one vertex.
        for &rim in rims
            .iter()
            .filter(|rim| mesh.twin(rim.previous()).is_none())
        {
            star.add_fan(rim);
        }
        if let (&[first, ..], []) = (rims, &star.corners[..]) {
            star.add_fan(first);
        }
        // The gradient comes last. GᵀG is then a band with a few full rows, however large the fan.
        for corner in &mut star.corners {
            corner.unknowns[GRADIENT] = star.unknown_count;
            corner.unknowns[GRADIENT + 1] = star.unknown_count + 1;
        }
        star.unknown_count += 2;
        star
    }

    fn add_fan(&mut self, first: HalfEdge) {
        let mut rim = first;
        loop {
            let start = self.unknown_count;
            let mut corner = Corner {
                rim,
                unknowns: std::array::from_fn(|k| start + k),
                next: None,
                spokes: self.spokes_of(rim),
            };
            self.unknown_count += INCOMING;
            match self.mesh.twin(rim.next()).map(HalfEdge::next) {
                // A closed fan is the only one at its vertex.
                Some(following) if following == first => {
                    corner.unknowns[INCOMING..GRADIENT].copy_from_slice(&[0, 1, 2]);
                    corner.next = Some(0);
                    return self.corners.push(corner);
                }
                Some(following) => {
                    corner.next = Some(self.corners.len() + 1);
                    self.corners.push(corner);
                    rim = following;
                }
                None => {
                    self.unknown_count += GRADIENT - INCOMING;
                    return self.corners.push(corner);
                }
            }
        }
    }

    fn spokes_of(&self, rim: HalfEdge) -> [Spoke<f64>; 2] {
        let vertex = self.mesh.sites[self.mesh.apex(rim)];
        let [q, r] = self.mesh.segment(rim);
        let twice_area = (q - vertex).perp_dot(r - vertex);
        let foot = |side| self.energy.weights(side).sides[BASE][0];
        let spoke = |edge: DVec2, sign: f64, foot| Spoke {
            quarter: (edge * if self.is_free { 0.25 } else { 0.0 }).into(),
            altitude: sign * twice_area / (3.0 * edge.length()),
            foot,
        };
        // The incoming edge's slopes point into the next triangle.
        [
            spoke(q - vertex, 1.0, foot(rim.previous())),
            spoke(r - vertex, -1.0, 1.0 - foot(rim.next())),
        ]
    }

    /// Those of the corner on each lane.
    #[inline(always)]
    pub fn spokes<'c, S: Simd>(
        simd: S,
        corner: impl Fn(usize) -> &'c Corner,
    ) -> [Spoke<Lanes<S>>; 2] {
        let zero = Lanes::splat(simd, 0.0);
        let mut both = [Spoke {
            quarter: [zero; 2],
            altitude: zero,
            foot: zero,
        }; 2];
        for lane in 0..Lanes::<S>::WIDTH {
            for (lanes, own) in both.iter_mut().zip(&corner(lane).spokes) {
                set_lane(&mut lanes.quarter, lane, &own.quarter);
                lanes.altitude.lanes_mut()[lane] = own.altitude;
                lanes.foot.lanes_mut()[lane] = own.foot;
            }
        }
        both
    }

    /// Likewise.
    #[inline(always)]
    pub fn weights<'c, S: Simd>(
        &self,
        simd: S,
        corner: impl Fn(usize) -> &'c Corner,
    ) -> [MiniWeights<Lanes<S>>; 3] {
        let zero = Lanes::splat(simd, 0.0);
        let mut all = [MiniWeights {
            sides: [[zero; 3]; 3],
            inside: [zero; 5],
        }; 3];
        for lane in 0..Lanes::<S>::WIDTH {
            for (lanes, side) in all.iter_mut().zip(corner(lane).sides()) {
                let own = self.energy.weights(side);
                set_lane(
                    lanes.sides.as_flattened_mut(),
                    lane,
                    own.sides.as_flattened(),
                );
                set_lane(&mut lanes.inside, lane, &own.inside);
            }
        }
        all
    }

    /// −Gᵀρ. `own` has each corner's net.
    #[inline(always)]
    pub fn descent<S: Simd>(&self, simd: S, own: &[QuarticNet], nets: &SharedNets) -> Vec<f64> {
        let width = Lanes::<S>::WIDTH;
        let zero = Lanes::splat(simd, 0.0);
        let mut descent = vec![0.0; self.unknown_count];
        for (corners, own) in self.corners.chunks(width).zip(own.chunks(width)) {
            let mut net = SplitNet {
                minis: [[zero; 15]; 3],
            };
            let mut beyond = [[zero; 15]; 3];
            let mut weights_beyond = [[zero; 3]; 3];
            for (lane, (corner, own)) in corners.iter().zip(own).enumerate() {
                set_lane(net.minis.as_flattened_mut(), lane, own.minis.as_flattened());
                for (mini, side) in corner.sides().into_iter().enumerate() {
                    if let Some(twin) = self.mesh.twin(side) {
                        set_lane(&mut beyond[mini], lane, &nets.mini(twin));
                        set_lane(
                            &mut weights_beyond[mini],
                            lane,
                            &self.energy.weights(twin).sides[BASE],
                        );
                    }
                }
            }
            let mut shares = [zeros(zero); 3];
            for mini in 0..3 {
                shares[mini] = share_of_neighbour(&beyond[mini], weights_beyond[mini]);
            }

            // Lanes that are left over repeat the last corner, and are not read.
            let corner = |lane: usize| &corners[lane.min(corners.len() - 1)];
            let gradient = self
                .energy
                .gradient(&net, &self.weights(simd, corner), &shares);
            let by_unknown = change_transposed(&Self::spokes(simd, corner), gradient);
            for (lane, corner) in corners.iter().enumerate() {
                for (&unknown, lanes) in corner.unknowns.iter().zip(&by_unknown) {
                    descent[unknown] -= lanes.lanes()[lane];
                }
            }
        }
        descent
    }

    /// The change in the vertex's gradient, from that in the unknowns.
    pub fn gradient_change(&self, solution: &[f64]) -> DVec2 {
        DVec2::from_slice(&solution[self.unknown_count - 2..])
    }
}

impl Corner {
    /// Those of its mini-triangles.
    #[inline(always)]
    fn sides(&self) -> [HalfEdge; 3] {
        [self.rim, self.rim.next(), self.rim.previous()]
    }

    /// The change in its net. It is exactly zero in an ordinate that the star does not move.
    #[inline(always)]
    pub fn change(&self, solution: &[f64]) -> QuarticNet {
        let mut own = [0.0; UNKNOWNS];
        for (value, &unknown) in own.iter_mut().zip(&self.unknowns) {
            *value = solution[unknown];
        }
        change(&self.spokes, &own)
    }
}

/// The change in one triangle's nets, from that in the unknowns which it sees.
#[inline(always)]
pub fn change<T: Number>(
    [outgoing, incoming]: &[Spoke<T>; 2],
    unknowns: &[T; UNKNOWNS],
) -> SplitNet<4, 15, T> {
    let mut net = SplitNet {
        minis: [zeros(unknowns[0]); 3],
    };
    outgoing.change::<OUTGOING>(unknowns, &mut net.minis[2]);
    incoming.change::<INCOMING>(unknowns, &mut net.minis[1]);
    for mini in 0..3 {
        net.minis[mini][place(4, 2, 1)] = unknowns[INNER + mini];
    }
    net.smooth();
    net
}

/// The gradient by the unknowns, from that by the ordinates.
#[inline(always)]
fn change_transposed<T: Number>(
    [outgoing, incoming]: &[Spoke<T>; 2],
    mut net: SplitNet<4, 15, T>,
) -> [T; UNKNOWNS] {
    net.smooth_transposed();
    let mut unknowns = zeros(outgoing.foot);
    outgoing.change_transposed::<OUTGOING>(&net.minis[2], &mut unknowns);
    incoming.change_transposed::<INCOMING>(&net.minis[1], &mut unknowns);
    for mini in 0..3 {
        unknowns[INNER + mini] = net.minis[mini][place(4, 2, 1)];
    }
    unknowns
}

/// Where an ordinate is stored, if its k is counted from the vertex along `EDGE`.
#[inline(always)]
const fn place_on<const EDGE: usize>(row: usize, k: usize) -> usize {
    place(4, row, if EDGE == INCOMING { 4 - row - k } else { k })
}

impl<T: Number> Spoke<T> {
    /// Sets the change in rows 0 and 1 of the mini-triangle on the edge. Each inner ordinate of row 1
    /// rises from its foot on row 0 by the altitude times a slope.
    #[inline(always)]
    fn change<const EDGE: usize>(&self, unknowns: &[T; UNKNOWNS], mini: &mut [T; 15]) {
        let Self {
            quarter: [x, y],
            altitude,
            foot,
        } = *self;
        let tangent = unknowns[GRADIENT] * x + unknowns[GRADIENT + 1] * y;
        let middle = unknowns[EDGE];
        mini[place_on::<EDGE>(0, 1)] = tangent;
        mini[place_on::<EDGE>(0, 2)] = middle;
        mini[place_on::<EDGE>(1, 1)] =
            tangent * foot.complement() + middle * foot + unknowns[EDGE + 1] * altitude;
        mini[place_on::<EDGE>(1, 2)] = middle * foot.complement() + unknowns[EDGE + 2] * altitude;
    }

    #[inline(always)]
    fn change_transposed<const EDGE: usize>(&self, mini: &[T; 15], unknowns: &mut [T; UNKNOWNS]) {
        let Self {
            quarter: [x, y],
            altitude,
            foot,
        } = *self;
        let near = mini[place_on::<EDGE>(1, 1)];
        let far = mini[place_on::<EDGE>(1, 2)];
        let tangent = mini[place_on::<EDGE>(0, 1)] + near * foot.complement();
        unknowns[GRADIENT] = unknowns[GRADIENT] + tangent * x;
        unknowns[GRADIENT + 1] = unknowns[GRADIENT + 1] + tangent * y;
        unknowns[EDGE] = mini[place_on::<EDGE>(0, 2)] + near * foot + far * foot.complement();
        unknowns[EDGE + 1] = near * altitude;
        unknowns[EDGE + 2] = far * altitude;
    }
}

#[inline(always)]
fn set_lane<S: Simd>(all: &mut [Lanes<S>], lane: usize, values: &[f64]) {
    for (lanes, &value) in all.iter_mut().zip(values) {
        lanes.lanes_mut()[lane] = value;
    }
}
