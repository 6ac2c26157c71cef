//! Overlays that lie on the relief of a surface. Places are in local coordinates until they are
//! lifted, and radii are in points.

mod control_net;

use super::task::Task;
use crate::Result;
use crate::scene::colours::ValueRange;
use crate::scene::marks::{MOST_SHOWN, Marks, Tint, dot_radius};
use crate::scene::{Overlay, Pane};
use glam::{DVec2, DVec3};
use std::collections::BTreeMap;
use tripatch_core::analysis::display::tessellation::{Relief, Tessellator};
use tripatch_core::analysis::measure::continuity::{Jump, across, bend_across};
use tripatch_core::math::{Bounds, Jet2};
use tripatch_core::mesh::{HalfEdge, Mirror, Polyline, TriangleId, thiessen};
use tripatch_core::points::VertexId;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::EdgeTension;
use tripatch_core::schemes::Surface;
use tripatch_core::schemes::patch::CORNERS;

/// The most triangles or points for overlays that draw several strokes for each.
const MOST_JUMPS: usize = MOST_SHOWN / 2;
const MOST_POLYGONS: usize = MOST_SHOWN / 3;

const POLYGON_RADIUS: f32 = 0.8;
const ARROW_RADIUS: f32 = 0.8;
const LINE_RADIUS: f32 = 1.1;
const OUTLINE_RADIUS: f32 = 0.5;
const DIRECTION_RADIUS: f32 = 0.55;
const TENSION_RADIUS: f32 = 1.8;

/// A line across the whole window follows the relief in this many strokes; no line takes more than
/// the most.
const STROKES_ACROSS: f64 = 100.0;
const MOST_STROKES: f64 = 400.0;

/// Crosses along the longer side of the window, and their two strokes as shares of their spacing.
const CROSSES_ACROSS: f64 = 26.0;
const CROSS_STROKES: [f64; 2] = [0.8, 0.3];

/// A barb starts this far along its arrow and this far to the side, as shares of its length.
const BARB: DVec2 = DVec2::new(0.72, 0.14);

pub fn overlays(plan: Tessellator, pane: &Pane, marks: &mut Marks, task: &Task) -> Result<()> {
    let view = &task.scene.view;
    let window = plan.surface.frame().local_bounds(task.window());
    let mut draper = Draper {
        plan,
        window,
        marks,
    };

    if view.shows(Overlay::ControlNet) && pane.relief == Relief::Surface {
        draper.control_nets(view.net_at);
    }
    if view.shows(Overlay::PrincipalDirections) && pane.relief == Relief::Surface {
        draper.principal_directions();
    }
    if let Some(surface) = plan.surface.whole() {
        if view.shows(Overlay::Outline) {
            draper.outline(surface, view.region);
        }
        if view.shows(Overlay::Gradients) && !pane.shows_error_relief() {
            draper.gradients(surface);
        }
        if view.shows(Overlay::SlopeJumps) && !pane.plots_difference() {
            draper.jumps(surface, Overlay::SlopeJumps, Jump::Slope);
        }
        if view.shows(Overlay::CurvatureJumps) && !pane.plots_difference() {
            draper.jumps(surface, Overlay::CurvatureJumps, Jump::Curvature);
        }
        if view.shows(Overlay::Thiessen) {
            draper.thiessen_polygons(surface, task.progress)?;
        }
        if surface.report.tension.is_some() {
            draper.edge_tensions(surface, &pane.fit.edges);
        }
    }
    draper.breaklines(&task.scene.options.breaklines);
    if let Some(ends) = view.section {
        draper.users_line(ends, Tint::Accent);
    }
    if let Some(Mirror { axis, position }) = view.aids.mirror {
        let Bounds { mut min, mut max } = task.window();
        min[axis as usize] = position;
        max[axis as usize] = position;
        draper.users_line([min, max].map(|end| end.truncate().into()), Tint::Guide);
    }
    Ok(())
}

struct Draper<'a> {
    plan: Tessellator<'a>,
    window: Bounds,
    marks: &'a mut Marks,
}

