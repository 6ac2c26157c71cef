//! Panes as a grid of plots by schemes.
//!
//! The panes are listed row by row. Those of a column share a fit and its data. Those of a row share
//! all that says how a fit is shown. A scene that is no grid counts as one row.

use super::titles::Title;
use super::{Built, MOST_PANES, Pane, Plot, Scene};
use crate::Result;
use std::ops::Range;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::schemes::Fit;

pub const MOST_ROWS: usize = 4;

/// What new rows show, in this order.
const WORTH_PLOTTING: [Plot; 5] = [
    Plot::GAUSSIAN,
    Plot::MEAN,
    Plot::Height,
    Plot::SLOPE,
    Plot::MAX,
];

impl Pane {
    /// This pane's fit, shown as the panes of `row` are.
    fn in_row(&self, row: &Self, columns: &[Self]) -> Self {
        // A row subtracts a scheme on each pane's own data, or else a survey that has no column.
        let has_column = columns.iter().any(|column| column.data == row.against_data);
        let subtracted = if has_column {
            self.data
        } else {
            row.against_data
        };
        Self {
            plot: row.plot,
            relief: row.relief,
            magnify: row.magnify,
            against: row.against.clone(),
            against_data: row.against.as_ref().and(subtracted),
            ..self.clone()
        }
    }
}

impl Scene {
    pub fn is_grid(&self) -> bool {
        self.view.rows > 1
    }

    pub fn column_count(&self) -> usize {
        self.panes.len() / self.view.rows
    }

    /// A pane for each column.
    pub fn first_row(&self) -> &[Pane] {
        &self.panes[..self.column_count()]
    }

    /// The indices of the panes in the row of one.
    pub fn row_of(&self, index: usize) -> Range<usize> {
        let first = index - index % self.column_count();
        first..first + self.column_count()
    }

    /// A pane for each row.
    pub fn first_column(&self) -> Vec<Pane> {
        self.panes
            .iter()
            .step_by(self.column_count())
            .cloned()
            .collect()
    }

    /// Shows the fits of the first row in a row like each of these panes.
    fn set_rows(&mut self, rows: &[Pane]) {
        let columns = &self.first_row().to_vec();
        let in_row = |row| {
            columns
                .iter()
                .map(move |column| column.in_row(row, columns))
        };
        self.panes = rows.iter().flat_map(in_row).collect();
        // The title of a column stands once.
        for pane in &mut self.panes[columns.len()..] {
            pane.set_title(None);
        }
        self.view.rows = rows.len();
        self.view.columns = self.is_grid().then_some(columns.len());
        self.forget_missing_panes();
    }

    /// A pane that subtracts a survey shows the difference in what is plotted.
    fn with_plot(&self, pane: &Pane, plot: Plot) -> Pane {
        let plot = if self.compares_surveys(pane) {
            plot.as_error()
        } else {
            plot
        };
        Pane {
            plot,
            ..pane.clone()
        }
    }

    /// A row for each plot. One plot is for all the panes of a scene that is no grid.
    pub fn set_plots(&mut self, plots: &[Plot]) {
        if let (&[plot], false) = (plots, self.is_grid()) {
            self.panes = self
                .panes
                .iter()
                .map(|pane| self.with_plot(pane, plot))
                .collect();
            return;
        }
        if !self.panes.iter().all(|pane| self.compares_surveys(pane)) {
            self.remove_differences();
        }
        let rows: Vec<_> = plots
            .iter()
            .map(|&plot| self.with_plot(&self.panes[0], plot))
            .collect();
        self.set_rows(&rows);
    }

    /// Adds a last row, with a plot that is not yet shown. A new grid's first row is like the pane
    /// `active`.
    pub fn add_row(&mut self, active: usize) {
        let mut rows = self.first_column();
        if !self.is_grid() {
            rows = vec![self.panes[active].clone()];
            self.remove_differences();
        }
        let is_new = |plot: &Plot| rows.iter().all(|row| row.plot != *plot);
        let plot = WORTH_PLOTTING.into_iter().find(is_new);
        rows.push(Pane::new(Fit::default(), plot.unwrap_or(Plot::Shaded)));
        self.view.wipe = None;
        self.set_rows(&rows);
    }

    /// Removes the row of a pane of a grid.
    pub fn remove_row(&mut self, index: usize) {
        let mut rows = self.first_column();
        rows.remove(index / self.column_count());
        self.view.wipe = None;
        self.set_rows(&rows);
    }

    /// The panes with one replaced. In a grid, its whole row is then shown as it is.
    pub fn panes_with(&self, index: usize, mut pane: Pane) -> Vec<Pane> {
        let mut panes = self.panes.clone();
        if self.is_grid() {
            for member in &mut panes[self.row_of(index)] {
                *member = member.in_row(&pane, self.first_row());
            }
        } else {
            pane.drop_stale_title();
            panes[index] = pane;
        }
        panes
    }

    /// Lets `change` work on the scene as one row, and does the same to every row of a grid.
    pub fn change_columns(&mut self, change: impl FnOnce(&mut Self)) {
        if !self.is_grid() {
            return change(self);
        }
        let rows = self.first_column();
        self.panes.truncate(self.column_count());
        self.view.rows = 1;
        change(self);
        self.set_rows(&rows);
    }

    /// A row that subtracts the column's fit goes on following it.
    pub(super) fn set_fit_of_column(&mut self, index: usize, fit: Fit) {
        let columns = self.column_count();
        let old = self.panes[index].fit.clone();
        for pane in self.panes.iter_mut().skip(index % columns).step_by(columns) {
            pane.fit = fit.clone();
            pane.drop_stale_title();
        }
        if self.panes.iter().all(|pane| pane.fit != old) {
            let subtracted = self.panes.iter_mut().flat_map(|pane| &mut pane.against);
            for follower in subtracted.filter(|own| **own == old) {
                *follower = fit.clone();
            }
        }
    }

