//! A result, for a file.

use tripatch_core::analysis::output;

/// The table and the chart of a ranking, a parameter's curve, a study of convergence or a section.
#[derive(Clone, Debug)]
pub struct Output(pub(super) output::Output);

impl Output {
    /// The main columns of the table as text, row by row, with the headings first.
    pub fn rows(&self) -> Vec<Vec<String>> {
        self.0.table().printed_rows()
    }

    /// Writes the table as `.csv` or `.tex`, or the chart as `.pdf`, `.svg` or `.png`. Returns the
    /// notes on the page.
    ///
    /// `page` has the names and the values of the page's options in `tripatch compare`, such as
    /// `("width", "85mm")` or `("font_size", "9")`.
    #[cfg(feature = "app")]
    pub fn write(
        &self,
        path: &std::path::Path,
        page: &[(&str, &str)],
    ) -> crate::Result<Vec<crate::Note>> {
        let mut keywords = tripatch_core::keyword::KeywordValues::default();
        for (name, value) in page {
            keywords.add(name, value)?;
        }
        crate::page::options::SheetOptions::write(&keywords.value(), path, self.0.clone())
    }
}
