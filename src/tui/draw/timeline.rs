//! An entity's screen: the lanes, the list of changes, the state with who set it, and the selected change.

use super::canvas::{Canvas, columns, fit, scrolled, share};
use crate::history::{State, lanes};
use crate::model::{Instant, Severity};
use crate::output::answers::{change, findings};
use crate::output::lanes::{self as drawn, Scale, Strip};
use crate::output::{Cell, Tone, View};
use crate::tui::actions::Action;
use crate::tui::app::App;
use crate::tui::entity::{EntityView, Line, Loaded};
use crate::tui::listings;
use ratatui::layout::{Constraint, Layout, Rect};
use std::collections::BTreeMap;

/// From this width on, lists have room for years and seconds.
const WIDE: u16 = 170;

pub fn draw(app: &App, entity: &EntityView, loaded: &Loaded, canvas: &mut Canvas, area: Rect) {
    let state = entity.state();
    let lane_rows = draw_lanes(app, entity, loaded, canvas, Rect { height: (area.height / 3).max(2), ..area });
    let [_, panes] = Layout::vertical([Constraint::Length(lane_rows), Constraint::Fill(1)]).areas(area);
    let [left, right] =
        Layout::horizontal([Constraint::Percentage(if area.width < WIDE { 54 } else { 50 }), Constraint::Fill(1)])
            .areas(panes);
    let fields = state
        .as_ref()
        .map(|state| entity.field_names(state, &app.view).len() + state.candidates.len())
        .unwrap_or(0)
        .max(2) as u16;
    let [upper, lower] =
        Layout::vertical([Constraint::Length((fields + 2).min(right.height * 3 / 5).max(3)), Constraint::Fill(1)])
            .areas(right);
    draw_changes(app, entity, loaded, canvas, left, area.width >= WIDE);
    draw_state(app, entity, state.as_ref(), canvas, upper, area.width >= WIDE);
    let (title, lines) = match (entity.finding(), entity.change()) {
        (Some(finding), _) => ("This finding", findings::details(finding)),
        (_, Some(change)) => (
            if change.at <= entity.time() { "This change" } else { "The first change" },
            listings::described(change, &app.view),
        ),
        _ => ("This change", Vec::new()),
    };
    let inner = canvas.pane(lower, title, false);
    canvas.paragraph(inner, &lines, &format!("…{}", app.keys.key(Action::Open)));
}

fn short(at: Instant, view: &View, wide: bool) -> String {
    let full = listings::clock(at, view);
    if wide || full.len() != 19 { full } else { full[5..16].to_owned() }
}

