//! The three ways of drawing: surfaces, solids and marks.

use super::buffers::{MarkInstance, SolidVertex};
use crate::analysis::display::tessellation::Vertex;
use wgpu::vertex_attr_array;

pub const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
pub const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
pub const SAMPLES: u32 = 4;

pub struct Pipelines {
    pub bindings: wgpu::BindGroupLayout,
    pub surface: wgpu::RenderPipeline,
    pub solid: wgpu::RenderPipeline,
    pub marks: wgpu::RenderPipeline,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device) -> Self {
        let uniform = wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let entries = [wgpu::BindGroupLayoutEntry {
            binding: 0,
            visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
            ty: uniform,
            count: None,
        }];
        let bindings = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &entries,
        });
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&bindings)],
            ..Default::default()
        });
        let pipeline =
            |source: &str, stride: usize, attributes: &[wgpu::VertexAttribute], is_marks: bool| {
                let source = wgpu::ShaderSource::Wgsl(
                    [include_str!("../../shaders/common.wgsl"), source]
                        .concat()
                        .into(),
                );
                let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor {
                    label: None,
                    source,
                });
                let step_mode = if is_marks {
                    wgpu::VertexStepMode::Instance
                } else {
                    wgpu::VertexStepMode::Vertex
                };
                let buffers = &[Some(wgpu::VertexBufferLayout {
                    array_stride: stride as u64,
                    step_mode,
                    attributes,
                })];
                let blend = is_marks.then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
                let targets = &[Some(wgpu::ColorTargetState {
                    format: FORMAT,
                    blend,
                    write_mask: wgpu::ColorWrites::ALL,
                })];
                let topology = if is_marks {
                    wgpu::PrimitiveTopology::TriangleStrip
                } else {
                    wgpu::PrimitiveTopology::TriangleList
                };
                device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                    label: None,
                    layout: Some(&layout),
                    vertex: wgpu::VertexState {
                        module,
                        entry_point: Some("vertex"),
                        compilation_options: Default::default(),
                        buffers,
                    },
                    fragment: Some(wgpu::FragmentState {
                        module,
                        entry_point: Some("fragment"),
                        compilation_options: Default::default(),
                        targets,
                    }),
                    primitive: wgpu::PrimitiveState {
                        topology,
                        ..Default::default()
                    },
                    depth_stencil: Some(wgpu::DepthStencilState {
                        format: DEPTH,
                        depth_write_enabled: Some(!is_marks),
                        depth_compare: Some(wgpu::CompareFunction::LessEqual),
                        stencil: Default::default(),
                        bias: Default::default(),
                    }),
                    multisample: wgpu::MultisampleState {
                        count: SAMPLES,
                        ..Default::default()
                    },
                    multiview_mask: None,
                    cache: None,
                })
            };
        let surface =
            vertex_attr_array![0 => Float32x3, 1 => Float32x2, 2 => Float32x4, 3 => Float32x4];
        let solid = vertex_attr_array![0 => Float32x3, 1 => Float32x4];
        let marks =
            vertex_attr_array![0 => Float32x4, 1 => Float32x4, 2 => Unorm8x4, 3 => Unorm8x4];
        Self {
            surface: pipeline(
                include_str!("../../shaders/surface.wgsl"),
                size_of::<Vertex>(),
                &surface,
                false,
            ),
            solid: pipeline(
                include_str!("../../shaders/solid.wgsl"),
                size_of::<SolidVertex>(),
                &solid,
                false,
            ),
            marks: pipeline(
                include_str!("../../shaders/marks.wgsl"),
                size_of::<MarkInstance>(),
                &marks,
                true,
            ),
            bindings,
        }
    }
}
