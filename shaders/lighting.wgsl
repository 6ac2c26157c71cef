// The lights and the materials. The lights move with the eye, as in a CAD viewer. Every turn of a
// normal changes its shade: no slope falls into flat shadow, and no highlight burns out.
//
// A shade is a smooth function of the normal and the place alone. So it draws no crease that the
// surface does not have.
//
// Directions are in the view's axes: x rightwards, y upwards, z towards the eye. Light adds up in
// linear units, and a colour is their power of 1 / GAMMA.

const EYE = vec3<f32>(0.0, 0.0, 1.0);
const GAMMA = 2.2;

// The values of `Material`, in src/scene.
const MATERIAL_CLAY = 0u;
const MATERIAL_PAINT = 1u;
const MATERIAL_METAL = 2u;

// The main light is warm, and rakes across the relief. A blue one from the other side models the
// slopes that face away from it. Brightness and hue then tell apart two ways in which a surface can
// lean, and a ripple shows whichever way it runs. Directions are in the studio's axes.
const KEY_LIGHT = vec3<f32>(-0.616, 0.555, 0.559);
const KEY_COLOUR = vec3<f32>(1.15, 1.11, 1.04);
const FILL_LIGHT = vec3<f32>(0.882, -0.100, 0.461);
const FILL_COLOUR = vec3<f32>(0.07, 0.12, 0.19);
const AMBIENT = vec3<f32>(0.02, 0.035, 0.07);

// The studio. Beside a lamp the wall has this share of its light, which fades over so many radians.
const FLOOR = vec3<f32>(0.02, 0.02, 0.025);
const WALL = vec3<f32>(0.07, 0.085, 0.115);
const LAMP = vec3<f32>(3.0, 3.0, 3.1);
const GLOW = 0.22;
const GLOW_REACH = 0.85;

struct Material {
    // The share of each colour that it scatters, and the share of the studio that it mirrors.
    body: vec3<f32>,
    gloss: f32,
    // The angle by which it spreads a reflection, in radians.
    blur: f32,
}

// Sharp reflections on clay would pass for ridges.
const CLAY = Material(vec3<f32>(0.80, 0.74, 0.68), 0.14, 0.4);
const PAINT = Material(vec3<f32>(0.008, 0.11, 0.44), 0.42, 0.025);
const METAL = Material(vec3<f32>(0.13, 0.135, 0.14), 1.1, 0.035);

// Reflections are seen from so far off, in the stage's units, even in a parallel projection. From
// afar, a flat part would mirror one point of the studio, and look dull.
const VIEWER_DISTANCE = 2.6;
// In radians: how far the direction of the lamps changes over one unit of the stage.
const LAMP_NEARNESS = 0.3;

// Under this much light, a plot has just its legend's colours.
const FULL_LIGHT = 0.9;
// No shadow on a plot is darker than this, in which a yellow would become the colour for no value.
const DEEPEST_SHADE = 0.4;

fn encoded(light: vec3<f32>) -> vec3<f32> {
    return pow(clamp(light, vec3<f32>(1e-6), vec3<f32>(1.0)), vec3<f32>(1.0 / GAMMA));
}

fn to_near_eye(place: vec3<f32>) -> vec3<f32> {
    return normalize(vec3<f32>(-place.xy, max(VIEWER_DISTANCE - place.z, 0.5)));
}

// From a place towards the eye that the projection has.
fn sight(place: vec3<f32>) -> vec3<f32> {
    return select(EYE, to_near_eye(place), draw.convergence > 0.0);
}

// The unit normal in the view's axes, on the side of the surface that faces the eye.
fn facing(normal: vec3<f32>, place: vec3<f32>) -> vec3<f32> {
    let in_view = normalize((draw.normal_to_view * vec4<f32>(normal, 0.0)).xyz);
    return select(in_view, -in_view, dot(in_view, sight(place)) < 0.0);
}

fn in_studio(direction: vec3<f32>) -> vec3<f32> {
    return (draw.to_studio * vec4<f32>(direction, 0.0)).xyz;
}

