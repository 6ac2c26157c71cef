//! Reads a LandXML surface with its own triangles, or else the file's survey points.
//!
//! The schema puts the northing first. A face names its corners by their ids, and one with `i="1"`
//! is invisible: it lies outside the surface's boundary.

use super::Content;
use super::faces::Faces;
use super::gatherer::XYZ;
use crate::error::Setting;
use crate::io::read::context::Context;
use crate::io::read::loaded::Loaded;
use crate::io::read::system::System;
use crate::io::read::units::Units;
use crate::points::LengthUnit;
use crate::text::{count, excerpt, first_few};
use crate::{Error, Note, Result};
use quick_xml::events::{BytesStart, Event};
use std::collections::HashMap;

/// Any XML is taken for it, so that other kinds are refused by name.
pub fn recognises(text: &str, _extension: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || text.starts_with("<LandXML")
}

/// An element that lists numbers or ids.
struct Entry {
    id: String,
    text: String,
    line: u32,
}

#[derive(Default)]
struct Surface {
    name: String,
    points: Vec<Entry>,
    faces: Vec<Entry>,
    invisible_faces: usize,
    /// The points and the corners of its `SourceData`, from which a program would make its faces.
    sources: Vec<Entry>,
    has_source_lines: bool,
}

#[derive(Default)]
struct Document {
    surfaces: Vec<Surface>,
    /// Its `CgPoint`s.
    survey: Surface,
    /// The code or the text of its coordinate system.
    system: Option<String>,
    units: Units,
}

pub fn read(text: &str, context: Context) -> Result<Content> {
    let mut document = Document::parse(text, context)?;
    let system = document.system();
    let mut notes = Vec::new();
    let names_surfaces = !document.surfaces.is_empty();
    document
        .surfaces
        .retain(|surface| !(surface.points.is_empty() && surface.sources.is_empty()));
    if document.surfaces.is_empty() {
        ensure!(
            !document.survey.points.is_empty(),
            Format,
            "it holds no surface and no points"
        );
        if names_surfaces {
            let warning = "its surfaces hold no points, so its survey points were read instead";
            notes.push(Note::warning(warning));
        }
        document.surfaces.push(document.survey);
    }
    let surfaces = &document.surfaces;
    let names = first_few(surfaces.iter().map(|surface| excerpt(&surface.name)));
    let asked = context.options.sheet.as_deref();
    let surface = match asked {
        Some(asked) => named(surfaces, asked).ok_or_else(|| {
            error!(
                Argument,
                "there is no surface '{}'; it has {names}",
                excerpt(asked)
            )
        })?,
        None => &surfaces[0],
    };
    let mut loaded = surface.load(context)?;
    loaded.notes.extend(notes);
    if asked.is_none() && surfaces.len() > 1 {
        let name = excerpt(&surface.name);
        let note = format!("read the surface '{name}' of {names}; another can be chosen");
        loaded.notes.push(Note::warning(note).see(Setting::Sheet));
    }
    loaded.system = system;
    loaded.state_units(document.units);
    Ok(loaded.into())
}

/// By name, or else by number from 1.
fn named<'a>(surfaces: &'a [Surface], asked: &str) -> Option<&'a Surface> {
    let by_name = surfaces
        .iter()
        .find(|surface| surface.name.eq_ignore_ascii_case(asked));
    by_name.or_else(|| surfaces.get(asked.parse::<usize>().ok()?.checked_sub(1)?))
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.try_get_attribute(name).ok()??;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

fn is_within(open: &[BytesStart], name: &str) -> bool {
    open.iter().any(|own| own.local_name().into_inner() == name)
}

