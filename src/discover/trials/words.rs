//! What a column's values tell where its name does not: operations, sides, and numbers that are no versions.

use super::Sample;
use crate::config::vocabulary;
use crate::decode::{op_of, side_of};
use crate::discover::keys;
use crate::model::{FieldColumn, Instant, Kind, Op, Reading, Record, Role, Side, Source, Span, Table, Term, names};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

fn words(term: &Term, sample: &Sample) -> BTreeSet<String> {
    sample.rows.iter().filter_map(|row| Some(row.term(term)?.trim().to_owned())).collect()
}

fn has_code(source: &Source, row: &Record, code: &str) -> bool {
    source.text(row, Role::Op).is_some_and(|word| word.trim() == code)
}

/// Add, change, delete.
fn is_acd(words: &BTreeSet<String>) -> bool {
    words.contains("A") && words.iter().all(|word| ["A", "C", "M", "U", "D"].contains(&word.as_str()))
}

/// After and before, among nothing else but insert and delete.
fn marks_of_sides(words: &BTreeSet<String>) -> Option<[&String; 2]> {
    let spelt = |letter: &str| words.iter().find(|word| word.eq_ignore_ascii_case(letter));
    let known = ["a", "b", "i", "d"].into_iter().filter_map(spelt).count();
    Some([spelt("a")?, spelt("b")?]).filter(|_| known == words.len())
}

/// Antes and depois: a `D` is no delete where each has an `A` of the same entity beside it.
fn is_antes_depois(source: &Source, sample: &Sample, words: &BTreeSet<String>) -> bool {
    if !words.iter().all(|word| ["I", "A", "D", "E"].contains(&&**word)) {
        return false;
    }
    let lives = super::entities(source, &sample.rows, |_| true);
    let is_near = |a: &Record, b: &Record| {
        source.start(a).zip(source.start(b)).is_some_and(|(a, b)| a.since(b).0.abs() < Span::SECOND.0 / 100)
    };
    let halves = lives.values().flat_map(|rows| {
        rows.iter()
            .filter(|row| has_code(source, row, "D"))
            .map(|row| rows.iter().any(|old| has_code(source, old, "A") && is_near(old, row)))
    });
    let halves: Vec<bool> = halves.collect();
    // The sample may end between two halves.
    halves.len() > 3
        && halves.iter().filter(|is_paired| !**is_paired).count() <= usize::from(sample.rows.len() >= 100)
        && halves.len() + 1 >= sample.rows.iter().filter(|row| has_code(source, row, "A")).count()
}

/// An insert and a delete have only one side, and may be marked by their own names.
pub fn is_side(word: &str) -> bool {
    (names::words(word).len() <= 3 && side_of(word).is_some())
        || matches!(op_of(word, &Reading::default(), ""), Some(Op::Insert | Op::Delete))
}

/// `UPDATE VALUE` beside `UPDATE OLD`.
fn other_half(words: &BTreeSet<String>) -> Option<&String> {
    let op = |word: &str| op_of(word, &Reading::default(), "");
    words.iter().find(|word| op(word) == Some(Op::Update) && side_of(word) == Some(Side::Before))?;
    let other = words.iter().filter(|word| op(word).is_none()).exactly_one().ok();
    other.filter(|word| names::words(word).iter().any(|word| op(word) == Some(Op::Update)))
}

/// The words for the new and the old row of an update, where an unknown one always repeats the row before it.
fn halves<'w>(source: &Source, sample: &Sample, words: &'w BTreeSet<String>) -> Option<[&'w String; 2]> {
    let meaning = |word: &String| op_of(word, &source.reading, "");
    let updates = words.iter().filter(|word| meaning(word).is_none_or(|op| op == Op::Update));
    let (a, b) = updates.collect_tuple().filter(|_| source.is_copy())?;
    let are_halves = |[new, old]: &[&String; 2]| {
        let mut lives = super::entities(source, &sample.rows, |_| true);
        lives.values_mut().for_each(|rows| rows.sort_by_key(|row| (source.start(row), !has_code(source, row, old))));
        let steps = || lives.values().flat_map(|rows| rows.windows(3)).filter(|rows| has_code(source, rows[1], old));
        let is_half = |rows: &[&Record]| {
            source.start(rows[1]) == source.start(rows[2])
                && has_code(source, rows[2], new)
                && source.fields.iter().all(|field| rows[0].get(field.slot) == rows[1].get(field.slot))
        };
        meaning(old).is_none() && steps().count() > 2 && steps().all(is_half)
    };
    [[a, b], [b, a]].into_iter().filter(are_halves).exactly_one().ok()
}

