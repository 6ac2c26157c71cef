//! A scene as versioned JSON that holds its own points.

use super::Scene;
use crate::Result;
use serde::{Deserialize, Serialize};
use std::io::Write;

pub const EXTENSION: &str = "tripatch";
/// Raise this when a scene can hold what the release before could not read, and keep reading every earlier one.
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File<S> {
    format: String,
    version: u64,
    scene: S,
}

#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<u64>,
}

impl Scene {
    pub fn write(&self, out: &mut dyn Write) -> std::io::Result<()> {
        serde_json::to_writer(
            &mut *out,
            &File {
                format: EXTENSION.to_owned(),
                version: VERSION,
                scene: self,
            },
        )?;
        out.write_all(b"\n")
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let damaged = |cause: serde_json::Error| error!("the scene is damaged: {cause}");
        let heading: Heading = serde_json::from_slice(bytes).map_err(damaged)?;
        ensure!(
            heading.format.as_deref() == Some(EXTENSION),
            "this JSON is not a tripatch scene"
        );
        let version = heading
            .version
            .filter(|&version| version > 0)
            .ok_or_else(|| error!("the scene is damaged: it has no version"))?;
        ensure!(
            version <= VERSION,
            "the scene is from a newer tripatch (format {version}; this one reads up to {VERSION}): please upgrade"
        );
        let scene = serde_json::from_slice::<File<Self>>(bytes)
            .map_err(damaged)?
            .scene;
        scene
            .points
            .validate()
            .and_then(|()| scene.validate())
            .map_err(|cause| cause.within("the scene is damaged"))?;
        Ok(scene)
    }
}
