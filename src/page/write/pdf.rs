//! A page as a PDF, with the glyphs that it uses embedded.

use super::{CREATOR, stop_offset};
use crate::page::Page;
use crate::render::drawing::items::{Area, Dot, Fill, Item, Lines, Text};
use crate::render::image::Image;
use crate::render::text::{Run, Typeface};
use egui::{Color32, Pos2, Rect, Vec2};
use krilla::color::{Color, luma, rgb};
use krilla::geom::{PathBuilder, Point, Size, Transform};
use krilla::image::{BitsPerComponent, CustomImage, ImageColorspace};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{LineCap, LineJoin, LinearGradient, Paint, SpreadMethod, Stop, Stroke};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use krilla::{Document, SerializeSettings};
use std::io::{self, Write};
use std::sync::Arc;

/// A cubic with arms of this share of the radius follows a quarter circle: 4(√2 − 1)/3.
const ARM: f32 = 0.552_284_8;

pub fn write(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let mut document = Document::new_with(SerializeSettings {
        // pdfLaTeX warns of an included file that is newer than its own output.
        configuration: krilla::configure::ConfigurationBuilder::new()
            .with_version(krilla::configure::PdfVersion::Pdf15)
            .finish()
            .map_err(|cause| failure(format!("{cause:?}")))?,
        ..SerializeSettings::default()
    });
    let mut metadata = Metadata::new().creator(CREATOR.to_owned());
    if let Some(description) = &page.description {
        metadata = metadata.description(description.clone());
    }
    document.set_metadata(metadata);
    let mut sheet = document.start_page_with(PageSettings::new(size(page.size)?));
    let surface = sheet.surface();
    let fonts = Vec::new();
    Canvas { surface, fonts }.page(page)?;
    sheet.finish();
    let bytes = document
        .finish()
        .map_err(|cause| failure(format!("{cause:?}")))?;
    out.write_all(&bytes)
}

fn failure(cause: String) -> io::Error {
    io::Error::other(format!("the PDF could not be put together ({cause})"))
}

struct Canvas<'a> {
    surface: Surface<'a>,
    fonts: Vec<(Arc<Typeface>, Font)>,
}

impl Canvas<'_> {
    fn page(&mut self, page: &Page) -> io::Result<()> {
        if let Some(paper) = page.paper_area() {
            self.area(&paper);
        }
        for item in &page.items {
            match item {
                Item::Image { rect, image } => self.image(*rect, image)?,
                Item::Lines(lines) => self.lines(lines),
                Item::Dot(dot) => self.dot(dot),
                Item::Area(area) => self.area(area),
                Item::Text(text) => self.text(text)?,
            }
        }
        Ok(())
    }

    fn image(&mut self, rect: Rect, image: &Image) -> io::Result<()> {
        let smoothed = true;
        let image = krilla::image::Image::from_custom(Channels::of(image), smoothed);
        let image = image.map_err(failure)?;
        let extent = size(rect.size())?;
        let to_corner = Transform::from_translate(rect.left(), rect.top());
        self.surface.push_transform(&to_corner);
        self.surface.draw_image(image, extent);
        self.surface.pop();
        Ok(())
    }

    fn lines(&mut self, Lines { paths, pen }: &Lines) {
        let mut builder = PathBuilder::new();
        for path in paths {
            follow(&mut builder, path);
        }
        self.surface.set_fill(None);
        self.surface.set_stroke(Some(Stroke {
            paint: ink(pen.colour).into(),
            width: pen.width,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            opacity: share(pen.opacity),
            ..Stroke::default()
        }));
        self.draw(builder);
    }

    fn dot(&mut self, dot: &Dot) {
        let mut builder = PathBuilder::new();
        let mut spoke = Vec2::X * dot.radius;
        let start = dot.centre + spoke;
        builder.move_to(start.x, start.y);
        for _ in 0..4 {
            let next = spoke.rot90();
            let quarter = [spoke + ARM * next, next + ARM * spoke, next];
            let [first, second, end] = quarter.map(|offset| dot.centre + offset);
            builder.cubic_to(first.x, first.y, second.x, second.y, end.x, end.y);
            spoke = next;
        }
        self.fill_with(ink(dot.colour).into());
        self.draw(builder);
    }

    fn area(&mut self, area: &Area) {
        let mut builder = PathBuilder::new();
        follow(&mut builder, &area.corners);
        builder.close();
        self.fill_with(match &area.fill {
            Fill::Plain(colour) => ink(*colour).into(),
            Fill::Ramp { ends, colours } => ramp(*ends, colours).into(),
        });
        self.draw(builder);
    }

    fn text(&mut self, text: &Text) -> io::Result<()> {
        self.fill_with(ink(text.colour).into());
        let (sin, cos) = text.angle.sin_cos();
        let to_page = Transform::from_row(cos, sin, -sin, cos, text.start.x, text.start.y);
        for run in &text.line.runs {
            let font = self.font(&run.typeface)?;
            let start = Point::from_xy(run.start * text.size, 0.0);
            let as_outlines = false;
            self.surface.push_transform(&to_page);
            self.surface.draw_glyphs(
                start,
                &glyphs(run),
                font,
                &run.words,
                text.size,
                as_outlines,
            );
            self.surface.pop();
        }
        Ok(())
    }

    fn font(&mut self, typeface: &Arc<Typeface>) -> io::Result<Font> {
        let mut known = self.fonts.iter();
        if let Some((_, font)) = known.find(|(other, _)| Arc::ptr_eq(other, typeface)) {
            return Ok(font.clone());
        }
        let font = Font::new(typeface.file.clone().into(), typeface.index);
        let font =
            font.ok_or_else(|| failure(format!("the font {} is damaged", typeface.family)))?;
        self.fonts.push((typeface.clone(), font.clone()));
        Ok(font)
    }

    fn fill_with(&mut self, paint: Paint) {
        self.surface.set_stroke(None);
        self.surface.set_fill(Some(krilla::paint::Fill {
            paint,
            ..Default::default()
        }));
    }

    fn draw(&mut self, builder: PathBuilder) {
        if let Some(path) = builder.finish() {
            self.surface.draw_path(&path);
        }
    }
}

