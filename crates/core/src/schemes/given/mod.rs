//! A surface that comes from outside: fixed Bezier patches, or a function that makes them.
//!
//! It is a [`Fit`] like any other, so every pane, study and export takes it. Its patches stand on a
//! mesh of their own, as those of kriging do.

mod measurements;
mod patches;
#[cfg(test)]
mod tests;

pub use measurements::Measurements;
pub(super) use patches::surface;

use super::{Fit, Needs, NetStep, Scheme, Smoothness};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::mesh::bezier::BezierMesh;
use crate::points::VertexId;
use crate::text::is_unprintable;
use crate::types::Shared;
use serde::{Deserialize, Serialize};
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// What a scene file has in place of a scheme's name.
pub(super) const GIVEN: &str = "given";

const LONGEST_NAME: usize = 100;

/// From the points `[x, y, z]`, and the counter-clockwise triangles on them.
pub type MakePatches = dyn Fn(&[[f64; 3]], &[[u32; 3]]) -> Result<BezierMesh> + Send + Sync;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Given {
    name: String,
    #[serde(rename = "patches")]
    source: Source,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Source {
    Patches(Shared<BezierMesh>),
    /// A scene holds what it has made: see [`Fit::with_fixed_patches`].
    #[serde(skip)]
    Function(PatchFunction),
}

/// It is only ever read, so a panic leaves it whole.
#[derive(Clone)]
struct PatchFunction(Arc<AssertUnwindSafe<Box<MakePatches>>>);

impl PartialEq for PatchFunction {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl std::fmt::Debug for PatchFunction {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a function")
    }
}

impl Given {
    /// The name of the patches in a file.
    pub fn name_of_file(path: &Path) -> String {
        plain_name(&path.file_stem().unwrap_or_default().to_string_lossy())
    }

    fn patches(&self, data: &SurfaceDataset) -> Result<Shared<BezierMesh>> {
        let PatchFunction(make) = match &self.source {
            Source::Patches(patches) => return Ok(patches.clone()),
            Source::Function(function) => function,
        };
        let point = |(&site, &height)| data.frame.user_xy(site).extend(height).to_array();
        let points: Vec<_> = data
            .mesh
            .sites
            .iter()
            .zip(&data.values)
            .map(point)
            .collect();
        let plain = |corners: &[VertexId; 3]| corners.map(|corner| corner.0);
        let triangles: Vec<_> = data.mesh.triangles.iter().map(plain).collect();
        make.0(&points, &triangles).map(Shared::from)
    }
}

/// One short line, which is not the name of a scheme.
fn plain_name(name: &str) -> String {
    let letters = name
        .trim()
        .chars()
        .filter(|&letter| !is_unprintable(letter));
    let name: String = letters.take(LONGEST_NAME).collect();
    match name.trim() {
        "" => "patches".to_owned(),
        name if Fit::new(name).is_ok() => format!("{name} (given)"),
        name => name.to_owned(),
    }
}

impl Scheme {
    /// What titles and tables know given patches by. Names are `'static` everywhere, so one of these
    /// is kept for each distinct name. It holds no patches.
    pub(super) fn given(name: &str) -> &'static Self {
        static KNOWN: Mutex<Vec<&Scheme>> = Mutex::new(Vec::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&scheme) = known.iter().find(|scheme| scheme.name == name) {
            return scheme;
        }
        let name: &str = name.to_owned().leak();
        let scheme: &Self = Box::leak(Box::new(Self {
            name,
            title: name,
            summary: "Bezier patches that were given to tripatch",
            smoothness: Smoothness::C0,
            needs: Needs::Values,
            is_given: true,
            net_rule: Some(|_| NetStep::Given.rule()),
            ..Self::USUAL
        }));
        known.push(scheme);
        scheme
    }
}

impl Fit {
    #[doc(hidden)]
    pub fn of_patches(name: &str, patches: BezierMesh) -> Self {
        Self::of_source(name, Source::Patches(patches.into()))
    }

    #[doc(hidden)]
    pub fn of_patch_function(name: &str, make: Box<MakePatches>) -> Self {
        let function = PatchFunction(Arc::new(AssertUnwindSafe(make)));
        Self::of_source(name, Source::Function(function))
    }

    fn of_source(name: &str, source: Source) -> Self {
        let name = plain_name(name);
        Self {
            scheme: Some(Scheme::given(&name)),
            given: Some(Given { name, source }),
            ..Self::default()
        }
    }

    /// After reading it from a scene, whose `scheme` only says that it is given.
    pub(super) fn with_name_of_given(mut self) -> Result<Self> {
        let is_given = self.scheme.is_some_and(|scheme| scheme.is_given);
        ensure!(
            is_given == self.given.is_some(),
            Format,
            "the scheme '{GIVEN}' and the member '{GIVEN}' go together"
        );
        if let Some(Given { name, source }) = self.given.take() {
            let named = Self::of_source(&name, source);
            self.scheme = named.scheme;
            self.given = named.given;
        }
        Ok(self)
    }

    #[doc(hidden)]
    pub fn fixed_patches(&self) -> Option<&BezierMesh> {
        match &self.given.as_ref()?.source {
            Source::Patches(patches) => Some(patches),
            Source::Function(_) => None,
        }
    }

    /// The same surface on `data`, with a function replaced by the patches that it makes.
    #[doc(hidden)]
    pub fn with_fixed_patches(&self, data: &SurfaceDataset) -> Result<Self> {
        let mut fit = self.clone();
        if let Some(given) = &mut fit.given {
            let patches = given.patches(data);
            given.source = Source::Patches(patches.map_err(|cause| cause.within(&given.name))?);
        }
        Ok(fit)
    }

    /// For a study that fits it to other points.
    pub(crate) fn check_refit(&self) -> Result<()> {
        ensure!(
            self.fixed_patches().is_none(),
            Unsupported,
            "{} is a fixed set of patches, and cannot be fitted to other points",
            self.name()
        );
        Ok(())
    }
}
