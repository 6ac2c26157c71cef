//! Reads an ESRI ASCII grid as the centres of its cells.

use crate::io::Loaded;
use crate::io::number::{Decimal, is_missing, parse};
use crate::text::{count, excerpt};
use crate::{Note, Result, limits};
use std::collections::HashMap;

const KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];

pub fn read(text: &str, nodata: Option<f64>) -> Result<Loaded> {
    let mut words = text
        .split('\n')
        .zip(1_u32..)
        .flat_map(|(line, number)| line.split_whitespace().map(move |word| (word, number)))
        .peekable();
    let number = |(word, line): (&str, u32)| {
        let number = if word.contains(',') {
            parse(word, Decimal::Comma)
        } else {
            parse(word, Decimal::Point)
        };
        number
            .or(is_missing(word).then_some(f64::NAN))
            .ok_or_else(|| error!("line {line}: '{}' is not a finite number", excerpt(word)))
    };
    let mut header = HashMap::new();
    while let Some((key, line)) = words.next_if(|word| KEYS.contains(&&*word.0.to_lowercase())) {
        header.insert(
            key.to_lowercase(),
            number(
                words
                    .next()
                    .ok_or_else(|| error!("line {line}: {key} has no value"))?,
            )?,
        );
    }
    let get = |key: &str| header.get(key).copied().filter(|value| value.is_finite());
    let need = |value: Option<f64>, key: &str| {
        value.ok_or_else(|| error!("the grid's header has no usable {key}"))
    };
    let [columns, rows] =
        ["ncols", "nrows"].map(|key| need(get(key).filter(|n| *n >= 1.0 && n.fract() == 0.0), key));
    let [dx, dy] = ["dx", "dy"].map(|key| {
        need(
            get("cellsize").or(get(key)).filter(|&size| size > 0.0),
            "cellsize",
        )
    });
    let (columns, rows, dx, dy) = (columns?, rows?, dx?, dy?);
    let first = |axis: &str, step: f64| {
        need(
            get(&format!("{axis}llcenter"))
                .or(get(&format!("{axis}llcorner")).map(|corner| corner + step / 2.0)),
            &format!("{axis}llcorner"),
        )
    };
    let (x, y) = (first("x", dx)?, first("y", dy)?);
    ensure!(
        columns * rows <= limits::POINTS as f64,
        "a grid of {columns} by {rows} has more cells than the limit of {}",
        limits::POINTS
    );

    // The format's own default for no data is −9999.
    let blanks = [
        header.get("nodata_value").copied().or(Some(-9999.0)),
        nodata,
    ];
    let (columns, rows, mut loaded, mut seen) =
        (columns as usize, rows as usize, Loaded::default(), 0);
    for word in words {
        let value = number(word)?;
        ensure!(
            seen < columns * rows,
            "line {}: the grid has more than its {columns} by {rows} values",
            word.1
        );
        if !value.is_nan() && !blanks.contains(&Some(value)) {
            loaded.points.sites.push([
                x + (seen % columns) as f64 * dx,
                y + (rows - 1 - seen / columns) as f64 * dy,
                0.0,
            ]);
            loaded.points.values.push(Some(value));
        }
        seen += 1;
    }
    ensure!(
        seen == columns * rows,
        "the grid ends after {seen} of its {columns} by {rows} values"
    );
    if seen > loaded.points.len() {
        loaded.notes.push(Note::info(format!(
            "left out {} with no data",
            count(seen - loaded.points.len(), "cell")
        )));
    }
    Ok(loaded)
}
