//! Shows the tab that is open. Its button is in the status bar.

use super::convergence::ConvergenceTab;
use super::measure::{MeasureTab, Measured};
use super::points::PointsTab;
use super::profile::ProfileTab;
use super::ranking::RankingTab;
use crate::Note;
use crate::app::action::{Action, Actions};
use crate::app::choices::Tab;
use crate::app::style;
use crate::app::widgets::IconButton;
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use egui::{
    Align, Color32, Id, Label, Layout, Margin, Panel, Rect, RichText, ScrollArea, Ui, UiBuilder,
};
use lucide_icons::Icon;

/// It opens to this share of the height, and leaves the panes and itself so many points at least.
const USUAL_SHARE: f32 = 0.36;
const LEAST_HEIGHT: f32 = 150.0;
/// Two rows of panes need more of the height.
const SHARE_BELOW_ROWS: f32 = 0.28;
const MOST_PANES_IN_ONE_ROW: usize = 3;
const MEASURE_HEIGHT: f32 = 164.0;
const CLOSE_WIDTH: f32 = 28.0;
const MARGIN: Margin = Margin::symmetric(12, 6);

#[derive(Default)]
pub struct Tabs {
    points: PointsTab,
    pub ranking: RankingTab,
    pub profile: ProfileTab,
    measure: MeasureTab,
    convergence: ConvergenceTab,
}

impl Tabs {
    /// While that tab is open.
    pub fn measured(&self, workspace: &Workspace) -> Option<&Measured> {
        self.measure
            .answer()
            .filter(|_| workspace.tab == Some(Tab::Measure))
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let Some(tab) = workspace.tab else { return };
        let height = ui.available_height();
        let drawer = match tab {
            Tab::Measure => Panel::bottom("measure")
                .resizable(false)
                .exact_size(MEASURE_HEIGHT),
            Tab::Messages => {
                let fitting = messages_height(ui, workspace).min(USUAL_SHARE * height);
                Panel::bottom("messages")
                    .resizable(false)
                    .exact_size(fitting)
            }
            _ => {
                let has_rows = workspace.scene().panes.len() > MOST_PANES_IN_ONE_ROW;
                let share = if has_rows {
                    SHARE_BELOW_ROWS
                } else {
                    USUAL_SHARE
                };
                Panel::bottom(Id::unique(("tab", has_rows)))
                    .resizable(true)
                    .default_size(share * height)
                    .size_range(LEAST_HEIGHT..=(height - LEAST_HEIGHT).max(LEAST_HEIGHT))
            }
        };
        let drawer = drawer.frame(style::bar_frame(ui).inner_margin(MARGIN));
        drawer.show(ui, |ui| {
            // Its contents must not decide its size.
            let rect = ui.available_rect_before_wrap();
            let contents = rect.with_max_x(rect.right() - CLOSE_WIDTH);
            let inner = &mut ui.new_child(UiBuilder::new().max_rect(contents).id_salt(tab));
            inner.set_clip_rect(rect.expand(2.0));
            match tab {
                Tab::Points => self.points.show(inner, workspace, actions),
                Tab::Ranking => self.ranking.show(inner, workspace, actions),
                Tab::Profile => self.profile.show(inner, workspace, actions),
                Tab::Measure => self.measure.show(inner, workspace, actions),
                Tab::Convergence => self.convergence.show(inner, workspace, actions),
                Tab::Messages => messages(inner, workspace),
            }
            close_button(ui, rect, actions);
            ui.advance_cursor_after_rect(rect);
        });
    }
}

/// In the upper right corner of `rect`.
fn close_button(ui: &mut Ui, rect: Rect, actions: &mut Actions) {
    let corner = UiBuilder::new()
        .max_rect(rect)
        .layout(Layout::right_to_left(Align::Min));
    let button = IconButton::new(Icon::X, "Close the tab").shows_label(false);
    if ui.new_child(corner).add(button).clicked() {
        actions.push(Action::OpenTab(None));
    }
}

/// Of a drawer that just holds them.
fn messages_height(ui: &Ui, workspace: &Workspace) -> f32 {
    let width = ui.available_width() - MARGIN.sum().x - CLOSE_WIDTH;
    let height_of = |note: &Note| {
        let text = sentence(note.message());
        let laid_out = ui
            .painter()
            .layout(text, style::BODY.id(), Color32::BLACK, width);
        laid_out.size().y + ui.spacing().item_spacing.y
    };
    let text: f32 = workspace.messages().iter().map(height_of).sum();
    text.max(style::CONTROL_HEIGHT) + MARGIN.sum().y
}

fn messages(ui: &mut Ui, workspace: &Workspace) {
    let notes = workspace.messages();
    if notes.is_empty() {
        ui.weak("Nothing to report.");
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for note in notes {
            let mut text = RichText::new(sentence(note.message()));
            if note.is_warning() {
                text = text.color(ui.visuals().warn_fg_color);
            }
            ui.add(Label::new(text).selectable(true));
        }
    });
}