fn glyphs(run: &Run) -> Vec<KrillaGlyph> {
    let mut glyphs = Vec::new();
    for glyph in &run.glyphs {
        glyphs.push(KrillaGlyph {
            glyph_id: GlyphId::new(glyph.id.to_u32()),
            text_range: glyph.letters.clone(),
            x_advance: glyph.advance,
            y_advance: 0.0,
            x_offset: glyph.offset.x,
            y_offset: glyph.offset.y,
            location: None,
        });
    }
    glyphs
}

/// A grey is written as one, so that a press prints it with black ink alone.
fn ink(colour: Color32) -> Color {
    match colour.to_array() {
        [red, green, blue, _] if red == green && green == blue => luma::Color::new(red).into(),
        _ => in_rgb(colour),
    }
}

fn in_rgb(colour: Color32) -> Color {
    rgb::Color::new(colour.r(), colour.g(), colour.b()).into()
}

fn ramp([from, to]: [Pos2; 2], colours: &[Color32]) -> LinearGradient {
    let stop = |(number, &colour): (usize, &Color32)| Stop {
        offset: share(stop_offset(number, colours.len())),
        color: in_rgb(colour),
        opacity: NormalizedF32::ONE,
    };
    LinearGradient {
        x1: from.x,
        y1: from.y,
        x2: to.x,
        y2: to.y,
        transform: Transform::identity(),
        spread_method: SpreadMethod::Pad,
        stops: colours.iter().enumerate().map(stop).collect(),
        anti_alias: false,
    }
}

fn share(share: f32) -> NormalizedF32 {
    NormalizedF32::new(share).unwrap_or(NormalizedF32::ONE)
}

fn size(size: Vec2) -> io::Result<Size> {
    Size::from_wh(size.x, size.y).ok_or_else(|| failure("a part of it has no size".to_owned()))
}

fn follow(builder: &mut PathBuilder, points: &[Pos2]) {
    builder.move_to(points[0].x, points[0].y);
    for point in &points[1..] {
        builder.line_to(point.x, point.y);
    }
}

/// An image as a PDF holds it. An opaque one gets no mask, which some printers would flatten.
#[derive(Clone, Hash)]
struct Channels {
    size: [u32; 2],
    colours: Arc<Vec<u8>>,
    opacities: Option<Arc<Vec<u8>>>,
}

impl Channels {
    fn of(image: &Image) -> Self {
        let (pixels, _) = image.pixels.as_chunks::<4>();
        let colours = pixels
            .iter()
            .flat_map(|&[red, green, blue, _]| [red, green, blue]);
        let opacities: Vec<_> = pixels.iter().map(|&[.., alpha]| alpha).collect();
        let is_opaque = opacities.iter().all(|&alpha| alpha == u8::MAX);
        Self {
            size: image.size,
            colours: Arc::new(colours.collect()),
            opacities: (!is_opaque).then(|| Arc::new(opacities)),
        }
    }
}

impl CustomImage for Channels {
    fn color_channel(&self) -> &[u8] {
        &self.colours
    }

    fn alpha_channel(&self) -> Option<&[u8]> {
        Some(self.opacities.as_ref()?)
    }

    fn bits_per_component(&self) -> BitsPerComponent {
        BitsPerComponent::Eight
    }

    fn size(&self) -> (u32, u32) {
        self.size.into()
    }

    fn icc_profile(&self) -> Option<&[u8]> {
        None
    }

    fn color_space(&self) -> ImageColorspace {
        ImageColorspace::Rgb
    }
}
