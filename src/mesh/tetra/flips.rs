//! Barnhill & Little's local optimisation of tetrahedra, and the removal of those that only rounding makes solid.

use super::predicates::{orientation, replaced};
use super::{Corners, EDGES, FACES, TetraId, Tetrahedron};
use crate::Result;
use crate::data::VertexId;
use crate::progress::Progress;
use glam::DVec3;
use rayon::prelude::*;

named_enum! {
    /// What 2-3, 3-2 and 4-4 flips improve in a mesh of tetrahedra.
    #[derive(Default)]
    Optimise {
        #[default]
        None = "none": "Keep the tetrahedra as they are",
        Altitude = "altitude": "Raise the smallest altitude",
        Sphere = "sphere": "Raise the smallest ratio of inradius to circumradius",
    }
}

struct Editor<'a> {
    sites: &'a [DVec3],
    cells: Vec<Option<Corners>>,
    /// The cells at each vertex.
    stars: Vec<Vec<TetraId>>,
    quality: fn(&Tetrahedron) -> f64,
}

pub fn optimised(
    sites: &[DVec3],
    cells: Vec<Corners>,
    criterion: Optimise,
    progress: &Progress,
) -> Result<Vec<Corners>> {
    let mut editor = match criterion {
        Optimise::None => return Ok(cells),
        Optimise::Altitude => Editor::new(sites, cells, Tetrahedron::least_altitude),
        Optimise::Sphere => Editor::new(sites, cells, Tetrahedron::quality),
    };
    progress.stage("Flipping tetrahedra", 0)?;
    // New cells are appended, so one pass reaches them too. Each flip raises the worst quality it touches, so it ends.
    let mut next = 0;
    while next < editor.cells.len() {
        editor.improve(TetraId::new(next));
        next += 1;
        progress.check()?;
    }
    Ok(editor.cells.into_iter().flatten().collect())
}

/// A lattice with rounded coordinates is only nearly coplanar and cospherical, and gets tetrahedra with no real
/// volume. Those on the hull are peeled; those inside are flipped away where a flip exists.
pub fn without_flat(sites: &[DVec3], cells: Vec<Corners>) -> Vec<Corners> {
    let is_flat = |corners: &Corners| Tetrahedron::of(sites, *corners).is_flat();
    if !cells.par_iter().any(is_flat) {
        return cells;
    }
    let mut editor = Editor::new(sites, cells, Tetrahedron::quality);
    for _ in 0..100 {
        let ids = (0..editor.cells.len()).map(TetraId::new);
        let flat: Vec<_> = ids
            .filter(|&id| editor.cells[id].as_ref().is_some_and(is_flat))
            .collect();
        if flat
            .into_iter()
            .filter(|&id| editor.peel(id) || editor.improve(id))
            .count()
            == 0
        {
            break;
        }
    }
    editor.cells.into_iter().flatten().collect()
}

impl<'a> Editor<'a> {
    fn new(sites: &'a [DVec3], cells: Vec<Corners>, quality: fn(&Tetrahedron) -> f64) -> Self {
        let mut editor = Self {
            sites,
            cells: Vec::new(),
            stars: vec![Vec::new(); sites.len()],
            quality,
        };
        editor.replace(&[], &cells);
        editor
    }

    fn replace(&mut self, old: &[(TetraId, Corners)], new: &[Corners]) {
        for &(id, corners) in old {
            self.cells[id] = None;
            corners
                .iter()
                .for_each(|&vertex| self.stars[vertex].retain(|&other| other != id));
        }
        for &corners in new {
            corners
                .iter()
                .for_each(|&vertex| self.stars[vertex].push(TetraId::new(self.cells.len())));
            self.cells.push(Some(corners));
        }
    }

    /// The cells that have all of `vertices` as corners.
    fn around(&self, vertices: &[VertexId]) -> Vec<(TetraId, Corners)> {
        let cells = self.stars[vertices[0]]
            .iter()
            .filter_map(|&id| Some((id, self.cells[id]?)));
        cells
            .filter(|cell| vertices.iter().all(|vertex| cell.1.contains(vertex)))
            .collect()
    }

    fn peel(&mut self, id: TetraId) -> bool {
        let Some(corners) = self.cells[id] else {
            return false;
        };
        let exposed = FACES
            .iter()
            .any(|face| self.around(&face.map(|k| corners[k])).len() == 1);
        let peeled = exposed && corners.iter().all(|&vertex| self.stars[vertex].len() > 1);
        if peeled {
            self.replace(&[(id, corners)], &[]);
        }
        peeled
    }

    /// Makes the first flip at this cell that improves the worst quality.
    fn improve(&mut self, id: TetraId) -> bool {
        let Some(corners) = self.cells[id] else {
            return false;
        };
        let faces = FACES.iter().map(|face| face.map(|k| corners[k]).to_vec());
        let edges = EDGES.iter().map(|edge| edge.map(|k| corners[k]).to_vec());
        for shared in edges.chain(faces) {
            let old = self.around(&shared);
            let mut rim: Vec<_> = old
                .iter()
                .flat_map(|cell| cell.1)
                .filter(|v| !shared.contains(v))
                .collect();
            rim.sort_unstable();
            rim.dedup();
            // A face has two cells and two apexes; an inner edge has as many vertices round it as cells.
            if rim.len() != old.len() || !(2..=8).contains(&old.len()) {
                continue;
            }
            let worst = |cells: &mut dyn Iterator<Item = Corners>| {
                cells
                    .map(|corners| (self.quality)(&Tetrahedron::of(self.sites, corners)))
                    .fold(f64::INFINITY, f64::min)
            };
            let before = worst(&mut old.iter().map(|cell| cell.1));
            let is_allowed = old.len() <= 4 || Tetrahedron::of(self.sites, corners).is_flat();
            let options = rim
                .iter()
                .filter(|_| is_allowed)
                .filter_map(|&apex| self.coned(&old, &shared, apex));
            let rated = options.map(|new| (worst(&mut new.iter().copied()), new));
            if let Some((_, new)) = rated
                .filter(|r| r.0 > before * (1.0 + 1e-9))
                .max_by(|a, b| a.0.total_cmp(&b.0))
            {
                self.replace(&old, &new);
                return true;
            }
        }
        false
    }

    /// The same space filled by joining `apex` to every outer face of `old` that does not have it, if it sees
    /// them all from inside. Round a face this is the 2-3 flip; round an edge the 3-2 or a 4-4 flip.
    fn coned(
        &self,
        old: &[(TetraId, Corners)],
        shared: &[VertexId],
        apex: VertexId,
    ) -> Option<Vec<Corners>> {
        let mut new = Vec::new();
        for &(_, corners) in old.iter().filter(|cell| !cell.1.contains(&apex)) {
            for k in (0..4).filter(|&k| shared.contains(&corners[k])) {
                let cell = replaced(corners, k, apex);
                if orientation(self.sites, cell) * orientation(self.sites, corners).signum() <= 0.0
                {
                    return None;
                }
                new.push(cell);
            }
        }
        Some(new)
    }
}
