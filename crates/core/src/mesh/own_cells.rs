//! The user's own triangles or tetrahedra: from rows of the points to vertices.

use super::Options;
use crate::Result;
use crate::points::clean::CleanPoints;
use crate::points::{Row, VertexId};
use crate::reference::{Item, List};
use crate::text::first_few;

/// The corners of each cell. `noun` is what messages call a cell.
pub fn corners<const N: usize>(
    cleaned: &CleanPoints,
    options: &Options,
    list: List,
) -> Result<Vec<[VertexId; N]>> {
    let last_row = cleaned.vertices.len() - 1;
    let mut cells = Vec::with_capacity(options.cells.len());
    for (index, rows) in options.cells.iter().enumerate() {
        let cell = Item { list, index };
        let found = rows.len();
        ensure!(found == N, Data, "{cell} has {found} corners, not {N}");
        let mut corners = [VertexId::default(); N];
        for (corner, &Row(row)) in corners.iter_mut().zip(rows) {
            *corner = cleaned.vertex(Row(row)).ok_or_else(|| {
                error!(
                    Data,
                    "{cell} names row {row}, but the rows run from 0 to {last_row}"
                )
            })?;
        }
        cells.push(corners);
    }
    Ok(cells)
}

/// "triangle 3, triangle 7", for those of the cells that are `faulty`, if any is. From 1.
pub fn list_of<T>(cells: &[T], list: List, faulty: impl Fn(&T) -> bool) -> Option<String> {
    let indices = (0..cells.len()).filter(|&index| faulty(&cells[index]));
    let list = first_few(indices.map(|index| Item { list, index }.to_string()));
    (!list.is_empty()).then_some(list)
}
