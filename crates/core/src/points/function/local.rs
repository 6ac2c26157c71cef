//! A function and its derivatives in the local coordinates that the schemes work in.

use super::Function;
use crate::math::{Jet2, Jet3, Number};
use crate::points::Frame;
use glam::{DVec2, DVec3};

/// A function seen through a frame. Its derivatives are by local coordinates.
#[derive(Clone, Debug)]
pub struct LocalFunction {
    pub function: Function,
    pub frame: Frame,
}

impl LocalFunction {
    pub fn eval<T: Number>(&self, local: [T; 3]) -> T {
        let origin = self.frame.user(DVec3::ZERO);
        let unit = self.frame.unit;
        let user = [0, 1, 2].map(|axis| local[axis] * unit[axis] + origin[axis]);
        self.function.formula.eval(&user)
    }

    pub fn eval_xy<T: Number>(&self, [x, y]: [T; 2]) -> T {
        self.eval([x, y, x.lift(0.0)])
    }

    pub fn jet(&self, at: DVec2) -> Jet2 {
        self.eval_xy([0, 1].map(|axis| Jet2::variable(at[axis], axis)))
    }

    pub fn jet3(&self, at: DVec3) -> Jet3 {
        self.eval([0, 1, 2].map(|axis| Jet3::variable(at[axis], axis)))
    }

    /// The partial derivatives of orders one to four; within an order, by rising power of y.
    pub fn partials(&self, at: DVec2) -> [f64; 14] {
        // In a jet of jets, each second derivative has two more orders of its own.
        let variable = |axis| Jet2::variable(Jet2::variable(at[axis], axis), axis);
        let nested = self.eval_xy([0, 1].map(variable));
        let [jet_of_xx, _, jet_of_yy] = nested.hessian;

        let [x, y] = nested.value.gradient;
        let [xx, xy, yy] = nested.value.hessian;
        let [xxx, xxy] = jet_of_xx.gradient;
        let [xyy, yyy] = jet_of_yy.gradient;
        let [xxxx, xxxy, xxyy] = jet_of_xx.hessian;
        let [_, xyyy, yyyy] = jet_of_yy.hessian;
        [
            x, y, xx, xy, yy, xxx, xxy, xyy, yyy, xxxx, xxxy, xxyy, xyyy, yyyy,
        ]
    }
}
