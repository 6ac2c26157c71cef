//! Merging the points that share a site.

use super::cleaned::{CleanPoints, Nodes};
use crate::error::Setting;
use crate::math::median;
use crate::points::{Frame, Kind, Points, Row, VertexId};
use crate::text::{count, first_few, significant};
use crate::{Note, Result};
use glam::DVec3;

named_enum! {
    /// What to do with points that share a site.
    #[derive(Default)]
    Duplicates {
        #[default]
        Mean = "mean": "Take the mean of their values",
        Median = "median": "Take the median of their values",
        First = "first": "Keep the first in the file",
        Last = "last": "Keep the last in the file",
        Min = "min": "Keep the least value",
        Max = "max": "Keep the greatest value",
        Error = "error": "Refuse the data",
    }
}

/// Sites this near, in local units, are one site: no patch could tell them apart.
const SAME_SITE: f64 = 1e-13;

/// One of the user's rows, with its site in local coordinates.
#[derive(Clone, Copy)]
pub struct Point {
    pub site: DVec3,
    pub value: f64,
    pub row: Row,
}

/// Makes one vertex of each run of `sorted` points that share a site.
pub fn merge(
    sorted: &[Point],
    rule: Duplicates,
    points: &Points,
    frame: Frame,
) -> Result<CleanPoints> {
    let runs = || sorted.chunk_by(|a, b| a.site.abs_diff_eq(b.site, SAME_SITE));
    let mut tally = Tally::default();
    let make_nodes = || {
        let mut nodes = Nodes::with_capacity(sorted.len());
        for run in runs() {
            let mut chosen = run[0];
            if run.len() > 1 {
                let mut in_file_order = run.to_vec();
                in_file_order.sort_by_key(|point| point.row);
                tally.add(&in_file_order);
                chosen = rule.choose(&in_file_order);
            }
            // The run's first site does not depend on the order of the rows, as the chosen one's
            // may.
            nodes.push(run[0].site, chosen.value, Some(chosen.row));
        }
        nodes
    };
    let find_vertices = || {
        let mut vertices: Vec<Option<VertexId>> = vec![None; sorted.len()];
        for (index, run) in runs().enumerate() {
            for point in run {
                vertices[point.row] = Some(VertexId::new(index));
            }
        }
        vertices
    };
    let (nodes, vertices) = rayon::join(make_nodes, find_vertices);
    let naming = Naming {
        kind: points.kind,
        frame,
        lines: &points.lines,
    };
    Ok(CleanPoints {
        frame,
        nodes,
        vertices,
        notes: tally.report(rule, &naming)?.into_iter().collect(),
    })
}

/// The lists are by vertex.
pub struct Merged {
    pub values: Vec<f64>,
    pub rows: Vec<Option<Row>>,
    pub note: Option<Note>,
}

/// What it takes to name a point and its site to the user.
pub struct Naming<'a> {
    pub kind: Kind,
    pub frame: Frame,
    pub lines: &'a [u32],
}

/// Merges other `values` of rows whose `vertices` are known. Every vertex must have a row.
pub fn merge_again(
    vertices: &[Option<VertexId>],
    site: impl Fn(VertexId) -> DVec3,
    values: &[f64],
    rule: Duplicates,
    naming: &Naming,
) -> Result<Merged> {
    let point = |row: Row| {
        Some(Point {
            site: site(vertices[row]?),
            value: values[row],
            row,
        })
    };
    let rows = (0..values.len()).map(Row::new);
    let mut meshed: Vec<_> = rows.filter_map(point).collect();
    // The sort is stable, so each group stays in the order of the file.
    meshed.sort_by_key(|point| vertices[point.row]);

    let mut tally = Tally::default();
    let choose = |group: &[Point]| match *group {
        [only] => only,
        _ => {
            tally.add(group);
            rule.choose(group)
        }
    };
    let groups = meshed.chunk_by(|a, b| vertices[a.row] == vertices[b.row]);
    let chosen: Vec<_> = groups.map(choose).collect();
    Ok(Merged {
        values: chosen.iter().map(|point| point.value).collect(),
        rows: chosen.iter().map(|point| Some(point.row)).collect(),
        note: tally.report(rule, naming)?,
    })
}

impl Duplicates {
    /// The point that stands for a group, which is in the order of the file. A mean or a median
    /// that no point has is given to the first.
    fn choose(self, group: &[Point]) -> Point {
        // Sorted, so that the rounding of the mean does not depend on the order of the rows.
        let mut values: Vec<f64> = group.iter().map(|point| point.value).collect();
        values.sort_by(f64::total_cmp);
        let least = values[0];
        let greatest = values[values.len() - 1];
        let value = match self {
            Self::First | Self::Error => return group[0],
            Self::Last => return group[group.len() - 1],
            Self::Min => least,
            Self::Max => greatest,
            Self::Median => median(&mut values),
            Self::Mean => {
                // Rounding can take the mean of equal values off that value.
                let mean = values.iter().sum::<f64>() / values.len() as f64;
                mean.clamp(least, greatest)
            }
        };
        let owner = group.iter().find(|point| point.value == value);
        Point {
            value,
            ..*owner.unwrap_or(&group[0])
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Repeat {
    later: Row,
    first: Row,
}

/// The repeats that have been found, for the user.
#[derive(Default)]
struct Tally {
    repeats: Vec<Repeat>,
    /// The first point of each site whose points differ in value.
    conflicts: Vec<Point>,
}

impl Tally {
    /// Counts the points at one site, which are in the order of the file.
    fn add(&mut self, group: &[Point]) {
        let first = group[0];
        for later in &group[1..] {
            self.repeats.push(Repeat {
                later: later.row,
                first: first.row,
            });
        }
        if group.iter().any(|point| point.value != first.value) {
            self.conflicts.push(first);
        }
    }

    /// A note on the repeats if there are any, or an error if the rule is to refuse them.
    fn report(mut self, rule: Duplicates, naming: &Naming) -> Result<Option<Note>> {
        let lines = naming.lines;
        if self.repeats.is_empty() {
            return Ok(None);
        }
        self.repeats.sort_unstable();
        let describe = |&Repeat { later, first }: &Repeat| {
            format!("{} repeats {}", later.place(lines), first.place(lines))
        };
        let list = first_few(self.repeats.iter().map(describe));
        let repeated = count(self.repeats.len(), "repeated site");
        if rule == Duplicates::Error {
            let refusal = error!(
                Data,
                "{repeated}: {list}; another rule, such as the mean, would merge them"
            );
            return Err(refusal.see(Setting::Duplicates));
        }
        // The rule matters only where they differ.
        if self.conflicts.is_empty() {
            return Ok(Some(Note::info(format!(
                "merged {repeated} ({rule}; values differed at 0 sites): {list}"
            ))));
        }
        self.conflicts.sort_by_key(|point| point.row);
        let differing = count(self.conflicts.len(), "site");
        let sites = first_few(self.conflicts.iter().map(|point| naming.site(point)));
        let note = Note::info(format!(
            "merged {repeated} ({rule}; values differed at {differing}: {sites}): {list}"
        ));
        Ok(Some(note.see(Setting::Duplicates)))
    }
}

impl Naming<'_> {
    /// "line 4 at (0.5, 2)".
    fn site(&self, point: &Point) -> String {
        /// Enough for the millimetres of a survey.
        const DIGITS: usize = 10;
        let site = self.frame.user(point.site).to_array();
        let parts = site[..self.kind.dimension()].iter();
        let parts: Vec<_> = parts.map(|&part| significant(part, DIGITS)).collect();
        format!("{} at ({})", point.row.place(self.lines), parts.join(", "))
    }
}
