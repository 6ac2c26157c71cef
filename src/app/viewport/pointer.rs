//! Decides whether the pointer moves the camera or works the tool, and tells that one.

use super::navigation::{Motion, Navigation};
use crate::app::action::{Action, Actions};
use crate::app::choices::Tool;
use crate::app::commands::Command;
use crate::app::picker::Picker;
use crate::app::tools::{EditToolThread, Phase, PointerEvent};
use crate::app::workspace::Workspace;
use crate::render::Picture;
use crate::render::picture::Frame;
use egui::{Event, PointerButton, Pos2, Response};

/// The canvas in one frame of the window. Places are in the picture's points.
pub struct PointerFrame<'a> {
    pub response: &'a Response,
    pub picture: &'a Picture<'a>,
    pub workspace: &'a Workspace,
}

impl PointerFrame<'_> {
    fn in_picture(&self, in_window: Pos2) -> Pos2 {
        in_window - self.response.rect.min.to_vec2()
    }

    fn frame_at(&self, at: Pos2) -> Option<&Frame> {
        self.picture
            .frames
            .iter()
            .find(|frame| frame.rect.contains(at))
    }

    /// The pane under the pointer, and where the pointer is.
    pub fn hovered(&self) -> Option<(&Frame, Pos2)> {
        let at = self.in_picture(self.response.hover_pos()?);
        let frame = self.frame_at(at)?;
        frame.canvas.contains(at).then_some((frame, at))
    }

    /// Every place that the pointer has moved to in this frame. After a slow one there are many.
    fn moves(&self) -> Vec<Pos2> {
        let place = |event: &Event| match event {
            Event::PointerMoved(place) => Some(self.in_picture(*place)),
            _ => None,
        };
        let context = &self.response.ctx;
        context.input(|input| input.events.iter().filter_map(place).collect())
    }

    fn touch(&self, phase: Phase, frame: &Frame, [start, last, at]: [Pos2; 3]) -> PointerEvent {
        PointerEvent {
            phase,
            picker: Picker::new(&self.workspace.surfaces.built, frame),
            start,
            at,
            path: vec![last, at],
            modifiers: self.response.ctx.input(|input| input.modifiers),
        }
    }
}

#[derive(Default)]
pub struct Pointer {
    drag: Option<Drag>,
}

struct Drag {
    pane: usize,
    start: Pos2,
    last: Pos2,
    /// `None` if the drag is the tool's.
    motion: Option<Motion>,
}

impl Pointer {
    pub fn respond(
        &mut self,
        seen: &PointerFrame,
        runner: &mut EditToolThread,
        navigation: &mut Navigation,
        actions: &mut Actions,
    ) {
        let response = seen.response;
        let at = response.ctx.input(|input| input.pointer.latest_pos());
        let at = at.map(|at| seen.in_picture(at));
        if response.drag_started() {
            self.drag = begin(seen, runner, actions);
        }
        if let Some(drag) = &mut self.drag {
            let frames = &seen.picture.frames;
            let frame = frames
                .iter()
                .find(|frame| frame.index == drag.pane)
                .unwrap_or(&frames[0]);
            let last = drag.last;
            drag.last = at.unwrap_or(last);
            let places = [drag.start, last, drag.last];
            match drag.motion {
                _ if drag.last == last => {}
                Some(motion) => navigation.drag(motion, frame, [last, drag.last], actions),
                None => runner.touch(PointerEvent {
                    path: [&[last][..], &seen.moves(), &[drag.last]].concat(),
                    ..seen.touch(Phase::Drag, frame, places)
                }),
            }
            if !response.dragged() {
                match drag.motion {
                    Some(motion) => navigation.release(motion),
                    None => runner.touch(seen.touch(Phase::End, frame, places)),
                }
                self.drag = None;
            }
        }
        if let Some(at) = at {
            click(seen, at, runner, actions);
        }
    }
}

fn begin(seen: &PointerFrame, runner: &mut EditToolThread, actions: &mut Actions) -> Option<Drag> {
    let response = seen.response;
    let start = seen.in_picture(response.ctx.input(|input| input.pointer.press_origin())?);
    let frame = seen.frame_at(start)?;
    let motion = if response.drag_started_by(PointerButton::Primary) && runner.takes_drags() {
        None
    } else if response.drag_started_by(PointerButton::Middle)
        || response.ctx.input(|input| input.modifiers.shift)
    {
        Some(Motion::Pan)
    } else {
        Some(Motion::Orbit)
    };
    if motion.is_none() {
        actions.push(Action::Activate(frame.index));
        runner.touch(seen.touch(Phase::Begin, frame, [start; 3]));
    }
    Some(Drag {
        pane: frame.index,
        start,
        last: start,
        motion,
    })
}

fn click(seen: &PointerFrame, at: Pos2, runner: &mut EditToolThread, actions: &mut Actions) {
    let response = seen.response;
    let Some(frame) = seen.frame_at(at) else {
        return;
    };
    // The first point may have moved the view, so the Adder alone cannot tell a second click.
    let is_repeat = response.double_clicked() || response.triple_clicked();
    if response.clicked() && !(is_repeat && seen.workspace.tool == Tool::Add) {
        actions.push(Action::Activate(frame.index));
        runner.touch(seen.touch(Phase::Click, frame, [at; 3]));
    }
    if response.secondary_clicked() {
        runner.touch(seen.touch(Phase::SecondaryClick, frame, [at; 3]));
    }
    if response.double_clicked() {
        match seen.workspace.tool {
            Tool::Orbit => actions.run(Command::Enlarge),
            _ => runner.finish(),
        }
    }
}
