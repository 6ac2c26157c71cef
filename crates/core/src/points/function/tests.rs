//! Formulas against known values, and their derivatives against finite differences.

use super::{BUILT_IN, Function, LocalFunction};
use crate::math::bezier::{powers, slot};
use crate::math::random::Random;
use crate::points::Frame;
use crate::testing::assert_refused;
use crate::{ErrorKind, Result};
use glam::DVec2;

fn parse(text: &str) -> Result<LocalFunction> {
    Ok(LocalFunction {
        function: text.parse()?,
        frame: Frame::IDENTITY,
    })
}

fn value(text: &str, x: f64, y: f64) -> f64 {
    text.parse::<Function>().unwrap().value([x, y, 0.0])
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_eq!(value("-x^2", 3.0, 0.0), -9.0);
    assert_eq!(value("2^3^2", 0.0, 0.0), 512.0);
    assert_eq!(value("8/4/2 - 1 - X", 1.0, 0.0), -1.0);
    assert_eq!(value("x**-1 + max(x, y) * min(x, y)²", 2.0, 3.0), 12.5);
    assert!((value("franke", 0.33, 0.71) - 0.217_233_152_646).abs() < 1e-12);
}

/// The derivative `in_x` times by x and `in_y` times by y. They are stored like Bezier ordinates.
fn partial(function: &LocalFunction, at: DVec2, [in_x, in_y]: [usize; 2]) -> f64 {
    match slot(in_x, in_y) {
        0 => function.eval_xy(at.into()),
        slot => function.partials(at)[slot - 1],
    }
}

#[test]
fn each_order_of_derivative_is_the_finite_difference_of_the_one_below() {
    const AT: DVec2 = DVec2::new(0.31, 0.58);
    const STEP: f64 = 1e-5;
    let typed = "tan(x*y) + asin(x/2)*acos(y/2) + atan(x-y) + sinh(x)/cosh(y) + ln(1+x)^y \
                 + abs(x-2*y)^3 + sin(x)";
    for text in BUILT_IN.map(|(name, _)| name).into_iter().chain([typed]) {
        let function = parse(text).unwrap();
        for [_, in_x, in_y] in powers(3) {
            let below = |at| partial(&function, at, [in_x, in_y]);
            for (axis, above) in [(DVec2::X, [in_x + 1, in_y]), (DVec2::Y, [in_x, in_y + 1])] {
                let difference = (below(AT + axis * STEP) - below(AT - axis * STEP)) / (2.0 * STEP);
                let exact = partial(&function, AT, above);
                let tolerance = 1e-6 * (1.0 + exact.abs());
                assert!((difference - exact).abs() < tolerance, "{text} {above:?}");
            }
        }
    }
}

#[test]
fn powers_have_finite_derivatives_at_zero() {
    let partials = parse("x^3 + y^1 + (x*y)^2").unwrap().partials(DVec2::ZERO);
    assert_eq!(partials[..2], [0.0, 1.0]);
    assert_eq!(partials[2..5], [0.0, 0.0, 0.0]);
    assert_eq!(partials[5..9], [6.0, 0.0, 0.0, 0.0]);
    assert_eq!(partials[9..], [0.0, 0.0, 4.0, 0.0, 0.0]);
}

#[test]
fn faults_are_named() {
    let deep = format!("{}x{}", "(".repeat(500), ")".repeat(500));
    assert_refused(parse("2x"), "operator");
    assert_refused(parse("sin(x"), "')'");
    assert_refused(parse("frank"), "franke-2");
    assert_refused(parse(""), "ends");
    assert_refused(parse(&deep), "nested");
    assert_eq!(parse("frank").unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(parse(&deep).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn random_text_is_a_formula_or_an_error() {
    let parts = [
        "x", "y", "(", ")", "+", "-", "*", "/", "^", "1e999", "0", ".", "sin(", "max(", ",", "é",
        "²", " ",
    ];
    let mut random = Random(1);
    let mut with_finite_slope = 0;
    for _ in 0..20_000 {
        let mut text = String::new();
        for _ in 0..random.below(9) {
            text += parts[random.below(parts.len())];
        }
        if parse(&text).is_ok_and(|function| function.partials(DVec2::ONE)[0].is_finite()) {
            with_finite_slope += 1;
        }
    }
    assert!(with_finite_slope > 200);
}
