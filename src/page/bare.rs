//! A page that is the unlit plot alone, placed as in the window. From above, the plots fill it.

use super::sheet::Sheet;
use super::subject::Subject;
use crate::Result;
use crate::page::content::Page;
use crate::render::Renderer;
use crate::render::drawing::items::Item;
use crate::render::picture::{Picture, Style};
use crate::render::tiles::ImageSpec;
use crate::scene::View;
use egui::{Pos2, Rect, Vec2, vec2};
use tripatch_core::progress::Progress;

pub fn print(
    subject: &Subject,
    sheet: &Sheet,
    renderer: &mut Renderer,
    progress: &Progress,
) -> Result<Page> {
    let setup = subject.setup();
    let mut view = subject.view().clone();
    let width = sheet.points(sheet.width);
    let height = match sheet.height {
        Some(height) => sheet.points(height),
        None => width * aspect(subject, &mut view),
    };
    let mut page = Page {
        size: vec2(width, height),
        dpi: sheet.dpi,
        paper: setup.background.paper(),
        items: Vec::new(),
        description: subject.description(),
    };
    sheet.check_height(height)?;
    let image_spec = ImageSpec {
        size: page.pixels(),
        pixels_per_point: sheet.pixels_per_screen_point(),
        paper: page.paper,
    };
    let style = Style {
        background: setup.background,
        bare: true,
        only: setup.only,
    };
    let on_screen =
        Vec2::from(image_spec.size.map(|side| side as f32)) / image_spec.pixels_per_point;
    let picture = Picture::new(&subject.built, &view, &subject.held, style, on_screen);
    progress.stage("Drawing", 0)?;
    page.items.push(Item::Image {
        rect: Rect::from_min_size(Pos2::ZERO, page.size),
        image: renderer.image(&picture.shots(), image_spec, progress)?,
    });
    Ok(page)
}

/// The height of the plots over their width. It fixes how many stand in a row.
fn aspect(subject: &Subject, view: &mut View) -> f32 {
    let count = subject.built.scene.printed_panes().len();
    let columns = view.columns.unwrap_or(count).min(count);
    view.columns = Some(columns);
    let extent = view.camera.fitted_extent(subject.stages[0].size());
    (extent.y / extent.x) as f32 * count.div_ceil(columns) as f32 / columns as f32
}
