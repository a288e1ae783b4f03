//! Finding the end of each version under a name that does not say so: it is the next version's start.

use super::{Sample, Verdict, periods};
use crate::discover::matcher::Draft;
use crate::model::{Ends, Instant, Period, Record, Role, Shape, Source, Term};

/// Turns a table of versions into one of periods, where a column ends each version and leaves the newest open.
pub fn find(draft: &mut Draft, sample: &Sample) -> Verdict {
    let source = &mut draft.source;
    let ([start], Shape::Images, false) =
        (source.terms(Role::At), source.shape, source.has(Role::Op) || draft.dictated)
    else {
        return Ok(());
    };
    let start = start.clone();
    let is_own = |name: &str| draft.twin.as_ref().is_none_or(|twin| twin.column(name).is_none());
    let fields = source.fields.iter().filter(|field| is_own(&field.name)).map(|field| field.slot);
    let mut times = source.term(Role::To).map(|end| end.slot).into_iter().chain(fields);
    let lives = lives(source, sample);
    let Some(slot) =
        times.find(|slot| source.relation.column(*slot).kind.is_time() && hands_over(source, &lives, *slot))
    else {
        return Ok(());
    };
    let name = source.relation.column(slot).name.clone();
    let is_open = |life: &Vec<(Instant, &Record)>| {
        life.last().is_some_and(|(from, row)| Period::new(*from, end_of(source, row, slot)).is_open())
    };
    // Where the entity lives on in a table of its own, a last date that has passed may just be overdue.
    let refers = source.spelt_key().any(|name| source.table().reference(&name).is_some());
    let lives_on = refers || draft.live.is_some();
    if !source.has(Role::To) {
        let is_end = !lives_on && lives.iter().any(is_open);
        let taken = if is_end { "so it is taken to end each version" } else { "but is not taken to end a version" };
        let doubt = format!("{name} is the next version's start, {taken}; `shape` in the config settles it");
        source.doubts.extend((!lives.iter().all(is_open)).then_some(doubt));
        if !is_end {
            return Ok(());
        }
    }
    source.why.push(format!("{name} ends each version"));
    source.fields.retain(|field| field.slot != slot);
    source.roles.extend([(Role::From, vec![start]), (Role::To, vec![Term::slot(slot)])]);
    source.shape = Shape::Periods;
    periods::judge(draft, sample)
}

/// Each sampled entity's rows with their starts, oldest first.
fn lives<'a>(source: &Source, sample: &'a Sample) -> Vec<Vec<(Instant, &'a Record)>> {
    let life = |rows: Vec<&'a Record>| {
        let mut life: Vec<_> = rows.into_iter().filter_map(|row| Some((source.start(row)?, row))).collect();
        life.sort_by_key(|(start, _)| *start);
        life
    };
    super::entities(source, &sample.rows, |_| true).into_values().map(life).collect()
}

fn end_of(source: &Source, row: &Record, slot: usize) -> Instant {
    row.get(slot).and_then(|text| source.parse_time(text)).unwrap_or(Instant::LATEST)
}

fn hands_over(source: &Source, lives: &[Vec<(Instant, &Record)>], slot: usize) -> bool {
    let pairs = || lives.iter().flat_map(|life| life.windows(2));
    let meets = |ends: Ends| {
        let meets = |pair: &&[(Instant, &Record)]| {
            let end = end_of(source, pair[0].1, slot);
            end > pair[0].0 && end.plus(ends.step()) == pair[1].0
        };
        pairs().filter(meets).count()
    };
    Ends::ALL.into_iter().map(meets).any(|count| count >= 2 && count * 2 > pairs().count())
}
