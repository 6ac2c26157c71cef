//! Changes to the points that must keep the rest of the scene in step.

use super::Scene;
use crate::data::{Kind, Row};
use crate::mesh::edge_key;
use crate::schemes::EdgeTension;
use glam::DVec3;

impl Scene {
    /// A row's own value, or else the function's.
    pub fn value(&self, row: Row) -> f64 {
        let from_function = || {
            Some(
                self.options
                    .function
                    .as_ref()?
                    .value(self.points.sites[row]),
            )
        };
        self.points.values[row]
            .or_else(from_function)
            .unwrap_or(f64::NAN)
    }

    /// Where a row is drawn.
    pub fn position(&self, row: Row) -> DVec3 {
        let site = self.points.site(row);
        if self.kind() == Kind::Surface {
            site.with_z(self.value(row))
        } else {
            site
        }
    }

    /// The new point takes the function's value if all the others do.
    pub fn add_point(&mut self, site: DVec3, value: f64) -> Row {
        let follows =
            self.options.function.is_some() && self.points.values.iter().all(Option::is_none);
        // The user's own cells cannot hold a point that they do not name.
        self.options.cells = Default::default();
        self.points.edit().push(site, (!follows).then_some(value))
    }

    pub fn delete_points(&mut self, rows: impl IntoIterator<Item = Row>) {
        let mut keep = vec![true; self.points.len()];
        rows.into_iter().for_each(|row| keep[row] = false);
        let mut next = (0..).map(Row);
        let renumbered: Vec<_> = keep
            .iter()
            .map(|&kept| kept.then(|| next.next()).flatten())
            .collect();
        let row = |old: Row| *renumbered.get(old.index())?;
        let ends = |[a, b]: [Row; 2]| Some([row(a)?, row(b)?]);
        self.points.edit().retain(&keep);
        let cells = self
            .options
            .cells
            .iter()
            .filter_map(|cell| cell.iter().copied().map(row).collect());
        self.options.cells = cells.collect::<Vec<_>>().into();
        self.options.flips = self
            .options
            .flips
            .iter()
            .copied()
            .filter_map(ends)
            .collect();
        for fit in self
            .panes
            .iter_mut()
            .flat_map(|pane| std::iter::once(&mut pane.fit).chain(&mut pane.against))
        {
            let edges = fit.edges.iter().filter_map(|edge| {
                Some(EdgeTension {
                    ends: ends(edge.ends)?,
                    ..*edge
                })
            });
            fit.edges = edges.collect::<Vec<_>>().into();
        }
    }

    /// Flips the edge between two rows, whose triangles have the given apexes. Flipping back forgets the flip.
    pub fn flip(&mut self, ends: [Row; 2], apexes: [Row; 2]) {
        if self
            .options
            .flips
            .pop_if(|last| *last == edge_key(apexes))
            .is_none()
        {
            self.options.flips.push(edge_key(ends));
        }
    }

    /// Takes the function away, and keeps its values as plain data.
    pub fn freeze_values(&mut self) {
        let values = self
            .points
            .rows()
            .map(|row| Some(self.value(row)).filter(|value| value.is_finite()))
            .collect();
        self.points.edit().values = values;
        self.options.function = None;
        self.settle();
    }
}
