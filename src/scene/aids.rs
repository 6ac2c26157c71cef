//! Snapping and mirror symmetry, for shaping a surface by hand.

use super::Scene;
use crate::Result;
use glam::DVec3;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeSet, HashMap};
use tripatch_core::limits;
use tripatch_core::mesh::Mirror;
use tripatch_core::points::Row;
use tripatch_core::text::{round_ticks, rounded};

/// A site this near to the mirror, as a share of the width of the box, is drawn onto it.
const MIRROR_SNAP_DISTANCE: f64 = 0.02;

/// A snapped height takes one of about so many round values in the box.
const HEIGHT_STEPS: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Aids {
    /// A point that is placed or dragged takes multiples of this for its x and y.
    pub snap: Option<f64>,
    /// An edit of a point is repeated on its image across this line.
    pub mirror: Option<Mirror>,
}

/// A point, and the one at its mirror image. On the mirror itself, they are the same.
#[derive(Clone, Copy)]
pub struct MirrorPair {
    pub edited: Row,
    pub image: Row,
}

impl Aids {
    /// Where a point lands that is put at `position`, in a box of this width.
    pub fn snapped(&self, mut position: DVec3, width: f64) -> DVec3 {
        if let Some(step) = self.snap {
            for axis in 0..2 {
                position[axis] = nearest_multiple(position[axis], step);
            }
        }
        if let Some(Mirror {
            axis,
            position: line,
        }) = self.mirror
            && (position[axis as usize] - line).abs() < MIRROR_SNAP_DISTANCE * width
        {
            position[axis as usize] = line;
        }
        position
    }

    /// The same for a height, in a box of this height.
    pub fn snapped_height(&self, height: f64, box_height: f64) -> f64 {
        match self.snap {
            Some(_) => nearest_multiple(height, round_ticks(0.0, box_height, HEIGHT_STEPS).step),
            None => height,
        }
    }

    pub fn validate(&self) -> Result<()> {
        let is_step = |step: f64| (limits::MAGNITUDE.recip()..=limits::MAGNITUDE).contains(&step);
        ensure!(
            self.snap.is_none_or(is_step),
            Argument,
            "the step to snap to must be a positive number"
        );
        ensure!(
            self.mirror
                .is_none_or(|mirror| limits::is_moderate(mirror.position)),
            Argument,
            "the mirror's position must be finite"
        );
        Ok(())
    }
}

/// Rounded, so that three times 0.1 is 0.3.
fn nearest_multiple(value: f64, step: f64) -> f64 {
    rounded((value / step).round() * step, 15)
}

impl Scene {
    fn mirror(&self) -> Option<Mirror> {
        self.view
            .aids
            .mirror
            .filter(|_| self.presentation().has_relief)
    }

    /// Those of the rows that have an image. Of two that are each other's, the first leads.
    pub fn mirror_pairs(&self, rows: &[Row]) -> Vec<MirrorPair> {
        let Some(mirror) = self.mirror().filter(|_| !rows.is_empty()) else {
            return Vec::new();
        };
        // Adding zero makes one number of 0 and −0.
        let along = |row| (self.points.site(row)[1 - mirror.axis as usize] + 0.0).to_bits();
        let mut in_line: HashMap<_, Vec<_>> =
            rows.iter().map(|&row| (along(row), Vec::new())).collect();
        for row in self.points.rows() {
            in_line.entry(along(row)).and_modify(|line| line.push(row));
        }
        let mut images = BTreeSet::new();
        let mut pairs = Vec::new();
        for &edited in rows {
            let is_image = |&&other: &&Row| {
                mirror.are_images(self.points.site(edited), self.points.site(other))
            };
            // Two points that were dragged onto the mirror are still each other's.
            let found = in_line[&along(edited)]
                .iter()
                .filter(is_image)
                .min_by_key(|&&other| other == edited);
            if let Some(&image) = found.filter(|_| !images.contains(&edited)) {
                images.insert(image);
                pairs.push(MirrorPair { edited, image });
            }
        }
        pairs
    }

    /// Makes each image like the point that was edited. One on the mirror stays there, with no slope
    /// across it.
    pub fn restore_symmetry(&mut self, pairs: &[MirrorPair]) {
        let Some(mirror) = self.mirror() else { return };
        let axis = mirror.axis as usize;
        for &MirrorPair { edited, image } in pairs {
            let points = self.points.edit();
            let mut site = mirror.image(points.site(edited));
            let mut gradient = points.gradient(edited);
            if let Some(gradient) = &mut gradient {
                gradient[axis] = if image == edited {
                    0.0
                } else {
                    -gradient[axis]
                };
            }
            if image == edited {
                site[axis] = mirror.position;
            }
            points.sites[image] = site.into();
            points.values[image] = points.values[edited];
            if gradient != points.gradient(image) {
                points.set_gradient(image, gradient);
            }
        }
    }

    /// The triangles follow the mirror. They stay as they are when it is switched off.
    pub fn mirror_the_mesh(&mut self) {
        self.options.mirror = self.mirror().or(self.options.mirror);
    }

    /// The images that have come to lie on these rows, since those were put on the mirror.
    pub fn coincident_images(&self, rows: &BTreeSet<Row>) -> Vec<Row> {
        let Some(Mirror { axis, position }) = self.mirror() else {
            return Vec::new();
        };
        let is_on_mirror = |&row: &Row| self.points.site(row)[axis as usize] == position;
        let on_mirror: Vec<_> = rows.iter().copied().filter(is_on_mirror).collect();
        let pairs = self.mirror_pairs(&on_mirror).into_iter();
        let twins = pairs.filter(|pair| pair.image != pair.edited);
        twins.map(|pair| pair.image).collect()
    }

    /// For a point that has just been added, unless it has an image already.
    pub fn add_image(&mut self, row: Row) {
        if let Some(mirror) = self
            .mirror()
            .filter(|_| self.mirror_pairs(&[row]).is_empty())
        {
            self.add_point(mirror.image(self.points.site(row)), self.value(row));
        }
    }
}
