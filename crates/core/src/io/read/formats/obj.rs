//! Reads the vertices (`v`) and faces (`f`) of a Wavefront OBJ file. Other lines are ignored.

use super::Content;
use super::faces::Faces;
use super::gatherer::XYZ;
use crate::Result;
use crate::io::number::{Decimal, is_missing, parse};
use crate::io::read::context::Context;
use crate::text::excerpt;
use std::borrow::Cow;

/// OBJ has no signature. Without its extension, it is known by a triangle's worth of vertices
/// within this many lines.
const OPENING_LINES: usize = 20;

pub fn recognises(text: &str, extension: &str) -> bool {
    let opening = text.lines().take(OPENING_LINES);
    extension == "obj" || opening.filter(|line| line.starts_with("v ")).count() >= 3
}

pub fn read(text: &str, context: Context) -> Result<Content> {
    let mut mesh = Faces::new(&XYZ, context.options)?;
    let mut lines = text.split('\n').zip(1_u32..);
    while let Some((line, number)) = lines.next() {
        let statement = continued(line, lines.by_ref().map(|(line, _)| line));
        let mut words = statement.split_whitespace();
        let lacks = |need: &str| error!(Format, "line {number}: {need}: '{}'", excerpt(line));
        match words.next() {
            Some("v") => {
                let vertex = vertex(words).ok_or_else(|| lacks("a vertex needs three numbers"))?;
                mesh.add_vertex(&vertex, number);
            }
            Some("f") => {
                let known = mesh.vertex_count();
                let corners = face(words, known).ok_or_else(|| {
                    lacks(&format!(
                        "a face needs three or more of the {known} vertices above it"
                    ))
                })?;
                mesh.add_polygon(corners);
            }
            _ => {}
        }
        context.progress.check()?;
    }
    Ok(mesh.finish()?.into())
}

/// A line without its comment. If it ends in a backslash, the next belongs to it.
fn continued<'a>(first: &'a str, mut following: impl Iterator<Item = &'a str>) -> Cow<'a, str> {
    let before_comment = |line: &'a str| {
        // The mark in `1.#QNAN` starts none.
        let mut marks = line.match_indices('#').map(|(place, _)| place);
        let start = marks.find(|&place| !line[..place].ends_with("1."));
        line[..start.unwrap_or(line.len())].trim_end()
    };
    let mut statement = Cow::Borrowed(before_comment(first));
    // Some exporters end the name of a folder of textures with one.
    let is_geometry = matches!(statement.split_whitespace().next(), Some("v" | "f"));
    while is_geometry && statement.ends_with('\\') {
        let joined = statement.to_mut();
        joined.pop();
        joined.push(' ');
        joined.push_str(before_comment(following.next().unwrap_or_default()));
    }
    statement
}

/// The first three numbers. A weight or a colour may follow them.
fn vertex<'a>(mut words: impl Iterator<Item = &'a str>) -> Option<[f64; 3]> {
    let mut coordinate = || {
        // A decimal comma must not pass for one that groups thousands.
        let word = words.next().filter(|word| !word.contains(','))?;
        parse(word, Decimal::Point).or(is_missing(word).then_some(f64::NAN))
    };
    Some([coordinate()?, coordinate()?, coordinate()?])
}

fn face<'a>(words: impl Iterator<Item = &'a str>, known: usize) -> Option<Vec<u32>> {
    let corners: Option<Vec<_>> = words.map(|word| corner(word, known)).collect();
    corners.filter(|corners| corners.len() >= 3)
}

/// A corner is `vertex/texture/normal`, of which the last two are optional. The vertex counts from
/// 1, or if negative back from the last of the `known` ones.
fn corner(word: &str, known: usize) -> Option<u32> {
    let written: i64 = word.split('/').next()?.parse().ok()?;
    let known = known as i64;
    let index = if written < 0 {
        known + written
    } else {
        written - 1
    };
    (0..known).contains(&index).then_some(index as u32)
}