/// Returns the rows taken.
fn draw_lanes(app: &App, entity: &EntityView, loaded: &Loaded, canvas: &mut Canvas, area: Rect) -> u16 {
    let (zone, room) = (app.view.zone, usize::from(area.height).saturating_sub(1));
    let plane = loaded.bitemporal().filter(|_| entity.plane);
    let visible: Vec<&lanes::Lane> =
        loaded.lanes.iter().filter(|lane| !entity.is_hidden(&app.view, &lane.label)).collect();
    let label_width = if plane.is_some() {
        18
    } else {
        visible
            .iter()
            .map(|lane| lane.label.len() + 2)
            .max()
            .unwrap_or(0)
            .clamp(10, usize::from(area.width / 5).max(10))
    };
    let scale = Scale { period: entity.period(), columns: usize::from(area.width).saturating_sub(label_width + 1) };
    let mut rows: Vec<(Cell, Strip)> = Vec::new();
    let mut corner = Cell::default();
    if let Some(history) = plane {
        let varies =
            |name: &&std::sync::Arc<str>| history.changes.iter().skip(1).any(|change| change.field(name).is_some());
        let picked = entity.field.as_ref().filter(|field| history.names.contains(*field));
        let field =
            picked.or_else(|| history.names.iter().find(varies)).or(history.names.first()).map_or("", |name| name);
        let times = lanes::learnings([history].into_iter());
        let current = times.partition_point(|at| *at <= entity.known_at.unwrap_or(Instant::LATEST)).checked_sub(1);
        let first = current.unwrap_or(0).saturating_sub(room / 2).min(times.len().saturating_sub(room));
        canvas.areas.bands = times.iter().copied().skip(first).take(room).collect();
        for (n, (lane, at)) in
            (first..).zip(lanes::plane(history, field, &canvas.areas.bands).iter().zip(&canvas.areas.bands))
        {
            let (tone, pointer) = if Some(n) == current { (Tone::Cursor, "▸") } else { (Tone::Dim, " ") };
            rows.push((
                Cell::toned(
                    tone,
                    format!("{pointer}{}", listings::clock(*at, &app.view).chars().take(16).collect::<String>()),
                ),
                drawn::draw(lane, scale, zone),
            ));
        }
        corner = Cell::dim(format!(" known↓ {field}"));
    } else {
        rows.extend(
            visible
                .iter()
                .take(room)
                .map(|lane| (Cell::dim(format!(" {}", lane.label)), drawn::draw(lane, scale, zone))),
        );
        corner.push(
            Tone::Dim,
            &if visible.len() > room { format!(" +{} more", visible.len() - room) } else { String::new() },
        );
    }
    let faults = entity.findings().iter().filter(|finding| finding.severity != Severity::Info).take(5000);
    let faults = faults.filter_map(|finding| Some((finding.at?, findings::tone(finding.severity), "!")));
    let mark = entity.mark.iter().map(|(_, at)| (*at, Tone::Changed, "◆"));
    let signs = faults.chain(mark).chain([(entity.time(), Tone::Cursor, "▼")]);
    let signs: BTreeMap<usize, _> =
        signs.filter_map(|(at, tone, sign)| Some((scale.column(at)?, (tone, sign)))).collect();
    let mut axis = drawn::axis(scale, zone, &Vec::from_iter(signs.keys().copied()));
    signs.into_iter().for_each(|(column, (tone, sign))| axis.put(column, tone, sign));
    rows.insert(0, (corner, axis));
    let count = rows.len().min(area.height.into()) as u16;
    for (row, (label, mut strip)) in rows.into_iter().enumerate() {
        scale.column(entity.time()).into_iter().for_each(|column| strip.mark(column, Tone::Cursor, "┃"));
        canvas.line(area, row, &fit(&label, label_width - 1).and(Tone::Plain, " ").then(strip.cell()));
    }
    canvas.areas.lanes = Rect { x: area.x + label_width as u16, width: scale.columns as u16, height: count, ..area };
    count
}

fn draw_changes(app: &App, entity: &EntityView, loaded: &Loaded, canvas: &mut Canvas, area: Rect, wide: bool) {
    let (view, count) = (&app.view, entity.lines.len());
    let filter = if entity.filter.is_empty() { String::new() } else { format!(" with \"{}\"", entity.filter) };
    let title = match loaded.cut_at {
        Some(_) => "Newest changes".to_owned(),
        None => format!(
            "Changes{filter}{} {}/{count}",
            if entity.children { " and children's" } else { "" },
            (entity.selected + 1).min(count)
        ),
    };
    let inner = canvas.pane(area, &title, !entity.in_state);
    let first = scrolled(canvas.areas.first_row, entity.selected, count, inner.height.into());
    (canvas.areas.rows, canvas.areas.first_row) = (inner, first);
    let cells = |(at, line): &(Instant, Line)| {
        let marked = entity.mark.as_ref().is_some_and(|(_, marked)| marked == at);
        let time = Cell::toned(if marked { Tone::Changed } else { Tone::Dim }, short(*at, view, wide));
        match (loaded.change(*line), line) {
            (Some(own), Line::Change(story, _)) => {
                let whose =
                    Cell::toned(Tone::Accent, if *story > 0 { format!("{} ", own.entity()) } else { String::new() });
                let is_bare = own.op == crate::model::Op::Update && change::action(own).text() == "~ update";
                let names: Vec<&str> = change::shown_fields(own, view).map(|field| &*field.name).collect();
                // In a narrow list the fields tell more than the word "update".
                let action = if is_bare && !wide && !names.is_empty() {
                    change::op(own).and(Tone::Plain, format!(" {}", names.join(" ")))
                } else {
                    change::action(own)
                };
                let unheard_of = entity.known_at.is_some_and(|known| own.recorded > Some(known));
                let action = if unheard_of { Cell::dim(format!("(later) {}", action.text())) } else { action };
                let noted = Cell::toned(Tone::Warning, if !wide && !own.notes.is_empty() { "*" } else { "" });
                vec![
                    time,
                    whose.then(action).then(noted),
                    change::actor_name(own),
                    if wide {
                        listings::touched(own, view).and(Tone::Border, format!("  {}", own.table().name))
                    } else {
                        Cell::default()
                    },
                ]
            }
            (_, Line::Finding(n)) => vec![
                time,
                entity
                    .findings()
                    .get(*n)
                    .map(|finding| {
                        let length = finding.at.zip(finding.until).map(|(from, to)| format!(" {}", to.since(from)));
                        Cell::toned(findings::tone(finding.severity), format!("! {}", finding.kind.word()))
                            .and(Tone::Dim, length.unwrap_or_default())
                    })
                    .unwrap_or_default(),
            ],
            _ => Vec::new(),
        }
    };
    let rows: Vec<Vec<Cell>> = entity.lines.iter().skip(first).take(inner.height.into()).map(cells).collect();
    let wanted: Vec<usize> = (0..4).map(|column| Cell::widest(rows.iter().filter_map(|row| row.get(column)))).collect();
    let widths = share(&wanted, usize::from(inner.width).saturating_sub(1));
    for (n, row) in rows.iter().enumerate() {
        canvas.row(inner, n, columns(row, &widths), first + n == entity.selected, !entity.in_state);
    }
}

