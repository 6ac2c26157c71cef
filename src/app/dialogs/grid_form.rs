//! The rows of the export dialog for a grid.

use crate::Result;
use crate::app::files::Product;
use crate::app::widgets::{self, beside, choice};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use egui::Ui;
use glam::DVec3;
use std::sync::Arc;
use tripatch_core::analysis::{Grid, Model, Quantity};
use tripatch_core::math::Bounds;
use tripatch_core::points::Kind;
use tripatch_core::text::{excerpt, grouped, round_ticks, rounded};

/// An end within this share of a cell of a multiple of it is that multiple.
const ROUNDING: f64 = 1e-9;

pub struct GridForm {
    kind: Kind,
    quantity: Quantity,
    bounds: Bounds,
    /// Along each axis.
    cell: DVec3,
    /// Whether the nodes are at multiples of the cell size.
    is_snapped: bool,
    is_matrix: bool,
}

impl GridForm {
    pub fn new(workspace: &Workspace) -> Self {
        let scene = workspace.scene();
        let kind = scene.kind();
        let region = workspace
            .pane_data()
            .map(|data| data.structure().region(scene.view.region));
        let bounds = region.unwrap_or(workspace.built().stage.bounds);
        let cells = scene.presentation().usual_grid_cells as usize;
        let step = |length| round_ticks(0.0, length, cells).step;
        let size = scene.site_at(bounds.size());
        // Square cells mean nothing on axes in unlike units.
        let cell = match scene.options.rescale {
            true => size.map(step),
            false => DVec3::splat(step(size.max_element())),
        };
        Self {
            kind,
            quantity: Quantity::value_of(kind),
            bounds,
            cell,
            is_snapped: true,
            is_matrix: false,
        }
    }

    /// It covers the bounds.
    fn grid(&self) -> Result<Grid> {
        let mut bounds = self.bounds;
        let mut counts = Vec::new();
        for axis in 0..self.kind.dimension() {
            let cell = self.cell[axis];
            ensure!(
                cell > 0.0,
                Argument,
                "the cell size must be a positive number"
            );
            if self.is_snapped {
                bounds.min[axis] = rounded((bounds.min[axis] / cell + ROUNDING).floor() * cell, 15);
            }
            let cells = (bounds.size()[axis] / cell - ROUNDING).ceil().max(1.0);
            bounds.max[axis] = rounded(bounds.min[axis] + cells * cell, 15);
            counts.push((cells as usize).saturating_add(1));
        }
        Grid::new(bounds, &counts)
    }

    pub fn is_refused(&self) -> bool {
        self.grid().is_err()
    }

    /// `is_table` says whether the file is one of comma-separated values.
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, is_table: bool) {
        let data = workspace.pane_data();
        choice(ui, "Quantity", &mut self.quantity, |field| {
            data.is_some_and(|data| field.check(data).is_ok())
        });
        for axis in 0..self.kind.dimension() {
            let [mut low, mut high] = [self.bounds.min[axis], self.bounds.max[axis]];
            let span = high - low;
            let name = excerpt(workspace.scene().points.name(axis));
            if widgets::ends(ui, &name, [&mut low, &mut high], span, 10) && low < high {
                self.bounds.min[axis] = low;
                self.bounds.max[axis] = high;
            }
        }
        self.cell_row(ui, workspace.scene().options.rescale);
        beside(ui, "", |ui, _| {
            widgets::checkbox(ui, &mut self.is_snapped, "Round coordinates")
                .on_hover_text("The nodes are at multiples of the cell size");
            if is_table && self.kind == Kind::Surface {
                widgets::checkbox(ui, &mut self.is_matrix, "Matrix").on_hover_text(
                    "A line for each y and a column for each x, as in a lookup table",
                );
            }
        });
        beside(ui, "Nodes", |ui, _| match self.grid() {
            Ok(grid) => {
                let counts: Vec<_> = grid.counts().iter().map(|&count| grouped(count)).collect();
                ui.label(counts.join(" × "));
            }
            Err(cause) => widgets::warning(ui, sentence(cause.message())),
        });
    }

    fn cell_row(&mut self, ui: &mut Ui, has_unlike_axes: bool) {
        let fields = if has_unlike_axes {
            self.kind.dimension()
        } else {
            1
        };
        beside(ui, "Cell size", |ui, name| {
            for axis in 0..fields {
                let span = 4.0 * self.cell[axis];
                ui.add(widgets::number(&mut self.cell[axis], span, 10).range(0.0..=f64::MAX))
                    .labelled_by(name);
            }
        });
        if !has_unlike_axes {
            self.cell = DVec3::splat(self.cell.x);
        }
    }

    pub fn product(&self, model: Arc<Model>) -> Option<Product> {
        Some(Product::Grid {
            model,
            field: self.quantity,
            grid: self.grid().ok()?,
            is_matrix: self.is_matrix,
        })
    }
}
