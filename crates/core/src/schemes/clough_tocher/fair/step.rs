//! The steps of a batch of stars, with one star on each SIMD lane.
//!
//! A step goes part or all of the way to the energy's minimum along a line, so the energy never
//! rises. Spare lanes hold numbers of no meaning, and are never stored.

use super::super::net::SplitNet;
use super::differences::{BASE, zeros};
use super::energy::share_of_neighbour;
use super::matrix;
use super::schedule::Batch;
use super::shared_nets::SharedNets;
use super::solver::Solver;
use super::star::{Spoke, change, change_transposed};
use super::weights::{MiniWeights, SideWeights};
use crate::math::Number;
use crate::math::lanes::{Lanes, PackedLanes, set_lane};
use crate::mesh::{HalfEdge, Mesh};
use glam::DVec2;
use pulp::{Simd, WithSimd};
use std::sync::OnceLock;

/// A step takes an ordinate at most this share of the way to its bound.
const MOST_OF_THE_WAY: f64 = 0.5;

/// The mini-triangles of a turned triangle, by the edge that they lie on.
const ON_RIM: usize = 0;
const ON_INCOMING: usize = 1;
const ON_OUTGOING: usize = 2;

pub struct Step<'a> {
    pub solver: &'a Solver,
    pub mesh: &'a Mesh,
    pub nets: &'a SharedNets,
    pub batch: &'a Batch,
}

/// The triangles at one corner of the pattern, turned so that the vertex is their corner 0.
#[derive(Clone, Copy)]
pub struct Triangles<T> {
    /// The outgoing edge, and the incoming one.
    pub spokes: [Spoke<T>; 2],
    pub weights: [MiniWeights<T>; 3],
    net: SplitNet<4, 15, T>,
    /// The least and the greatest that the ordinates may be.
    bounds: [T; 2],
    /// The mini-triangle across the rim, and the weights of its base.
    beyond: [T; 15],
    weights_beyond: SideWeights<T>,
}

impl WithSimd for Step<'_> {
    /// The change in each vertex's gradient.
    type Output = Vec<DVec2>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let pattern = &*self.batch.pattern;
        let zero = Lanes::splat(simd, 0.0);
        self.prefetch();
        let mut triangles = Vec::with_capacity(pattern.corners.len());
        for rims in self.batch.rims() {
            self.load(triangles.push_mut(Triangles::filled_with(zero)), rims);
        }

        let mut solution = self.descent(&triangles);
        self.solve(simd, &triangles, &mut solution);

        let mut share = zero + 1.0;
        for (corner, own) in pattern.corners.iter().zip(&triangles) {
            let change = change(&own.spokes, &corner.select(&solution));
            share = own.allowed_share(&change, share);
        }
        // Beside a very thin triangle, rounding may leave no step. Then this is NaN.
        let mut zero_if_finite = zero;
        for &unknown in &solution {
            zero_if_finite = zero_if_finite + unknown * 0.0;
        }
        for unknown in &mut solution {
            *unknown = zero_if_finite.choose(1.0, *unknown * share, zero);
        }

        let corners = pattern.corners.iter().zip(self.batch.rims());
        for ((corner, rims), own) in corners.zip(&mut triangles) {
            own.add(&change(&own.spokes, &corner.select(&solution)));
            for (lane, &rim) in rims.iter().enumerate() {
                self.nets.store(rim, &own.net, lane);
            }
        }
        // The gradient's unknowns come last.
        let gradient = &solution[solution.len() - 2..];
        let of_lane = |lane| DVec2::from_array([0, 1].map(|axis| gradient[axis].lanes()[lane]));
        (0..self.batch.vertices.len()).map(of_lane).collect()
    }
}

