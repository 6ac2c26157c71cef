//! Parsers for the values of flags.

use crate::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use tripatch_core::keyword;
use tripatch_core::math::Bounds;
use tripatch_core::types::{Named, by_name};

/// One of an enum's names. The help lists them all.
pub fn choice<T: Named>() -> impl TypedValueParser<Value = T> {
    let describe = |option: &T| PossibleValue::new(option.name()).help(option.help());
    PossibleValuesParser::new(T::ALL.iter().map(describe)).try_map(|name| by_name::<T>(&name))
}

/// Finite numbers with commas between them. clap would take a bare `Vec` for a repeated flag.
#[derive(Clone, PartialEq)]
pub struct Numbers(pub Vec<f64>);

pub fn numbers(text: &str) -> Result<Numbers> {
    keyword::numbers(text).map(Numbers)
}

/// The classes of a point cloud.
#[derive(Clone, PartialEq)]
pub struct Classes(pub Vec<u8>);

pub fn classes(text: &str) -> Result<Classes> {
    if text == "all" {
        return Ok(Classes((0..=u8::MAX).collect()));
    }
    let codes = text.split(',').map(|code| code.trim().parse::<u8>().ok());
    let codes = codes.collect::<Option<_>>().map(Classes);
    codes.ok_or_else(|| error!(Argument, "give numbers from 0 to 255, such as 2,9, or all"))
}

/// X0,X1,Y0,Y1 and perhaps Z0,Z1.
pub fn bounds(text: &str) -> Result<Bounds> {
    let Numbers(ends) = numbers(text)?;
    ensure!(
        matches!(ends.len(), 4 | 6),
        Argument,
        "give X0,X1,Y0,Y1, and Z0,Z1 too for a volume"
    );
    let mut bounds = Bounds {
        min: glam::DVec3::ZERO,
        max: glam::DVec3::ZERO,
    };
    let (pairs, _) = ends.as_chunks();
    for (axis, &[low, high]) in pairs.iter().enumerate() {
        ensure!(
            low < high,
            Argument,
            "each lower bound must be below its upper one"
        );
        bounds.min[axis] = low;
        bounds.max[axis] = high;
    }
    Ok(bounds)
}

/// Two or three whole numbers with an `x` between them.
#[derive(Clone)]
pub struct Size(pub Vec<usize>);

pub fn size(text: &str) -> Result<Size> {
    keyword::size(text).map(Size)
}
