//! Heights on a mesh of triangles.

use super::mesh_data::{Estimate, cleaned, finite};
use super::{MeshData, Subset, VertexData};
use crate::derivatives::network::{Network, Tensions};
use crate::derivatives::{Derivatives, Order, Partials, Start, local, spline};
use crate::error::Setting;
use crate::mesh::groups::{Graph, Groups, may_be_grouped};
use crate::mesh::mask::{Mask, note_on_gaps};
use crate::mesh::{HalfEdge, Mesh, Options, build, edge_key};
use crate::points::ground::check_degrees;
use crate::points::{Points, Row, VertexId};
use crate::progress::Progress;
use crate::text::{count, first_few, significant};
use crate::types::lazily;
use crate::{Note, Result, limits};
use glam::{DVec2, DVec3};
use rayon::prelude::*;
use std::borrow::Cow;
use std::sync::Arc;

/// Sites are nearly repeated if they are nearer than this share of the median edge.
const NEARLY_REPEATED: f64 = 1e-2;

/// An edge's stiffness grows like 1/length³. At this share of the median edge, that leaves its
/// neighbours' terms four digits, and at a tenth of it, one.
const TOO_CLOSE_FOR_HESSIANS: f64 = 1e-4;

pub type SurfaceDataset = MeshData<Mesh>;

fn check_z_scale(options: &Options) -> Result<()> {
    let is_moderate = |scale: &f64| (1.0 / limits::MAGNITUDE..=limits::MAGNITUDE).contains(scale);
    if let Some(scale) = options.z_scale.filter(|scale| !is_moderate(scale)) {
        let refusal = error!(Argument, "a unit of height must be positive, not {scale}");
        return Err(refusal.see(Setting::ZScale));
    }
    Ok(())
}

/// Checks the units, and brings points that the date line splits into one piece.
fn on_the_ground<'a>(
    points: &'a Points,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Cow<'a, Points>> {
    check_z_scale(options)?;
    let mut points = Cow::Borrowed(points);
    if !options.geographic {
        return Ok(points);
    }
    check_degrees(points.bounds())?;
    if !points.gradients.is_empty() {
        notes.push(Note::info(
            "the given derivatives are taken to be by degrees, like x and y; results are by metres",
        ));
    }
    if let Some(seam) = points.seam() {
        notes.push(points.to_mut().unwrap_longitudes(seam));
    }
    Ok(points)
}

impl SurfaceDataset {
    pub fn new(points: &Points, options: &Options, progress: &Progress) -> Result<Self> {
        progress.stage("Triangulating", 0)?;
        let options = &options.for_points(points);
        let mut on_units = Vec::new();
        let points = &*on_the_ground(points, options, &mut on_units)?;
        let mut cleaned = cleaned(points, options, progress)?;
        cleaned.notes.extend(on_units);
        progress.check()?;
        let mesh = build::triangulate(&mut cleaned, options, progress)?;
        progress.check()?;
        // Nearly every use needs all of these. The rings alone would leave cores idle.
        let samples = || {
            let samples = VertexData::new(points, options, cleaned);
            mesh.median_edge();
            mesh.prepare_tree();
            samples
        };
        let (_, samples) = rayon::join(|| mesh.rings(), samples);
        progress.check()?;
        let mut dataset = Self::from_parts(mesh, samples, options);
        dataset.remove_form()?;
        let warning = dataset.nearly_repeated();
        dataset.samples.notes.extend(warning);
        dataset.notes_on_mesh = dataset.notes.len();
        dataset.masked()
    }

    /// For `options` that differ only after the mesh.
    pub fn with_options(&self, options: &Options) -> Result<Self> {
        check_z_scale(options)?;
        self.on_same_mesh(options).masked()
    }

    /// For given patches, whose corners are none of the rows. The frame and the range stay.
    pub fn with_other_mesh(&self, mut mesh: Mesh, values: Vec<f64>) -> Self {
        mesh.tolerance = self.mesh.tolerance;
        let samples = VertexData {
            rows: vec![None; values.len()],
            vertices: vec![None; self.vertices.len()],
            values,
            ..self.samples.bare()
        };
        Self::from_parts(mesh, samples, &self.options)
    }

