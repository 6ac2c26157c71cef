//! The tests of pages. `.ci/pages.py` has other programs read the files.

mod layouts;
mod plots;

use super::content::Text;
use super::layout::Layout;
use super::{Export, Matter, Subject};
use crate::progress::Progress;
use crate::scene::length::{Length, Unit};
use crate::scene::{Builder, Detail, Scene};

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
    Export::of(&subject.built.scene).lay_out(&Matter::new(subject)?)
}

fn texts(layout: &Layout) -> Vec<&Text> {
    layout.front.iter().filter_map(|item| item.text()).collect()
}

fn count_of(layout: &Layout, words: &str) -> usize {
    let texts = texts(layout).into_iter();
    texts.filter(|text| text.line.words == words).count()
}
