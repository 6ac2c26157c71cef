//! Pottmann's C2 network: the functional (2) of Kolb & Seidel's paper, with r = 2.
//!
//! Its minimiser has quintic curves, a cubic slope across each edge, and a linear second derivative
//! across it. Those are just the data of Kolb & Seidel's patch at zero tension, so that patch fills
//! the triangles. We have not checked that Pottmann fills them so.

use super::FAMILY;
use super::kolb_seidel::C2Fan;
use super::side_vertex::extend;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::derivatives::network::Tensions;
use crate::schemes::{Build, Input, Parameter, Patches, Role, Scale, Scheme};

pub static POTTMANN: Scheme = Scheme {
    name: "pottmann",
    title: "Pottmann",
    summary: "A C2 network that also fairs the derivatives across its edges; exact for \
              quadratics, with no tension",
    precision: 2,
    parameters: &BETAS,
    build: Build::Surface(build),
    ..FAMILY
};

/// The weights βₖ of (2). With 1, 2 and 1 the integrand is the squared norm of the Hessian's
/// derivative along the edge.
const BETAS: [Parameter; 3] = [
    weight(
        "beta0",
        "β0",
        1.0,
        "Pottmann's weight on the curve along each edge",
    ),
    weight(
        "beta1",
        "β1",
        2.0,
        "Pottmann's weight on the slope across each edge",
    ),
    weight(
        "beta2",
        "β2",
        1.0,
        "Pottmann's weight on the second derivative across each edge",
    ),
];

const fn weight(
    name: &'static str,
    label: &'static str,
    default: f64,
    help: &'static str,
) -> Parameter {
    Parameter {
        name,
        label,
        help,
        default,
        range: [1e-4, 1e4],
        useful: [0.01, 100.0],
        scale: Scale::Logarithmic,
        role: Role::Plain,
    }
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let network = input.network();
    let betas = BETAS.map(|beta| input.value(&beta));
    let partials = input.solved(Order::Second, || network.pottmann(betas))?;
    Ok(extend::<C2Fan>(partials, Tensions::default()))
}
