//! Keeps the tables in `docs/schemes.md` in step with the registry.

use super::{Family, Scheme};
use crate::types::Named;

fn table(family: Family) -> String {
    let schemes = Scheme::all().filter(|scheme| scheme.family == family);
    let row = |s: &Scheme| {
        let picture = format!(
            r#"<img src="../screenshots/schemes/{0}.png" width="110" alt="{0}">"#,
            s.name
        );
        let authors = s
            .source
            .split_once(", ")
            .map_or(String::new(), |(authors, _)| format!(" ({authors})"));
        format!(
            "| {picture} | `{}` | {} | {} | {} | {}{authors} |\n",
            s.name, s.needs, s.smoothness, s.precision, s.summary
        )
    };
    let heading =
        "| | Scheme | Needs | Smooth | Degree | What it is for |\n|---|---|---|---|---|---|";
    format!(
        "\n## {family}\n\n{heading}\n{}",
        schemes.map(row).collect::<String>()
    )
}

#[test]
fn the_manual_lists_the_registry() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/schemes.md");
    let page = std::fs::read_to_string(path).unwrap();
    let (start, end) = (page.find("-->\n").unwrap() + 4, page.rfind("<!--").unwrap());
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
