//! A page as an SVG, whose user unit is the point.
//!
//! Inter is embedded for browsers. Most editors pass over that, and use the installed Inter, or
//! else Helvetica or Arial, which are narrower. The system's fonts are only named.

use super::{CREATOR, png, stop_offset, web_font};
use crate::page::Page;
use crate::render::drawing::items::{Area, Dot, Fill, Item, Lines, Pen, Text};
use crate::render::image::Image;
use crate::render::text::{Typeface, Weight};
use crate::scene::length::{MILLIMETRES_PER_INCH, POINTS_PER_INCH};
use base64::prelude::{BASE64_STANDARD, Engine};
use egui::{Align, Color32, Pos2, Rect};
use quick_xml::Writer;
use quick_xml::escape::partial_escape;
use quick_xml::events::{BytesDecl, BytesText, Event};
use std::collections::BTreeSet;
use std::io::{self, Write};

const FALLBACK_FAMILIES: &str = "Helvetica, Arial, sans-serif";
/// A line of more ems than this is held to its length. The embedded font has no kerning, and over
/// a long line that would add up.
const LONG_LINE: f32 = 12.0;
/// libxml2, with which librsvg and Inkscape read, refuses to hold more than 10 MB at once.
const LONGEST_ATTRIBUTE: usize = 8_000_000;
/// It lets go of what it has read only where one of its blocks of 4,000 bytes ends between two
/// elements. So a long attribute is followed by a gap of spaces.
const LONG_ATTRIBUTE: usize = 50_000;
const GAP: usize = 8192;
/// In rows of pixels. Strips that only touched would show a hairline between them.
const OVERLAP: u32 = 8;

type Attribute = (&'static str, String);

pub fn write(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let in_millimetres = |points: f32| {
        let millimetres = f64::from(points) / POINTS_PER_INCH * MILLIMETRES_PER_INCH;
        format!("{}mm", number(millimetres as f32))
    };
    let [width, height] = [page.size.x, page.size.y];
    let attributes = [
        ("xmlns", "http://www.w3.org/2000/svg".to_owned()),
        ("xmlns:xlink", "http://www.w3.org/1999/xlink".to_owned()),
        ("width", in_millimetres(width)),
        ("height", in_millimetres(height)),
        (
            "viewBox",
            format!("0 0 {} {}", number(width), number(height)),
        ),
    ];
    let mut writer = Writer::new_with_indent(out, b' ', 1);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    writer.write_event(Event::Comment(BytesText::new(CREATOR)))?;
    let root = writer
        .create_element("svg")
        .with_attributes(borrowed(&attributes));
    root.write_inner_content(|writer| Canvas { writer, ramps: 0 }.page(page))?;
    writer.into_inner().write_all(b"\n")
}

struct Canvas<'a, W> {
    writer: &'a mut Writer<W>,
    /// How many gradients have been named.
    ramps: usize,
}

