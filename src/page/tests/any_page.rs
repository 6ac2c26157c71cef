//! Random pages, checked against the outlines of their glyphs.

use super::{lay_out, millimetres, sketch, survey, texts};
use crate::page::Subject;
use crate::page::layout::Layout;
use crate::render::drawing::items::{Item, Text, corners};
use crate::scene::page_setup::Part;
use crate::scene::{Builder, Camera, Norm, Overlay, Pane, Plot, Scene, Wipe};
use crate::{Fit, Options};
use egui::emath::Rot2;
use egui::{Pos2, Rect, vec2};
use glam::DVec3;
use skrifa::outline::pen::ControlBoundsPen;
use tripatch_core::math::random::Random;

struct Dice(Random);

impl Dice {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.0.below(options.len())]
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.0.below(count) == 0
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.unit()
    }

    fn words(&mut self, most: usize) -> String {
        const WORDS: [&str; 9] = [
            "γ < 5 & (b)",
            "of",
            "Ångström,",
            "jiggly",
            "Clough-Tocher",
            "κ₁ (×10⁻³)",
            "survey_2031_final_corrected_v2.csv",
            "interpolation",
            "fjord",
        ];
        let words: Vec<_> = (0..=self.0.below(most))
            .map(|_| self.pick(&WORDS))
            .collect();
        words.join(" ")
    }

    fn scene(&mut self) -> Scene {
        let stretch = DVec3::new(
            self.pick(&[1.0, 1.0, 6.0]),
            self.pick(&[1.0, 1.0, 3.0]),
            1.0,
        );
        let size = self.pick(&[1.0, 700.0, 1e-4]);
        let shift = DVec3::new(5e3, -7e3, 0.0) * size * self.pick(&[0.0, 1.0]);
        let mut scene = Scene::new("", survey(stretch * size, shift), Options::default());
        scene.panes.clear();
        let usual_plot = self.pick(&[Plot::Height, Plot::GAUSSIAN, Plot::Shaded]);
        for _ in 0..=self.0.below(6) {
            let plot = self.pick(&[usual_plot, usual_plot, usual_plot, Plot::SLOPE]);
            let mut pane = Pane::new(Fit::known(self.pick(&["clough-tocher", "mnn"])), plot);
            pane.title = self.one_in(2).then(|| self.words(9));
            scene.panes.push(pane);
        }
        let has_wipe = scene.panes.len() > 1 && self.one_in(10);
        let view = &mut scene.view;
        view.wipe = has_wipe.then_some(Wipe {
            panes: [0, 1],
            divider: 0.4,
        });
        let aslant = Camera::from(self.between(-180.0, 180.0), self.between(-20.0, 90.0));
        let turned = Camera::from(self.between(-180.0, 180.0), 90.0);
        view.camera = self.pick(&[Camera::TOP, Camera::TOP, aslant, aslant, turned]);
        view.camera.zoom = self.pick(&[1.0, 1.0, 1.0, 1.6, 40.0]);
        view.linked = !self.one_in(5);
        view.set(Overlay::CurvatureJumps, self.one_in(6));
        view.norms
            .insert(Plot::GAUSSIAN, self.pick(&[Norm::Linear, Norm::Symlog]));

        let page = &mut view.page;
        page.width = millimetres(self.between(50.0, 250.0));
        page.height = millimetres(self.between(40.0, 220.0)).filter(|_| self.one_in(3));
        page.font_size = self.pick(&[6.0, 7.5, 8.0, 8.0, 11.0]);
        page.letters = self.one_in(2);
        page.set(Part::Captions, self.one_in(2));
        if self.one_in(2) {
            page.labels = [(); 3].map(|()| self.words(3));
        }
        scene
    }
}

/// A rectangle that may be turned.
struct Patch {
    corners: Vec<Pos2>,
    angle: f32,
}

impl Patch {
    fn upright(rect: Rect) -> Self {
        let corners = corners(rect);
        Self {
            corners,
            angle: 0.0,
        }
    }

    /// Its bounds to one who has turned by `angle`.
    fn bounds(&self, angle: f32) -> Rect {
        let turned = |corner: &Pos2| (Rot2::from_angle(-angle) * corner.to_vec2()).to_pos2();
        Rect::from_points(&self.corners.iter().map(turned).collect::<Vec<_>>())
    }

    fn meets(&self, other: &Self) -> bool {
        let meet_at = |angle| self.bounds(angle).intersects(other.bounds(angle));
        meet_at(self.angle) && meet_at(other.angle)
    }
}

