//! The statements of a trigger function, each with the operations that may reach it.

use super::tokens::{self, DEEPEST, Token, Token::Mark, bracketed, items};
use crate::model::Op;

/// A set of operations, as `pg_trigger.tgtype` has them.
pub type Ops = u16;

const INSERT: Ops = 4;
const DELETE: Ops = 8;
const UPDATE: Ops = 16;
const ALL: Ops = INSERT | DELETE | UPDATE;
const NAMED: [(&str, Op, Ops); 3] =
    [("INSERT", Op::Insert, INSERT), ("DELETE", Op::Delete, DELETE), ("UPDATE", Op::Update, UPDATE)];

pub fn has(ops: Ops, op: Op) -> bool {
    NAMED.iter().any(|(_, own, bit)| *own == op && ops & bit != 0)
}

/// The operations under which a condition may hold, and those under which it may fail.
type Outcome = (Ops, Ops);

const UNKNOWN: Outcome = (ALL, ALL);

fn among(list: &[Token]) -> Outcome {
    let named =
        |item: &[Token]| NAMED.iter().find(|(name, ..)| *item == [Token::Text((*name).into())]).map(|own| own.2);
    let ops = items(list).into_iter().try_fold(0, |all, item| Some(all | named(item)?));
    ops.map_or(UNKNOWN, |ops| (ops, ALL & !ops))
}

fn outcome(condition: &[Token], depth: usize) -> Outcome {
    let Some(depth) = depth.checked_sub(1) else { return UNKNOWN };
    let parts = |word: &str| {
        let parts = Some(tokens::split(condition, |token| token.is(&[word]))).filter(|parts| parts.len() > 1)?;
        Some(parts.into_iter().map(|part| outcome(part, depth)))
    };
    let joined = parts("or").and_then(|parts| parts.reduce(|a, b| (a.0 | b.0, a.1 & b.1)));
    let joined = joined.or_else(|| parts("and")?.reduce(|a, b| (a.0 & b.0, a.1 | b.1)));
    joined.unwrap_or_else(|| match condition {
        [op, Mark('='), word @ ..] if op.is(&["tg_op"]) => among(word),
        [op, within, list @ ..] if op.is(&["tg_op"]) && within.is(&["in"]) => bracketed(list).map_or(UNKNOWN, among),
        _ => bracketed(condition).map_or(UNKNOWN, |inner| outcome(inner, depth)),
    })
}

/// An `IF` or a `CASE` that has not ended.
struct Choice {
    /// What may reach the present branch, and what is left for the later ones.
    now: Ops,
    left: Ops,
    /// `CASE TG_OP`, whose branches list words.
    lists_ops: bool,
}

fn until<'a>(tokens: &'a [Token], word: &str) -> (&'a [Token], &'a [Token]) {
    tokens.split_at(tokens::split(tokens, |token| token.is(&[word]))[0].len())
}

/// Follows the head of a block or a branch, if `statement` starts with one, and gives what is after it.
fn enter<'a>(statement: &'a [Token], open: &mut Vec<Choice>) -> Option<&'a [Token]> {
    let (head, rest) = statement.split_first()?;
    let now = open.last().map_or(ALL, |choice| choice.now);
    match head.word()? {
        "declare" | "begin" | "exception" | "loop" => {}
        "for" | "foreach" | "while" => return Some(until(rest, "loop").1),
        "end" => drop(open.pop_if(|_| rest.first().is_some_and(|what| what.is(&["if", "case"])))),
        "else" => open.last_mut().map(|choice| choice.now = choice.left)?,
        "case" => {
            let (subject, rest) = until(rest, "when");
            open.push(Choice { now, left: now, lists_ops: matches!(subject, [op] if op.is(&["tg_op"])) });
            return Some(rest);
        }
        word @ ("if" | "elsif" | "elseif" | "when") => {
            open.extend((word == "if").then_some(Choice { now, left: now, lists_ops: false }));
            let (condition, rest) = until(rest, "then");
            if let Some(choice) = open.last_mut() {
                let (holds, fails) = if choice.lists_ops { among(condition) } else { outcome(condition, DEEPEST) };
                (choice.now, choice.left) = (choice.left & holds, choice.left & fails);
            }
            return rest.get(1..);
        }
        _ => return None,
    }
    Some(rest).filter(|_| !head.is(&["end"]))
}

/// An early `RETURN` is not followed, so a statement may be given too many operations, but never too few.
pub fn statements(body: &[Token]) -> impl Iterator<Item = (&[Token], Ops)> {
    body.split(|token| *token == Mark(';')).scan(Vec::new(), |open, mut statement| {
        while let Some(rest) = enter(statement, open) {
            statement = rest;
        }
        Some((statement, open.last().map_or(ALL, |choice: &Choice| choice.now)))
    })
}

#[test]
fn branches_narrow_the_operations_and_other_conditions_do_not() {
    let body = tokens::of(
        "BEGIN IF (TG_OP = 'DELETE') THEN a; ELSIF TG_OP = 'UPDATE' AND x THEN FOR r IN q LOOP IF y THEN b; END IF; END LOOP; c;
         ELSE d; END IF; e; CASE TG_OP WHEN 'INSERT', 'UPDATE' THEN f; ELSE g; END CASE;
         IF TG_OP IN ('INSERT') OR z THEN h; ELSE i; END IF; END",
    );
    let reached = statements(&body).filter_map(|(statement, ops)| Some((statement.first()?.word()?, ops)));
    assert_eq!(
        Vec::from_iter(reached.filter(|(word, _)| *word != "end")),
        [
            ("a", DELETE),
            ("b", UPDATE),
            ("c", UPDATE),
            ("d", INSERT | UPDATE),
            ("e", ALL),
            ("f", INSERT | UPDATE),
            ("g", DELETE),
            ("h", ALL),
            ("i", DELETE | UPDATE)
        ]
    );
}
