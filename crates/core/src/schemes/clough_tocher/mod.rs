//! The Clough-Tocher schemes, after Fang & Mann, "A quartic Clough-Tocher interpolant".
//!
//! Each triangle of the mesh, a *macro-triangle*, is split at its centroid into three
//! *mini-triangles*, and each of those carries a Bezier patch. The heights and gradients at the
//! corners and the conditions for C1 leave some control points free. The paper's four schemes
//! differ in how they choose those, and [`fair`] is a fifth of our own.
//!
//! The paper takes the gradients as given; where the data has none,
//! [`crate::derivatives`] estimates them.
//!
//! | In the paper                                   | File                |
//! |------------------------------------------------|---------------------|
//! | Section 2.1: Bezier triangles                  | `math/bezier.rs`    |
//! | Figures 4 and 6: the split and its nets        | [`net`]             |
//! | Section 2.2: continuity across a boundary      | [`boundary`]        |
//! | Section 3, steps 1 and 2: the corners' data    | [`tangents`]        |
//! | Section 3, step 3: the original scheme         | [`original`]        |
//! | Section 3, steps 4 and 5, and section 4.3      | [`smoothing`]       |
//! | Section 3.1: cubic precision                   | [`cubic_precision`] |
//! | Section 3.2.1, (1) to (3): exterior fairing    | [`cubic_fairing`]   |
//! | Section 3.2.2, (4): the extension point E′     | [`extension`]       |
//! | Sections 3.2.2 and 3.3, (5) and (6): Kashyap   | [`kashyap`]         |
//! | Sections 4.1 and 4.2, (7) to (15)              | [`quartic_fairing`] |
//! | Section 4 and Figure 11: the quartic algorithm | [`quartic`]         |
//! | Section 5, Table 1                             | `tests`             |
//! | Figures 12 and 13                              | `scene/figures/`    |

mod boundary;
mod cubic_fairing;
mod cubic_precision;
mod extension;
mod fair;
mod kashyap;
mod net;
mod original;
mod quartic;
mod quartic_fairing;
mod smoothing;
mod sweep;
mod tangents;
#[cfg(test)]
mod tests;

pub use cubic_precision::CUBIC;
pub use fair::{FAIR, fairing_energies};
pub use kashyap::KASHYAP;
pub use original::ORIGINAL;
pub use quartic::QUARTIC;

use super::net_rule::{NetIndex, NetRule, NetStep};
use super::{FANG_MANN, Family, Parameter, Role, Scale, Scheme};

const FAMILY: Scheme = Scheme {
    family: Family::CloughTocher,
    source: FANG_MANN,
    precision: 3,
    ..Scheme::USUAL
};

/// The number of sweeps in Figure 11 and in section 3.3, for which the paper gives no value. On its
/// 5 × 5 example the errors have settled to four digits by ten.
const SWEEPS: Parameter = Parameter {
    name: "iterations",
    label: "Fairing iterations",
    help: "Fairing iterations: each passes over all edges, and reduces the jumps in curvature",
    default: 10.0,
    range: [0.0, 10_000.0],
    useful: [0.0, 20.0],
    scale: Scale::Integer,
    role: Role::Iterations,
};

/// `free` is the rule of the points that the corners and the conditions for C1 leave free.
fn net_rule(index: NetIndex, free: NetRule) -> NetRule {
    let [_, of_p, of_q] = index.powers;
    let is_on_mini_boundary = of_p.min(of_q) == 0;
    match index.degree() - of_p.max(of_q) {
        0 => NetStep::Height.rule(),
        1 => NetStep::Gradient.rule(),
        _ if is_on_mini_boundary => NetStep::Join.by("The mean of the three points around it"),
        _ => free,
    }
}
