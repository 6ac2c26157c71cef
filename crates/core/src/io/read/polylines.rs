//! Reads boundaries, breaklines and masks, from a table of corners or from a GIS's features.

use super::blanking;
use super::context::Context;
use super::file::{self, display};
use super::formats::Content;
use super::formats::features::{Features, Part, Shape};
use super::options::ReadOptions;
use super::source::content;
use super::system::System;
use super::table::Table;
use crate::error::Setting;
use crate::math::Bounds;
use crate::mesh::{LineKind, Polyline};
use crate::points::{Crs, Points};
use crate::progress::Progress;
use crate::{Note, Result};
use std::path::Path;

#[derive(Default)]
pub struct Lines {
    pub polylines: Vec<Polyline>,
    /// If their file states one. It agrees with that of the points.
    pub crs: Option<Crs>,
    pub notes: Vec<Note>,
}

/// Lines that go with these `points`. Of how those were read, the decimal mark and the codes for no
/// data hold for the lines too.
pub fn lines(
    path: &Path,
    kind: LineKind,
    points: &Points,
    of_points: &ReadOptions,
    progress: &Progress,
) -> Result<Lines> {
    let options = ReadOptions {
        decimal: of_points.decimal,
        nodata: of_points.nodata.clone(),
        area: Some(points.bounds()),
        ..ReadOptions::default()
    };
    let context = Context {
        path: Some(path),
        options: &options,
        progress,
    };
    let name = display(path);
    let read = file::bytes(path, progress).and_then(|bytes| in_bytes(bytes, kind, points, context));
    let mut lines = read.map_err(|cause| cause.within(&name))?;
    lines.notes = lines
        .notes
        .into_iter()
        .map(|note| note.within(&name))
        .collect();
    Ok(lines)
}

pub(super) fn in_bytes(
    bytes: Vec<u8>,
    kind: LineKind,
    points: &Points,
    context: Context,
) -> Result<Lines> {
    match content(bytes, context, &mut Vec::new())? {
        Content::Text(text) => Table::new(text)?.lines(context.options, kind),
        Content::Features(features) => of_features(features, kind, points),
        Content::Points(_) | Content::Scene(_) => Err(error!(
            Format,
            "lines come from a table of corners, GeoJSON, a shapefile or a BLN file"
        )),
    }
}

fn of_features(features: Features, kind: LineKind, points: &Points) -> Result<Lines> {
    let mut lines = Lines::default();
    let mut blanks_inside = Vec::new();
    for (feature, number) in features.list.iter().zip(1_usize..) {
        for part in feature
            .parts
            .iter()
            .filter(|part| part.shape != Shape::Points)
        {
            let within = |cause: crate::Error| cause.within(format!("feature {number}"));
            lines.polylines.push(polyline(part, kind).map_err(within)?);
            blanks_inside.push(feature.blanks_inside);
        }
    }
    ensure!(
        !lines.polylines.is_empty(),
        Format,
        "it holds no lines and no polygons"
    );
    lines.notes = notes_on_parts(&features, kind);

    let corners = lines.polylines.iter().flat_map(|line| &line.corners);
    let bounds = Bounds::of_flat(corners.map(|&corner| corner.into()));
    features.system.check_beside(bounds, points)?;
    if !matches!(features.system, System::Assumed) {
        lines.crs = features.system.believed(bounds, &mut lines.notes);
    }
    if let Some(crs) = lines.crs.as_ref().filter(|_| points.crs.is_none()) {
        let note =
            format!("the points name no coordinate system, and are taken to be in its {crs}");
        lines.notes.push(Note::info(note));
    }
    if let Some((own, theirs)) = lines.crs.as_ref().zip(points.crs.as_ref())
        && !own.is_same_as(theirs)
    {
        let note = format!("its {own} has the numbers of {theirs}, and is taken to be the same");
        lines.notes.push(Note::info(note));
    }
    if kind == LineKind::Mask && blanks_inside.iter().any(Option::is_some) {
        let notes = blanking::apply(&mut lines.polylines, &blanks_inside, points.bounds());
        lines.notes.extend(notes);
    }
    Ok(lines)
}

fn polyline(part: &Part, kind: LineKind) -> Result<Polyline> {
    let mut corners = &part.corners[..];
    if kind != LineKind::Breakline && part.is_closed() {
        corners = &corners[..corners.len() - 1];
    }
    let has_heights = kind != LineKind::Mask && corners.iter().any(|corner| !corner.z.is_nan());
    if has_heights && let Some(gap) = corners.iter().position(|corner| corner.z.is_nan()) {
        let number = gap + 1;
        return Err(error!(
            Format,
            "corner {number} has no height, though others have"
        ));
    }
    let heights = corners.iter().map(|corner| corner.z);
    Ok(Polyline {
        corners: corners
            .iter()
            .map(|corner| corner.truncate().into())
            .collect(),
        heights: heights.filter(|_| has_heights).collect(),
    })
}

fn notes_on_parts(features: &Features, kind: LineKind) -> Vec<Note> {
    let parts = || features.list.iter().flat_map(|feature| &feature.parts);
    let mut notes = Vec::new();
    if parts().any(|part| part.shape == Shape::Points) {
        notes.push(Note::info(
            "its points were left out, and only its lines read",
        ));
    }
    if kind == LineKind::Breakline {
        return notes;
    }
    let open = parts().filter(|part| part.shape == Shape::Line && !part.is_closed());
    if open.count() > 1 {
        notes.push(Note::warning(
            "it has several open lines, and each was closed as a ring of its own; if they are \
             pieces of one outline, join them first",
        ));
    }
    let has_only_holes = features
        .list
        .iter()
        .all(|own| own.blanks_inside == Some(true));
    if kind == LineKind::Boundary && has_only_holes {
        let warning = Note::warning(
            "its flags tell Surfer to blank what is inside, but a boundary keeps that; to blank \
             it, use the file as a mask",
        );
        notes.push(warning.see(Setting::Mask));
    }
    notes
}