impl Draper<'_> {
    /// In the user's units.
    fn lifted(&self, at: DVec2, height: f64) -> DVec3 {
        self.plan.surface.frame().user_xy(at).extend(height)
    }

    fn shows(&self, at: DVec2) -> bool {
        self.window.contains(at.extend(0.0)) && self.plan.surface.covers(at)
    }

    /// NaN outside the window and the mask.
    fn relief_at(&self, at: DVec2) -> f64 {
        let surface = self.plan.surface;
        if !self.window.grown(1e-9).contains(at.extend(0.0)) || !surface.covers(at) {
            return f64::NAN;
        }
        if self.plan.relief == Relief::Surface {
            return surface.local_height(at);
        }
        self.plan.shown(at, surface.local_jet(at)).relief.value
    }

    fn line(&mut self, [from, to]: [DVec2; 2], radius: f32, tint: Tint) {
        let share_of_window = from.distance(to) / self.window.extent();
        let strokes = (share_of_window * STROKES_ACROSS).clamp(2.0, MOST_STROKES) as usize;
        let point = |step: usize| {
            let at = from.lerp(to, step as f64 / strokes as f64);
            self.lifted(at, self.relief_at(at))
        };
        let points: Vec<_> = (0..=strokes).map(point).collect();
        for &ends in points.array_windows() {
            self.marks.stroke(ends, radius, tint);
        }
    }

    /// A line whose ends are in the user's units.
    fn users_line(&mut self, ends: [[f64; 2]; 2], tint: Tint) {
        let frame = self.plan.surface.frame();
        let ends = ends.map(|end| frame.unwrapped(frame.local_xy(end.into())));
        self.line(ends, LINE_RADIUS, tint);
    }

    /// The triangles in the window, unless they are too many for this overlay.
    fn triangles_for(&mut self, overlay: Overlay, most: usize) -> Option<Vec<TriangleId>> {
        let ids = self.plan.surface.within(&self.window);
        self.marks.admits(overlay, ids.len(), most).then_some(ids)
    }

    /// Along the border of the mesh, and of the region. A mask has none.
    fn outline(&mut self, surface: &Surface, region: Option<Bounds>) {
        let data = &surface.measured;
        if data.mask.is_some() {
            return;
        }
        for side in surface.data.mesh.border() {
            self.line(surface.data.mesh.segment(side), OUTLINE_RADIUS, Tint::Wire);
        }
        if let Some(region) = region {
            let Bounds { min, max } = data.frame.local_bounds(region.intersection(data.bounds));
            let ring = [min, min.with_x(max.x), max, min.with_y(max.y), min].map(DVec3::truncate);
            for &ends in ring.array_windows() {
                self.line(ends, OUTLINE_RADIUS, Tint::Wire);
            }
        }
    }

    fn principal_directions(&mut self) {
        let surface = self.plan.surface;
        let size = self.window.size().truncate();
        let spacing = self.window.extent() / CROSSES_ACROSS;
        let counts = (size / spacing).round().max(DVec2::ONE);
        for row in 0..counts.y as u32 {
            for column in 0..counts.x as u32 {
                let cell = DVec2::new(column.into(), row.into()) + 0.5;
                let at = self.window.min.truncate() + cell * size / counts;
                let directions = surface.local_sample(at).principal_directions();
                for (direction, share) in directions.into_iter().flatten().zip(CROSS_STROKES) {
                    let local = (direction / surface.frame().ground_unit_at(at)).normalize();
                    let half = local * share * spacing / 2.0;
                    self.line([at - half, at + half], DIRECTION_RADIUS, Tint::Ink);
                }
            }
        }
    }

    fn breaklines(&mut self, lines: &[Polyline]) {
        for &ends in lines.iter().flat_map(|line| line.corners.array_windows()) {
            self.users_line(ends, Tint::Ink);
        }
    }

    fn edge_tensions(&mut self, surface: &Surface, edges: &[EdgeTension]) {
        for edge in edges {
            if let [Some(from), Some(to)] = edge.ends.map(|row| surface.data.vertex(row)) {
                let ends = [from, to].map(|vertex| surface.data.mesh.sites[vertex]);
                self.line(ends, TENSION_RADIUS, Tint::Tension(edge.factor.log10()));
            }
        }
    }

    fn thiessen_polygons(&mut self, surface: &Surface, progress: &Progress) -> Result<()> {
        let sites = &surface.measured.mesh.sites;
        if !self
            .marks
            .admits(Overlay::Thiessen, sites.len(), MOST_POLYGONS)
        {
            return Ok(());
        }
        for polygon in thiessen::polygons(sites, progress)? {
            for (index, &corner) in polygon.iter().enumerate() {
                let next = polygon[(index + 1) % polygon.len()];
                self.line([corner, next], POLYGON_RADIUS, Tint::Net);
            }
        }
        Ok(())
    }

    /// The jet at each vertex in the window, from the first of `ids` that has it as a corner.
    fn vertex_jets(&self, surface: &Surface, ids: &[TriangleId]) -> BTreeMap<VertexId, Jet2> {
        let mesh = &surface.data.mesh;
        let mut jets = BTreeMap::new();
        for &id in ids {
            for (vertex, corner) in mesh.triangles[id].into_iter().zip(CORNERS) {
                if self.shows(mesh.sites[vertex]) {
                    jets.entry(vertex)
                        .or_insert_with(|| self.plan.surface.patch(id).jet(corner));
                }
            }
        }
        jets
    }

    /// Each arrow is as long on the map as its gradient is steep. A steep one reaches half a median
    /// edge, and the steepest few are cut at half as much again.
    fn gradients(&mut self, surface: &Surface) {
        let Some(ids) = self.triangles_for(Overlay::Gradients, MOST_SHOWN) else {
            return;
        };
        let mesh = &surface.data.mesh;
        let mut jets = self.vertex_jets(surface, &ids);
        if self.plan.surface.report().scheme.is_kriged {
            jets.retain(|&vertex, _| surface.data.rows[vertex].is_some());
        }
        let usual_edge = surface.measured.mesh.median_edge();
        let slopes = jets.values().map(|jet| jet.slope().length());
        let [_, steep] = ValueRange::of_values(slopes, 0.15).bulk;
        for (vertex, jet) in jets {
            let arrow = (jet.slope() / steep).clamp_length_max(1.5) * usual_edge / 2.0;
            let on_tangent_plane = |offset: DVec2| {
                self.lifted(
                    mesh.sites[vertex] + offset,
                    jet.value + jet.slope().dot(offset),
                )
            };
            let [foot, tip] = [DVec2::ZERO, arrow].map(on_tangent_plane);
            let barb = |side: f64| on_tangent_plane(arrow * BARB.x + arrow.perp() * BARB.y * side);
            for ends in [[foot, tip], [tip, barb(1.0)], [tip, barb(-1.0)]] {
                self.marks.stroke(ends, ARROW_RADIUS, Tint::Accent);
            }
        }
    }

    fn jumps(&mut self, surface: &Surface, overlay: Overlay, jump: Jump) {
        let Some(ids) = self.triangles_for(overlay, MOST_JUMPS) else {
            return;
        };
        let data = &surface.data;
        let is_first_side = |&side: &HalfEdge| data.mesh.twin(side).is_some_and(|twin| side < twin);
        let sides = ids.iter().flat_map(|id| id.sides()).filter(is_first_side);
        let measure = |side| Some((side, across(surface, side, jump)?));
        let sizes: BTreeMap<_, _> = sides.filter_map(measure).collect();

        // A jump that is only rounding should get the colour of none.
        let order = match jump {
            Jump::Slope => 1,
            Jump::Curvature => 2,
        };
        let noise = 1e-6 * data.value_unit() / data.ground_extent().powi(order);
        let spread = ValueRange::of_values(sizes.values().copied(), 0.05);
        let [_, mut large] = spread.bulk;
        // The scale is no finer than the curvature itself. Otherwise it would shrink with the
        // jumps, and a surface would look as seamed after fairing as before.
        if jump == Jump::Curvature {
            let bends = sizes.keys().map(|&side| bend_across(surface, side));
            let [_, strong] = ValueRange::of_values(bends, 0.1).bulk;
            large = large.max(strong);
        }
        self.marks.spread = Some(ValueRange {
            bulk: [0.0, large.max(noise)],
            ..spread
        });

        let radius = 0.5 * dot_radius(sizes.len()) + 0.2;
        for (side, size) in sizes {
            self.line(data.mesh.segment(side), radius, Tint::Seam(size));
        }
    }
}
