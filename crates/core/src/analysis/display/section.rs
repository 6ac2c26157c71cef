//! A surface along a straight line. A place on the line is a share of its length, from 0 to 1.

use crate::analysis::Dataset;
use crate::analysis::Model;
use crate::analysis::quantity::{Quantity, Unit};
use crate::dataset::{SurfaceDataset, VertexData};
use crate::math::Bounds;
use crate::mesh::triangle::crossing;
use crate::progress::Progress;
use crate::schemes::MaybeEditedSurface;
use crate::types::{Named, by_name};
use crate::{Note, Result, limits};
use glam::DVec2;
use serde::{Deserialize, Serialize};

/// Even steps along the line.
const STEPS: usize = 600;
/// More crossings than one to every other step cannot be told apart.
const MOST_CROSSINGS: usize = STEPS / 2;
/// Crossings nearer than this are one: an edge is met from both of its sides.
const SAME_CROSSING: f64 = 1e-9;
/// How far before and after a crossing the surface is sampled.
const BESIDE: f64 = 1e-7;

/// The places at which the line crosses edges of any of these meshes, in order. None if they are too
/// many.
fn crossings(meshed: &[&SurfaceDataset], line: [DVec2; 2]) -> Vec<f64> {
    let mut shares = Vec::new();
    for SurfaceDataset { mesh, samples, .. } in meshed {
        let line = line.map(|end| samples.frame.local_xy(end));
        for id in mesh.within(&Bounds::of_flat(line)) {
            for side in id.sides() {
                shares.extend(crossing(line, mesh.segment(side)));
            }
        }
    }
    shares.sort_by(f64::total_cmp);
    shares.dedup_by(|later, earlier| *later - *earlier < SAME_CROSSING);
    if shares.len() > MOST_CROSSINGS {
        shares.clear();
    }
    shares
}

/// What a profile can show.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "&'static str", try_from = "String")]
pub enum SectionField {
    Of(Quantity),
    /// The first and the second derivative of the height by the distance along the line.
    SlopeAlong,
    BendAlong,
}

impl SectionField {
    pub const HEIGHT: Self = Self::Of(Quantity::Z);

    pub fn title(self) -> &'static str {
        match self {
            Self::HEIGHT => "Height",
            Self::Of(quantity) => quantity.definition().title,
            Self::SlopeAlong => "Slope along",
            Self::BendAlong => "Second derivative",
        }
    }

    /// Beside a number.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Of(quantity) => quantity.definition().symbol,
            Self::SlopeAlong => "dz/ds",
            Self::BendAlong => "d²z/ds²",
        }
    }

    /// Says why this data does not have it, if it does not.
    pub fn check(self, data: &VertexData) -> Result<()> {
        match self {
            Self::Of(quantity) => quantity.check(data),
            Self::SlopeAlong | Self::BendAlong => Ok(()),
        }
    }

    /// One sliver can make a derivative far larger than all the rest.
    pub fn may_spike(self) -> bool {
        let is_plain = |unit| matches!(unit, Unit::Height | Unit::None);
        !matches!(self, Self::Of(quantity) if is_plain(quantity.definition().unit))
    }
}

/// The height, its two derivatives along the line, and then every other quantity.
const FIELDS: [SectionField; Quantity::ALL.len() + 2] = {
    let mut fields = [SectionField::HEIGHT; Quantity::ALL.len() + 2];
    fields[1] = SectionField::SlopeAlong;
    fields[2] = SectionField::BendAlong;
    let mut index = 1;
    while index < Quantity::ALL.len() {
        fields[index + 2] = SectionField::Of(Quantity::ALL[index]);
        index += 1;
    }
    fields
};

impl Named for SectionField {
    const ALL: &'static [Self] = &FIELDS;

    fn name(self) -> &'static str {
        match self {
            Self::Of(quantity) => quantity.name(),
            Self::SlopeAlong => "zs",
            Self::BendAlong => "zss",
        }
    }

    fn help(self) -> &'static str {
        match self {
            Self::Of(quantity) => quantity.help(),
            Self::SlopeAlong => "The slope along the line",
            Self::BendAlong => "The second derivative of the height along the line",
        }
    }
}

impl From<SectionField> for &'static str {
    fn from(field: SectionField) -> Self {
        field.name()
    }
}

impl TryFrom<String> for SectionField {
    type Error = crate::Error;

    fn try_from(text: String) -> Result<Self> {
        by_name(&text)
    }
}

/// One place on the line.
#[derive(Clone, Copy)]
pub struct Station {
    /// From the start, on the ground.
    pub distance: f64,
    /// In the user's units.
    pub site: DVec2,
}

/// Some fields of some surfaces, along one line.
#[derive(Clone, Default)]
pub struct Profile {
    pub stations: Vec<Station>,
    /// The distances at which the line crosses edges.
    pub crossings: Vec<f64>,
    pub fields: Vec<SectionField>,
    /// For each surface.
    pub series: Vec<ProfileSeries>,
}

