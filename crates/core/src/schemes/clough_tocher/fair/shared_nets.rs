//! All triangles' nets, which several threads change at once.

use super::super::net::{QuarticNet, SplitNet};
use crate::math::CYCLIC;
use crate::math::lanes::Lanes;
use crate::mesh::{HalfEdge, TriangleId};
use pulp::Simd;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// No thread changes a net that another reads before both have been joined, so relaxed atomics are
/// enough. They compile to plain loads and stores.
#[derive(Clone)]
pub struct SharedNets(pub Vec<SharedNet>);

pub struct SharedNet([[AtomicU64; 15]; 3]);

impl SharedNet {
    pub fn new(net: QuarticNet) -> Self {
        let shared = Self(Default::default());
        for (slot, ordinate) in shared.0.as_flattened().iter().zip(net.minis.as_flattened()) {
            slot.store(ordinate.to_bits(), Relaxed);
        }
        shared
    }

    fn get(&self) -> QuarticNet {
        let mut minis = [[0.0; 15]; 3];
        for (ordinate, slot) in minis
            .as_flattened_mut()
            .iter_mut()
            .zip(self.0.as_flattened())
        {
            *ordinate = f64::from_bits(slot.load(Relaxed));
        }
        QuarticNet { minis }
    }
}

impl Clone for SharedNet {
    fn clone(&self) -> Self {
        Self::new(self.get())
    }
}

impl SharedNets {
    pub fn get(&self, id: TriangleId) -> QuarticNet {
        self.0[id].get()
    }

    /// Bits from each cache line of the mini-triangle on a side.
    #[inline(always)]
    pub fn sample(&self, side: HalfEdge) -> u64 {
        let mini = &self.0[side.triangle()].0[side.corner()];
        mini[0].load(Relaxed) | mini[7].load(Relaxed) | mini[14].load(Relaxed)
    }

    /// Copies that of the mini-triangle on a side to a lane.
    #[inline(always)]
    pub fn load_mini<S: Simd>(&self, side: HalfEdge, mini: &mut [Lanes<S>; 15], lane: usize) {
        for (lanes, ordinate) in mini
            .iter_mut()
            .zip(&self.0[side.triangle()].0[side.corner()])
        {
            lanes.lanes_mut()[lane] = f64::from_bits(ordinate.load(Relaxed));
        }
    }

    /// Copies a triangle's to a lane, turned so that its first mini-triangle is on `first`.
    #[inline(always)]
    pub fn load<S: Simd>(&self, first: HalfEdge, net: &mut SplitNet<4, 15, Lanes<S>>, lane: usize) {
        for (corner, mini) in CYCLIC[first.corner()].into_iter().zip(&mut net.minis) {
            self.load_mini(first.triangle().side(corner), mini, lane);
        }
    }

    /// The reverse of [`Self::load`].
    #[inline(always)]
    pub fn store<S: Simd>(&self, first: HalfEdge, net: &SplitNet<4, 15, Lanes<S>>, lane: usize) {
        let SharedNet(minis) = &self.0[first.triangle()];
        for (corner, mini) in CYCLIC[first.corner()].into_iter().zip(&net.minis) {
            for (ordinate, lanes) in minis[corner].iter().zip(mini) {
                ordinate.store(lanes.lanes()[lane].to_bits(), Relaxed);
            }
        }
    }
}
