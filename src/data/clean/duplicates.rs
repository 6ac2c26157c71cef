//! Merging the points that share a site.

use super::cleaned::{Cleaned, Nodes};
use crate::data::{Frame, Points, Row, VertexId};
use crate::error::Setting;
use crate::math::median;
use crate::text::{count, first_few};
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
pub fn merge(sorted: &[Point], rule: Duplicates, points: &Points, frame: Frame) -> Result<Cleaned> {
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
    Ok(Cleaned {
        frame,
        nodes,
        vertices,
        notes: tally.report(rule, &points.lines)?.into_iter().collect(),
    })
}

/// The lists are by vertex.
pub struct Merged {
    pub values: Vec<f64>,
    pub rows: Vec<Option<Row>>,
    pub note: Option<Note>,
}

/// Merges other `values` of rows whose `vertices` are known. Every vertex must have a row.
pub fn merge_again(
    vertices: &[Option<VertexId>],
    values: &[f64],
    rule: Duplicates,
    lines: &[u32],
) -> Result<Merged> {
    let point = |row| Point {
        site: DVec3::ZERO,
        value: values[row],
        row,
    };
    let rows = (0..values.len()).map(Row::new);
    let mut meshed: Vec<_> = rows
        .filter(|&row| vertices[row].is_some())
        .map(point)
        .collect();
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
        note: tally.report(rule, lines)?,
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
    /// The number of sites whose points differ in value.
    conflicts: usize,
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
            self.conflicts += 1;
        }
    }

    /// A note on the repeats if there are any, or an error if the rule is to refuse them.
    fn report(mut self, rule: Duplicates, lines: &[u32]) -> Result<Option<Note>> {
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
        let differing = count(self.conflicts, "site");
        let note = Note::info(format!(
            "merged {repeated} ({rule}; values differed at {differing}): {list}"
        ));
        // The rule matters only where they differ.
        Ok(Some(match self.conflicts {
            0 => note,
            _ => note.see(Setting::Duplicates),
        }))
    }
}
