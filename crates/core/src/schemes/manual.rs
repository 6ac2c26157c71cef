//! Keeps the tables in `docs/schemes.md` in step with the registry.

use super::{Family, Scheme};
use crate::types::Named;

const HEADING: &str = "| | Scheme | Needs | Smooth | Degree | What it is for |\n\
                       |---|---|---|---|---|---|";

fn row(scheme: &Scheme) -> String {
    let Scheme {
        name,
        needs,
        smoothness,
        summary,
        ..
    } = scheme;
    let precision = scheme.precision_text();
    let picture =
        format!(r#"<img src="../screenshots/schemes/{name}.png" width="110" alt="{name}">"#);
    let authors = match scheme.source.split_once(", ") {
        Some((authors, _title)) => format!(" ({authors})"),
        None => String::new(),
    };
    format!(
        "| {picture} | `{name}` | {needs} | {smoothness} | {precision} | {summary}{authors} |\n"
    )
}

fn table(family: Family) -> String {
    let members = Scheme::all().filter(|scheme| scheme.family == family);
    let rows: String = members.map(row).collect();
    format!("\n## {family}\n\n{HEADING}\n{rows}")
}

#[test]
fn the_manual_lists_the_registry() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/schemes.md");
    let page = std::fs::read_to_string(path).unwrap();
    // The tables stand between two HTML comments.
    let start = page.find("-->\n").unwrap() + "-->\n".len();
    let end = page.rfind("<!--").unwrap();
    let tables = Family::ALL.iter().copied().map(table).collect::<String>() + "\n";
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, [&page[..start], &tables, &page[end..]].concat()).unwrap();
    } else {
        assert!(
            page[start..end] == tables,
            "run UPDATE_DOCS=1 cargo test manual"
        );
    }
}
