// The shadow on the floor. It lies behind all else, and hides nothing.

// `ShadowVertex` in src/render/geometry.rs explains each member.
struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) darkness: f32,
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) darkness: f32,
}

const SHADOW_COLOUR = vec3<f32>(0.02, 0.03, 0.06);

@vertex
fn vertex(given: Vertex) -> Fragment {
    let clip = clip_position(given.position);
    return Fragment(vec4<f32>(clip.xy, (1.0 - DEPTH_MARGIN / 2.0) * clip.w, clip.w), given.darkness);
}

@fragment
fn fragment(here: Fragment) -> @location(0) vec4<f32> {
    return vec4<f32>(SHADOW_COLOUR, 1.0) * here.darkness;
}