impl Step<'_> {
    /// Reads a number from each cache line that [`Self::load`] will. Here the cache misses overlap,
    /// and there each would wait for the last.
    #[inline(always)]
    fn prefetch(&self) {
        let Self {
            solver,
            mesh,
            nets,
            batch,
        } = self;
        let of_mini = |side| {
            let MiniWeights { sides, inside } = solver.energy.weights(side);
            sides[0][0].to_bits() | sides[2][1].to_bits() | inside[4].to_bits() | nets.sample(side)
        };
        let mut bits = 0;
        for &rim in batch.rims().flatten() {
            bits |= mesh.twin(rim).map_or(0, of_mini);
        }
        for &rim in batch.rims().flatten() {
            let [start, _] = mesh.segment(rim);
            bits |= start.x.to_bits() | solver.bounds[rim.triangle()][0].to_bits();
            for side in rim.triangle().sides() {
                bits |= of_mini(side);
            }
        }
        std::hint::black_box(bits);
    }

    #[inline(always)]
    fn load<S: Simd>(&self, own: &mut Triangles<Lanes<S>>, rims: &[HalfEdge]) {
        let Self {
            solver,
            mesh,
            nets,
            batch,
        } = self;
        let zero = own.bounds[0].lift(0.0);
        let mut edges = [[zero; 2]; 2];
        let mut freedom = zero;
        for (lane, (&rim, &vertex)) in rims.iter().zip(&batch.vertices).enumerate() {
            nets.load(rim, &mut own.net, lane);
            let sides = [rim, rim.next(), rim.previous()];
            for (lanes, side) in own.weights.iter_mut().zip(sides) {
                let weights = solver.energy.weights(side);
                set_lane(
                    lanes.sides.as_flattened_mut(),
                    lane,
                    weights.sides.as_flattened(),
                );
                set_lane(&mut lanes.inside, lane, &weights.inside);
            }
            if let Some(twin) = mesh.twin(rim) {
                let weights = solver.energy.weights(twin);
                nets.load_mini(twin, &mut own.beyond, lane);
                set_lane(&mut own.weights_beyond, lane, &weights.sides[BASE]);
            }
            for (edge, end) in edges.iter_mut().zip(mesh.segment(rim)) {
                set_lane(edge, lane, &(end - mesh.sites[vertex]).to_array());
            }
            set_lane(&mut own.bounds, lane, &solver.bounds[rim.triangle()]);
            freedom.lanes_mut()[lane] = solver.problem.is_free[vertex].into();
        }

        let [outgoing, incoming] = edges;
        let twice_area = outgoing[0] * incoming[1] - outgoing[1] * incoming[0];
        let [outgoing_foot, ..] = own.weights[ON_OUTGOING].sides[BASE];
        let [incoming_foot, ..] = own.weights[ON_INCOMING].sides[BASE];
        // The incoming edge's slopes point into the next triangle.
        own.spokes = [
            spoke(outgoing, twice_area, outgoing_foot, freedom),
            spoke(incoming, -twice_area, incoming_foot.complement(), freedom),
        ];
    }

    /// −Gᵀρ.
    #[inline(always)]
    fn descent<T: Number>(&self, triangles: &[Triangles<T>]) -> Vec<T> {
        let pattern = &*self.batch.pattern;
        let [zero] = zeros(triangles[0].bounds[0]);
        let mut descent = vec![zero; pattern.envelope.size()];
        for (corner, own) in pattern.corners.iter().zip(triangles) {
            let mut shares = [zeros(zero); 3];
            shares[ON_RIM] = share_of_neighbour(&own.beyond, own.weights_beyond);
            for (mini, neighbour, its_mini) in [
                (ON_INCOMING, corner.next, ON_OUTGOING),
                (ON_OUTGOING, corner.previous, ON_INCOMING),
            ] {
                if let Some(neighbour) = neighbour {
                    let Triangles { net, weights, .. } = &triangles[neighbour];
                    shares[mini] =
                        share_of_neighbour(&net.minis[its_mini], weights[its_mini].sides[BASE]);
                }
            }
            let gradient = self.solver.energy.gradient(&own.net, &own.weights, &shares);
            for (&unknown, part) in corner
                .unknowns
                .iter()
                .zip(change_transposed(&own.spokes, gradient))
            {
                descent[unknown] = descent[unknown] - part;
            }
        }
        descent
    }

    /// Turns −Gᵀρ into the step.
    #[inline(always)]
    fn solve<S: Simd>(&self, simd: S, triangles: &[Triangles<Lanes<S>>], x: &mut [Lanes<S>]) {
        let Batch {
            pattern,
            vertices,
            factors,
            ..
        } = self.batch;
        let passing = OnceLock::new();
        let slot = factors.as_ref().unwrap_or(&passing);
        let factors = match slot.get() {
            Some(kept) => kept,
            None => {
                let factors = matrix::factors(&self.solver.energy, pattern, triangles);
                let packed = PackedLanes::new(&factors, vertices.len());
                // Another fit of the same data may be first, with the same factors.
                slot.get_or_init(|| packed)
            }
        };
        pattern.envelope.solve(
            #[inline(always)]
            |place| factors.get(simd, place),
            x,
        );
    }
}

