//! The curvature comb: along the section, teeth as long as its curvature.

use crate::scene::colours::ValueRange;
use crate::scene::marks::{Marks, Tint};
use crate::scene::stage::Stage;
use crate::scene::{Built, BuiltPane, Pane, View};
use glam::{DVec2, DVec3};
use std::sync::Arc;
use tripatch_core::analysis::Quantity;
use tripatch_core::math::Bounds;

const TEETH: usize = 160;

/// In the stage's units: the length of a long tooth, and that at which a spike is cut off.
const LONG: f64 = 0.13;
const LONGEST: f64 = 0.3;
/// This share of the teeth are longer than a long one.
const TAIL: f64 = 0.05;
/// Less curvature than this, times the length of the section, is rounding.
const STRAIGHT: f64 = 1e-7;

const TOOTH_RADIUS: f32 = 0.35;
const ENVELOPE_RADIUS: f32 = 0.7;

struct Tooth {
    /// In the user's units.
    root: DVec3,
    curvature: f64,
}

/// That of the section, or else one along the middle of the longer side.
fn line(view: &View, bounds: Bounds) -> [DVec2; 2] {
    let size = bounds.size();
    let half = if size.x >= size.y {
        DVec2::X * size.x
    } else {
        DVec2::Y * size.y
    } / 2.0;
    let middle = bounds.centre().truncate();
    view.section
        .map_or([middle - half, middle + half], |ends| ends.map(DVec2::from))
}

/// All panes get one scale, so that they can be compared.
pub fn add(built: &mut Built) {
    let view = &built.scene.view;
    let [from, to] = line(view, built.stage.bounds);
    let teeth_of = |(pane, built): (&Pane, &BuiltPane)| match pane.draws_own_surface() {
        true => teeth(built, [from, to]),
        false => Vec::new(),
    };
    let combs: Vec<_> = built
        .scene
        .panes
        .iter()
        .zip(&built.panes)
        .map(teeth_of)
        .collect();
    let sizes = combs.iter().flatten().map(|tooth| tooth.curvature.abs());
    let [_, large] = ValueRange::of_values(sizes, TAIL).bulk;
    let extent = built.data.as_ref().map_or(1.0, |data| data.ground_extent());
    let length_per_curvature = LONG / large.max(STRAIGHT / extent);

    let stages = built.stages(view, built.stage);
    for ((pane, comb), stage) in built.panes.iter_mut().zip(combs).zip(stages) {
        draw(
            &comb,
            length_per_curvature,
            &stage,
            Arc::make_mut(&mut pane.marks),
        );
    }
}

fn teeth(pane: &BuiltPane, [from, to]: [DVec2; 2]) -> Vec<Tooth> {
    let frame = pane.model.frame();
    let tooth = |number: usize| {
        let site = from.lerp(to, number as f64 / TEETH as f64);
        let at = frame.local_xy(site);
        let along = (frame.local_xy(to) - frame.local_xy(from)) * frame.ground_unit_at(at);
        let sample = pane.model.sample(site.extend(0.0));
        Tooth {
            root: site.extend(sample.value(Quantity::Z)),
            curvature: sample.section_curvature(along.normalize()),
        }
    };
    (0..=TEETH).map(tooth).collect()
}

/// The teeth are square to the section as it is drawn, and point away from its centre of curvature.
fn draw(comb: &[Tooth], length_per_curvature: f64, stage: &Stage, marks: &mut Marks) {
    let tip = |[before, own, after]: &[Tooth; 3]| {
        let tangent = (stage.place(after.root) - stage.place(before.root)).normalize();
        let upwards = DVec3::Z.reject_from_normalized(tangent).normalize();
        let length = (-own.curvature * length_per_curvature).clamp(-LONGEST, LONGEST);
        own.root + upwards * length / stage.scale()
    };
    let tips: Vec<_> = comb.array_windows().map(tip).collect();
    for (tooth, &tip) in comb.iter().skip(1).zip(&tips) {
        marks.stroke([tooth.root, tip], TOOTH_RADIUS, Tint::Comb);
    }
    for &ends in tips.array_windows() {
        marks.stroke(ends, ENVELOPE_RADIUS, Tint::Comb);
    }
    for [one, next] in comb.array_windows() {
        marks.stroke([one.root, next.root], ENVELOPE_RADIUS, Tint::Accent);
    }
}
