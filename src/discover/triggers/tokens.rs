//! A PL/pgSQL body as words, strings and marks.

/// How far expressions and conditions are followed into each other.
pub const DEEPEST: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// In lower case, unless it was quoted.
    Word(String),
    Text(String),
    Mark(char),
}

impl Token {
    pub fn word(&self) -> Option<&str> {
        if let Token::Word(word) = self { Some(word) } else { None }
    }

    pub fn is(&self, words: &[&str]) -> bool {
        self.word().is_some_and(|word| words.contains(&word))
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// What stands before the closing quote, and what follows it.
fn quoted(text: &str, quote: char, has_escapes: bool) -> (String, &str) {
    let (mut inside, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' if has_escapes => inside.extend(chars.next()),
            _ if c != quote => inside.push(c),
            _ if chars.as_str().starts_with(quote) => inside.extend(chars.next()),
            _ => break,
        }
    }
    (inside, chars.as_str())
}

/// The token that `text` starts with, unless that is space or a comment, and the rest.
fn next(text: &str, first: char) -> (Option<Token>, &str) {
    let rest = &text[first.len_utf8()..];
    let after = |end: &str| rest.split_once(end).map_or("", |(_, after)| after);
    let text_of = |(inside, rest)| (Some(Token::Text(inside)), rest);
    match first {
        '-' if rest.starts_with('-') => (None, after("\n")),
        '/' if rest.starts_with('*') => (None, after("*/")),
        '\'' => text_of(quoted(rest, '\'', false)),
        'e' | 'E' if rest.starts_with('\'') => text_of(quoted(&rest[1..], '\'', true)),
        '"' => {
            let (name, rest) = quoted(rest, '"', false);
            (Some(Token::Word(name)), rest)
        }
        '$' if let Some(body) = rest.trim_start_matches(is_in_word).strip_prefix('$') => {
            let (inside, rest) = body.split_once(&text[..text.len() - body.len()]).unwrap_or((body, ""));
            text_of((inside.into(), rest))
        }
        _ if is_in_word(first) => {
            let rest = text.trim_start_matches(is_in_word);
            (Some(Token::Word(text[..text.len() - rest.len()].to_ascii_lowercase())), rest)
        }
        _ => ((!first.is_whitespace()).then_some(Token::Mark(first)), rest),
    }
}

pub fn of(mut body: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    while let Some(first) = body.chars().next() {
        let (token, rest) = next(body, first);
        tokens.extend(token);
        body = rest;
    }
    tokens
}

/// The positions that lie outside all brackets and `CASE` expressions. It ends at a bracket that was never opened.
pub fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let depths = tokens.iter().enumerate().scan(0_usize, |depth, (at, token)| {
        let is_outside = *depth == 0;
        if matches!(token, Token::Mark('(' | '[')) || token.is(&["case"]) {
            *depth += 1;
        } else if matches!(token, Token::Mark(')' | ']')) || token.is(&["end"]) {
            *depth = depth.checked_sub(1)?;
        }
        Some((at, is_outside))
    });
    depths.filter(|(_, is_outside)| *is_outside).map(|(at, _)| at)
}

/// What is inside the brackets that `tokens` start with, and what follows them.
pub fn after_brackets(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let [Token::Mark('('), ..] = tokens else { return None };
    let (inside, rest) = tokens.split_at(outermost(tokens).nth(1).unwrap_or(tokens.len()));
    Some((inside[1..].strip_suffix(&[Token::Mark(')')])?, rest))
}

/// What is inside, where one pair of brackets holds all of them.
pub fn bracketed(tokens: &[Token]) -> Option<&[Token]> {
    after_brackets(tokens).filter(|(_, rest)| rest.is_empty()).map(|(inside, _)| inside)
}

/// The pieces between the outermost tokens that `divides` picks.
pub fn split(tokens: &[Token], divides: impl Fn(&Token) -> bool) -> Vec<&[Token]> {
    let ends = outermost(tokens).filter(|at| divides(&tokens[*at])).chain([tokens.len()]);
    ends.scan(0, |start, end| Some(&tokens[std::mem::replace(start, end + 1)..end])).collect()
}

pub fn items(list: &[Token]) -> Vec<&[Token]> {
    split(list, |token| *token == Token::Mark(','))
}