/// `freedom` is 1 if the gradient is free, and else 0.
#[inline(always)]
fn spoke<S: Simd>(
    [x, y]: [Lanes<S>; 2],
    twice_area: Lanes<S>,
    foot: Lanes<S>,
    freedom: Lanes<S>,
) -> Spoke<Lanes<S>> {
    let length = (x * x + y * y).sqrt();
    Spoke {
        quarter: [x * freedom * 0.25, y * freedom * 0.25],
        altitude: twice_area / (length * 3.0),
        foot,
    }
}

impl<T: Number> Triangles<T> {
    #[inline(always)]
    fn filled_with(value: T) -> Self {
        let spoke = Spoke {
            quarter: [value; 2],
            altitude: value,
            foot: value,
        };
        let weights = MiniWeights {
            sides: [[value; 3]; 3],
            inside: [value; 5],
        };
        Self {
            spokes: [spoke; 2],
            weights: [weights; 3],
            net: SplitNet {
                minis: [[value; 15]; 3],
            },
            bounds: [value; 2],
            beyond: [value; 15],
            weights_beyond: [value; 3],
        }
    }

    #[inline(always)]
    fn add(&mut self, change: &SplitNet<4, 15, T>) {
        let ordinates = self.net.minis.as_flattened_mut();
        for (ordinate, &change) in ordinates.iter_mut().zip(change.minis.as_flattened()) {
            *ordinate = *ordinate + change;
        }
    }

    /// The largest share of a change, up to `share`, that the bounds allow.
    #[inline(always)]
    fn allowed_share(&self, change: &SplitNet<4, 15, T>, mut share: T) -> T {
        let ordinates = self.net.minis.as_flattened();
        let pairs = ordinates.iter().zip(change.minis.as_flattened());
        // As a rule all fit, and this test has no division.
        let zero = share.lift(0.0);
        let mut misfits = zero;
        for (&ordinate, &change) in pairs.clone() {
            let spare = self.room(ordinate, change) - magnitude(change);
            misfits = misfits + spare.choose(0.0, zero + 1.0, zero);
        }
        if misfits.span() == [0.0; 2] {
            return share;
        }
        for (&ordinate, &change) in pairs {
            let size = magnitude(change);
            // An ordinate that does not move sets no limit.
            let own = size.choose(f64::MIN_POSITIVE, share, self.room(ordinate, change) / size);
            share = (own - share).choose(0.0, own, share);
        }
        share.choose(0.0, zero, share)
    }

    /// How far an ordinate may go in the direction of a change.
    #[inline(always)]
    fn room(&self, ordinate: T, change: T) -> T {
        let [low, high] = self.bounds;
        change.choose(0.0, ordinate - low, high - ordinate) * MOST_OF_THE_WAY
    }
}

#[inline(always)]
fn magnitude<T: Number>(number: T) -> T {
    number.choose(0.0, -number, number)
}
