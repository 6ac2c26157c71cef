//! Holds the tool, and has it handle each touch on another thread, in order and one at a time. Each
//! then sees the document with the edits of the one before.

use super::aids;
use super::edges::{Flipper, TensionBrush};
use super::lines::{LineDrawer, SectionDrawer};
use super::points::{Adder, Eraser, Mover, Selector};
use super::tilt::{self, Tilter};
use super::touch::{Handler, Phase, PointerEvent, Subject};
use crate::app::action::{Action, Actions};
use crate::app::background::BackgroundTask;
use crate::app::choices::Tool;
use crate::app::query_runner::guarded;
use crate::app::workspace::Workspace;
use crate::scene::Scene;
use std::collections::VecDeque;
use std::time::Duration;
use tripatch_core::mesh::LineKind;

/// An answer that comes this soon is shown in the frame that asked for it.
const BRIEF_WAIT: Duration = Duration::from_millis(3);

pub struct EditToolThread {
    tool: Tool,
    pub(super) handler: Box<dyn Handler>,
    queue: VecDeque<Task>,
    running: Option<BackgroundTask<Handled>>,
}

enum Task {
    PointerEvent(Box<PointerEvent>),
    Finish,
    Abandon,
}

struct Handled {
    handler: Box<dyn Handler>,
    actions: Actions,
}

fn handler(tool: Tool) -> Box<dyn Handler> {
    match tool {
        Tool::Orbit => Box::new(Selector),
        Tool::Add => Box::new(Adder::default()),
        Tool::Move => Box::new(Mover::default()),
        Tool::Erase => Box::new(Eraser),
        Tool::Tilt => Box::new(Tilter::default()),
        Tool::Tension => Box::new(TensionBrush::default()),
        Tool::Flip => Box::new(Flipper),
        Tool::Section => Box::new(SectionDrawer::default()),
        Tool::Boundary => Box::new(LineDrawer::new(LineKind::Boundary)),
        Tool::Breakline => Box::new(LineDrawer::new(LineKind::Breakline)),
        Tool::Mask => Box::new(LineDrawer::new(LineKind::Mask)),
    }
}

impl EditToolThread {
    pub fn new(tool: Tool) -> Self {
        Self {
            tool,
            handler: handler(tool),
            queue: VecDeque::new(),
            running: None,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some() || !self.queue.is_empty()
    }

    pub fn takes_drags(&self) -> bool {
        self.handler.takes_drags()
    }

    pub fn options(&mut self, ui: &mut egui::Ui, workspace: &Workspace, actions: &mut Actions) {
        self.handler.options(ui, workspace, actions);
        if self.has_aids(workspace.scene()) {
            aids::controls(ui, workspace, actions);
        }
    }

    pub fn obstacle(&self, workspace: &Workspace) -> Option<&'static str> {
        if self.tool.edits_points() && workspace.pane().shows_cardinal() {
            return Some(
                "A cardinal function does not show the heights. Choose another plot to edit points",
            );
        }
        if self.tool == Tool::Tilt && workspace.scene().options.remove.is_some() {
            return Some("Points cannot be tilted while a form is removed. See Measure › Remove");
        }
        self.handler.obstacle(workspace)
    }

    pub fn paint(&self, overlay: &super::OverlayPainter) {
        self.handler.paint(overlay);
        if self.has_aids(overlay.scene) {
            aids::paint(overlay);
        }
        if self.tool != Tool::Tilt && overlay.scene.draws_own_points(overlay.frame.index) {
            tilt::mark_tilted_points(overlay);
        }
    }

    fn has_aids(&self, scene: &Scene) -> bool {
        self.tool.edits_points() && scene.presentation().has_relief
    }

    /// Steps of a drag that are still waiting become one.
    pub fn touch(&mut self, mut touch: PointerEvent) {
        if self.tool.edits_points() && touch.picker.shows_cardinal() {
            return;
        }
        let is_drag =
            |task: &mut Task| matches!(task, Task::PointerEvent(last) if last.phase == Phase::Drag);
        if touch.phase == Phase::Drag
            && let Some(Task::PointerEvent(waiting)) = self.queue.pop_back_if(is_drag)
        {
            touch.path.splice(..1, waiting.path);
        }
        self.queue.push_back(Task::PointerEvent(touch.into()));
    }

    pub fn finish(&mut self) {
        self.queue.push_back(Task::Finish);
    }

    pub fn abandon(&mut self) {
        self.queue.push_back(Task::Abandon);
    }

    /// Once a frame.
    pub fn work(&mut self, context: &egui::Context, workspace: &Workspace, actions: &mut Actions) {
        if self.running.is_none() {
            match self.queue.pop_front() {
                Some(task) => self.begin(task, context, workspace),
                None if self.tool != workspace.tool => *self = Self::new(workspace.tool),
                None => {}
            }
        }
        let handled = self
            .running
            .as_ref()
            .and_then(|running| running.recv_within(BRIEF_WAIT));
        if let Some(handled) = handled {
            self.running = None;
            self.handler = handled.handler;
            actions.append(handled.actions);
            context.request_repaint();
        }
    }

    fn begin(&mut self, task: Task, context: &egui::Context, workspace: &Workspace) {
        let mut handler = self.handler.duplicate();
        let subject = Subject {
            scene: workspace.scene().clone(),
            selection: workspace.editor.selection.clone(),
        };
        self.running = Some(BackgroundTask::spawn(context, move |_| {
            let mut actions = Actions::default();
            let handled = guarded(|| {
                task.run(&mut *handler, &subject, &mut actions);
                Ok(())
            });
            if let Err(cause) = handled {
                actions.push(Action::Say(cause.into_warning()));
            }
            // The copy of the points must be gone before they are edited, or they are copied again.
            drop(subject);
            Handled { handler, actions }
        }));
    }
}

impl Task {
    fn run(self, handler: &mut dyn Handler, subject: &Subject, actions: &mut Actions) {
        match self {
            Self::PointerEvent(touch) => {
                handler.touch(&touch, subject, actions);
                if matches!(touch.phase, Phase::Begin | Phase::Drag) {
                    return;
                }
            }
            Self::Finish => handler.finish(subject, actions),
            Self::Abandon => handler.abandon(),
        }
        // Each is a step of undo, however quickly the next one follows.
        actions.push(Action::Commit);
    }
}
