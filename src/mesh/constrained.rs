//! Boundaries and breaklines: a constrained Delaunay triangulation that follows them.

use super::delaunay::{Site, faces, load, numbered};
use super::flips::FixedEdges;
use super::tree::BoxTree;
use super::triangle::nearest_on_segment;
use super::{Mesh, Triangle, edge_key};
use crate::data::clean::snapped;
use crate::data::{Frame, Nodes, VertexId};
use crate::math::{Bounds, combine};
use crate::{Result, limits};
use glam::DVec2;
use serde::{Deserialize, Serialize};
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, FloatTriangulation, HasPosition, Triangulation};

/// A ring of a boundary, or a breakline.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Polyline {
    /// Its corners `[x, y]`.
    pub corners: Vec<[f64; 2]>,
    /// A height for each corner, or none: new corners then take theirs from the flat triangles of the data.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub heights: Vec<f64>,
}

/// A corner this near a vertex is that vertex: they differ by the rounding of a file.
const SAME_SITE: f64 = 1e-6;

/// A stretch of a polyline in local coordinates, with the heights of its ends if it has any.
#[derive(Clone, Copy)]
struct Segment([DVec2; 2], Option<[f64; 2]>);

impl Polyline {
    fn segments(&self, frame: &Frame, closed: bool) -> Result<Vec<Segment>> {
        let (n, least, noun) = (
            self.corners.len(),
            2 + usize::from(closed),
            if closed { "boundary" } else { "breakline" },
        );
        ensure!(
            n >= least,
            "a {noun} needs at least {least} corners, and one has {n}"
        );
        ensure!(
            self.heights.is_empty() || self.heights.len() == n,
            "a {noun} has heights at only some corners"
        );
        let mut numbers = self.corners.iter().flatten().chain(&self.heights);
        ensure!(
            numbers.all(|c| c.abs() <= limits::MAGNITUDE),
            "a {noun} has a number that is not finite"
        );
        let segment = |ends: [usize; 2]| {
            let heights = (!self.heights.is_empty()).then(|| ends.map(|k| self.heights[k]));
            Segment(
                ends.map(|k| frame.local_xy(self.corners[k].into())),
                heights,
            )
        };
        Ok((0..n - usize::from(!closed))
            .map(|k| segment([k, (k + 1) % n]))
            .collect())
    }
}

impl Segment {
    fn height(&self, t: f64) -> Option<f64> {
        self.1.map(|[a, b]| a + (b - a) * t)
    }

    /// The range of the parameter inside a convex hull, whose sides run counter-clockwise.
    fn inside(&self, hull: &[[DVec2; 2]]) -> Option<[f64; 2]> {
        let mut range = [0.0_f64, 1.0];
        for &[a, b] in hull {
            let [from, to] = self.0.map(|end| (b - a).normalize().perp_dot(end - a));
            match (from < -SAME_SITE, to < -SAME_SITE) {
                (true, true) => return None,
                (true, false) => range[0] = range[0].max(from / (from - to)),
                (false, true) => range[1] = range[1].min(from / (from - to)),
                _ => {}
            }
        }
        (range[0] < range[1]).then_some(range)
    }
}

struct Builder<'a> {
    triangulation: ConstrainedDelaunayTriangulation<Site>,
    plain: &'a Mesh,
    nodes: &'a mut Nodes,
}

