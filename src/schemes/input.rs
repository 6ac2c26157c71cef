//! What a scheme asks for while it is fitted, and what it reports back.

use super::{Fit, Key, Scheme};
use crate::data::VertexId;
use crate::dataset::{Dataset, Meshed, Samples, VolumeDataset};
use crate::derivatives::network::Tensions;
use crate::derivatives::{Derivatives, Order, Partials};
use crate::mesh::edge_key;
use crate::progress::Progress;
use crate::text::{count, significant};
use crate::{Note, Result};
use std::sync::Arc;

/// How a fit came out.
#[derive(Clone)]
pub struct Report {
    pub scheme: &'static Scheme,
    /// With `auto` replaced by what it chose.
    pub fit: Fit,
    pub derivatives: Option<Derivatives>,
    /// Fairing sweeps kept, and asked for.
    pub sweeps: Option<[usize; 2]>,
    /// Unit-free, and in the user's 1/length.
    pub tension: Option<[f64; 2]>,
    pub notes: Vec<Note>,
}

impl Report {
    /// "Kolb-Seidel, C2, γ = 10".
    pub fn title(&self) -> String {
        let mut parts = vec![
            self.scheme.title.to_owned(),
            self.fit.promises(self.scheme).0.to_string(),
        ];
        if let Some([_, absolute]) = self.tension {
            let symbol = if self.scheme.parameter(Key::Alpha).is_some() {
                "α"
            } else {
                "γ"
            };
            parts.push(format!("{symbol} = {}", significant(absolute, 3)));
        }
        match self.sweeps {
            Some([kept, asked]) if kept < asked => {
                parts.push(format!("{kept} of {} kept", count(asked, "sweep")))
            }
            Some([kept, _]) => parts.push(count(kept, "sweep")),
            None => {}
        }
        if !matches!(self.scheme.parameters, [] | [_]) {
            let values = self
                .scheme
                .parameters
                .iter()
                .map(|p| format!("{} = {}", p.label, significant(self.fit.value(p), 3)));
            parts.extend(values.map(|text| {
                text.replace("Order =", "order")
                    .replace("Projectors =", "sides")
            }));
        }
        parts.join(", ")
    }
}

pub struct Input<'a, D> {
    pub data: &'a D,
    pub progress: &'a Progress,
    pub report: Report,
}

impl<'a, M> Input<'a, Meshed<M>> {
    pub fn new(
        data: &'a Meshed<M>,
        scheme: &'static Scheme,
        fit: &Fit,
        progress: &'a Progress,
    ) -> Result<Self> {
        for parameter in scheme.parameters {
            parameter.check(fit.value(parameter))?;
        }
        let report = Report {
            scheme,
            fit: fit.clone(),
            derivatives: None,
            sweeps: None,
            tension: None,
            notes: Vec::new(),
        };
        Ok(Self {
            data,
            progress,
            report,
        })
    }

    pub fn value(&self, key: Key) -> f64 {
        self.report
            .scheme
            .parameter(key)
            .map_or(f64::NAN, |parameter| self.report.fit.value(parameter))
    }

    /// The chosen derivatives, or else exact or given ones where they are at hand, or else the scheme's estimate.
    fn choose(
        &mut self,
        estimate: impl Fn(Derivatives) -> Result<Arc<Partials>>,
    ) -> Result<Arc<Partials>> {
        let samples: &Samples = self.data;
        let source = match self.report.fit.derivatives {
            Some(source) => source,
            None if samples.has_all_gradients() => Derivatives::Given,
            None if samples.follows_function && estimate(Derivatives::Exact).is_ok() => {
                Derivatives::Exact
            }
            None => self.report.scheme.estimate,
        };
        if samples.follows_function
            && self.report.fit.derivatives.is_none()
            && source == self.report.scheme.estimate
        {
            let note = format!(
                "the function has no finite derivatives at some points, so all are {source} estimates"
            );
            self.report.notes.push(Note::info(note));
        }
        self.report.derivatives = Some(source);
        estimate(source)
    }

