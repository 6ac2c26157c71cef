//! What a viewer should know about a scene as it was built.

use super::Built;
use crate::Note;
use tripatch_core::analysis::Quantity;
use tripatch_core::error::Setting;

impl Built {
    /// On the data, the fits and the overlays, without repeats.
    pub fn notes(&self) -> Vec<Note> {
        let on_data = self.data.iter().flat_map(|data| &data.notes);
        let on_panes = self.panes.iter().flat_map(|pane| {
            let on_fit = pane.model.report().notes_but_overshoot();
            on_fit.chain(&pane.marks.notes)
        });
        let all = on_data.chain(on_panes).cloned();
        let mut notes: Vec<Note> = Vec::new();
        for note in all.chain(self.overshoots()) {
            if !notes.iter().any(|earlier| repeats(&note, earlier)) {
                notes.push(note);
            }
        }
        if self.panes.iter().any(|pane| pane.least_known.is_some()) {
            notes.extend(Quantity::Uncertainty.note());
        }
        notes.extend(self.flatness().map(Note::info));
        notes.extend(self.inequality().map(|inequality| inequality.note));
        notes
    }

    fn overshoots(&self) -> impl Iterator<Item = Note> {
        let scene = &self.scene;
        // A designed shape is meant to swing out between its few points.
        let is_designed = scene.view.room.is_some();
        let panes = self.panes.iter().zip(self.titles()).enumerate();
        panes.filter_map(move |(index, (pane, title))| {
            let found = pane.model.report().overshoot.as_ref()?;
            // In a grid, the rows of a column share their fit.
            if scene.row_of(index).start > 0 {
                return None;
            }
            let subject = match scene.column_count() {
                1 if !is_designed => return Some(found.warning.clone()),
                1 => "the surface".to_owned(),
                _ if scene.is_grid() => format!("column {} ({})", index + 1, title.name),
                _ => format!("pane {} ({})", index + 1, title.name),
            };
            let note = if is_designed {
                Note::info
            } else {
                Note::warning
            };
            Some(note(format!("{subject} overshoots {}", found.extent)))
        })
    }
}

/// Each pane measures what rescaling would gain it, but the advice is the same.
fn repeats(note: &Note, earlier: &Note) -> bool {
    note == earlier || (note.advises(&Setting::Rescale) && earlier.advises(&Setting::Rescale))
}

#[cfg(test)]
mod tests {
    use crate::scene::figures::PAPERS;
    use crate::scene::{Builder, Detail, Scene};
    use tripatch_core::math::Bounds;
    use tripatch_core::progress::Progress;

    fn step() -> Scene {
        let figure = PAPERS.iter().find(|one| one.name == "kolb-seidel-1");
        figure.unwrap().scene()
    }

    fn notes(scene: &Scene) -> Vec<String> {
        let detail = Detail {
            budget: 500,
            is_draft: false,
            focus: None,
        };
        let built = Builder::default().build(scene, detail, &Progress::default());
        let notes = built.unwrap().notes();
        notes.iter().map(ToString::to_string).collect()
    }

    #[test]
    fn overshoot_names_its_pane_and_only_a_lone_pane_gets_advice() {
        let mut scene = step();
        let compared = notes(&scene).join("\n");
        assert!(compared.contains("warning: pane 3 (Kolb-Seidel, γ = 1) overshoots by"));
        assert!(!compared.contains("bounded"), "{compared}");
        scene.panes.truncate(1);
        assert!(notes(&scene)[0].ends_with("the scheme named bounded never overshoots"));
    }

    #[test]
    fn a_designed_shape_may_overshoot() {
        let mut scene = step();
        scene.panes.truncate(1);
        scene.view.room = Some(Bounds::UNIT_SQUARE);
        assert!(notes(&scene)[0].starts_with("note: the surface overshoots by"));
    }
}
