//! Finds the number of columns, the side for the legends and the size of plot that suit a sheet.

use super::content::PageContent;
use super::grid::{Draft, Grid};
use crate::page::sheet::{OversizeText, Sheet};
use crate::render::Side;
use crate::scene::length::{Length, Unit};
use egui::{Vec2, vec2};

/// A plot whose longer side is less than this would show nothing.
const SMALLEST_PLOT: f32 = 4.5;
/// These find the size of a plot to a few parts in ten thousand.
const HALVINGS: usize = 13;

/// With no height given, the panes are arranged as for a page this share of its width high, with
/// so many ems more for its text.
const USUAL_ASPECT: f32 = 0.55;
const USUAL_TEXT_HEIGHT: f32 = 10.0;
/// Plots above one another would go on to fill a whole page, so they must be this much larger.
const SIDE_BY_SIDE_BONUS: f32 = 1.5;
/// The page may then grow to the height of a journal's page, or to this many widths if that is more.
const TALLEST_PAGE: Length = Length::new(230.0, Unit::Millimetre);
const TALLEST_ASPECT: f32 = 1.35;

/// Full rows, legends on the right and whole words win unless another way is so much better.
const FULL_ROWS_BONUS: f32 = 1.12;
const RIGHT_BONUS: f32 = 1.04;
const WHOLE_WORDS_BONUS: f32 = 1.5;

/// A figure for print is flush with its page, which has margins of its own. One for a screen gets
/// this much, and so does one that is wider than any journal, such as a slide.
const SCREEN_MARGIN: f32 = 0.75;
const WIDEST_PRINT: Length = Length::new(250.0, Unit::Millimetre);

const SIDES: [Side; 2] = [Side::Right, Side::Below];

/// What a sheet has for its matter, in ems.
#[derive(Clone, Copy)]
pub struct Room {
    size: Vec2,
    /// Whether the page ends where its matter does, so that the height is only a bound.
    is_trimmed: bool,
    /// Round it on each side.
    pub margin: f32,
}

impl Room {
    pub fn of(sheet: &Sheet) -> Self {
        let width = sheet.points(sheet.width);
        let tallest = sheet.points(TALLEST_PAGE).max(TALLEST_ASPECT * width);
        let height = sheet.height.map_or(tallest, |height| sheet.points(height));
        let is_for_screen =
            sheet.oversize_text == OversizeText::Shrink || width > sheet.points(WIDEST_PRINT);
        let margin = if is_for_screen { SCREEN_MARGIN } else { 0.0 };
        Self {
            size: vec2(width, height) / sheet.font_size as f32 - Vec2::splat(2.0 * margin),
            margin,
            is_trimmed: sheet.height.is_none(),
        }
    }
}

struct Candidate {
    draft: Draft,
    columns: usize,
    /// The factor on its merit for its looks.
    bonus: f32,
}

/// `None` if the matter does not fit.
pub fn best(content: &PageContent, room: Room) -> Option<Draft> {
    let count = content.cells.len();
    let insisted = content
        .subject
        .view()
        .columns
        .map(|columns| columns.min(count));
    let columns: Vec<_> = (insisted.unwrap_or(1)..=insisted.unwrap_or(count)).collect();
    let by_size = |candidate: &Candidate| candidate.draft.plots[0].width();
    if !room.is_trimmed {
        return Some(most(candidates(content, room.size, &columns), by_size)?.draft);
    }
    let by_size_in_rows = |candidate: &Candidate| match candidate.columns {
        1 => by_size(candidate),
        _ => by_size(candidate) * SIDE_BY_SIDE_BONUS,
    };
    let largest = |size| most(candidates(content, size, &columns), by_size_in_rows);
    let usual = vec2(room.size.x, room.size.x * USUAL_ASPECT + USUAL_TEXT_HEIGHT);
    let usual = largest(usual).filter(|usual| !usual.draft.breaks_words);
    let arranged = usual.or_else(|| largest(room.size))?;

    let by_share = |candidate: &Candidate| {
        let Draft { plots, bounds, .. } = &candidate.draft;
        plots[0].area() / bounds.height()
    };
    let chosen = most(
        candidates(content, room.size, &[arranged.columns]),
        by_share,
    );
    Some(chosen.unwrap_or(arranged).draft)
}

fn most(candidates: Vec<Candidate>, merit: impl Fn(&Candidate) -> f32) -> Option<Candidate> {
    let whole_merit = |candidate: &Candidate| merit(candidate) * candidate.bonus;
    let candidates = candidates.into_iter();
    candidates.max_by(|one, other| whole_merit(one).total_cmp(&whole_merit(other)))
}

fn candidates(content: &PageContent, size: Vec2, columns: &[usize]) -> Vec<Candidate> {
    // In a grid, a legend belongs at the end of its row.
    let sides = if content.bars.is_empty() || content.subject.built.scene.prints_grid() {
        &SIDES[..1]
    } else {
        &SIDES[..]
    };
    let mut candidates = Vec::new();
    for &columns in columns {
        for &side in sides {
            let grid = Grid {
                content,
                width: size.x,
                columns,
                side,
            };
            if let Some(draft) = filling(&grid, size) {
                let bonus = bonus(&grid, &draft);
                candidates.push(Candidate {
                    draft,
                    columns,
                    bonus,
                });
            }
        }
    }
    candidates
}

fn bonus(grid: &Grid, draft: &Draft) -> f32 {
    let mut bonus = 1.0;
    if draft.plots.len().is_multiple_of(grid.columns) {
        bonus *= FULL_ROWS_BONUS;
    }

    if grid.side == Side::Right {
        bonus *= RIGHT_BONUS;
    }
    if !draft.breaks_words {
        bonus *= WHOLE_WORDS_BONUS;
    }
    bonus
}

/// The draft with the largest plots that fits, unless its texts collide.
fn filling(grid: &Grid, size: Vec2) -> Option<Draft> {
    let fitting = |plot_size| {
        let draft = grid.draft(plot_size);
        let spare = size - draft.bounds.size();
        (spare.min_elem() >= 0.0).then_some(draft)
    };
    let mut best = fitting(SMALLEST_PLOT)?;
    let mut fits = SMALLEST_PLOT;
    let mut too_large = (size / grid.content.subject.framing.shape()).min_elem();
    for _ in 0..HALVINGS {
        let between = (fits * too_large).sqrt();
        match fitting(between) {
            Some(draft) => {
                best = draft;
                fits = between;
            }
            None => too_large = between,
        }
    }
    (!best.front.has_collisions()).then_some(best)
}
