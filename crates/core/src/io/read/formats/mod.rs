//! The formats other than delimited text, one to a file.
//!
//! To add one, write its `recognises` and `read` in a file here, and list them in [`BINARY`] or
//! [`TEXT`]. Most hand their numbers to a `gatherer`, which obeys the user's options. One that has
//! attributes gives [`features`], and one that only wraps a table, as [`workbook`] and [`tecplot`]
//! do, gives delimited text. Both share the choice of columns.

// What the formats share.
mod cells;
mod faces;
pub mod features;
pub mod gatherer;
mod metadata;

pub mod bezierview;
mod bln;
mod esri_grid;
mod geojson;
mod geotiff;
mod grass_grid;
mod landxml;
pub mod las;
mod obj;
mod ply;
mod shapefile;
mod surfer_grid;
pub mod tecplot;
mod wkt_table;
pub mod workbook;
mod zmap_grid;

use super::context::Context;
use super::loaded::Loaded;
use crate::Result;
use crate::io::scene_file::EXTENSION;
use features::Features;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a file holds.
pub enum Content {
    /// The text of a scene file.
    Scene(String),
    Points(Box<Loaded>),
    Features(Features),
    /// Delimited text.
    Text(String),
}

impl From<Loaded> for Content {
    fn from(loaded: Loaded) -> Self {
        Self::Points(loaded.into())
    }
}

/// A format that is read from `Raw` bytes or text.
pub struct Format<Raw: ?Sized> {
    /// Whether a file is of this format. Many have no extension or a wrong one, so the content
    /// should decide where it can.
    recognises: fn(content: &Raw, extension: &str) -> bool,
    read: fn(&Raw, Context) -> Result<Content>,
}

impl<Raw: ?Sized> Format<Raw> {
    const fn new(
        recognises: fn(&Raw, &str) -> bool,
        read: fn(&Raw, Context) -> Result<Content>,
    ) -> Self {
        Self { recognises, read }
    }

    pub fn read(&self, raw: &Raw, context: Context) -> Result<Content> {
        (self.read)(raw, context)
    }
}

/// Tried in order, on the file's bytes.
pub const BINARY: &[Format<[u8]>] = &[
    Format::new(las::recognises, las::read),
    Format::new(geotiff::recognises, geotiff::read),
    Format::new(shapefile::recognises, shapefile::read),
    Format::new(surfer_grid::recognises_binary, surfer_grid::read_binary),
    Format::new(ply::recognises_binary, ply::read),
];

/// Tried next, on the decoded text. What none of them recognises is a table.
pub const TEXT: &[Format<str>] = &[
    Format::new(geojson::recognises, geojson::read),
    Format::new(is_scene, read_scene),
    Format::new(bezierview::recognises, bezierview::read),
    Format::new(landxml::recognises, landxml::read),
    Format::new(esri_grid::recognises, esri_grid::read),
    Format::new(grass_grid::recognises, grass_grid::read),
    Format::new(surfer_grid::recognises_text, surfer_grid::read_text),
    Format::new(zmap_grid::recognises, zmap_grid::read),
    Format::new(ply::recognises_text, ply::read_text),
    Format::new(obj::recognises, obj::read),
    Format::new(bln::recognises, bln::read),
    Format::new(wkt_table::recognises, wkt_table::read),
];

/// Any JSON but GeoJSON is taken for a scene.
fn is_scene(text: &str, extension: &str) -> bool {
    extension == EXTENSION || text.trim_start().starts_with('{')
}

fn read_scene(text: &str, _: Context) -> Result<Content> {
    Ok(Content::Scene(text.to_owned()))
}

/// The first of `formats` that recognises a file.
pub fn find<'a, Raw: ?Sized>(
    formats: &'a [Format<Raw>],
    content: &Raw,
    extension: &str,
) -> Option<&'a Format<Raw>> {
    formats
        .iter()
        .find(|format| (format.recognises)(content, extension))
}

/// Names the way out for files that are often tried but cannot be read.
pub fn refuse_unsupported(bytes: &[u8], extension: &str) -> Result<()> {
    const NETCDF: &str = "this is netCDF or HDF; convert it to a GeoTIFF";
    const BY_SIGNATURE: [(&[u8], &str); 6] = [
        (
            b"\xd0\xcf\x11\xe0",
            "this is an old or encrypted Excel file; save it as xlsx or CSV",
        ),
        (b"\x1f\x8b", "this file is compressed; unpack it first"),
        (
            b"SQLite format 3",
            "this is a GeoPackage or another database; export the layer as GeoJSON",
        ),
        (b"\x89HDF", NETCDF),
        (b"CDF\x01", NETCDF),
        (b"CDF\x02", NETCDF),
    ];
    let by_signature = BY_SIGNATURE
        .iter()
        .find(|(signature, _)| bytes.starts_with(signature));
    let way_out = match (by_signature, extension) {
        (Some((_, way_out)), _) => way_out,
        (None, "zip" | "kmz") if workbook::recognises(bytes) => {
            "this is an archive; unpack it first"
        }
        (None, "dbf" | "shx" | "prj") => "this is a part of a shapefile; open the .shp",
        (None, "dxf" | "dwg") => "this is a drawing; export its points as text or LandXML",
        _ => return Ok(()),
    };
    Err(error!(Format, "{way_out}"))
}

/// The `N` bytes at an offset, if the file reaches that far.
fn bytes_at<const N: usize>(bytes: &[u8], offset: usize) -> Option<[u8; N]> {
    bytes.get(offset..)?.first_chunk().copied()
}

/// Another's decoder may panic on a damaged file that no check of ours has caught.
fn shielded<T>(format: &str, decode: impl FnOnce() -> Result<T>) -> Result<T> {
    let damaged = |_| Err(error!(Format, "the {format} is damaged"));
    catch_unwind(AssertUnwindSafe(decode)).unwrap_or_else(damaged)
}