#[derive(Clone)]
pub struct ProfileSeries {
    pub name: String,
    /// For each field, its value at each station. It is NaN where there is no surface.
    pub values: Vec<Vec<f64>>,
}

impl Profile {
    /// For these models, which are still to be added. There is a station just before and just after
    /// each edge of `data`, so that a jump is drawn upright. Given patches bring their own edges.
    pub fn new(
        data: &Dataset,
        models: &[&Model],
        line: [DVec2; 2],
        fields: &[SectionField],
    ) -> Result<Self> {
        let Some(data) = data.surface() else {
            return Err(error!(
                Unsupported,
                "a section is of a surface, and these points are a volume"
            ));
        };
        let most = SectionField::ALL.len();
        ensure!(
            (1..=most).contains(&fields.len()),
            Argument,
            "a section has 1 to {most} fields"
        );
        fields.iter().try_for_each(|field| field.check(data))?;
        let is_moderate = |end: &DVec2| end.to_array().into_iter().all(limits::is_moderate);
        let [from, to] = line;
        ensure!(
            line.iter().all(is_moderate) && from != to,
            Argument,
            "a section needs two different, finite end points"
        );
        let given = models.iter().filter(|model| model.report().scheme.is_given);
        let mut meshed: Vec<_> = given
            .filter_map(|model| Some(&*model.surface()?.data))
            .collect();
        if meshed.is_empty() || meshed.len() < models.len() {
            meshed.push(data);
        }
        let crossings = crossings(&meshed, line);
        let mut shares: Vec<_> = (0..=STEPS).map(|k| k as f64 / STEPS as f64).collect();
        let beside = crossings
            .iter()
            .flat_map(|share| [share - BESIDE, share + BESIDE]);
        shares.extend(beside.filter(|share| (0.0..=1.0).contains(share)));
        shares.sort_by(f64::total_cmp);

        let length = data
            .frame
            .ground_length(line.map(|end| data.frame.local_xy(end)));
        let station = |share: f64| Station {
            distance: share * length,
            site: if share == 1.0 {
                to
            } else {
                from + (to - from) * share
            },
        };
        Ok(Self {
            stations: shares.into_iter().map(station).collect(),
            crossings: crossings.iter().map(|share| share * length).collect(),
            fields: fields.to_vec(),
            series: Vec::new(),
        })
    }

    pub fn add(
        &mut self,
        name: String,
        surface: MaybeEditedSurface,
        progress: &Progress,
    ) -> Result<()> {
        let frame = surface.frame();
        let local = |station: &Station| frame.local_xy(station.site);
        let samples = self
            .stations
            .iter()
            .map(|station| surface.local_sample(local(station)));
        let samples: Vec<_> = samples.collect();
        let along = local(&self.stations[self.stations.len() - 1]) - local(&self.stations[0]);
        let direction = |station| {
            (along * frame.ground_unit_at(local(station)))
                .normalize()
                .extend(0.0)
        };
        let directed = || samples.iter().zip(self.stations.iter().map(direction));

        let mut values = Vec::new();
        for &field in &self.fields {
            values.push(match (field, surface.whole()) {
                (SectionField::Of(quantity), Some(whole)) if !quantity.is_in_sample() => {
                    let sites = self.stations.iter().map(|station| station.site);
                    whole.at_sites(quantity, sites, progress)?
                }
                (SectionField::Of(quantity), _) => samples
                    .iter()
                    .map(|sample| sample.value(quantity))
                    .collect(),
                (SectionField::SlopeAlong, _) => directed()
                    .map(|(sample, way)| frame.ground.z_scale * sample.jet.slope().dot(way))
                    .collect(),
                (SectionField::BendAlong, _) => directed()
                    .map(|(sample, way)| frame.ground.z_scale * sample.jet.bend(way, way))
                    .collect(),
            });
        }
        self.series.push(ProfileSeries { name, values });
        Ok(())
    }

    /// The station nearest to a distance along the line.
    pub fn station_at(&self, distance: f64) -> Option<usize> {
        let miss = |&place: &usize| (self.stations[place].distance - distance).abs();
        (0..self.stations.len()).min_by(|one, other| miss(one).total_cmp(&miss(other)))
    }

    /// What its reader must know.
    pub fn notes(&self) -> Vec<Note> {
        let of_field = |field: &SectionField| match field {
            SectionField::Of(quantity) => quantity.note(),
            _ => None,
        };
        let missed = self
            .is_empty()
            .then(|| Note::warning("the line misses the surface"));
        self.fields
            .iter()
            .filter_map(of_field)
            .chain(missed)
            .collect()
    }

    /// Whether the line meets none of the surfaces.
    pub fn is_empty(&self) -> bool {
        let mut values = self
            .series
            .iter()
            .flat_map(|series| series.values.iter().flatten());
        values.all(|value| value.is_nan())
    }
}