impl<W: Write> Canvas<'_, W> {
    fn page(&mut self, page: &Page) -> io::Result<()> {
        if let Some(description) = &page.description {
            self.with_text("desc", &[], description)?;
        }
        let faces = [Weight::Regular, Weight::Strong].map(|weight| font_face(page, weight));
        let faces: String = faces.into_iter().flatten().collect();
        let as_typed = "text{font-variant-ligatures:none}";
        self.with_text("style", &[], &format!("{faces}{as_typed}"))?;
        if let Some(paper) = page.paper_area() {
            self.area(&paper)?;
        }
        for item in &page.items {
            match item {
                Item::Image { rect, image } => self.image(*rect, image, page.dpi)?,
                Item::Lines(lines) => self.lines(lines)?,
                Item::Dot(dot) => self.dot(dot)?,
                Item::Area(area) => self.area(area)?,
                Item::Text(text) => self.text(text)?,
            }
        }
        Ok(())
    }

    /// In strips, if it is too large for one element.
    fn image(&mut self, rect: Rect, image: &Image, dpi: f64) -> io::Result<()> {
        let whole = link_to(image, dpi)?;
        if whole.len() <= LONGEST_ATTRIBUTE {
            return self.linked_image(rect, whole);
        }
        let [_, height] = image.size;
        let row_bytes = image.pixels.len() / height as usize;
        let level = |row: u32| egui::lerp(rect.y_range(), row as f32 / height as f32);
        // Half leaves room for base 64 and the overlap, even if the pixels cannot be compressed.
        let step = (LONGEST_ATTRIBUTE / 2 / row_bytes).max(1);
        for top in (0..height).step_by(step) {
            let bottom = height.min(top + step as u32 + OVERLAP);
            let place = Rect::from_x_y_ranges(rect.x_range(), level(top)..=level(bottom));
            self.linked_image(place, link_to(&image.rows(top..bottom), dpi)?)?;
        }
        Ok(())
    }

    fn linked_image(&mut self, rect: Rect, link: String) -> io::Result<()> {
        let attributes = [
            ("x", number(rect.left())),
            ("y", number(rect.top())),
            ("width", number(rect.width())),
            ("height", number(rect.height())),
            ("preserveAspectRatio", "none".to_owned()),
            ("xlink:href", link),
        ];
        self.empty("image", &attributes)
    }

    fn lines(&mut self, Lines { paths, pen }: &Lines) -> io::Result<()> {
        let mut steps = String::new();
        for path in paths {
            let own = format!("M{}", points(path));
            if steps.len() + own.len() > LONGEST_ATTRIBUTE {
                self.path(std::mem::take(&mut steps), pen)?;
            }
            steps += &own;
        }
        self.path(steps, pen)
    }

    fn path(&mut self, steps: String, pen: &Pen) -> io::Result<()> {
        let attributes = [
            ("fill", "none".to_owned()),
            ("stroke", hex(pen.colour)),
            ("stroke-opacity", number(pen.opacity)),
            ("stroke-width", number(pen.width)),
            ("stroke-linecap", "round".to_owned()),
            ("stroke-linejoin", "round".to_owned()),
            ("d", steps),
        ];
        self.empty("path", &attributes)
    }

    fn dot(&mut self, dot: &Dot) -> io::Result<()> {
        let attributes = [
            ("cx", number(dot.centre.x)),
            ("cy", number(dot.centre.y)),
            ("r", number(dot.radius)),
            ("fill", hex(dot.colour)),
        ];
        self.empty("circle", &attributes)
    }

    fn area(&mut self, area: &Area) -> io::Result<()> {
        let fill = match &area.fill {
            Fill::Plain(colour) => hex(*colour),
            Fill::Ramp { ends, colours } => format!("url(#{})", self.ramp(*ends, colours)?),
        };
        self.empty(
            "polygon",
            &[("points", points(&area.corners)), ("fill", fill)],
        )
    }

    /// Defines a gradient, and returns its name.
    fn ramp(&mut self, [from, to]: [Pos2; 2], colours: &[Color32]) -> io::Result<String> {
        self.ramps += 1;
        let name = format!("legend-{}", self.ramps);
        let attributes = [
            ("id", name.clone()),
            ("gradientUnits", "userSpaceOnUse".to_owned()),
            ("x1", number(from.x)),
            ("y1", number(from.y)),
            ("x2", number(to.x)),
            ("y2", number(to.y)),
        ];
        let gradient = self.writer.create_element("linearGradient");
        let gradient = gradient.with_attributes(borrowed(&attributes));
        gradient.write_inner_content(|writer| {
            for (place, &colour) in colours.iter().enumerate() {
                let offset = stop_offset(place, colours.len()).to_string();
                let attributes = [("offset", offset), ("stop-color", hex(colour))];
                let stop = writer.create_element("stop");
                stop.with_attributes(borrowed(&attributes)).write_empty()?;
            }
            Ok(())
        })?;
        Ok(name)
    }

    fn text(&mut self, text: &Text) -> io::Result<()> {
        let anchor = match text.anchor {
            Align::Min => "start",
            Align::Center => "middle",
            Align::Max => "end",
        };
        let along = egui::Vec2::angled(text.angle) * text.width();
        let at = text.start + along * text.anchor.to_factor();
        let [x, y] = [at.x, at.y].map(number);
        let mut attributes = vec![
            ("x", x.clone()),
            ("y", y.clone()),
            ("text-anchor", anchor.to_owned()),
            ("font-family", families(text)),
            ("font-size", number(text.size)),
            ("font-weight", css_weight(text.line.weight).to_owned()),
            ("fill", hex(text.colour)),
            ("xml:space", "preserve".to_owned()),
        ];
        if text.angle != 0.0 {
            let degrees = number(text.angle.to_degrees());
            attributes.push(("transform", format!("rotate({degrees} {x} {y})")));
        }
        if text.line.width > LONG_LINE {
            attributes.push(("textLength", number(text.width())));
        }
        self.with_text("text", &attributes, &text.line.words)
    }

    fn empty(&mut self, name: &str, attributes: &[Attribute]) -> io::Result<()> {
        let element = self.writer.create_element(name);
        element
            .with_attributes(borrowed(attributes))
            .write_empty()?;
        if attributes
            .iter()
            .any(|(_, value)| value.len() > LONG_ATTRIBUTE)
        {
            self.writer.get_mut().write_all(&[b' '; GAP])?;
        }
        Ok(())
    }

    fn with_text(&mut self, name: &str, attributes: &[Attribute], text: &str) -> io::Result<()> {
        let element = self.writer.create_element(name);
        let content = BytesText::from_escaped(partial_escape(text));
        element
            .with_attributes(borrowed(attributes))
            .write_text_content(content)?;
        Ok(())
    }
}

