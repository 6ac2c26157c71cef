//! Draws the error curve beneath its slider, on the same axis. Lengths are in points.
//!
//! ```text
//! ──────●──────────────────────     the slider
//! ┌───────────────────────────┐
//! │ ─.__                0.025 │     the plot, with the error at its top
//! │     ●.   ___.──────────── │     ● the current value
//! │       `○'                 │     ○ the best
//! │    1       10       100   │
//! │ RMS error      least: ... │     what it is, and a button that takes the best
//! └───────────────────────────┘
//! ```

use super::abscissa::{Abscissa, Measure};
use crate::app::style;
use crate::render::fonts::Face;
use egui::accesskit::Role;
use egui::{
    Align, Align2, Button, CursorIcon, Label, Layout, Pos2, Rect, Response, RichText, Sense,
    Stroke, StrokeKind, Ui, UiBuilder, WidgetInfo, pos2, vec2,
};
use tripatch_core::analysis::measure::sweep::{Curve, Trial};
use tripatch_core::math::span;
use tripatch_core::text::significant;

/// In a window of the usual height, and in a low one.
const HEIGHT: f32 = 140.0;
const LOW_HEIGHT: f32 = 92.0;
const LOW_WINDOW: f32 = 720.0;

const FOOTER_HEIGHT: f32 = 22.0;
const AXIS_HEIGHT: f32 = 18.0;
const TOP_MARGIN: f32 = 10.0;
/// The radius of the slider's handle, by which its rail is inset at both ends.
pub const INSET: f32 = 6.4;
const TICK: Face = Face::regular(10.0);

/// Errors that span more than this factor are drawn by their logarithm.
const LOGARITHMIC_FROM: f64 = 10.0;
/// The plot spans at least this share of the error, so that a slight change looks slight.
const LEAST_SPAN: f64 = 0.1;

pub struct Chart<'a> {
    abscissa: &'a dyn Abscissa,
    card: Rect,
    plot: Rect,
}

impl<'a> Chart<'a> {
    pub fn allocate(ui: &mut Ui, abscissa: &'a dyn Abscissa) -> Self {
        let is_low = ui.ctx().content_rect().height() < LOW_WINDOW;
        let size = vec2(
            ui.available_width(),
            if is_low { LOW_HEIGHT } else { HEIGHT },
        );
        let (card, _) = ui.allocate_exact_size(size, Sense::hover());
        let visuals = ui.visuals();
        let border = visuals.widgets.noninteractive.bg_stroke;
        ui.painter().rect(
            card,
            style::RADIUS,
            visuals.extreme_bg_color,
            border,
            StrokeKind::Inside,
        );
        let plot = Rect::from_min_max(
            card.min + vec2(INSET, TOP_MARGIN),
            card.max - vec2(INSET, AXIS_HEIGHT + FOOTER_HEIGHT),
        );
        Self {
            abscissa,
            card,
            plot,
        }
    }

    fn centred(&self, ui: &mut Ui) -> Ui {
        let layout = Layout::centered_and_justified(egui::Direction::TopDown);
        ui.new_child(
            UiBuilder::new()
                .max_rect(self.card.shrink(10.0))
                .layout(layout),
        )
    }

    /// In place of a curve.
    pub fn say(&self, ui: &mut Ui, text: &str) {
        self.centred(ui)
            .add(Label::new(RichText::new(text).small().weak()).wrap());
    }

    pub fn button(&self, ui: &mut Ui, label: &str) -> bool {
        self.centred(ui)
            .add(Button::new(label).frame_when_inactive(false))
            .clicked()
    }

