//! The text above a pane: its title, and its errors as a caption. Lengths are in points.

use super::fonts::Face;
use crate::Quantity;
use crate::scene::Background;
use crate::scene::titles::{PhraseLength, Title};
use crate::scene::{Built, Pane, View};
use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, Painter, Pos2, Rect, Vec2, pos2, vec2};
use tripatch_core::analysis::UNCERTAINTY_CAVEAT;
use tripatch_core::text::significant;

const HEADLINE: Face = Face::strong(13.5);
const DETAILS: Face = Face::regular(11.0);
const REMARK: Face = Face::regular(12.0);

const HEADLINE_HEIGHT: f32 = 21.0;
const DETAILS_HEIGHT: f32 = 14.0;
const GAP_BELOW: f32 = 5.0;
/// In a pane this wide, the caption stands on one line with the details.
const WIDE: f32 = 430.0;
/// In a pane this low there is one line only, and a caption takes it if both do not fit.
const LOW: f32 = 250.0;
/// A header takes no more than this from a legend beside it.
pub const WIDEST: f32 = 480.0;
/// Round the text of a remark.
const REMARK_PADDING: Vec2 = vec2(8.0, 4.0);

pub const SEPARATOR: &str = " · ";
/// Of the numbers in a caption.
pub const DIGITS: usize = 3;

/// It depends on no text, so that a plot stands still while its numbers change.
pub fn height(room: Vec2, has_captions: bool) -> f32 {
    let lines = if has_captions && room.x < WIDE && room.y > LOW {
        2.0
    } else {
        1.0
    };
    HEADLINE_HEIGHT + lines * DETAILS_HEIGHT + GAP_BELOW
}

#[derive(Clone)]
pub struct Header {
    pub rect: Rect,
    title: Title,
    caption: Option<String>,
    /// Why the plot lacks something. It stands over the plot, and takes no room.
    remark: Option<String>,
    plot_centre: Pos2,
}

impl Header {
    /// For each pane of the scene, not yet placed.
    pub(super) fn all(built: &Built, view: &View) -> Vec<Self> {
        let header = |(index, title)| Self {
            rect: Rect::ZERO,
            title,
            caption: caption(built, index, |value| significant(value, DIGITS)),
            remark: remark(built, view, index),
            plot_centre: Pos2::ZERO,
        };
        built.titles().into_iter().enumerate().map(header).collect()
    }

    pub(super) fn placed(&self, rect: Rect, plot_centre: Pos2) -> Self {
        Self {
            rect,
            plot_centre,
            ..self.clone()
        }
    }

    /// All of it, however little fits.
    pub fn whole_text(&self) -> String {
        let details = Some(self.details(PhraseLength::Full)).filter(|text| !text.is_empty());
        let lines = [
            Some(self.title.headline()),
            details,
            self.caption.clone(),
            self.remark.clone(),
        ];
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
    }

    /// The smoothing comes first, since a narrow pane cuts the end off.
    fn details(&self, length: PhraseLength) -> String {
        let mut phrases = self.title.statements.clone();
        phrases.extend(self.title.details.iter().map(|detail| detail.text(length)));
        phrases.join(SEPARATOR)
    }

    /// The box of the headline's text.
    pub fn headline_rect(&self) -> Rect {
        let headline = self.title.headline();
        let face = HEADLINE.shrunk(&headline, self.rect.width());
        let size = face.measure(&headline).min(self.rect.size());
        let centre = self.rect.center_top() + vec2(0.0, HEADLINE_HEIGHT / 2.0);
        Rect::from_center_size(centre, size)
    }

