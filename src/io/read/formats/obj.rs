//! Reads the vertices (`v`) and faces (`f`) of a Wavefront OBJ file. Other lines are ignored.

use crate::Result;
use crate::data::Row;
use crate::io::number::{Decimal, parse};
use crate::io::read::loaded::Loaded;
use crate::io::read::options::ReadOptions;
use crate::text::excerpt;

/// OBJ has no signature. Without its extension, it is known by a triangle's worth of vertices
/// within this many lines.
const OPENING_LINES: usize = 20;

pub fn recognises(text: &str, extension: &str) -> bool {
    let opening = text.lines().take(OPENING_LINES);
    extension == "obj" || opening.filter(|line| line.starts_with("v ")).count() >= 3
}

pub fn read(text: &str, _: &ReadOptions) -> Result<Loaded> {
    let mut loaded = Loaded::default();
    for (line, number) in text.split('\n').zip(1_u32..) {
        let before_comment = line.split('#').next().unwrap_or_default();
        let mut words = before_comment.split_whitespace();
        let lacks = |need: &str| error!(Format, "line {number}: {need}: '{}'", excerpt(line));
        match words.next() {
            Some("v") => {
                let vertex = vertex(words).ok_or_else(|| lacks("a vertex needs three numbers"))?;
                loaded.add_height(vertex);
                loaded.points.lines.push(number);
            }
            Some("f") => {
                let known = loaded.points.len();
                let corners = face(words, known).ok_or_else(|| {
                    lacks(&format!(
                        "a face needs three or more of the {known} vertices above it"
                    ))
                })?;
                loaded.add_polygon(&corners);
            }
            _ => {}
        }
    }
    Ok(loaded)
}

/// The first three numbers. A weight or a colour may follow them.
fn vertex<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<[f64; 3]> {
    let mut coordinate = || {
        // A decimal comma must not pass for one that groups thousands.
        let word = words.next().filter(|word| !word.contains(','))?;
        parse(word, Decimal::Point)
    };
    Some([coordinate()?, coordinate()?, coordinate()?])
}

fn face<'a>(words: impl Iterator<Item = &'a str>, known: usize) -> Option<Vec<Row>> {
    let corners: Option<Vec<_>> = words.map(|word| corner(word, known)).collect();
    corners.filter(|corners| corners.len() >= 3)
}

/// A corner is `vertex/texture/normal`, of which the last two are optional. The vertex counts from
/// 1, or if negative back from the last of the `known` ones.
fn corner(word: &str, known: usize) -> Option<Row> {
    let written: i64 = word.split('/').next()?.parse().ok()?;
    let known = known as i64;
    let index = if written < 0 {
        known + written
    } else {
        written - 1
    };
    (0..known).contains(&index).then_some(Row(index as u32))
}
