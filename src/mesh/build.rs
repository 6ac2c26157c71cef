//! From cleaned sites to a mesh, by the user's options.

use super::flips::FixedEdges;
use super::{HalfEdge, Mesh, Options, Triangle, Triangulation, constrained, delaunay};
use crate::data::clean::Cleaned;
use crate::data::{Row, VertexId};
use crate::text::{count, first_few};
use crate::{Note, Result};
use glam::DVec2;

/// A border triangle lower than this share of the data's extent is an artefact of rounded coordinates, such as six
/// decimals on a turned lattice. Its patch would be a spike, so it is peeled and queries in it are snapped.
const FLAT: f64 = 8e-7;

pub fn triangulate(cleaned: &mut Cleaned, options: &Options) -> Result<Mesh> {
    ensure!(
        (0.0..=0.5).contains(&options.trim),
        "--trim is a ratio from 0 to 0.5, not {}",
        options.trim
    );
    let has_lines = !(options.boundary.is_empty() && options.breaklines.is_empty());
    let mut fixed = FixedEdges::new();
    let mut mesh = if options.cells.is_empty() {
        let mut mesh = delaunay_mesh(sites(cleaned))?;
        if has_lines {
            mesh = follow_lines(&mesh, cleaned, options, &mut fixed)?;
        }
        mesh.cut_cells(options.diagonals, &fixed);
        peel_flat(&mut mesh);
        mesh
    } else {
        ensure!(
            !has_lines,
            "a boundary or breaklines cannot be added to your own triangles; leave one of them out"
        );
        given_mesh(cleaned, options)?
    };
    if options.triangulation == Triangulation::MinMaxAngle {
        mesh.reduce_largest_angles(&fixed);
    }
    let mut flipped = |rows: &[Row; 2]| {
        Some(mesh.flip_edge([cleaned.vertex(rows[0])?, cleaned.vertex(rows[1])?], &fixed))
    };
    let failed = options
        .flips
        .iter()
        .filter(|rows| flipped(rows) != Some(true))
        .count();
    if failed > 0 {
        cleaned.notes.push(Note::info(format!(
            "{} no longer fit the mesh",
            count(failed, "edge flip")
        )));
    }
    if options.trim > 0.0 {
        let peeled = mesh.peel(&fixed, |mesh, side| {
            mesh.triangle(side.triangle()).quality() < options.trim
        });
        cleaned.notes.push(Note::info(format!(
            "trimmed {} off the border",
            count(peeled, "thin triangle")
        )));
    }
    mesh.tolerance = mesh.tolerance.max(cleaned.frame.rounding());
    Ok(mesh)
}

/// The mesh of the default options, for sites that are already clean.
pub fn plain(sites: Vec<DVec2>) -> Result<Mesh> {
    let mut mesh = delaunay_mesh(sites)?;
    peel_flat(&mut mesh);
    Ok(mesh)
}

fn sites(cleaned: &Cleaned) -> Vec<DVec2> {
    cleaned
        .nodes
        .sites
        .iter()
        .map(|site| site.truncate())
        .collect()
}

fn delaunay_mesh(sites: Vec<DVec2>) -> Result<Mesh> {
    ensure!(
        sites.len() >= 3,
        "a surface needs at least 3 distinct sites, and there are {}",
        sites.len()
    );
    let by_distance = |a: &DVec2, b: &DVec2| {
        a.distance_squared(sites[0])
            .total_cmp(&b.distance_squared(sites[0]))
    };
    let end = sites
        .iter()
        .copied()
        .max_by(by_distance)
        .unwrap_or_default();
    let off_line = |site: DVec2| (end - sites[0]).perp_dot(site - sites[0]).abs();
    ensure!(
        sites
            .iter()
            .any(|&site| off_line(site) > 1e-9 * end.distance_squared(sites[0])),
        "all {} sites are collinear, so they span no surface (if x and y differ greatly in scale, use --rescale)",
        sites.len()
    );
    let triangles = delaunay::triangulate(&sites)?;
    Ok(Mesh::new(sites, triangles))
}

fn peel_flat(mesh: &mut Mesh) {
    let size = mesh.bounds().size();
    let limit = FLAT * size.x.min(size.y);
    let is_flat = |mesh: &Mesh, side: HalfEdge| {
        let altitude = 2.0 * mesh.triangle(side.triangle()).area() / mesh.length(side);
        altitude < limit && altitude < 1e-3 * mesh.length(side)
    };
    if mesh.peel(&FixedEdges::new(), is_flat) > 0 {
        mesh.tolerance = 2.5 * limit;
    }
}

