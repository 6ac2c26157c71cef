// What all shaders share: the uniforms, the colour scale and the lights. It is put before each.

// What one draw call knows. `Uniforms` in src/render/uniforms.rs explains each member.
struct Uniforms {
    to_clip: mat4x4<f32>,
    normal_to_view: mat4x4<f32>,
    normal_weights: vec3<f32>,
    gaussian_weight: f32,
    no_value_colour: vec3<f32>,
    lighting: f32,
    slope_weights: vec2<f32>,
    hole_min: vec2<f32>,
    hole_max: vec2<f32>,
    target_size: vec2<f32>,
    mean_xx_weight: f32,
    mean_yy_weight: f32,
    mean_level_weight: f32,
    share_at_zero: f32,
    share_per_field: f32,
    contours_at_zero: f32,
    contours_per_height: f32,
    pixels_per_point: f32,
    depth_per_pixel: f32,
    dot_scale: f32,
    stripes: f32,
    edge_opacity: f32,
    split_opacity: f32,
    plot: u32,
    spoiling_gaps: u32,
    is_clay: u32,
    colours: array<vec4<f32>, COLOURS>,
}

@group(0) @binding(0) var<uniform> draw: Uniforms;

// Entries in the table of the colour map.
const COLOURS = 256u;
// No number that is uploaded is larger, so that the product of two still fits in an f32.
const LARGEST = 1e18f;
// Depths are kept this far inside the near and the far plane.
const DEPTH_MARGIN = 0.001;

// The colour of a plain surface.
const CLAY = vec3<f32>(0.93, 0.89, 0.82);

// Directions are in the view's axes: x rightwards, y upwards, z towards the eye.
const EYE = vec3<f32>(0.0, 0.0, 1.0);
// The main light is at the upper left, and a weaker one at the right fills its shadows.
const KEY_LIGHT = vec3<f32>(-0.46, 0.56, 0.69);
const FILL_LIGHT = vec3<f32>(0.7, -0.1, 0.7);
const AMBIENT_STRENGTH = 0.27;
const KEY_STRENGTH = 0.70;
const FILL_STRENGTH = 0.20;
const GLOSS_STRENGTH = 0.13;
// The greater it is, the smaller the highlight.
const GLOSS_EXPONENT = 60.0;

// The camera is orthographic, so w is 1. The depth is clamped, so that no spike is cut off.
fn clip_position(position: vec3<f32>) -> vec4<f32> {
    let clip = draw.to_clip * vec4<f32>(position, 1.0);
    return vec4<f32>(clip.xy, clamp(clip.z, DEPTH_MARGIN, 1.0 - DEPTH_MARGIN), 1.0);
}

// `gap` is 1 at a vertex where the field has no value, and 0 elsewhere. A triangle with one such
// corner has nothing sound to interpolate, so all of it gets the colour for no value.
fn colour_of(field: f32, gap: f32) -> vec3<f32> {
    let share = clamp(draw.share_at_zero + draw.share_per_field * field, 0.0, 1.0);
    let place = share * f32(COLOURS - 1u);
    let below = min(u32(place), COLOURS - 2u);
    let colour = mix(draw.colours[below].rgb, draw.colours[below + 1u].rgb, place - f32(below));
    return select(colour, draw.no_value_colour, gap > 0.0);
}

// The unit normal in the view's axes, on the side of the surface that faces the eye.
fn facing(normal: vec3<f32>) -> vec3<f32> {
    let in_view = normalize((draw.normal_to_view * vec4<f32>(normal, 0.0)).xyz);
    return select(in_view, -in_view, in_view.z < 0.0);
}

// Lambert's cosine law for the two lights, and a Blinn-Phong highlight: that is brightest where the
// normal lies halfway between the light and the eye.
fn lit(colour: vec3<f32>, normal: vec3<f32>) -> vec3<f32> {
    let key = KEY_STRENGTH * max(dot(normal, KEY_LIGHT), 0.0);
    let fill = FILL_STRENGTH * max(dot(normal, FILL_LIGHT), 0.0);
    let halfway = normalize(KEY_LIGHT + EYE);
    let gloss = GLOSS_STRENGTH * pow(max(dot(normal, halfway), 0.0), GLOSS_EXPONENT);
    let fully_lit = colour * (AMBIENT_STRENGTH + key + fill) + gloss;
    return mix(colour, fully_lit, draw.lighting);
}
