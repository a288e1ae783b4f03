//! A list with what belongs above it, and beneath it the selected row in full.

use super::canvas::{Canvas, columns, scrolled, share};
use crate::investigate::activity::Bucket;
use crate::output::answers::{activity, count};
use crate::output::{Cell, Tone};
use crate::tui::actions::Action;
use crate::tui::app::App;
use crate::tui::list::ListView;
use crate::tui::listings::{Listing, clock};
use crate::tui::query::Query;
use ratatui::layout::{Constraint, Layout, Rect};

pub fn draw(app: &App, view: &ListView, listing: &Listing, canvas: &mut Canvas, area: Rect) {
    let bars = if listing.histogram.is_empty() { 0 } else { (area.height / 8).clamp(1, 5) + 1 };
    let summary = (listing.summary.len() as u16).min(area.height / 3 - bars.min(area.height / 3));
    let wanted = listing
        .items
        .iter()
        .take(200)
        .map(|item| item.row.below.iter().map(|line| line.width() / usize::from(area.width - 2) + 1).sum::<usize>())
        .max()
        .unwrap_or(0);
    let most = if bars > 0 {
        area.height / 4
    } else {
        (area.height / 3).max(area.height.saturating_sub(view.shown.len().min(500) as u16 + summary + 3))
    };
    let below = if wanted == 0 || most < 3 { 0 } else { (wanted.min(200) as u16 + 2).min(most) };
    let [chart, above, middle, lower] = Layout::vertical([
        Constraint::Length(bars),
        Constraint::Length(summary),
        Constraint::Fill(1),
        Constraint::Length(below),
    ])
    .areas(area);
    draw_histogram(app, view, &listing.histogram, canvas, chart);
    canvas.lines(Rect { x: above.x + 1, width: above.width - 1, ..above }, &listing.summary);
    let middle = if let Query::Overview = view.query { draw_types(app, view, canvas, middle) } else { middle };
    draw_rows(view, listing, canvas, middle);
    if below > 0 {
        let inner = canvas.pane(lower, "This row", false);
        canvas.paragraph(
            inner,
            view.item().map_or(&[], |item| &item.row.below),
            &format!("…{}", app.keys.key(Action::Value)),
        );
    }
}

fn draw_rows(view: &ListView, listing: &Listing, canvas: &mut Canvas, area: Rect) {
    let filter = match listing.next {
        _ if view.filter.is_empty() => String::new(),
        Some(_) => format!("\"{}\" in the first {}", view.filter, listing.items.len()),
        None => format!("with \"{}\"", view.filter),
    };
    let following = view.follower.as_ref().map(|_| format!("following, {} new", view.followed.changes.len()));
    let narrowed = match &view.query {
        Query::Activity(criteria) => {
            Query::Activity(crate::investigate::activity::Criteria { window: Default::default(), ..criteria.clone() })
                .words()
                .0[1..]
                .join(" ")
        }
        _ => String::new(),
    };
    let (count, more) = (view.shown.len(), if listing.next.is_some() { "+" } else { "" });
    let title: [&str; 5] = [
        &listing.title,
        &narrowed,
        &filter,
        &following.unwrap_or_default(),
        &format!("{}/{count}{more}", (view.selected + 1).min(count)),
    ];
    let inner = canvas.pane(
        area,
        &title.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("  "),
        view.kind.is_none(),
    );
    if count == 0 {
        return canvas.line(inner, 0, &Cell::dim(" Nothing here."));
    }
    let widths = share(&view.widths, usize::from(inner.width).saturating_sub(1));
    canvas.row(inner, 0, columns(&listing.headers.iter().map(Cell::dim).collect::<Vec<_>>(), &widths), false, false);
    let rows = Rect { y: inner.y + 1, height: inner.height.saturating_sub(1), ..inner };
    let first = scrolled(canvas.areas.first_row, view.selected, count, rows.height.into());
    (canvas.areas.rows, canvas.areas.first_row) = (rows, first);
    for (n, item) in view.shown.iter().enumerate().skip(first).take(rows.height.into()) {
        canvas.row(
            rows,
            n - first,
            columns(&listing.items[*item].row.cells, &widths),
            n == view.selected,
            view.kind.is_none(),
        );
    }
}

/// Returns what is left for the changes.
fn draw_types(app: &App, view: &ListView, canvas: &mut Canvas, area: Rect) -> Rect {
    let types = app.types();
    let width = types.iter().map(String::len).max().unwrap_or(0).clamp(7, usize::from(area.width / 5)) as u16 + 3;
    let [left, right] = Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)]).areas(area);
    let inner = canvas.pane(left, "Types", view.kind.is_some());
    let first = scrolled(0, view.kind.unwrap_or(0), types.len(), inner.height.into());
    for (n, name) in types.iter().enumerate().skip(first).take(inner.height.into()) {
        canvas.row(inner, n - first, Cell::toned(Tone::Accent, name), view.kind == Some(n), true);
    }
    right
}

fn draw_histogram(app: &App, view: &ListView, buckets: &[Bucket], canvas: &mut Canvas, area: Rect) {
    let (Some(first), Some(last), rows @ 1..) =
        (buckets.first(), buckets.last(), usize::from(area.height.saturating_sub(1)))
    else {
        return;
    };
    let chart = Rect { x: area.x + 1, width: area.width - 2, ..area };
    let (width, current) = (usize::from(chart.width), view.current_bar());
    let bucket_at = |column: usize| column * buckets.len() / width;
    for row in 0..rows {
        let bar = |line: Cell, column| {
            let bucket = bucket_at(column);
            line.and(
                if current == Some(bucket) { Tone::Cursor } else { Tone::Bar },
                activity::bar(buckets, &buckets[bucket], rows - 1 - row, rows),
            )
        };
        canvas.line(chart, row, &(0..width).fold(Cell::default(), bar));
    }
    let mut scale = crate::output::lanes::Strip::blank(width);
    let (start, end) = (clock(first.from, &app.view), clock(last.to, &app.view));
    let picked =
        current.and_then(|bar| Some(((0..width).find(|column| bucket_at(*column) >= bar)?, buckets.get(bar)?)));
    let label = picked.map(|(column, bar)| {
        let text = format!("{}: {}", clock(bar.from, &app.view), count(bar.count, "change"));
        if column + text.len() + 2 <= width {
            (column, format!("▲ {text}"))
        } else {
            (column.saturating_sub(text.len() + 1), format!("{text} ▲"))
        }
    });
    let is_free = |from: usize, to: usize| {
        label.as_ref().is_none_or(|(column, text)| to < *column || from > column + text.chars().count())
    };
    for (column, text) in [(0, &start), (width.saturating_sub(end.len()), &end)]
        .into_iter()
        .filter(|(column, text)| is_free(*column, column + text.len()))
    {
        scale.write(column, width, Tone::Dim, text);
    }
    label.iter().for_each(|(column, text)| scale.write(*column, width, Tone::Cursor, text));
    canvas.line(chart, rows, &scale.cell());
    canvas.areas.lanes = chart;
}
