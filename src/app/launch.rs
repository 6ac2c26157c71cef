//! Opening the window, and saying why it could not open or had to close.

use super::files::Store;
use super::style;
use super::window::{App, Opening};
use crate::Result;
use crate::render::gpu::{self, Faults};
use egui::{Vec2, ViewportBuilder, ViewportCommand, vec2};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

const USUAL_SIZE: Vec2 = vec2(1360.0, 800.0);
const LEAST_SIZE: Vec2 = vec2(900.0, 560.0);

const HEADLESS: &str = "`tripatch render FILE -o picture.png` draws without one";

pub fn run(opening: Opening) -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let has_display = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
        .into_iter()
        .any(is_set);
    ensure!(
        has_display || !cfg!(target_os = "linux"),
        Graphics,
        "there is no display to open a window on; {HEADLESS}"
    );
    let faults = Faults::default();
    let create: eframe::AppCreator = Box::new(|creation| {
        keep_within_texture(creation);
        let app = App::new(creation, opening, Store::folder(), faults.clone())?;
        Ok(Box::new(app))
    });
    let run = || eframe::run_native("tripatch", options(), create);
    match (catch_unwind(AssertUnwindSafe(run)), faults.check()) {
        (Ok(Ok(())), _) if !faults.is_lost() => Ok(()),
        (_, Err(cause)) => Err(error!(
            Graphics,
            "{cause}. Your work is kept, and tripatch offers it when it next opens"
        )),
        (Err(panic), _) => resume_unwind(panic),
        (Ok(outcome), _) => outcome.map_err(not_opened),
    }
}

fn not_opened(cause: eframe::Error) -> crate::Error {
    match cause {
        eframe::Error::Wgpu(egui_wgpu::WgpuError::RequestDeviceError(cause)) => {
            error!(
                Graphics,
                "cannot open the graphics adapter: {cause}. The environment variable WGPU_BACKEND \
                 chooses another driver, such as vulkan or gl"
            )
        }
        eframe::Error::Wgpu(_) => error!(Graphics, "{}", gpu::NO_ADAPTER),
        _ => error!(Graphics, "cannot open a window on this display; {HEADLESS}"),
    }
}

fn options() -> eframe::NativeOptions {
    let viewport = ViewportBuilder::default()
        .with_inner_size(USUAL_SIZE)
        .with_min_inner_size(LEAST_SIZE)
        .with_app_id("tripatch")
        .with_icon(style::icon());
    let setup = egui_wgpu::WgpuSetupCreateNew {
        power_preference: gpu::power_preference(),
        device_descriptor: Arc::new(gpu::device_request),
        ..egui_wgpu::WgpuSetupCreateNew::without_display_handle()
    };
    eframe::NativeOptions {
        viewport,
        wgpu_options: egui_wgpu::WgpuConfiguration {
            wgpu_setup: setup.into(),
            ..Default::default()
        },
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(without_default_menu)),
        ..Default::default()
    }
}

/// The window is a texture, and can be no larger than the adapter allows one to be.
fn keep_within_texture(creation: &eframe::CreationContext) {
    if let Some(state) = &creation.wgpu_render_state {
        let context = &creation.egui_ctx;
        let pixels = state.device.limits().max_texture_dimension_2d as f32;
        let largest = Vec2::splat(pixels / context.pixels_per_point());
        context.send_viewport_cmd(ViewportCommand::MaxInnerSize(largest));
    }
}

/// The default menu takes Cmd-Q and ends the program unasked. Without it, the keys reach our Quit.
#[cfg(target_os = "macos")]
fn without_default_menu(builder: &mut eframe::EventLoopBuilder<eframe::UserEvent>) {
    use winit::platform::macos::EventLoopBuilderExtMacOS;
    builder.with_default_menu(false);
}
