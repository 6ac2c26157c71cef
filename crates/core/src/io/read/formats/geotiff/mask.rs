//! The band that says which pixels of a TIFF have no data, in any of GDAL's three places for it.

use super::image::Image;
use super::tags::Tags;
use crate::Result;
use crate::io::read::context::Context;
use tiff::tags::Tag;

/// The `NewSubfileType` of a mask that is no overview.
const FULL_MASK: u32 = 4;
/// The two kinds of alpha among the `ExtraSamples`.
const ALPHA: [u32; 2] = [1, 2];
/// How many further images are looked through for a mask.
const MOST_IMAGES: usize = 64;

/// For each pixel of the first image, 0 where it has no data. `tags` are at that image.
pub fn of(image: &Image, mut tags: Tags, context: Context) -> Result<Option<Vec<f64>>> {
    let extras = tags.list::<u32>(Tag::ExtraSamples)?;
    let ends_in_alpha = image.bands > 1 && extras.last().is_some_and(|own| ALPHA.contains(own));
    for _ in 0..MOST_IMAGES {
        if !tags.go_to_next_image() {
            break;
        }
        if tags.number(Tag::NewSubfileType)? == Some(FULL_MASK) {
            let mask = pixels(tags, image, context);
            return mask.map(Some).map_err(|cause| cause.within("its mask"));
        }
    }
    if let Some(bytes) = context.beside_with_suffix("msk")? {
        let mask = Tags::new(&bytes).and_then(|tags| pixels(tags, image, context));
        return mask.map(Some).map_err(|cause| cause.within("its .msk"));
    }
    let alpha = ends_in_alpha.then(|| image.band(image.bands - 1, 0.0, context.progress));
    alpha.transpose()
}

fn pixels(mut tags: Tags, masked: &Image, context: Context) -> Result<Vec<f64>> {
    let mask = Image::of(&mut tags)?;
    ensure!(
        mask.size == masked.size,
        Format,
        "it has another size than the grid"
    );
    mask.band(0, 0.0, context.progress)
}