    /// Returns the value that the user clicked on.
    pub fn show(&self, ui: &mut Ui, curve: &Curve, current: f64, is_final: bool) -> Option<f64> {
        let area = self.card.with_max_y(self.card.bottom() - FOOTER_HEIGHT);
        let name = self.abscissa.chart_name();
        let response = ui.interact(
            area,
            ui.make_persistent_id(name),
            Sense::CLICK | Sense::DRAG,
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
        let pointed = self.pointed(curve, &response);

        let places: Vec<_> = curve
            .trials
            .iter()
            .map(|trial| self.place(curve, trial))
            .collect();
        self.paint_axes(ui, curve);
        self.paint_curve(ui, &places, is_final);
        self.paint_marks(ui, curve, &places, current, pointed);
        let takes_best = self.footer(ui, curve, pointed, is_final);

        let is_pressed = response.clicked() || response.dragged();
        response.on_hover_cursor(CursorIcon::PointingHand);
        let chosen = if takes_best {
            curve.best()
        } else {
            pointed.filter(|_| is_pressed)
        };
        chosen.map(|trial| trial.value)
    }

    fn x(&self, value: f64) -> f32 {
        egui::lerp(
            self.plot.x_range(),
            self.abscissa.along(value).clamp(0.0, 1.0) as f32,
        )
    }

    fn place(&self, curve: &Curve, trial: &Trial) -> Pos2 {
        let [least, greatest] = errors(curve);
        let rms = trial.errors.rms;
        let share = if least > 0.0 && greatest > LOGARITHMIC_FROM * least {
            (rms / least).ln() / (greatest / least).ln()
        } else {
            (rms - least) / (greatest - least).max(f64::MIN_POSITIVE)
        };
        pos2(
            self.x(trial.value),
            egui::lerp(self.plot.bottom()..=self.plot.top(), share as f32),
        )
    }

    /// The trial nearest to the pointer. Near the best one, that one.
    fn pointed(&self, curve: &Curve, response: &Response) -> Option<Trial> {
        const PULL_OF_THE_BEST: f32 = 4.0;
        let at = response.interact_pointer_pos().or(response.hover_pos())?;
        let best = curve.best();
        let distance = |trial: &Trial| {
            let pull = if Some(*trial) == best {
                PULL_OF_THE_BEST
            } else {
                0.0
            };
            (self.x(trial.value) - at.x).abs() - pull
        };
        let trials = curve.trials.iter().copied();
        trials.min_by(|one, other| distance(one).total_cmp(&distance(other)))
    }

    fn paint_axes(&self, ui: &Ui, curve: &Curve) {
        let painter = ui.painter();
        let colour = ui.visuals().weak_text_color();
        let line = ui.visuals().widgets.noninteractive.bg_stroke;
        let mut taken_up_to = f32::NEG_INFINITY;
        for value in self.abscissa.ticks() {
            let x = self.x(value);
            painter.vline(x, self.plot.y_range().expand(4.0), line);
            let label = painter.layout_no_wrap(significant(value, 2), TICK.id(), colour);
            let width = label.size().x;
            let left = (x - width / 2.0)
                .max(self.card.left() + 3.0)
                .min(self.card.right() - width - 3.0);
            if left > taken_up_to {
                taken_up_to = left + width + 4.0;
                painter.galley(pos2(left, self.plot.bottom() + 6.0), label, colour);
            }
        }
        // The error at the top is written in the corner that the curve leaves free.
        let [_, greatest] = errors(curve);
        let ends = [curve.trials.first(), curve.trials.last()];
        let [first, last] = ends.map(|trial| trial.map_or(0.0, |trial| trial.errors.rms));
        let anchor = if first > last {
            Align2::RIGHT_TOP
        } else {
            Align2::LEFT_TOP
        };
        let corner = anchor.pos_in_rect(&self.plot.expand2(vec2(-2.0, 6.0)));
        painter.text(corner, anchor, significant(greatest, 3), TICK.id(), colour);
    }

    fn paint_curve(&self, ui: &Ui, places: &[Pos2], is_final: bool) {
        let colour = style::accent(ui).gamma_multiply(if is_final { 1.0 } else { 0.45 });
        if self.abscissa.is_ordered() {
            ui.painter().line(places.to_vec(), Stroke::new(1.8, colour));
        } else {
            for &place in places {
                ui.painter().circle_filled(place, 2.5, colour);
            }
        }
    }

    fn paint_marks(
        &self,
        ui: &Ui,
        curve: &Curve,
        places: &[Pos2],
        current: f64,
        pointed: Option<Trial>,
    ) {
        let painter = ui.painter();
        let accent = style::accent(ui);
        let ground = ui.visuals().extreme_bg_color;
        let x = self.x(current);
        painter.vline(
            x,
            self.card.top()..=self.plot.bottom() + 4.0,
            (1.0, accent.gamma_multiply(0.5)),
        );
        if let Some(best) = curve.best() {
            painter.circle(
                self.place(curve, &best),
                4.5,
                ground,
                (1.5, ui.visuals().text_color()),
            );
        }
        let spans = |[from, to]: &&[Pos2; 2]| (from.x..=to.x).contains(&x) && from.x < to.x;
        if let Some([from, to]) = places.array_windows().find(spans) {
            painter.circle_filled(from.lerp(*to, (x - from.x) / (to.x - from.x)), 3.5, accent);
        }
        if let Some(trial) = pointed {
            painter.circle_stroke(self.place(curve, &trial), 3.0, (1.5, accent));
        }
    }

    /// Returns whether the user asked for the best value.
    fn footer(&self, ui: &mut Ui, curve: &Curve, pointed: Option<Trial>, is_final: bool) -> bool {
        let rect = self
            .card
            .with_min_y(self.card.bottom() - FOOTER_HEIGHT)
            .shrink2(vec2(7.0, 1.0));
        let layout = Layout::left_to_right(Align::Center);
        let mut footer = ui.new_child(UiBuilder::new().max_rect(rect).layout(layout));
        let Measure { name, help } = self.abscissa.measure(curve);
        footer
            .label(RichText::new(name).small().weak())
            .on_hover_text(help);
        let shown = footer.with_layout(Layout::right_to_left(Align::Center), |ui| {
            match (pointed, curve.best()) {
                (Some(trial), _) => {
                    ui.small(self.abscissa.phrase(trial));
                    false
                }
                (None, Some(best)) if is_final => {
                    let text = RichText::new(self.abscissa.offer(curve, best));
                    let link = ui.link(text.small().underline());
                    link.on_hover_text("Click to take this value").clicked()
                }
                (None, _) => {
                    ui.label(RichText::new("measuring…").small().weak());
                    false
                }
            }
        });
        shown.inner
    }
}

/// At the foot of the plot, and at its top.
fn errors(curve: &Curve) -> [f64; 2] {
    let [least, greatest] = span(curve.trials.iter().map(|trial| trial.errors.rms));
    [least, greatest.max((1.0 + LEAST_SPAN) * least)]
}
