//! A constrained Delaunay mesh whose edges follow the boundary and the breaklines.

use super::segments::{Region, SAME_SITE, Segment, segments};
use super::shore::{self, Spacing};
use crate::math::combine;
use crate::mesh::delaunay::{Constrained, Site, faces_where, insert, load_first};
use crate::mesh::outline::Outline;
use crate::mesh::triangle::{ClosestPoint, nearest_on_segment};
use crate::mesh::{Edge, LineKind, Mesh, Options, Triangle, edge_key};
use crate::points::clean::{CleanPoints, snapped};
use crate::points::{Nodes, VertexId};
use crate::progress::Progress;
use crate::text::count;
use crate::{Note, Result};
use glam::DVec2;
use spade::handles::{FixedUndirectedEdgeHandle, FixedVertexHandle};
use spade::{FloatTriangulation, HasPosition, Triangulation};

// Rounding can make the halves of two split lines cross again, without end. So a segment is given
// one step for each of its stretches, and then only these more. A crossing takes four.
const STEPS_FOR_EACH_FIXED_EDGE: usize = 8;
const SPARE_STEPS: usize = 100;

/// A line and its corners can be drawn aside to a site. One farther off than this plays no part.
const NEAR_A_LINE: f64 = 10.0 * SAME_SITE;

/// A part of a line that is to become an edge, as spade's numbers for its ends.
type Stretch = [FixedVertexHandle; 2];

/// The mesh inside the boundary that follows the lines. The new points on them are added to
/// `cleaned`, and the points outside the boundary are taken out of it.
///
/// `plain` is the data's own Delaunay mesh. Lines with heights widen its hull. The others are cut
/// at that, since there is nothing to interpolate beyond it.
pub fn follow(
    plain: Mesh,
    cleaned: &mut CleanPoints,
    options: &Options,
    progress: &Progress,
) -> Result<Mesh> {
    progress.stage("Following the lines", 0)?;
    let boundary = segments(options, LineKind::Boundary, &cleaned.frame)?;
    let breaklines = segments(options, LineKind::Breakline, &cleaned.frame)?;
    let region = Region::new(options, &cleaned.frame)?;

    let lines = [breaklines, boundary].concat();
    let first_added = plain.sites.len();
    let plain = &shore::widened(plain, &lines, cleaned, progress)?;
    let outline = Outline::new(lines.iter().map(|segment| segment.ends).collect());
    let is_near = |vertex: VertexId| outline.passes_within(plain.sites[vertex], NEAR_A_LINE);
    let (triangulation, later) = load_first(&plain.sites, is_near, progress)?;
    let mut builder = Builder {
        triangulation,
        plain,
        nodes: &mut cleaned.nodes,
        guessed: Vec::new(),
    };
    // A function overrules the lines' heights.
    let spacing = (options.function.is_none()).then(|| Spacing::new(plain, &lines));
    let is_cut = builder.add_lines(&lines, spacing, progress)?;
    insert(&mut builder.triangulation, &plain.sites, &later, progress)?;
    let fixed = builder.fixed_edges();
    let mut triangles = faces_where(&builder.triangulation, |triangle| region.admits(triangle));
    let guessed = builder.guessed;
    progress.check()?;
    ensure!(
        !triangles.is_empty(),
        Data,
        "the boundary encloses none of the data; are its x and y those of the points?"
    );

    let added = cleaned.nodes.sites.len() - first_added;
    if added > 0 {
        cleaned.notes.push(Note::info(format!(
            "added {} along the lines; where a line has no heights, they are interpolated linearly \
             from the data",
            count(added, "point")
        )));
    }

    if is_cut {
        cleaned.notes.push(Note::info(
            "a line with no heights runs beyond the points, and was cut at their hull; with \
             heights, the surface would reach out to it",
        ));
    }
    let new_ids = cleaned.keep_used(triangles.as_flattened_mut(), "outside the boundary");
    let renumbered = |[from, to]: Edge| Some(edge_key([new_ids[from]?, new_ids[to]?]));
    let mut mesh = Mesh::new(cleaned.nodes.flat_sites(), triangles);
    mesh.fixed = fixed.into_iter().filter_map(renumbered).collect();
    mesh.added = new_ids[first_added..].iter().flatten().copied().collect();
    mesh.guessed = guessed.into_iter().filter_map(|old| new_ids[old]).collect();
    Ok(mesh)
}