fn link_to(image: &Image, dpi: f64) -> io::Result<String> {
    let mut file = Vec::new();
    png::encode(image, dpi, &mut file)?;
    Ok(format!(
        "data:image/png;base64,{}",
        BASE64_STANDARD.encode(file)
    ))
}

/// The CSS rule that embeds Inter in one weight, if the page has text in it.
fn font_face(page: &Page, weight: Weight) -> Option<String> {
    let texts = page.texts().filter(|text| text.line.weight == weight);
    let letters: BTreeSet<_> = texts.flat_map(|text| text.line.words.chars()).collect();
    if letters.is_empty() {
        return None;
    }
    let typeface = Typeface::bundled(weight);
    let file = BASE64_STANDARD.encode(web_font::subset(&typeface, &letters)?);
    let family = &typeface.family;
    let weight = css_weight(weight);
    Some(format!(
        "@font-face{{font-family:'{family}';font-weight:{weight};\
         src:url(data:font/otf;base64,{file})}}"
    ))
}

fn families(text: &Text) -> String {
    let own = Typeface::bundled(text.line.weight);
    let mut names = vec![own.family.clone()];
    for run in text.line.runs.iter().filter(|run| !run.typeface.is_bundled) {
        let name = format!("'{}'", run.typeface.family.replace(['\'', '\\'], ""));
        if !names.contains(&name) {
            names.push(name);
        }
    }
    format!("{}, {FALLBACK_FAMILIES}", names.join(", "))
}

fn css_weight(weight: Weight) -> &'static str {
    match weight {
        Weight::Regular => "400",
        Weight::Strong => "600",
    }
}

fn borrowed(attributes: &[Attribute]) -> impl Iterator<Item = (&str, &str)> {
    attributes
        .iter()
        .map(|(name, value)| (*name, value.as_str()))
}

/// To a thousandth.
fn number(number: f32) -> String {
    ((f64::from(number) * 1e3).round() / 1e3).to_string()
}

fn points(points: &[Pos2]) -> String {
    let pair = |point: &Pos2| format!("{},{}", number(point.x), number(point.y));
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}

fn hex(colour: Color32) -> String {
    format!("#{:02x}{:02x}{:02x}", colour.r(), colour.g(), colour.b())
}

#[cfg(test)]
mod tests {
    use super::*;
    use quick_xml::Reader;
    use tripatch_core::math::random::Random;

    #[test]
    fn a_large_image_is_written_as_strips_that_make_it_up() {
        const SIDE: usize = 1500;
        let mut random = Random(25);
        let noise = Image {
            size: [SIDE as u32; 2],
            pixels: (0..4 * SIDE * SIDE)
                .map(|_| random.below(256) as u8)
                .collect(),
        };
        let writer = &mut Writer::new(Vec::new());
        let rect = Rect::from_min_size(Pos2::ZERO, egui::Vec2::splat(SIDE as f32));
        Canvas { writer, ramps: 0 }
            .image(rect, &noise, 72.0)
            .unwrap();

        let mut painted = vec![0; noise.pixels.len()];
        let mut reader = Reader::from_str(str::from_utf8(writer.get_ref()).unwrap());
        while let Event::Empty(strip) = reader.read_event().unwrap() {
            let value = |name| strip.try_get_attribute(name).unwrap().unwrap().value;
            let link = value("xlink:href");
            assert!(link.len() < 10_000_000);
            let file = BASE64_STANDARD
                .decode(link.split_once(',').unwrap().1)
                .unwrap();
            let [top, rows] =
                ["y", "height"].map(|name| value(name).parse::<f64>().unwrap().round() as usize);
            let place = &mut painted[4 * SIDE * top..][..4 * SIDE * rows];
            let mut file = ::png::Decoder::new(io::Cursor::new(file))
                .read_info()
                .unwrap();
            file.next_frame(place).unwrap();
            assert!(matches!(reader.read_event(), Ok(Event::Text(gap)) if gap.len() > 4000));
        }
        assert!(painted == noise.pixels);
    }
}
