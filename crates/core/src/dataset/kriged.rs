//! The kriged function F of a data set, and the data set that hands F on to a scheme.

use super::{SurfaceDataset, VertexData};
use crate::Result;
use crate::derivatives::Partials;
use crate::error::Setting;
use crate::kriging::{
    Kriged, Observation, Sampled, Selection, Smoothing, Study, Table, refined, sampled,
};
use crate::math::Jet2;
use crate::mesh::Mesh;
use crate::points::{Row, VertexId};
use crate::progress::Progress;
use crate::text::count;
use crate::types::try_lazily;
use std::sync::{Arc, OnceLock};

const FEWEST_OBSERVATIONS: usize = 3;

/// What a data set remembers of its kriging.
#[derive(Default)]
pub struct Memory {
    study: OnceLock<Study>,
    /// That of the data before an edit. Drafts use it, since choosing is most of the work.
    borrowed: OnceLock<Arc<Table>>,
}

/// Heights and derivatives from F, on a mesh. The rows and the range are still those of the data.
pub struct SupportMesh {
    pub data: Arc<SurfaceDataset>,
    pub partials: Arc<Partials>,
    /// As in [`Sampled`].
    pub second_level: Vec<f64>,
}

impl SurfaceDataset {
    /// Says why it cannot be kriged, in words that follow a subject.
    pub fn check_kriging(&self) -> Result<()> {
        ensure!(
            self.options.breaklines.is_empty(),
            Unsupported,
            "draws on all the points nearby, whichever side of a line they lie on, and would \
             ignore the breaklines; leave them out, or use a scheme on triangles without smoothing"
        );
        let with_slopes = self.gradients.iter().flatten().count();
        if with_slopes > 0 {
            let points = count(with_slopes, "point");
            let refusal = error!(
                Unsupported,
                "reads heights alone, and would ignore the slopes given at {points}; leave them \
                 out, or use a scheme that reads them without smoothing"
            );
            return Err(refusal.see(Setting::Columns));
        }
        ensure!(
            self.values.len() - self.mesh.guessed().len() >= FEWEST_OBSERVATIONS,
            Data,
            "needs at least {FEWEST_OBSERVATIONS} points inside the boundary"
        );
        Ok(())
    }

    /// Says why it has no uncertainty, if it has none.
    pub fn check_uncertainty(&self) -> Result<()> {
        self.check_kriging()
            .map_err(|cause| cause.about("the uncertainty comes from kriging, which"))
    }

    /// The data must have passed [`Self::check_kriging`].
    pub fn study(&self, progress: &Progress) -> Result<&Study> {
        try_lazily(&self.kriging.study, || {
            let observation = |vertex| Observation {
                vertex,
                site: self.mesh.sites[vertex],
                height: self.values[vertex],
                is_trusted: self.is_trusted(vertex),
            };
            let vertices = (0..self.values.len()).map(VertexId::new);
            let measured = vertices.filter(|&vertex| self.is_measured(vertex));
            let observations = measured.map(observation).collect();
            let mut selection = Selection::new(self.groups(), &self.values);
            if self.is_from_even_points {
                selection.ignore_gaps();
            }
            Study::new(observations, self.groups(), selection, progress)
        })
    }

    /// A function makes no mistakes, and a corner of the boundary has no row to be named by.
    fn is_trusted(&self, vertex: VertexId) -> bool {
        self.agrees_with_function || self.rows[vertex].is_none() || self.trusted.contains(&vertex)
    }

    /// Whether its height is the user's, and not one guessed for a corner of the boundary.
    pub fn is_measured(&self, vertex: VertexId) -> bool {
        self.mesh.guessed().binary_search(&vertex).is_err()
    }

    /// F, which meets every point unless there is `smoothing`.
    pub fn kriged(
        &self,
        smoothing: Option<Smoothing>,
        is_draft: bool,
        progress: &Progress,
    ) -> Result<Arc<Kriged>> {
        let study = self.study(progress)?;
        let Some(smoothing) = smoothing else {
            return study.exact(progress);
        };
        let table = match self.table_for_drafts() {
            Some(table) if is_draft => table,
            _ => study.table(progress)?,
        };
        study.smoothed(smoothing, table, progress)
    }

    fn table_for_drafts(&self) -> Option<&Arc<Table>> {
        let Memory { study, borrowed } = &*self.kriging;
        study.get().and_then(Study::known_table).or(borrowed.get())
    }

    /// For data that is an edit of `before`.
    pub fn borrow_kernels(&self, before: &Self) {
        if let Some(table) = before.table_for_drafts() {
            self.kriging.borrowed.get_or_init(|| table.clone());
        }
    }

    /// F at the data's own vertices, with its heights brought within `range`.
    pub fn support(
        &self,
        kriged: &Kriged,
        range: [f64; 2],
        progress: &Progress,
    ) -> Result<SupportMesh> {
        let jets = sampled(&self.mesh, kriged, progress)?;
        let [low, high] = range;
        let samples = VertexData {
            values: jets.iter().map(|jet| jet.value.clamp(low, high)).collect(),
            rows: self.rows.clone(),
            vertices: self.vertices.clone(),
            ..self.samples.bare()
        };
        Ok(self.carrier_of(self.mesh.clone(), samples, &jets))
    }

    /// F on a mesh fine enough to follow it.
    pub fn refined_carrier(&self, kriged: &Kriged, progress: &Progress) -> Result<SupportMesh> {
        let Sampled {
            mesh,
            jets,
            origins,
            second_level,
        } = refined(&self.mesh, kriged, progress)?;

        let values: Vec<_> = jets.iter().map(|jet| jet.value).collect();
        let mut rows: Vec<Option<Row>> = vec![None; values.len()];
        let mut new_ids = vec![VertexId::default(); self.values.len()];
        for (new, &origin) in origins.iter().enumerate() {
            let Some(origin) = origin else { continue };
            new_ids[origin] = VertexId::new(new);
            rows[new] = self.rows[origin];
        }
        let renumbered = |vertex: &Option<VertexId>| vertex.map(|old| new_ids[old]);
        let samples = VertexData {
            values,
            rows,
            vertices: self.vertices.iter().map(renumbered).collect(),
            ..self.samples.bare()
        };
        Ok(SupportMesh {
            second_level,
            ..self.carrier_of(mesh.into(), samples, &jets)
        })
    }

    fn carrier_of(&self, mesh: Arc<Mesh>, samples: VertexData, jets: &[Jet2]) -> SupportMesh {
        SupportMesh {
            data: Arc::new(Self::from_parts(mesh, samples, &self.options)),
            partials: Arc::new(Partials::of_jets(jets)),
            second_level: Vec::new(),
        }
    }
}
