// Strokes with round ends, of a fixed width on the screen. A dot is a stroke of no length.
//
// Each is drawn as a rectangle around it, in which a pixel finds its own distance to the stroke:
//
//     1-----------------3
//     |  (start===end)  |
//     0-----------------2

// `MarkInstance` in src/render/marks.rs explains each member.
struct Vertex {
    @location(0) start: vec3<f32>,
    @location(1) end: vec3<f32>,
    @location(2) radius: f32,
    @location(3) lift: f32,
    @location(4) colour: vec4<f32>,
    @location(5) rim: vec4<f32>,
}

// All lengths are in pixels.
struct Fragment {
    @builtin(position) clip: vec4<f32>,
    // From the stroke's start: along it, and across it.
    @location(0) offset: vec2<f32>,
    @location(1) extent: f32,
    @location(2) radius: f32,
    @location(3) colour: vec4<f32>,
    @location(4) rim: vec4<f32>,
}

// Room around the stroke for its soft edge, in pixels.
const MARGIN = 1.0;
// A stroke of fewer pixels has no direction.
const SHORTEST = 1e-3;
// A small pane shrinks no radius below this, in points.
const LEAST_SHRUNK_RADIUS = 1.0;
// A mark is lifted towards the eye by so many radii and so many points.
const LIFT_RADII = 3.0;
const LIFT_POINTS = 4.0;
// A few steps of an f32 depth near 1/2. A smaller lift would be rounded away.
const LEAST_LIFT = 3e-7;
// A rim is so many points wide, but no more than this share of the radius.
const RIM_POINTS = 0.8;
const RIM_SHARE = 0.3;

// Over a translucent surface marks are drawn twice: faintly and in front of it, and then as usual.
fn is_seen_through() -> bool {
    return draw.opacity < 1.0;
}

fn radius_in_pixels(points: f32) -> f32 {
    let shrunk = max(points * draw.dot_scale, min(points, LEAST_SHRUNK_RADIUS));
    return shrunk * draw.pixels_per_point;
}

// The depth that keeps a sloping surface from cutting into a mark that lies on it.
fn clearance(radius: f32) -> f32 {
    let pixels = LIFT_RADII * radius + LIFT_POINTS * draw.pixels_per_point;
    return max(pixels * draw.depth_per_pixel, LEAST_LIFT);
}

fn divided(clip: vec4<f32>) -> vec3<f32> {
    return clip.xyz / clip.w;
}

@vertex
fn vertex(@builtin(vertex_index) corner: u32, mark: Vertex) -> Fragment {
    let start = divided(clip_position(mark.start));
    let end = divided(clip_position(mark.end));
    let pixels_per_clip = draw.target_size / 2.0;
    let span = (end.xy - start.xy) * pixels_per_clip;
    let extent = length(span);
    let along = select(vec2<f32>(1.0, 0.0), span / extent, extent > SHORTEST);
    let across = vec2<f32>(-along.y, along.x);
    let radius = radius_in_pixels(mark.radius);

    let is_at_end = corner >= 2u;
    let is_above = corner % 2u == 1u;
    let tip = select(start, end, is_at_end);
    let reach = radius + MARGIN;
    let from_tip = vec2<f32>(select(-reach, reach, is_at_end), select(-reach, reach, is_above));
    let place = tip.xy + (along * from_tip.x + across * from_tip.y) / pixels_per_clip;
    let lifted = max(tip.z - clearance(radius), 0.0);
    let own_depth = select(1.0 - DEPTH_MARGIN / 2.0, lifted, mark.lift > 0.0);
    let depth = select(own_depth, 0.0, is_seen_through() || mark.lift > 1.0);
    let offset = from_tip + vec2<f32>(select(0.0, extent, is_at_end), 0.0);
    return Fragment(vec4<f32>(place, depth, 1.0), offset, extent, radius, mark.colour, mark.rim);
}

@fragment
fn fragment(here: Fragment) -> @location(0) vec4<f32> {
    let nearest = vec2<f32>(clamp(here.offset.x, 0.0, here.extent), 0.0);
    let inside = here.radius - length(here.offset - nearest);
    // A pixel centred on an edge is half covered, and a hairline covers no more than its width.
    let coverage = clamp(inside + 0.5, 0.0, min(1.0, 2.0 * here.radius));
    let rim_width = min(RIM_POINTS * draw.pixels_per_point, RIM_SHARE * here.radius);
    let on_rim = here.rim.a * clamp(0.5 + rim_width - inside, 0.0, 1.0);
    let colour = mix(here.colour.rgb, here.rim.rgb, on_rim);
    let let_through = select(1.0, 1.0 - draw.opacity, is_seen_through());
    // The blend expects the colour to be multiplied by its opacity.
    return vec4<f32>(colour, 1.0) * (coverage * here.colour.a * let_through);
}
