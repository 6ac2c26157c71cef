//! The error on finer and finer meshes, and the order at which it falls.

use super::CompareOptions;
use super::errors::Errors;
use super::metric::{ErrorNorm, Metric};
use super::sweep_parameter::SweepParameter;
use crate::analysis::{Dataset, Model};
use crate::derivatives::Derivatives;
use crate::math::Bounds;
use crate::mesh::Options;
use crate::points::sampling::Pattern;
use crate::points::{Function, Points};
use crate::progress::Progress;
use crate::schemes::{Fit, Scheme};
use crate::text::{in_sentence, significant};
use crate::{Note, Result};

/// An error below this share of what is measured is rounding. Each derivative divides that by the
/// mesh size.
const ROUNDING: f64 = 1e-14;

#[derive(Clone)]
pub struct Convergence {
    pub how: CompareOptions,
    /// For each fit.
    pub series: Vec<Series>,
    /// On the fits that ended early.
    pub notes: Vec<Note>,
}

/// The errors of one fit, from the coarsest mesh to the finest.
#[derive(Clone)]
pub struct Series {
    pub fit: Fit,
    /// For a legend.
    pub name: String,
    pub trials: Vec<Trial>,
}

#[derive(Clone, Copy)]
pub struct Trial {
    /// For `auto`, the one that it chose on this mesh.
    pub scheme: &'static Scheme,
    pub points: usize,
    /// The longer side of a cell of the grid, or of a grid with as many points.
    pub mesh_size: f64,
    pub derivatives: Option<Derivatives>,
    pub errors: Errors,
    /// An error up to this is only rounding.
    rounding: f64,
}

impl Trial {
    fn new(model: &Model, mesh_size: f64, errors: Errors, by: Metric) -> Self {
        let data = model.measured();
        let [low, high] = data.range;
        // Derivatives are by lengths on the ground.
        let cell_on_ground = mesh_size * data.ground_extent() / data.bounds.extent();
        Self {
            scheme: model.report().scheme,
            derivatives: model.report().derivatives,
            points: data.values.len(),
            mesh_size,
            errors,
            rounding: ROUNDING * by.unit(low.abs().max(high.abs()), cell_on_ground),
        }
    }

    /// The p in error ∝ sizeᵖ, from a coarser trial to this one; `None` at the level of rounding.
    fn order_since(&self, coarse: &Self, norm: ErrorNorm) -> Option<f64> {
        let fall = norm.of(coarse.errors) / norm.of(self.errors);
        let are_above_rounding = [self, coarse].iter().all(|trial| !trial.is_exact());
        are_above_rounding.then(|| fall.ln() / (coarse.mesh_size / self.mesh_size).ln())
    }

    fn is_exact(&self) -> bool {
        self.errors.rms <= self.rounding
    }
}

impl Convergence {
    /// From the finest meshes whose errors are above rounding. Scattered sites give a noisy order,
    /// so there it is taken over two refinements.
    pub fn order(&self, series: &Series) -> Option<f64> {
        let steps = if self.how.sites == Pattern::Grid {
            1
        } else {
            2
        };
        let finest = series.trials.iter().rposition(|trial| !trial.is_exact())?;
        let coarse = &series.trials[finest.checked_sub(1)?.saturating_sub(steps - 1)];
        series.trials[finest].order_since(coarse, self.how.norm)
    }

    /// With a name for each series. `None` leaves its own.
    pub fn renamed(mut self, names: &[Option<String>]) -> Self {
        for (series, name) in self.series.iter_mut().zip(names) {
            if let Some(name) = name {
                series.name.clone_from(name);
            }
        }
        self
    }

    /// What follows its name in a legend: "order 6.0".
    pub fn verdict(&self, series: &Series) -> String {
        match (self.order(series), series.trials.last()) {
            (Some(order), _) => format!("order {order:.1}"),
            (None, Some(finest)) if finest.is_exact() => "exact".to_owned(),
            (None, _) => "no order".to_owned(),
        }
    }
}

