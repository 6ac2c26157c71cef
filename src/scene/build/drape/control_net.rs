//! The control nets of all triangles, or that of one with the step that sets each point.

use super::Draper;
use crate::Note;
use crate::scene::Overlay;
use crate::scene::marks::{NetPoint, Tint, dot_radius};
use glam::DVec3;
use tripatch_core::math::CYCLIC;
use tripatch_core::math::bezier::{powers, slot};
use tripatch_core::schemes::ControlPoint;
use tripatch_core::schemes::patch::Patch;
use tripatch_core::text::significant;

const MOST_NETS: usize = 3000;

const NET_RADIUS: f32 = 0.4;
const ORDINATE_RADIUS: f32 = 1.3;

/// Of a net that is shown alone: its lines, and the borders of the pieces on the surface.
const SINGLE_NET_RADIUS: f32 = 0.5;
const BORDER_RADIUS: f32 = 0.9;
/// Its dots are larger than those of data, so that their colours can be told.
const SINGLE_DOT_SCALE: f32 = 1.3;

/// The pieces' copies of one control point are within this share of the triangle's longest side.
const SAME_SITE: f64 = 1e-12;

impl Draper<'_> {
    /// `only_at` is a site in the user's units.
    pub(super) fn control_nets(&mut self, only_at: Option<[f64; 2]>) {
        match (self.plan.surface.report().scheme.lack_of_net(), only_at) {
            (Some(lack), _) => self.marks.notes.push(Note::info(lack)),
            (None, Some(site)) => self.single_net(site),
            (None, None) => self.all_nets(),
        }
    }

    fn all_nets(&mut self) {
        let ids = self.triangles_for(Overlay::ControlNet, MOST_NETS);
        for id in ids.into_iter().flatten() {
            let patch = self.plan.surface.patch(id);
            for piece in 0..patch.split.pieces() {
                if self.shows(patch.piece(piece).centroid()) {
                    for point in self.net_lines(&patch, piece, NET_RADIUS, Tint::Net) {
                        self.marks
                            .dot(self.position(&point), ORDINATE_RADIUS, Tint::Net);
                    }
                }
            }
        }
    }

    fn single_net(&mut self, site: [f64; 2]) {
        let surface = self.plan.surface;
        let at = surface
            .frame()
            .unwrapped(surface.frame().local_xy(site.into()));
        let on_border = || surface.nearest(at, surface.tolerance());
        let Some((id, _)) = surface.containing(at).or_else(on_border) else {
            let [x, y] = site.map(|coordinate| significant(coordinate, 9));
            let warning = format!("no triangle holds ({x}, {y}), so no control net is shown");
            return self.marks.notes.push(Note::warning(warning));
        };
        let patch = surface.patch(id);
        for piece in 0..patch.split.pieces() {
            let corners = patch.piece(piece).0;
            for [_, from, to] in CYCLIC {
                self.line([corners[from], corners[to]], BORDER_RADIUS, Tint::Accent);
            }
        }
        let mut points: Vec<ControlPoint> = Vec::new();
        let rounding = SAME_SITE * patch.triangle.longest_side() + surface.frame().rounding();
        for piece in 0..patch.split.pieces() {
            for point in self.net_lines(&patch, piece, SINGLE_NET_RADIUS, Tint::Wire) {
                if points
                    .iter()
                    .all(|known| known.site.distance(point.site) > rounding)
                {
                    points.push(point);
                }
            }
        }
        let radius = SINGLE_DOT_SCALE * dot_radius(points.len());
        for point in points {
            let position = self.position(&point);
            let rule = point.rule;
            self.marks.dot(position, radius, Tint::Step(rule.step));
            self.marks.net_points.push(NetPoint { position, rule });
        }
    }

    fn position(&self, point: &ControlPoint) -> DVec3 {
        self.lifted(point.site, point.ordinate)
    }

    /// Draws those of one piece, and returns its control points.
    fn net_lines(
        &mut self,
        patch: &Patch,
        piece: usize,
        radius: f32,
        tint: Tint,
    ) -> Vec<ControlPoint> {
        let points = self
            .plan
            .surface
            .report()
            .scheme
            .control_points(patch, piece);
        let Some(net) = patch.net(piece) else {
            return points;
        };
        // The upright small triangles hold each edge of the net once.
        for [_, j, k] in powers(net.degree - 1) {
            let slots = [slot(j, k), slot(j + 1, k), slot(j, k + 1)];
            let [a, b, c] = slots.map(|slot| self.position(&points[slot]));
            for ends in [[a, b], [b, c], [c, a]] {
                self.marks.stroke(ends, radius, tint);
            }
        }
        points
    }
}
