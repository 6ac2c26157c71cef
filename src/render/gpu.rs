//! The graphics device.

use crate::Result;
use crate::scene::Detail;

pub const NO_ADAPTER: &str = "found no graphics adapter. Install a Vulkan, Metal, DirectX 12 or OpenGL driver; on Debian or \
    Ubuntu, `apt install mesa-vulkan-drivers` draws in software. `eval`, `grid`, `mesh` and `info` need none";

#[derive(Clone)]
pub struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// As many as it can orbit smoothly: in a draft, and at rest.
    pub vertices: [usize; 2],
}

impl Gpu {
    pub fn new(adapter: &wgpu::Adapter, device: wgpu::Device, queue: wgpu::Queue) -> Self {
        let is_software = adapter.get_info().device_type == wgpu::DeviceType::Cpu;
        Self {
            device,
            queue,
            vertices: if is_software {
                [40_000, 200_000]
            } else {
                [150_000, 1_200_000]
            },
        }
    }

    /// A device that needs no display.
    pub fn headless() -> Result<Self> {
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let adapter = pollster::block_on(instance.request_adapter(&Default::default()))
            .map_err(|_| error!("{NO_ADAPTER}"))?;
        let required_limits =
            wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
        let request = adapter.request_device(&wgpu::DeviceDescriptor {
            required_limits,
            ..Default::default()
        });
        let (device, queue) = pollster::block_on(request)
            .map_err(|cause| error!("cannot open the graphics adapter: {cause}"))?;
        Ok(Self::new(&adapter, device, queue))
    }

    /// The vertices are shared among the panes.
    pub fn detail(&self, panes: usize, is_draft: bool) -> Detail {
        Detail {
            budget: self.vertices[usize::from(!is_draft)] / panes.clamp(1, 4),
            is_draft,
            focus: None,
        }
    }
}
