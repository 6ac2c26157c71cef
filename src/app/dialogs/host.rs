//! Opens the dialog for a prompt, and shows it.

use super::answers::{Dialog, Setting};
use super::export::ExportDialog;
use super::export_result::ResultDialog;
use super::import::ImportDialog;
use super::path::PathDialog;
use super::questions::{Changed, Recover, Unsaved};
use super::reread::RereadDialog;
use super::sampling::SamplingDialog;
use super::shortcuts::Shortcuts;
use crate::app::action::Actions;
use crate::app::files::Prompt;
use crate::app::workspace::Workspace;
use egui::{Context, Frame, Id, Key, Modal, Modifiers, Vec2};

/// Inside a dialog, and at least as much outside it.
const MARGIN: f32 = 18.0;

#[derive(Default)]
pub struct Dialogs {
    open: Option<Box<dyn Dialog>>,
}

impl Dialogs {
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// `canvas` is the size of the panes on the screen.
    pub fn open(
        &mut self,
        context: &Context,
        prompt: Prompt,
        workspace: &Workspace,
        canvas: Vec2,
        actions: &mut Actions,
    ) {
        // The key that opened it must not answer it too.
        context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
        context.memory_mut(|memory| memory.stop_text_input());
        self.open = match prompt {
            Prompt::Path(purpose) => Some(Box::new(PathDialog::new(purpose, workspace))),
            Prompt::Columns(table) => Some(Box::new(ImportDialog::new(*table, None))),
            Prompt::Reread(file) => Some(Box::new(RereadDialog::new(*file))),
            Prompt::Doubt { table, reason } => {
                Some(Box::new(ImportDialog::new(*table, Some(reason))))
            }
            Prompt::Export => Some(Box::new(ExportDialog::new(workspace, canvas))),
            Prompt::ExportResult(output) => {
                Some(Box::new(ResultDialog::new(*output, workspace, canvas)))
            }
            Prompt::Copy => ExportDialog::copy_screen(workspace, canvas, actions),
            Prompt::Sampling => Some(Box::new(SamplingDialog::new(workspace))),
            Prompt::Unsaved(next) => Some(Box::new(Unsaved(next))),
            Prompt::Changed(next) => Some(Box::new(Changed(next))),
            Prompt::Recover(recovery) => Some(Box::new(Recover::new(recovery))),
            Prompt::Shortcuts => Some(Box::new(Shortcuts)),
        };
    }

    pub fn show(
        &mut self,
        context: &Context,
        window: &eframe::Frame,
        workspace: &Workspace,
        actions: &mut Actions,
    ) {
        let Some(dialog) = self.open.take() else {
            return;
        };
        let mut setting = Setting {
            workspace,
            window,
            actions,
        };
        let frame = Frame::popup(&context.global_style()).inner_margin(MARGIN);
        let shown = Modal::new(Id::unique(dialog.title()))
            .frame(frame)
            .show(context, |ui| {
                let widest = context.content_rect().width() - 4.0 * MARGIN;
                ui.set_width(dialog.width().min(widest));
                ui.heading(dialog.title());
                ui.add_space(8.0);
                dialog.show(ui, &mut setting)
            });
        let is_dismissed =
            !shown.any_popup_open && context.input(|input| input.key_pressed(Key::Escape));
        self.open = shown.inner.filter(|_| !is_dismissed);
        if self.open.is_none() {
            context.request_repaint();
        }
    }
}