    /// Gradients set at only some of the points override any source.
    fn with_set_gradients(&self, mut partials: Arc<Partials>, dimension: usize) -> Arc<Partials> {
        if !self.data.has_all_gradients() {
            for (vertex, gradient) in self
                .data
                .gradients
                .iter()
                .enumerate()
                .filter_map(|(k, g)| Some((k, (*g)?)))
            {
                Arc::make_mut(&mut partials).of_mut(VertexId::new(vertex))[..dimension]
                    .copy_from_slice(&gradient[..dimension]);
            }
        }
        partials
    }
}

impl Input<'_, Dataset> {
    pub fn partials(&mut self, order: Order) -> Result<Arc<Partials>> {
        let (data, progress) = (self.data, self.progress);
        let mut partials = self.choose(|source| data.estimate(source, order, progress))?;
        if let Some(source) = self
            .report
            .derivatives
            .filter(|_| partials.stride() < order.count())
        {
            let mut whole =
                Partials::clone(&*data.estimate(Derivatives::Spline, order, progress)?);
            for vertex in (0..data.values.len()).map(VertexId::new) {
                whole.of_mut(vertex)[..partials.stride()].copy_from_slice(partials.of(vertex));
            }
            let (name, last) = (
                self.report.scheme.name,
                if partials.stride() == 2 { "one" } else { "two" },
            );
            let note = format!(
                "{source} derivatives stop at order {last}; {name} takes higher ones from the spline estimate"
            );
            self.report.notes.push(Note::info(note));
            partials = Arc::new(whole);
        }
        Ok(self.with_set_gradients(partials, 2))
    }

    /// For a network scheme, whose own solve is its definition: only a choice or a column of gradients replaces it.
    pub fn solved(
        &mut self,
        order: Order,
        solve: impl FnOnce() -> Result<Partials>,
    ) -> Result<Arc<Partials>> {
        let is_given = self.report.fit.derivatives.is_none() && self.data.has_all_gradients();
        if is_given
            || self
                .report
                .fit
                .derivatives
                .is_some_and(|source| source != Derivatives::Network)
        {
            return self.partials(order);
        }
        self.report.derivatives = Some(Derivatives::Network);
        solve().map(Arc::new)
    }

    pub fn tensions(&mut self) -> Result<Tensions> {
        let (data, fit, parameter) = (
            self.data,
            &self.report.fit,
            &self.report.scheme.parameters[0],
        );
        let edge = data.mesh.median_edge();
        let mut relative = fit.value(parameter);
        if let Some((key, absolute)) = fit.absolute(parameter) {
            ensure!(
                absolute.is_finite() && absolute >= 0.0,
                "{key} must be finite and not negative, not {absolute}"
            );
            relative = absolute * data.length_unit * edge;
            parameter
                .check(relative)
                .map_err(|cause| cause.within(format!("{key} {absolute} times the median edge")))?;
        }
        let mut tensions = Tensions {
            base: relative / edge,
            ..Tensions::default()
        };
        for edge in fit.edges.iter() {
            ensure!(
                (1e-6..=1e6).contains(&edge.factor),
                "an edge's tension factor must be from 1e-6 to 1e6, not {}",
                edge.factor
            );
            if let [Some(a), Some(b)] = edge.ends.map(|row| data.vertex(row))
                && data.mesh.rings().of(a).contains(&b)
            {
                tensions.factors.insert(edge_key([a, b]), edge.factor);
            }
        }
        let lost = fit.edges.len() - tensions.factors.len();
        if lost > 0 {
            self.report.notes.push(Note::info(format!(
                "ignored the tension of {} not in the mesh",
                count(lost, "edge")
            )));
        }
        self.report.tension = Some([relative, tensions.base / data.length_unit]);
        Ok(tensions)
    }
}

impl Input<'_, VolumeDataset> {
    pub fn gradients(&mut self) -> Result<Arc<Partials>> {
        let data = self.data;
        let partials = self.choose(|source| data.estimate(source))?;
        Ok(self.with_set_gradients(partials, 3))
    }
}
