//! Cleaned and meshed points, with the derivative estimates made from them so far. Schemes start from here.

use crate::data::clean::{Cleaned, clean};
use crate::data::function::LocalFunction;
use crate::data::{Frame, Kind, Points, Row, VertexId};
use crate::derivatives::network::{Network, Tensions};
use crate::derivatives::{Derivatives, Order, Partials, Pattern, local, space, spline};
use crate::math::{Bounds, span};
use crate::mesh::tetra::{Optimise, TetraMesh};
use crate::mesh::{Mesh, Options, Outside, build};
use crate::progress::Progress;
use crate::text::{count, first_few, significant};
use crate::{Note, Result};
use glam::DVec3;
use rayon::prelude::*;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

/// What is known at the vertices, whatever the mesh. Derivatives are in local coordinates.
pub struct Samples {
    pub frame: Frame,
    /// The user's length of a local unit; 1 if the axes were rescaled.
    pub length_unit: f64,
    pub values: Vec<f64>,
    /// The least and the greatest value.
    pub range: [f64; 2],
    /// The box of the sites, in the user's units.
    pub bounds: Bounds,
    pub rows: Vec<Option<Row>>,
    pub vertices: Vec<Option<VertexId>>,
    /// Empty, or an entry for each vertex.
    pub gradients: Vec<Option<[f64; 3]>>,
    pub hessians: Vec<Option<[f64; 3]>>,
    pub function: Option<LocalFunction>,
    /// Whether every value is the function's, so that its derivatives fit the data.
    pub follows_function: bool,
    pub outside: Outside,
    pub notes: Vec<Note>,
}

impl Samples {
    fn new(points: &Points, options: &Options, cleaned: Cleaned) -> Self {
        let Cleaned {
            frame,
            nodes,
            vertices,
            notes,
        } = cleaned;
        let given = |list: &[Option<[f64; 3]>], factors: DVec3| -> Vec<_> {
            let local =
                |row: &Option<Row>| Some((DVec3::from(list[(*row)?]?) * factors).to_array());
            nodes
                .rows
                .iter()
                .filter(|_| !list.is_empty())
                .map(local)
                .collect()
        };
        let unit = frame.unit;
        let used = nodes
            .rows
            .iter()
            .zip(&nodes.sites)
            .map(|(row, &site)| row.map_or(frame.user(site), |row| points.site(row)));
        Self {
            length_unit: if options.rescale { 1.0 } else { unit.x },
            range: span(nodes.values.iter().copied()),
            bounds: Bounds::of(used),
            gradients: given(&points.gradients, unit),
            hessians: given(
                &points.hessians,
                DVec3::new(unit.x * unit.x, unit.x * unit.y, unit.y * unit.y),
            ),
            function: options
                .function
                .clone()
                .map(|function| LocalFunction { function, frame }),
            follows_function: options.function.is_some()
                && points.values.iter().all(Option::is_none),
            outside: options.outside,
            values: nodes.values,
            rows: nodes.rows,
            frame,
            vertices,
            notes,
        }
    }

    /// The heights alone at some vertices, as cross-validation needs them.
    fn subset(&self, kept: &[VertexId]) -> Self {
        let values: Vec<_> = kept.iter().map(|&vertex| self.values[vertex]).collect();
        let pick = |list: &[Option<[f64; 3]>]| {
            kept.iter()
                .filter_map(|v| list.get(v.index()).copied())
                .collect()
        };
        Self {
            range: span(values.iter().copied()),
            rows: vec![None; kept.len()],
            vertices: Vec::new(),
            gradients: pick(&self.gradients),
            hessians: pick(&self.hessians),
            function: self.function.clone(),
            outside: Outside::Nan,
            notes: Vec::new(),
            values,
            ..*self
        }
    }

    pub fn vertex(&self, row: Row) -> Option<VertexId> {
        *self.vertices.get(row.index())?
    }

    /// The function at a point in local coordinates, or NaN if there is none.
    pub fn truth(&self, at: DVec3) -> f64 {
        self.function
            .as_ref()
            .map_or(f64::NAN, |function| function.eval(at.into()))
    }

    /// The span of the values, or their size if they are all alike: a unit for heights that is never 0.
    pub fn value_unit(&self) -> f64 {
        let [low, high] = self.range;
        if high > low {
            high - low
        } else {
            high.abs().max(1.0)
        }
    }

    /// A number for each vertex as one for each row.
    pub fn by_row(&self, by_vertex: &[f64]) -> Vec<f64> {
        self.vertices
            .iter()
            .map(|vertex| vertex.map_or(f64::NAN, |vertex| by_vertex[vertex]))
            .collect()
    }

    pub fn mean_value(&self) -> f64 {
        self.values.iter().sum::<f64>() / self.values.len() as f64
    }

    pub fn has_all_gradients(&self) -> bool {
        !self.gradients.is_empty() && self.gradients.iter().all(Option::is_some)
    }

