//! A diff, unified or side by side.

use super::canvas::{Canvas, columns, fit, wrap};
use crate::output::answers::diff;
use crate::output::{Cell, Tone};
use crate::tui::app::App;
use ratatui::layout::Rect;

pub fn draw(app: &App, scroll: usize, canvas: &mut Canvas, area: Rect) {
    let difference = match app.difference() {
        Some(Ok(difference)) => difference,
        Some(Err(error)) => return super::failure(&error, canvas, area),
        None => return super::waiting(&crate::tui::app::Load::<()>::Wanted, canvas, area),
    };
    let view = &app.view;
    let inner = canvas.pane(
        area,
        &format!("From {} to {}", difference.from.at.wall(view.zone), difference.to.at.wall(view.zone)),
        true,
    );
    let fields = || difference.fields.iter().filter(|field| !view.hides(&difference.entity.kind, &field.name));
    let rows: Vec<(String, Vec<Cell>)> = match app.side_by_side {
        true => {
            fields().flat_map(|field| diff::sides(field, view)).map(|(name, old, new)| (name, vec![old, new])).collect()
        }
        false => fields()
            .flat_map(|field| diff::lines(field, diff::op_of(&difference), view))
            .map(|(name, line)| (name, vec![line]))
            .collect(),
    };
    let width = usize::from(inner.width);
    let name_width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0).min(width / 4);
    let side_width = if app.side_by_side { (width - name_width - 4) / 2 } else { width - name_width - 2 };
    let mut lines: Vec<Cell> = difference.absences().collect();
    for (name, sides) in &rows {
        let sides: Vec<Vec<Cell>> = sides.iter().map(|side| wrap(std::slice::from_ref(side), side_width)).collect();
        for n in 0..sides.iter().map(Vec::len).max().unwrap_or(0) {
            let parts = sides.iter().map(|side| fit(&side.get(n).cloned().unwrap_or_default(), side_width));
            let name = columns(&[Cell::toned(Tone::Accent, if n == 0 { name } else { "" })], &[name_width]);
            lines.push(
                name.then(parts.reduce(|left, right| left.and(Tone::Border, " │ ").then(right)).unwrap_or_default()),
            );
        }
    }
    let hidden = difference.fields.len() - fields().count();
    lines.extend((hidden > 0).then(|| Cell::dim(format!("{hidden} hidden fields differ too."))));
    lines.extend(
        difference
            .fields
            .is_empty()
            .then(|| Cell::dim("Nothing differs. On the timeline, mark one moment and move to another.")),
    );
    (canvas.areas.rows, canvas.areas.scrollable) = (inner, lines.len());
    canvas.lines(inner, &lines[scroll.min(lines.len())..]);
}
