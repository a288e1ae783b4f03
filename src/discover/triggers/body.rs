//! The plain inserts of a trigger function, and where each of their values comes from. Nothing is executed.

use super::branches;
use super::tokens::{self, DEEPEST, Token, Token::Mark, Token::Word, after_brackets, bracketed, items};
use crate::model::{Op, Side, Table};
use std::collections::{BTreeSet, HashMap};

const CLOCKS: [&str; 7] = [
    "now",
    "current_timestamp",
    "current_date",
    "localtimestamp",
    "clock_timestamp",
    "statement_timestamp",
    "transaction_timestamp",
];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Column(Side, String),
    /// `NEW.*`, which fills as many columns as the row has.
    Columns(Side),
    /// The whole row as one value.
    Row(Side),
    Op,
    Table,
    Now,
    User,
    Text(String),
    Other,
}

/// All that an expression may yield, apart from NULL.
pub type Origins = BTreeSet<Origin>;

#[derive(Clone, Debug, PartialEq)]
pub struct Insert {
    pub schema: Option<String>,
    pub table: String,
    /// Empty where the statement lists none.
    pub columns: Vec<String>,
    pub values: Vec<Origins>,
    /// The function changes that table's rows too, so it keeps no plain log there.
    pub rewrites: bool,
    /// The operation that runs it. A statement that several may run gives an insert for each.
    pub op: Op,
}

impl Insert {
    /// The slots of the log that its values go to, once they are `count` in number.
    pub fn slots(&self, log: &Table, count: usize) -> Option<Vec<usize>> {
        match self.columns.is_empty() {
            true => Some((0..count.min(log.columns.len())).collect()),
            false => self.columns.iter().map(|name| log.position(name)).collect(),
        }
    }
}

/// What each variable has been given so far, in any branch that the operation may take.
struct Scope(HashMap<String, Origins>);

impl Scope {
    fn of_trigger() -> Scope {
        let rows = [("old", Origin::Row(Side::Before)), ("new", Origin::Row(Side::After)), ("tg_op", Origin::Op)];
        let tables = ["tg_table_name", "tg_relname", "tg_relid"].map(|name| (name, Origin::Table));
        let users = ["current_user", "session_user", "current_role", "user"].map(|name| (name, Origin::User));
        let known = rows.into_iter().chain(tables).chain(users).chain(CLOCKS.map(|name| (name, Origin::Now)));
        Scope(known.map(|(name, origin)| (name.into(), [origin].into())).chain([("null".into(), [].into())]).collect())
    }

    fn origins(&self, expression: &[Token], depth: usize) -> Origins {
        self.understood(expression, depth).unwrap_or([Origin::Other].into())
    }

    fn understood(&self, expression: &[Token], depth: usize) -> Option<Origins> {
        let any_of = |parts: Vec<&[Token]>| {
            let depth = depth.checked_sub(1)?;
            Some(parts.into_iter().flat_map(|part| self.origins(part, depth)).collect::<Origins>())
        };
        let of_row = |row: &[Token], part: &dyn Fn(Side) -> Origin| {
            let each = |origin| if let Origin::Row(side) = origin { part(side) } else { Origin::Other };
            Some(any_of(vec![row])?.into_iter().map(each).collect())
        };
        match uncast(expression) {
            [Token::Text(text)] => Some([Origin::Text(text.clone())].into()),
            [Word(name)] => self.0.get(name).cloned(),
            [row @ .., Mark('.'), Mark('*')] if is_one(row) => of_row(row, &Origin::Columns),
            [row @ .., Mark('.'), Word(name)] if is_one(row) => of_row(row, &|side| Origin::Column(side, name.clone())),
            [case, branches @ .., end] if case.is(&["case"]) && end.is(&["end"]) => {
                let parts = tokens::split(branches, |token| token.is(&["when", "else"])).into_iter().skip(1);
                any_of(parts.filter_map(|part| tokens::split(part, |token| token.is(&["then"])).pop()).collect())
            }
            [Word(function), call @ ..] => {
                let arguments = items(bracketed(call)?);
                match &**function {
                    // Only a delete has no new row, and what it stores is old by any name.
                    "coalesce" => any_of(arguments[..1].to_vec())
                        .filter(|first| first.iter().eq([&Origin::Row(Side::After)]))
                        .or_else(|| any_of(arguments)),
                    "to_jsonb" | "to_json" | "row_to_json" | "hstore" => {
                        let whole =
                            |origin| if let Origin::Columns(side) = origin { Origin::Row(side) } else { origin };
                        Some(any_of(arguments)?.into_iter().map(whole).collect())
                    }
                    "lower" | "upper" | "left" | "substr" | "substring" => {
                        any_of(arguments[..1].to_vec()).filter(|found| *found == [Origin::Op].into())
                    }
                    clock => CLOCKS.contains(&clock).then(|| [Origin::Now].into()),
                }
            }
            inner => any_of(vec![bracketed(inner)?]),
        }
    }

    /// A declaration has its type before the `:=`, and what a query selects into a variable may be anything.
    fn assign(&mut self, statement: &[Token]) -> Option<()> {
        if let [_, targets] = tokens::split(statement, |token| token.is(&["into"]))[..] {
            let targets = tokens::split(targets, |token| token.is(&["from", "using"]))[0];
            let named = items(targets).into_iter().filter_map(|target| target.last()?.word());
            named.for_each(|name| _ = self.0.entry(name.into()).or_default().insert(Origin::Other));
            return None;
        }
        let [Word(name), rest @ ..] = statement else { return None };
        let value = match &rest[rest.iter().take_while(|token| token.word().is_some()).count()..] {
            [Mark(':'), Mark('='), value @ ..] => value,
            _ => rest.strip_prefix(&[Mark('=')])?,
        };
        let origins = self.origins(value, DEEPEST);
        self.0.entry(name.clone()).or_default().extend(origins);
        Some(())
    }
}

