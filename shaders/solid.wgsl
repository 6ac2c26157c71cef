// Slices, isosurfaces and tetrahedra, coloured by a field at their vertices.

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) @interpolate(perspective, centroid) normal_field: vec4<f32>,
}

@vertex
fn vertex(@location(0) position: vec3<f32>, @location(1) normal_field: vec4<f32>) -> Fragment {
    return Fragment(clip_position(position), normal_field);
}

@fragment
fn fragment(fragment: Fragment) -> @location(0) vec4<f32> {
    let normal = fragment.normal_field.xyz;
    // With no normal it is a slice, whose colours are to be read off the legend.
    if all(normal == vec3<f32>(0.0)) {
        return vec4<f32>(colour_of(fragment.normal_field.w), 1.0);
    }
    let colour = select(colour_of(fragment.normal_field.w), CLAY, draw.plot.y == 1u);
    return vec4<f32>(lit(colour, facing(normal)), 1.0);
}
