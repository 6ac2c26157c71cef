//! The ways of drawing: surfaces, solids, marks and the shadow.

use super::geometry::{Content, ShadowVertex, SolidVertex, buffer};
use super::marks::MarkInstance;
use super::target::{COLOUR_FORMAT, DEPTH_FORMAT, SAMPLES};
use super::uniforms::{DrawCall, Variant};
use std::collections::HashMap;
use tripatch_core::analysis::display::tessellation::Vertex;

/// A shader, and the vertices that it takes.
pub struct Program {
    /// Beside the source that all shaders share.
    own_sources: &'static [&'static str],
    primitive: Primitive,
    pub layout: VertexLayout,
}

#[derive(Clone, Copy)]
enum Primitive {
    /// Opaque, and they hide what lies behind them.
    Triangles,
    /// They blend, and hide nothing.
    FaintTriangles,
    /// One for each entry of the buffer. Their edges are soft, so they blend and hide nothing.
    Rectangles,
}

/// The members of a Rust struct, in the order of their locations in the shader.
pub struct VertexLayout {
    pub stride: usize,
    pub members: &'static [Member],
}

pub struct Member {
    /// The same in the shader, as a test checks.
    #[cfg(test)]
    pub name: &'static str,
    offset: usize,
    pub format: wgpu::VertexFormat,
}

macro_rules! vertex_layout {
    ($vertex:ty { $($member:ident: $format:ident,)+ }) => {
        VertexLayout {
            stride: size_of::<$vertex>(),
            members: &[$(Member {
                #[cfg(test)]
                name: stringify!($member),
                offset: std::mem::offset_of!($vertex, $member),
                format: wgpu::VertexFormat::$format,
            }),+],
        }
    };
}

pub const SURFACE: Program = Program {
    own_sources: &[
        include_str!("../../shaders/curvature.wgsl"),
        include_str!("../../shaders/surface.wgsl"),
    ],
    primitive: Primitive::Triangles,
    layout: vertex_layout!(Vertex {
        position: Float32x3,
        gradient: Float32x2,
        hessian: Float32x3,
        extra: Float32,
        in_triangle: Float32x2,
        in_piece: Float32x2,
        gaps: Uint32,
    }),
};

pub const SOLID: Program = Program {
    own_sources: &[include_str!("../../shaders/solid.wgsl")],
    primitive: Primitive::Triangles,
    layout: vertex_layout!(SolidVertex {
        position: Float32x3,
        normal: Float32x3,
        field: Float32,
        gap: Float32,
    }),
};

pub const MARKS: Program = Program {
    own_sources: &[include_str!("../../shaders/marks.wgsl")],
    primitive: Primitive::Rectangles,
    layout: vertex_layout!(MarkInstance {
        start: Float32x3,
        end: Float32x3,
        radius: Float32,
        lift: Float32,
        colour: Unorm8x4,
        rim: Unorm8x4,
    }),
};

pub const SHADOW: Program = Program {
    own_sources: &[include_str!("../../shaders/shadow.wgsl")],
    primitive: Primitive::FaintTriangles,
    layout: vertex_layout!(ShadowVertex {
        position: Float32x3,
        darkness: Float32,
    }),
};

pub struct Pipelines {
    bindings: wgpu::BindGroupLayout,
    layout: wgpu::PipelineLayout,
    /// Each is made when it is first needed.
    surfaces: HashMap<Variant, wgpu::RenderPipeline>,
    solid: wgpu::RenderPipeline,
    marks: wgpu::RenderPipeline,
    shadow: wgpu::RenderPipeline,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device) -> Self {
        let bindings = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &[wgpu::BindGroupLayoutEntry {
                binding: 0,
                visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
                ty: wgpu::BindingType::Buffer {
                    ty: wgpu::BufferBindingType::Uniform,
                    has_dynamic_offset: false,
                    min_binding_size: None,
                },
                count: None,
            }],
        });
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&bindings)],
            ..Default::default()
        });
        Self {
            surfaces: HashMap::new(),
            solid: SOLID.pipeline(device, &layout, &[]),
            marks: MARKS.pipeline(device, &layout, &[]),
            shadow: SHADOW.pipeline(device, &layout, &[]),
            bindings,
            layout,
        }
    }

    /// Makes a pass ready for a call.
    pub fn prepare(&mut self, device: &wgpu::Device, pass: &mut wgpu::RenderPass, call: &DrawCall) {
        let variant = call.variant();
        let compile = || {
            let constants = [
                ("PLOT", f64::from(variant.plot as u32)),
                ("HAS_LINES", variant.has_lines.into()),
            ];
            SURFACE.pipeline(device, &self.layout, &constants)
        };
        pass.set_pipeline(match call.geometry.content {
            Content::Surface { .. } => self.surfaces.entry(variant).or_insert_with(compile),
            Content::Solid { .. } => &self.solid,
            Content::Marks => &self.marks,
            Content::Shadow => &self.shadow,
        });
        let uniforms = buffer(device, &[call.uniforms()], wgpu::BufferUsages::UNIFORM);
        let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &self.bindings,
            entries: &[wgpu::BindGroupEntry {
                binding: 0,
                resource: uniforms.as_entire_binding(),
            }],
        });
        pass.set_bind_group(0, &group, &[]);
    }
}

impl Program {
    pub fn source(&self) -> String {
        let shared = [
            include_str!("../../shaders/common.wgsl"),
            include_str!("../../shaders/lighting.wgsl"),
        ];
        [&shared, self.own_sources].concat().concat()
    }

    fn pipeline(
        &self,
        device: &wgpu::Device,
        layout: &wgpu::PipelineLayout,
        constants: &[(&str, f64)],
    ) -> wgpu::RenderPipeline {
        let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label: None,
            source: wgpu::ShaderSource::Wgsl(self.source().into()),
        });
        let (step_mode, topology, blend) = match self.primitive {
            Primitive::Triangles => (
                wgpu::VertexStepMode::Vertex,
                wgpu::PrimitiveTopology::TriangleList,
                None,
            ),
            Primitive::FaintTriangles => (
                wgpu::VertexStepMode::Vertex,
                wgpu::PrimitiveTopology::TriangleList,
                Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            ),
            Primitive::Rectangles => (
                wgpu::VertexStepMode::Instance,
                wgpu::PrimitiveTopology::TriangleStrip,
                Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            ),
        };
        let compilation_options = wgpu::PipelineCompilationOptions {
            constants,
            ..Default::default()
        };
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: Some(layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: Some("vertex"),
                compilation_options: compilation_options.clone(),
                buffers: &[Some(wgpu::VertexBufferLayout {
                    array_stride: self.layout.stride as u64,
                    step_mode,
                    attributes: &self.layout.attributes(),
                })],
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some("fragment"),
                compilation_options,
                targets: &[Some(wgpu::ColorTargetState {
                    format: COLOUR_FORMAT,
                    blend,
                    write_mask: wgpu::ColorWrites::ALL,
                })],
            }),
            primitive: wgpu::PrimitiveState {
                topology,
                ..Default::default()
            },
            depth_stencil: Some(wgpu::DepthStencilState {
                format: DEPTH_FORMAT,
                depth_write_enabled: Some(blend.is_none()),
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
    }
}

impl VertexLayout {
    fn attributes(&self) -> Vec<wgpu::VertexAttribute> {
        let attribute = |(member, shader_location): (&Member, u32)| wgpu::VertexAttribute {
            format: member.format,
            offset: member.offset as u64,
            shader_location,
        };
        self.members.iter().zip(0..).map(attribute).collect()
    }
}
