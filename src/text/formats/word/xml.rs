//! A part of a Word file as a tree. Names are compared without their prefixes.

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use crate::text::formats::SourceError;
use crate::text::formats::limits::{XML_ELEMENTS, XML_NESTING};

pub(super) fn damaged(cause: impl ToString) -> SourceError {
    SourceError::damaged("Word file", cause)
}

pub(super) struct Element {
    tag: BytesStart<'static>,
    pub text: String,
    pub children: Vec<Self>,
}

impl Element {
    /// The root element of `xml`. `elements` counts those of the whole file.
    pub fn parse(xml: &str, elements: &mut usize) -> Result<Self, SourceError> {
        let too_many = |what, limit| Err(SourceError::TooComplex { what, limit });
        let mut reader = Reader::from_str(xml);
        reader.config_mut().expand_empty_elements = true;
        let mut open: Vec<Self> = Vec::new();
        loop {
            match (reader.read_event().map_err(damaged)?, open.last_mut()) {
                (Event::Start(tag), _) => {
                    *elements += 1;
                    if open.len() == XML_NESTING {
                        return too_many("nested elements", XML_NESTING);
                    } else if *elements > XML_ELEMENTS {
                        return too_many("elements", XML_ELEMENTS);
                    }
                    open.push(Self {
                        tag: tag.into_owned(),
                        text: String::new(),
                        children: Vec::new(),
                    });
                }
                (Event::End(_), _) => match (open.pop(), open.last_mut()) {
                    (Some(element), Some(outer)) => outer.children.push(element),
                    (root, _) => return root.ok_or_else(|| damaged("a part has no start")),
                },
                (Event::Text(words), Some(inner)) => inner.text.push_str(&words),
                (Event::CData(words), Some(inner)) => inner.text.push_str(&words),
                (Event::GeneralRef(name), Some(inner)) => {
                    let named = resolve_xml_entity(&name).and_then(|sign| sign.chars().next());
                    let character = name.resolve_char_ref().map_err(damaged)?.or(named);
                    inner
                        .text
                        .push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
                }
                (Event::Eof, _) => return Err(damaged("a part stops early")),
                _ => {}
            }
        }
    }

    pub fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.tag.attributes();
        let found = (attributes.with_checks(false).map_while(Result::ok))
            .find(|found| found.key.local_name().into_inner() == name)?;
        let unescaped = quick_xml::escape::unescape(&found.value);
        Some(unescaped.map_or_else(|_| found.value.to_string(), String::from))
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name() == name)
    }

    /// The `val` of the child called `name`, which is how Word writes most properties.
    pub fn value(&self, name: &str) -> Option<String> {
        self.child(name)?.attribute("val")
    }

    /// A property that is on unless its `val` says otherwise.
    pub fn switch(&self, name: &str) -> Option<bool> {
        let value = self.child(name)?.attribute("val");
        Some(!matches!(value.as_deref(), Some("0" | "false" | "off")))
    }

    /// The text of the runs within it.
    pub fn words(&self) -> String {
        let texts = self.descendants().filter(|inner| inner.name() == "t");
        texts.map(|inner| inner.text.as_str()).collect()
    }

    /// This element and all within it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children.iter().rev());
            Some(next)
        })
    }
}
