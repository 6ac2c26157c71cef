//! What every pane has at the place under the pointer.

use crate::Result;
use crate::app::picker::{self, Picker};
use crate::app::query_runner::Question;
use crate::app::wording;
use crate::render::text::numbers::tick_label;
use crate::scene::marks::NetPoint;
use crate::scene::{Built, Plot};
use egui::Pos2;
use glam::DVec3;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::analysis::{Quantity, Sample};
use tripatch_core::progress::Progress;
use tripatch_core::types::Named;

/// A value has more digits than the fields that are derived from it.
const VALUE_DIGITS: usize = 6;
const FIELD_DIGITS: usize = 3;
/// The probe reads in double precision, and a plot in single.
const SHARE_OF_PLOT_NOISE: f64 = 1e-4;

#[derive(Clone, PartialEq)]
pub struct Probe {
    pub picker: Picker,
    pub at: Pos2,
}

pub struct Reading {
    /// In the user's units.
    pub point: DVec3,
    /// The coordinates, and every field of the pane under the pointer.
    pub in_full: Vec<String>,
    pub panes: Vec<PaneReading>,
}

pub struct PaneReading {
    /// Where the pane draws the place.
    pub position: DVec3,
    /// What it plots there, such as "K 31.2".
    pub plotted: String,
}

impl Question for Probe {
    type Answer = Option<Reading>;

    fn answer(&self, _: &Progress, _: &dyn Fn(Self::Answer)) -> Result<Self::Answer> {
        Ok(self.read())
    }
}

impl Probe {
    fn read(&self) -> Option<Reading> {
        let built = &*self.picker.built;
        let kind = built.scene.kind();
        let net_point = self.picker.net_point(self.at);
        let point = match net_point {
            Some(net_point) => net_point.position,
            None => self.picker.hit(self.at)?,
        };
        let sample = self.picker.sample(built.scene.site_at(point))?;

        // A coordinate has the digits that tell it from that of the next point of the screen.
        let projection = &self.picker.projection;
        let steps = (projection.stage.scale() * projection.scale.x).recip();
        let coordinate = |axis: usize| {
            let step = 10_f64.powf(steps[axis].log10().floor());
            format!("{} {}", kind.axes()[axis], tick_label(point[axis], step))
        };
        let mut in_full: Vec<_> = (0..kind.dimension()).map(coordinate).collect();
        let fields = std::iter::once(Quantity::value_of(kind)).chain(
            Quantity::ALL
                .iter()
                .copied()
                .filter(|field| field.definition().is_plotted)
                // The bar has no room for the other errors. A pane that plots one shows it.
                .filter(|field| field.error_in().is_none_or(|of| of == Quantity::Z)),
        );
        let known = fields.filter(|&field| !sample.value(field).is_nan());
        in_full.extend(known.map(|field| phrase(field, &sample, built)));

        let read = |pane| {
            let of_net = net_point.and_then(|_| read_net_point(built, pane, point));
            of_net.or_else(|| read_pane(built, pane, point))
        };
        let panes = (0..built.panes.len()).map(read);
        let panes = panes.collect::<Option<_>>()?;
        Some(Reading {
            point,
            in_full,
            panes,
        })
    }
}

/// The pane's own control point over the same site, if it has one.
fn read_net_point(built: &Built, index: usize, point: DVec3) -> Option<PaneReading> {
    let rounding = 1e-9 * built.stage.bounds.size();
    let is_over_it = |own: &&NetPoint| {
        (own.position - point)
            .abs()
            .cmple(rounding.with_z(f64::MAX))
            .all()
    };
    let &NetPoint { position, rule } = built.panes[index]
        .marks
        .net_points
        .iter()
        .find(is_over_it)?;
    let value = named("control point", position.z, VALUE_DIGITS);
    let plotted = format!("{value}\n{}", rule.text);
    Some(PaneReading { position, plotted })
}

fn read_pane(built: &Built, index: usize, point: DVec3) -> Option<PaneReading> {
    let kind = built.scene.kind();
    let pane = &built.scene.panes[index];
    let site = built.scene.site_at(point);
    let sample = built.panes[index].model.sample(site);
    let value = Quantity::value_of(kind);
    let height = picker::relief(built, index, point);
    let plotted = match (&built.panes[index].against, pane.relief) {
        (Some(other), _) if pane.needs_truth() => {
            let difference = sample
                .against(&other.sample(site))
                .value(pane.measured_error());
            named(&pane.error_symbol(), difference, FIELD_DIGITS)
        }
        _ if let Plot::Of(quantity) = pane.plot
            && !quantity.is_in_sample() =>
        {
            let site = std::iter::once(point.truncate());
            let surface = built.panes[index].model.surface()?.whole()?;
            let found = surface.at_sites(quantity, site, &Progress::default());
            named(quantity.definition().symbol, found.ok()?[0], FIELD_DIGITS)
        }
        _ if pane.plot.is_error() => phrase(pane.measured_error(), &sample, built),
        (_, Relief::Function) => named("function", height.unwrap_or(f64::NAN), VALUE_DIGITS),
        (_, Relief::Surface) => phrase(pane.plot.quantity(kind).unwrap_or(value), &sample, built),
        _ => phrase(Quantity::Error, &sample, built),
    };
    let position = point.with_z(height.unwrap_or(point.z));
    Some(PaneReading { position, plotted })
}

fn phrase(field: Quantity, sample: &Sample, built: &Built) -> String {
    let digits = if field == Quantity::value_of(built.scene.kind()) {
        VALUE_DIGITS
    } else {
        FIELD_DIGITS
    };
    let value = sample.value(field);
    let noise = SHARE_OF_PLOT_NOISE * built.noise(Plot::Of(field));
    // An error is worth reading however small it is.
    let is_rounding = field.error_in().is_none() && value.abs() < noise;
    let shown = if is_rounding { 0.0 } else { value };
    named(field.definition().symbol, shown, digits)
}

fn named(name: &str, value: f64, digits: usize) -> String {
    if value.is_nan() {
        format!("{name}: no value")
    } else {
        format!("{name} {}", wording::number(value, digits))
    }
}
