//! The graphics device.

use crate::Result;
use crate::scene::Detail;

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
}

impl Gpu {
    pub fn new(adapter: &wgpu::Adapter, device: wgpu::Device, queue: wgpu::Queue) -> Self {
        let vertices = match adapter.get_info().device_type {
            wgpu::DeviceType::Cpu => SOFTWARE_VERTICES,
            _ => HARDWARE_VERTICES,
        };
        Self {
            device,
            queue,
            vertices,
        }
    }

    /// A device that needs no display.
    pub fn headless() -> Result<Self> {
        let backends = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
        let instance = wgpu::Instance::new(backends);
        let adapter = pollster::block_on(instance.request_adapter(&Default::default()))
            .map_err(|_| error!(Graphics, "{NO_ADAPTER}"))?;
        // The shaders need no more than WebGL 2 gives, so the weakest adapters will do.
        let least = wgpu::Limits::downlevel_webgl2_defaults();
        let request = adapter.request_device(&wgpu::DeviceDescriptor {
            required_limits: least.using_resolution(adapter.limits()),
            ..Default::default()
        });
        let (device, queue) = pollster::block_on(request)
            .map_err(|cause| error!(Graphics, "cannot open the graphics adapter: {cause}"))?;
        Ok(Self::new(&adapter, device, queue))
    }

    /// How finely to build for the screen.
    pub fn detail(&self, panes: usize, is_draft: bool) -> Detail {
        let Vertices { in_draft, at_rest } = self.vertices;
        let vertices = if is_draft { in_draft } else { at_rest };
        Detail {
            budget: vertices / panes.clamp(1, MOST_SHARES),
            is_draft,
            focus: None,
        }
    }
}