    /// What stands beneath the headline.
    fn lines(&self) -> Vec<String> {
        let mut details = self.details(PhraseLength::Full);
        if DETAILS.measure(&details).x > self.rect.width() {
            details = self.details(PhraseLength::Brief);
        }
        let details = Some(details).filter(|text| !text.is_empty());
        let lines: Vec<_> = details.into_iter().chain(self.caption.clone()).collect();
        if self.rect.height() > HEADLINE_HEIGHT + 2.0 * DETAILS_HEIGHT {
            return lines;
        }
        let joined = lines.join(SEPARATOR);
        let is_cut = self.rect.width() < WIDE && DETAILS.measure(&joined).x > self.rect.width();
        match &self.caption {
            Some(caption) if is_cut && self.title.statements.is_empty() => vec![caption.clone()],
            _ => vec![joined],
        }
    }

    pub(super) fn paint(&self, painter: &Painter, origin: Vec2, background: Background) {
        let rect = self.rect.translate(origin);
        let paint_line = |middle: f32, text: String, face, colour| {
            let centre = pos2(rect.center().x, rect.top() + middle);
            centred_line(painter, centre, rect.width(), text, face, colour);
        };
        let headline = self.title.headline();
        paint_line(HEADLINE_HEIGHT / 2.0, headline, HEADLINE, background.ink());
        for (number, line) in self.lines().into_iter().enumerate() {
            let middle = HEADLINE_HEIGHT + (number as f32 + 0.5) * DETAILS_HEIGHT;
            paint_line(middle, line, DETAILS, background.soft_ink());
        }
        if let Some(remark) = &self.remark {
            let centre = pos2(rect.center().x, self.plot_centre.y + origin.y);
            let width = rect.width() - 2.0 * REMARK_PADDING.x;
            let size = REMARK.shrunk(remark, width).measure(remark);
            let card = Rect::from_center_size(centre, size).expand2(REMARK_PADDING);
            painter.rect_filled(card, 4.0, background.card());
            centred_line(
                painter,
                centre,
                width,
                remark.clone(),
                REMARK,
                background.ink(),
            );
        }
    }
}

/// While the uncertainty or the seams are shown, it is about them.
pub fn caption(built: &Built, index: usize, written: fn(f64) -> String) -> Option<String> {
    let pane = built.panes.get(index)?;
    if let Some(peak) = &pane.least_known {
        let deviation = written(peak.deviation);
        let site = &peak.site_text;
        return Some(format!(
            "greatest {deviation}, at {site}; {UNCERTAINTY_CAVEAT}"
        ));
    }
    if let Some(jump) = pane.curvature_jump {
        return Some(format!("median jump at edges {}", written(jump)));
    }
    let errors = pane.errors?;
    let mut noun = built.scene.panes[index].error_symbol();
    // Beside an error in another quantity, "error" alone would leave a doubt.
    let is_of_height = |pane: &Pane| pane.measured_error() == Quantity::Error;
    let panes = &built.scene.panes;
    if is_of_height(&panes[index]) && !panes.iter().all(is_of_height) {
        noun = format!("{} {noun}", Quantity::value_of(built.scene.kind()).noun());
    }
    let rms = written(errors.rms);
    let max = written(errors.max);
    Some(format!("RMS {noun} {rms}, max {max}"))
}

fn remark(built: &Built, view: &View, index: usize) -> Option<String> {
    let pane = built.panes.get(index)?;
    if built.lacks_curvature(index) {
        let name = pane.model.report().scheme.title;
        return Some(format!("{name} has no curvature"));
    }
    // The last layer is the one that the user is looking at.
    let lacks_edges = view.shows_edges() && pane.layers.last()?.is_resampled();
    lacks_edges.then(|| "Too many triangles to draw their edges; zoom in".to_owned())
}

/// One line that shrinks a little to fit `width`, and is then cut short.
fn centred_line(
    painter: &Painter,
    centre: Pos2,
    width: f32,
    text: String,
    face: Face,
    colour: Color32,
) {
    let font = face.shrunk(&text, width).id();
    let mut job = LayoutJob::simple_singleline(text, font, colour);
    job.wrap = TextWrapping::truncate_at_width(width.max(1.0));
    let line = painter.layout_job(job);
    let placed = Align2::CENTER_CENTER.anchor_size(centre, line.size());
    painter.galley(placed.min, line, colour);
}