impl Builder<'_> {
    fn site(&self, handle: FixedVertexHandle) -> DVec2 {
        self.triangulation.vertex(handle).data().at
    }

    /// The vertex at a place, which is made if there is none.
    fn vertex(&mut self, at: DVec2, height: Option<f64>) -> Result<FixedVertexHandle> {
        let site = Site {
            at: snapped(at.extend(0.0)).truncate(),
            id: VertexId::new(self.nodes.sites.len()),
        };
        let found = self
            .triangulation
            .get_vertices_in_circle(site.position(), SAME_SITE * SAME_SITE);
        let distance = |site: &Site| site.at.distance_squared(at);
        if let Some(vertex) = found.min_by(|a, b| distance(a.data()).total_cmp(&distance(b.data())))
        {
            return Ok(vertex.fix());
        }
        let height = height.or_else(|| {
            let (id, b) = self.plain.nearest(site.at, f64::INFINITY)?;
            Some(combine(
                &self.plain.triangles[id].map(|vertex| self.nodes.values[vertex]),
                b,
            ))
        });
        self.nodes.sites.push(site.at.extend(0.0));
        self.nodes.values.push(height.unwrap_or_default());
        self.nodes.rows.push(None);
        self.triangulation
            .insert(site)
            .map_err(|cause| error!("cannot insert a corner: {cause}"))
    }

    /// The stretches between the vertices that a line passes through. Passing a hair beside one would leave a sliver.
    fn stretches(&self, ends: [FixedVertexHandle; 2]) -> Vec<[FixedVertexHandle; 2]> {
        let line @ [a, b] = ends.map(|end| self.site(end));
        let [low, high] =
            [a.min(b) - SAME_SITE, a.max(b) + SAME_SITE].map(|corner| corner.to_array().into());
        let near = self
            .triangulation
            .get_vertices_in_rectangle(low, high)
            .map(|v| (nearest_on_segment(line, v.data().at), v.fix()));
        let mut stops: Vec<_> = near
            .filter(|((t, gap), _)| 0.0 < *t && *t < 1.0 && gap.sqrt() < SAME_SITE / 2.0)
            .collect();
        stops.sort_by(|p, q| p.0.0.total_cmp(&q.0.0));
        let path: Vec<_> = [ends[0]]
            .into_iter()
            .chain(stops.into_iter().map(|stop| stop.1))
            .chain([ends[1]])
            .collect();
        path.windows(2).map(|pair| [pair[0], pair[1]]).collect()
    }

    /// Where it crosses an earlier line, both are split. spade can do that itself, but panics on some overlaps.
    fn follow(&mut self, segment: Segment, ends: [FixedVertexHandle; 2]) -> Result<()> {
        let mut pending = self.stretches(ends);
        for _ in 0..pending.len() + 8 * self.triangulation.num_constraints() + 100 {
            let Some([from, to]) = pending.pop() else {
                return Ok(());
            };
            let crossed = (from != to).then(|| {
                self.triangulation
                    .get_conflicting_edges_between_vertices(from, to)
                    .next()
            });
            let Some((edge, others)) = crossed
                .flatten()
                .map(|edge| (edge.fix().as_undirected(), edge.vertices().map(|v| v.fix())))
            else {
                if from != to {
                    self.triangulation.try_add_constraint(from, to);
                }
                continue;
            };
            let [a, b, c, d] = [from, to, others[0], others[1]].map(|handle| self.site(handle));
            let [before, after] = [c, d].map(|end| Triangle([a, b, end]).turn().abs());
            let crossing = c.lerp(d, before / (before + after).max(f64::MIN_POSITIVE));
            self.triangulation.remove_constraint_edge(edge);
            let middle = self.vertex(
                crossing,
                segment.height(nearest_on_segment(segment.0, crossing).0),
            )?;
            pending.extend([
                [from, middle],
                [middle, to],
                [others[0], middle],
                [middle, others[1]],
            ]);
        }
        Err(error!(
            "the lines cross too closely together to be told apart; merge those that nearly overlap"
        ))
    }
}

/// Triangles inside the boundary that follow the lines. Corners and crossings are appended to `nodes`.
/// Lines are cut at the hull of `plain`, the data's own triangulation: there is nothing to interpolate beyond it.
pub fn triangulate(
    plain: &Mesh,
    nodes: &mut Nodes,
    frame: &Frame,
    [boundary, breaklines]: [&[Polyline]; 2],
) -> Result<(Vec<[VertexId; 3]>, FixedEdges)> {
    let segments = |lines: &[Polyline], closed| -> Result<Vec<_>> {
        Ok(lines
            .iter()
            .map(|line| line.segments(frame, closed))
            .collect::<Result<Vec<_>>>()?
            .concat())
    };
    let (outline, breaks) = (segments(boundary, true)?, segments(breaklines, false)?);
    let hull: Vec<_> = plain.border().map(|side| plain.segment(side)).collect();
    let mut builder = Builder {
        triangulation: load(numbered(&plain.sites))?,
        plain,
        nodes,
    };
    let mut stretches = Vec::new();
    // All corners come first, so that a line passes through the corner of another that ends on it.
    for (segment, range) in breaks
        .iter()
        .chain(&outline)
        .filter_map(|segment| Some((*segment, segment.inside(&hull)?)))
    {
        let [from, to] =
            range.map(|t| builder.vertex(segment.0[0].lerp(segment.0[1], t), segment.height(t)));
        stretches.push((segment, [from?, to?]));
    }
    stretches
        .into_iter()
        .try_for_each(|(segment, ends)| builder.follow(segment, ends))?;
    let constraints = builder
        .triangulation
        .undirected_edges()
        .filter(|edge| edge.is_constraint_edge());
    let fixed = constraints
        .map(|edge| edge_key(edge.vertices().map(|vertex| vertex.data().id)))
        .collect();
    let mut triangles = faces(&builder.triangulation);
    if !outline.is_empty() {
        let tree = BoxTree::new(outline.len(), |k| Bounds::of_flat(outline[k].0));
        triangles.retain(|t| {
            encloses(
                &outline,
                &tree,
                Triangle(t.map(|v| nodes.sites[v].truncate())).centroid(),
            )
        });
    }
    Ok((triangles, fixed))
}

/// The even-odd rule, which makes further rings holes.
fn encloses(outline: &[Segment], tree: &BoxTree, point: DVec2) -> bool {
    let mut inside = false;
    tree.visit(
        &Bounds::of_flat([point, point.with_x(f64::INFINITY)]),
        |k| {
            let [a, b] = outline[k].0;
            inside ^= (a.y > point.y) != (b.y > point.y)
                && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
        },
    );
    inside
}
