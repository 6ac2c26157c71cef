//! Reads Surfer's BLN files. Each line or polygon is a heading, with the number of its corners and
//! perhaps a flag, and then a row of x, y and perhaps z for each corner.

use super::Content;
use super::cells::Word;
use super::features::{Feature, Features, Part, Shape};
use crate::Result;
use crate::io::read::context::Context;
use crate::text::excerpt;
use glam::DVec3;

/// The flags that say which side of a polygon Surfer blanks.
const BLANK_INSIDE: &str = "1";
const BLANK_OUTSIDE: &str = "0";

/// Without its extension, only a file with heights can be told from a table of corners.
pub fn recognises(text: &str, extension: &str) -> bool {
    let opening: Vec<_> = rows(text).take(2).map(|row| row.cells).collect();
    let looks_like_one = match &opening[..] {
        [heading, corner] => matches!(heading[..], [_, "0" | "1"]) && corner.len() == 3,
        _ => false,
    };
    extension == "bln" || (looks_like_one && features(text).is_ok())
}

pub fn read(text: &str, _: Context) -> Result<Content> {
    features(text).map(Content::Features)
}

struct Row<'a> {
    cells: Vec<&'a str>,
    text: &'a str,
    line: u32,
}

fn rows(text: &str) -> impl Iterator<Item = Row<'_>> {
    let lines = text.split('\n').zip(1..);
    lines
        .filter(|(text, _)| !text.trim().is_empty())
        .map(|(text, line)| {
            let cells = if text.contains(',') {
                text.split(',').map(str::trim).collect()
            } else {
                text.split_whitespace().collect()
            };
            Row { cells, text, line }
        })
}

fn features(text: &str) -> Result<Features> {
    let mut features = Features::default();
    let mut rows = rows(text);
    while let Some(Row { cells, text, line }) = rows.next() {
        // A name may follow the flag, with only a space between them.
        let first_word = |cell: Option<&&str>| cell?.split_whitespace().next().map(str::to_owned);
        let flag = first_word(cells.get(1));
        let is_flag = |flag: &String| flag.parse::<f64>().is_err() || ["0", "1"].contains(&&**flag);
        let count = first_word(cells.first()).and_then(|count| count.parse::<usize>().ok());
        let Some(count) = count.filter(|_| flag.as_ref().is_none_or(is_flag)) else {
            let text = excerpt(text);
            return Err(error!(
                Format,
                "line {line}: '{text}' is no count of corners with a flag"
            ));
        };

        let own: Vec<_> = rows.by_ref().take(count).collect();
        ensure!(
            own.len() == count,
            Format,
            "line {line} promises {count} corners, but only {} follow",
            own.len()
        );
        let corners: Vec<_> = own.iter().map(corner).collect::<Result<_>>()?;
        let has_heights = corners.iter().any(|corner| !corner.z.is_nan());
        if let Some(gap) = corners
            .iter()
            .position(|corner| has_heights && corner.z.is_nan())
        {
            let line = own[gap].line;
            return Err(error!(
                Format,
                "line {line} has no height, though other corners have"
            ));
        }
        let shape = if count == 1 {
            Shape::Points
        } else {
            Shape::Line
        };
        features.list.push(Feature {
            parts: vec![Part { shape, corners }],
            attributes: Vec::new(),
            blanks_inside: match flag.as_deref() {
                Some(BLANK_INSIDE) => Some(true),
                Some(BLANK_OUTSIDE) => Some(false),
                _ => None,
            },
        });
    }
    Ok(features)
}

fn corner(
    &Row {
        ref cells, line, ..
    }: &Row,
) -> Result<DVec3> {
    let mut corner = DVec3::NAN;
    for (axis, &text) in cells.iter().take(3).enumerate() {
        corner[axis] = Word { text, line }.number()?;
    }
    ensure!(
        !corner.truncate().is_nan(),
        Format,
        "line {line} lacks x or y"
    );
    Ok(corner)
}
