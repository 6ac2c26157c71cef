//! The derivatives of a fitted spline at the centre of its stencil.
//!
//! Write a kernel as g(r²/2). Differentiating it by x gives x g′, so each of its derivatives is a
//! polynomial in x and y, with g′, g″, g‴ and g⁗ as coefficients.

use super::stencil::{Kernel, Stencil};
use crate::derivatives::Order;
use glam::DVec2;

/// One vertex's row of [`crate::derivatives::Partials`], through order four.
pub type PartialsRow = [f64; Order::Fourth.count()];

/// The order of each derivative in a row.
const ORDERS: [usize; Order::Fourth.count()] = [1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4];

/// `coefficients` are those of the stencil's kernels, and then those of its polynomial.
pub fn partials_at_centre(stencil: &Stencil, coefficients: &[f64]) -> PartialsRow {
    let (weights, polynomial) = coefficients.split_at(stencil.offsets.len());
    let mut partials = polynomial_partials(stencil.kernel, polynomial);
    let highest_order = match stencil.kernel {
        Kernel::Quintic => Order::Fourth,
        Kernel::Cubic => Order::Second,
    };
    // The centre's own kernel has only zero derivatives there, up to that order.
    for (&offset, &weight) in stencil.offsets.iter().zip(weights).skip(1) {
        let terms = kernel_partials(stencil.kernel, weight, -offset);
        for (partial, term) in partials[..highest_order.count()].iter_mut().zip(terms) {
            *partial += term;
        }
    }
    // From the unit disc back to local coordinates.
    let scales = [1, 2, 3, 4].map(|order| stencil.radius.powi(-order));
    for (partial, order) in partials.iter_mut().zip(ORDERS) {
        *partial *= scales[order - 1];
    }
    partials
}

#[inline]
fn polynomial_partials(kernel: Kernel, polynomial: &[f64]) -> PartialsRow {
    let mut partials = PartialsRow::default();
    partials[..2].copy_from_slice(&polynomial[1..3]);
    if let (Kernel::Quintic, &[_, _, _, xx, xy, yy, ..]) = (kernel, polynomial) {
        partials[2..5].copy_from_slice(&[2.0 * xx, xy, 2.0 * yy]);
    }
    partials
}

/// The derivatives of `weight` times the kernel, at `point` from the kernel's own centre.
#[inline(always)]
fn kernel_partials(kernel: Kernel, weight: f64, point: DVec2) -> PartialsRow {
    let DVec2 { x, y } = point;
    let rr = point.length_squared();
    let r = rr.sqrt();
    // Each is 1/r times the derivative by r of the one before.
    let [g1, g2, g3, g4] = match kernel {
        Kernel::Quintic => [-5.0 * r * rr, -15.0 * r, -15.0 / r, 15.0 / (r * rr)],
        Kernel::Cubic => [3.0 * r, 3.0 / r, 0.0, 0.0],
    }
    .map(|derivative| derivative * weight);
    let xx = x * x;
    let xy = x * y;
    let yy = y * y;
    [
        // x, y
        g1 * x,
        g1 * y,
        // xx, xy, yy
        g1 + g2 * xx,
        g2 * xy,
        g1 + g2 * yy,
        // xxx, xxy, xyy, yyy
        (3.0 * g2 + g3 * xx) * x,
        (g2 + g3 * xx) * y,
        (g2 + g3 * yy) * x,
        (3.0 * g2 + g3 * yy) * y,
        // xxxx, xxxy, xxyy, xyyy, yyyy
        3.0 * g2 + (6.0 * g3 + g4 * xx) * xx,
        (3.0 * g3 + g4 * xx) * xy,
        g2 + g3 * rr + g4 * xx * yy,
        (3.0 * g3 + g4 * yy) * xy,
        3.0 * g2 + (6.0 * g3 + g4 * yy) * yy,
    ]
}
