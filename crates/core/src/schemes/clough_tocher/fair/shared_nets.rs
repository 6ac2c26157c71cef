//! All triangles' nets, which several threads change at once.

use super::super::net::QuarticNet;
use crate::math::CYCLIC;
use crate::mesh::HalfEdge;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// No thread changes a net that another reads, so the result never depends on who gets a lock.
pub struct SharedNets<'a>(Vec<Mutex<&'a mut QuarticNet>>);

impl<'a> SharedNets<'a> {
    pub fn new(nets: &'a mut [QuarticNet]) -> Self {
        Self(nets.iter_mut().map(Mutex::new).collect())
    }

    #[inline(always)]
    fn lock(&self, side: HalfEdge) -> MutexGuard<'_, &'a mut QuarticNet> {
        self.0[side.triangle()]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// That of the mini-triangle on a side.
    #[inline(always)]
    pub fn mini(&self, side: HalfEdge) -> [f64; 15] {
        self.lock(side).minis[side.corner()]
    }

    /// A triangle's, turned so that its first mini-triangle is on `first`.
    #[inline(always)]
    pub fn turned(&self, first: HalfEdge) -> QuarticNet {
        let net = self.lock(first);
        let [one, next, last] = CYCLIC[first.corner()];
        QuarticNet {
            minis: [net.minis[one], net.minis[next], net.minis[last]],
        }
    }

    /// Adds a `share` of a change that is turned in the same way.
    #[inline(always)]
    pub fn add(&self, first: HalfEdge, change: &QuarticNet, share: f64) {
        let mut net = self.lock(first);
        for (mini, changes) in CYCLIC[first.corner()].into_iter().zip(&change.minis) {
            for (ordinate, change) in net.minis[mini].iter_mut().zip(changes) {
                *ordinate += change * share;
            }
        }
    }
}
