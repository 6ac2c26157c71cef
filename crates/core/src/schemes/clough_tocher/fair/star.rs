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
//! out in each sweep.

use super::super::net::{SplitNet, place};
use super::differences::zeros;
use crate::math::Number;
use crate::math::skyline::Envelope;
use crate::mesh::{HalfEdge, Mesh};

/// The unknowns that one triangle sees, in this order. Those of an edge are its middle ordinate,
/// the slope nearer to the vertex, and the farther one.
pub const OUTGOING: usize = 0;
pub const INNER: usize = 3;
pub const INCOMING: usize = 6;
pub const GRADIENT: usize = 9;
pub const UNKNOWNS: usize = 11;

/// Two neighbours see so many unknowns between them: they share an edge and the gradient.
pub const UNKNOWNS_OF_TWO: usize = 2 * UNKNOWNS - 5;

/// The triangles around a vertex, counter-clockwise.
#[derive(Default)]
pub struct Star {
    /// The side of each that is opposite the vertex.
    pub rims: Vec<HalfEdge>,
    pub links: Links,
}

/// For each triangle of a star: the one across its incoming edge, unless that is on the border.
pub type Links = Vec<Option<usize>>;

/// The numbering of the unknowns, which all stars with the same [`Links`] share.
pub struct Pattern {
    pub corners: Vec<Corner>,
    /// That of GᵀG.
    pub envelope: Envelope,
}

/// One triangle at the vertex.
pub struct Corner {
    /// The star's number for each unknown that it sees.
    pub unknowns: [usize; UNKNOWNS],
    /// The corners across its incoming and its outgoing edge.
    pub next: Option<usize>,
    pub previous: Option<usize>,
}

/// An edge from the vertex, as one triangle sees it.
#[derive(Clone, Copy)]
pub struct Spoke<T> {
    /// A quarter of the edge, or zero if the gradient is not free.
    pub quarter: [T; 2],
    /// That of S over the edge. It is negative if the edge's slopes point out of the triangle.
    pub altitude: T,
    /// That of S, from 0 at the vertex to 1 at the other end.
    pub foot: T,
}

impl Star {
    /// `rims` may be in any order.
    pub fn new(mesh: &Mesh, rims: &[HalfEdge]) -> Self {
        let mut star = Self::default();
        // Where the mesh pinches, several open fans meet at one vertex.
        let starts_open_fan = |rim: &&HalfEdge| mesh.twin(rim.previous()).is_none();
        for &rim in rims.iter().filter(starts_open_fan) {
            star.add_fan(mesh, rim);
        }
        if let (&[first, ..], []) = (rims, &star.rims[..]) {
            star.add_fan(mesh, first);
        }
        star
    }

    fn add_fan(&mut self, mesh: &Mesh, first: HalfEdge) {
        let mut rim = first;
        loop {
            self.rims.push(rim);
            match mesh.twin(rim.next()).map(HalfEdge::next) {
                // A closed fan is the only one at its vertex.
                Some(following) if following == first => return self.links.push(Some(0)),
                Some(following) => rim = following,
                None => return self.links.push(None),
            }
            self.links.push(Some(self.rims.len()));
        }
    }
}

impl Pattern {
    pub fn new(links: &Links) -> Self {
        let mut corners = Vec::with_capacity(links.len());
        let mut count = 0;
        for &next in links {
            let mut unknowns = std::array::from_fn(|k| count + k);
            if next == Some(0) {
                unknowns[INCOMING..GRADIENT].copy_from_slice(&[0, 1, 2]);
            }
            // An incoming edge is counted with the next triangle, if there is one.
            count += if next.is_some() { INCOMING } else { GRADIENT };
            corners.push(Corner {
                unknowns,
                next,
                previous: None,
            });
        }
        for (own, &next) in links.iter().enumerate() {
            // The gradient comes last. GᵀG is then a band with a few full rows, however large the fan.
            corners[own].unknowns[GRADIENT..].copy_from_slice(&[count, count + 1]);
            if let Some(next) = next {
                corners[next].previous = Some(own);
            }
        }

        let with_next = |corner: &Corner| Some(corner.unknowns_with(&corners[corner.next?]));
        let pairs: Vec<_> = corners.iter().filter_map(with_next).collect();
        let groups = corners.iter().map(|corner| &corner.unknowns[..]);
        let groups = groups.chain(pairs.iter().map(|pair| &pair[..]));
        let envelope = Envelope::new(count + 2, groups);
        Self { corners, envelope }
    }
}

impl Corner {
    /// Its own unknowns, and then the further ones of the next corner.
    #[inline(always)]
    pub fn unknowns_with(&self, next: &Self) -> [usize; UNKNOWNS_OF_TWO] {
        let mut unknowns = [0; UNKNOWNS_OF_TWO];
        unknowns[..UNKNOWNS].copy_from_slice(&self.unknowns);
        unknowns[UNKNOWNS..].copy_from_slice(&next.unknowns[INNER..GRADIENT]);
        unknowns
    }

    /// What it sees of a value for each of the star's unknowns.
    #[inline(always)]
    pub fn select<T: Copy>(&self, all: &[T]) -> [T; UNKNOWNS] {
        let mut own = [all[0]; UNKNOWNS];
        for (value, &unknown) in own.iter_mut().zip(&self.unknowns) {
            *value = all[unknown];
        }
        own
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
pub fn change_transposed<T: Number>(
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
