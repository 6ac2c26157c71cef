//! Shapes with attributes, as a GIS has them. As data, their corners become the rows of a table,
//! so that the value may be their z or an attribute.

use super::gatherer::check_count;
use crate::io::number::typed;
use crate::io::read::system::System;
use crate::io::read::table::Table;
use crate::text::count;
use crate::{Note, Result};
use glam::DVec3;

#[derive(Default)]
pub struct Features {
    /// Of the attributes.
    pub names: Vec<String>,
    pub list: Vec<Feature>,
    pub system: System,
    /// In a table, the lines above the first feature.
    pub lines_above: usize,
}

#[derive(Default)]
pub struct Feature {
    pub parts: Vec<Part>,
    /// Each is [`typed`] or [`quoted`](crate::io::read::table::quoted). The last may be lacking.
    pub attributes: Vec<String>,
    /// Whether the file asks that the inside of its ring be blank, or the outside, if it says.
    pub blanks_inside: Option<bool>,
}

pub struct Part {
    pub shape: Shape,
    /// z is NaN where there is none.
    pub corners: Vec<DVec3>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Points,
    Line,
    Ring,
}

impl Part {
    /// Whether its last corner only repeats its first.
    pub fn is_closed(&self) -> bool {
        match (self.shape, &self.corners[..]) {
            (Shape::Line | Shape::Ring, [first, .., last]) => first.truncate() == last.truncate(),
            _ => false,
        }
    }
}

impl Features {
    /// It has a line for each corner.
    pub fn into_table(self, notes: &mut Vec<Note>) -> Result<Table> {
        let parts = || self.list.iter().flat_map(|feature| &feature.parts);
        let corners = || parts().flat_map(|part| &part.corners);
        let total = check_count(corners().count() as u64, "it")?;
        ensure!(total > 0, Format, "it holds no features with a place");
        let dimension = if corners().all(|corner| corner.z.is_nan()) {
            2
        } else {
            3
        };
        if parts().any(|part| part.shape != Shape::Points) {
            notes.push(Note::info(
                "the corners of its lines and polygons were read as points",
            ));
        }
        let placeless = self
            .list
            .iter()
            .filter(|feature| feature.parts.is_empty())
            .count();
        if placeless > 0 {
            let note = format!("left out {} with no geometry", count(placeless, "feature"));
            notes.push(Note::info(note));
        }

        let mut text = "\n".repeat(self.lines_above);
        for mut feature in self.list {
            feature.attributes.resize(self.names.len(), String::new());
            for part in &feature.parts {
                let distinct = part.corners.len() - usize::from(part.is_closed());
                for corner in &part.corners[..distinct] {
                    let mut cells = corner.to_array().map(typed)[..dimension].to_vec();
                    cells.extend_from_slice(&feature.attributes);
                    text += &cells.join("\t");
                    text.push('\n');
                }
            }
        }
        let axes = &super::gatherer::XYZ[..dimension];
        // The geometry has the last word on where a feature is.
        let apart = |name: String| match name.to_lowercase() {
            lower if axes.contains(&lower.as_str()) => format!("attribute {name}"),
            _ => name,
        };
        let names = self.names.into_iter().map(apart);
        let header = axes.iter().map(|&axis| axis.to_owned()).chain(names);
        Table::of_features(text, header.collect(), self.system)
    }
}
