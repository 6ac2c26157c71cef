//! The graphics device.

use crate::Result;
use crate::scene::Detail;
use std::sync::{Arc, OnceLock};

pub const NO_ADAPTER: &str = "found no graphics adapter. Install a Vulkan, Metal, DirectX 12 or \
    OpenGL driver; on Debian or Ubuntu, `apt install mesa-vulkan-drivers` draws in software. \
    `eval`, `grid`, `mesh` and `info` need none";

/// As many vertices as an adapter can orbit smoothly.
#[derive(Clone, Copy)]
pub struct Vertices {
    pub in_draft: usize,
    pub at_rest: usize,
}

const SOFTWARE_VERTICES: Vertices = Vertices {
    in_draft: 40_000,
    at_rest: 200_000,
};
const HARDWARE_VERTICES: Vertices = Vertices {
    in_draft: 150_000,
    at_rest: 1_200_000,
};

/// The vertices are shared among the panes, but no pane gets less than if there were this many.
const MOST_SHARES: usize = 4;

#[derive(Clone)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub vertices: Vertices,
    pub faults: Faults,
}

/// What has gone wrong with a device. Left to itself, wgpu would panic.
#[derive(Clone, Default)]
pub struct Faults {
    /// The first error, such as a lack of memory.
    error: Arc<OnceLock<String>>,
    /// Why the device is gone, as after a reset of the driver. Nothing more can be drawn then.
    loss: Arc<OnceLock<String>>,
}

impl Faults {
    pub fn watch(&self, device: &wgpu::Device) {
        let error = self.error.clone();
        device.on_uncaptured_error(Arc::new(move |cause| {
            error.get_or_init(|| last_line(&cause.to_string()));
        }));
        let loss = self.loss.clone();
        device.set_device_lost_callback(move |reason, cause| {
            let said = Some(cause).filter(|cause| !cause.is_empty());
            loss.get_or_init(|| said.unwrap_or(format!("{reason:?}").to_lowercase()));
        });
    }

    pub fn is_lost(&self) -> bool {
        self.loss.get().is_some()
    }

    pub fn check(&self) -> Result<()> {
        match (self.loss.get(), self.error.get()) {
            (Some(cause), _) => Err(error!(Graphics, "the graphics device was lost ({cause})")),
            (_, Some(cause)) => Err(error!(Graphics, "the graphics adapter failed: {cause}")),
            (None, None) => Ok(()),
        }
    }
}

/// wgpu lists a chain of causes, with the root last.
fn last_line(text: &str) -> String {
    text.trim()
        .lines()
        .last()
        .unwrap_or_default()
        .trim()
        .to_owned()
}

/// A real GPU before a software one, unless `WGPU_POWER_PREF` says otherwise.
pub fn power_preference() -> wgpu::PowerPreference {
    wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance)
}

/// The shaders need no more than WebGL 2 gives, so the weakest adapters will do. Textures may be as
/// large as the adapter allows, since the window is one.
pub fn device_request(adapter: &wgpu::Adapter) -> wgpu::DeviceDescriptor<'static> {
    let least = wgpu::Limits::downlevel_webgl2_defaults();
    wgpu::DeviceDescriptor {
        required_limits: least.using_resolution(adapter.limits()),
        ..Default::default()
    }
}

impl Gpu {
    pub fn new(
        adapter: &wgpu::Adapter,
        device: wgpu::Device,
        queue: wgpu::Queue,
        faults: Faults,
    ) -> Self {
        faults.watch(&device);
        let vertices = match adapter.get_info().device_type {
            wgpu::DeviceType::Cpu => SOFTWARE_VERTICES,
            _ => HARDWARE_VERTICES,
        };
        Self {
            device,
            queue,
            vertices,
            faults,
        }
    }

    /// A device that needs no display.
    pub fn headless() -> Result<Self> {
        let backends = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
        let instance = wgpu::Instance::new(backends);
        let wanted = wgpu::RequestAdapterOptions {
            power_preference: power_preference(),
            ..Default::default()
        };
        let preferred = pollster::block_on(instance.request_adapter(&wanted))
            .map_err(|_| error!(Graphics, "{NO_ADAPTER}"))?;
        // A driver may offer an adapter that it cannot open, while another one works.
        Self::on(&preferred).or_else(|refusal| {
            let others = pollster::block_on(instance.enumerate_adapters(wgpu::Backends::all()));
            others
                .iter()
                .find_map(|adapter| Self::on(adapter).ok())
                .ok_or(refusal)
        })
    }

    fn on(adapter: &wgpu::Adapter) -> Result<Self> {
        let request = adapter.request_device(&device_request(adapter));
        let (device, queue) = pollster::block_on(request)
            .map_err(|cause| error!(Graphics, "cannot open the graphics adapter: {cause}"))?;
        Ok(Self::new(adapter, device, queue, Faults::default()))
    }

    /// How finely to build for the screen while the hand moves.
    pub fn draft_detail(&self, panes: usize) -> Detail {
        Detail {
            is_draft: true,
            ..shared_out(self.vertices.in_draft, panes)
        }
    }

    pub fn full_detail(&self, panes: usize) -> Detail {
        shared_out(self.vertices.at_rest, panes)
    }
}

fn shared_out(vertices: usize, panes: usize) -> Detail {
    Detail {
        budget: vertices / panes.clamp(1, MOST_SHARES),
        is_draft: false,
        focus: None,
    }
}
