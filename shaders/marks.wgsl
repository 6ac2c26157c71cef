// Strokes with round ends, of a fixed width on the screen. A dot is a stroke of no length.

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    // In pixels: along the stroke and across it, its length, and its radius.
    @location(0) shape: vec4<f32>,
    @location(1) colour: vec4<f32>,
    @location(2) rim: vec4<f32>,
}

@vertex
fn vertex(
    @builtin(vertex_index) corner: u32,
    @location(0) start_radius: vec4<f32>,
    @location(1) end_lift: vec4<f32>,
    @location(2) colour: vec4<f32>,
    @location(3) rim: vec4<f32>,
) -> Fragment {
    let start = clip_position(start_radius.xyz);
    let end = clip_position(end_lift.xyz);
    let half_target = draw.pixels.xy / 2.0;
    let span = (end.xy - start.xy) * half_target;
    let extent = length(span);
    let along = select(vec2<f32>(1.0, 0.0), span / extent, extent > 1e-3);
    let radius = max(start_radius.w * draw.units.w, min(start_radius.w, 1.0)) * draw.pixels.z;
    let is_end = corner >= 2u;
    let offset = vec2<f32>(select(-1.0, 1.0, is_end), select(-1.0, 1.0, corner % 2u == 1u)) * (radius + 1.0);
    var clip = select(start, end, is_end);
    clip += vec4<f32>((along * offset.x + vec2<f32>(-along.y, along.x) * offset.y) / half_target, 0.0, 0.0);
    // Lifted towards the eye, so that the surface that it lies on does not cut into it.
    clip.z = max(clip.z - end_lift.w * max((3.0 * radius + 4.0 * draw.pixels.z) * draw.pixels.w, 3e-7), 0.0);
    return Fragment(clip, vec4<f32>(offset.x + select(0.0, extent, is_end), offset.y, extent, radius), colour, rim);
}

@fragment
fn fragment(fragment: Fragment) -> @location(0) vec4<f32> {
    let shape = fragment.shape;
    let inside = shape.w - length(vec2<f32>(shape.x - clamp(shape.x, 0.0, shape.z), shape.y));
    let rim = fragment.rim.a * clamp(0.5 + min(0.8 * draw.pixels.z, 0.3 * shape.w) - inside, 0.0, 1.0);
    let opacity = clamp(inside + 0.5, 0.0, min(1.0, 2.0 * shape.w)) * fragment.colour.a;
    return vec4<f32>(mix(fragment.colour.rgb, fragment.rim.rgb, rim), 1.0) * opacity;
}