/// A column that the live table lacks, and that holds nothing but operations or sides, is no field.
pub fn find_by_content(source: &mut Source, live: Option<&Table>, sample: &Sample) {
    for role in [Role::Op, Role::Side] {
        let means = |word: &String| {
            if role == Role::Op { op_of(word, &source.reading, "").is_some() } else { is_side(word) }
        };
        let is_free = |slot: &usize| source.roles.values().flatten().chain(&source.key).all(|term| term.slot != *slot);
        let mut extra = (0..source.table().columns.len())
            .filter(|slot| is_free(slot) && !matches!(source.relation.column(*slot).kind, Kind::Json | Kind::Hstore))
            .filter(|slot| {
                let held = || words(&Term::slot(*slot), sample);
                // A live row may note its own last operation.
                let is_dml =
                    || held().iter().all(|word| ["I", "U", "D"].contains(&&*word.to_uppercase())) && held().len() == 3;
                live.is_none_or(|live| {
                    live.column(&source.relation.column(*slot).name).is_none() || (role == Role::Op && is_dml())
                })
            });
        let found = extra.find(|slot| {
            let (held, filled) =
                (words(&Term::slot(*slot), sample), sample.rows.iter().all(|row| row.get(*slot).is_some()));
            // Two words for coming and going may mean anything, as `alta` and `baja` do.
            let is_plain = |word: &String| {
                word.len() == 1
                    || word.eq_ignore_ascii_case("insert")
                    || op_of(word, &source.reading, "") == Some(Op::Update)
            };
            filled
                && held.len() > 1
                && held.iter().any(|word| if role == Role::Side { side_of(word).is_some() } else { is_plain(word) })
                && (held.iter().all(means) || (role == Role::Op && (is_acd(&held) || other_half(&held).is_some())))
        });
        if let Some(slot) = found.filter(|_| !source.has(role)) {
            source.why.push(format!("{} is the {}, by its values", source.relation.column(slot).name, role.word()));
            source.set_aside(slot);
            source.roles.insert(role, vec![Term::slot(slot)]);
        }
    }
}

/// A number that the live table lacks, and that counts up through the rows as time goes on, is the history's own.
pub fn find_serial(source: &mut Source, live: &Table, sample: &Sample) {
    let is_own =
        |word: &String| names::mentions(&source.name().name, word) || vocabulary().history_words.contains(word);
    let counts_up = |slot: usize| {
        let numbered = sample.rows.iter().map(|row| Some((row.get(slot)?.parse::<i64>().ok()?, source.start(row)?)));
        let numbered: Option<BTreeMap<i64, Instant>> = numbered.collect();
        numbered.is_some_and(|rows| rows.len() == sample.rows.len() && rows.len() > 4 && rows.values().is_sorted())
    };
    let is_serial = |field: &FieldColumn| {
        let column = source.relation.column(field.slot);
        column.kind == Kind::Integer
            && live.column(&column.name).is_none()
            && source.table().reference(&column.name).is_none()
            && keys::identified(&column.name).is_some_and(|of| names::words(&of).first().is_some_and(is_own))
            && counts_up(field.slot)
    };
    if let Some(at) = source.fields.iter().position(is_serial).filter(|_| !source.has(Role::Sequence)) {
        let field = source.fields.remove(at);
        source.why.push(format!("{} numbers the rows, by its values", field.name));
        source.roles.insert(Role::Sequence, vec![Term::slot(field.slot)]);
    }
}

