//! One file for each format that is written.

pub mod bezierview;
pub mod csv;
pub mod esri;
pub mod geojson;
pub mod geotiff;
pub mod latex;
pub mod numpy;
pub mod obj;
pub mod ply;
mod raster;
pub mod step;
pub mod stl;
pub mod surfer;
pub mod svg;
pub mod vtk;

pub use raster::Raster;
