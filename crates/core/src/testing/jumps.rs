//! Measures how smoothly the pieces of a surface, or the cells of a volume, meet.

use crate::math::{Bary, CYCLIC, Jet2};
use crate::mesh::tetra::{FACES, TetraId};
use crate::{Surface, Volume};
use glam::{DVec3, I64Vec2};
use std::collections::HashMap;

/// Where each side of a piece is probed. They are symmetric, so both pieces probe the same points.
const ALONG_SIDE: [f64; 2] = [0.23, 0.77];
/// Two probes are one point if they round alike in this many parts of a local unit. It is no round
/// number, so that the points of a lattice do not fall on a tie.
const PLACES_PER_UNIT: f64 = 1.234_567e7;
/// Where each face of a tetrahedron is probed.
const ON_FACE: [f64; 3] = [0.2, 0.35, 0.45];

/// A relative jump below this is rounding.
const ROUNDING: f64 = 1e-8;
/// One above this is real. One between the two would make a test's verdict an accident.
const REAL_JUMP: f64 = 1e-5;

/// The largest jumps found, or the largest sizes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Jumps {
    pub value: f64,
    pub gradient: f64,
    pub hessian: f64,
}

impl Jumps {
    /// The jumps between the pieces of a surface, each over the largest size of that part.
    pub fn between_pieces(surface: &Surface) -> Self {
        let mut jumps = Self::default();
        let mut sizes = Self::default();
        for jets in jets_by_place(surface).into_values() {
            for jet in &jets {
                assert!(jet.is_finite());
                sizes.include(Self::size_of(*jet));
            }
            if let [near, far] = jets[..] {
                jumps.include(Self::size_of(near - far));
            }
        }
        // A linear surface has no Hessian to compare with.
        let relative = |jump: f64, size: f64| jump / size.max(f64::MIN_POSITIVE);
        Self {
            value: relative(jumps.value, sizes.value),
            gradient: relative(jumps.gradient, sizes.gradient),
            hessian: relative(jumps.hessian, sizes.hessian),
        }
    }

    /// The jumps across the faces of a volume. The gradient's is relative where the gradient is
    /// large, and the Hessian's is that of ∂²/∂x².
    pub fn across_faces(volume: &Volume) -> Self {
        let jet_on = |(id, corner): (TetraId, usize)| {
            let mut b = [0.0; 4];
            for (k, weight) in FACES[corner].into_iter().zip(ON_FACE) {
                b[k] = weight;
            }
            volume.cell(id).jet(b)
        };
        let mut jumps = Self::default();
        for (face, twin) in volume.data.mesh.faces() {
            let Some(twin) = twin else {
                continue;
            };
            let near = jet_on(face);
            let gap = near - jet_on(twin);
            assert!(gap.is_finite());
            jumps.include(Self {
                value: gap.value.abs(),
                gradient: gap.slope().length() / (1.0 + near.slope().length()),
                hessian: gap.hessian[0].abs(),
            });
        }
        jumps
    }

    fn size_of(jet: Jet2) -> Self {
        Self {
            value: jet.value.abs(),
            gradient: jet.slope().length(),
            hessian: DVec3::from(jet.hessian).length(),
        }
    }

    fn include(&mut self, other: Self) {
        self.value = self.value.max(other.value);
        self.gradient = self.gradient.max(other.gradient);
        self.hessian = self.hessian.max(other.hessian);
    }
}

/// The jets at points on the sides of all pieces. A point inside the mesh has one from each side.
fn jets_by_place(surface: &Surface) -> HashMap<I64Vec2, Vec<Jet2>> {
    let mut by_place = HashMap::<_, Vec<_>>::new();
    for patch in surface.data.mesh.ids().map(|id| surface.patch(id)) {
        for piece in 0..patch.split.pieces() {
            for b in probes_on_sides() {
                let place = (patch.piece(piece).at(b) * PLACES_PER_UNIT).round();
                let jets = by_place.entry(place.as_i64vec2()).or_default();
                jets.push(patch.piece_jet(piece, b));
            }
        }
    }
    by_place
}

fn probes_on_sides() -> Vec<Bary> {
    let mut probes = Vec::new();
    for [_, j, k] in CYCLIC {
        for t in ALONG_SIDE {
            let mut b = [0.0; 3];
            b[j] = t;
            b[k] = 1.0 - t;
            probes.push(b);
        }
    }
    probes
}

/// The highest order of derivative, up to two, that is continuous.
#[track_caller]
pub fn continuity(surface: &Surface) -> usize {
    let jumps = Jumps::between_pieces(surface);
    assert!(jumps.value < 1e-10, "{jumps:?}");
    let derivatives = [jumps.gradient, jumps.hessian];
    for jump in derivatives {
        assert!(!(ROUNDING..REAL_JUMP).contains(&jump), "{jumps:?}");
    }
    let continuous = derivatives.iter().take_while(|&&jump| jump < ROUNDING);
    continuous.count()
}