/// A revision number that all entities draw from orders the rows, and skips by design. One that never moves is a format's.
pub fn settle_version(source: &mut Source, sample: &Sample) {
    let numbered =
        sample.rows.iter().filter_map(|row| Some((source.key_in_columns(row)?, source.number(row, Role::Version)?)));
    let rows = numbered.clone().count();
    let numbered = Vec::from_iter(numbered.collect::<BTreeSet<_>>());
    let steps = || numbered.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| pair[1].1.abs_diff(pair[0].1));
    let unshared = numbered.iter().map(|(_, number)| number).collect::<BTreeSet<_>>().len() == numbered.len();
    let skips = steps().filter(|step| *step > 1).count();
    let is_shared_out = unshared && steps().count() + 1 < numbered.len() && skips >= 2;
    let is_fixed = rows > (numbered.len() * 2).max(5) && numbered.iter().all(|(_, number)| *number == numbered[0].1);
    let Some(terms) = (is_shared_out || is_fixed).then(|| source.roles.remove(&Role::Version)).flatten() else {
        return;
    };
    let name = source.relation.spell(&terms[0]);
    if is_fixed {
        source.why.push(format!("{name} is the same in every sampled row, so it counts no versions"));
    } else {
        source.why.push(format!("{name} counts through the whole table"));
        source.roles.entry(Role::Sequence).or_insert(terms);
    }
}

/// The codes for insert, update and delete, where the lives of the sampled entities allow just one choice.
fn by_succession(source: &Source, sample: &Sample, words: &BTreeSet<String>) -> Option<[String; 3]> {
    let [a, b, c] = &Vec::from_iter(words)[..] else { return None };
    if words.iter().any(|word| word.len() > 2) {
        return None;
    }
    let step = |row| {
        let place = (source.start(row)?, source.number(row, Role::Sequence));
        Some((
            (source.stored_type(row), source.key_in_columns(row)?),
            place,
            source.text(row, Role::Op)?.trim().to_owned(),
        ))
    };
    let steps = Vec::from_iter(sample.rows.iter().filter_map(step).collect::<BTreeSet<_>>());
    let lives = || steps.chunk_by(|a, b| a.0 == b.0);
    let choices = [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]];
    let possible = choices.into_iter().filter(|[insert, update, delete]| {
        let pairs = || lives().flat_map(|life| life.windows(2)).map(|pair| (&pair[0].2, &pair[1].2));
        pairs().any(|(first, next)| first == **update && next == **update)
            && pairs().all(|(first, next)| (first == **delete) == (next == **insert))
            && lives().filter(|life| life[0].2 == ***insert).count()
                > lives().filter(|life| life[0].2 == ***delete).count()
    });
    possible.exactly_one().ok().map(|codes| codes.map(|code| (*code).clone()))
}

/// The codes for insert, update and delete, where two or three are told by which of the old and new values their rows have.
fn by_sides(source: &Source, sample: &Sample, words: &BTreeSet<String>) -> Option<BTreeMap<String, Op>> {
    let sides = [[Role::Old, Role::New], [Role::Before, Role::After]]
        .into_iter()
        .find(|sides| sides.iter().all(|role| source.has(*role)))?;
    let op_for = |word: &String| {
        let rows = || sample.rows.iter().filter(|row| has_code(source, row, word));
        match sides.map(|role| rows().any(|row| source.text(row, role).is_some_and(|text| text != "{}"))) {
            [false, true] => Some((word.clone(), Op::Insert)),
            [true, true] => Some((word.clone(), Op::Update)),
            [true, false] => Some((word.clone(), Op::Delete)),
            [false, false] => None,
        }
    };
    let mut ops: BTreeMap<String, Op> = words.iter().filter_map(op_for).collect();
    let count = |op: Op| ops.values().filter(|own| **own == op).count();
    if count(Op::Insert) != 1 || count(Op::Update) != 1 || count(Op::Delete) > 1 {
        return None;
    }
    // A delete may have no values, or be too rare for the sample: it has the number that is left.
    let first = u8::from(!words.contains("0"));
    let left: Vec<String> = (first..first + 3).map(|n| n.to_string()).filter(|code| !ops.contains_key(code)).collect();
    if let ([code], 0) = (&left[..], count(Op::Delete)) {
        ops.insert(code.clone(), Op::Delete);
    }
    (ops.len() == 3).then_some(ops)
}

/// Every row of a copy has the same code, though an entity has several: it cannot be that of an insert.
fn is_only_code(source: &Source, sample: &Sample, words: &BTreeSet<String>) -> bool {
    words.len() == 1
        && (source.is_copy() || (source.has(Role::Image) && !source.has(Role::Type)))
        && super::entities(source, &sample.rows, |_| true).values().any(|rows| rows.len() > 1)
}

