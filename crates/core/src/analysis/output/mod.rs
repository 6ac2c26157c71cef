//! Results as a table and a chart, in plain data. The application prints them, and writes them as
//! CSV, LaTeX or a page.

pub mod chart;
mod convergence;
mod profile;
mod ranking;
mod sweep;
pub mod table;

pub use sweep::SweepResult;

use super::display::section::Profile;
use super::measure::compare::Comparison;
use super::measure::convergence::Convergence;
use chart::Chart;
use table::Table;

/// A result that can be exported.
#[derive(Clone)]
pub enum Output {
    Ranking(Comparison),
    Sweep(SweepResult),
    Convergence(Convergence),
    Profile(Profile),
}

impl Output {
    pub fn table(&self) -> Table {
        match self {
            Self::Ranking(comparison) => comparison.table(),
            Self::Sweep(sweep) => sweep.table(),
            Self::Convergence(study) => study.table(),
            Self::Profile(profile) => profile.table(),
        }
    }

    pub fn chart(&self) -> Chart {
        match self {
            Self::Ranking(comparison) => comparison.chart(),
            Self::Sweep(sweep) => sweep.chart(),
            Self::Convergence(study) => study.chart(),
            Self::Profile(profile) => profile.chart(),
        }
    }

    /// One word, as for the name of a file.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Ranking(_) => "ranking",
            Self::Sweep(_) => "curve",
            Self::Convergence(_) => "convergence",
            Self::Profile(_) => "profile",
        }
    }

    /// Those of the chart's lines, which the user may change.
    pub fn names_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Ranking(_) => Vec::new(),
            Self::Sweep(sweep) => vec![&mut sweep.name],
            Self::Convergence(study) => study.series.iter_mut().map(|one| &mut one.name).collect(),
            Self::Profile(profile) => profile.series.iter_mut().map(|one| &mut one.name).collect(),
        }
    }
}

impl std::fmt::Debug for Output {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.table().fmt(f)
    }
}
