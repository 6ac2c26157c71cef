//! The table of points, as the user gave it.

use super::{Crs, Kind};
use crate::math::Bounds;
use crate::reference::{Item, List};
use crate::types::Shared;
use crate::{Error, Result, limits};
use glam::DVec3;
use serde::{Deserialize, Serialize};

index_type! {
    /// A row of [`Points`], from 0.
    Row
}

impl Row {
    /// Its line in the file, if it has one. `lines` are those of its [`Points`].
    pub fn line(self, lines: &[u32]) -> Option<u32> {
        lines.get(self.index()).copied().filter(|&line| line > 0)
    }

    /// For the template of a message: its line in the file, or else a reference to it.
    pub fn place(self, lines: &[u32]) -> String {
        match self.line(lines) {
            Some(line) => format!("line {line}"),
            None => Item {
                list: List::Points,
                index: self.index(),
            }
            .to_string(),
        }
    }
}

/// The names of a surface's second derivatives, in the order that they are stored.
pub const HESSIAN_NAMES: [&str; 3] = ["zxx", "zxy", "zyy"];

/// Scattered sites with a value at each, and optionally its derivatives.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Points {
    #[doc(hidden)]
    pub kind: Kind,
    /// The third coordinate is 0 for a surface.
    #[doc(hidden)]
    pub sites: Vec<[f64; 3]>,
    /// `None` takes the value from the function.
    #[doc(hidden)]
    pub values: Vec<Option<f64>>,
    /// Empty, or an entry for every row. The third part is 0 for a surface.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub gradients: Vec<Option<[f64; 3]>>,
    /// Empty, or an entry for every row. Only a surface has them: see [`HESSIAN_NAMES`].
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub hessians: Vec<Option<[f64; 3]>>,
    /// Empty, or each row's line in its file; 0 for a point added since.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub lines: Vec<u32>,
    /// The file's names for the coordinates and the value, if it had any.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub names: Vec<String>,
    /// The file's other columns, kept so that saving the points loses nothing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub extras: Vec<Shared<Column>>,
    /// The coordinate system of x and y, if it is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub crs: Option<Crs>,
    /// The unit of height that their file states. It counts where the options name none, and a
    /// scene keeps it among those.
    #[serde(skip)]
    #[doc(hidden)]
    pub z_scale: Option<f64>,
}

/// A column of the user's file that no fit reads, as text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Column {
    pub name: String,
    pub cells: Vec<Box<str>>,
}

impl Points {
    /// Points `[x, y, z]` of a surface.
    pub fn surface(points: impl IntoIterator<Item = [f64; 3]>) -> Self {
        let (sites, values) = points
            .into_iter()
            .map(|[x, y, z]| ([x, y, 0.0], Some(z)))
            .unzip();
        Self {
            sites,
            values,
            ..Self::default()
        }
    }

    /// Points `[x, y, z, w]` of a volume.
    pub fn volume(points: impl IntoIterator<Item = [f64; 4]>) -> Self {
        let (sites, values) = points
            .into_iter()
            .map(|[x, y, z, w]| ([x, y, z], Some(w)))
            .unzip();
        Self {
            kind: Kind::Volume,
            sites,
            values,
            ..Self::default()
        }
    }

    /// Sites `[x, y]` whose heights a function will supply: see [`crate::Options::function`].
    pub fn sites(sites: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let sites = sites.into_iter().map(|[x, y]| [x, y, 0.0]);
        Self::bare(Kind::Surface, sites.collect())
    }

    /// Sites with no values.
    #[doc(hidden)]
    pub fn bare(kind: Kind, sites: Vec<[f64; 3]>) -> Self {
        Self {
            kind,
            values: vec![None; sites.len()],
            sites,
            ..Self::default()
        }
    }

