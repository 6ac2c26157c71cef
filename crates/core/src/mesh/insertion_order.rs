//! The order in which sites join a Delaunay mesh: Amenta, Choi & Rote, "Incremental constructions
//! con BRIO".
//!
//! In a random order, each site changes only a few cells, whatever the layout. In the order of a
//! sweep or of the file, a site on a track can change thousands. But in a wholly random order, each
//! site must be searched for. So the sites are dealt at random into rounds of growing size, and
//! within a round they keep the order of their space-filling curve.

use crate::math::random::Random;
use crate::points::VertexId;

/// Each round has 2³ times as many sites as the one before.
const BITS_FOR_A_ROUND: u32 = 3;

/// Sites inserted between two reports of progress.
pub const BATCH: usize = 4096;

pub fn insertion_order(sites: usize) -> Vec<VertexId> {
    // The last round comes first here.
    let mut rounds: Vec<Vec<VertexId>> = Vec::new();
    for index in 0..sites {
        let rarity = Random(index as u64).bits().trailing_zeros();
        let round = (rarity / BITS_FOR_A_ROUND) as usize;
        if round >= rounds.len() {
            rounds.resize_with(round + 1, Vec::new);
        }
        rounds[round].push(VertexId::new(index));
    }
    rounds.reverse();
    rounds.concat()
}
