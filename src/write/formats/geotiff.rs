//! GeoTIFF: one band of 64-bit floats in rows from the north, with tags that place it.

use super::Raster;
use std::io::{Seek, Write};
use tiff::TiffResult;
use tiff::encoder::{TiffEncoder, colortype::Gray64Float};
use tiff::tags::Tag;
use tripatch_core::io::geo_keys::GeoKeys;
use tripatch_core::points::ground::could_be_degrees;

pub fn grid(out: impl Write + Seek, raster: &Raster) -> TiffResult<()> {
    let grid = raster.grid;
    let [columns, rows, _] = grid.size;
    let [dx, dy] = [0, 1].map(|axis| grid.step(axis));
    // Each node is the centre of a pixel, and the tie point is the first pixel's outer corner.
    let west = grid.bounds.min.x - dx / 2.0;
    let north = grid.bounds.max.y + dy / 2.0;

    let mut encoder = TiffEncoder::new(out)?;
    let mut image = encoder.new_image::<Gray64Float>(columns as u32, rows as u32)?;
    let tags = image.encoder();
    tags.write_tag(Tag::ModelPixelScaleTag, &[dx, dy, 0.0][..])?;
    tags.write_tag(
        Tag::ModelTiepointTag,
        &[0.0, 0.0, 0.0, west, north, 0.0][..],
    )?;
    // With no keys a pixel is an area too, and GDAL does not invent a system.
    if let Some(crs) = raster.crs {
        let keys = GeoKeys::of(crs, could_be_degrees(grid.bounds));
        tags.write_tag(Tag::GeoKeyDirectoryTag, &keys.directory[..])?;
        if !keys.texts.is_empty() {
            tags.write_tag(Tag::GeoAsciiParamsTag, keys.texts.as_str())?;
        }
    }
    tags.write_tag(Tag::GdalNodata, "nan")?;
    if let Some(remark) = &raster.remark {
        tags.write_tag(Tag::ImageDescription, remark.as_str())?;
    }
    image.rows_per_strip(1)?;
    for row in raster.values.chunks(columns).rev() {
        image.write_strip(row)?;
    }
    image.finish()
}
