// A surface whose normal, curvature and colour are worked out for each pixel.

// `Vertex` in src/analysis/display/tessellation/vertex.rs explains each member.
struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) gradient: vec2<f32>,
    @location(2) hessian: vec3<f32>,
    @location(3) extra: f32,
    @location(4) in_triangle: vec2<f32>,
    @location(5) in_piece: vec2<f32>,
    @location(6) gaps: u32,
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) position: vec3<f32>,
    @location(1) gradient: vec2<f32>,
    // Sampled inside the triangle: beyond a sliver's edge, these would be extrapolated wildly.
    @location(2) @interpolate(perspective, centroid) hessian: vec3<f32>,
    @location(3) @interpolate(perspective, centroid) extra: f32,
    @location(4) @interpolate(perspective, centroid) gap: f32,
    @location(5) in_triangle: vec2<f32>,
    @location(6) in_piece: vec2<f32>,
}

// The values of `Plot`, in src/scene.
const PLOT_SHADED = 0u;
const PLOT_HEIGHT = 1u;
const PLOT_SLOPE = 2u;
const PLOT_GAUSSIAN = 3u;
const PLOT_MEAN = 4u;
const PLOT_MAX = 5u;
const PLOT_MIN = 6u;
const PLOT_EXTRA = 7u;
const PLOT_ZEBRA = 8u;
const PLOT_ISOPHOTES = 9u;
const PLOT_REFLECTIONS = 10u;

// Each choice of these is a pipeline of its own. A software driver would run every branch.
override PLOT: u32;
override HAS_LINES: bool;

const PI = 3.14159265;

const INK = vec3<f32>(0.09, 0.10, 0.12);
// Clear of white paper.
const ZEBRA_WHITE = vec3<f32>(0.85, 0.87, 0.90);
// Shows on the black stripes and on the white.
const ZEBRA_INK = vec3<f32>(0.95, 0.35, 0.1);

// In the stage's units: how far off the tube lights hang, and how far their row and each of them
// reach from the middle.
const TUBE_DISTANCE = 1.5;
const TUBE_REACH = vec2<f32>(3.5, 2.6);
// So long a part of the row has `draw.stripes` tubes.
const TUBE_ROW = 6.5;
// As a share of their spacing.
const TUBE_WIDTH = 0.2;
const TUBE_COLOUR = vec3<f32>(1.0, 0.99, 0.95);
const TUBE_GROUND = vec3<f32>(0.035, 0.06, 0.11);

// The widths of lines, in points.
const EDGE_WIDTH = 1.0;
const SPLIT_WIDTH = 0.7;
const CONTOUR_WIDTH = 0.8;
const ISOPHOTE_WIDTH = 1.3;
const INDEX_CONTOUR_WIDTH = 1.6;
const CONTOUR_OPACITY = 0.75;
const DARK_BELOW = 0.42;
// Every so many contours, one is heavier.
const INDEX_CONTOUR = 5.0f;
// Level lines fade in as their spacing grows from the first of these to the second, in points.
const CROWDED_SPACING = 1.5;
const CLEAR_SPACING = 4.0;
// With fewer levels than this to a pixel, the ground is flat, and a line would be rounding.
const FLAT = 1e-5;
// Keeps a division by the change in a constant value finite.
const LEAST_CHANGE = 1e-12;

@vertex
fn vertex(given: Vertex) -> Fragment {
    let gap = select(0.0, 1.0, (given.gaps & draw.spoiling_gaps) != 0u);
    return Fragment(
        clip_position(given.position),
        given.position,
        given.gradient,
        given.hessian,
        given.extra,
        gap,
        given.in_triangle,
        given.in_piece,
    );
}

// The plotted quantity, in the unit that `draw.share_per_field` expects.
fn field(here: Fragment) -> f32 {
    switch PLOT {
        case PLOT_HEIGHT: { return here.position.z; }
        case PLOT_SLOPE: { return slope_of(here.gradient); }
        case PLOT_EXTRA: { return here.extra; }
        default: {}
    }
    let curvature = curvature_of(here.gradient, here.hessian);
    switch PLOT {
        case PLOT_GAUSSIAN: { return curvature.gaussian; }
        case PLOT_MEAN: { return curvature.mean; }
        case PLOT_MAX: { return curvature.mean + curvature.spread; }
        case PLOT_MIN: { return curvature.mean - curvature.spread; }
        default: { return 0.0; }
    }
}

// A difference in `value` over this is a distance in pixels.
fn change_per_pixel(value: f32) -> f32 {
    return max(length(vec2<f32>(dpdx(value), dpdy(value))), LEAST_CHANGE);
}

// How much of a pixel a line covers, `pixels_away` from its middle.
fn line_coverage(pixels_away: f32, points_wide: f32) -> f32 {
    let width = points_wide * draw.pixels_per_point;
    return clamp(0.5 + width / 2.0 - pixels_away, 0.0, min(1.0, width));
}

// The coverage of lines wherever `level` is a whole number.
fn level_lines(level: f32, points_wide: f32) -> f32 {
    let change = change_per_pixel(level);
    let pixels_away = abs(fract(level + 0.5) - 0.5) / change;
    let spacing = 1.0 / (change * draw.pixels_per_point);
    let visibility = smoothstep(CROWDED_SPACING, CLEAR_SPACING, spacing) * step(FLAT, change);
    return line_coverage(pixels_away, points_wide) * visibility;
}

// The distance to the side of a triangle on which a barycentric coordinate is zero.
fn pixels_to_side(coordinate: f32) -> f32 {
    return abs(coordinate / change_per_pixel(coordinate));
}

// The same for the two sides that meet at a triangle's first corner: the nearer of them.
fn pixels_to_legs(last_two: vec2<f32>) -> f32 {
    return min(pixels_to_side(last_two.x), pixels_to_side(last_two.y));
}

