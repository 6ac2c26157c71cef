//! A page of the manual beside the panes, so that its steps can be followed while it is read.

use super::action::{Action, Actions};
use super::choices::HelpPage;
use super::style;
use super::widgets::IconButton;
use super::workspace::Workspace;
use egui::text::LayoutJob;
use egui::{Align, Label, Layout, Panel, ScrollArea, TextFormat, Ui};
use lucide_icons::Icon;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

const WIDTH: f32 = 300.0;
const LINE_HEIGHT: f32 = 18.0;
const SPACE_ABOVE_HEADING: f32 = 10.0;

/// From this heading on, a page only links to others.
const LINKS_HEADING: &str = "\n## Next";

fn markdown(page: HelpPage) -> &'static str {
    let whole = match page {
        HelpPage::Tutorial => include_str!("../../docs/tutorial.md"),
        HelpPage::References => include_str!("../../docs/references.md"),
    };
    whole.split(LINKS_HEADING).next().unwrap_or(whole)
}

pub fn show(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let Some(page) = workspace.help else { return };
    let mut blocks = blocks(ui, markdown(page)).into_iter();
    let panel = Panel::right("help").frame(style::side_frame(ui));
    panel.resizable(false).exact_size(WIDTH).show(ui, |ui| {
        ui.horizontal(|ui| {
            if let Some(title) = blocks.next() {
                ui.heading(title.text.text);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let close = IconButton::new(Icon::X, "Close the help").shows_label(false);
                if ui.add(close).clicked() {
                    actions.push(Action::CloseHelp);
                }
            });
        });
        let scroll = ScrollArea::vertical().id_salt(page).auto_shrink(false);
        scroll.show(ui, |ui| {
            for Block { text, is_heading } in blocks {
                if is_heading {
                    ui.add_space(SPACE_ABOVE_HEADING);
                }
                ui.add(Label::new(text).wrap().selectable(true));
            }
        });
    });
}

/// A heading, a paragraph, an item of a list or a command.
struct Block {
    text: LayoutJob,
    is_heading: bool,
}

/// Pictures are left out, since the window is beside the text.
fn blocks(ui: &Ui, markdown: &str) -> Vec<Block> {
    let plain = TextFormat {
        line_height: Some(LINE_HEIGHT),
        ..TextFormat::simple(style::BODY.id(), ui.visuals().text_color())
    };
    let strong = TextFormat {
        font_id: style::STRONG.id(),
        ..plain.clone()
    };
    let code = TextFormat {
        background: ui.visuals().widgets.inactive.bg_fill,
        ..plain.clone()
    };

    let mut blocks = Vec::new();
    let mut text = LayoutJob::default();
    let mut format = Some(&plain);
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::Heading { .. } | Tag::Strong) => format = Some(&strong),
            Event::Start(Tag::CodeBlock(_)) => format = Some(&code),
            Event::Start(Tag::Image { .. }) => format = None,
            Event::End(TagEnd::Strong | TagEnd::Image) => format = Some(&plain),
            Event::Text(words) => {
                if let Some(format) = format {
                    text.append(words.trim_end_matches('\n'), 0.0, format.clone());
                }
            }
            Event::Code(words) => text.append(&words, 0.0, code.clone()),
            Event::SoftBreak => text.append(" ", 0.0, plain.clone()),
            Event::End(
                end @ (TagEnd::Heading(_) | TagEnd::Paragraph | TagEnd::Item | TagEnd::CodeBlock),
            ) if !text.is_empty() => {
                blocks.push(Block {
                    text: std::mem::take(&mut text),
                    is_heading: matches!(end, TagEnd::Heading(_)),
                });
                format = Some(&plain);
            }
            _ => {}
        }
    }
    blocks
}