    /// Whether the page has headings for its rows and columns. They must be true of every pane.
    pub fn prints_grid(&self) -> bool {
        let is_regular = |(index, pane): (usize, &Pane)| {
            let column = &self.panes[index % self.column_count()];
            let row = &self.panes[self.row_of(index).start];
            pane.fit == column.fit
                && pane.data == column.data
                && *pane == pane.in_row(row, self.first_row())
        };
        self.is_grid()
            && self.view.columns == Some(self.column_count())
            && self.printed_panes().len() == self.panes.len()
            && self.panes.iter().enumerate().all(is_regular)
    }

    /// The panes on the page that have a title.
    pub fn titled_panes(&self) -> Vec<usize> {
        if self.prints_grid() {
            return (0..self.column_count()).collect();
        }
        self.printed_panes().concat()
    }

    pub(super) fn validate_grid(&self) -> Result<()> {
        let rows = self.view.rows;
        let count = self.panes.len();
        ensure!(
            (1..=MOST_ROWS).contains(&rows),
            Argument,
            "a figure has 1 to {MOST_ROWS} rows of plots, not {rows}"
        );
        ensure!(
            count.is_multiple_of(rows),
            Argument,
            "{count} panes do not make {rows} equal rows"
        );
        let columns = self.column_count();
        let in_each = if self.is_grid() { " in a row" } else { "" };
        ensure!(
            (1..=MOST_PANES).contains(&columns),
            Argument,
            "a scene has 1 to {MOST_PANES} panes{in_each}, not {columns}"
        );
        Ok(())
    }
}

impl Built {
    /// A pane for each column that shows its fitted surface, whatever else the column draws.
    pub fn surfaces(&self) -> Self {
        let scene = &self.scene;
        // A row with the shape of the function has the function for its model.
        let shows_fit = |pane: &Pane| pane.shown_fit() == pane.fit;
        let is_plain = |pane: &Pane| shows_fit(pane) && !pane.shows_cardinal();
        let first = scene.panes.iter().position(is_plain).unwrap_or(0);
        let row = scene.row_of(first);

        let mut surfaces = self.clone();
        surfaces.panes = self.panes.get(row.clone()).unwrap_or_default().to_vec();
        surfaces.scene.panes = scene.first_row().to_vec();
        surfaces.scene.view.rows = 1;
        for (pane, shown) in surfaces.scene.panes.iter_mut().zip(&scene.panes[row]) {
            if !pane.draws_own_surface() && !scene.is_grid() {
                pane.title = None;
            }
            pane.relief = if shows_fit(shown) {
                Relief::Surface
            } else {
                Relief::Function
            };
            pane.plot = Plot::Height;
            pane.against = None;
        }
        surfaces
    }

    /// On a page, a grid has them for its columns alone.
    pub fn printed_titles(&self) -> Vec<Title> {
        match self.scene.prints_grid() {
            true => self.surfaces().titles(),
            false => self.titles(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::figures::on_table_5;
    use crate::scene::{Builder, Detail};

    fn cells(scene: &Scene) -> Vec<String> {
        let cell = |pane: &Pane| format!("{} {}", pane.fit.name(), pane.plot);
        scene.panes.iter().map(cell).collect()
    }

    #[test]
    fn a_fit_changes_its_column_and_a_plot_its_row() {
        let mut scene = on_table_5(&["mnn", "nonic"], Plot::Height);
        scene.set_plots(&[Plot::Height, Plot::MEAN]);
        scene.set_fit(3, Fit::known("bbg"));
        let zebra = Pane::new(Fit::default(), Plot::Zebra);
        scene.panes = scene.panes_with(1, zebra);
        assert_eq!(
            cells(&scene),
            ["mnn zebra", "bbg zebra", "mnn mean", "bbg mean"]
        );
        assert!(scene.prints_grid());

        scene.change_columns(|row| row.pin(0));
        let pinned: Vec<_> = scene.panes.iter().map(|pane| pane.data.is_some()).collect();
        assert_eq!(pinned, [true, false, false, true, false, false]);
        scene.remove_row(0);
        assert_eq!(cells(&scene), ["mnn mean", "mnn mean", "bbg mean"]);
        assert!(!scene.is_grid());
    }

    #[test]
    fn a_column_is_named_by_its_scheme_though_the_first_row_draws_the_function() {
        let mut scene = on_table_5(&["bbg", "nonic"], Plot::Height);
        scene.set_plots(&[Plot::Height, Plot::MEAN]);
        let function = Pane {
            relief: Relief::Function,
            ..Pane::default()
        };
        scene.panes = scene.panes_with(0, function);
        let detail = Detail {
            budget: 200,
            is_draft: true,
            focus: None,
        };
        let built = Builder::default().build(&scene, detail, &Default::default());
        let titles = built.unwrap().printed_titles();
        assert!(titles.iter().map(|title| &title.name).eq(["BBG", "Nonic"]));
    }

    #[test]
    fn panes_that_their_headings_would_mislabel_are_not_printed_as_a_grid() {
        let mut scene = on_table_5(&["mnn", "nonic"], Plot::Height);
        scene.set_plots(&[Plot::Height, Plot::MEAN]);
        scene.panes[3].fit = Fit::known("bbg");
        assert!(!scene.prints_grid());
        scene.panes.pop();
        assert!(scene.validate().is_err());
    }
}
