//! History rows as `verify` compares them: by column name, with the columns that may change in normal use set apart.

use crate::checks::hashes::is_pending;
use crate::decode::valid_period;
use crate::history::History;
use crate::model::{Change, Instant, Part, Period, Record, Role, Source, Span};
use indexmap::IndexMap;

/// A transaction that was running during the capture may commit rows stamped a little before it.
pub const IN_FLIGHT: Span = Span(5 * Span::MINUTE.0);

/// What may become of a column after its row was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Fixed,
    /// Set once, when the version is closed or the decision superseded.
    Closing,
    /// Filled in once, by a job that runs later.
    Hash,
    /// Not part of the history at all, such as the actor's present name.
    Free,
}

pub fn fate(source: &Source, slot: usize) -> Fate {
    let plays = |roles: &[Role]| source.plays(slot, roles);
    let relation = &source.relation;
    let unassigned = !plays(Role::ALL) && source.fields.iter().all(|field| field.slot != slot);
    let is_end = || {
        crate::model::names::words(&relation.column(slot).name)
            .iter()
            .any(|word| word.starts_with("revend") || word == "end")
    };
    match relation.join_of(slot) {
        Some(join) if relation.joins[join].alias == "actor" => Fate::Free,
        _ if source.has(Role::Entries) && !plays(&[Role::Entries]) => Fate::Free,
        _ if plays(&[Role::To, Role::Period, Role::KnownTo, Role::KnownPeriod, Role::Current, Role::SupersededBy])
            || (unassigned && is_end()) =>
        {
            Fate::Closing
        }
        _ if plays(&[Role::Hash, Role::HashStatus]) => Fate::Hash,
        _ => Fate::Fixed,
    }
}

pub fn has_pending_hash(source: &Source, row: &Record) -> bool {
    source.has(Role::Hash)
        && (source.text(row, Role::Hash).is_none_or(|hash| is_pending(&hash))
            || source.text(row, Role::HashStatus).is_some_and(|status| is_pending(&status)))
}

pub fn has_unread_value(row: &Record) -> bool {
    row.values().flatten().any(|text| Record::loss(text).is_some())
}

/// The ends of a row's valid and recorded periods.
pub fn ends(source: &Source, row: &Record) -> [Instant; 2] {
    let known = || match source.text(row, Role::KnownPeriod) {
        Some(range) => Period::parse_range(&range, source.reading.zone()),
        None => Some(Period::new(Instant::EARLIEST, source.instant(row, Role::KnownTo)?)),
    };
    [valid_period(source, row), known()].map(|period| period.map_or(Instant::LATEST, |period| period.to))
}

#[derive(Clone)]
pub struct Stored {
    pub change: Change,
    pub row: Record,
}

impl Stored {
    pub fn source(&self) -> &Source {
        &self.change.track.source
    }

    pub fn columns(&self) -> impl Iterator<Item = (String, usize)> {
        self.source().relation.readable()
    }
}

/// By table and row id.
pub type Rows = IndexMap<(String, String), Stored>;

pub fn collect(rows: &mut Rows, history: &History) {
    let source = &history.track.source;
    for change in
        history.changes.iter().chain(&history.strays).filter(|change| !matches!(change.part, Part::Start | Part::End))
    {
        for (n, row) in [&change.record].into_iter().chain(&change.more).enumerate() {
            let own = Change { record: row.clone(), more: Vec::new(), ..change.clone() };
            let id = match own.part {
                // The live row moves to the history table when it is replaced, and is the same version there.
                Part::Row | Part::Live if source.reading.current_in_live() => format!("{}@{}", own.key, own.at),
                Part::Item(item) if item > 0 => format!("{}/{item}", own.row()),
                _ if source.row_id.is_empty() && n > 0 => format!("{}+{n}", own.row()),
                _ => own.row(),
            };
            // Where no constraint forbids it, two rows may have one id.
            let mut ids = (1..)
                .map(|twin| (source.name().to_string(), if twin == 1 { id.clone() } else { format!("{id}/{twin}") }));
            let id = ids.find(|id| rows.get(id).is_none_or(|known| known.row == *row)).unwrap_or_default();
            rows.insert(id, Stored { change: own, row: row.clone() });
        }
    }
}
