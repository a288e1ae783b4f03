//! How payloads spell one field's change: its old and new value, and its name.

use crate::model::{Op, Side, names};
use crate::payload::{self, Json};
use itertools::Itertools;
use serde_json::Map;

/// Words for the old and the new side, the surest first. The first two pairs mean nothing else.
const MARKS: [[&str; 2]; 15] = [
    ["old", "new"],
    ["before", "after"],
    ["from", "to"],
    ["previous", "current"],
    ["prev", "next"],
    ["original", "updated"],
    ["lhs", "rhs"],
    ["was", "now"],
    ["was", "is"],
    ["antes", "despues"],
    ["antes", "depois"],
    ["anterior", "nuevo"],
    ["anterior", "novo"],
    ["avant", "apres"],
    ["vorher", "nachher"],
];
const SURE_MARKS: usize = 2;
/// These are sides only together and with nothing else: a lone `de` is a language.
const JOINT_MARKS: [[&str; 2]; 13] = [
    ["antes", "ahora"],
    ["de", "para"],
    ["de", "a"],
    ["da", "a"],
    ["von", "nach"],
    ["van", "naar"],
    ["oud", "nieuw"],
    ["alt", "neu"],
    ["ancien", "nouveau"],
    ["antigo", "novo"],
    ["viejo", "nuevo"],
    ["lama", "baru"],
    ["eski", "yeni"],
];
/// What may stand before or after one of those.
const FILLERS: [&str; 9] = ["", "value", "values", "val", "valor", "data", "state", "row", "record"];
const NAME_KEYS: [&str; 15] = [
    "field",
    "fieldname",
    "column",
    "columnname",
    "property",
    "propertyname",
    "attr",
    "prop",
    "attribute",
    "attributename",
    "name",
    "key",
    "campo",
    "champ",
    "feld",
];

/// A member's side, and the place of its word among the marks.
fn mark_of(member: &str) -> Option<(Side, usize)> {
    let flat = names::flat(member);
    let is_it = |mark: &str| {
        let rest = names::after(mark, &flat).or_else(|| flat.strip_suffix(mark));
        rest.is_some_and(|rest| FILLERS.contains(&rest))
    };
    MARKS.iter().enumerate().find_map(|(rank, [old, new])| {
        is_it(old).then_some((Side::Before, rank)).or_else(|| is_it(new).then_some((Side::After, rank)))
    })
}

/// The side that a member such as `old`, `newValue` or `data_before` holds.
pub fn side_of_member(member: &str) -> Option<Side> {
    mark_of(member).map(|(side, _)| side)
}

/// `oldStatus` and `status_old` are the old side of `status`, but `is_open` and `assigned_to` are no sides.
pub fn sided_field(member: &str) -> Option<(Side, String)> {
    let words = names::words(member);
    let leading = words.split_first().filter(|(mark, _)| !["is", "was"].contains(&&***mark));
    let trailing = words.split_last().filter(|(mark, _)| mark_of(mark).is_some_and(|(_, rank)| rank < SURE_MARKS));
    let mut marked = leading.into_iter().chain(trailing).filter(|(_, rest)| !rest.is_empty());
    marked.find_map(|(mark, rest)| Some((side_of_member(mark)?, rest.join("_"))))
}

/// Each old and new member that payloads with these members may have. A sample may show only one of the two.
pub fn side_members<'a>(members: impl Iterator<Item = &'a String>) -> Vec<(String, String)> {
    let members: Vec<&String> = members.unique().collect();
    let marked = members.iter().filter_map(|name| Some((mark_of(name)?, *name))).sorted();
    let (old, new): (Vec<_>, Vec<_>) = marked.partition(|((side, _), _)| *side == Side::Before);
    let seen = old.iter().cartesian_product(&new).map(|((_, old), (_, new))| (old.to_string(), new.to_string()));
    let completed = old.iter().chain(&new).filter(|((_, rank), _)| *rank < SURE_MARKS).map(|((_, rank), name)| {
        let [old, new] = MARKS[*rank];
        (name.replacen(new, old, 1), name.replacen(old, new, 1))
    });
    // `previousData` beside `data`. Among other fields, they are two columns of a row.
    let is_alone = members.iter().filter(|name| **name != "id").count() == 2;
    let unmarked = old.iter().filter(|_| is_alone).filter_map(|(_, name)| {
        let (_, base) = sided_field(name)?;
        Some((name.to_string(), members.iter().find(|own| ***own == base)?.to_string()))
    });
    seen.chain(completed).chain(unmarked).filter(|(old, new)| old != new).unique().collect()
}

/// An old and a new value, either of which may be left out.
pub type Pair = (Option<Json>, Option<Json>);

/// Where `json` could be a value too. A map with a `to` or an `updated` among other things is one.
pub fn pair(json: &Json) -> Option<Pair> {
    let is_sure = |name: &String| mark_of(name).is_some_and(|(_, rank)| rank < SURE_MARKS);
    let is_plain = json.as_object().is_none_or(|members| members.len() == 1 || members.keys().any(is_sure));
    marked_pair(json).filter(|(old, new)| is_plain || (old.is_some() && new.is_some()))
}

