//! The tests of pages. `.ci/pages.py` has other programs read the files.

mod any_page;
mod layouts;
mod maps;
mod plots;

use super::layout::Layout;
use super::{Export, Subject};
use crate::Points;
use crate::render::drawing::items::Text;
use crate::scene::length::{Length, Unit};
use crate::scene::{Builder, Detail, Scene};
use glam::DVec3;
use tripatch_core::progress::Progress;
use tripatch_core::testing::{jittered, sampled};

fn millimetres(amount: f64) -> Option<Length> {
    Some(Length::new(amount, Unit::Millimetre))
}

/// Too coarsely to look at, which is enough to lay it out.
fn sketch(builder: &mut Builder, scene: &Scene) -> Subject {
    let detail = Detail {
        budget: 2000,
        is_draft: true,
        focus: None,
    };
    Subject::new(builder.build(scene, detail, &Progress::default()).unwrap())
}

fn lay_out(subject: &Subject) -> crate::Result<Layout> {
    Export::of(&subject.built.scene).lay_out(subject)
}

fn texts(layout: &Layout) -> Vec<&Text> {
    layout.front.iter().filter_map(|item| item.text()).collect()
}

fn count_of(layout: &Layout, words: &str) -> usize {
    let texts = texts(layout).into_iter();
    texts.filter(|text| text.line.words == words).count()
}

/// Hills over the unit square, stretched and then shifted.
fn survey(stretch: DVec3, shift: DVec3) -> Points {
    let hills = sampled(&jittered(4, 0.0, 0), "sin(3*x)*cos(2*y)");
    let rows = hills.sites.iter().zip(&hills.values);
    let placed =
        |(&[x, y, _], z): (&[f64; 3], &Option<f64>)| DVec3::new(x, y, z.unwrap()) * stretch + shift;
    Points::surface(rows.map(placed).map(<[f64; 3]>::from))
}
