//! A failure, or what the last command came to, over the panes.

use crate::app::action::{Action, Actions};
use crate::app::choices::Tool;
use crate::app::widgets::{self, IconButton};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::{ErrorKind, Note};
use egui::{Align2, Area, Frame, Id, Order, Rect, RichText, Ui, vec2};
use lucide_icons::Icon;

/// Seconds for which good news shows. A warning stays until it is dismissed.
const NEWS_TIME: f64 = 6.0;
const WIDEST: f32 = 560.0;
/// From the edge of the canvas, clear of a title or a legend that stands there.
const INSET: f32 = 52.0;

#[derive(Default)]
pub struct Banner {
    news: Option<TimedNote>,
}

struct TimedNote {
    note: Note,
    since: f64,
}

struct Message {
    text: String,
    is_warning: bool,
    button: Option<Reply>,
}

enum Reply {
    Dismiss,
    Rebuild,
}

impl Banner {
    pub fn show(&mut self, ui: &Ui, canvas: Rect, workspace: &Workspace, actions: &mut Actions) {
        self.let_news_fade(ui.ctx(), workspace, actions);
        let Some(Message {
            text,
            is_warning,
            button,
        }) = message(workspace)
        else {
            return;
        };
        // Advice is about the floor, and must not cover it.
        let (pivot, place) = if is_warning || button.is_some() {
            (
                Align2::CENTER_BOTTOM,
                canvas.center_bottom() - vec2(0.0, INSET),
            )
        } else {
            (Align2::CENTER_TOP, canvas.center_top() + vec2(0.0, INSET))
        };
        let area = Area::new(Id::unique(("banner", &text)))
            .order(Order::Middle)
            // One that only advises must let clicks through to the canvas.
            .interactable(button.is_some())
            .pivot(pivot)
            .fixed_pos(place);
        let contents = |ui: &mut Ui| {
            let mut text = RichText::new(text);
            if is_warning {
                let colour = ui.visuals().warn_fg_color;
                ui.label(widgets::icon(Icon::TriangleAlert).color(colour));
                text = text.color(colour);
            }
            ui.scope(|ui| {
                ui.set_max_width(WIDEST.min(canvas.width() - 160.0));
                ui.add(egui::Label::new(text).wrap());
            });
            match button {
                Some(Reply::Dismiss)
                    if ui
                        .add(IconButton::new(Icon::X, "Dismiss").shows_label(false))
                        .clicked() =>
                {
                    actions.push(Action::Dismiss);
                }
                Some(Reply::Rebuild) if ui.button("Start again").clicked() => {
                    actions.push(Action::Rebuild)
                }
                _ => {}
            }
        };
        area.show(ui.ctx(), |ui| {
            let frame = Frame::popup(ui.style()).inner_margin(egui::Margin::symmetric(12, 6));
            frame.show(ui, |ui| ui.horizontal(contents));
        });
    }

    fn let_news_fade(
        &mut self,
        context: &egui::Context,
        workspace: &Workspace,
        actions: &mut Actions,
    ) {
        let Some(note) = workspace.outcome.as_ref().filter(|note| !note.is_warning()) else {
            return self.news = None;
        };
        let now = context.input(|input| input.time);
        self.news.take_if(|news| news.note != *note);
        let news = self.news.get_or_insert_with(|| TimedNote {
            note: note.clone(),
            since: now,
        });
        match news.since + NEWS_TIME - now {
            ..=0.0 => actions.push(Action::Dismiss),
            left => context.request_repaint_after_secs(left as f32),
        }
    }
}

fn message(workspace: &Workspace) -> Option<Message> {
    if let Some(note) = &workspace.outcome {
        return Some(Message {
            text: sentence(note.message()),
            is_warning: note.is_warning(),
            button: Some(Reply::Dismiss),
        });
    }
    let cause = workspace.surfaces.failure.as_ref()?;
    let advice = |text: &str, button| Message {
        text: text.to_owned(),
        is_warning: false,
        button,
    };
    let scene = workspace.scene();
    let is_too_few = scene.points.len() < 3 && scene.presentation().has_relief;
    Some(match workspace.tool {
        _ if cause.kind() == ErrorKind::Cancelled => {
            advice("Building was cancelled.", Some(Reply::Rebuild))
        }
        Tool::Add if is_too_few => advice(
            "Click on the floor to place a point, or drag upwards to give it a height. \
             Three make a surface.",
            None,
        ),
        _ if is_too_few => advice(
            "Three points make a surface. Take the Add tool to place them.",
            None,
        ),
        _ => {
            let mut text = sentence(cause.message());
            if workspace.built().data.is_some() {
                text += ". The last good surface is still shown.";
            }
            Message {
                text,
                is_warning: true,
                button: None,
            }
        }
    })
}
