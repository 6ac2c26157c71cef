//! Draws the error curve beneath its slider, on the same axis. Lengths are in points.
//!
//! ```text
//! ──────●──────────────────────     the slider
//! ┌───────────────────────────┐
//! │ ─.__ ················ 0.1 │     the plot, with its scale on the side that the curve leaves free
//! │     ●.   ___.──────────── │     ● the current value
//! │ ······`○' ·········· 0.05 │     ○ the best
//! │    1       10       100   │
//! │ RMS error ▾    least: ... │     a menu of what it measures, and a link that takes the best
//! └───────────────────────────┘
//! ```

use super::abscissa::{Abscissa, Measure};
use crate::app::{style, widgets};
use crate::render::fonts::Face;
use crate::render::text::numbers::in_one_notation;
use egui::accesskit::Role;
use egui::containers::menu::MenuButton;
use egui::{
    Align, Align2, Button, CursorIcon, Label, Layout, Pos2, Rect, Response, RichText, Sense,
    Stroke, StrokeKind, Ui, UiBuilder, WidgetInfo, pos2, vec2,
};
use lucide_icons::Icon;
use tripatch_core::analysis::measure::sweep::{Curve, Trial};
use tripatch_core::analysis::output::chart::Axis;
use tripatch_core::math::span;
use tripatch_core::text::significant;

/// In a window of the usual height, and in a low one.
const HEIGHT: f32 = 140.0;
const LOW_HEIGHT: f32 = 92.0;
const LOW_WINDOW: f32 = 720.0;

const FOOTER_HEIGHT: f32 = 22.0;
const AXIS_HEIGHT: f32 = 18.0;
const TOP_MARGIN: f32 = 8.0;
/// The radius of the slider's handle, by which its rail is inset at both ends.
pub const INSET: f32 = 6.4;
/// Of height for each label of the scale.
const POINTS_PER_TICK: f32 = 26.0;
const TICK: Face = Face::regular(10.0);

/// The plot spans at least this share of the error, so that a slight change looks slight.
const LEAST_SPAN: f64 = 0.1;