// Lambert's cosine, wrapped round to the far side as the light of a large lamp is.
fn wrapped(normal: vec3<f32>, light: vec3<f32>) -> f32 {
    let cosine = 0.5 + 0.5 * dot(normal, light);
    let square = cosine * cosine;
    return square * square;
}

fn diffuse(normal: vec3<f32>) -> vec3<f32> {
    let turned = in_studio(normal);
    return AMBIENT + KEY_COLOUR * wrapped(turned, KEY_LIGHT) + FILL_COLOUR * wrapped(turned, FILL_LIGHT);
}

// A long lamp, by its middle and its half width in radians. A glow on the wall fades away from one
// of its edges, so that the image between the lamps is never flat.
fn strip(angle: f32, middle: f32, half_width: f32, blur: f32) -> f32 {
    let across = angle - middle;
    let lamp = 1.0 - smoothstep(half_width - blur, half_width + blur, abs(across));
    let glow = smoothstep(-blur, blur, across) * (1.0 - smoothstep(0.0, GLOW_REACH, across));
    return lamp + GLOW * glow * glow;
}

// What a mirror shows in a direction: a dark floor, dim walls, a row of long lamps, and the main
// light. `blur` is the angle by which a rough surface spreads it.
fn studio(direction: vec3<f32>, blur: f32) -> vec3<f32> {
    let ray = in_studio(direction);
    // The lamps run aslant, so that ripples along x and along y both bend them.
    let along = 0.91 * ray.x + 0.42 * ray.y;
    let upwards = 0.91 * ray.y - 0.42 * ray.x;
    let angle = atan2(upwards, ray.z + 1e-6);
    var lamps = 0.25 * strip(angle, -1.9, 0.06, blur) + 0.35 * strip(angle, -1.15, 0.05, blur);
    lamps += 0.5 * strip(angle, -0.5, 0.05, blur) + 0.8 * strip(angle, 0.15, 0.05, blur);
    lamps += strip(angle, 0.85, 0.09, blur) + strip(angle, 1.45, 0.035, blur);
    lamps += 0.7 * strip(angle, 2.05, 0.06, blur);
    // They are brightest on the side of the main light, and end before the angle has no meaning.
    lamps *= (1.0 - smoothstep(0.8, 0.99, abs(along))) * (0.65 - 0.45 * along);

    let room = mix(FLOOR, WALL, smoothstep(-0.7, 0.9, ray.y));
    let key = pow(max(dot(ray, KEY_LIGHT), 1e-4), 6.0);
    return room + LAMP * lamps + 0.5 * key * KEY_COLOUR;
}

fn material() -> Material {
    switch draw.material {
        case MATERIAL_PAINT: { return PAINT; }
        case MATERIAL_METAL: { return METAL; }
        default: { return CLAY; }
    }
}

// A reflection moves twice as fast as the normal does. So it wavers over a ripple that shading would
// hide, and breaks at a crease.
fn shaded(normal: vec3<f32>, place: vec3<f32>) -> vec3<f32> {
    let own = material();
    let to_eye = to_near_eye(place);
    let mirrored = studio(reflect(-to_eye, normal), own.blur);
    // As in Schlick's formula, a glancing reflection is stronger.
    let glancing = pow(1.0 - clamp(dot(normal, to_eye), 0.0, 0.999), 4.0);
    let reflected = mirrored * own.gloss * (1.0 + glancing);
    // The lamps are near too, so a gentle shape is brighter on their side.
    let leant = normalize(normal + LAMP_NEARNESS * vec3<f32>(place.xy, 0.0));
    // It takes a share of the way to white, and so never reaches it.
    return encoded(mix(own.body * diffuse(leant), vec3<f32>(0.97), 1.0 - exp(-reflected)));
}

// A plot's colour under the light. That must not pass for data, so it has no hue and no highlight,
// and only ever darkens: a slope that faces the main light has just the legend's colour.
fn lit_plot(colour: vec3<f32>, normal: vec3<f32>) -> vec3<f32> {
    let shade = pow(diffuse(normal).r / FULL_LIGHT, 1.0 / GAMMA);
    return colour * mix(1.0, mix(DEEPEST_SHADE, 1.0, min(shade, 1.0)), draw.lighting);
}
