//! Which classes of the open point cloud are read.

use crate::app::action::Actions;
use crate::app::editor::OpenFile;
use crate::app::files::Request;
use crate::app::widgets::{checkbox, menu};
use egui::Ui;
use tripatch_core::io::read::class_name;
use tripatch_core::text::{count, first_few};

pub fn show(ui: &mut Ui, open: &OpenFile, actions: &mut Actions) {
    let taken = open.classes.iter().filter(|class| class.is_taken);
    let taken: Vec<_> = taken.map(|class| class.code).collect();
    let title = match taken[..] {
        [] => return,
        [only] => class_name(only),
        _ => first_few(&taken),
    };
    let response = menu(ui, "Classes", title, |ui| {
        for class in &open.classes {
            let label = format!(
                "{}, {}",
                class_name(class.code),
                count(class.count, "point")
            );
            let mut is_taken = class.is_taken;
            let is_last = taken == [class.code];
            let entry = ui.add_enabled_ui(!is_last, |ui| checkbox(ui, &mut is_taken, label));
            if entry.inner.changed() {
                let mut again = open.clone();
                again.options.classes = taken.clone();
                again.options.classes.retain(|&code| code != class.code);
                again.options.classes.extend(is_taken.then_some(class.code));
                actions.file(Request::Reread(again));
            }
        }
    });
    response.on_hover_text("The classes of the point cloud that are read");
}
