//! A LaTeX `tabular` in the style of the package `booktabs`, to `\input` into a document.

use std::io::{self, Write};
use tripatch_core::analysis::output::table::{Cell, DIGITS, Table};
use tripatch_core::text::rounded;

/// A column has no powers of ten if all its numbers have these sizes, or are zero.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-3..1e5;

/// From α to ω, and from Α to Ω. LaTeX has no command for a letter that looks like a Latin one.
#[rustfmt::skip]
const GREEK: [&str; 25] = [
    r"\alpha", r"\beta", r"\gamma", r"\delta", r"\varepsilon", r"\zeta", r"\eta", r"\theta",
    r"\iota", r"\kappa", r"\lambda", r"\mu", r"\nu", r"\xi", "o", r"\pi", r"\rho", r"\varsigma",
    r"\sigma", r"\tau", r"\upsilon", r"\varphi", r"\chi", r"\psi", r"\omega",
];
#[rustfmt::skip]
const GREEK_CAPITALS: [&str; 25] = [
    "A", "B", r"\Gamma", r"\Delta", "E", "Z", "H", r"\Theta", "I", "K", r"\Lambda", "M", "N",
    r"\Xi", "O", r"\Pi", "P", "", r"\Sigma", "T", r"\Upsilon", r"\Phi", "X", r"\Psi", r"\Omega",
];
#[rustfmt::skip]
const SIGNS: [(char, &str); 15] = [
    ('⁻', "^-"), ('−', "-"), ('∞', r"\infty"), ('≤', r"\leq"), ('≥', r"\geq"),
    ('≠', r"\neq"), ('∂', r"\partial"), ('∇', r"\nabla"), ('√', r"\surd"), ('′', "'"),
    ('ℓ', r"\ell"), ('ϕ', r"\phi"), ('ϑ', r"\vartheta"), ('ϵ', r"\epsilon"), ('≈', r"\approx"),
];

pub fn table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let mut alignments = String::new();
    let mut titles = Vec::new();
    let mut columns = Vec::new();
    for (title, cells) in table.printed_columns() {
        let is_text = cells.iter().all(|cell| cell.number().is_none());
        alignments.push(if is_text { 'l' } else { 'r' });
        titles.push(escaped(title));
        columns.push(column(&cells));
    }
    writeln!(out, r"% Needs \usepackage{{booktabs}}.")?;
    writeln!(out, r"\begin{{tabular}}{{{alignments}}}")?;
    writeln!(out, r"\toprule")?;
    writeln!(out, r"{} \\", titles.join(" & "))?;
    writeln!(out, r"\midrule")?;
    for row in 0..table.rows.len() {
        let cells: Vec<_> = columns.iter().map(|cells| cells[row].as_str()).collect();
        writeln!(out, r"{} \\", cells.join(" & "))?;
    }
    writeln!(out, r"\bottomrule")?;
    writeln!(out, r"\end{{tabular}}")
}

/// All numbers of a column have one notation, so that they can be compared at a glance.
fn column(cells: &[&Cell]) -> Vec<String> {
    let is_plain = |size: f64| size == 0.0 || !size.is_finite() || PLAIN_SIZES.contains(&size);
    let mut numbers = cells.iter().filter_map(|cell| cell.number());
    let has_powers = !numbers.all(|number| is_plain(number.abs()));
    let written = |cell: &&Cell| match cell {
        Cell::Text(text) => escaped(text),
        _ if cell.number().is_some_and(|number| !number.is_finite()) => "--".to_owned(),
        Cell::Number(0.0) => "$0$".to_owned(),
        Cell::Number(number) if has_powers => with_power_of_ten(*number),
        Cell::Number(number) => plain(*number),
        _ => format!("${}$", cell.printed().replace('%', r"\%")),
    };
    cells.iter().map(written).collect()
}

fn with_power_of_ten(number: f64) -> String {
    let text = format!("{number:.0$e}", DIGITS - 1);
    format!("${}}}$", text.replace('e', r"\times10^{"))
}

/// With its trailing zeros, unless it is a whole number.
fn plain(number: f64) -> String {
    let exponent = rounded(number, DIGITS).abs().log10().floor();
    let decimals = match number.fract() {
        0.0 => 0,
        _ => (DIGITS as f64 - 1.0 - exponent).max(0.0) as usize,
    };
    format!("${number:.decimals$}$")
}

/// So that it prints as it was typed, and none of it is taken for a command.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', letter]),
            '\\' => escaped += r"\textbackslash{}",
            '~' => escaped += r"\textasciitilde{}",
            '^' => escaped += r"\textasciicircum{}",
            '<' => escaped += r"\textless{}",
            '>' => escaped += r"\textgreater{}",
            '|' => escaped += r"\textbar{}",
            '`' => escaped += r"\textasciigrave{}",
            // The default font has no such letter, and babel makes it a command.
            '"' => escaped += r"\texttt{\char34}",
            // At the start of a row, these would be an argument of the `\\` before it.
            '[' | '*' => escaped.extend(['{', letter, '}']),
            // Two of these would make a ligature.
            '-' | '\'' | ',' if escaped.ends_with(letter) => escaped.extend(['{', '}', letter]),
            _ if letter.is_control() => escaped.push(' '),
            _ => match in_mathematics(letter) {
                Some(formula) => escaped += &format!("${formula}$"),
                None => escaped.push(letter),
            },
        }
    }
    escaped
}

/// The letters and signs of a formula that pdfLaTeX does not read as text.
fn in_mathematics(letter: char) -> Option<String> {
    let after = |first: char| letter as usize - first as usize;
    Some(match letter {
        'α'..='ω' => GREEK[after('α')].to_owned(),
        'Α'..='Ω' => format!(r"\mathrm{{{}}}", GREEK_CAPITALS[after('Α')]),
        '₀'..='₉' => format!("_{}", after('₀')),
        '⁰' | '⁴'..='⁹' => format!("^{}", after('⁰')),
        _ => {
            let (_, formula) = SIGNS.into_iter().find(|&(sign, _)| sign == letter)?;
            formula.to_owned()
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_has_no_commands_and_greek_is_mathematics() {
        assert_eq!(
            escaped("[a] \\input{b_c} 5% & ^^M\n--"),
            r"{[}a] \textbackslash{}input\{b\_c\} 5\% \& \textasciicircum{}\textasciicircum{}M -{}-"
        );
        assert_eq!(escaped("β₁ = 2, Ω"), r"$\beta$$_1$ = 2, $\mathrm{\Omega}$");
    }

    #[test]
    fn a_column_has_one_notation_and_keeps_its_trailing_zeros() {
        let written = |numbers: &[f64]| {
            let cells: Vec<_> = numbers.iter().copied().map(Cell::Number).collect();
            column(&cells.iter().collect::<Vec<_>>()).join(" ")
        };
        assert_eq!(
            written(&[0.5, 0.09999, 12.0, f64::NAN]),
            "$0.500$ $0.100$ $12$ --"
        );
        assert_eq!(
            written(&[0.5, -2e-7]),
            r"$5.00\times10^{-1}$ $-2.00\times10^{-7}$"
        );
    }
}
