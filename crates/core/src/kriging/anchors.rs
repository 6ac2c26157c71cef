//! Far members, which show a disc the other side of a gap.
//!
//! The sites nearest to a place in a gap often all lie on one short stretch of its shore. Their fit
//! would be an extrapolation, and two such fits would meet in a ridge. So each disc also takes the
//! nearest of an even sample of the sites, as coarse as the disc is large.

use super::discs::{Disc, SiteId, Sites};
use crate::Result;
use crate::mesh::tree::BoxTree;
use crate::progress::Progress;
use glam::DVec3;
use rayon::prelude::*;
use std::collections::{BTreeMap, HashMap};

const ANCHORS: usize = 32;

/// The sample has the site of median height in each square of a grid. Their side is the power of
/// two nearest to this share of the distance to a disc's farthest member, so neighbours share a
/// sample.
const SPACING_IN_REACHES: f64 = 0.35;

/// Gives every disc equally many more members, unless there are too few sites for that.
pub fn add(sites: &Sites, discs: &mut [Disc], progress: &Progress) -> Result<()> {
    let wanted = discs[0].members.len() + ANCHORS;
    if wanted > sites.len() {
        return Ok(());
    }
    let power = |disc: &Disc| (SPACING_IN_REACHES * sites.reach(disc)).log2().round() as i32;
    let mut samples = BTreeMap::new();
    for power in discs.iter().map(power) {
        samples
            .entry(power)
            .or_insert_with(|| Sample::new(sites, 2_f64.powi(power)));
    }
    discs.par_iter_mut().try_for_each(|disc| {
        let centre = disc.centre.extend(0.0);
        let anchors = samples[&power(disc)].nearest(centre, wanted);
        // If the sample is too small, the next nearest sites make up the number.
        let spares = sites.several_nearest(disc.centre, wanted);
        let mut members = disc.members.to_vec();
        for site in anchors.chain(spares) {
            if members.len() < wanted && !members.contains(&site) {
                members.push(site);
            }
        }
        disc.members = members.into();
        progress.check()
    })
}

struct Sample {
    ids: Vec<SiteId>,
    points: Vec<DVec3>,
    tree: BoxTree,
}

impl Sample {
    fn new(sites: &Sites, spacing: f64) -> Self {
        let mut by_square = HashMap::<_, Vec<_>>::new();
        for site in (0..sites.len()).map(SiteId::new) {
            let square = (sites.at(site) / spacing).floor().as_i64vec2();
            by_square.entry(square).or_default().push(site);
        }
        let median = |mut own: Vec<SiteId>| {
            own.sort_by(|&one, &other| sites.heights[one].total_cmp(&sites.heights[other]));
            own[own.len() / 2]
        };
        let mut ids: Vec<_> = by_square.into_values().map(median).collect();
        // Back along the curve, as the tree needs them.
        ids.sort_unstable();
        let points: Vec<_> = ids.iter().map(|&site| sites.at(site).extend(0.0)).collect();
        let tree = BoxTree::over_points(&points);
        Self { ids, points, tree }
    }

    /// The nearest first.
    fn nearest(&self, centre: DVec3, count: usize) -> impl Iterator<Item = SiteId> {
        let mut found = Vec::new();
        self.tree
            .nearest_within(&self.points, centre, f64::INFINITY, count, &mut found);
        found.into_iter().map(|near| self.ids[near.point])
    }
}