/// A single word, or something in brackets.
fn is_one(tokens: &[Token]) -> bool {
    tokens::outermost(tokens).count() == 1
}

/// Without the `::text` at its end.
fn uncast(expression: &[Token]) -> &[Token] {
    let is_type = |token: &Token| matches!(token, Word(_) | Mark(':' | '.' | '('));
    let mut outer = tokens::outermost(expression).skip_while(|at| expression[*at] != Mark(':'));
    outer.next().filter(|_| outer.all(|at| is_type(&expression[at]))).map_or(expression, |at| &expression[..at])
}

fn table_name(tokens: &[Token]) -> Option<(Option<&String>, &String, &[Token])> {
    match tokens {
        [Word(schema), Mark('.'), Word(table), rest @ ..] => Some((Some(schema), table, rest)),
        [Word(table), rest @ ..] => Some((None, table, rest)),
        _ => None,
    }
}

/// One for each row of the statement, which starts after `INSERT INTO`.
fn rows(statement: &[Token], op: Op, scope: &Scope, updated: &[&String]) -> Option<Vec<Insert>> {
    let (schema, table, rest) = table_name(statement)?;
    let (columns, rest) = after_brackets(rest).map_or((Vec::new(), rest), |(list, rest)| (items(list), rest));
    let columns: Vec<String> = columns.iter().map(|name| Some(name.first()?.word()?.into())).collect::<Option<_>>()?;
    let (verb, rest) = rest.split_first()?;
    let source = tokens::split(rest, |token| token.is(&["from", "where", "returning", "on"]))[0];
    let lists: Vec<&[Token]> = match verb.word()? {
        "values" => items(source).into_iter().filter_map(bracketed).collect(),
        "select" => vec![source],
        _ => return None,
    };
    let insert = |list| Insert {
        op,
        schema: schema.cloned(),
        table: table.clone(),
        columns: columns.clone(),
        values: items(list).into_iter().map(|value| scope.origins(value, DEEPEST)).collect(),
        rewrites: updated.contains(&table) || rest.iter().any(|token| token.is(&["conflict"])),
    };
    Some(lists.into_iter().map(insert).collect())
}

pub fn inserts(body: &str) -> Vec<Insert> {
    let tokens = tokens::of(body);
    let updates = (0..tokens.len()).filter(|at| tokens[*at].is(&["update"]));
    let updated: Vec<&String> = updates.filter_map(|at| Some(table_name(&tokens[at + 1..])?.1)).collect();
    let statements = Vec::from_iter(branches::statements(&tokens));
    let mut found = Vec::new();
    for op in [Op::Insert, Op::Delete, Op::Update] {
        let mut scope = Scope::of_trigger();
        for (statement, _) in statements.iter().filter(|(_, ops)| branches::has(*ops, op)) {
            match statement {
                [insert, into, rest @ ..] if insert.is(&["insert"]) && into.is(&["into"]) => {
                    found.extend(rows(rest, op, &scope, &updated).unwrap_or_default());
                }
                _ => drop(scope.assign(statement)),
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn told(body: &str) -> Vec<String> {
        let updates = inserts(body).into_iter().filter(|insert| insert.op == Op::Update);
        updates.map(|insert| format!("{} {:?} {:?}", insert.table, insert.columns, insert.values)).collect()
    }

    #[test]
    fn values_are_followed_through_variables_branches_and_casts() {
        let body = r#"DECLARE r record; kind text := lower(TG_OP);
            BEGIN IF TG_OP = 'DELETE' THEN r := OLD; ELSE r = NEW; END IF; -- insert into nothing values (1);
            INSERT INTO "Log" (a, "B", c, d, e, f) VALUES (kind, r."Id"::varchar(9), now(), 'it''s',
                CASE WHEN TG_OP = 'INSERT' THEN NULL ELSE to_jsonb(OLD.*) END, NEW.x::int + 1);
            SELECT 1 INTO STRICT kind FROM t;
            INSERT INTO audit.copy SELECT kind, TG_TABLE_NAME::text, (NEW).*, E'a\'b' FROM elsewhere;
            EXECUTE $q$ insert into hidden values (NEW.id) $q$; END"#;
        assert_eq!(
            told(body),
            [
                r#"Log ["a", "B", "c", "d", "e", "f"] [{Op}, {Column(After, "Id")}, {Now}, {Text("it's")}, {Row(Before)}, {Other}]"#,
                r#"copy [] [{Op, Other}, {Table}, {Columns(After)}, {Text("a'b")}]"#
            ]
        );
    }

    #[test]
    fn a_table_that_is_updated_too_is_no_plain_log() {
        let rewrites = |body: &str| inserts(body)[0].rewrites;
        assert!(rewrites("INSERT INTO t VALUES (NEW.id) ON CONFLICT DO NOTHING;"));
        assert!(rewrites("UPDATE s.t SET a = 1; INSERT INTO s.t VALUES (NEW.id);"));
        assert!(!rewrites("UPDATE other SET a = 1; INSERT INTO t VALUES (NEW.id);"));
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded(2000))]
        #[test]
        fn what_stands_before_an_insert_does_not_hide_it(
            noise in "(insert into t |if |for |loop |else |; |values |select |case |when |then |end |new|coalesce|left|x := |[(),.*:é]| ){0,40}",
            torn in "[-e'\"$/*\\\\a(é]{0,8}",
        ) {
            let found = inserts(&format!("{noise}; INSERT INTO log VALUES (TG_OP); {torn}"));
            proptest::prop_assert_eq!(&found.last().unwrap().values, &[Origins::from([Origin::Op])]);
        }
    }
}