/// Gives codes their operations, and returns the sampled words.
pub fn settle_ops(source: &mut Source, sample: &Sample) -> BTreeSet<String> {
    let Some(term) = source.term(Role::Op).cloned() else { return BTreeSet::new() };
    let (words, name) = (words(&term, sample), source.relation.spell(&term));
    let in_order = [Op::Insert, Op::Update, Op::Delete];
    if !source.reading.ops.is_empty() {
        return words;
    }
    let is_code = |word: &String| op_of(word, &source.reading, "").is_none();
    if source.relation.kind(&term) == Kind::Integer && names::flat(&name) == "entitystate" {
        // Entity Framework Core's numbers, then those of Entity Framework 6.
        let states = [(4, Op::Insert), (3, Op::Update), (2, Op::Delete), (16, Op::Update), (8, Op::Delete)];
        source.reading.ops = states.map(|(number, op)| (number.to_string(), op)).into();
        source
            .doubts
            .push(format!("{name} is taken to hold Entity Framework's numbers; `ops` in the config settles it"));
    } else if let Some(ops) = by_sides(source, sample, &words).filter(|_| source.relation.kind(&term) == Kind::Integer)
    {
        let told: Vec<String> = ops.iter().map(|(code, op)| format!("{code} for {}", op.word())).collect();
        source.doubts.push(format!(
            "{name} is taken to hold {}, by the values that its rows have; `ops` in the config settles it",
            told.join(", ")
        ));
        source.reading.ops = ops;
    } else if words.contains("3")
        && words.contains("4")
        && words.iter().all(|word| ["1", "2", "3", "4"].contains(&&**word))
    {
        source.reading.ops =
            (1..).map(|n: u8| n.to_string()).zip([Op::Delete, Op::Insert, Op::Update, Op::Update]).collect();
        source.reading.sides = [("3".into(), Side::Before), ("4".into(), Side::After)].into();
        source.doubts.push(format!("{name} is taken to count delete, insert, old row, new row, as SQL Server's change capture does; `ops` in the config settles it"));
    } else if let Some([after, before]) = marks_of_sides(&words).or_else(|| halves(source, sample, &words)) {
        source.reading.ops = [after, before].map(|mark| (mark.clone(), Op::Update)).into();
        source.reading.sides = [(after.clone(), Side::After), (before.clone(), Side::Before)].into();
        source.why.push(format!("{name} marks the rows before and after an update with {before} and {after}"));
    } else if source.is_copy() && is_antes_depois(source, sample, &words) {
        let ops = [("I", Op::Insert), ("A", Op::Update), ("D", Op::Update), ("E", Op::Delete)];
        source.reading.ops = ops.map(|(code, op)| (code.into(), op)).into();
        source.reading.sides = [("A".into(), Side::Before), ("D".into(), Side::After)].into();
        source.doubts.push(format!(
            "{name} is taken to mark the rows before and after an update with A and D, and a delete with E; `ops` in the config settles it"
        ));
    } else if let Some(word) = other_half(&words) {
        source.reading.ops = [(word.clone(), Op::Update)].into();
        source.reading.sides = [(word.clone(), Side::After)].into();
        source.why.push(format!("{name} marks the row after an update with {word}"));
    } else if let Some(codes) = words.iter().any(is_code).then(|| by_succession(source, sample, &words)).flatten() {
        source.doubts.push(format!(
            "{name} values {} are taken for insert, update and delete, by how they follow each other; `ops` in the config settles it",
            codes.join(", ")
        ));
        source.reading.ops = codes.into_iter().zip(in_order).collect();
    } else if source.relation.kind(&term) == Kind::Integer
        && !words.contains("4")
        && !is_only_code(source, sample, &words)
    {
        // No insert has an old value.
        let has_old = |row: &Record| {
            [Role::Old, Role::Before].iter().any(|role| source.text(row, *role).is_some_and(|old| old != "{}"))
        };
        let mut ones = sample.rows.iter().filter(|row| source.text(row, Role::Op).is_some_and(|word| word == "1"));
        let first = u8::from(!words.contains("0") && (words.contains("3") || !ones.any(has_old)));
        source.reading.ops = (first..).map(|n| n.to_string()).zip(in_order).collect();
        source.doubts.push(format!(
            "{name} is taken to count insert, update, delete from {first}; `ops` in the config settles it"
        ));
    } else if is_acd(&words) {
        source.reading.ops = ["A", "C", "D"].map(String::from).into_iter().zip(in_order).collect();
        source.why.push(format!("{name} stands for add, change and delete"));
    }
    words
}
