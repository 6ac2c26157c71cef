//! The table of points, as the user gave it.

use crate::math::Bounds;
use crate::types::Shared;
use crate::{Result, limits};
use glam::DVec3;
use serde::{Deserialize, Serialize};

index_type! {
    /// A row of [`Points`], from 0.
    Row
}

named_enum! {
    /// Where the sites lie.
    #[derive(Default)]
    Kind {
        #[default]
        Surface = "surface": "Heights z over sites x, y",
        Volume = "volume": "Values w at sites x, y, z",
    }
}

impl Kind {
    pub(crate) fn dimension(self) -> usize {
        if self == Self::Surface { 2 } else { 3 }
    }

    /// The names of the coordinates and then of the value.
    pub(crate) fn axes(self) -> &'static [&'static str] {
        &["x", "y", "z", "w"][..=self.dimension()]
    }

    pub(crate) fn gradient_names(self) -> &'static [&'static str] {
        if self == Self::Surface {
            &["zx", "zy"]
        } else {
            &["wx", "wy", "wz"]
        }
    }
}

pub const HESSIAN_NAMES: [&str; 3] = ["zxx", "zxy", "zyy"];

/// Scattered sites with a value at each, and optionally its derivatives.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Points {
    pub(crate) kind: Kind,
    /// The third coordinate is 0 for a surface.
    pub(crate) sites: Vec<[f64; 3]>,
    /// `None` takes the value from the function.
    pub(crate) values: Vec<Option<f64>>,
    // Each list below is empty or has an entry for every row.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) gradients: Vec<Option<[f64; 3]>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) hessians: Vec<Option<[f64; 3]>>,
    /// Each row's line in its file, or 0 for a point added since.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) lines: Vec<u32>,
    /// The file's names for the coordinates and the value, if it had any.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) names: Vec<String>,
    /// The file's other columns, kept so that saving the points loses nothing.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) extras: Vec<Shared<Column>>,
}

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
        Self::bare(
            Kind::Surface,
            sites.into_iter().map(|[x, y]| [x, y, 0.0]).collect(),
        )
    }

    pub(crate) fn bare(kind: Kind, sites: Vec<[f64; 3]>) -> Self {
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

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> + use<> {
        (0..self.len()).map(Row::new)
    }

    pub(crate) fn site(&self, row: Row) -> DVec3 {
        self.sites[row].into()
    }

    pub(crate) fn gradient(&self, row: Row) -> Option<[f64; 3]> {
        *self.gradients.get(row.index())?
    }

    pub(crate) fn hessian(&self, row: Row) -> Option<[f64; 3]> {
        *self.hessians.get(row.index())?
    }

    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of(self.sites.iter().map(|&site| site.into()))
    }

    /// The name of coordinate `axis`, or of the value for the axis after the last.
    pub(crate) fn name(&self, axis: usize) -> &str {
        self.names
            .get(axis)
            .map_or(self.kind.axes()[axis], String::as_str)
    }

    /// How a message points at a row.
    pub(crate) fn place(&self, row: Row) -> String {
        match self.lines.get(row.index()) {
            Some(&line) if line > 0 => format!("line {line}"),
            _ => format!("point {}", row.0 + 1),
        }
    }

    /// Leaves the values and their derivatives to a function.
    pub(crate) fn forget_values(&mut self) {
        self.values.fill(None);
        self.gradients.clear();
        self.hessians.clear();
    }

    pub(crate) fn set_gradient(&mut self, row: Row, gradient: Option<[f64; 3]>) {
        self.gradients.resize(self.sites.len(), None);
        self.gradients[row] = gradient;
        if self.gradients.iter().all(Option::is_none) {
            self.gradients.clear();
        }
    }

    pub(crate) fn push(&mut self, site: DVec3, value: Option<f64>) -> Row {
        fn pad<T: Clone + Default>(list: &mut Vec<T>) {
            if !list.is_empty() {
                list.push(T::default());
            }
        }
        self.sites.push(site.into());
        self.values.push(value);
        pad(&mut self.gradients);
        pad(&mut self.hessians);
        pad(&mut self.lines);
        self.extras
            .iter_mut()
            .for_each(|column| column.edit().cells.push("".into()));
        Row::new(self.len() - 1)
    }

    pub(crate) fn retain(&mut self, keep: &[bool]) {
        fn filter<T>(list: &mut Vec<T>, keep: &[bool]) {
            let mut keep = keep.iter();
            list.retain(|_| keep.next() == Some(&true));
        }
        filter(&mut self.sites, keep);
        filter(&mut self.values, keep);
        filter(&mut self.gradients, keep);
        filter(&mut self.hessians, keep);
        filter(&mut self.lines, keep);
        self.extras
            .iter_mut()
            .for_each(|column| filter(&mut column.edit().cells, keep));
    }

    /// Checks what a scene file or a library call could have got wrong.
    pub(crate) fn validate(&self) -> Result<()> {
        let n = self.len();
        ensure!(
            n <= limits::POINTS,
            "{n} points are more than the limit of {}",
            limits::POINTS
        );
        let optional = [self.gradients.len(), self.hessians.len(), self.lines.len()];
        ensure!(
            self.values.len() == n
                && optional.iter().all(|&len| len == 0 || len == n)
                && self.extras.iter().all(|column| column.cells.len() == n),
            "the columns of the points differ in length"
        );
        let sound = |number: &f64| number.abs() <= limits::MAGNITUDE;
        for row in self.rows() {
            ensure!(
                self.sites[row].iter().all(sound)
                    && self.values[row].iter().all(sound)
                    && self
                        .gradient(row)
                        .iter()
                        .chain(&self.hessian(row))
                        .flatten()
                        .all(sound),
                "{}: every number must be finite and at most {:e} in size",
                self.place(row),
                limits::MAGNITUDE
            );
            ensure!(
                self.kind == Kind::Volume || self.sites[row][2] == 0.0,
                "a site of a surface has two coordinates"
            );
        }
        Ok(())
    }
}
