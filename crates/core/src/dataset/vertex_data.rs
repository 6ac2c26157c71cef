//! What is known at the vertices, whatever the mesh.

use crate::error::Setting;
use crate::math::{Bounds, span};
use crate::mesh::mask::Mask;
use crate::mesh::{Options, Outside};
use crate::points::clean::CleanPoints;
use crate::points::function::LocalFunction;
use crate::points::{Crs, FittedForm, Frame, Kind, Points, Row, VertexId};
use crate::{Note, Result};
use glam::DVec3;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The lists are by vertex, unless they say otherwise. Derivatives are by the local coordinates.
#[derive(Clone)]
pub struct VertexData {
    pub kind: Kind,
    pub frame: Frame,
    /// The length on the ground of a local unit; 1 if the axes were rescaled.
    pub length_unit: f64,
    pub values: Vec<f64>,
    /// The least and the greatest value.
    pub range: [f64; 2],
    /// The box of the sites, in the user's units.
    pub bounds: Bounds,
    /// `None` for a vertex that a breakline or boundary added.
    pub rows: Vec<Option<Row>>,
    /// By row; `None` for a row that the mesh leaves out.
    pub vertices: Vec<Option<VertexId>>,
    /// By row, as in [`Points`].
    pub lines: Vec<u32>,
    /// The vertices that the user vouches for.
    pub trusted: BTreeSet<VertexId>,
    /// Whether some rows share a vertex.
    pub has_repeats: bool,
    /// Empty if none were given.
    pub gradients: Vec<Option<[f64; 3]>>,
    /// Empty if none were given.
    pub hessians: Vec<Option<[f64; 3]>>,
    pub function: Option<LocalFunction>,
    /// Whether every value is the function's, so that its derivatives fit the data.
    pub follows_function: bool,
    /// Whether no value differs from the function's, though the points may hold them as their own.
    pub agrees_with_function: bool,
    /// What has been subtracted from the values, the derivatives and the function.
    pub form: Option<Arc<FittedForm>>,
    pub crs: Option<Crs>,
    pub outside: Outside,
    /// Only the user's own data has one, and no subset or refinement of it.
    pub mask: Option<Arc<Mask>>,
    pub notes: Vec<Note>,
}

/// By the chain rule, each derivative gains the unit of each axis that it is taken along.
fn hessian_factors(unit: DVec3) -> DVec3 {
    DVec3::new(unit.x * unit.x, unit.x * unit.y, unit.y * unit.y)
}

fn scaled(given: [f64; 3], factors: DVec3) -> [f64; 3] {
    (DVec3::from(given) * factors).to_array()
}

/// Derivatives by row in the user's units, as derivatives by vertex in local ones.
fn localised(
    by_row: &[Option<[f64; 3]>],
    rows: &[Option<Row>],
    factors: DVec3,
) -> Vec<Option<[f64; 3]>> {
    if by_row.is_empty() {
        return Vec::new();
    }
    let local = |row: Option<Row>| Some(scaled(by_row[row?]?, factors));
    rows.iter().copied().map(local).collect()
}

impl VertexData {
    /// Takes over the options of the stages after the mesh, except for the mask.
    pub(super) fn set_later_options(&mut self, options: &Options) {
        let vertex_of = |row: &Row| *self.vertices.get(row.index())?;
        self.trusted = options.trusted.iter().filter_map(vertex_of).collect();
        self.outside = options.outside;
        self.frame.ground.z_scale = options.ground(self.kind, self.bounds).z_scale;
        if let Some(function) = &mut self.function {
            function.frame = self.frame;
        }
    }

    pub(super) fn new(points: &Points, options: &Options, cleaned: CleanPoints) -> Self {
        let CleanPoints {
            frame,
            nodes,
            vertices,
            notes,
        } = cleaned;
        let unit = frame.unit;
        // The user's own numbers, where there are any: the way back from local ones would round.
        let user_sites = nodes
            .rows
            .iter()
            .zip(&nodes.sites)
            .map(|(row, &site)| match row {
                Some(row) => points.site(*row),
                None => frame.user(site),
            });
        let function = options.function.clone();
        let agrees = |function: &crate::Function| {
            let mut rows = points.values.iter().zip(&points.sites);
            rows.all(|(own, &site)| own.is_none_or(|own| own == function.value(site)))
        };
        let vertex_of = |row: &Row| *vertices.get(row.index())?;
        Self {
            lines: points.lines.clone(),
            trusted: options.trusted.iter().filter_map(vertex_of).collect(),
            kind: points.kind,
            length_unit: if options.rescale {
                1.0
            } else {
                frame.ground_unit().x
            },
            range: span(nodes.values.iter().copied()),
            bounds: Bounds::of(user_sites),
            gradients: localised(&points.gradients, &nodes.rows, unit),
            hessians: localised(&points.hessians, &nodes.rows, hessian_factors(unit)),
            follows_function: function.is_some() && points.values.iter().all(Option::is_none),
            agrees_with_function: function.as_ref().is_some_and(agrees),
            function: function.map(|function| LocalFunction { function, frame }),
            form: None,
            crs: points.crs.clone(),
            outside: options.outside,
            mask: None,
            has_repeats: vertices.iter().flatten().count() > nodes.rows.iter().flatten().count(),
            values: nodes.values,
            rows: nodes.rows,
            frame,
            vertices,
            notes,
        }
    }