    fn masked(mut self) -> Result<Self> {
        let Self {
            mesh,
            samples,
            options,
            ..
        } = &mut self;
        samples.mask = Mask::new(mesh, options, &samples.frame)?.map(Arc::new);
        let has_own_outline =
            options.has_mask() || options.has_own_cells() || !options.boundary.is_empty();
        if !has_own_outline && options.function.is_none() {
            samples.notes.extend(note_on_gaps(mesh, &samples.frame));
        }
        Ok(self)
    }

    /// Some of the points, meshed under the same options. `kept` is in rising order.
    pub fn subset(&self, kept: &[VertexId], progress: &Progress) -> Result<Subset<Self>> {
        let thinned = build::thinned(&self.mesh, kept, &self.options, &self.frame, progress)?;
        let mut subset = self.subset_on(thinned.mesh, thinned.vertices);
        subset.data.is_from_even_points = self.usual_groups().is_none();
        Ok(subset)
    }

    /// The same data on its [cut mesh](Mesh::cut_open), if it has a breakline.
    pub fn cut_open(&self) -> Option<&Arc<Self>> {
        let cut = || {
            let mesh = self.mesh.cut_open()?;
            let samples = self.samples.with_copies(&mesh.cuts()?.origins);
            Some(Arc::new(Self::from_parts(mesh, samples, &self.options)))
        };
        lazily(&self.caches.cut, cut).as_ref()
    }

    /// The corners of the triangle that holds a site, with their heights. All is in the user's units.
    pub fn triangle_at(&self, site: DVec2) -> Option<[DVec3; 3]> {
        let (id, _) = self
            .mesh
            .locate(self.frame.unwrapped(self.frame.local_xy(site)))?;
        let corner = |vertex: VertexId| {
            self.frame
                .user_xy(self.mesh.sites[vertex])
                .extend(self.values[vertex])
        };
        Some(self.mesh.triangles[id].map(corner))
    }

    pub fn groups(&self) -> &Groups {
        lazily(&self.caches.groups, || {
            Groups::new(Graph::of_triangles(&self.mesh), &self.values)
        })
    }

    /// The groups, if much of the survey consists of them.
    pub fn usual_groups(&self) -> Option<&Groups> {
        let groups = may_be_grouped(&self.mesh, &self.values).then(|| self.groups());
        groups.filter(|groups| groups.are_usual())
    }

    /// Warns of close sites with unlike heights, which make smooth schemes swing.
    pub(super) fn nearly_repeated(&self) -> Option<Note> {
        let median = self.mesh.median_edge();
        let sides = self.mesh.sides_shorter_than(NEARLY_REPEATED * median);
        let mut pairs: Vec<_> = sides.filter_map(|side| self.cliff(side, median)).collect();
        if pairs.is_empty() {
            return None;
        }
        pairs.sort_unstable();
        let describe = |&[first, second]: &[Row; 2]| {
            let site = |row| {
                self.vertex(row)
                    .map_or(DVec2::NAN, |vertex| self.mesh.sites[vertex])
            };
            let offset = (site(first) - site(second)) * self.frame.unit.truncate();
            let distance = significant(offset.length(), 2);
            let [first, second] = [first, second].map(|row| row.place(&self.lines));
            format!("{first} and {second} ({distance} apart)")
        };
        let list = first_few(pairs.iter().map(describe));
        let pairs = count(pairs.len(), "pair");
        Some(Note::warning(format!(
            "{pairs} of nearly repeated sites with unlike heights can make smooth schemes swing: \
             {list}"
        )))
    }

    /// The rows at the ends of a very short edge, if at its slope a median edge would climb more
    /// than the whole range of the data. Only one of an edge's two sides answers.
    fn cliff(&self, side: HalfEdge, median: f64) -> Option<[Row; 2]> {
        let length = self.mesh.length(side);
        let [from, to] = self.mesh.ends(side);
        let is_second_side = from > to && self.mesh.twin(side).is_some();
        let step = (self.values[from] - self.values[to]).abs();
        let [lowest, highest] = self.range;
        if is_second_side || step * median <= length * (highest - lowest) {
            return None;
        }
        Some(edge_key([self.rows[from]?, self.rows[to]?]))
    }