struct Builder<'a> {
    triangulation: Constrained,
    plain: &'a Mesh,
    nodes: &'a mut Nodes,
    /// The new vertices on lines that have no heights.
    guessed: Vec<VertexId>,
}

/// A fixed edge that lies across a stretch.
struct Obstacle {
    edge: FixedUndirectedEdgeHandle,
    ends: Stretch,
}

impl Builder<'_> {
    /// Returns whether some part of them lies beyond the hull.
    fn add_lines(
        &mut self,
        segments: &[Segment],
        spacing: Option<Spacing>,
        progress: &Progress,
    ) -> Result<bool> {
        let plain = self.plain;
        let hull: Vec<_> = plain.border().map(|side| plain.segment(side)).collect();

        // All corners come first, so that a line passes through the end of another that meets it.
        let mut placed = Vec::new();
        let mut is_cut = false;
        for segment in segments {
            progress.check()?;
            let part = segment.part_inside(&hull);
            is_cut |= part != Some([0.0, 1.0]);
            if let Some([enters, leaves]) = part {
                let from = self.vertex_at(segment.at(enters), segment.height(enters))?;
                let to = self.vertex_at(segment.at(leaves), segment.height(leaves))?;
                placed.push((segment, [from, to]));
            }
        }
        if let Some(spacing) = spacing {
            for &(segment, ends) in &placed {
                progress.check()?;
                self.add_heights_along(segment, ends, &spacing)?;
            }
        }
        for (segment, ends) in placed {
            progress.check()?;
            self.fix_edges_along(segment, ends)?;
        }
        Ok(is_cut)
    }

    /// Only between the vertices that are on it already, whose heights go before the line's.
    fn add_heights_along(
        &mut self,
        segment: &Segment,
        ends: Stretch,
        spacing: &Spacing,
    ) -> Result<()> {
        if segment.height(0.0).is_none() {
            return Ok(());
        }
        for stretch in self.split_at_vertices(ends) {
            let sites = self.sites(stretch);
            let [first, last] =
                stretch.map(|end| self.nodes.values[self.triangulation.vertex(end).data().id]);
            for place in spacing.stops(segment, sites) {
                let along = nearest_on_segment(sites, place).along;
                self.vertex_at(place, Some(first + (last - first) * along))?;
            }
        }
        Ok(())
    }

    fn fixed_edges(&self) -> Vec<Edge> {
        self.triangulation
            .undirected_edges()
            .filter(|edge| edge.is_constraint_edge())
            .map(|edge| edge.vertices().map(|vertex| vertex.data().id))
            .collect()
    }

    fn sites(&self, stretch: Stretch) -> [DVec2; 2] {
        stretch.map(|end| self.triangulation.vertex(end).data().at)
    }

    /// The vertex at a place, which is made if there is none.
    fn vertex_at(&mut self, place: DVec2, height: Option<f64>) -> Result<FixedVertexHandle> {
        let site = Site {
            at: snapped(place.extend(0.0)).truncate(),
            id: VertexId::new(self.nodes.sites.len()),
        };
        let gap = |other: &Site| other.at.distance_squared(place);
        let existing = self
            .triangulation
            .get_vertices_in_circle(site.position(), SAME_SITE * SAME_SITE)
            .min_by(|a, b| gap(a.data()).total_cmp(&gap(b.data())));
        if let Some(vertex) = existing {
            return Ok(vertex.fix());
        }
        if height.is_none() {
            self.guessed.push(site.id);
        }
        let height = height.or_else(|| self.height_of_flat_triangles(site.at));
        self.nodes
            .push(site.at.extend(0.0), height.unwrap_or_default(), None);
        self.triangulation
            .insert(site)
            .map_err(|cause| error!(Data, "cannot insert a corner: {cause}"))
    }

    fn height_of_flat_triangles(&self, place: DVec2) -> Option<f64> {
        let (id, bary) = self.plain.nearest(place, f64::INFINITY)?;
        let heights = self.plain.triangles[id].map(|vertex| self.nodes.values[vertex]);
        Some(combine(&heights, bary))
    }

    /// Makes a chain of fixed edges between two vertices. Where it crosses an earlier line, both
    /// are split. spade can do that itself, but panics on some overlaps.
    fn fix_edges_along(&mut self, segment: &Segment, ends: Stretch) -> Result<()> {
        let mut pending = self.split_at_vertices(ends);
        let fixed_edges = self.triangulation.num_constraints();
        let most_steps = pending.len() + STEPS_FOR_EACH_FIXED_EDGE * fixed_edges + SPARE_STEPS;
        for _ in 0..most_steps {
            let Some([from, to]) = pending.pop() else {
                return Ok(());
            };
            if from == to {
                continue;
            }
            let Some(obstacle) = self.first_obstacle([from, to]) else {
                self.triangulation.try_add_constraint(from, to);
                continue;
            };
            let place = crossing(self.sites([from, to]), self.sites(obstacle.ends));
            let along = nearest_on_segment(segment.ends, place).along;
            self.triangulation.remove_constraint_edge(obstacle.edge);
            let middle = self.vertex_at(place, segment.height(along))?;
            let [start, end] = obstacle.ends;
            pending.extend([[from, middle], [middle, to], [start, middle], [middle, end]]);
        }
        Err(error!(
            Data,
            "the lines cross too closely together to be told apart; merge those that nearly overlap"
        ))
    }

    /// Splits a stretch at the vertices that it all but touches. To pass a hair beside one would
    /// leave a sliver.
    fn split_at_vertices(&self, [first, last]: Stretch) -> Vec<Stretch> {
        let [from, to] = self.sites([first, last]);
        let low = (from.min(to) - SAME_SITE).to_array().into();
        let high = (from.max(to) + SAME_SITE).to_array().into();
        let mut stops = Vec::new();
        for vertex in self.triangulation.get_vertices_in_rectangle(low, high) {
            let ClosestPoint {
                along,
                distance_squared,
            } = nearest_on_segment([from, to], vertex.data().at);
            if 0.0 < along && along < 1.0 && distance_squared.sqrt() < SAME_SITE / 2.0 {
                stops.push((along, vertex.fix()));
            }
        }
        stops.sort_by(|(a, _), (b, _)| a.total_cmp(b));

        let mut stretches = Vec::new();
        let mut start = first;
        for (_, stop) in stops {
            stretches.push([start, stop]);
            start = stop;
        }
        stretches.push([start, last]);
        stretches
    }

    fn first_obstacle(&self, [from, to]: Stretch) -> Option<Obstacle> {
        let edge = self
            .triangulation
            .get_conflicting_edges_between_vertices(from, to)
            .next()?;
        Some(Obstacle {
            edge: edge.fix().as_undirected(),
            ends: edge.vertices().map(|vertex| vertex.fix()),
        })
    }
}

/// Where the segment cd crosses the line ab. It is cut in the ratio of its ends' distances from the
/// line, so the result lies on the segment however nearly parallel the two are.
fn crossing([a, b]: [DVec2; 2], [c, d]: [DVec2; 2]) -> DVec2 {
    let before = Triangle([a, b, c]).turn().abs();
    let after = Triangle([a, b, d]).turn().abs();
    c.lerp(d, before / (before + after).max(f64::MIN_POSITIVE))
}
