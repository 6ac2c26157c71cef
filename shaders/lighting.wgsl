// The lights. They move with the eye, as in a CAD viewer, and are set so that every turn of a
// normal changes its shade: no slope falls into flat shadow, and no highlight burns out.
//
// Directions are in the view's axes: x rightwards, y upwards, z towards the eye. Light adds up in
// linear units, and a colour is their power of 1 / GAMMA.

const EYE = vec3<f32>(0.0, 0.0, 1.0);
const GAMMA = 2.2;

// The main light is warm, and low at the upper left, so that it rakes across the relief. A blue one
// from the right models the slopes that face away from it. Brightness and hue then tell apart two
// ways in which a surface can lean, and a ripple shows whichever way it runs.
const KEY_LIGHT = vec3<f32>(-0.620, 0.550, 0.560);
const KEY_COLOUR = vec3<f32>(1.1, 1.08, 1.03);
const FILL_LIGHT = vec3<f32>(0.882, -0.100, 0.461);
const FILL_COLOUR = vec3<f32>(0.04, 0.11, 0.19);
const AMBIENT = vec3<f32>(0.015, 0.045, 0.12);
// This one gives only a highlight.
const SIDE_LIGHT = vec3<f32>(0.720, 0.500, 0.480);

// The share of each colour that a plain surface gives back.
const CLAY = vec3<f32>(0.70, 0.76, 0.83);

// Under this much light, a plot has just its legend's colours.
const FULL_LIGHT = 0.9;
// No shadow on a plot is darker than this, in which a yellow would become the colour for no value.
const DEEPEST_SHADE = 0.4;

// The unit normal in the view's axes, on the side of the surface that faces the eye.
fn facing(normal: vec3<f32>) -> vec3<f32> {
    let in_view = normalize((draw.normal_to_view * vec4<f32>(normal, 0.0)).xyz);
    return select(in_view, -in_view, in_view.z < 0.0);
}

// Lambert's cosine, wrapped round to the far side as the light of a large lamp is.
fn wrapped(normal: vec3<f32>, light: vec3<f32>, power: f32) -> f32 {
    return pow(clamp(0.5 + 0.5 * dot(normal, light), 1e-4, 1.0), power);
}

fn diffuse(normal: vec3<f32>) -> vec3<f32> {
    let key = KEY_COLOUR * wrapped(normal, KEY_LIGHT, 4.0);
    let fill = FILL_COLOUR * wrapped(normal, FILL_LIGHT, 4.0);
    return AMBIENT + key + fill;
}

// Blinn's highlight: brightest where the normal lies halfway between the light and the eye. The
// greater the power, the smaller it is.
fn highlight(normal: vec3<f32>, light: vec3<f32>, power: f32) -> f32 {
    return pow(clamp(dot(normal, normalize(light + EYE)), 1e-4, 1.0), power);
}

// The clay is glazed. A highlight moves much faster than a shade does, so it wavers over a ripple
// that shading would hide, and breaks at a crease.
fn lit_clay(normal: vec3<f32>) -> vec3<f32> {
    let sheen = 0.14 * highlight(normal, KEY_LIGHT, 20.0);
    let key_glint = 0.55 * highlight(normal, KEY_LIGHT, 160.0);
    let side_glint = 0.35 * highlight(normal, SIDE_LIGHT, 90.0);
    // The glaze takes a share of the way to white, and so never reaches it.
    let light = mix(CLAY * diffuse(normal), vec3<f32>(1.0), sheen + key_glint + side_glint);
    return pow(light, vec3<f32>(1.0 / GAMMA));
}

// A plot's colour under the light. That must not pass for data, so it has no hue and no highlight,
// and only ever darkens: a slope that faces the main light has just the legend's colour.
fn lit_plot(colour: vec3<f32>, normal: vec3<f32>) -> vec3<f32> {
    let shade = pow(diffuse(normal).r / FULL_LIGHT, 1.0 / GAMMA);
    return colour * mix(1.0, mix(DEEPEST_SHADE, 1.0, min(shade, 1.0)), draw.lighting);
}
