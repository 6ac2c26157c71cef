//! The Delaunay triangulation. The crate spade makes it; large data is cut into blocks for it.

mod blocks;
mod site;

pub use site::{Site, faces_where, load};

use crate::Result;
use crate::data::VertexId;
use glam::DVec2;
use spade::DelaunayTriangulation;

/// Sites to a block: few enough to stay in the cache, and enough that few of them lie on its rim.
const BLOCK: usize = 12_000;

/// The blocks form a square, and the least square that is worth it is two by two.
const FEWEST_BLOCKS: usize = 4;

/// Counter-clockwise triangles over distinct sites. There are none if the sites are collinear.
pub fn triangulate(sites: &[DVec2]) -> Result<Vec<[VertexId; 3]>> {
    if sites.len() >= FEWEST_BLOCKS * BLOCK
        && let Some(triangles) = blocks::triangulate(sites, BLOCK)
    {
        return Ok(triangles);
    }
    let whole: DelaunayTriangulation<Site> = load(Site::numbered(sites).collect())?;
    Ok(faces_where(&whole, |_| true))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Points;
    use crate::mesh::Mesh;
    use crate::testing::{jittered, scattered};

    const SMALL_BLOCK: usize = 150;

    /// A high `power` of x crowds the sites to the left, and leaves some blocks nearly empty.
    fn sites(points: Points, power: i32) -> Vec<DVec2> {
        let crowded = |&[x, y, _]: &[f64; 3]| DVec2::new(x.powi(power), y);
        points.sites.iter().map(crowded).collect()
    }

    fn in_blocks(sites: &[DVec2]) -> Mesh {
        let triangles = blocks::triangulate(sites, SMALL_BLOCK).unwrap();
        Mesh::new(sites.to_vec(), triangles)
    }

    #[test]
    fn blocks_give_the_triangles_of_the_whole() {
        for sites in [sites(scattered(5000, 1), 1), sites(scattered(5000, 2), 5)] {
            let whole = Mesh::new(sites.clone(), triangulate(&sites).unwrap());
            assert_eq!(whole.triangles, in_blocks(&sites).triangles);
        }
    }

    #[test]
    fn the_blocks_of_a_lattice_fit_together() {
        in_blocks(&sites(jittered(65, 0.0, 0), 1)).assert_sound_disc();
    }
}
