//! What a scheme asks for while it is fitted: its parameters, derivatives and tensions.

use super::report::Tension;
use super::smoothing::KrigedOnMesh;
use super::{Fit, Parameter, Report, Scheme};
use crate::dataset::{MeshData, SurfaceDataset, VolumeDataset};
use crate::derivatives::network::{Network, Tensions};
use crate::derivatives::{Derivatives, Order, Partials, Start};
use crate::mesh::edge_key;
use crate::mesh::remesh::SubmeshMap;
use crate::points::VertexId;
use crate::points::function::LocalFunction;
use crate::progress::Progress;
use crate::text::count;
use crate::types::Named;
use crate::{Note, Result};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// How much tighter or slacker than the others one edge may be.
const EDGE_FACTORS: RangeInclusive<f64> = 1e-6..=1e6;

/// What a fit is for.
#[derive(Clone, Copy)]
pub enum FitMode<'a> {
    /// To be kept. It depends on the data and the parameters alone.
    Final,
    /// To keep up with a slider. A network starts from its last solution.
    Draft,
    /// To be set into a larger surface.
    LocalFit(BorderDerivatives<'a>),
}

/// The derivatives of the whole surface. A local fit keeps those near its rim, so that no crack opens.
#[derive(Clone, Copy)]
pub struct BorderDerivatives<'a> {
    pub partials: Option<&'a Partials>,
    pub seam: &'a SubmeshMap,
}

pub struct Input<'a, D> {
    pub data: &'a D,
    pub progress: &'a Progress,
    pub mode: FitMode<'a>,
    /// Filled in as the scheme asks for things.
    pub report: Report,
    /// The kriged function, if there is one. Its derivatives take the place of any other source.
    pub kriged_input: Option<&'a KrigedOnMesh>,
    /// The derivatives that it was given.
    pub given: Option<Arc<Partials>>,
}

impl<'a, M> Input<'a, MeshData<M>> {
    /// Checks the parameters, and begins the stage of fitting.
    pub fn new(
        data: &'a MeshData<M>,
        scheme: &'static Scheme,
        fit: &Fit,
        progress: &'a Progress,
    ) -> Result<Self> {
        progress.stage("Fitting", 0)?;
        for parameter in scheme.parameters {
            parameter.check(fit.value(parameter))?;
        }
        let mut report = Report::new(scheme, fit);
        report.removed = data.form.as_ref().map(|form| form.kind);
        Ok(Self {
            data,
            progress,
            mode: FitMode::Final,
            report,
            kriged_input: None,
            given: None,
        })
    }

    /// The value of one of the scheme's own parameters.
    pub fn value(&self, parameter: &Parameter) -> f64 {
        self.report.fit.value(parameter)
    }

    /// For a scheme that reads only the function. The points may have other values of their own.
    pub fn function_in_place_of_values(&mut self) -> Result<LocalFunction> {
        let function = self.data.require_function(self.report.scheme.name)?;
        self.warn_of_own_values(
            "this scheme blends the function, and ignores heights that differ from it",
        );
        Ok(function.clone())
    }

    /// For a scheme that passes through the points, and takes all else from the function. The
    /// derivatives at the points must agree with the rest, so they become the exact ones.
    pub fn function_beside_values(&mut self) -> Result<LocalFunction> {
        self.report.fit.derivatives = Some(Derivatives::Exact);
        self.data.require_function(self.report.scheme.name).cloned()
    }

    fn warn_of_own_values(&mut self, warning: &str) {
        if !self.data.agrees_with_function {
            self.report.notes.push(Note::warning(warning));
        }
    }

    /// The user's choice; or else given or exact derivatives where they are at hand; or else the
    /// scheme's best estimate.
    fn choose_source(&mut self, has_exact: impl FnOnce() -> bool) -> Derivatives {
        let estimate = self.report.scheme.estimate;
        let source = match self.report.fit.derivatives {
            Some(chosen) => chosen,
            None if self.data.has_all_gradients() => Derivatives::Given,
            None if !self.data.follows_function => estimate,
            None if has_exact() => Derivatives::Exact,
            None => {
                self.note(format!(
                    "the function has no finite derivatives at some points, so all are \
                     {estimate} estimates"
                ));
                estimate
            }
        };
        if source == Derivatives::Exact {
            self.warn_of_own_values(
                "this fit takes its slopes from the function, and can swing between points whose \
                 own values differ from it",
            );
        }
        self.report.derivatives = Some(source);
        source
    }

    /// Gradients that were set at only some of the points override any source.
    fn with_set_gradients(&self, mut partials: Arc<Partials>) -> Arc<Partials> {
        if self.data.has_all_gradients() {
            return partials;
        }
        let dimension = self.data.kind.dimension();
        for (index, gradient) in self.data.gradients.iter().enumerate() {
            let Some(gradient) = gradient else { continue };
            let own = Arc::make_mut(&mut partials).of_mut(VertexId::new(index));
            own[..dimension].copy_from_slice(&gradient[..dimension]);
        }
        partials
    }

    fn note(&mut self, text: String) {
        self.report.notes.push(Note::info(text));
    }
}

