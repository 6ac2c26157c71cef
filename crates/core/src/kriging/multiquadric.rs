//! The fit of one disc at many places, with a place in each SIMD lane.

use crate::math::lanes::{Lanes, jet_lane};
use crate::math::{Jet2, Number};
use glam::DVec2;
use pulp::{Arch, Simd, WithSimd};

/// f(p) = μ − Σ aᵢ φ(p − pᵢ), in the symbols of [`super::system`].
#[derive(Clone, Copy)]
pub struct Multiquadric<'a> {
    pub places: &'a [DVec2],
    pub coefficients: &'a [f64],
    pub mean: f64,
    pub width: f64,
}

impl Multiquadric<'_> {
    /// The jets by p. Their derivatives above `ORDER` are left at zero.
    pub fn jets<const ORDER: usize>(self, queries: &[DVec2]) -> Vec<Jet2> {
        Arch::new().dispatch(Batch::<ORDER> { fit: self, queries })
    }

    /// With u = p − pᵢ: ∇φ = u/φ, and ∇²φ = I/φ − u uᵀ/φ³.
    #[inline(always)]
    fn jet<S: Simd, const ORDER: usize>(&self, [x, y]: [Lanes<S>; 2]) -> Jet2<Lanes<S>> {
        let mut sum = Jet2::constant(x.lift(0.0));
        for (place, &coefficient) in self.places.iter().zip(self.coefficients) {
            let u = x - place.x;
            let v = y - place.y;
            let variogram = (u * u + v * v + self.width * self.width).sqrt();
            sum.value = sum.value + variogram * coefficient;
            if ORDER == 0 {
                continue;
            }
            let inverse = variogram.recip();
            let first = inverse * coefficient;
            sum.gradient[0] = sum.gradient[0] + first * u;
            sum.gradient[1] = sum.gradient[1] + first * v;
            if ORDER == 1 {
                continue;
            }
            let second = first * inverse * inverse;
            sum.hessian[0] = sum.hessian[0] + first - second * u * u;
            sum.hessian[1] = sum.hessian[1] - second * u * v;
            sum.hessian[2] = sum.hessian[2] + first - second * v * v;
        }
        -sum + self.mean
    }
}

struct Batch<'a, const ORDER: usize> {
    fit: Multiquadric<'a>,
    queries: &'a [DVec2],
}

impl<const ORDER: usize> WithSimd for Batch<'_, ORDER> {
    type Output = Vec<Jet2>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<Jet2> {
        let mut jets = Vec::with_capacity(self.queries.len());
        for queries in self.queries.chunks(Lanes::<S>::WIDTH) {
            let [mut x, mut y] = [Lanes::splat(simd, 0.0); 2];
            for (lane, query) in queries.iter().enumerate() {
                x.lanes_mut()[lane] = query.x;
                y.lanes_mut()[lane] = query.y;
            }
            let wide = self.fit.jet::<S, ORDER>([x, y]);
            for lane in 0..queries.len() {
                jets.push(jet_lane(&wide, lane));
            }
        }
        jets
    }
}
