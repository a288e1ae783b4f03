//! Documents as aligned text, coloured or plain.

use super::theme::Theme;
use super::{Block, Cell, Table, Tone};
use ratatui::backend::IntoCrossterm;
use std::io::{self, Write};

/// A longer value pushes its own row out of line rather than every row.
const WIDEST_COLUMN: usize = 48;

pub fn write(out: &mut impl Write, blocks: &[Block], theme: Option<&Theme>, ascii: bool) -> io::Result<()> {
    lines(blocks).iter().try_for_each(|line| write_line(out, line, theme, ascii))
}

pub fn write_line(out: &mut impl Write, line: &Cell, theme: Option<&Theme>, ascii: bool) -> io::Result<()> {
    for (tone, text) in line.spans() {
        let text = if ascii { text.chars().map(ascii_glyph).collect() } else { text.clone() };
        match theme.filter(|_| *tone != Tone::Plain) {
            Some(theme) => write!(
                out,
                "{}",
                IntoCrossterm::<crossterm::style::ContentStyle>::into_crossterm(theme.style(*tone)).apply(text)
            )?,
            None => out.write_all(text.as_bytes())?,
        }
    }
    writeln!(out)
}

pub fn lines(blocks: &[Block]) -> Vec<Cell> {
    let mut lines = Vec::new();
    let mut after_table = false;
    for block in blocks {
        let is_table = matches!(block, Block::Table(_) | Block::Code(_));
        if !lines.is_empty() && (after_table || matches!(block, Block::Title(_))) {
            lines.push(Cell::default());
        }
        match block {
            Block::Title(line) | Block::Line(line) => lines.push(line.clone()),
            Block::Code(code) => lines.extend(code.iter().cloned()),
            Block::Table(table) => lines.extend(table_lines(table)),
        }
        after_table = is_table;
    }
    lines
}

fn table_lines(table: &Table) -> Vec<Cell> {
    let headers: Vec<Cell> = table.headers.iter().map(Cell::dim).collect();
    let count = table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let width = |column: usize| {
        let widest = Cell::widest(table.rows.iter().filter_map(|row| row.cells.get(column)));
        (widest > 0).then(|| widest.min(WIDEST_COLUMN).max(headers.get(column).map_or(0, Cell::width)))
    };
    // A column that is empty throughout is left out.
    let widths: Vec<Option<usize>> = (0..count).map(width).collect();
    let line = |cells: &[Cell]| {
        let (mut line, mut owed) = (Cell::default(), 0);
        for (cell, width) in cells.iter().zip(&widths).filter_map(|(cell, width)| Some((cell, (*width)?))) {
            if !cell.is_empty() {
                line = line.and(Tone::Plain, " ".repeat(std::mem::take(&mut owed))).then(cell.clone());
            }
            owed += width.saturating_sub(cell.width()) + 2;
        }
        line
    };
    let rows = table.rows.iter().flat_map(|row| {
        [line(&row.cells)].into_iter().chain(row.below.iter().map(|below| Cell::from("    ").then(below.clone())))
    });
    (!headers.is_empty() && count > 0).then(|| line(&headers)).into_iter().chain(rows).collect()
}

/// What histui's own drawing looks like on a terminal that has only ASCII. Each keeps its one column.
pub fn ascii_glyph(glyph: char) -> char {
    match glyph {
        '─' | '━' => '-',
        '│' | '┃' | '├' | '┤' => '|',
        '┼' | '┌' | '┐' | '┘' | '┬' | '┴' => '+',
        '└' => '`',
        '╌' | '·' | '▁' | '▂' => '.',
        '→' | '▶' | '▸' => '>',
        '◀' => '<',
        '↑' | '▲' => '^',
        '↓' | '▼' => 'v',
        '●' | '◆' => '*',
        '░' | '▃' | '▄' => ':',
        '▓' | '█' | '▇' => '#',
        '▒' | '▅' | '▆' => '%',
        '…' => '~',
        other => other,
    }
}
