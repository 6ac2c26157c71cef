//! Space-filling curves, along which near points get near numbers.

use super::Bounds;
use glam::DVec3;

/// The position of a point along a curve through `bounds`: Hilbert's in the plane, Morton's in space.
pub fn key(bounds: Bounds, in_space: bool) -> impl Fn(DVec3) -> u64 + Sync {
    // Just under 2²⁰ cells, and no round number: lattice points then stay clear of the cells' walls, where rounding
    // would decide their order.
    let scale = 1_047_197.551 / bounds.extent().max(f64::MIN_POSITIVE);
    move |point| {
        let [x, y, z] = ((point - bounds.min) * scale + 0.377)
            .to_array()
            .map(|c| (c as u32).min((1 << 20) - 1));
        if in_space {
            morton([x, y, z])
        } else {
            hilbert(x, y)
        }
    }
}

fn morton(cell: [u32; 3]) -> u64 {
    let digit = |bit: u32| {
        cell.iter()
            .fold(0, |digit, c| digit << 1 | u64::from(c >> bit & 1))
    };
    (0..20).rev().fold(0, |key, bit| key << 3 | digit(bit))
}

/// For each of the curve's four orientations and each cell of a 16 by 16 block: the cell's place along the curve,
/// and above it the orientation inside that cell.
const HILBERT_BLOCKS: [u16; 1024] = {
    let mut table = [0; 1024];
    let mut entry = 0;
    while entry < 1024 {
        let (mut swapped, mut mirrored, mut place) = (entry >> 8 & 1, entry >> 9, 0);
        let mut bit = 4;
        while bit > 0 {
            bit -= 1;
            let (x, y) = (
                (entry >> (4 + bit) & 1) ^ mirrored,
                (entry >> bit & 1) ^ mirrored,
            );
            let (x, y) = if swapped == 1 { (y, x) } else { (x, y) };
            place = place << 2 | ((3 * x) ^ y);
            if y == 0 {
                swapped ^= 1;
                mirrored ^= x;
            }
        }
        table[entry] = (mirrored << 9 | swapped << 8 | place) as u16;
        entry += 1;
    }
    table
};

fn hilbert(x: u32, y: u32) -> u64 {
    let (mut key, mut orientation) = (0, 0);
    for shift in [16, 12, 8, 4, 0] {
        let entry =
            HILBERT_BLOCKS[(orientation | (x >> shift & 15) << 4 | (y >> shift & 15)) as usize];
        key = key << 8 | u64::from(entry & 255);
        orientation = u32::from(entry & 0x300);
    }
    key
}

#[cfg(test)]
mod tests {
    #[test]
    fn hilberts_curve_steps_from_each_cell_to_a_neighbour() {
        let mut cells: Vec<(u32, u32)> = (0..64 * 64).map(|k| (k % 64, k / 64)).collect();
        cells.sort_by_key(|&(x, y)| super::hilbert(x, y));
        assert!(
            cells
                .windows(2)
                .all(|pair| pair[0].0.abs_diff(pair[1].0) + pair[0].1.abs_diff(pair[1].1) == 1)
        );
    }
}