    /// Gives each point of a surface its gradient `[zx, zy]`.
    pub fn with_gradients(mut self, gradients: impl IntoIterator<Item = [f64; 2]>) -> Self {
        self.gradients = gradients
            .into_iter()
            .map(|[x, y]| Some([x, y, 0.0]))
            .collect();
        self
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.sites.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.sites.is_empty()
    }

    /// Removes the last row, and gives its line.
    #[doc(hidden)]
    pub fn pop(&mut self) -> Option<u32> {
        self.sites.pop();
        self.values.pop();
        self.gradients.pop();
        self.hessians.pop();
        for column in &mut self.extras {
            column.edit().cells.pop();
        }
        self.lines.pop()
    }

    #[doc(hidden)]
    pub fn rows(&self) -> impl Iterator<Item = Row> + use<> {
        (0..self.len()).map(Row::new)
    }

    #[doc(hidden)]
    pub fn site(&self, row: Row) -> DVec3 {
        self.sites[row].into()
    }

    #[doc(hidden)]
    pub fn gradient(&self, row: Row) -> Option<[f64; 3]> {
        *self.gradients.get(row.index())?
    }

    #[doc(hidden)]
    pub fn hessian(&self, row: Row) -> Option<[f64; 3]> {
        *self.hessians.get(row.index())?
    }

    #[doc(hidden)]
    pub fn bounds(&self) -> Bounds {
        Bounds::of_each(&self.sites, |&site| site.into())
    }

    /// The name of coordinate `axis`, or of the value for the axis after the last.
    #[doc(hidden)]
    pub fn name(&self, axis: usize) -> &str {
        match self.names.get(axis) {
            Some(name) => name,
            None => self.kind.axes()[axis],
        }
    }

    #[doc(hidden)]
    pub fn place(&self, row: Row) -> String {
        row.place(&self.lines)
    }

    /// The row that [`Self::place`] gives this number.
    #[doc(hidden)]
    pub fn row_named(&self, number: u32) -> Option<Row> {
        let is_on_line = |&row: &Row| row.line(&self.lines) == Some(number);
        let is_numbered = |&row: &Row| row.line(&self.lines).is_none() && row.0 + 1 == number;
        self.rows()
            .find(is_on_line)
            .or_else(|| self.rows().find(is_numbered))
    }

    /// Checks what a scene file or a library call could have got wrong.
    #[doc(hidden)]
    pub fn validate(&self) -> Result<()> {
        ensure!(
            self.len() <= limits::POINTS,
            Limit,
            "{} points are more than the limit of {}",
            self.len(),
            limits::POINTS
        );
        ensure!(
            self.columns_agree(),
            Data,
            "the columns of the points differ in length"
        );
        let dimension = self.kind.dimension();
        for row in self.rows() {
            if !self.has_moderate_numbers(row) {
                return Err(Self::immoderate(row, &self.lines));
            }
            let unused = &self.sites[row][dimension..];
            ensure!(
                unused.iter().all(|&coordinate| coordinate == 0.0),
                Data,
                "a site of a surface has two coordinates"
            );
        }
        Ok(())
    }

    pub(crate) fn immoderate(row: Row, lines: &[u32]) -> Error {
        error!(
            Data,
            "{}: every number must be finite and at most {:e} in size",
            row.place(lines),
            limits::MAGNITUDE
        )
    }

    fn columns_agree(&self) -> bool {
        let rows = self.len();
        let optional = [self.gradients.len(), self.hessians.len(), self.lines.len()];
        self.values.len() == rows
            && optional.iter().all(|&length| length == 0 || length == rows)
            && self.extras.iter().all(|column| column.cells.len() == rows)
    }

    #[inline]
    fn has_moderate_numbers(&self, row: Row) -> bool {
        let are_moderate = |numbers: [f64; 3]| numbers.into_iter().all(limits::is_moderate);
        are_moderate(self.sites[row])
            && self.values[row].is_none_or(limits::is_moderate)
            && self.gradient(row).is_none_or(are_moderate)
            && self.hessian(row).is_none_or(are_moderate)
    }
}