// How strongly the mesh's edges and the splits cover the pixel.
fn edge_opacity(here: Fragment) -> f32 {
    let to_base = pixels_to_side(1.0 - here.in_triangle.x - here.in_triangle.y);
    let to_edge = min(to_base, pixels_to_legs(here.in_triangle));
    let edge = draw.edge_opacity * line_coverage(to_edge, EDGE_WIDTH);
    // A piece's third side lies on the mesh's edge.
    let split = draw.split_opacity * line_coverage(pixels_to_legs(here.in_piece), SPLIT_WIDTH);
    return max(edge, split);
}

fn contour_opacity(here: Fragment) -> f32 {
    let level = draw.contours_at_zero + draw.contours_per_height * here.position.z;
    let index = level_lines(level / INDEX_CONTOUR, INDEX_CONTOUR_WIDTH);
    return CONTOUR_OPACITY * max(level_lines(level, CONTOUR_WIDTH), index);
}

// White where the colours of height are dark, as in `contour_labels::ink_on`.
fn contour_ink(here: Fragment, ink: vec3<f32>) -> vec3<f32> {
    if PLOT != PLOT_HEIGHT || draw.contours_per_height == 0.0 {
        return ink;
    }
    // A whole line has the ink of its own level.
    let level = round(draw.contours_at_zero + draw.contours_per_height * here.position.z);
    let height = (level + 1e-3 - draw.contours_at_zero) / draw.contours_per_height;
    let intensity = dot(colour_of(height, 0.0), vec3<f32>(0.299, 0.587, 0.114));
    return select(ink, vec3<f32>(1.0), intensity < DARK_BELOW);
}

// The mirror image of rings round a cylinder, `draw.stripes` of them from one end to the other.
fn zebra(normal: vec3<f32>) -> vec3<f32> {
    let mirrored = reflect(-EYE, normal);
    let latitude = asin(clamp(dot(mirrored.xy, draw.zebra_axis), -1.0, 1.0));
    let stripe = latitude / PI * draw.stripes;
    // The middle half of each period is black.
    let pixels_into_white = (abs(fract(stripe) - 0.5) - 0.25) / change_per_pixel(stripe);
    return mix(INK, ZEBRA_WHITE, clamp(pixels_into_white + 0.5, 0.0, 1.0));
}

// The mirror images of a row of tubes. Unlike the zebra's rings they are near, so even a plane shows
// them, as straight lines.
fn reflection_lines(normal: vec3<f32>, place: vec3<f32>) -> vec3<f32> {
    let start = (draw.to_tubes * vec4<f32>(place, 0.0)).xyz;
    let ray = (draw.to_tubes * vec4<f32>(reflect(-sight(place), normal), 0.0)).xyz;
    let hit = start.xy + ray.xy * max(TUBE_DISTANCE - start.z, 0.1) / max(ray.z, 1e-3);
    let spacing = TUBE_ROW / draw.stripes;
    let tube = hit.x / spacing;
    let change = change_per_pixel(tube);
    let pixels_inside = (TUBE_WIDTH / 2.0 - abs(fract(tube + 0.5) - 0.5)) / change;
    // Where they crowd, they blend to their mean.
    let coverage = mix(clamp(pixels_inside + 0.5, 0.0, 1.0), TUBE_WIDTH, smoothstep(0.15, 0.5, change));
    let fading = 1.0 - smoothstep(0.8 * TUBE_REACH, TUBE_REACH, abs(hit));
    let ground = encoded(TUBE_GROUND * (0.25 + diffuse(normal)));
    return mix(ground, TUBE_COLOUR, coverage * fading.x * fading.y);
}

// Lines at even steps of the angle to the light, `draw.stripes` of them in a right angle.
fn isophotes(normal: vec3<f32>) -> vec3<f32> {
    let angle = acos(clamp(dot(normal, draw.key_light), -1.0, 1.0));
    return mix(encoded(CLAY.body * diffuse(normal)), INK, level_lines(angle / (PI / 2.0) * draw.stripes, ISOPHOTE_WIDTH));
}

fn surface_colour(here: Fragment) -> vec3<f32> {
    let place = view_position(here.position);
    let is_striped = PLOT >= PLOT_ZEBRA;
    let gain = select(draw.relief_gain, 1.0, is_striped);
    let normal = facing(vec3<f32>(-here.gradient * gain, 1.0), place);
    switch PLOT {
        case PLOT_SHADED: { return shaded(normal, place); }
        case PLOT_ZEBRA: { return zebra(normal); }
        case PLOT_REFLECTIONS: { return reflection_lines(normal, place); }
        case PLOT_ISOPHOTES: { return isophotes(normal); }
        default: { return lit_plot(colour_of(field(here), here.gap), normal); }
    }
}

fn is_in_hole(place: vec2<f32>) -> bool {
    return all(place > draw.hole_min) && all(place < draw.hole_max);
}

@fragment
fn fragment(here: Fragment) -> @location(0) vec4<f32> {
    let ink = select(INK, ZEBRA_INK, PLOT == PLOT_ZEBRA || PLOT == PLOT_REFLECTIONS);
    var colour = surface_colour(here);
    if HAS_LINES {
        colour = mix(colour, ink, edge_opacity(here));
        colour = mix(colour, contour_ink(here, ink), contour_opacity(here));
    }
    // This comes last, since the changes per pixel need the neighbouring pixels too.
    if is_in_hole(here.position.xy) {
        discard;
    }
    // Only the nearest layer of a translucent surface shows, so it needs no sorting.
    return mix(draw.paper, vec4<f32>(colour, 1.0), draw.opacity);
}
