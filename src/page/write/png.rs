//! A page as pixels.

use super::stop_offset;
use crate::page::Page;
use crate::render::drawing::items::{Area, Dot, Fill, Item, Lines, Text};
use crate::render::image::{Image, straighten};
use crate::scene::length::MILLIMETRES_PER_INCH;
use egui::{Color32, Pos2};
use std::io::{self, Write};
use tiny_skia::{
    Color, ColorU8, FillRule, GradientStop, LineCap, LineJoin, LinearGradient, Paint, PathBuilder,
    Pixmap, PixmapPaint, Point, Shader, SpreadMode, Stroke, Transform,
};

pub fn write(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let image = page.to_image();
    let mut encoder = encoder(out, image.size, page.dpi);
    if let Some(description) = &page.description {
        encoder.add_text_chunk("Description".to_owned(), description.clone())?;
    }
    finish(encoder, &image)
}

pub fn encode(image: &Image, dpi: f64, out: &mut dyn Write) -> io::Result<()> {
    finish(encoder(out, image.size, dpi), image)
}

fn finish(encoder: png::Encoder<&mut dyn Write>, image: &Image) -> io::Result<()> {
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&image.pixels)?;
    Ok(writer.finish()?)
}

pub fn encoder<W: Write>(out: W, [width, height]: [u32; 2], dpi: f64) -> png::Encoder<'static, W> {
    let per_metre = (dpi / MILLIMETRES_PER_INCH * 1000.0).round().max(1.0) as u32;
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encoder
}

impl Page {
    pub fn to_image(&self) -> Image {
        let size @ [width, height] = self.pixels();
        let scale = self.pixels_per_point();
        let mut canvas = Canvas {
            pixmap: Pixmap::new(width, height).expect("a page's size is checked"),
            to_pixels: Transform::from_scale(scale, scale),
        };
        canvas.pixmap.fill(colour(self.paper));
        for item in &self.items {
            match item {
                Item::Image { rect, image } => canvas.image(rect.min * scale, image),
                Item::Lines(lines) => canvas.lines(lines),
                Item::Dot(dot) => canvas.dot(dot),
                Item::Area(area) => canvas.area(area),
                Item::Text(text) => canvas.text(text),
            }
        }
        let mut pixels = canvas.pixmap.take();
        straighten(&mut pixels);
        Image { size, pixels }
    }
}

struct Canvas {
    pixmap: Pixmap,
    to_pixels: Transform,
}

impl Canvas {
    /// Row by row, so that a large image is not held twice.
    fn image(&mut self, corner: Pos2, image: &Image) {
        let [width, _] = image.size;
        let mut row = Pixmap::new(width, 1).expect("an image has pixels");
        let (pixels, _) = image.pixels.as_chunks();
        let over = PixmapPaint::default();
        let left = corner.x.round() as i32;
        for (top, plain) in (corner.y.round() as i32..).zip(pixels.chunks(width as usize)) {
            for (pixel, &[red, green, blue, alpha]) in row.pixels_mut().iter_mut().zip(plain) {
                *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
            }
            let unmoved = Transform::identity();
            self.pixmap
                .draw_pixmap(left, top, row.as_ref(), &over, unmoved, None);
        }
    }

    fn lines(&mut self, Lines { paths, pen }: &Lines) {
        let mut builder = PathBuilder::new();
        for path in paths {
            follow(&mut builder, path);
        }
        let mut shader = Shader::SolidColor(colour(pen.colour));
        shader.apply_opacity(pen.opacity);
        let stroke = Stroke {
            width: pen.width,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        if let Some(path) = builder.finish() {
            self.pixmap
                .stroke_path(&path, &paint(shader), &stroke, self.to_pixels, None);
        }
    }

    fn dot(&mut self, dot: &Dot) {
        let mut builder = PathBuilder::new();
        builder.push_circle(dot.centre.x, dot.centre.y, dot.radius);
        self.fill(
            builder,
            Shader::SolidColor(colour(dot.colour)),
            self.to_pixels,
        );
    }

    fn area(&mut self, area: &Area) {
        let shader = match &area.fill {
            Fill::Plain(plain) => Some(Shader::SolidColor(colour(*plain))),
            Fill::Ramp { ends, colours } => {
                let [from, to] = ends.map(|end| Point::from_xy(end.x, end.y));
                let stop = |(number, &stop): (usize, &Color32)| {
                    GradientStop::new(stop_offset(number, colours.len()), colour(stop))
                };
                let stops = colours.iter().enumerate().map(stop).collect();
                LinearGradient::new(from, to, stops, SpreadMode::Pad, Transform::identity())
            }
        };
        let mut builder = PathBuilder::new();
        follow(&mut builder, &area.corners);
        if let Some(shader) = shader {
            self.fill(builder, shader, self.to_pixels);
        }
    }

    fn text(&mut self, text: &Text) {
        let from_ems = self
            .to_pixels
            .pre_translate(text.start.x, text.start.y)
            .pre_rotate(text.angle.to_degrees())
            .pre_scale(text.size, -text.size);
        for run in &text.line.runs {
            let unit = run.typeface.units.recip();
            for (glyph, place) in run.placed() {
                let mut outline = Outline(PathBuilder::new());
                run.typeface.trace(glyph, &mut outline);
                let to_pixels = from_ems
                    .pre_translate(place.x, place.y)
                    .pre_scale(unit, unit);
                self.fill(
                    outline.0,
                    Shader::SolidColor(colour(text.colour)),
                    to_pixels,
                );
            }
        }
    }

    fn fill(&mut self, builder: PathBuilder, shader: Shader, to_pixels: Transform) {
        if let Some(path) = builder.finish() {
            self.pixmap
                .fill_path(&path, &paint(shader), FillRule::Winding, to_pixels, None);
        }
    }
}

fn colour(colour: Color32) -> Color {
    let [red, green, blue, alpha] = colour.to_array();
    Color::from_rgba8(red, green, blue, alpha)
}

fn paint(shader: Shader) -> Paint {
    Paint {
        shader,
        ..Paint::default()
    }
}

fn follow(builder: &mut PathBuilder, points: &[Pos2]) {
    builder.move_to(points[0].x, points[0].y);
    for point in &points[1..] {
        builder.line_to(point.x, point.y);
    }
}

struct Outline(PathBuilder);

impl skrifa::outline::OutlinePen for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