impl<'a> Input<'a, SurfaceDataset> {
    pub fn network(&self) -> Network<'a> {
        let start = match self.mode {
            FitMode::Draft => Start::FromLast,
            FitMode::Final | FitMode::LocalFit(_) => Start::Afresh,
        };
        self.data.network(start, self.progress)
    }

    /// The partial derivatives through `order` at every vertex.
    pub fn partials(&mut self, order: Order) -> Result<Arc<Partials>> {
        let Self { data, progress, .. } = *self;
        let estimate = |source| data.estimate(source, order, progress);
        let (mut partials, source) = match self.kriged_input {
            Some(kriged_input) => (kriged_input.support.partials.clone(), "smoothed"),
            None => {
                let source = self.choose_source(|| estimate(Derivatives::Exact).is_ok());
                let partials = estimate(source)?;
                self.report.has_second_derivatives_given =
                    source == Derivatives::Given && partials.stride() > Order::First.count();
                (partials, source.name())
            }
        };
        if partials.stride() < order.count() {
            let spline = estimate(Derivatives::Spline)?;
            partials = self.completed(&partials, source, &spline);
        }
        Ok(self.hand_over(self.with_set_gradients(partials)))
    }

    /// The last step before the scheme gets its derivatives.
    fn hand_over(&mut self, mut partials: Arc<Partials>) -> Arc<Partials> {
        if let FitMode::LocalFit(BorderDerivatives {
            partials: Some(whole),
            seam,
        }) = self.mode
            && whole.stride() == partials.stride()
        {
            let own = Arc::make_mut(&mut partials);
            for &vertex in &seam.unmoved {
                own.of_mut(vertex)
                    .copy_from_slice(whole.of(seam.kept[vertex]));
            }
        }
        self.given.insert(partials).clone()
    }

    /// The `lower` derivatives, with the orders that their source lacks taken from the spline's.
    fn completed(&mut self, lower: &Partials, source: &str, spline: &Partials) -> Arc<Partials> {
        let mut whole = spline.clone();
        for vertex in (0..self.data.values.len()).map(VertexId::new) {
            whole.of_mut(vertex)[..lower.stride()].copy_from_slice(lower.of(vertex));
        }
        let name = self.report.scheme.name;
        let last = if lower.stride() == Order::First.count() {
            "one"
        } else {
            "two"
        };
        self.note(format!(
            "{source} derivatives stop at order {last}; {name} takes higher ones from the spline \
             estimate"
        ));
        Arc::new(whole)
    }

    /// The derivatives of a network scheme. Its own `solve` is its definition, so exact derivatives
    /// do not replace it unasked: only the user's choice, a column of gradients or smoothing does.
    pub fn solved(
        &mut self,
        order: Order,
        solve: impl FnOnce() -> Result<Arc<Partials>>,
    ) -> Result<Arc<Partials>> {
        let is_replaced = match self.report.fit.derivatives {
            Some(chosen) => chosen != Derivatives::Network,
            None => self.data.has_all_gradients(),
        };
        if is_replaced || self.kriged_input.is_some() {
            return self.partials(order);
        }
        self.report.derivatives = Some(Derivatives::Network);
        if order == Order::Second && matches!(self.mode, FitMode::Final) {
            self.report.notes.extend(self.data.too_close_for_hessians());
        }
        Ok(self.hand_over(solve()?))
    }

    /// The tension of every edge, in local units.
    pub fn tensions(&mut self, tension: &Parameter) -> Result<Tensions> {
        let unit_free = self.unit_free_tension(tension)?;
        let mut tensions = Tensions {
            base: unit_free / self.data.mesh.median_edge(),
            ..Tensions::default()
        };
        self.add_edge_factors(&mut tensions)?;
        let per_length = tensions.base / self.data.length_unit;
        self.report.tension = Some(Tension {
            unit_free,
            per_length,
        });
        Ok(tensions)
    }

    fn unit_free_tension(&self, parameter: &Parameter) -> Result<f64> {
        let fit = &self.report.fit;
        let (Some(unit), Some(per_length)) = (parameter.per_length(), fit.per_length(parameter))
        else {
            return Ok(fit.value(parameter));
        };
        let name = unit.name;
        ensure!(
            per_length.is_finite() && per_length >= 0.0,
            Argument,
            "{name} must be finite and not negative, not {per_length}"
        );
        let unit_free = per_length * self.data.length_unit * self.data.mesh.median_edge();
        parameter
            .check(unit_free)
            .map_err(|cause| cause.within(format!("{name} {per_length} times the median edge")))?;
        Ok(unit_free)
    }

    fn add_edge_factors(&mut self, tensions: &mut Tensions) -> Result<()> {
        let data = self.data;
        let edges = &self.report.fit.edges;
        let mut lost = 0;
        for edge in edges.iter() {
            let factor = edge.factor;
            ensure!(
                EDGE_FACTORS.contains(&factor),
                Argument,
                "an edge's tension factor must be from {:e} to {:e}, not {factor}",
                EDGE_FACTORS.start(),
                EDGE_FACTORS.end()
            );
            let [Some(from), Some(to)] = edge.ends.map(|row| data.vertex(row)) else {
                lost += 1;
                continue;
            };
            let before = tensions.factors.len();
            for from in data.mesh.with_copies(from) {
                let is_joined = |to: &VertexId| data.mesh.rings().of(from).contains(to);
                for to in data.mesh.with_copies(to).filter(is_joined) {
                    tensions.factors.insert(edge_key([from, to]), factor);
                }
            }
            lost += usize::from(tensions.factors.len() == before);
        }
        if lost > 0 {
            let lost = count(lost, "edge");
            self.note(format!("ignored the tension of {lost} not in the mesh"));
        }
        Ok(())
    }
}

impl Input<'_, VolumeDataset> {
    /// The gradient at every vertex.
    pub fn gradients(&mut self) -> Result<Arc<Partials>> {
        let Self { data, progress, .. } = *self;
        let source = self.choose_source(|| data.estimate(Derivatives::Exact, progress).is_ok());
        Ok(self.with_set_gradients(data.estimate(source, progress)?))
    }
}
