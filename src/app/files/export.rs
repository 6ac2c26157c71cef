//! Writing pictures, animations and data files. All of it runs off the interface thread.

use crate::page::{Export, PageFormat, Printed, Sheet, Sweep, chart, output};
use crate::render::colormap::Scale;
use crate::render::image::Image;
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, PageSetup, Plot, Scene};
use crate::write::grid::{GridFormat, Raster};
use crate::write::mesh::MeshOptions;
use crate::write::patches::PatchFormat;
use crate::write::{self, atomic, format_of};
use crate::{Note, Result};
use std::path::PathBuf;
use std::sync::Arc;
use tripatch_core::analysis::output::Output;
use tripatch_core::analysis::products::bezier::PatchExport;
use tripatch_core::analysis::products::contours::Levels;
use tripatch_core::analysis::{Grid, Model, Quantity};
use tripatch_core::points::LengthUnit;
use tripatch_core::progress::Progress;
use tripatch_core::text::{count, grouped};

/// A scene's page. It is drawn on a device of its own, so the window keeps moving.
fn print(scene: &Scene, progress: &Progress) -> Result<Printed> {
    let export = Export::of(scene);
    let subject = export.build(&mut Builder::default(), scene, progress)?;
    export.print(&subject, &mut Renderer::new(Gpu::headless()?), progress)
}

/// The toolkit's own way to the clipboard does not tell whether it worked.
pub fn copy(scene: &Scene, progress: &Progress) -> Result<arboard::Clipboard> {
    let refused = |cause: arboard::Error| {
        error!(
            Io,
            "this desktop's clipboard took no picture ({cause}); export a file instead"
        )
    };
    let mut clipboard = arboard::Clipboard::new().map_err(refused)?;
    let Image { size, pixels } = print(scene, progress)?.page.to_image();
    let [width, height] = size.map(|side| side as usize);
    let bytes = pixels.into();
    let image = arboard::ImageData {
        width,
        height,
        bytes,
    };
    clipboard.set_image(image).map_err(refused)?;
    Ok(clipboard)
}

pub enum Product {
    Picture,
    Animation(Sweep),
    Grid {
        model: Arc<Model>,
        field: Quantity,
        grid: Grid,
        /// If the file is a table.
        is_matrix: bool,
    },
    Mesh {
        model: Arc<Model>,
        plot: Plot,
        scale: Scale,
        is_solid: bool,
    },
    Patches {
        model: Arc<Model>,
        tolerance: Option<f64>,
        unit: LengthUnit,
    },
    Contours(Arc<Model>),
    Points,
}

impl Product {
    fn model(&self) -> Option<&Model> {
        match self {
            Self::Grid { model, .. }
            | Self::Mesh { model, .. }
            | Self::Patches { model, .. }
            | Self::Contours(model) => Some(model),
            Self::Picture | Self::Animation(_) | Self::Points => None,
        }
    }
}

pub struct Order {
    pub product: Product,
    pub scene: Scene,
    pub path: PathBuf,
}

impl Order {
    /// Returns what to tell the user.
    pub fn write(&self, progress: &Progress) -> Result<Note> {
        let mut written = format!("wrote {}", self.path.display());
        // Some formats have no room to say so themselves.
        let model = self.product.model();
        if let Some(statement) = model.and_then(|model| model.report().statement()) {
            written += &format!(" ({statement})");
        }
        Ok(match self.write_product(progress)? {
            Some(note) => note.within(written),
            None => Note::info(written),
        })
    }

    fn write_product(&self, progress: &Progress) -> Result<Option<Note>> {
        let Self { scene, path, .. } = self;
        match &self.product {
            Product::Picture => {
                // Before the work of drawing it.
                format_of::<PageFormat>(path)?;
                atomic::check(path)?;
                let Printed { page, notes } = print(scene, progress)?;
                page.write(path)?;
                // The dialog has shown them all.
                return Ok(notes.into_iter().max_by_key(Note::is_warning));
            }
            Product::Animation(sweep) => {
                atomic::check(path)?;
                let mut renderer = Renderer::new(Gpu::headless()?);
                sweep.write(path, Export::of(scene), scene, &mut renderer, progress)?;
            }
            Product::Grid {
                model,
                field,
                grid,
                is_matrix,
            } => {
                let format = write::grid::check(path, grid.counts().len())?;
                let raster = Raster {
                    grid,
                    field: *field,
                    values: &model.fill(grid, *field, progress)?,
                    remark: model.report().statement(),
                    crs: scene.points.crs.as_ref(),
                    progress,
                };
                let mut notes = Vec::new();
                if *is_matrix && format == GridFormat::Csv {
                    write::grid::write_matrix(path, &raster, &scene.points)?;
                } else {
                    notes = write::grid::write(path, &raster)?;
                }
                let empty = raster.values.iter().filter(|value| value.is_nan()).count();
                let summary = format!(
                    "{} of {} have no value",
                    grouped(empty),
                    count(raster.values.len(), "node")
                );
                return Ok(Some(match notes.into_iter().next().or(field.note()) {
                    Some(note) => note.within(summary),
                    None => Note::info(summary),
                }));
            }
            Product::Mesh {
                model,
                plot,
                scale,
                is_solid,
            } => {
                let options = MeshOptions {
                    plot: *plot,
                    steps: None,
                    solid: *is_solid,
                    level: scene.view.level,
                    range: Some(scale.range),
                };
                let colour = |_, value| scale.bytes(value);
                return write::mesh::write(path, model, options, colour, progress);
            }
            Product::Patches {
                model,
                tolerance,
                unit,
            } => {
                // Before the work of approximating.
                format_of::<PatchFormat>(path)?;
                atomic::check(path)?;
                let export = PatchExport::of(model.for_patches()?, *tolerance, progress)?;
                write::patches::write(path, &export, Some(*unit), progress)?;
                let summary = export.summary();
                return Ok(Some(match export.warning() {
                    Some(warning) => warning.within(summary),
                    None => Note::info(summary),
                }));
            }
            Product::Contours(model) => {
                let levels = Levels::Every(scene.view.contour_interval);
                let points = &scene.points;
                return write::contours::write(path, model, points, Quantity::Z, levels, progress);
            }
            Product::Points => write::points::write(path, scene, None)?,
        }
        Ok(None)
    }
}

/// A table or a chart.
pub struct ResultOrder {
    pub output: Output,
    pub page: PageSetup,
    pub path: PathBuf,
}

impl ResultOrder {
    /// Returns what to tell the user.
    pub fn write(&self) -> Result<Note> {
        let Self { output, page, path } = self;
        let sheet = Sheet::for_page(page, chart::usual_width(&output.chart()));
        let note = output::write(path, output, page, sheet)?.pop();
        let written = format!("wrote {}", path.display());
        Ok(note.map_or(Note::info(written.clone()), |note| note.within(written)))
    }
}