    pub fn require_function(&self, user: &str) -> Result<&LocalFunction> {
        self.function.as_ref().ok_or_else(|| {
            error!("{user} needs a function, and there is none: give one with --function")
        })
    }

    fn given(&self, vertex: usize, names: &str) -> Result<[f64; 3]> {
        let gradient = self.gradients.get(vertex).copied().flatten();
        gradient.ok_or_else(|| {
            error!("given derivatives need the columns {names} in every row; choose an estimate instead")
        })
    }
}

/// Samples on a mesh.
pub struct Meshed<M> {
    pub mesh: M,
    pub samples: Samples,
    pub pattern: Pattern,
    estimates: Mutex<HashMap<(Derivatives, Order), Arc<Partials>>>,
}

pub type Dataset = Meshed<Mesh>;
pub type VolumeDataset = Meshed<TetraMesh>;

impl<M> std::ops::Deref for Meshed<M> {
    type Target = Samples;
    fn deref(&self) -> &Samples {
        &self.samples
    }
}

impl<M> Meshed<M> {
    fn from_parts(mesh: M, samples: Samples) -> Self {
        Self {
            mesh,
            samples,
            pattern: Pattern::default(),
            estimates: Mutex::default(),
        }
    }

    pub fn forget_estimates(&self) {
        if let Ok(mut estimates) = self.estimates.lock() {
            estimates.clear();
        }
    }

    fn remembered(
        &self,
        key: (Derivatives, Order),
        make: impl FnOnce() -> Result<Partials>,
    ) -> Result<Arc<Partials>> {
        if let Some(found) = self
            .estimates
            .lock()
            .ok()
            .and_then(|estimates| estimates.get(&key).cloned())
        {
            return Ok(found);
        }
        let made = Arc::new(make()?);
        if let Ok(mut estimates) = self.estimates.lock() {
            estimates.insert(key, made.clone());
        }
        Ok(made)
    }
}

fn finite<const N: usize>(rows: Vec<[f64; N]>) -> Result<Partials> {
    let broken = rows
        .iter()
        .filter(|row| row.iter().any(|part| !part.is_finite()))
        .count();
    ensure!(
        broken == 0,
        "the function has no finite derivatives at {}; choose an estimate",
        count(broken, "point")
    );
    Ok(rows.into())
}

impl Dataset {
    pub fn new(points: &Points, options: &Options, progress: &Progress) -> Result<Self> {
        ensure!(
            points.kind == Kind::Surface,
            "these points are a volume, not a surface"
        );
        progress.stage("Triangulating", 0)?;
        let mut cleaned = clean(
            points,
            options.function.as_ref(),
            options.duplicates,
            options.rescale,
        )?;
        let mesh = build::triangulate(&mut cleaned, options)?;
        progress.check()?;
        let mut dataset = Self::from_parts(mesh, Samples::new(points, options, cleaned));
        // Nearly every use needs the rings, and building them would leave the other cores idle.
        let (_, warning) = rayon::join(|| dataset.mesh.rings(), || dataset.nearly_repeated(points));
        dataset.samples.notes.extend(warning);
        Ok(dataset)
    }

    pub fn subset(&self, kept: &[VertexId]) -> Result<Self> {
        let mesh = build::plain(kept.iter().map(|&vertex| self.mesh.sites[vertex]).collect())?;
        Ok(Self::from_parts(mesh, self.samples.subset(kept)))
    }

    /// Close sites whose step in height is far steeper than the data as a whole: they make smooth schemes swing.
    fn nearly_repeated(&self, points: &Points) -> Option<Note> {
        let (mesh, median) = (&self.mesh, self.mesh.median_edge());
        let steep = |side| {
            let ([a, b], length) = (mesh.ends(side), mesh.length(side));
            let is_steep = || {
                (self.values[a] - self.values[b]).abs() * median
                    > length * (self.range[1] - self.range[0])
            };
            (length < 1e-2 * median && (a < b || mesh.twin(side).is_none()) && is_steep()).then(
                || {
                    Some((
                        self.rows[a]?.min(self.rows[b]?),
                        self.rows[a]?.max(self.rows[b]?),
                    ))
                },
            )?
        };
        let mut pairs: Vec<_> = mesh
            .par_ids()
            .flat_map_iter(|id| id.sides().into_iter().filter_map(steep))
            .collect();
        pairs.sort_unstable();
        let apart = |&(a, b): &(Row, Row)| {
            let distance = significant(points.site(a).distance(points.site(b)), 2);
            format!(
                "{} and {} ({distance} apart)",
                points.place(a),
                points.place(b)
            )
        };
        let list = first_few(pairs.iter().map(apart));
        let pairs = Some(pairs.len())
            .filter(|&n| n > 0)
            .map(|n| count(n, "pair"))?;
        Some(Note::warning(format!(
            "{pairs} of nearly repeated sites with unlike heights can make smooth schemes swing: {list}"
        )))
    }

