// What all shaders share: the uniforms and the colour scale. It is put before each.

// What one draw call knows. `Uniforms` in src/render/uniforms.rs explains each member.
struct Uniforms {
    to_clip: mat4x4<f32>,
    normal_to_view: mat4x4<f32>,
    to_view: mat4x4<f32>,
    to_studio: mat4x4<f32>,
    to_tubes: mat4x4<f32>,
    key_light: vec3<f32>,
    material: u32,
    vanishing_point: vec2<f32>,
    zebra_axis: vec2<f32>,
    convergence: f32,
    relief_gain: f32,
    bands_at_start: f32,
    bands_per_share: f32,
    paper: vec4<f32>,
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
    knees_at_zero: f32,
    knees_per_field: f32,
    is_symlog: u32,
    contours_at_zero: f32,
    contours_per_height: f32,
    pixels_per_point: f32,
    depth_per_pixel: f32,
    dot_scale: f32,
    stripes: f32,
    edge_opacity: f32,
    split_opacity: f32,
    padding: u32,
    spoiling_gaps: u32,
    is_clay: u32,
    opacity: f32,
    colours: array<vec4<f32>, COLOURS>,
}

@group(0) @binding(0) var<uniform> draw: Uniforms;

// Entries in the table of the colour map.
const COLOURS = 256u;
// No number that is uploaded is larger, so that the product of two still fits in an f32.
const LARGEST = 1e18f;
// Depths are kept this far inside the near and the far plane.
const DEPTH_MARGIN = 0.001;

// Perspective enlarges nothing by more than one over this.
const LEAST_DIVISOR = 0.2f;

// In a parallel projection w is 1. The depth is clamped, so that no spike is cut off.
fn clip_position(position: vec3<f32>) -> vec4<f32> {
    let parallel = (draw.to_clip * vec4<f32>(position, 1.0)).xyz;
    let beyond_middle = parallel.z - 0.5;
    let w = max(1.0 + draw.convergence * beyond_middle, LEAST_DIVISOR);
    let depth = clamp(0.5 + beyond_middle / w, DEPTH_MARGIN, 1.0 - DEPTH_MARGIN);
    return vec4<f32>(parallel.xy + draw.vanishing_point * (w - 1.0), depth * w, w);
}

// Where a position is on the stage, in the view's axes.
fn view_position(position: vec3<f32>) -> vec3<f32> {
    return (draw.to_view * vec4<f32>(position, 1.0)).xyz;
}

// What the colours are even in. This is asinh, written so that it cancels no digits below zero.
fn stretched(field: f32) -> f32 {
    if draw.is_symlog == 0u {
        return field;
    }
    let knees = clamp(draw.knees_at_zero + draw.knees_per_field * field, -LARGEST, LARGEST);
    return sign(knees) * log(abs(knees) + sqrt(knees * knees + 1.0));
}

// The middle of its band, as in `Scale::bytes_at`.
fn banded(share: f32) -> f32 {
    if draw.bands_per_share == 0.0 {
        return share;
    }
    let band = floor(draw.bands_at_start + draw.bands_per_share * share);
    return clamp((band + 0.5 - draw.bands_at_start) / draw.bands_per_share, 0.0, 1.0);
}

// `gap` is 1 at a vertex where the field has no value, and 0 elsewhere. A triangle with one such
// corner has nothing sound to interpolate, so all of it gets the colour for no value.
fn colour_of(field: f32, gap: f32) -> vec3<f32> {
    let share = clamp(draw.share_at_zero + draw.share_per_field * stretched(field), 0.0, 1.0);
    let place = banded(share) * f32(COLOURS - 1u);
    let below = min(u32(place), COLOURS - 2u);
    let colour = mix(draw.colours[below].rgb, draw.colours[below + 1u].rgb, place - f32(below));
    return select(colour, draw.no_value_colour, gap > 0.0);
}
