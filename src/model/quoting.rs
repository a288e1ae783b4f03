//! Names and values as SQL text that is safe for a parser and for a terminal.

pub fn quote_identifier(name: &str) -> String {
    if !name.chars().any(needs_escape) {
        return format!("\"{}\"", name.replace('"', "\"\""));
    }
    format!("U&\"{}\"", escape(name, '"', |c| format!("\\+{c:06X}")))
}

/// A literal that means the same under either setting of `standard_conforming_strings`, on one printable line.
pub fn quote_literal(text: &str) -> String {
    if !text.chars().any(|c| c == '\\' || needs_escape(c)) {
        return format!("'{}'", text.replace('\'', "''"));
    }
    format!("E'{}'", escape(text, '\'', |c| if c == 10 { "\\n".into() } else { format!("\\u{c:04X}") }))
}

fn escape(text: &str, quote: char, code: fn(u32) -> String) -> String {
    let spell = |c: char| match c {
        _ if c == quote || c == '\\' => format!("{c}{c}"),
        _ if needs_escape(c) => code(c.into()),
        _ => c.to_string(),
    };
    text.chars().map(spell).collect()
}

/// Characters that a terminal would obey, or that reorder or hide the text around them.
pub fn needs_escape(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

#[test]
fn quoting_leaves_nothing_for_a_terminal_or_a_parser_to_act_on() {
    assert_eq!(quote_literal("o'neil"), "'o''neil'");
    assert_eq!(quote_literal("a\\'\n\x1b"), "E'a\\\\''\\n\\u001B'");
    assert_eq!(quote_identifier("a\"b"), "\"a\"\"b\"");
    assert_eq!(quote_identifier("a\x1b"), "U&\"a\\+00001B\"");
}