fn draw_state(app: &App, entity: &EntityView, state: Option<&State>, canvas: &mut Canvas, area: Rect, wide: bool) {
    let view = &app.view;
    let names = state.map(|state| entity.field_names(state, view)).unwrap_or_default();
    let height = usize::from(area.height.saturating_sub(2));
    let inner = canvas.pane(
        area,
        &if names.len() > height { format!("State, {} fields", names.len()) } else { "State".into() },
        entity.in_state,
    );
    let Some(state) = state.filter(|state| state.exists()) else {
        let said = state.map_or(Cell::dim("reading the whole history"), |state| {
            Cell::toned(Tone::Warning, state.status.describe())
        });
        return canvas.paragraph(inner, &[said], "");
    };
    let selected = entity.field_under_cursor(view).and_then(|field| names.iter().position(|name| *name == field));
    let first = scrolled(0, selected.unwrap_or(0), names.len(), height);
    let cells = |name: &std::sync::Arc<str>| {
        let Some(known) = state.fields.get(name) else {
            let disputed: Vec<String> = state
                .candidates
                .iter()
                .filter_map(|candidate| Some(change::brief(candidate.state.get(name)?, view)))
                .collect();
            return vec![
                Cell::toned(Tone::Accent, name),
                Cell::toned(
                    Tone::Warning,
                    format!("? {}", if disputed.is_empty() { "unknown".into() } else { disputed.join(" or ") }),
                ),
            ];
        };
        let fresh = known.set_by.as_ref().is_some_and(|set| set.at == entity.time());
        let value = Cell::toned(if fresh { Tone::Changed } else { Tone::Plain }, change::brief(&known.value, view));
        let inferred = Cell::toned(Tone::Warning, if known.doubtful { "? " } else { "" })
            .and(Tone::Dim, if known.basis == crate::history::Basis::Recorded { "" } else { "(inferred) " });
        let who = known
            .set_by
            .as_ref()
            .map_or(Cell::toned(Tone::Warning, "no record"), |set| Cell::dim(change::actor_name(set).text()));
        let when = known.set_by.as_ref().filter(|_| inner.width > 50).map(|set| Cell::dim(short(set.at, view, wide)));
        vec![Cell::toned(Tone::Accent, name), inferred.then(value), who, when.unwrap_or_default()]
    };
    let rows: Vec<Vec<Cell>> = names.iter().skip(first).take(height).map(cells).collect();
    let widest = |column: usize| Cell::widest(rows.iter().filter_map(|row| row.get(column)));
    let room = usize::from(inner.width).saturating_sub(1);
    let (name, who, when) = (widest(0).min(room * 3 / 10), widest(2).min(room / 4), widest(3));
    let widths = [name, widest(1).min(room.saturating_sub(name + who + when + 2 + usize::from(when > 0))), who, when];
    for (n, row) in rows.iter().enumerate() {
        canvas.row(inner, n, columns(row, &widths), Some(first + n) == selected, entity.in_state);
    }
}