    /// Warns of sites so close that rounding spoils a network of Hessians, whatever their heights.
    pub fn too_close_for_hessians(&self) -> Option<Note> {
        let shortest = TOO_CLOSE_FOR_HESSIANS * self.mesh.median_edge();
        let suspects = self.mesh.sides_shorter_than(shortest);
        let pairs = suspects
            .filter(|&side| self.mesh.stands_for_edge(side))
            .count();
        (pairs > 0).then(|| {
            let pairs = count(pairs, "pair");
            Note::warning(format!(
                "rounding can spoil this network near {pairs} of sites that are closer than \
                 {TOO_CLOSE_FOR_HESSIANS} of the median edge; merge them, or choose a local scheme"
            ))
        })
    }

    /// The network of the heights. It keeps the gradients that were set at some points, but a whole
    /// column of them is for `given` derivatives to use.
    pub fn network<'a>(&'a self, start: Start, progress: &'a Progress) -> Network<'a> {
        let held = if self.has_all_gradients() {
            &[]
        } else {
            &self.gradients[..]
        };
        Network {
            mesh: &self.mesh,
            values: &self.values,
            held,
            estimate: Box::new(|| {
                self.estimate(Derivatives::LeastSquares, Order::Second, progress)
            }),
            cache: &self.caches.solves,
            start,
            progress,
        }
    }

    /// The derivatives that `source` has, up to `order` if it can.
    pub fn estimate(
        &self,
        source: Derivatives,
        order: Order,
        progress: &Progress,
    ) -> Result<Arc<Partials>> {
        let order = match source {
            Derivatives::Exact => order,
            Derivatives::Network => order.min(Order::Second),
            // The others give what they have whatever is asked, so one result serves all orders.
            _ => Order::First,
        };
        let mesh = &self.mesh;
        let values = &self.values[..];
        let make = || {
            let mut partials = match source {
                Derivatives::Exact => self.exact(order)?,
                Derivatives::Given => self.given()?,
                Derivatives::Plane => local::plane(mesh, values),
                Derivatives::Shepard => local::shepard(mesh, values),
                Derivatives::LeastSquares => local::least_squares(mesh, values, progress)?,
                Derivatives::Spline => {
                    spline::estimate(mesh, values, &self.caches.smoothing, progress)?
                }
                Derivatives::Network => return self.solve_network(order, progress),
            };
            if matches!(source, Derivatives::LeastSquares | Derivatives::Spline) {
                local::flatten_empty_strips(mesh, values, &mut partials);
            }
            Ok(Arc::new(partials))
        };
        self.remembered(Estimate { source, order }, make)
    }

    fn exact(&self, order: Order) -> Result<Partials> {
        let function = self.require_function("taking exact derivatives")?;
        let moved = self
            .mesh
            .cuts()
            .map(|cuts| cuts.sites_off_creases(&self.mesh));
        let sites = moved
            .as_ref()
            .unwrap_or(&self.mesh.sites)
            .par_iter()
            .copied();
        match order {
            Order::First => finite(sites.map(|site| function.jet(site).gradient).collect()),
            Order::Second => finite(
                sites
                    .map(|site| function.jet(site).through_second())
                    .collect(),
            ),
            Order::Fourth => finite(sites.map(|site| function.partials(site)).collect()),
        }
    }

    /// The given gradients, with the Hessians if every vertex has one.
    fn given(&self) -> Result<Partials> {
        let gradients = self.given_gradients()?.into_iter();
        let hessians: Vec<_> = self.hessians.iter().flatten().collect();
        if hessians.len() < gradients.len() {
            let first: Vec<_> = gradients.map(|[x, y, _]| [x, y]).collect();
            return Ok(first.into());
        }
        let pairs = gradients.zip(hessians);
        let second: Vec<_> = pairs
            .map(|([x, y, _], &[xx, xy, yy])| [x, y, xx, xy, yy])
            .collect();
        Ok(second.into())
    }

    /// Nielson's network without tension for gradients; Kolb & Seidel's at a unit-free tension of 1
    /// for Hessians too.
    fn solve_network(&self, order: Order, progress: &Progress) -> Result<Arc<Partials>> {
        let network = self.network(Start::Afresh, progress);
        if order == Order::First {
            return network.nielson(&Tensions::default());
        }
        let base = 1.0 / self.mesh.median_edge();
        network.kolb_seidel(&Tensions {
            base,
            ..Tensions::default()
        })
    }
}
