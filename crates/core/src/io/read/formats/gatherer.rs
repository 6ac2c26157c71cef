//! Collects the points of a format that is no table, and obeys the options that a table would: the
//! choice of columns, and the codes for no data.

use crate::error::Setting;
use crate::io::read::loaded::Loaded;
use crate::io::read::options::ReadOptions;
use crate::io::read::suspects::is_flat;
use crate::io::read::table::look_up;
use crate::math::span;
use crate::points::{Kind, Row};
use crate::text::{excerpt, first_few, grouped};
use crate::{Note, Result, limits};

pub const XYZ: [&str; 3] = ["x", "y", "z"];

pub struct PointCollector<'a> {
    pub options: &'a ReadOptions,
    /// The places of the coordinates and the value among a point's numbers.
    columns: Vec<usize>,
    pub loaded: Loaded,
    left_out: usize,
    /// The names of a point's other numbers, unless the user has chosen.
    spare: Vec<String>,
}

impl<'a> PointCollector<'a> {
    /// `names` are those of each point's numbers, and include [`XYZ`].
    pub fn new(names: &[&str], options: &'a ReadOptions) -> Result<Self> {
        let names: Vec<_> = names.iter().map(|&name| name.to_owned()).collect();
        let usual = XYZ.map(str::to_owned);
        let is_usual = options.columns.is_empty();
        let asked = if is_usual {
            &usual[..]
        } else {
            &options.columns
        };
        let choice = look_up(asked, &names, names.len(), Kind::Surface)?;
        let mut loaded = Loaded::default();
        loaded.points.kind = choice.kind;
        if !is_usual {
            let chosen = choice.columns.iter().map(|&column| names[column].clone());
            loaded.points.names = chosen.collect();
        }
        let is_spare = |name: &String| is_usual && !usual.contains(name);
        Ok(Self {
            spare: names.into_iter().filter(is_spare).collect(),
            options,
            columns: choice.columns,
            loaded,
            left_out: 0,
        })
    }

    pub fn reserve(&mut self, count: usize) {
        self.loaded.points.sites.reserve(count);
        self.loaded.points.values.reserve(count);
    }

    /// `None` for a point that is left out: one with a NaN, or with a code for no data.
    #[inline]
    pub fn add(&mut self, numbers: &[f64]) -> Option<Row> {
        let points = &mut self.loaded.points;
        let (coordinates, value) = self.columns.split_at(points.kind.dimension());
        let value = value.first().map(|&column| numbers[column]);
        let mut site = [0.0; 3];
        for (coordinate, &column) in site.iter_mut().zip(coordinates) {
            *coordinate = numbers[column];
        }
        let is_missing = |value: f64| !value.is_finite() || self.options.nodata.has_number(value);
        if site.iter().any(|part| !part.is_finite()) || value.is_some_and(is_missing) {
            self.left_out += 1;
            return None;
        }
        points.sites.push(site);
        points.values.push(value);
        Some(Row::new(points.len() - 1))
    }

    /// Starts afresh.
    pub fn clear(&mut self) {
        self.loaded.points.sites.clear();
        self.loaded.points.values.clear();
        self.left_out = 0;
    }

    /// `one` and `many` are what the format calls its points.
    pub fn finish(mut self, [one, many]: [&str; 2]) -> Loaded {
        if self.left_out > 0 {
            let noun = if self.left_out == 1 { one } else { many };
            let note = format!("left out {} {noun} with no data", grouped(self.left_out));
            self.loaded.notes.push(Note::info(note));
        }
        self.loaded.notes.extend(self.warning_of_flat_z());
        self.loaded
    }

    fn warning_of_flat_z(&self) -> Option<Note> {
        let points = &self.loaded.points;
        if self.spare.is_empty() || points.is_empty() {
            return None;
        }
        let heights = span(points.values.iter().flatten().copied());
        is_flat(heights, points.bounds().extent()).then(|| {
            let warning = Note::warning(format!(
                "z is the same at every point, to rounding, so {} may be meant",
                first_few(self.spare.iter().map(|name| excerpt(name)))
            ));
            warning.see(Setting::Columns)
        })
    }
}

/// Refuses what a header declares, before any memory is taken for it.
pub fn check_count(count: u64, what: &str) -> Result<usize> {
    ensure!(
        count <= limits::POINTS as u64,
        Limit,
        "{what} has more points than the limit of {}; thin it or cut out a part",
        grouped(limits::POINTS)
    );
    Ok(count as usize)
}
