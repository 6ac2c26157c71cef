use super::*;
use crate::ErrorKind;
use crate::scene::length::Unit;
use tripatch_core::analysis::output::chart::{Axis, Panel, Style};
use tripatch_core::math::random::Random;

/// y = x² on logarithmic axes.
fn squares(panels: usize, names: &[&str]) -> Chart {
    let points: Vec<_> = [1e-3, 1e-2, 0.1, 1.0].map(|x| [x, x * x]).into();
    let panel = Panel {
        y: Axis::logarithmic("Error", points.iter().map(|&[_, y]| y)),
        series: vec![points.clone(); names.len()],
    };
    Chart {
        x: Axis::logarithmic("Size", points.iter().map(|&[x, _]| x)),
        panels: vec![panel; panels],
        legend: names.iter().map(|&name| name.to_owned()).collect(),
        style: Style::LinesAndMarkers,
    }
}

fn page_of(chart: Chart, setup: &PageSetup) -> Result<Page> {
    let sheet = Sheet::for_page(setup, ONE_COLUMN);
    Ok(print(chart, setup, sheet)?.page)
}

#[test]
fn a_marker_stands_where_the_labels_of_both_axes_say() {
    let page = page_of(squares(1, &["One"]), &PageSetup::default()).unwrap();
    let label = |words: &str| {
        let found = page.texts().find(|text| text.line.words == words);
        found.unwrap().bounds().center()
    };
    let expected = egui::pos2(label("0.01").x, label("10⁻⁴").y);
    // A raised exponent lifts the middle of its label by up to a point.
    let is_there =
        |item: &Item| matches!(item, Item::Dot(dot) if dot.centre.distance(expected) < 1.0);
    assert!(page.items.iter().any(is_there));
}

#[test]
fn a_chart_keeps_to_any_page_or_is_refused() {
    let names = [
        "A",
        "A name that goes on for longer than a narrow page is wide",
        "γ = 3",
    ];
    let millimetres = |amount| Length::new(amount, Unit::Millimetre);
    let mut random = Random(27);
    let mut refused = 0;
    for turn in 0..120 {
        let setup = PageSetup {
            width: Some(millimetres(15.0 + 200.0 * random.unit())),
            height: (turn % 2 == 0).then(|| millimetres(20.0 + 150.0 * random.unit())),
            letters: turn % 5 == 0,
            ..PageSetup::default()
        };
        match page_of(squares(1 + turn % 3, &names), &setup) {
            Ok(page) => {
                let paper = Rect::from_min_size(Pos2::ZERO, page.size);
                let block = Block { items: page.items };
                assert!(paper.contains_rect(block.bounds()) && !block.has_collisions());
                assert!(block.bounds().width() > 0.9 * paper.width(), "{setup:?}");
            }
            Err(cause) => {
                assert_eq!(cause.kind(), ErrorKind::Argument);
                let is_small = |side: Length| side.amount < 70.0;
                assert!(
                    setup.width.into_iter().chain(setup.height).any(is_small),
                    "{setup:?}"
                );
                refused += 1;
            }
        }
    }
    assert!((1..40).contains(&refused), "{refused}");
}
