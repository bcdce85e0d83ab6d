//! XML as a stream of tags and texts, by their names without prefixes.

use std::{borrow::Cow, io::BufRead, str::FromStr};

use quick_xml::{
    Reader,
    escape::{resolve_xml_entity, unescape},
    events::{BytesStart, Event},
};

use crate::{error::Result, sheets::refusals::unreadable};

#[derive(Clone, Copy)]
pub(super) enum XmlEvent<'a> {
    Open(&'a str, Tag<'a>),
    Close(&'a str),
    /// One text can come in several pieces.
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Tag<'a>(&'a BytesStart<'a>);

impl<'a> Tag<'a> {
    /// Each attribute's name, and its value with any entities still in it.
    pub fn attributes(self) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        attributes
            .map_while(|found| found.ok())
            .map(|found| (found.key.local_name().into_inner(), found.value))
    }

    fn raw(self, name: &str) -> Option<Cow<'a, str>> {
        self.attributes()
            .find(|(key, _)| *key == name)
            .map(|(_, value)| value)
    }

    pub fn text(self, name: &str) -> Option<String> {
        self.raw(name).map(|raw| unescaped(&raw).into_owned())
    }

    pub fn number<T: FromStr>(self, name: &str) -> Option<T> {
        self.raw(name)?.trim().parse().ok()
    }

    pub fn is(self, name: &str, values: &[&str]) -> bool {
        self.raw(name)
            .is_some_and(|value| values.contains(&&*value))
    }

    pub fn is_set(self, name: &str) -> bool {
        self.is(name, &["1", "true"])
    }
}

pub(super) fn unescaped(raw: &str) -> Cow<'_, str> {
    unescape(raw).unwrap_or(raw.into())
}

pub(super) fn walk(
    source: impl BufRead,
    mut visit: impl FnMut(XmlEvent) -> Result<()>,
) -> Result<()> {
    let mut reader = Reader::from_reader(source);
    reader.config_mut().allow_dangling_amp = true;
    let mut buffer = Vec::new();
    let mut depth = 0_usize;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => {
                depth += 1;
                visit(XmlEvent::Open(tag.local_name().into_inner(), Tag(&tag)))?;
            }
            Event::Empty(tag) => {
                let name = tag.local_name().into_inner();
                visit(XmlEvent::Open(name, Tag(&tag)))?;
                visit(XmlEvent::Close(name))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                visit(XmlEvent::Close(tag.local_name().into_inner()))?;
            }
            Event::Text(text) => visit(XmlEvent::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(XmlEvent::Text(&text))?,
            Event::GeneralRef(entity) => {
                match (entity.resolve_char_ref(), resolve_xml_entity(&entity)) {
                    (Ok(Some(letter)), _) => {
                        visit(XmlEvent::Text(letter.encode_utf8(&mut [0; 4])))?
                    }
                    (_, Some(text)) => visit(XmlEvent::Text(text))?,
                    _ => visit(XmlEvent::Text(&format!("&{};", &*entity)))?,
                }
            }
            Event::Eof if depth > 0 => return Err(unreadable("it ends too soon")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
