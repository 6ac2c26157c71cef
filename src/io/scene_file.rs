//! A scene as versioned JSON that holds its own points.

use crate::Result;
use serde::{Deserialize, Serialize};

#[cfg(feature = "app")]
pub use crate::scene::Scene;

/// Without the window and the command line, only the points of a scene are of use.
#[cfg(not(feature = "app"))]
#[derive(Deserialize)]
pub struct Scene {
    pub points: crate::Points,
}

pub const EXTENSION: &str = "tripatch";

/// Raise this when a scene can hold what the release before could not read. Keep reading every
/// earlier version, with a test file of each.
///
/// Version 2 adds `norms`, `lighting` and `wipe` to the view. Version 3 adds `page` to it, and
/// `keeps_title` to a pane. Version 4 adds `smoothing` to a fit, `trusted` to the options and
/// `holdout` to the view, with the scheme `kriging` and the plot `uncertainty`. Version 5 adds
/// `crs` to the points, and `mask`, `max_edge`, `geographic` and `z_scale` to the options.
/// Version 6 adds `flat_faces` to the options, and `holdout` can be `groups`, its new default.
const VERSION: u64 = 6;

const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File<S> {
    format: String,
    version: u64,
    scene: S,
}

/// Read first and alone, so that a newer scene is called newer, and not damaged.
#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<u64>,
}

fn damaged(cause: impl std::fmt::Display) -> crate::Error {
    error!(Format, "the scene is damaged: {cause}")
}

impl Heading {
    fn check(&self) -> Result<()> {
        let is_scene = self.format.as_deref() == Some(EXTENSION);
        ensure!(is_scene, Format, "this JSON is not a tripatch scene");
        match self.version {
            None | Some(0) => Err(damaged("it has no version")),
            Some(1..=VERSION) => Ok(()),
            Some(newer) => Err(error!(
                Format,
                "the scene is from a newer tripatch (format {newer}; this one reads up to \
                 {VERSION}): please upgrade"
            )),
        }
    }
}

impl Scene {
    #[cfg(feature = "app")]
    pub fn write(&self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        let file = File {
            format: EXTENSION.to_owned(),
            version: VERSION,
            scene: self,
        };
        serde_json::to_writer(&mut *out, &file)?;
        out.write_all(b"\n")
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        let bytes = bytes
            .strip_prefix(BYTE_ORDER_MARK.as_bytes())
            .unwrap_or(bytes);
        let heading: Heading = serde_json::from_slice(bytes).map_err(damaged)?;
        heading.check()?;
        let file: File<Self> = serde_json::from_slice(bytes).map_err(damaged)?;
        file.scene.validate_whole().map_err(damaged)?;
        Ok(file.scene)
    }

    /// All that [`Scene::read`] asks of a scene, its points included.
    pub fn validate_whole(&self) -> Result<()> {
        #[cfg(feature = "app")]
        self.validate()?;
        self.points.validate()
    }
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;
    use serde_json::Value;

    /// Fails on any member, at any depth, that is null or empty.
    fn assert_all_set(value: &Value, name: &str) {
        match value {
            Value::Null => panic!("{name} is not set"),
            Value::Array(items) => {
                assert!(!items.is_empty(), "{name} is empty");
                items.iter().for_each(|item| assert_all_set(item, name));
            }
            Value::Object(members) => {
                assert!(!members.is_empty(), "{name} is empty");
                members
                    .iter()
                    .for_each(|(name, member)| assert_all_set(member, name));
            }
            _ => {}
        }
    }

    /// Each file was written by the release that brought its version in, and must never change.
    #[test]
    fn a_scene_of_each_version_with_every_member_set_opens_whole() {
        let files: [&[u8]; VERSION as usize] = [
            include_bytes!("../../tests/data/version-1-every-member.tripatch"),
            include_bytes!("../../tests/data/version-2-every-member.tripatch"),
            include_bytes!("../../tests/data/version-3-every-member.tripatch"),
            include_bytes!("../../tests/data/version-4-every-member.tripatch"),
            include_bytes!("../../tests/data/version-5-every-member.tripatch"),
            include_bytes!("../../tests/data/version-6-every-member.tripatch"),
        ];
        for (version, released) in (1..).zip(files) {
            let mut rewritten = Vec::new();
            Scene::read(released)
                .unwrap()
                .write(&mut rewritten)
                .unwrap();

            let [released, rewritten] =
                [released, &rewritten].map(|bytes| serde_json::from_slice::<Value>(bytes).unwrap());
            assert_all_set(&released, "the file");
            assert_eq!(released["version"], version);
            assert_eq!(released["scene"], rewritten["scene"]);
        }
    }
}
