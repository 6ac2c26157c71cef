//! From the user's rows to distinct sites in local coordinates, in an order that does not depend on the rows'.

use super::{Frame, Function, Kind, Points, Row, VertexId};
use crate::math::{Bounds, curve_order, median, span};
use crate::text::{count, first_few, significant};
use crate::{Note, Result, limits};
use glam::DVec3;
use rayon::prelude::*;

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

/// Sites this near, as a share of the data's extent, are one site: no patch could tell them apart.
const SAME_SITE: f64 = 1e-13;
/// A smaller local coordinate is 0, since the exact predicates underflow on differences such as 1e-50.
const NEGLIGIBLE: f64 = 1e-25;

/// The cleaned points, sorted along a space-filling curve so that neighbours are near in memory too.
#[derive(Clone, Default)]
pub struct Nodes {
    pub sites: Vec<DVec3>,
    pub values: Vec<f64>,
    /// The row that each vertex came from; `None` for one that a breakline or boundary added.
    pub rows: Vec<Option<Row>>,
}

#[inline]
pub fn snapped(local: DVec3) -> DVec3 {
    DVec3::select(
        local.abs().cmplt(DVec3::splat(NEGLIGIBLE)),
        DVec3::ZERO,
        local,
    )
}

pub struct Cleaned {
    pub frame: Frame,
    pub nodes: Nodes,
    /// The vertex of each row; `None` for a row that the mesh leaves out.
    pub vertices: Vec<Option<VertexId>>,
    pub notes: Vec<Note>,
}

impl Cleaned {
    pub fn vertex(&self, row: Row) -> Option<VertexId> {
        *self.vertices.get(row.index())?
    }

    /// Drops the vertices that are not among `corners`, renumbers those, and returns each old vertex's new number.
    pub fn keep_used(&mut self, corners: &mut [VertexId], reason: &str) -> Vec<Option<VertexId>> {
        let mut renumbered = vec![None; self.nodes.sites.len()];
        corners
            .iter()
            .for_each(|&vertex| renumbered[vertex] = Some(vertex));
        let (mut kept, mut dropped) = (Nodes::default(), 0);
        for (old, new) in renumbered.iter_mut().enumerate() {
            if new.is_some() {
                *new = Some(VertexId::new(kept.sites.len()));
                kept.sites.push(self.nodes.sites[old]);
                kept.values.push(self.nodes.values[old]);
                kept.rows.push(self.nodes.rows[old]);
            } else {
                dropped += usize::from(self.nodes.rows[old].is_some());
            }
        }
        corners
            .iter_mut()
            .for_each(|vertex| *vertex = renumbered[*vertex].unwrap_or_default());
        self.vertices
            .iter_mut()
            .for_each(|vertex| *vertex = vertex.and_then(|old| renumbered[old]));
        self.nodes = kept;
        if dropped > 0 {
            self.notes.push(Note::info(format!(
                "left out {} {reason}",
                count(dropped, "point")
            )));
        }
        renumbered
    }
}

