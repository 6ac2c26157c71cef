//! What is declared both in Rust and in WGSL agrees.

use crate::render::pipelines::{MARKS, Program, SHADOW, SOLID, SURFACE};
use crate::render::projection::LEAST_DIVISOR;
use crate::render::uniforms::{COLOURS, Uniforms};
use crate::scene::view::INDEX_CONTOUR;
use crate::scene::{Material, Plot};
use std::mem::offset_of;
use tripatch_core::analysis::display::tessellation::LARGEST;
use tripatch_core::types::Named;
use wgpu::naga::{Binding, Expression, Literal, Module, StructMember, TypeInner};

fn parsed(program: &Program) -> Module {
    wgpu::naga::front::wgsl::parse_str(&program.source()).unwrap()
}

/// The members of a struct, and its size.
fn declared<'a>(module: &'a Module, name: &str) -> (&'a [StructMember], usize) {
    for (_, declared) in module.types.iter() {
        if let TypeInner::Struct { members, span } = &declared.inner
            && declared.name.as_deref() == Some(name)
        {
            return (members, *span as usize);
        }
    }
    panic!("the shader has no struct {name}");
}

fn constant(module: &Module, name: &str) -> Literal {
    for (_, constant) in module.constants.iter() {
        if let Expression::Literal(literal) = module.global_expressions[constant.init]
            && constant.name.as_deref() == Some(name)
        {
            return literal;
        }
    }
    panic!("the shader has no constant {name}");
}

#[test]
fn the_uniforms_have_one_layout() {
    macro_rules! offsets {
        ($($member:ident)+) => { [$((stringify!($member), offset_of!(Uniforms, $member))),+] };
    }
    let in_rust = offsets!(
        to_clip normal_to_view to_view to_studio to_tubes key_light material vanishing_point zebra_axis
        convergence relief_gain bands_at_start bands_per_share paper normal_weights gaussian_weight no_value_colour lighting
        slope_weights hole_min hole_max target_size mean_xx_weight mean_yy_weight mean_level_weight
        share_at_zero share_per_field knees_at_zero knees_per_field is_symlog contours_at_zero contours_per_height pixels_per_point
        depth_per_pixel dot_scale stripes edge_opacity split_opacity padding spoiling_gaps is_clay opacity
        colours
    );
    let module = parsed(&SURFACE);
    let (members, size) = declared(&module, "Uniforms");
    let in_shader: Vec<_> = members
        .iter()
        .map(|member| (member.name.as_deref().unwrap(), member.offset as usize))
        .collect();
    assert_eq!(in_shader, in_rust);
    assert_eq!(size, size_of::<Uniforms>());
}

#[test]
fn each_shader_takes_every_member_of_its_vertex_under_the_same_name() {
    for program in [SURFACE, SOLID, MARKS, SHADOW] {
        let module = parsed(&program);
        let (in_shader, _) = declared(&module, "Vertex");
        let in_rust = program.layout.members;
        assert_eq!(in_shader.len(), in_rust.len());
        for theirs in in_shader {
            let Some(Binding::Location { location, .. }) = theirs.binding else {
                panic!("{:?} has no location", theirs.name);
            };
            let ours = &in_rust[location as usize];
            assert_eq!(theirs.name.as_deref(), Some(ours.name));
            // Four bytes arrive in the shader as four floats.
            let size = match ours.format {
                wgpu::VertexFormat::Unorm8x4 => 16,
                format => format.size() as u32,
            };
            let declared_size = module.types[theirs.ty].inner.size(module.to_ctx());
            assert_eq!(declared_size, size, "{}", ours.name);
        }
        let total: u64 = in_rust.iter().map(|member| member.format.size()).sum();
        assert_eq!(total as usize, program.layout.stride);
    }
}

#[test]
fn the_constants_agree() {
    let module = parsed(&SURFACE);
    for &plot in Plot::ALL {
        let plot = crate::render::uniforms::ShaderPlot::of(plot);
        let name = format!("PLOT_{plot:?}").to_uppercase();
        assert_eq!(constant(&module, &name), Literal::U32(plot as u32));
    }
    for &material in Material::ALL {
        let name = format!("MATERIAL_{material:?}").to_uppercase();
        assert_eq!(constant(&module, &name), Literal::U32(material as u32));
    }
    assert_eq!(
        constant(&module, "LEAST_DIVISOR"),
        Literal::F32(LEAST_DIVISOR as f32)
    );
    assert_eq!(
        constant(&module, "INDEX_CONTOUR"),
        Literal::F32(INDEX_CONTOUR as f32)
    );
    assert_eq!(constant(&module, "COLOURS"), Literal::U32(COLOURS as u32));
    assert_eq!(constant(&module, "LARGEST"), Literal::F32(LARGEST as f32));
}
