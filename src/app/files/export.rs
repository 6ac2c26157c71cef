//! Writing pictures, animations and data files. All of it runs off the interface thread.

use crate::analysis::products::contours::Levels;
use crate::analysis::{Field, Grid, Model};
use crate::io::write::mesh::MeshOptions;
use crate::io::write::{self, atomic, format_of};
use crate::math::Bounds;
use crate::progress::Progress;
use crate::render::colormap::Scale;
use crate::render::export::{Export, Image, ImageFormat};
use crate::render::picture::Held;
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, Detail, Plot, Scene};
use crate::{Key, Note, Result};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The scene as it is on screen. It is drawn on a device of its own, so the window keeps moving.
pub struct Drawing {
    pub scene: Scene,
    pub held: Held,
    pub focus: Option<Bounds>,
    pub export: Export,
}

impl Drawing {
    fn draw(&self, progress: &Progress) -> Result<Image> {
        self.export.check()?;
        let detail = Detail {
            focus: self.focus,
            ..self.export.detail(&self.scene)
        };
        let built = Builder::default().build(&self.scene, detail, progress)?;
        let mut renderer = Renderer::new(Gpu::headless()?);
        self.export
            .draw(&mut renderer, &built, &self.held, progress)
    }

    /// The toolkit's own way to the clipboard does not tell whether it worked.
    pub fn copy(&self, progress: &Progress) -> Result<arboard::Clipboard> {
        let refused = |cause: arboard::Error| {
            error!(
                Io,
                "this desktop's clipboard took no picture ({cause}); export a file instead"
            )
        };
        let mut clipboard = arboard::Clipboard::new().map_err(refused)?;
        let Image { size, pixels } = self.draw(progress)?;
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
}

pub enum Product {
    Picture,
    Animation {
        key: Key,
        frames: usize,
    },
    Grid {
        model: Arc<Model>,
        field: Field,
        nodes: Vec<usize>,
    },
    Mesh {
        model: Arc<Model>,
        plot: Plot,
        scale: Scale,
        is_solid: bool,
    },
    Contours(Arc<Model>),
    Points,
}

pub struct Order {
    pub product: Product,
    pub drawing: Drawing,
    pub path: PathBuf,
}

impl Order {
    /// Returns what to tell the user.
    pub fn write(&self, progress: &Progress) -> Result<Note> {
        let written = format!("wrote {}", self.path.display());
        Ok(match self.write_product(progress)? {
            Some(note) => note.within(written),
            None => Note::info(written),
        })
    }

    fn write_product(&self, progress: &Progress) -> Result<Option<Note>> {
        let Self { drawing, path, .. } = self;
        let scene = &drawing.scene;
        match &self.product {
            Product::Picture => {
                check_picture(path)?;
                drawing.draw(progress)?.write(path)?;
            }
            &Product::Animation { key, frames } => {
                check_picture(path)?;
                let mut renderer = Renderer::new(Gpu::headless()?);
                drawing
                    .export
                    .sweep(path, &mut renderer, scene, key, frames, progress)?;
            }
            Product::Grid {
                model,
                field,
                nodes,
            } => {
                write::grid::check(path, nodes.len())?;
                let grid = Grid::new(model.data().structure().region(scene.view.region), nodes)?;
                let values = model.fill(&grid, *field, progress)?;
                return write::grid::write(path, &grid, *field, &values, progress);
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
            Product::Contours(model) => {
                let levels = Levels::Every(scene.view.contour_interval);
                write::contours::write(path, model, &scene.points, Field::Z, levels, progress)?;
            }
            Product::Points => write::points::write(path, scene, None)?,
        }
        Ok(None)
    }
}

/// Before the work of drawing it.
fn check_picture(path: &Path) -> Result<()> {
    format_of::<ImageFormat>(path)?;
    atomic::check(path)
}
