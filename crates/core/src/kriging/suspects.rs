//! From the stations that the pilot fit doubts, to the user's own points.

use super::Observation;
use super::levels::Selection;
use super::pilot::Outlier;
use crate::points::VertexId;

/// Of twins, each is blamed that is off by at least this share of their mean's miss.
const LEAST_SHARE_OF_MISS: f64 = 0.5;

/// A height that its neighbours flatly contradict. A true spike looks the same.
#[derive(Clone, Copy, Debug)]
pub struct Suspect {
    pub vertex: VertexId,
    /// Its height, less what the others predict.
    pub miss: f64,
}

/// The observations to blame for the outlying `stations`, in rising order.
pub fn find(
    outliers: &[Outlier],
    stations: &[Observation],
    observations: &[Observation],
    selection: &Selection,
) -> Vec<Suspect> {
    let mut suspects = Vec::new();
    for outlier in outliers {
        let station = stations[outlier.site];
        let doubted = observations.iter().filter(|one| !one.is_trusted);
        for one in doubted.filter(|one| selection.is_same_station(station.vertex, one.vertex)) {
            let miss = outlier.miss + (one.height - station.height);
            if miss / outlier.miss >= LEAST_SHARE_OF_MISS {
                let vertex = one.vertex;
                suspects.push(Suspect { vertex, miss });
            }
        }
    }
    suspects.sort_by_key(|suspect| suspect.vertex);
    suspects
}

pub fn without(observations: &[Observation], suspects: &[Suspect]) -> Vec<Observation> {
    let is_sound = |one: &Observation| {
        let place = suspects.binary_search_by_key(&one.vertex, |suspect| suspect.vertex);
        place.is_err()
    };
    observations.iter().copied().filter(is_sound).collect()
}