/// `{"from": 1, "to": 2}`, which does not hold rows.
pub fn is_bare_pair(json: &Json) -> bool {
    let Some(members) = json.as_object() else { return false };
    members.iter().filter(|(name, value)| side_of_member(name).is_some() && !value.is_object()).count() == 2
        || joint_pair(members).is_some_and(|(old, new)| !old.is_object() && !new.is_object())
}

fn joint_pair(members: &Map<String, Json>) -> Option<(&Json, &Json)> {
    JOINT_MARKS.iter().find_map(|[old, new]| members.get(*old).zip(members.get(*new))).filter(|_| members.len() == 2)
}

/// Where `json` cannot be a value: in a list of changes, or for a column that holds no maps.
pub fn certain_pair(json: &Json) -> Option<Pair> {
    // `{"key": "fee", "values": {"old": 1, "new": 2}}`
    let inner = || json.as_object()?.values().filter(|member| member.is_object()).exactly_one().ok();
    match json.as_array().map(Vec::as_slice) {
        Some([Json::String(_), old, new]) => Some((Some(old.clone()), Some(new.clone()))),
        _ => marked_pair(json).or_else(|| named_field(json).and(pair(inner()?))),
    }
}

/// jsondiffpatch writes `[new]` for a value that came, and `[old, 0, 0]` for one that went.
pub fn half_pair(json: &Json) -> Option<Pair> {
    match json.as_array()?.as_slice() {
        [new] => Some((None, Some(new.clone()))),
        [old, a, b] if [a, b].iter().all(|mark| mark.as_u64() == Some(0)) => Some((Some(old.clone()), None)),
        _ => None,
    }
}

fn marked_pair(json: &Json) -> Option<Pair> {
    if let Some([old, new]) = json.as_array().map(Vec::as_slice) {
        return Some((Some(old.clone()), Some(new.clone())));
    }
    let members = json.as_object()?;
    if let Ok((name, value)) = members.iter().exactly_one()
        && names::flat(name) == "unchanged"
    {
        return Some((Some(value.clone()), Some(value.clone())));
    }
    if let Some((old, new)) = joint_pair(members) {
        return Some((Some(old.clone()), Some(new.clone())));
    }
    let marked: Vec<_> = members.iter().filter_map(|(name, value)| Some((mark_of(name)?, value))).collect();
    let surest = |side| {
        let own = marked.iter().filter(|((own, _), _)| *own == side);
        own.min_by_key(|((_, rank), _)| *rank).map(|(_, value)| (*value).clone())
    };
    (!marked.is_empty()).then(|| (surest(Side::Before), surest(Side::After)))
}

/// Some writers leave a NULL out, so an update's pair with only its old side has cleared the field.
pub fn completed((old, new): Pair, op: Option<Op>) -> Pair {
    (old, new.or((op == Some(Op::Update)).then_some(Json::Null)))
}

/// Whether a member of this name tells which field its siblings are about.
pub fn names_a_field(key: &str) -> bool {
    NAME_KEYS.contains(&&*names::flat(key))
}

/// The field that an item in a list of changes is about.
pub fn named_field(item: &Json) -> Option<String> {
    if let Some([Json::String(name), _, _]) = item.as_array().map(Vec::as_slice) {
        return Some(name.clone());
    }
    payload::scalar_text(item.as_object()?.iter().find(|(key, _)| names_a_field(key))?.1)
}

/// The field and the change in an item of a list: one that names its field, or `{"fee": {"old": 1, "new": 2}}`.
pub fn listed_change(item: &Json) -> Option<(String, &Json)> {
    let only = item.as_object().and_then(|members| members.iter().exactly_one().ok());
    match only.filter(|(_, change)| change.is_object()) {
        Some((name, change)) => Some((name.clone(), change)),
        // `{"field": "fee", "value": 2}` has one side only.
        None => Some((named_field(item)?, item.get("value").filter(|_| certain_pair(item).is_none()).unwrap_or(item))),
    }
}

#[test]
fn a_lone_vague_member_makes_no_pair() {
    use serde_json::json;
    assert_eq!(pair(&json!({"originalValue": 1, "value_new": 2})), Some((Some(json!(1)), Some(json!(2)))));
    assert_eq!(certain_pair(&json!({"field": "fee", "to": 2})), Some((None, Some(json!(2)))));
    assert_eq!(pair(&json!({"name": "sale", "days": {"from": 1, "to": 9}})), None);
    assert_eq!(certain_pair(&json!({"de": "Hallo"})), None);
    assert_eq!(pair(&json!({"nieuw": 2, "oud": 1})), Some((Some(json!(1)), Some(json!(2)))));
    assert_eq!(pair(&json!({"subject": "hello", "to": "kim"})), None);
}
