//! Space-filling curves, along which near points get near numbers.

use super::Bounds;
use glam::{DVec2, DVec3};
use rayon::prelude::*;

/// The curves run through a lattice of 2²⁰ cells a side, so a position in space fits in a `u64`.
const BITS: u32 = 20;
const LAST_CELL: u32 = (1 << BITS) - 1;

// A box spans just under all the cells, and starts within the first. Neither number is round, so
// the sites of a grid stay clear of the cells' walls, where rounding would decide their order.
const CELLS_SPANNED: f64 = 1_047_197.551;
const START_IN_CELL: f64 = 0.377;

/// A curve through a box: Hilbert's in the plane, and Morton's in space.
#[derive(Clone, Copy)]
pub struct Curve {
    origin: DVec3,
    cells_in_a_unit: f64,
    dimension: usize,
}

impl Curve {
    /// `dimension` is 2 or 3.
    pub fn through(bounds: Bounds, dimension: usize) -> Self {
        Self {
            origin: bounds.min,
            cells_in_a_unit: CELLS_SPANNED / bounds.extent().max(f64::MIN_POSITIVE),
            dimension,
        }
    }

    /// The bits of a position.
    pub fn bits(&self) -> u32 {
        BITS * self.dimension as u32
    }

    /// How far along the curve a point's cell is. A point beyond the lattice takes the nearest.
    #[inline]
    pub fn position(&self, point: DVec3) -> u64 {
        let in_cells = (point - self.origin) * self.cells_in_a_unit + START_IN_CELL;
        let [x, y, z] = in_cells.to_array().map(|part| (part as u32).min(LAST_CELL));
        match self.dimension {
            2 => hilbert(x, y),
            _ => morton([x, y, z]),
        }
    }
}

/// The indices of points in the plane, in the order of a curve through their box.
pub fn order_along_curve(points: &[DVec2]) -> Vec<usize> {
    let curve = Curve::through(Bounds::of_each(points, |point| point.extend(0.0)), 2);
    let mut order: Vec<_> = (0..points.len()).collect();
    order.par_sort_by_cached_key(|&index| curve.position(points[index].extend(0.0)));
    order
}

/// The bits of the three coordinates, interleaved.
fn morton(cell: [u32; 3]) -> u64 {
    let mut position = 0;
    for bit in (0..BITS).rev() {
        for coordinate in cell {
            position = position << 1 | u64::from(coordinate >> bit & 1);
        }
    }
    position
}

// Hilbert's curve visits the quarters of a square in this order, and each quarter holds a smaller
// copy of the curve:
//
//     1 -- 2      The copies in 1 and 2 stand like the whole.
//     |    |      The copy in 0 has x and y swapped.
//     0    3      The copy in 3 has them swapped, and both mirrored.
//
// So each bit of x and y gives two bits of the position, and an orientation for the next. A table
// takes four such steps at once.

/// In an orientation, the bit that says that x and y are swapped.
const SWAPPED: usize = 1;
/// In an orientation, the bit that says that x and y both run backwards.
const MIRRORED: usize = 2;

/// Where a cell of a 16 by 16 block lies along the curve, and how the curve stands inside it.
#[derive(Clone, Copy)]
struct Descent {
    position: u8,
    orientation: u8,
}

/// The descent for each orientation of a block, and each x and y in it.
static DESCENTS: [[[Descent; 16]; 16]; 4] = {
    let mut table = [[[descend(0, 0, 0); 16]; 16]; 4];
    let mut entry = 0;
    while entry < 4 * 16 * 16 {
        let orientation = entry / 256;
        let x = entry / 16 % 16;
        let y = entry % 16;
        table[orientation][x][y] = descend(orientation, x, y);
        entry += 1;
    }
    table
};

const fn descend(mut orientation: usize, x: usize, y: usize) -> Descent {
    let mut position = 0;
    let mut bit = 4;
    while bit > 0 {
        bit -= 1;
        let mut is_right = x >> bit & 1 == 1;
        let mut is_upper = y >> bit & 1 == 1;
        if orientation & MIRRORED != 0 {
            is_right = !is_right;
            is_upper = !is_upper;
        }
        if orientation & SWAPPED != 0 {
            std::mem::swap(&mut is_right, &mut is_upper);
        }
        let (quarter, turn) = match (is_right, is_upper) {
            (false, false) => (0, SWAPPED),
            (false, true) => (1, 0),
            (true, true) => (2, 0),
            (true, false) => (3, SWAPPED | MIRRORED),
        };
        position = position << 2 | quarter;
        orientation ^= turn;
    }
    Descent {
        position,
        orientation: orientation as u8,
    }
}

fn hilbert(x: u32, y: u32) -> u64 {
    let mut position = 0;
    let mut orientation = 0;
    for block in (0..BITS / 4).rev() {
        let four_bits = |coordinate: u32| (coordinate >> (4 * block) & 15) as usize;
        let descent = DESCENTS[orientation][four_bits(x)][four_bits(y)];
        position = position << 8 | u64::from(descent.position);
        orientation = usize::from(descent.orientation);
    }
    position
}

#[cfg(test)]
mod tests {
    use super::hilbert;

    #[test]
    fn hilberts_curve_steps_from_each_cell_to_a_neighbour() {
        let mut cells: Vec<[u32; 2]> = (0..64 * 64).map(|k| [k % 64, k / 64]).collect();
        cells.sort_by_key(|&[x, y]| hilbert(x, y));
        for (&[x, y], &[next_x, next_y]) in cells.iter().zip(&cells[1..]) {
            assert_eq!(x.abs_diff(next_x) + y.abs_diff(next_y), 1);
        }
    }
}
