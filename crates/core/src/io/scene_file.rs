//! The envelope of a scene file: versioned JSON. The crate `tripatch` knows what is inside.

use crate::{Points, Result};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub const EXTENSION: &str = "tripatch";

/// Raise this when a scene can hold what the release before could not read. Keep reading every
/// earlier version, with a test file of each.
/// `docs/files.md` lists what each adds.
pub const VERSION: u64 = 11;

const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File<S> {
    format: String,
    pub version: u64,
    pub scene: S,
}

/// Read first and alone, so that a newer scene is called newer, and not damaged.
#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<u64>,
}

pub fn damaged(cause: impl std::fmt::Display) -> crate::Error {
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

pub fn write(scene: &impl Serialize, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let file = File {
        format: EXTENSION.to_owned(),
        version: VERSION,
        scene,
    };
    serde_json::to_writer(&mut *out, &file)?;
    out.write_all(b"\n")
}

/// Checks the version, and parses as much of the scene as `S` has members for.
pub fn read<S: DeserializeOwned>(bytes: &[u8]) -> Result<S> {
    Ok(read_with_version(bytes)?.scene)
}

pub fn read_with_version<S: DeserializeOwned>(bytes: &[u8]) -> Result<File<S>> {
    let bytes = bytes
        .strip_prefix(BYTE_ORDER_MARK.as_bytes())
        .unwrap_or(bytes);
    let heading: Heading = serde_json::from_slice(bytes).map_err(damaged)?;
    heading.check()?;
    serde_json::from_slice(bytes).map_err(damaged)
}

pub fn read_points(bytes: &[u8]) -> Result<Points> {
    #[derive(Deserialize)]
    struct PointsOnly {
        points: Points,
    }

    let PointsOnly { points } = read(bytes)?;
    points.validate().map_err(damaged)?;
    Ok(points)
}