impl Document {
    fn parse(text: &str, context: Context) -> Result<Self> {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut document = Self::default();
        let mut open: Vec<BytesStart> = Vec::new();
        let mut content = String::new();
        let mut line = 1;
        let mut counted = 0;
        context.progress.stage("Reading", 0)?;
        loop {
            let event = reader.read_event();
            let position = text
                .len()
                .min(reader.buffer_position() as usize)
                .max(counted);
            line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..position]).count() as u32;
            counted = position;
            match event
                .map_err(|cause| error!(Format, "line {line}: the XML is damaged: {cause}"))?
            {
                Event::Start(element) => {
                    document.begin(&element, open.is_empty())?;
                    open.push(element);
                    content.clear();
                }
                Event::Text(words) => content += &words.xml10_content(),
                Event::CData(words) => content += &words.xml10_content(),
                // Such as a line break, which parts two numbers.
                Event::GeneralRef(_) => content.push(' '),
                Event::End(_) => {
                    if let Some(element) = open.pop() {
                        document.end(&element, &open, std::mem::take(&mut content), line);
                    }
                    context.progress.check()?;
                }
                Event::Eof if open.is_empty() => return Ok(document),
                Event::Eof => return Err(error!(Format, "the XML is cut short")),
                _ => {}
            }
        }
    }

    fn system(&self) -> System {
        match self
            .system
            .as_deref()
            .map_or(System::Unknown, System::named)
        {
            System::Stated { crs, .. } => crs.unless_in_other_unit(self.units.x).map(Some).into(),
            other => other,
        }
    }

    fn begin(&mut self, element: &BytesStart, is_root: bool) -> Result<()> {
        match element.local_name().into_inner() {
            "LandXML" => {}
            other if is_root => {
                let root = excerpt(other);
                return Err(error!(
                    Format,
                    "this XML is {root}, and no LandXML; export its points as text or GeoJSON"
                ));
            }
            "Surface" => self.surfaces.push(Surface {
                name: attribute(element, "name").unwrap_or_default(),
                ..Surface::default()
            }),
            "CoordinateSystem" => {
                let stated = |name| attribute(element, name).filter(|text| !text.trim().is_empty());
                self.system = stated("epsgCode").or_else(|| stated("ogcWktCode"));
            }
            "Metric" | "Imperial" => {
                let unit = |name| LengthUnit::named(&attribute(element, name)?);
                let linear = unit("linearUnit");
                // The schema's default is the metre, but files in feet leave it out.
                self.units = Units::new(linear, unit("elevationUnit").or(linear));
            }
            _ => {}
        }
        Ok(())
    }

    /// `open` are the elements that this one lies in.
    fn end(&mut self, element: &BytesStart, open: &[BytesStart], text: String, line: u32) {
        let id = attribute(element, "id").unwrap_or_default();
        let entry = Entry { id, text, line };
        match (element.local_name().into_inner(), self.surfaces.last_mut()) {
            ("P", Some(surface)) => surface.points.push(entry),
            ("F", Some(surface)) if attribute(element, "i").as_deref() == Some("1") => {
                surface.invisible_faces += 1;
            }
            ("F", Some(surface)) => surface.faces.push(entry),
            ("PntList3D" | "PntList2D", Some(surface)) if is_within(open, "SourceData") => {
                surface.add_source(element, open, entry);
            }
            // One that only refers to another is empty.
            ("CgPoint", _) if !entry.text.trim().is_empty() => self.survey.points.push(entry),
            _ => {}
        }
    }
}

impl Surface {
    /// A list in two dimensions has heights only in a contour.
    fn add_source(&mut self, list: &BytesStart, open: &[BytesStart], entry: Entry) {
        let is_flat = list.local_name().into_inner() == "PntList2D";
        let level = open.last().and_then(|parent| attribute(parent, "elev"));
        self.has_source_lines |= !is_within(open, "DataPoints");
        let words: Vec<_> = entry.text.split_whitespace().collect();
        let texts: Vec<_> = match (is_flat, level) {
            (false, _) => words.chunks(3).map(|point| point.join(" ")).collect(),
            (true, Some(level)) => words
                .chunks(2)
                .map(|site| format!("{} {level}", site.join(" ")))
                .collect(),
            (true, None) => Vec::new(),
        };
        self.sources.extend(texts.into_iter().map(|text| Entry {
            id: String::new(),
            text,
            line: entry.line,
        }));
    }

    fn load(&self, context: Context) -> Result<Loaded> {
        let is_defined = !self.points.is_empty();
        let points = if is_defined {
            &self.points
        } else {
            &self.sources
        };
        let mut mesh = Faces::new(&XYZ, context.options)?;
        let mut numbers = HashMap::new();
        for (point, number) in points.iter().zip(0_u32..) {
            let parts = point.text.split_whitespace().map(|word| word.parse().ok());
            let position = match parts.collect::<Option<Vec<f64>>>().as_deref() {
                Some(&[northing, easting, height]) => [easting, northing, height],
                Some(&[northing, easting]) => [easting, northing, f64::NAN],
                _ => return Err(point.fault("a point needs a northing, an easting and a height")),
            };
            mesh.add_vertex(&position, point.line);
            if numbers.insert(point.id.trim(), number).is_some() && !self.faces.is_empty() {
                return Err(point.fault("an earlier point has the same id"));
            }
        }
        for face in &self.faces {
            let corners = face
                .text
                .split_whitespace()
                .map(|id| numbers.get(id).copied());
            let corners = corners
                .collect::<Option<Vec<_>>>()
                .filter(|corners| corners.len() >= 3);
            mesh.add_polygon(
                corners.ok_or_else(|| face.fault("a face needs the ids of three points"))?,
            );
        }
        let mut loaded = mesh.finish()?;
        loaded.flat_faces = !loaded.cells.is_empty();
        if self.invisible_faces > 0 {
            let note = format!("left out {}", count(self.invisible_faces, "invisible face"));
            loaded.notes.push(Note::info(note));
        }
        if !is_defined && self.has_source_lines {
            loaded.notes.push(Note::warning(
                "the surface has no faces, and its breaklines, boundaries and contours gave only \
                 their corners; export it with its triangles",
            ));
        }
        Ok(loaded)
    }
}

impl Entry {
    fn fault(&self, need: &str) -> Error {
        error!(
            Format,
            "line {}: {need}: '{}'",
            self.line,
            excerpt(self.text.trim())
        )
    }
}
