//! Ties the parts of the viewport together. It responds to the pointer first, and paints once the
//! workspace has taken the actions, so that a drag shows in its own frame.

use super::focus::Focus;
use super::navigation::Navigation;
use super::pointer::Pointer;
use super::probe::{Probe, Reading};
use super::texture::Texture;
use super::{flags, guides, handles};
use crate::app::action::Actions;
use crate::app::choices::Tool;
use crate::app::picker::Picker;
use crate::app::query_runner::BackgroundQuery;
use crate::app::style;
use crate::app::tabs::Measured;
use crate::app::tools::EditToolThread;
use crate::app::workspace::Workspace;
use crate::render::picture::Style;
use crate::render::{Gpu, Picture};
use crate::scene::View;
use egui::emath::GuiRounding;
use egui::{Color32, Rect, Sense, Shape, Ui, pos2};

/// Less than this, in points, is not worth drawing.
const LEAST_SIDE: f32 = 16.0;
const TAB_GRIP: f32 = 8.0;

pub struct Viewport {
    /// Where it is in the window.
    pub rect: Rect,
    pub runner: EditToolThread,
    pointer: Pointer,
    navigation: Navigation,
    probe: BackgroundQuery<Probe>,
    focus: Focus,
    texture: Texture,
}

impl Viewport {
    pub fn new(gpu: Gpu, state: egui_wgpu::RenderState) -> Self {
        Self {
            rect: Rect::ZERO,
            runner: EditToolThread::new(Tool::default()),
            pointer: Pointer::default(),
            navigation: Navigation::default(),
            probe: BackgroundQuery::default(),
            focus: Focus::default(),
            texture: Texture::new(gpu, state),
        }
    }

    pub fn gpu(&self) -> &Gpu {
        &self.texture.renderer.gpu
    }

    #[cfg(test)]
    pub fn gpu_mut(&mut self) -> &mut Gpu {
        &mut self.texture.renderer.gpu
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        let is_asking = self.probe.progress().is_some() || self.focus.is_busy();
        is_asking || self.runner.is_busy() || self.navigation.is_settling()
    }

    pub fn probe(&self) -> Option<&Reading> {
        self.probe.answer()?.as_ref()
    }

    pub fn forget_document(&mut self) {
        self.runner = EditToolThread::new(Tool::default());
        self.pointer = Pointer::default();
        self.navigation = Navigation::default();
        self.probe = BackgroundQuery::default();
        self.focus = Focus::default();
    }

    pub fn picture<'a>(&self, context: &egui::Context, workspace: &'a Workspace) -> Picture<'a> {
        lay_out(context, workspace, &workspace.scene().view, self.rect)
    }

    pub fn respond(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let context = ui.ctx().clone();
        let rect = ui
            .available_rect_before_wrap()
            .round_to_pixels(ui.pixels_per_point());
        if rect.size().min_elem() < LEAST_SIDE {
            return;
        }
        self.rect = rect;
        // The edge of an open tab is grabbed from both sides.
        let grip = workspace.tab.map_or(0.0, |_| TAB_GRIP);
        let sensed = rect.with_max_y(rect.bottom() - grip);
        let response = ui.allocate_rect(sensed, Sense::click_and_drag());
        let origin = rect.min.to_vec2();
        let picture = self.picture(&context, workspace);
        handles::titles(ui, &picture, origin, workspace, actions);
        flags::respond(ui, &picture, origin, workspace, actions);
        handles::divider(ui, &picture, origin, actions);

        let seen = super::pointer::PointerFrame {
            response: &response,
            picture: &picture,
            workspace,
        };
        self.pointer
            .respond(&seen, &mut self.runner, &mut self.navigation, actions);
        self.runner.work(&context, workspace, actions);

        let hovered = seen.hovered();
        let scale_at = |camera| {
            let view = View {
                camera,
                ..picture.view.clone()
            };
            lay_out(&context, workspace, &view, rect).frames[0]
                .projection
                .scale
                .x
        };
        let pivot = self.probe().map(|reading| reading.point);
        self.navigation
            .respond(&context, &picture, hovered, pivot, scale_at, actions);

        let question = hovered
            .filter(|_| !response.dragged())
            .map(|(frame, at)| Probe {
                picker: Picker::new(&workspace.surfaces.built, frame),
                at,
            });
        self.probe.ask(&context, question);
    }

    pub fn paint(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        measured: Option<&Measured>,
        actions: &mut Actions,
    ) {
        if self.rect == Rect::ZERO {
            return;
        }
        let picture = self.picture(ui.ctx(), workspace);
        let texture = self.texture.of(
            &picture,
            &workspace.surfaces,
            self.rect.size(),
            ui.pixels_per_point(),
        );
        let painter = ui.painter_at(self.rect);
        let origin = self.rect.min.to_vec2();
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        painter.add(Shape::image(texture, self.rect, whole, Color32::WHITE));
        guides::active_title(ui, &painter, &picture, origin, workspace);
        picture.paint(&painter, origin);
        if let Some(measured) = measured {
            flags::paint_extremes(&painter, &picture, origin, measured);
        }
        guides::over_panes(
            &painter,
            &picture,
            origin,
            workspace,
            &self.runner,
            self.probe(),
        );
        guides::divider_grip(&painter, &picture, origin);
        self.focus.follow(ui.ctx(), &picture, workspace, actions);
    }
}

fn lay_out<'a>(
    context: &egui::Context,
    workspace: &'a Workspace,
    view: &'a View,
    rect: Rect,
) -> Picture<'a> {
    let style = Style {
        background: style::background(context),
        bare: false,
        only: workspace.editor.is_enlarged.then_some(workspace.active()),
    };
    Picture::new(
        workspace.built(),
        view,
        &workspace.surfaces.held,
        style,
        rect.size(),
    )
}
