//! Collects the vertices and polygons of a mesh file, and cuts the polygons into triangles.

use super::gatherer::PointCollector;
use crate::error::Setting;
use crate::io::read::loaded::Loaded;
use crate::io::read::options::ReadOptions;
use crate::mesh::Triangle;
use crate::points::{Points, Row};
use crate::text::count;
use crate::{Note, Result};
use glam::DVec3;

pub struct Faces<'a> {
    gatherer: PointCollector<'a>,
    /// For each vertex of the file, the point that it became.
    rows: Vec<Option<Row>>,
    /// Their corners count the vertices from 0.
    polygons: Vec<Vec<u32>>,
}

impl<'a> Faces<'a> {
    /// `names` are those of each vertex's numbers.
    pub fn new(names: &[&str], options: &'a ReadOptions) -> Result<Self> {
        Ok(Self {
            gatherer: PointCollector::new(names, options)?,
            rows: Vec::new(),
            polygons: Vec::new(),
        })
    }

    pub fn vertex_count(&self) -> usize {
        self.rows.len()
    }

    /// `line` is what messages call it by.
    pub fn add_vertex(&mut self, numbers: &[f64], line: u32) {
        let row = self.gatherer.add(numbers);
        let loaded = &mut self.gatherer.loaded;
        match row {
            Some(_) => loaded.points.lines.push(line),
            None => loaded.dropped_lines.push(line),
        }
        self.rows.push(row);
    }

    pub fn add_polygon(&mut self, corners: Vec<u32>) {
        self.polygons.push(corners);
    }

    pub fn finish(self) -> Result<Loaded> {
        let takes_z_for_up = self.gatherer.options.columns.is_empty();
        let mut loaded = self.gatherer.finish(["vertex", "vertices"]);
        // Triangles are no mesh for a volume.
        if loaded.points.kind.dimension() > 2 {
            return Ok(loaded);
        }
        let mut left_out = 0;
        for (polygon, number) in self.polygons.iter().zip(1_usize..) {
            ensure!(
                polygon
                    .iter()
                    .all(|&corner| (corner as usize) < self.rows.len()),
                Format,
                "face {number} has a corner that is none of the {} vertices",
                self.rows.len()
            );
            let corners = polygon.iter().map(|&corner| self.rows[corner as usize]);
            match corners.collect::<Option<Vec<_>>>() {
                Some(corners) => loaded.cells.extend(triangles(&corners, &loaded.points)),
                None => left_out += 1,
            }
        }
        if left_out > 0 {
            let note = format!("left out {} at those vertices", count(left_out, "face"));
            loaded.notes.push(Note::info(note));
        }
        if takes_z_for_up {
            loaded.notes.extend(warning_of_y_up(&loaded));
        }
        Ok(loaded)
    }
}

/// Graphics programs export a terrain with y upwards. Its faces then show far more area along y
/// than along z.
fn warning_of_y_up(Loaded { points, cells, .. }: &Loaded) -> Option<Note> {
    const FAR_MORE: f64 = 3.0;
    let position = |row: Row| {
        points
            .site(row)
            .with_z(points.values[row].unwrap_or_default())
    };
    let mut areas = DVec3::ZERO;
    let mut net_areas = DVec3::ZERO;
    for cell in cells {
        let [a, b, c] = [0, 1, 2].map(|corner| position(cell[corner]));
        let area = (b - a).cross(c - a);
        areas += area.abs();
        net_areas += area;
    }
    // Steep ground shows much area along y too, but from both sides.
    (net_areas.y.abs() > FAR_MORE * areas.z).then(|| {
        let warning =
            "its faces look along y, so y may be up; if so, choose the columns x, z and y";
        Note::warning(warning).see(Setting::ColumnsOf("1,3,2".into()))
    })
}

/// A fan about the first corner where that is sound, and else by clipping ears.
fn triangles(corners: &[Row], points: &Points) -> Vec<Vec<Row>> {
    let site = |corner: usize| points.site(corners[corner]).truncate();
    let fan: Vec<_> = (2..corners.len()).map(|k| [0, k - 1, k]).collect();
    let turns = || fan.iter().map(|blade| Triangle(blade.map(site)).turn());
    let is_sound = turns().all(|turn| turn > 0.0) || turns().all(|turn| turn < 0.0);

    let mut ears: Vec<usize> = Vec::new();
    if !is_sound {
        // About a corner, so that survey coordinates lose nothing.
        let offsets = (0..corners.len()).map(|corner| (site(corner) - site(0)).to_array());
        earcut::Earcut::new().earcut(offsets, &[], &mut ears);
    }
    // A polygon with no area keeps its fan, which the mesh then refuses by name.
    let (ears, _) = ears.as_chunks();
    let chosen = if ears.is_empty() { &fan } else { ears };
    let rows = |triangle: &[usize; 3]| triangle.map(|corner| corners[corner]).to_vec();
    chosen.iter().map(rows).collect()
}
