// A surface whose normal, curvature and colour are worked out for each pixel.

// In the order of `Plot` in src/scene/colours.rs.
const SHADED = 0u;
const HEIGHT = 1u;
const SLOPE = 2u;
const GAUSSIAN = 3u;
const MEAN = 4u;
const MAX = 5u;
const MIN = 6u;
const ZEBRA = 8u;
const ISOPHOTES = 9u;

const INK = vec3<f32>(0.09, 0.10, 0.12);

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) position: vec3<f32>,
    @location(1) gradient: vec2<f32>,
    // Sampled inside the triangle: beyond a sliver's edge, curvature would be extrapolated wildly.
    @location(2) @interpolate(perspective, centroid) hessian_extra: vec4<f32>,
    @location(3) coordinates: vec4<f32>,
}

@vertex
fn vertex(
    @location(0) position: vec3<f32>,
    @location(1) gradient: vec2<f32>,
    @location(2) hessian_extra: vec4<f32>,
    @location(3) coordinates: vec4<f32>,
) -> Fragment {
    return Fragment(clip_position(position), position, gradient, hessian_extra, coordinates);
}

// The Gaussian and the mean curvature of the graph. Each factor is scaled first, so that steep data stays in range.
fn curvatures(slope: vec2<f32>, hessian: vec3<f32>) -> vec2<f32> {
    let w = inverseSqrt(1.0 + dot(slope, slope));
    let n = slope * w;
    let h = hessian * vec3<f32>(draw.units.z, 1.0, 1.0 / draw.units.z) * w;
    let mean = ((w * w + n.y * n.y) * h.x - 2.0 * n.x * n.y * h.y + (w * w + n.x * n.x) * h.z) / 2.0;
    return vec2<f32>((h.x * w) * (h.z * w) - (h.y * w) * (h.y * w), mean);
}

fn field(fragment: Fragment) -> f32 {
    let slope = fragment.gradient * draw.units.xy;
    let k = curvatures(slope, fragment.hessian_extra.xyz);
    let spread = sqrt(max(k.y * k.y - k.x, 0.0));
    switch draw.plot.x {
        case HEIGHT: { return fragment.position.z; }
        case SLOPE: { return length(slope); }
        case GAUSSIAN: { return k.x; }
        case MEAN: { return k.y; }
        case MAX: { return k.y + spread; }
        case MIN: { return k.y - spread; }
        default: { return fragment.hessian_extra.w; }
    }
}

fn change_per_pixel(value: f32) -> f32 {
    return max(length(vec2<f32>(dpdx(value), dpdy(value))), 1e-12);
}

// How much of a pixel a line covers, `distance` pixels from its middle.
fn line(distance: f32, points_wide: f32) -> f32 {
    return clamp(0.5 + points_wide * draw.pixels.z / 2.0 - distance, 0.0, min(1.0, points_wide * draw.pixels.z));
}

// Lines where `value` is a whole number. They fade where they would crowd, and a flat has none.
fn level_lines(value: f32, points_wide: f32) -> f32 {
    let change = change_per_pixel(value);
    let spacing = 1.0 / (change * draw.pixels.z);
    return line(abs(fract(value + 0.5) - 0.5) / change, points_wide) * smoothstep(1.5, 4.0, spacing) * step(1e-5, change);
}

// The distances in pixels to the three sides of a triangle, from two barycentric coordinates.
fn sides(b: vec2<f32>) -> vec3<f32> {
    let rest = 1.0 - b.x - b.y;
    return abs(vec3<f32>(rest / change_per_pixel(rest), b.x / change_per_pixel(b.x), b.y / change_per_pixel(b.y)));
}

@fragment
fn fragment(fragment: Fragment) -> @location(0) vec4<f32> {
    let normal = facing(vec3<f32>(-fragment.gradient, 1.0));
    // The angle at which the mirrored line of sight leaves, across an axis that leans a little.
    let mirrored = 2.0 * normal.z * normal - vec3<f32>(0.0, 0.0, 1.0);
    let stripe = asin(clamp(dot(mirrored, vec3<f32>(0.8, 0.6, 0.0)), -1.0, 1.0)) / 3.14159265 * draw.look.y;
    let white = clamp((abs(fract(stripe) - 0.5) - 0.25) / change_per_pixel(stripe) + 0.5, 0.0, 1.0);
    let isophote = level_lines(acos(clamp(dot(normal, LIGHT), -1.0, 1.0)) / 1.57079633 * draw.look.y, 1.3);
    let contour = level_lines(draw.scales.z + draw.scales.w * fragment.position.z, 0.8);
    let outer = sides(fragment.coordinates.xy);
    let inner = sides(fragment.coordinates.zw);

    var colour = colour_of(field(fragment));
    switch draw.plot.x {
        case SHADED: { colour = CLAY; }
        case ZEBRA: { colour = mix(INK, vec3<f32>(0.97), white); }
        case ISOPHOTES: { colour = mix(CLAY, INK, isophote); }
        default: {}
    }
    let edge = draw.look.z * line(min(outer.x, min(outer.y, outer.z)), 1.0);
    let split = draw.look.w * line(min(inner.y, inner.z), 0.7);
    let ink = select(INK, vec3<f32>(0.95, 0.35, 0.1), draw.plot.x == ZEBRA);
    colour = mix(lit(colour, normal), ink, max(max(edge, split), 0.55 * contour));
    if all(fragment.position.xy > draw.hole.xy) && all(fragment.position.xy < draw.hole.zw) {
        discard;
    }
    return vec4<f32>(colour, 1.0);
}
