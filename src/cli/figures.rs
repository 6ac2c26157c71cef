//! `tripatch figures`.

use super::terminal::Terminal;
use crate::io::plain;
use crate::progress::Progress;
use crate::render::export::Export;
use crate::render::picture::{Held, Style};
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, Scene, figures};
use crate::{Result, Scheme};
use std::path::Path;

/// The folder of the schemes' own pictures, and their size in pixels.
const PORTRAITS: &str = "schemes";
const PORTRAIT_SIZE: [u32; 2] = [200, 200];

struct Picture {
    /// Its path inside the output, without an extension.
    name: String,
    scene: Scene,
    size: [u32; 2],
    style: Style,
}

pub fn run(folder: &Path, terminal: &Terminal) -> Result<()> {
    let mut renderer = Renderer::new(Gpu::headless()?);
    std::fs::create_dir_all(folder.join(PORTRAITS))
        .map_err(|cause| error!(Io, "cannot make {}: {}", folder.display(), plain(&cause)))?;
    let pictures = pictures();
    let progress = &terminal.progress;
    progress.stage("Drawing figures", pictures.len())?;
    for picture in pictures {
        let drawn = picture.write(folder, &mut renderer, &progress.quiet());
        drawn.map_err(|cause| cause.within(&picture.name))?;
        progress.step()?;
    }
    Ok(())
}

fn pictures() -> Vec<Picture> {
    let whole = figures::PAPERS
        .iter()
        .chain(&figures::EXAMPLES)
        .map(|figure| Picture {
            name: figure.name.to_owned(),
            scene: figure.scene(),
            size: figure.size,
            style: Style::default(),
        });
    let portraits = Scheme::all().map(|scheme| Picture {
        name: format!("{PORTRAITS}/{}", scheme.name),
        scene: figures::portrait(scheme),
        size: PORTRAIT_SIZE,
        style: Style {
            bare: true,
            ..Style::default()
        },
    });
    whole.chain(portraits).collect()
}

impl Picture {
    fn write(&self, folder: &Path, renderer: &mut Renderer, progress: &Progress) -> Result<()> {
        let export = Export {
            size: self.size,
            pixels_per_point: None,
            style: self.style,
        };
        let built = Builder::default().build(&self.scene, export.detail(&self.scene), progress)?;
        let held = Held::of(&built, &self.scene.view);
        let image = export.draw(renderer, &built, &held, progress)?;
        image.write(&folder.join(format!("{}.png", self.name)))
    }
}
