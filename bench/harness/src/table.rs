//! A Markdown table that also reads well in a terminal.

use std::fmt;

/// A table whose first column is text and whose others are figures.
pub struct Table {
    /// The headings come first.
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these columns and no rows.
    pub fn new(headings: &[&str]) -> Self {
        Table { rows: vec![headings.iter().map(|&heading| heading.to_owned()).collect()] }
    }

    /// Adds a row, which needs a cell for each column.
    pub fn push(&mut self, cells: impl Into<Vec<String>>) {
        let cells = cells.into();
        assert_eq!(cells.len(), self.rows[0].len(), "a row needs a cell for each column");
        self.rows.push(cells);
    }

    fn width(&self, column: usize) -> usize {
        self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    }

    fn write_row(&self, f: &mut fmt::Formatter, cells: &[String]) -> fmt::Result {
        write!(f, "| {:<1$} |", cells[0], self.width(0))?;
        for (column, cell) in cells.iter().enumerate().skip(1) {
            write!(f, " {cell:>0$} |", self.width(column))?;
        }
        writeln!(f)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_row(f, &self.rows[0])?;
        write!(f, "|{}|", "-".repeat(self.width(0) + 2))?;
        for column in 1..self.rows[0].len() {
            write!(f, "{}:|", "-".repeat(self.width(column) + 1))?;
        }
        writeln!(f)?;
        self.rows[1..].iter().try_for_each(|row| self.write_row(f, row))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_by_characters() {
        let mut table = Table::new(&["input", "µs"]);
        table.push(["c".to_owned(), "1.25".to_owned()]);
        assert_eq!(table.to_string(), "| input |   µs |\n|-------|-----:|\n| c     | 1.25 |\n");
    }
}
