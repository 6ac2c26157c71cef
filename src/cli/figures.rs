//! `tripatch figures`.

use super::terminal::Terminal;
use crate::page::{Export, Sheet};
use crate::render::{Gpu, Renderer};
use crate::scene::{Builder, Scene, figures};
use crate::{Result, Scheme};
use std::path::Path;
use tripatch_core::io::plain;
use tripatch_core::progress::Progress;

/// Enough for a manual that is read on a screen.
const DPI: f64 = 240.0;

/// The folder of the schemes' own pictures, and their size in pixels.
const PORTRAITS: &str = "schemes";
const PORTRAIT_SIZE: [u32; 2] = [200, 200];

struct Picture {
    /// Its path inside the output, without an extension.
    name: String,
    scene: Scene,
    is_portrait: bool,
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
            is_portrait: false,
        });
    let portraits = Scheme::all().map(|scheme| Picture {
        name: format!("{PORTRAITS}/{}", scheme.name),
        scene: figures::portrait(scheme),
        is_portrait: true,
    });
    whole.chain(portraits).collect()
}

impl Picture {
    fn write(&self, folder: &Path, renderer: &mut Renderer, progress: &Progress) -> Result<()> {
        let scene = &self.scene;
        let export = Export {
            sheet: if self.is_portrait {
                Sheet::in_pixels(PORTRAIT_SIZE, None, 1)?
            } else {
                Sheet {
                    dpi: DPI,
                    ..Sheet::of(scene)
                }
            },
            is_bare: self.is_portrait,
        };
        let subject = export.build(&mut Builder::default(), scene, progress)?;
        let page = export.print(&subject, renderer, progress)?.page;
        page.write(&folder.join(format!("{}.png", self.name)))
    }
}
