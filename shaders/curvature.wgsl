// The slope and the curvatures of a graph, from a vertex's gradient and Hessian.
//
// src/render/graph_units.rs has the formulas, and derives the weights and the units used here.
// These keep the numbers near 1 for any units of the user's, and so within an f32.

struct Curvature {
    // This and the next are in the unit of the mean curvature. The principal curvatures are the
    // mean plus and minus the spread.
    mean: f32,
    spread: f32,
    // In a unit of its own.
    gaussian: f32,
}

fn slope_of(gradient: vec2<f32>) -> f32 {
    return length(gradient * draw.slope_weights);
}

// `value` over a power of `divisor`. It stops at LARGEST where it would overflow.
fn over_power(value: vec3<f32>, divisor: f32, power: u32) -> vec3<f32> {
    var quotient = value;
    for (var done = 0u; done < power; done++) {
        quotient = clamp(quotient / divisor, vec3<f32>(-LARGEST), vec3<f32>(LARGEST));
    }
    return quotient;
}

// Of a symmetric matrix given as xx, xy, yy.
fn determinant_of(symmetric: vec3<f32>) -> f32 {
    return symmetric.x * symmetric.z - symmetric.y * symmetric.y;
}

fn curvature_of(gradient: vec2<f32>, hessian: vec3<f32>) -> Curvature {
    // Both formulas keep their value when the gradient, the Hessian and the number 1 are divided
    // alike. Dividing by the largest part of (gradient, 1) makes it safe to square them.
    let largest = max(1.0, max(abs(gradient.x), abs(gradient.y)));
    let g = gradient / largest;
    let h = hessian / largest;
    let one = 1.0 / largest;
    let w = max(length(vec3<f32>(g, one) * draw.normal_weights), 1.0 / LARGEST);

    let along_axes = (draw.mean_xx_weight * h.x + draw.mean_yy_weight * h.z) * one * one;
    let along_level = g.y * g.y * h.x - 2.0 * g.x * g.y * h.y + g.x * g.x * h.z;
    let numerator = (along_axes + draw.mean_level_weight * along_level) / 2.0;
    let mean = over_power(vec3<f32>(numerator), w, 3u).x;

    let flattened = over_power(h * one, w, 2u);
    let gaussian = clamp(determinant_of(flattened), -LARGEST, LARGEST);
    // The principal curvatures are the roots of k² − 2Hk + K.
    let discriminant = mean * mean - determinant_of(flattened * draw.gaussian_weight);
    return Curvature(mean, sqrt(max(discriminant, 0.0)), gaussian);
}