pub fn clean(
    points: &Points,
    function: Option<&Function>,
    duplicates: Duplicates,
    rescale: bool,
) -> Result<Cleaned> {
    points.validate()?;
    let (least, noun) = (points.kind.dimension() + 1, points.kind);
    ensure!(
        points.len() >= least,
        "a {noun} needs at least {least} points, and there are {}",
        points.len()
    );
    let bounds = points.bounds();
    ensure!(
        bounds.extent() > 0.0,
        "all {} points lie at one site",
        points.len()
    );
    ensure!(
        bounds
            .size()
            .to_array()
            .iter()
            .all(|&side| side == 0.0 || side >= 1.0 / limits::MAGNITUDE),
        "the sites span less than {:e}: give them in a smaller unit",
        1.0 / limits::MAGNITUDE
    );
    let frame = Frame::around(bounds, rescale);
    let values = values(points, function)?;
    let local = |row: Row| snapped(frame.local(points.site(row)));

    let key = curve_order::key(frame.local_bounds(bounds), points.kind == Kind::Volume);
    let mut order: Vec<(u64, Row)> = (0..points.len())
        .into_par_iter()
        .map(Row::new)
        .map(|r| (key(local(r)), r))
        .collect();
    let by_site = |a: Row, b: Row| local(a).to_array().partial_cmp(&local(b).to_array());
    order.par_sort_unstable_by(|a, b| {
        a.0.cmp(&b.0)
            .then_with(|| by_site(a.1, b.1).unwrap_or(std::cmp::Ordering::Equal))
            .then(a.1.cmp(&b.1))
    });
    let sorted: Vec<(DVec3, f64, Row)> = order
        .into_par_iter()
        .map(|(_, r)| (local(r), values[r], r))
        .collect();

    let room = points.len();
    let mut nodes = Nodes {
        sites: Vec::with_capacity(room),
        values: Vec::with_capacity(room),
        rows: Vec::with_capacity(room),
    };
    let mut vertices = vec![None; points.len()];
    let (mut repeats, mut conflicts) = (Vec::new(), 0);
    for group in sorted.chunk_by(|a, b| a.0.abs_diff_eq(b.0, SAME_SITE)) {
        let (site, mut value, mut row) = group[0];
        if group.len() > 1 {
            let mut group = group.to_vec();
            group.sort_by_key(|member| member.2);
            row = group[0].2;
            repeats.extend(group[1..].iter().map(|later| (later.2, row)));
            conflicts += usize::from(group.iter().any(|other| other.1 != value));
            (value, row) = merge(&group, duplicates);
        }
        group
            .iter()
            .for_each(|member| vertices[member.2] = Some(VertexId::new(nodes.sites.len())));
        nodes.sites.push(site);
        nodes.values.push(value);
        nodes.rows.push(Some(row));
    }

    let mut notes = Vec::new();
    if !repeats.is_empty() {
        repeats.sort_unstable();
        let list = first_few(
            repeats
                .iter()
                .map(|&(a, b)| format!("{} repeats {}", points.place(a), points.place(b))),
        );
        let repeated = count(repeats.len(), "repeated site");
        ensure!(
            duplicates != Duplicates::Error,
            "{repeated}: {list}; --duplicates mean would merge them"
        );
        let differing = count(conflicts, "site");
        notes.push(Note::info(format!(
            "merged {repeated} ({duplicates}; values differed at {differing}): {list}"
        )));
    }
    notes.extend(unlike_units(bounds, points.kind).filter(|_| !rescale));
    Ok(Cleaned {
        frame,
        nodes,
        vertices,
        notes,
    })
}

fn values(points: &Points, function: Option<&Function>) -> Result<Vec<f64>> {
    if let Some(function) = function {
        ensure!(
            function.kind() <= points.kind,
            "the function '{function}' uses z, but the sites have only x and y"
        );
    }
    let value =
        |(own, site): (&Option<f64>, &[f64; 3])| own.or_else(|| Some(function?.value(*site)));
    let values: Vec<f64> = points
        .values
        .par_iter()
        .zip(&points.sites)
        .map(|p| value(p).unwrap_or(f64::NAN))
        .collect();
    if let Some(row) = points
        .rows()
        .find(|&row| values[row].is_nan() || values[row].abs() > limits::MAGNITUDE)
    {
        ensure!(
            function.is_some(),
            "the points have sites but no values: name a column of them with --columns, or give --function"
        );
        let site: Vec<_> = points.sites[row][..points.kind.dimension()]
            .iter()
            .map(|&c| significant(c, 6))
            .collect();
        return Err(error!(
            "the function has no finite value at ({}), {}",
            site.join(", "),
            points.place(row)
        ));
    }
    Ok(values)
}

/// The value that a group of repeated sites takes, and the row that stands for the group.
fn merge(group: &[(DVec3, f64, Row)], rule: Duplicates) -> (f64, Row) {
    let mut values: Vec<f64> = group.iter().map(|member| member.1).collect();
    // Sorted, so that the rounding of the mean does not depend on the order of the rows.
    values.sort_by(f64::total_cmp);
    let [least, greatest] = span(values.iter().copied());
    let value = match rule {
        Duplicates::Mean => {
            (values.iter().sum::<f64>() / values.len() as f64).clamp(least, greatest)
        }
        Duplicates::Median => median(&mut values),
        Duplicates::First | Duplicates::Error => group[0].1,
        Duplicates::Last => return (group[group.len() - 1].1, group[group.len() - 1].2),
        Duplicates::Min => least,
        Duplicates::Max => greatest,
    };
    (
        value,
        group
            .iter()
            .find(|member| member.1 == value)
            .unwrap_or(&group[0])
            .2,
    )
}

fn unlike_units(bounds: Bounds, kind: Kind) -> Option<Note> {
    let [shortest, longest] = span(bounds.size().to_array().into_iter().take(kind.dimension()));
    (shortest > 0.0 && longest > 100.0 * shortest).then(|| {
        let ratio = significant(longest / shortest, 3);
        Note::warning(format!(
            "one axis spans {ratio} times another; if their units differ, use --rescale"
        ))
    })
}
