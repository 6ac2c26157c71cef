//! Parsers for the values of flags.

use crate::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use tripatch_core::math::Bounds;
use tripatch_core::types::{Named, by_name};

/// One of an enum's names. The help lists them all.
pub fn choice<T: Named>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(described::<T>()).try_map(|name| by_name::<T>(&name))
}

pub fn described<T: Named>() -> impl Iterator<Item = PossibleValue> {
    let describe = |option: &T| PossibleValue::new(option.name()).help(option.help());
    T::ALL.iter().map(describe)
}

fn number(text: &str) -> Result<f64> {
    match text.trim().parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => Err(error!(Argument, "'{text}' is not a finite number")),
    }
}

/// Finite numbers with commas between them. clap would take a bare `Vec` for a repeated flag.
#[derive(Clone, PartialEq)]
pub struct Numbers(pub Vec<f64>);

pub fn numbers(text: &str) -> Result<Numbers> {
    text.split(',')
        .map(number)
        .collect::<Result<_>>()
        .map(Numbers)
}

pub fn positive(text: &str) -> Result<f64> {
    let number = number(text)?;
    ensure!(number > 0.0, Argument, "it must be more than 0");
    Ok(number)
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

pub fn pair(text: &str) -> Result<[f64; 2]> {
    let Numbers(numbers) = numbers(text)?;
    numbers
        .try_into()
        .map_err(|_| error!(Argument, "give two numbers with a comma between them"))
}

pub fn range(text: &str) -> Result<[f64; 2]> {
    let [low, high] = pair(text)?;
    ensure!(low < high, Argument, "the first number must be the lower");
    Ok([low, high])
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
    let side = |side: &str| side.trim().parse().ok().filter(|&side| side > 0);
    let sides: Option<Vec<usize>> = text.split(['x', 'X', '×']).map(side).collect();
    match sides {
        Some(sides) if matches!(sides.len(), 2 | 3) => Ok(Size(sides)),
        _ => Err(error!(Argument, "give a size such as 800x600")),
    }
}

/// For each of three axes, a share or `off`.
pub fn slices(text: &str) -> Result<[Option<f64>; 3]> {
    let share = |part: &str| {
        if part.trim() == "off" {
            Ok(None)
        } else {
            number(part).map(Some)
        }
    };
    let shares: Vec<_> = text.split(',').map(share).collect::<Result<_>>()?;
    shares
        .try_into()
        .map_err(|_| error!(Argument, "give three shares, such as 0.5,off,0.2"))
}
