//! The tags and texts of HTML as programs write it, which is seldom well formed.

/// The names of the characters from U+00A0 on, in their order.
const LATIN_1: &str = "\
    nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute \
    micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig \
    Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash \
    Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc \
    uuml yacute thorn yuml";
const OTHER_ENTITIES: [(&str, char); 26] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("euro", '€'),
    ("ndash", '–'),
    ("mdash", '—'),
    ("minus", '−'),
    ("lsquo", '‘'),
    ("rsquo", '’'),
    ("ldquo", '“'),
    ("rdquo", '”'),
    ("bdquo", '„'),
    ("hellip", '…'),
    ("trade", '™'),
    ("bull", '•'),
    ("ensp", '\u{2002}'),
    ("emsp", '\u{2003}'),
    ("thinsp", '\u{2009}'),
    ("OElig", 'Œ'),
    ("oelig", 'œ'),
    ("Scaron", 'Š'),
    ("scaron", 'š'),
    ("Zcaron", 'Ž'),
    ("zcaron", 'ž'),
];
const LONGEST_ENTITY: usize = 10;

pub(super) enum Token<'a> {
    /// The name is in lower case.
    Open {
        name: String,
        attributes: &'a str,
    },
    Close(String),
    /// With its entities still in it.
    Text(&'a str),
}

pub(super) struct Tokens<'a>(pub &'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            match self.0.as_bytes() {
                [] => return None,
                [b'<', b'!', b'-', b'-', ..] => self.skip_past("-->"),
                [b'<', b'!' | b'?', ..] => self.skip_past(">"),
                [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic() => {
                    return Some(self.tag());
                }
                [_, rest @ ..] => {
                    let length = rest
                        .iter()
                        .position(|&byte| byte == b'<')
                        .unwrap_or(rest.len());
                    let (text, rest) = self.0.split_at(length + 1);
                    self.0 = rest;
                    return Some(Token::Text(text));
                }
            }
        }
    }
}

impl<'a> Tokens<'a> {
    fn skip_past(&mut self, end: &str) {
        let mut windows = self.0.as_bytes().windows(end.len());
        let found = windows.position(|window| window.eq_ignore_ascii_case(end.as_bytes()));
        self.0 = found.map_or("", |at| &self.0[at + end.len()..]);
    }

    fn tag(&mut self) -> Token<'a> {
        let end = tag_end(self.0);
        let inside = &self.0[1..end];
        self.0 = self.0.get(end + 1..).unwrap_or_default();
        let named = inside.trim_start_matches('/');
        let length = named
            .find(|c: char| c.is_whitespace() || c == '/')
            .unwrap_or(named.len());
        let (name, attributes) = named.split_at(length);
        let name = name.to_ascii_lowercase();
        if inside.starts_with('/') {
            return Token::Close(name);
        }
        if matches!(name.as_str(), "script" | "style" | "title" | "xml") && !inside.ends_with('/') {
            self.skip_past(&format!("</{name}"));
            self.skip_past(">");
        }
        Token::Open { name, attributes }
    }
}

/// Where the `>` is that is not inside an attribute's quotes.
fn tag_end(text: &str) -> usize {
    let mut quote = None;
    let mut before = b'<';
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return at,
            (None, b'"' | b'\'') if before == b'=' => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        before = byte;
    }
    text.len()
}

/// What follows the name of an attribute or of a style's property, without `=`, `:` or quotes.
pub(super) fn after_name<'a>(attributes: &'a str, name: &str) -> Option<&'a str> {
    let mut windows = attributes.as_bytes().windows(name.len());
    let at = windows.position(|window| window.eq_ignore_ascii_case(name.as_bytes()))?;
    Some(attributes[at + name.len()..].trim_start_matches(['=', ':', '"', '\'', ' ']))
}

/// Adds text as a browser shows it: with entities resolved, and one space for each run of white space.
pub(super) fn push_shown(shown: &mut String, text: &str) {
    let mut rest = text;
    while let Some(letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        if letter == '&'
            && let Some((letter, after)) = entity(rest)
        {
            shown.push(letter);
            rest = after;
        } else if !letter.is_ascii_whitespace() {
            shown.push(letter);
        } else if !shown.is_empty() && !shown.ends_with(' ') {
            shown.push(' ');
        }
    }
}

/// The character that the text after an `&` names, and the text after that name.
fn entity(text: &str) -> Option<(char, &str)> {
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'#';
    let (name, rest) = text.split_at(
        text.bytes()
            .take(LONGEST_ENTITY)
            .take_while(is_in_name)
            .count(),
    );
    let rest = rest
        .strip_prefix(';')
        .or((name == "nbsp").then_some(rest))?;
    let code = match name.as_bytes() {
        [b'#', b'x' | b'X', ..] => u32::from_str_radix(&name[2..], 16).ok()?,
        [b'#', ..] => name[1..].parse().ok()?,
        _ => match OTHER_ENTITIES.iter().find(|(known, _)| *known == name) {
            Some(&(_, letter)) => letter.into(),
            None => 0xA0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
        },
    };
    let letter = match code {
        // Browsers take these for the signs of Windows, such as `€`.
        0x80..0xA0 => encoding_rs::WINDOWS_1252
            .decode(&[code as u8])
            .0
            .chars()
            .next(),
        _ => char::from_u32(code),
    };
    Some((letter?, rest))
}