fn follow_lines(
    plain: &Mesh,
    cleaned: &mut Cleaned,
    options: &Options,
    fixed: &mut FixedEdges,
) -> Result<Mesh> {
    let lines = [&options.boundary[..], &options.breaklines];
    let (mut triangles, constraints) =
        constrained::triangulate(plain, &mut cleaned.nodes, &cleaned.frame, lines)?;
    // Rounding leaves triangles with no area where a line is cut at the hull or runs through a site.
    triangles.retain(|t| {
        Triangle(t.map(|vertex| cleaned.nodes.sites[vertex].truncate())).quality() > 1e-24
    });
    ensure!(
        !triangles.is_empty(),
        "the boundary encloses none of the data; are its x and y those of the points?"
    );
    let added = cleaned.nodes.sites.len() - plain.sites.len();
    if added > 0 {
        let added = count(added, "point");
        let source = "with the lines' own heights, or else those of the flat triangles";
        cleaned.notes.push(Note::info(format!(
            "added {added} at corners and crossings of the lines, {source}"
        )));
    }
    let renumbered = cleaned.keep_used(triangles.as_flattened_mut(), "outside the boundary");
    fixed.extend(
        constraints
            .iter()
            .filter_map(|&[a, b]| Some([renumbered[a]?, renumbered[b]?])),
    );
    Ok(Mesh::new(sites(cleaned), triangles))
}

/// The user's cells as vertices, each with `N` distinct corners.
pub fn given_cells<const N: usize>(
    cleaned: &Cleaned,
    options: &Options,
    noun: &str,
) -> Result<Vec<[VertexId; N]>> {
    let cell = |(k, rows): (usize, &Vec<Row>)| {
        ensure!(
            rows.len() == N,
            "{noun} {} has {} corners, not {N}",
            k + 1,
            rows.len()
        );
        let mut corners = [VertexId(0); N];
        for (corner, &row) in corners.iter_mut().zip(rows) {
            let last = cleaned.vertices.len() - 1;
            let fault = || {
                error!(
                    "{noun} {} names row {}, but the rows run from 0 to {last}",
                    k + 1,
                    row.0
                )
            };
            *corner = cleaned.vertex(row).ok_or_else(fault)?;
        }
        Ok(corners)
    };
    options.cells.iter().enumerate().map(cell).collect()
}

fn given_mesh(cleaned: &mut Cleaned, options: &Options) -> Result<Mesh> {
    let mut triangles = given_cells::<3>(cleaned, options, "triangle")?;
    let mut flat = Vec::new();
    for (k, corners) in triangles.iter_mut().enumerate() {
        let triangle = Triangle(corners.map(|vertex| cleaned.nodes.sites[vertex].truncate()));
        if triangle.turn() == 0.0 || triangle.quality() < 1e-24 {
            flat.push(k + 1);
        } else if triangle.turn() < 0.0 {
            corners.swap(1, 2);
        }
    }
    ensure!(
        flat.is_empty(),
        "these triangles (from 1) have no area in the x, y plane: {}",
        first_few(&flat)
    );
    cleaned.keep_used(triangles.as_flattened_mut(), "in no triangle");
    let mesh = Mesh::new(sites(cleaned), triangles);
    // The search builds a tree, which later flips would outdate.
    let searched = mesh.clone();
    let overlapping = mesh.ids().find(|&id| {
        let triangle = mesh.triangle(id);
        let probes = [
            [0.34, 0.33, 0.33],
            [0.98, 0.01, 0.01],
            [0.01, 0.98, 0.01],
            [0.01, 0.01, 0.98],
        ];
        let folded = id.sides().into_iter().any(|side| {
            mesh.twin(side)
                .is_some_and(|twin| mesh.twin(twin) != Some(side))
        });
        let is_covered = |b| {
            searched
                .containing(triangle.at(b))
                .is_some_and(|found| found.0 != id)
        };
        folded || (triangle.quality() > 1e-12 && probes.into_iter().any(is_covered))
    });
    if let Some(id) = overlapping {
        let rows = mesh.triangles[id]
            .into_iter()
            .filter_map(|vertex| Some(cleaned.nodes.rows[vertex]?.0));
        return Err(error!(
            "the triangle on rows {} overlaps another seen from above",
            first_few(rows)
        ));
    }
    Ok(mesh)
}
