// Slices, isosurfaces and tetrahedra, coloured by a field at their vertices.

// `SolidVertex` in src/render/geometry.rs explains each member.
struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) field: f32,
    @location(3) gap: f32,
}

// Sampled inside the triangle: beyond a sliver's edge, a field would be extrapolated wildly.
struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) @interpolate(perspective, centroid) normal: vec3<f32>,
    @location(1) @interpolate(perspective, centroid) field: f32,
    @location(2) @interpolate(perspective, centroid) gap: f32,
    @location(3) position: vec3<f32>,
}

@vertex
fn vertex(given: Vertex) -> Fragment {
    return Fragment(clip_position(given.position), given.normal, given.field, given.gap, given.position);
}

@fragment
fn fragment(here: Fragment) -> @location(0) vec4<f32> {
    let plotted = colour_of(here.field, here.gap);
    // With no normal it is a slice, whose colours are to be read off the legend.
    if all(here.normal == vec3<f32>(0.0)) {
        return vec4<f32>(plotted, 1.0);
    }
    let place = view_position(here.position);
    let normal = facing(here.normal, place);
    if draw.is_clay != 0u {
        return vec4<f32>(shaded(normal, place), 1.0);
    }
    return vec4<f32>(lit_plot(plotted, normal), 1.0);
}