/// What the user did with the chart.
pub struct ChartResponse {
    /// The value that was clicked on.
    pub value: Option<f64>,
    pub wants_export: bool,
}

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

    /// `choices` adds entries to the menu of what it measures.
    pub fn show(
        &self,
        ui: &mut Ui,
        curve: &Curve,
        current: f64,
        is_final: bool,
        choices: impl FnOnce(&mut Ui),
    ) -> ChartResponse {
        let area = self.card.with_max_y(self.card.bottom() - FOOTER_HEIGHT);
        let name = self.abscissa.chart_name();
        let response = ui.interact(
            area,
            ui.make_persistent_id(name),
            Sense::CLICK | Sense::DRAG,
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
        let pointed = self.pointed(curve, &response);

        let scale = &y_axis(curve);
        let places: Vec<_> = curve
            .trials
            .iter()
            .map(|trial| self.place(scale, trial))
            .collect();
        self.paint_x_axis(ui);
        self.paint_y_axis(ui, scale, &places);
        self.paint_curve(ui, &places, is_final);
        self.paint_marks(ui, curve, scale, &places, current, pointed);

        let mut footer = self.footer(ui);
        let wants_export = self.menu(&mut footer, curve, is_final, choices);
        let takes_best = self.offer(&mut footer, curve, pointed, is_final);
        let is_pressed = response.clicked() || response.dragged();
        response.on_hover_cursor(CursorIcon::PointingHand);
        let chosen = if takes_best {
            curve.best()
        } else {
            pointed.filter(|_| is_pressed)
        };
        ChartResponse {
            value: chosen.map(|trial| trial.value),
            wants_export,
        }
    }

    fn x(&self, value: f64) -> f32 {
        egui::lerp(
            self.plot.x_range(),
            self.abscissa.along(value).clamp(0.0, 1.0) as f32,
        )
    }

    fn y(&self, scale: &Axis, error: f64) -> f32 {
        egui::lerp(
            self.plot.bottom()..=self.plot.top(),
            scale.share(error) as f32,
        )
    }

    fn place(&self, scale: &Axis, trial: &Trial) -> Pos2 {
        pos2(self.x(trial.value), self.y(scale, trial.errors.rms))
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

    fn paint_x_axis(&self, ui: &Ui) {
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
    }

    /// The plot is as wide as the slider, so the labels stand inside it, where the curve is lower.
    fn paint_y_axis(&self, ui: &Ui, scale: &Axis, places: &[Pos2]) {
        let painter = ui.painter();
        let visuals = ui.visuals();
        let falls = places
            .first()
            .zip(places.last())
            .is_some_and(|(first, last)| first.y < last.y);
        let (x, side) = match falls {
            true => (self.plot.right(), Align::Max),
            false => (self.plot.left(), Align::Min),
        };
        let wanted = (self.plot.height() / POINTS_PER_TICK).round().max(2.0) as usize;
        let mut labels = Vec::new();
        for tick in in_one_notation(&scale.round_values(wanted)) {
            let y = self.y(scale, tick.value);
            let line = visuals.widgets.noninteractive.bg_stroke;
            painter.hline(self.plot.x_range(), y, line);
            let label = painter.layout_no_wrap(tick.label, TICK.id(), visuals.weak_text_color());
            let rect = Align2([side, Align::Center]).anchor_size(pos2(x, y), label.size());
            labels.push((rect, label));
        }

        // Where the curve runs along a line, the labels stand above their lines.
        let is_crossed = |rect: &Rect| places.iter().any(|&place| rect.contains(place));
        let lift = match labels.iter().find(|(rect, _)| is_crossed(rect)) {
            Some((rect, _)) => rect.height() / 2.0,
            None => 0.0,
        };
        let mut free_above = f32::INFINITY;
        for (rect, label) in labels {
            let rect = rect.translate(vec2(0.0, -lift));
            if rect.bottom() <= free_above && rect.top() >= self.card.top() {
                free_above = rect.top();
                painter.rect_filled(rect.expand2(vec2(2.0, 0.0)), 0.0, visuals.extreme_bg_color);
                painter.galley(rect.min, label, visuals.weak_text_color());
            }
        }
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
        scale: &Axis,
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
                self.place(scale, &best),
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
            painter.circle_stroke(self.place(scale, &trial), 3.0, (1.5, accent));
        }
    }

    fn footer(&self, ui: &mut Ui) -> Ui {
        let strip = self.card.with_min_y(self.card.bottom() - FOOTER_HEIGHT);
        let rect = strip.shrink2(vec2(7.0, 1.0));
        let layout = Layout::left_to_right(Align::Center);
        ui.new_child(UiBuilder::new().max_rect(rect).layout(layout))
    }

    /// Returns whether the user asked to export the curve.
    fn menu(
        &self,
        footer: &mut Ui,
        curve: &Curve,
        is_final: bool,
        choices: impl FnOnce(&mut Ui),
    ) -> bool {
        let Measure { name, help } = self.abscissa.measure(curve);
        let chevron = widgets::icon(Icon::ChevronDown).size(TICK.size).weak();
        let button = Button::new((RichText::new(&name).small().weak(), chevron));
        let button = button.frame(false).small().gap(2.0);
        let (response, entries) = MenuButton::from_button(button).ui(footer, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            choices(ui);
            ui.add_enabled(is_final, Button::new("Export the curve…"))
                .clicked()
        });
        response.accessible_name(name).on_hover_text(help);
        entries.is_some_and(|entries| entries.inner)
    }

    /// Returns whether the user asked for the best value.
    fn offer(
        &self,
        footer: &mut Ui,
        curve: &Curve,
        pointed: Option<Trial>,
        is_final: bool,
    ) -> bool {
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

fn y_axis(curve: &Curve) -> Axis {
    let errors = curve.trials.iter().map(|trial| trial.errors.rms);
    let [least, greatest] = span(errors);
    Axis::for_errors(
        "",
        [least, greatest.max((1.0 + LEAST_SPAN) * least)].into_iter(),
    )
}
