//! The old and new values in one payload of changed fields.

use super::images::Reader;
use super::pairs::{
    certain_pair, completed, half_pair, is_bare_pair, listed_change, pair, side_of_member, sided_field,
};
use super::{Fields, may_be_null, mixed};
use crate::model::{Column, Kind, Notation, Op, Record, Role, Shape, Side, Term, Value};
use crate::payload::{self, Json};
use itertools::Itertools;

/// It can hold a list or a map.
fn is_nested(column: &Column) -> bool {
    column.array || matches!(column.kind, Kind::Json | Kind::Hstore)
}

/// `["a", "b"]` cannot be the old and the new value of an array.
fn is_list_of(column: &Column, json: &Json) -> bool {
    let may_be_list = |item: &Json| {
        item.is_array()
            || item.is_null()
            || item.as_str().is_some_and(|text| may_be_null(text) || text.starts_with(['{', '[']))
    };
    column.array && json.as_array().is_some_and(|items| !items.iter().any(may_be_list))
}

/// `inserted` holds a new row, and `deleted` an old one.
fn side_of_deed(member: &str) -> Option<Side> {
    match member {
        "inserted" | "created" => Some(Side::After),
        "deleted" | "removed" => Some(Side::Before),
        _ => None,
    }
}

impl Reader<'_> {
    /// What the columns that hold no lists show of a payload, which tells a pair from a list of two in the others.
    fn has_pairs(&self, named: &[(String, Json, bool)]) -> Option<bool> {
        let is_plain =
            |name: &str| self.track.live_column(name).is_some_and(|own| !is_nested(own)) && !self.track.is_key(name);
        let plain = named.iter().filter(|(name, json, _)| is_plain(name) && !json.is_null());
        plain.map(|(_, json, _)| json.is_object() || pair(json).is_some()).all_equal_value().ok()
    }

    pub fn pairs(&self, op: Option<Op>) -> Result<Option<(Fields, Fields)>, String> {
        let Some((json, term)) = self.payload(Role::Changes)? else { return Ok(None) };
        // Each with whether it is an item that names its field.
        let named: Vec<(String, Json, bool)> = match json {
            Json::Object(map) => map.into_iter().map(|(name, json)| (name, json, false)).collect(),
            Json::Array(steps) if steps.iter().all(|step| step.get("op").and(step.get("path")).is_some()) => {
                return Ok(Some((Fields::new(), self.patched(steps, term))));
            }
            Json::Array(items) => {
                let named =
                    |item: &Json| listed_change(item).map(|(name, own)| (name, own.clone(), std::ptr::eq(own, item)));
                items.iter().map(named).collect::<Option<_>>().ok_or("not a list of changed fields")?
            }
            _ => return Err("not a map of changed fields".into()),
        };
        // `oldStatus` and `newStatus`, where both are there.
        let sided = |name: &str| sided_field(name).filter(|(_, field)| self.track.live_column(field).is_some());
        let foreign = named.iter().filter(|(name, ..)| self.track.live_column(name).is_none());
        let halves: Vec<(Side, String)> = foreign.filter_map(|(name, ..)| sided(name)).collect();
        // A two-item array in an insert looks just like a pair, so the operation decides, unless the column holds none.
        let plain = self.track.reading().plain_inserts_and_deletes && op != Some(Op::Update);
        let lone_values_are_old = self.track.reading().image == Some(Side::Before)
            && self.track.source.shape == Shape::Deltas
            && !self.track.source.has(Role::Image);
        let (mut before, mut after) = (Fields::new(), Fields::new());
        // Among pairs, a NULL stands for a field that did not change.
        let skips_nulls = op != Some(Op::Insert)
            && named.iter().any(|(_, json, _)| is_bare_pair(json))
            && named.iter().all(|(_, json, _)| json.is_null() || pair(json).is_some());
        // Few payloads have a column that can hold a list or a map, and only those need the others looked at.
        let is_tree = |name: &str| self.track.live_column(name).is_some_and(is_nested);
        let has_pairs = named.iter().any(|(name, ..)| is_tree(name)).then(|| self.has_pairs(&named)).flatten();
        // A text column may hold a list of one, so only a whole row of such lists is taken for halves.
        let has_halves = named.len() > 1
            && named.iter().all(|(_, json, _)| half_pair(json).is_some())
            && named.iter().any(|(name, ..)| self.track.live_column(name).is_some_and(|own| !is_nested(own)));
        for (name, json, is_item) in named.into_iter().filter(|(_, json, _)| !(skips_nulls && json.is_null())) {
            let column = self.track.live_column(&name);
            if column.is_none()
                && let Some((side, field)) = sided(&name)
                && halves.iter().any(|(other, of)| *other != side && *of == field)
            {
                self.push(if side == Side::Before { &mut before } else { &mut after }, &field, json, self.style(term));
                continue;
            }
            // `{"after": {…}}` for an insert, among updates that have pairs.
            if let (None, Some(side), Some(row), Some(Op::Insert | Op::Delete)) =
                (column, side_of_member(&name).or_else(|| side_of_deed(&name)), json.as_object(), op)
                && row.keys().any(|name| self.track.live_column(name).is_some())
            {
                let fields = if side == Side::Before { &mut before } else { &mut after };
                row.iter().for_each(|(name, value)| self.push(fields, name, value.clone(), self.style(term)));
                continue;
            }
            let is_scalar = column.is_some_and(|column| !is_nested(column));
            let found = match column {
                _ if has_halves && !is_item => half_pair(&json),
                _ if is_item || (is_scalar && json.is_object()) => certain_pair(&json),
                Some(own) if is_nested(own) && json.is_array() && !has_pairs.unwrap_or(!is_list_of(own, &json)) => None,
                Some(own) if is_nested(own) && has_pairs == Some(false) && op != Some(Op::Update) => None,
                _ => pair(&json),
            };
            let is_whole = has_pairs == Some(true) && json.get(1).is_some_and(|new| new.is_array() || new.is_object());
            let is_from_nothing =
                (is_scalar || is_whole) && op == Some(Op::Insert) && json.get(0).is_some_and(Json::is_null);
            let (old, new) = match found.filter(|_| !plain || is_from_nothing) {
                Some((new, old)) if json.is_array() && !is_item && self.track.reading().new_comes_first => (old, new),
                // Jmix notes the values of a deleted row as it does those of a new one.
                Some((Some(Json::Null), last))
                    if op == Some(Op::Delete) && self.track.reading().notation == Some(Notation::Jmix) =>
                {
                    (last, None)
                }
                Some(pair) if lone_values_are_old => pair,
                Some(pair) => completed(pair, op),
                None if op == Some(Op::Delete) || (lone_values_are_old && op != Some(Op::Insert)) => (Some(json), None),
                None => (None, Some(json)),
            };
            old.into_iter().for_each(|old| self.push(&mut before, &name, old, self.style(term)));
            new.into_iter().for_each(|new| self.push(&mut after, &name, new, self.style(term)));
        }
        Ok(Some((before, after)))
    }

    /// Text that is no payload at all is a remark here.
    pub fn mixed(&self, op: Option<Op>) -> Result<Option<(Fields, Fields)>, String> {
        let stored = self.track.source.term(Role::Changes).and_then(|term| self.record.get(term.slot));
        let is_remark = |text: &str| !payload::is_announced(text) && Record::loss(text).is_none();
        if stored.is_none_or(|text| is_remark(text) && self.track.reading().notation.is_none()) {
            return Ok(None);
        }
        let Some((json, term)) = self.payload(Role::Changes)? else { return Ok(None) };
        // `{"from": 1, "to": 2}` is about the field that its action names.
        let acted_on = self.track.source.deed(self.record).and_then(|action| self.track.field_named(&action));
        let json =
            match acted_on.filter(|column| !is_nested(column) && is_bare_pair(&json) && json.get("field").is_none()) {
                Some(column) => serde_json::json!({&*column.name: json}),
                None => json,
            };
        let nests = |name: &str| {
            let column = self.track.live_column(self.track.reading().rename.get(name).map_or(name, String::as_str))?;
            Some(is_nested(column))
        };
        let typed = |named: Vec<(String, Json)>| {
            let mut fields = Fields::new();
            named.into_iter().for_each(|(name, json)| self.push(&mut fields, &name, json, self.style(term)));
            fields
        };
        let sides = Some(mixed::read(&json, op, &nests)).filter(|sides| !sides.is_empty());
        Ok(sides.map(|sides| (typed(sides.before), typed(sides.after))))
    }

    /// What a JSON Patch sets. A step inside a field does not give that field's whole value.
    fn patched(&self, steps: Vec<Json>, term: &Term) -> Fields {
        let mut fields = Fields::new();
        for step in steps.iter().filter(|step| step["op"] != "test") {
            let mut path = step["path"].as_str().unwrap_or_default().split('/').skip(1);
            let Some(name) = path.next().map(|name| name.replace("~1", "/").replace("~0", "~")) else { continue };
            let whole = path.next().is_none() && step.get("from").is_none();
            let count = fields.len();
            self.push(
                &mut fields,
                &name,
                if step["op"] == "remove" { Json::Null } else { step["value"].clone() },
                self.style(term),
            );
            for (_, value) in fields[count..].iter_mut().filter(|_| !whole) {
                *value = Value::Unreadable("withheld: the log has only a patch to it".into());
            }
        }
        fields
    }
}
