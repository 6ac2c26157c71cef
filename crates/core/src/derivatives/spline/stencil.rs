//! The points that a vertex's spline is fitted to, and the kernel that they can bear.

use crate::math::dense::{Eigen, LeastSquares, eigen, exceeds};
use crate::mesh::tree::{BoxTree, Neighbour};
use crate::mesh::{Mesh, Rings};
use crate::points::VertexId;
use glam::{DVec2, DVec3};

/// A stencil starts with this many of the nearest points, the centre among them.
const NEAREST: usize = 30;
/// The centre's neighbours in the mesh join them up to this total, so that a hub stays cheap.
pub const MOST_POINTS: usize = 58;
/// On fewer points the quintic kernel swings far more than the cubic.
const LEAST_POINTS_FOR_QUINTIC: usize = 15;
/// The points determine quadratics if the least singular value of the monomials there is above 1e-3
/// of the greatest. This is the square of that, for the eigenvalues of their Gram matrix.
const LEAST_EIGENVALUE_RATIO: f64 = 1e-6;

/// The number of monomials through degree two.
pub const MONOMIALS: usize = 6;

#[inline(always)]
pub fn monomials(DVec2 { x, y }: DVec2) -> [f64; MONOMIALS] {
    [1.0, x, y, x * x, x * y, y * y]
}

/// The radial function φ, with the polynomial that goes with it.
#[derive(Clone, Copy)]
pub enum Kernel {
    /// φ = −r⁵, with a quadratic.
    Quintic,
    /// φ = r³, with a plane. It has no third or fourth derivatives at its centre.
    Cubic,
}

impl Kernel {
    /// How many of the [`monomials`] its polynomial has.
    #[inline(always)]
    pub fn terms(self) -> usize {
        match self {
            Self::Quintic => MONOMIALS,
            Self::Cubic => 3,
        }
    }

    #[inline(always)]
    pub fn at(self, r_squared: f64) -> f64 {
        let r_cubed = r_squared.sqrt() * r_squared;
        match self {
            Self::Quintic => r_cubed * -r_squared,
            Self::Cubic => r_cubed,
        }
    }
}

/// The points around a centre, which is the first of them.
pub struct Stencil {
    /// From the centre, in units of `radius`, so that they fill the unit disc.
    pub offsets: Vec<DVec2>,
    /// Heights above the centre's.
    pub rises: Vec<f64>,
    pub radius: f64,
    pub kernel: Kernel,
}

/// Makes the stencil of any vertex of a mesh.
pub struct Stencils<'a> {
    mesh: &'a Mesh,
    sites: &'a [DVec2],
    rings: &'a Rings,
    values: &'a [f64],
    /// The sites at z = 0, as the tree takes them.
    points: Vec<DVec3>,
    tree: BoxTree,
}

impl<'a> Stencils<'a> {
    pub fn new(mesh: &'a Mesh, values: &'a [f64]) -> Self {
        let points: Vec<_> = mesh.sites.iter().map(|site| site.extend(0.0)).collect();
        Self {
            mesh,
            sites: &mesh.sites,
            rings: mesh.rings(),
            values,
            tree: BoxTree::over_points(&points),
            points,
        }
    }

    /// `found` is only room to work in.
    pub fn round(&self, centre: VertexId, found: &mut Vec<Neighbour>) -> Stencil {
        self.tree
            .nearest_points(&self.points, centre.index(), NEAREST, found);
        if let Some(cuts) = self.mesh.cuts()
            && cuts.pass_within(self.sites[centre], radius_of(found))
        {
            self.mesh.nearest_along_edges(centre, NEAREST, found);
        }
        self.add_mesh_neighbours(centre, found);

        let radius = radius_of(found);
        let members = found.iter().map(|near| near.point);
        let offset = |point: usize| (self.sites[point] - self.sites[centre]) / radius;
        let rise = |point: usize| self.values[point] - self.values[centre];
        let offsets: Vec<_> = members.clone().map(offset).collect();
        Stencil {
            kernel: best_kernel(&offsets),
            offsets,
            rises: members.map(rise).collect(),
            radius,
        }
    }

    /// Where the data follows tracks, the nearest points alone lie on one line.
    fn add_mesh_neighbours(&self, centre: VertexId, found: &mut Vec<Neighbour>) {
        for &neighbour in self.rings.of(centre) {
            if found.len() >= MOST_POINTS {
                break;
            }
            // By its site, since the free end of a crease has two neighbours at one.
            if found
                .iter()
                .all(|near| self.sites[near.point] != self.sites[neighbour])
            {
                let squared_distance = self.points[neighbour].distance_squared(self.points[centre]);
                let point = neighbour.index();
                found.push(Neighbour {
                    squared_distance,
                    point,
                });
            }
        }
    }
}

fn radius_of(found: &[Neighbour]) -> f64 {
    let squared_distances = found.iter().map(|near| near.squared_distance);
    squared_distances.fold(0.0, f64::max).sqrt()
}

fn best_kernel(offsets: &[DVec2]) -> Kernel {
    if offsets.len() >= LEAST_POINTS_FOR_QUINTIC && determines_quadratics(offsets) {
        Kernel::Quintic
    } else {
        Kernel::Cubic
    }
}

fn determines_quadratics(offsets: &[DVec2]) -> bool {
    let mut sum = LeastSquares::EMPTY;
    for &offset in offsets {
        sum.add(1.0, monomials(offset), 0.0);
    }
    let gram = sum.matrix;
    // The trace is above the greatest eigenvalue, so this cheap test settles most stencils.
    let trace: f64 = (0..MONOMIALS).map(|k| gram[k][k]).sum();
    if exceeds(gram, LEAST_EIGENVALUE_RATIO * trace) {
        return true;
    }
    match eigen(&gram) {
        Some(Eigen {
            values: [least, .., greatest],
            ..
        }) => least > LEAST_EIGENVALUE_RATIO * greatest,
        None => false,
    }
}
