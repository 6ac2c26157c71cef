//! A first fit with one fixed kernel. It shows which sites are blunders, and which way the contours
//! run in each disc.

use super::discs::{Disc, Members, Metric, SiteId, Sites, wendland};
use super::multiquadric::Multiquadric;
use super::system::{Depth, Kernel, MOST_LANES, Solution, System, solve};
use crate::Result;
use crate::progress::Progress;
use glam::{DMat2, DVec2};
use rayon::prelude::*;

pub const PILOT: Kernel = Kernel {
    width: 1.0,
    nugget: 0.1,
};

/// A blunder alone makes this share of the roughness of every disc that it lies in, and its miss is
/// this many times the RMS of all misses. So 100 sites or fewer never have one. The rule is strict,
/// since one that doubts more points loses the real cliffs in soundings.
const BLUNDERS_SHARE: f64 = 0.8;
const BLUNDERS_MISS: f64 = 10.0;

/// The farthest member of a disc lies just inside the bump that weighs the gradients.
const BUMP_MARGIN: f64 = 1.01;

/// These two keep the stretch mild: no direction is more than 3.5 times as long as another.
const LEAST_SHARE_OF_SLOPE: f64 = 0.03;
const STRETCH_POWER: f64 = 0.35;

/// Discs whose solutions are held in memory at once.
const DISCS_IN_A_ROUND: usize = 2048;

/// A site that its neighbours flatly contradict.
#[derive(Clone, Copy, Debug)]
pub struct Outlier {
    pub site: SiteId,
    /// Its height, less what the others predict.
    pub miss: f64,
}

/// Gives each disc its stretch.
pub fn stretch(sites: &Sites, discs: &mut [Disc], progress: &Progress) -> Result<()> {
    discs.par_chunks_mut(MOST_LANES).try_for_each(|discs| {
        fit_and_stretch(sites, discs, Depth::Fit);
        progress.check()
    })
}

/// Does [`stretch`], and finds the blunders, in rising order.
pub fn stretch_and_screen(
    sites: &Sites,
    discs: &mut [Disc],
    progress: &Progress,
) -> Result<Vec<Outlier>> {
    let mut evidence = vec![Evidence::default(); sites.len()];
    for round in discs.chunks_mut(DISCS_IN_A_ROUND) {
        let fit = |discs| fit_and_stretch(sites, discs, Depth::Misses);
        let solutions: Vec<_> = round.par_chunks_mut(MOST_LANES).map(fit).collect();
        for (disc, solution) in round.iter().zip(solutions.iter().flatten()) {
            for (member, &site) in disc.members.iter().enumerate() {
                evidence[site].add(disc.weight(sites.at(site)), solution, member);
            }
        }
        progress.check()?;
    }

    let squares: f64 = evidence.iter().map(|site| site.miss().powi(2)).sum();
    let least_miss = BLUNDERS_MISS * (squares / sites.len() as f64).sqrt();
    let outlier = |(site, evidence): (usize, &Evidence)| {
        let miss = evidence.miss();
        let site = SiteId::new(site);
        (!evidence.is_acquitted && miss.abs() > least_miss).then_some(Outlier { site, miss })
    };
    Ok(evidence.iter().enumerate().filter_map(outlier).collect())
}

/// What the discs say of one site.
#[derive(Clone, Copy, Default)]
struct Evidence {
    weight: f64,
    weighted_miss: f64,
    /// Whether some disc owes much of its roughness to other sites.
    is_acquitted: bool,
}

impl Evidence {
    fn add(&mut self, weight: f64, solution: &Solution, member: usize) {
        if weight == 0.0 {
            return;
        }
        let miss = solution.miss(member);
        self.weight += weight;
        self.weighted_miss += weight * miss;
        // Without this member, the roughness would be less by aᵢ eᵢ.
        let own_roughness = solution.coefficients[member] * miss;
        self.is_acquitted |= own_roughness <= BLUNDERS_SHARE * solution.roughness;
    }

    fn miss(&self) -> f64 {
        self.weighted_miss / self.weight
    }
}

fn fit_and_stretch(sites: &Sites, discs: &mut [Disc], depth: Depth) -> Vec<Solution> {
    let gather = |disc: &Disc| disc.gather(sites, Metric::Even);
    let gathered: Vec<_> = discs.iter().map(gather).collect();
    let system = |members| System::new(members, PILOT);
    let systems: Vec<_> = gathered.iter().map(system).collect();
    let solutions = solve(&systems, depth);
    for (index, disc) in discs.iter_mut().enumerate() {
        disc.stretch = stretch_of(slope_tensor(&gathered[index], &solutions[index]));
    }
    solutions
}

/// The weighted sum of g gᵀ over the gradients g at the members.
fn slope_tensor(members: &Members, solution: &Solution) -> DMat2 {
    let places = &members.places;
    let fit = Multiquadric {
        places,
        coefficients: &solution.coefficients,
        mean: solution.mean,
        width: PILOT.width,
    };
    let reach = BUMP_MARGIN * places[places.len() - 1].length();
    let mut tensor = DMat2::ZERO;
    for (place, jet) in places.iter().zip(fit.jets::<1>(places)) {
        let slope = jet.slope();
        let weighted = slope * wendland(place.length() / reach);
        tensor += DMat2::from_cols(weighted * slope.x, weighted * slope.y);
    }
    tensor
}

/// The map that lengthens the tensor's main direction, which is across the contours, and shortens
/// the other as much.
fn stretch_of(tensor: DMat2) -> DMat2 {
    let [xx, xy, _, yy] = tensor.to_cols_array();
    let trace = xx + yy;
    if !trace.is_normal() {
        return DMat2::IDENTITY;
    }
    // Over the trace, the eigenvalues are (1 ± lean)/2, and the main direction has half the angle
    // of this vector.
    let doubled = DVec2::new(xx - yy, 2.0 * xy) / trace;
    let lean = doubled.length();
    let greater = (1.0 + lean) / 2.0 + LEAST_SHARE_OF_SLOPE;
    let lesser = (1.0 - lean) / 2.0 + LEAST_SHARE_OF_SLOPE;

    let factor = (greater / lesser).powf(STRETCH_POWER / 2.0);
    let onto_main_direction = DMat2::from_angle(-doubled.to_angle() / 2.0);
    DMat2::from_diagonal(DVec2::new(factor, factor.recip())) * onto_main_direction
}
