//! A surface along a straight line.

use super::{Interpolator, Output};
use crate::{Note, Progress, Result};
use tripatch_core::analysis::display::section::{Profile, SectionField};
use tripatch_core::analysis::output;
use tripatch_core::types::by_name;

/// The result of [`Interpolator::section`]. Its stations are 600 even steps, and a pair on the two
/// sides of each edge of the mesh, unless the line crosses more than 300.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Section {
    /// Of each station from the start, on the ground.
    pub distances: Vec<f64>,
    /// The `[x, y]` of each station.
    pub sites: Vec<[f64; 2]>,
    /// For each field, its value at each station. It is NaN where there is no surface.
    pub values: Vec<Vec<f64>>,
    /// What its reader must know.
    pub notes: Vec<Note>,
    /// Its table and its chart.
    pub output: Output,
}

impl Interpolator {
    /// The first set along a line. A field is the name of a [`Quantity`](crate::Quantity), or `zs`
    /// or `zss` for a derivative along the line.
    pub fn section(
        &self,
        from: [f64; 2],
        to: [f64; 2],
        fields: &[impl AsRef<str>],
        progress: &Progress,
    ) -> Result<Section> {
        let parse = |name: &_| {
            by_name::<SectionField>(AsRef::as_ref(name)).map_err(|cause| cause.within("fields"))
        };
        let fields: Vec<_> = fields.iter().map(parse).collect::<Result<_>>()?;
        let model = self.first();
        let mut profile = Profile::new(&model.data(), &[model], [from.into(), to.into()], &fields)?;
        if let Some(surface) = model.surface() {
            profile.add(model.report().name(3), surface.unedited(), progress)?;
        }
        let stations = profile.stations.iter();
        Ok(Section {
            distances: stations.clone().map(|station| station.distance).collect(),
            sites: stations.map(|station| station.site.into()).collect(),
            values: profile
                .series
                .iter()
                .flat_map(|series| series.values.clone())
                .collect(),
            notes: profile.notes(),
            output: Output(output::Output::Profile(profile)),
        })
    }
}