/// The box of each glyph's outline on the page. The layout works with other, coarser boxes.
fn ink(text: &Text) -> Vec<Patch> {
    let turn = Rot2::from_angle(text.angle);
    let mut boxes = Vec::new();
    for run in &text.line.runs {
        for (glyph, place) in run.placed() {
            let mut pen = ControlBoundsPen::new();
            run.typeface.trace(glyph, &mut pen);
            let Some(own) = pen.bounding_box() else {
                continue;
            };
            let on_page = |x, y| {
                let in_ems = place + vec2(x, y) / run.typeface.units;
                text.start + turn * (vec2(in_ems.x, -in_ems.y) * text.size)
            };
            let [left, right] = [own.x_min, own.x_max];
            let corners = [own.y_min, own.y_max].map(|y| [on_page(left, y), on_page(right, y)]);
            boxes.push(Patch {
                corners: corners.concat(),
                angle: text.angle,
            });
        }
    }
    boxes
}

/// What is wrong with a layout, if anything is.
fn fault(layout: &Layout, subject: &Subject) -> Option<String> {
    let page = Rect::from_min_size(Pos2::ZERO, layout.size);
    let bars = layout
        .front
        .iter()
        .filter(|item| matches!(item, Item::Area(_)));
    let mut taken: Vec<_> = bars.map(Item::bounds).collect();
    if subject.framing.is_map() {
        taken.extend(&layout.plots);
    }
    for (place, rect) in taken.iter().enumerate() {
        if taken[..place].iter().any(|other| other.intersects(*rect)) {
            return Some("a plot or a bar overlaps another".to_owned());
        }
    }
    let lines = layout
        .front
        .iter()
        .chain(&layout.behind)
        .filter(|item| item.is_visible());
    let mut all = lines.map(Item::bounds).chain(layout.plots.iter().copied());
    if !all.all(|rect| page.contains_rect(rect)) {
        return Some("something is off the page".to_owned());
    }
    let mut taken: Vec<_> = taken.into_iter().map(Patch::upright).collect();
    for text in texts(layout) {
        let ink = ink(text);
        let is_free = |glyph| !taken.iter().any(|other| other.meets(glyph));
        let is_sound = ink
            .iter()
            .all(|glyph| page.contains_rect(glyph.bounds(0.0)) && is_free(glyph));
        if !is_sound || f64::from(text.size) != subject.setup().font_size {
            return Some(format!(
                "'{}' is cut, covered or of another size",
                text.line.words
            ));
        }
        taken.extend(ink);
    }
    lost_title(layout, subject).map(|title| format!("'{title}' is not there whole"))
}

fn lost_title<'a>(layout: &Layout, subject: &'a Subject) -> Option<&'a String> {
    let unspaced = |words: &str| words.replace(' ', "");
    let all: String = texts(layout)
        .iter()
        .map(|text| unspaced(&text.line.words))
        .collect();
    let scene = &subject.built.scene;
    let panes = scene.printed_panes().concat().into_iter();
    let mut titles = panes.filter_map(|pane| scene.panes[pane].title.as_ref());
    titles.find(|title| !all.contains(&unspaced(title)))
}

/// The widest blank strip along the page's edges, across and down, in ems.
fn blank_bands(layout: &Layout) -> egui::Vec2 {
    let all = layout
        .front
        .iter()
        .map(Item::bounds)
        .chain(layout.plots.iter().copied());
    let used = all.fold(Rect::NOTHING, Rect::union);
    used.min.to_vec2().max(layout.size - used.max.to_vec2()) / layout.font_size
}

#[test]
fn on_any_page_nothing_overlaps_and_nothing_is_cut_or_lost() {
    const CASES: u64 = 150;
    let mut refusals = 0;
    let mut with_blank_sides = 0;
    for seed in 0..CASES {
        let scene = Dice(Random(seed)).scene();
        let subject = sketch(&mut Builder::default(), &scene);
        let layout = match lay_out(&subject) {
            Ok(layout) => layout,
            Err(refusal) => {
                assert!(refusal.to_string().contains("make it"), "{seed}: {refusal}");
                refusals += 1;
                continue;
            }
        };
        assert_eq!(fault(&layout, &subject), None, "seed {seed}");

        if scene.view.page.height.is_none() {
            let blank = blank_bands(&layout);
            assert!(blank.y < 0.7, "seed {seed}: {blank}");
            let is_as_tall_as_can_be = layout.size.y > 0.95 * 230.0 / 25.4 * 72.0;
            with_blank_sides += u64::from(blank.x > 1.5 && !is_as_tall_as_can_be);
        }
    }
    // A tiny box may stop growing where one more of its edges would get a ruler.
    assert!(with_blank_sides <= CASES / 50, "{with_blank_sides}");
    assert!(refusals < CASES / 6, "{refusals}");
}