    /// What is known at some of the vertices, in the same frame. Its row k is its vertex k. Nothing
    /// is extrapolated from it, since a point that the others do not surround is no test of them.
    pub(super) fn subset(&self, kept: &[VertexId]) -> Self {
        let values: Vec<_> = kept.iter().map(|&vertex| self.values[vertex]).collect();
        let pick = |list: &[Option<[f64; 3]>]| {
            kept.iter()
                .filter_map(|vertex| list.get(vertex.index()).copied())
                .collect()
        };
        let new_id = |vertex| kept.binary_search(vertex).ok().map(VertexId::new);
        Self {
            range: span(values.iter().copied()),
            rows: (0..kept.len()).map(Row::new).map(Some).collect(),
            vertices: (0..kept.len()).map(VertexId::new).map(Some).collect(),
            gradients: pick(&self.gradients),
            hessians: pick(&self.hessians),
            trusted: self.trusted.iter().filter_map(new_id).collect(),
            outside: Outside::Nan,
            values,
            ..self.bare()
        }
    }

    /// With a further vertex like each of these.
    pub(super) fn with_copies(&self, origins: &[VertexId]) -> Self {
        fn extended<T: Copy>(list: &[T], origins: &[VertexId]) -> Vec<T> {
            let copies = origins.iter().filter_map(|origin| list.get(origin.index()));
            list.iter().chain(copies).copied().collect()
        }

        Self {
            values: extended(&self.values, origins),
            rows: extended(&self.rows, origins),
            gradients: extended(&self.gradients, origins),
            hessians: extended(&self.hessians, origins),
            vertices: self.vertices.clone(),
            ..self.bare()
        }
    }

    /// What holds for the whole, with all lists empty.
    pub(super) fn bare(&self) -> Self {
        Self {
            values: Vec::new(),
            rows: Vec::new(),
            vertices: Vec::new(),
            lines: Vec::new(),
            trusted: BTreeSet::new(),
            gradients: Vec::new(),
            hessians: Vec::new(),
            function: self.function.clone(),
            form: self.form.clone(),
            crs: self.crs.clone(),
            mask: None,
            notes: Vec::new(),
            ..*self
        }
    }

    /// Gives a vertex of a subset a value, and the derivatives of a row. It may be one past the
    /// last.
    pub(super) fn set(&mut self, vertex: VertexId, value: f64, points: &Points, row: Row) {
        let count = self.values.len().max(vertex.index() + 1);
        self.values.resize(count, value);
        self.values[vertex] = value;
        let unit = self.frame.unit;
        let gradient = points.gradient(row).map(|given| scaled(given, unit));
        let hessian = points
            .hessian(row)
            .map(|given| scaled(given, hessian_factors(unit)));
        for (list, given) in [
            (&mut self.gradients, gradient),
            (&mut self.hessians, hessian),
        ] {
            if given.is_some() || !list.is_empty() {
                list.resize(count, None);
                list[vertex] = given;
            }
        }
    }

    pub fn vertex(&self, row: Row) -> Option<VertexId> {
        *self.vertices.get(row.index())?
    }

    /// The function at a point in local coordinates, or NaN if there is none.
    pub fn truth(&self, at: DVec3) -> f64 {
        match &self.function {
            Some(function) => function.eval(at.into()),
            None => f64::NAN,
        }
    }

    /// A unit for the values that is never 0: their span, or their size if they are all alike.
    pub fn value_unit(&self) -> f64 {
        let [low, high] = self.range;
        if high > low {
            high - low
        } else {
            high.abs().max(1.0)
        }
    }

    /// Whether any point has a gradient of its own.
    pub fn has_gradients(&self) -> bool {
        self.gradients.iter().any(Option::is_some)
    }

    pub fn has_all_gradients(&self) -> bool {
        !self.gradients.is_empty() && self.gradients.iter().all(Option::is_some)
    }

    /// `needer` is the subject of the refusal, such as "the error plot".
    pub fn require_function(&self, needer: &str) -> Result<&LocalFunction> {
        self.function.as_ref().ok_or_else(|| {
            error!(
                NoFunction,
                "{needer} needs a function, and there is none: give one"
            )
            .see(Setting::Function)
        })
    }

    /// The gradient at every vertex, if the data has them all.
    pub(super) fn given_gradients(&self) -> Result<Vec<[f64; 3]>> {
        if !self.has_all_gradients() {
            let columns = self.kind.gradient_names().join(", ");
            let refusal = error!(
                Unsupported,
                "given derivatives need the columns {columns} in every row; choose an estimate \
                 instead"
            );
            return Err(refusal.see(Setting::Derivatives));
        }
        Ok(self.gradients.iter().flatten().copied().collect())
    }
}

impl VertexData {
    /// A number for each vertex as one for each row.
    pub fn by_row(&self, by_vertex: &[f64]) -> Vec<f64> {
        let of_row =
            |vertex: &Option<VertexId>| vertex.map_or(f64::NAN, |vertex| by_vertex[vertex]);
        self.vertices.iter().map(of_row).collect()
    }

    /// The longest side of the sites' box, on the ground.
    pub fn ground_extent(&self) -> f64 {
        (self.bounds.size() * self.frame.ground.scale()).max_element()
    }

    pub fn mean_value(&self) -> f64 {
        self.values.iter().sum::<f64>() / self.values.len() as f64
    }

    /// How far rounding can move an interpolant. It grows with the values' size, as at a high
    /// datum.
    pub fn rounding_of_size(&self) -> f64 {
        /// A patch sums some dozens of terms, from derivatives that are themselves rounded.
        const ROUNDINGS: f64 = 1024.0;
        let [low, high] = self.range;
        let removed = self.form.as_ref().map_or(0.0, |form| form.size);
        ROUNDINGS * f64::EPSILON * low.abs().max(high.abs()).max(removed)
    }

    /// Within this, a value counts as on a level.
    pub fn value_rounding(&self) -> f64 {
        /// Far below the last digit of any measurement.
        const SHARE_OF_SPAN: f64 = 1e-9;
        self.rounding_of_size() + SHARE_OF_SPAN * self.value_unit()
    }
}
