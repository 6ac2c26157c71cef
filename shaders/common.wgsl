// What one draw call knows. `Uniforms` in src/render/uniforms.rs has the same layout.
struct Draw {
    to_clip: mat4x4<f32>,
    // Turns a normal into the view's axes: x rightwards, y upwards, z towards the eye.
    to_view: mat4x4<f32>,
    // xy turns a vertex's gradient into the user's units; z is the ratio of the units of y and x.
    // w shrinks the dots in a small pane.
    units: vec4<f32>,
    // A field's place on the colour scale is x + y * field. A height is z + w * height contour intervals.
    scales: vec4<f32>,
    // The rectangle that a finer layer covers.
    hole: vec4<f32>,
    // Pixels across the target, pixels to a point, and depth to a pixel.
    pixels: vec4<f32>,
    // How strongly it is lit, stripes, and the opacity of the mesh's edges and of the splits.
    look: vec4<f32>,
    // The plot, and whether a lit solid is plain clay.
    plot: vec4<u32>,
    colours: array<vec4<f32>, 256>,
}

@group(0) @binding(0) var<uniform> draw: Draw;

const CLAY = vec3<f32>(0.93, 0.89, 0.82);
const LIGHT = vec3<f32>(-0.46, 0.56, 0.69);

fn clip_position(position: vec3<f32>) -> vec4<f32> {
    let clip = draw.to_clip * vec4<f32>(position, 1.0);
    // A spike is never cut off by the near or the far plane.
    return vec4<f32>(clip.xy, clamp(clip.z, 0.001, 0.999), 1.0);
}

fn colour_of(field: f32) -> vec3<f32> {
    let place = clamp(draw.scales.x + draw.scales.y * field, 0.0, 1.0) * 255.0;
    let below = min(u32(place), 254u);
    return mix(draw.colours[below].rgb, draw.colours[below + 1u].rgb, place - f32(below));
}

// Both sides of a surface face the eye.
fn facing(normal: vec3<f32>) -> vec3<f32> {
    let turned = normalize((draw.to_view * vec4<f32>(normal, 0.0)).xyz);
    return select(turned, -turned, turned.z < 0.0);
}

fn lit(colour: vec3<f32>, normal: vec3<f32>) -> vec3<f32> {
    let key = max(dot(normal, LIGHT), 0.0);
    let fill = max(dot(normal, vec3<f32>(0.7, -0.1, 0.7)), 0.0);
    let gloss = pow(max(dot(normal, normalize(LIGHT + vec3<f32>(0.0, 0.0, 1.0))), 0.0), 60.0);
    return mix(colour, colour * (0.27 + 0.70 * key + 0.20 * fill) + 0.13 * gloss, draw.look.x);
}
