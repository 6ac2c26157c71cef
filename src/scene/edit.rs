//! Changes to the points that must keep the rest of the scene in step.

use super::{DataId, Pane, Scene, hole_filling};
use crate::{Note, Result};
use glam::DVec3;
use tripatch_core::mesh::{LineKind, Polyline, edge_key};
use tripatch_core::points::{Crs, Kind, Row};

/// Each deleted point costs a pass over the user's own triangles. With more, they are given up.
const MOST_MENDED: usize = 100;

impl Scene {
    /// A row's own value, or else the function's.
    pub fn value(&self, row: Row) -> f64 {
        match (self.points.values[row], &self.options.function) {
            (Some(own), _) => own,
            (None, Some(function)) => function.value(self.points.sites[row]),
            (None, None) => f64::NAN,
        }
    }

    /// What is subtracted from a height at this site before it is drawn.
    pub fn form_height(&self, site: DVec3) -> f64 {
        let form = self.options.remove.and(self.form.0.as_ref());
        let height = form.map(|form| form.function.value(site.into()));
        // A sphere ends somewhere.
        height.filter(|height| height.is_finite()).unwrap_or(0.0)
    }

    /// Where a row is drawn.
    pub fn position(&self, row: Row) -> DVec3 {
        let site = self.points.site(row);
        if self.presentation().has_relief {
            site.with_z(self.value(row) - self.form_height(site))
        } else {
            site
        }
    }

    /// The site of a point that is drawn at `position`.
    pub fn site_at(&self, position: DVec3) -> DVec3 {
        if self.presentation().has_relief {
            position.with_z(0.0)
        } else {
            position
        }
    }

    /// The new point takes the function's value if all the others do.
    pub fn add_point(&mut self, site: DVec3, value: f64) -> Row {
        let follows_function =
            self.options.function.is_some() && self.points.values.iter().all(Option::is_none);
        let own_value = (!follows_function).then_some(value);
        let row = self.points.edit().push(site, own_value);
        if !hole_filling::insert(self.options.cells.edit(), &self.points, row) {
            self.options.cells = Default::default();
        }
        row
    }

    /// A point that is moved sideways keeps its own height, or goes on following the function.
    pub fn move_point(&mut self, row: Row, position: DVec3, is_lifted: bool) {
        let site = self.site_at(position);
        let has_relief = self.presentation().has_relief;
        let height = position.z + self.form_height(site);
        let points = self.points.edit();
        points.sites[row] = site.into();
        if has_relief && (is_lifted || points.values[row].is_some()) {
            points.values[row] = Some(height);
        }
    }

    /// Flips and edge tensions that name a deleted point go with it. The user's own triangles are
    /// repaired around it if they can be, and else given up.
    pub fn delete_points(&mut self, rows: &[Row]) {
        if self.options.has_own_cells() {
            let cells = self.options.cells.edit();
            let mut remesh = |&row: &Row| hole_filling::remove(cells, &self.points, row);
            if rows.len() > MOST_MENDED || !rows.iter().all(&mut remesh) {
                cells.clear();
            }
        }
        let mut keep = vec![true; self.points.len()];
        for &row in rows {
            keep[row] = false;
        }
        self.points.edit().retain(&keep);

        let mut new_rows = vec![None; keep.len()];
        for (new, old) in (0..keep.len()).filter(|&old| keep[old]).enumerate() {
            new_rows[old] = Some(Row::new(new));
        }
        let new_row = |old: Row| *new_rows.get(old.index())?;
        let new_cell = |cell: &Vec<Row>| cell.iter().copied().map(new_row).collect();
        let new_edge = |&[from, to]: &[Row; 2]| Some([new_row(from)?, new_row(to)?]);

        let cells: Vec<_> = self.options.cells.iter().filter_map(new_cell).collect();
        self.options.cells = cells.into();
        self.options.flips = self.options.flips.iter().filter_map(new_edge).collect();
        let trusted = self.options.trusted.iter().copied();
        self.options.trusted = trusted.filter_map(new_row).collect();
        for fit in self.panes.iter_mut().flat_map(Pane::unpinned_fits_mut) {
            *fit = fit.renumbered(new_row);
        }
    }

    /// New breaklines crease the fits of that data at once.
    pub fn set_lines(&mut self, data: DataId, kind: LineKind, lines: Vec<Polyline>) {
        let options = match data {
            Some(id) => &mut self.datasets[id].options,
            None => &mut self.options,
        };
        kind.set(options, lines);
        // The user's own cells know nothing of a line that edges must follow.
        if kind != LineKind::Mask {
            options.cells = Default::default();
        }
        if kind == LineKind::Breakline {
            let crease = !options.breaklines.is_empty();
            for fit in self
                .panes
                .iter_mut()
                .flat_map(|pane| pane.fits_of_mut(data))
            {
                fit.crease = crease;
            }
        }
    }

    /// Flips the edge between two rows, whose triangles have the given apexes. Flipping back
    /// forgets the flip.
    pub fn flip(&mut self, ends: [Row; 2], apexes: [Row; 2]) {
        let flips = &mut self.options.flips;
        if flips.last() == Some(&edge_key(apexes)) {
            flips.pop();
        } else {
            flips.push(edge_key(ends));
        }
    }

    /// Brings geographic points that the date line splits into one piece, so that they are drawn
    /// where the surface is.
    pub fn join_longitudes(&mut self) -> Option<Note> {
        let is_geographic = self.options.geographic && self.kind() == Kind::Surface;
        let seam = is_geographic.then(|| self.points.seam())??;
        Some(self.points.edit().unwrap_longitudes(seam))
    }

    /// Takes over a coordinate system, unless it has one. Another one is refused.
    pub fn adopt_crs(&mut self, crs: &Crs) -> Result<()> {
        crs.check_against(self.points.crs.as_ref())?;
        if self.points.crs.is_none() {
            self.points.edit().crs = Some(crs.clone());
        }
        Ok(())
    }

    /// Takes the function away, and keeps its values as plain data.
    pub fn freeze_values(&mut self) {
        self.own_values();
        self.options.function = None;
        self.settle();
    }

    /// Gives each point the function's value as its own. The function is then only the truth to
    /// measure against, and no scheme takes derivatives from it unasked.
    pub fn own_values(&mut self) {
        let frozen = |row| Some(self.value(row)).filter(|value| value.is_finite());
        let values = self.points.rows().map(frozen).collect();
        self.points.edit().values = values;
    }
}
