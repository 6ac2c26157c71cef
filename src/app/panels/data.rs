//! The data and its function.

use super::values::ValueMenu;
use crate::app::action::Actions;
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::app::widgets::{self, command_button, heading, menu, row};
use crate::app::workspace::Workspace;
use egui::{Align, Label, Layout, TextEdit, Ui};
use tripatch_core::points::Function;
use tripatch_core::points::function::BUILT_IN;
use tripatch_core::text::capitalised;
use tripatch_core::text::excerpt;

const FIRST_FORMULA: &str = "sin(3*x)*exp(y)";

#[derive(Default)]
pub struct DataSection {
    /// For a document that was read from a table.
    values: Option<ValueMenu>,
    function: FunctionRows,
}

#[derive(Default)]
struct FunctionRows {
    /// The formula as it is being typed, and the function that it was last in step with.
    formula: String,
    in_step_with: Option<Function>,
    fault: Option<String>,
}

impl DataSection {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        ui.horizontal(|ui| {
            heading(ui, "Data");
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for command in [Command::New, Command::Open] {
                    command_button(ui, command, workspace, actions, |button| button);
                }
            });
        });
        widgets::beside(ui, "Source", |ui, _| {
            ui.add(Label::new(&workspace.scene().name).truncate());
        });
        if self.values.is_none() {
            self.values = workspace.document().table.as_ref().and_then(ValueMenu::new);
        }
        if let Some(values) = &self.values {
            values.show(ui, actions);
        }
        if let Some(open) = &workspace.document().other_file {
            super::classes::show(ui, open, actions);
        }
        self.function.show(ui, workspace, actions);
    }
}

impl FunctionRows {
    fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let scene = workspace.scene();
        let current = &scene.options.function;
        if self.in_step_with != *current {
            *self = Self {
                formula: current.as_ref().map_or(String::new(), Function::to_string),
                in_step_with: current.clone(),
                fault: None,
            };
        }
        let name = current
            .as_ref()
            .map_or("None".to_owned(), Function::to_string);
        let is_typed = current.is_some() && BUILT_IN.iter().all(|&(built_in, _)| built_in != name);
        let title = if is_typed { "Formula" } else { &name };
        let response = menu(ui, "Function", title, |ui| {
            if ui.selectable_label(current.is_none(), "None").clicked() && current.is_some() {
                actions.edit(Edit::Function(None));
            }
            if ui.selectable_label(is_typed, "Formula").clicked() && !is_typed {
                actions.edit(Edit::Function(Some(Function::built_in(FIRST_FORMULA))));
            }
            for (built_in, formula) in BUILT_IN {
                let function = Function::built_in(built_in);
                if function.kind() <= scene.kind()
                    && ui
                        .selectable_label(name == built_in, built_in)
                        .on_hover_text(formula)
                        .clicked()
                {
                    actions.edit(Edit::Function(Some(function)));
                }
            }
        });
        response.on_hover_text(
            "The truth for errors, and the value of every point that has none of its own",
        );
        if is_typed {
            self.formula_row(ui, actions);
        }
        let differs = workspace
            .built()
            .data
            .as_ref()
            .is_some_and(|data| !data.agrees_with_function);
        if let Some(function) = current.as_ref().filter(|_| differs) {
            let help = format!(
                "Replace the points' own values by those of {}",
                excerpt(&function.to_string())
            );
            if row(ui, "", |ui| ui.button("Take the values from it"))
                .on_hover_text(help)
                .clicked()
            {
                actions.edit(Edit::TakeValuesFromFunction);
            }
        }
    }

    fn formula_row(&mut self, ui: &mut Ui, actions: &mut Actions) {
        let field = TextEdit::singleline(&mut self.formula).desired_width(f32::INFINITY);
        if row(ui, "Formula", |ui| ui.add(field)).changed() {
            match self.formula.parse::<Function>() {
                Ok(function) => {
                    self.fault = None;
                    self.in_step_with = Some(function.clone());
                    actions.edit(Edit::Function(Some(function)));
                }
                Err(cause) => self.fault = Some(capitalised(&cause.to_string())),
            }
        }
        if let Some(fault) = &self.fault {
            widgets::warning(ui, fault);
        }
    }
}