    /// The network of the heights. It keeps the gradients that were set at some points, but a column of them is
    /// for `given` derivatives to use.
    pub fn network<'a>(&'a self, progress: &'a Progress) -> Network<'a> {
        let held = if self.has_all_gradients() {
            &[]
        } else {
            &self.gradients[..]
        };
        Network {
            mesh: &self.mesh,
            values: &self.values,
            held,
            pattern: &self.pattern,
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
        let (mesh, values) = (&self.mesh, &self.values[..]);
        let order = match source {
            Derivatives::Exact => order,
            Derivatives::Network => order.min(Order::Second),
            _ => Order::First,
        };
        self.remembered((source, order), || match source {
            Derivatives::Exact => {
                let (function, sites) = (
                    self.require_function("--derivatives exact")?,
                    mesh.sites.par_iter(),
                );
                match order {
                    Order::First => {
                        finite(sites.map(|&site| function.jet(site).gradient).collect())
                    }
                    Order::Second => {
                        let parts = |crate::math::Jet2 {
                                         gradient: [x, y],
                                         hessian: [xx, xy, yy],
                                         ..
                                     }| [x, y, xx, xy, yy];
                        finite(sites.map(|&site| parts(function.jet(site))).collect())
                    }
                    Order::Fourth => finite(sites.map(|&site| function.partials(site)).collect()),
                }
            }
            Derivatives::Given => {
                let gradients = (0..values.len())
                    .map(|k| self.given(k, "zx and zy"))
                    .collect::<Result<Vec<_>>>()?;
                let hessians: Option<Vec<_>> = self.hessians.iter().copied().collect();
                Ok(match hessians.filter(|hessians| !hessians.is_empty()) {
                    Some(h) => gradients
                        .iter()
                        .zip(h)
                        .map(|(g, h)| [g[0], g[1], h[0], h[1], h[2]])
                        .collect::<Vec<_>>()
                        .into(),
                    None => gradients
                        .iter()
                        .map(|g| [g[0], g[1]])
                        .collect::<Vec<_>>()
                        .into(),
                })
            }
            Derivatives::Plane => Ok(local::plane(mesh, values)),
            Derivatives::Shepard => Ok(local::shepard(mesh, values)),
            Derivatives::LeastSquares => Ok(local::least_squares(mesh, values)),
            Derivatives::Spline => spline::estimate(mesh, values, None, progress),
            Derivatives::Network if order == Order::First => {
                self.network(progress).nielson(&Tensions::default())
            }
            Derivatives::Network => self.network(progress).kolb_seidel(&Tensions {
                base: 1.0 / mesh.median_edge(),
                ..Tensions::default()
            }),
        })
    }
}

impl VolumeDataset {
    pub fn new(points: &Points, options: &Options, progress: &Progress) -> Result<Self> {
        ensure!(
            points.kind == Kind::Volume,
            "these points are a surface, not a volume: a volume has x, y, z and w"
        );
        let mut cleaned = clean(
            points,
            options.function.as_ref(),
            options.duplicates,
            options.rescale,
        )?;
        if options.trim > 0.0 || !options.boundary.is_empty() || !options.breaklines.is_empty() {
            cleaned.notes.push(Note::info(
                "trimming, boundaries and breaklines are ignored for a volume",
            ));
        }
        let mesh = TetraMesh::build(&mut cleaned, options, progress)?;
        Ok(Self::from_parts(
            mesh,
            Samples::new(points, options, cleaned),
        ))
    }

    pub fn subset(&self, kept: &[VertexId], progress: &Progress) -> Result<Self> {
        let mesh = TetraMesh::plain(
            kept.iter().map(|&v| self.mesh.sites[v]).collect(),
            Optimise::None,
            progress,
        )?;
        Ok(Self::from_parts(mesh, self.samples.subset(kept)))
    }

    pub fn estimate(&self, source: Derivatives) -> Result<Arc<Partials>> {
        let (mesh, values) = (&self.mesh, &self.values[..]);
        let rows = |gradients: Vec<DVec3>| {
            Ok(gradients
                .into_iter()
                .map(<[f64; 3]>::from)
                .collect::<Vec<_>>()
                .into())
        };
        self.remembered((source, Order::First), || match source {
            Derivatives::Exact => {
                let function = self.require_function("--derivatives exact")?;
                finite(
                    mesh.sites
                        .par_iter()
                        .map(|&site| function.jet3(site).gradient)
                        .collect(),
                )
            }
            Derivatives::Given => Ok((0..values.len())
                .map(|k| self.given(k, "wx, wy and wz"))
                .collect::<Result<Vec<_>>>()?
                .into()),
            Derivatives::Shepard => rows(space::shepard(mesh, values)),
            Derivatives::Plane | Derivatives::LeastSquares => rows(space::least_squares(
                mesh,
                values,
                source == Derivatives::LeastSquares,
            )),
            _ => Err(error!(
                "volumes have no {source} derivatives; use least-squares, shepard or plane"
            )),
        })
    }
}
