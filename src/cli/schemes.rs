//! `tripatch schemes`.

use super::terminal::Terminal;
use crate::Result;
use serde_json::{Value, json};
use tripatch_core::schemes::{Parameter, Scheme};

pub fn run(is_json: bool, terminal: &Terminal) -> Result<()> {
    if is_json {
        return terminal.print_json(&as_json());
    }
    let mut rows = vec![["scheme", "smooth", "degree", "needs", ""].map(str::to_owned)];
    for scheme in Scheme::all() {
        rows.push([
            scheme.name.to_owned(),
            scheme.smoothness.to_string(),
            scheme.precision_text(),
            scheme.needs.to_string(),
            scheme.summary.to_owned(),
        ]);
    }
    terminal.print_table(&rows)
}

pub fn as_json() -> Value {
    Scheme::all().map(describe).collect()
}

fn describe(scheme: &Scheme) -> Value {
    let parameter = |parameter: &Parameter| json!({"name": parameter.name, "default": parameter.default, "range": parameter.range});
    json!({
        "name": scheme.name,
        "title": scheme.title,
        "family": scheme.family,
        "source": scheme.source,
        "summary": scheme.summary,
        "smoothness": scheme.smoothness,
        "precision": scheme.precision,
        "needs": scheme.needs,
        "parameters": scheme.parameters.iter().map(parameter).collect::<Value>(),
    })
}