/// Samples the function of `like` on finer and finer meshes, over the region or else over its box.
pub fn study(
    like: &Dataset,
    fits: &[Fit],
    how: CompareOptions,
    progress: &Progress,
) -> Result<Convergence> {
    let function = &like.require_function("a study of convergence")?.function;
    how.by.check(like)?;
    let resolution = like.structure().resolution();
    let region = like.structure().region(how.region);
    let options = mesh_options(like.options());
    let mut all: Vec<_> = fits.iter().map(|fit| Series::of(fit, like)).collect();
    let mut failures = vec![None; fits.len()];
    // On the finest mesh that has one.
    let mut early_stops = vec![None; fits.len()];
    let quiet = progress.quiet();
    progress.stage(
        "Refining the mesh",
        resolution.study_cells.len() * fits.len(),
    )?;
    for &cells in resolution.study_cells {
        let points = sampled(function, like, how.sites, cells, region);
        let data = Dataset::new(&points, &options, &quiet)?;
        let mesh_size = region.extent() / cells as f64;
        let size = significant(mesh_size, 3);
        let measure = |fit: &Fit| -> Result<(Model, Errors)> {
            fit.check_refit()?;
            let model = Model::unchecked(&data, &on_new_mesh(fit), &quiet)?;
            let nodes = resolution.study_nodes;
            let errors = how.by.measure(&model, region, nodes, &quiet)?;
            Ok((model, errors.ok_or_else(|| how.by.absence())?))
        };
        for (number, series) in all.iter_mut().enumerate() {
            match measure(&series.fit) {
                Ok((model, errors)) => {
                    series
                        .trials
                        .push(Trial::new(&model, mesh_size, errors, how.by));
                    if let Some(stop) = model.report().early_stop() {
                        early_stops[number] = Some(stop.within(format!("at mesh size {size}")));
                    }
                }
                Err(cause) => {
                    let place = format!("left out {} at mesh size {size}", series.fit.name());
                    failures[number].get_or_insert(cause.within(place));
                }
            }
            progress.step()?;
        }
    }
    let mut failures = failures.into_iter().flatten();
    if all.iter().all(|series| series.trials.is_empty())
        && let Some(cause) = failures.next()
    {
        return Err(cause);
    }
    let warnings = failures.map(crate::Error::into_warning);
    Ok(Convergence {
        how,
        series: all,
        notes: warnings.chain(early_stops.into_iter().flatten()).collect(),
    })
}

/// Those that say how any points are meshed and measured. The rest belong to the user's points.
fn mesh_options(like: &Options) -> Options {
    Options {
        function: like.function.clone(),
        rescale: like.rescale,
        geographic: like.geographic,
        z_scale: like.z_scale,
        triangulation: like.triangulation,
        diagonals: like.diagonals,
        optimise: like.optimise,
        ..Options::default()
    }
}

/// The study's meshes have none of the edges that the user gave a tension of their own, and only
/// the function can give them derivatives.
fn on_new_mesh(fit: &Fit) -> Fit {
    let mut fit = fit.renumbered(|_| None);
    if fit.derivatives == Some(Derivatives::Given) {
        fit.derivatives = Some(Derivatives::Exact);
    }
    fit
}

impl Series {
    /// Its name has only what was set, since a default may follow the mesh.
    fn of(fit: &Fit, like: &Dataset) -> Self {
        let mut name = vec![fit.scheme.map_or("Auto", |scheme| scheme.title).to_owned()];
        for (&key, &value) in fit.parameters.iter() {
            if let Some(parameter) = fit.parameter(key) {
                name.push(in_sentence(
                    &SweepParameter::by_name(parameter, key, like).reading(value),
                ));
            }
        }
        let reads_derivatives = fit.scheme.is_none_or(Scheme::reads_derivatives);
        name.extend(
            fit.derivatives
                .filter(|_| reads_derivatives)
                .map(|source| format!("{source} derivatives")),
        );
        name.extend(fit.smoothing.map(|_| "smoothed".to_owned()));
        Self {
            name: name.join(", "),
            fit: fit.clone(),
            trials: Vec::new(),
        }
    }

    /// The observed order from the trial before one to that one.
    pub fn order_at(&self, place: usize, norm: ErrorNorm) -> Option<f64> {
        let coarse = &self.trials[place.checked_sub(1)?];
        self.trials[place].order_since(coarse, norm)
    }
}

/// The schemes are told as much as they are of `like`: if it has only heights of its own, then only
/// heights.
fn sampled(
    function: &Function,
    like: &Dataset,
    sites: Pattern,
    cells: usize,
    region: Bounds,
) -> Points {
    let mut points = sites.rimmed_sites(like.kind, cells, region, 0);
    if !like.follows_function && !like.has_all_gradients() {
        let values = points.sites.iter().map(|&site| Some(function.value(site)));
        points.values = values.collect();
    }
    points
}
