//! The parts of a Word file, found through its relationships.

use super::xml::{Element, damaged};
use crate::text::formats::SourceError;
use crate::text::formats::archive::Archive;
use crate::text::formats::encoding::decode;
use crate::text::formats::limits::Allowance;

/// Where the main part is in a file that has no relationships.
const USUAL_MAIN_PART: &str = "word/document.xml";

pub(super) struct Package<'a> {
    archive: Archive<'a>,
    allowance: &'a mut Allowance,
    elements: usize,
}

pub(super) struct Relationship {
    pub id: String,
    /// The last word of its type, such as `header`.
    pub kind: String,
    /// The name of the part in the archive.
    pub target: String,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8], allowance: &'a mut Allowance) -> Result<Self, SourceError> {
        Ok(Self {
            archive: Archive::open(bytes, "Word file")?,
            allowance,
            elements: 0,
        })
    }

    pub fn main_part(&mut self) -> Result<String, SourceError> {
        let mut related = self.relationships("")?.into_iter();
        let main = related.find(|found| found.kind == "officeDocument");
        Ok(main.map_or_else(|| USUAL_MAIN_PART.to_owned(), |main| main.target))
    }

    pub fn part(&mut self, name: &str) -> Result<Element, SourceError> {
        let index = self
            .archive
            .find(name)
            .ok_or_else(|| damaged(format!("its part {name} is missing")))?;
        let xml = decode(&self.archive.unpack(index, self.allowance)?);
        Element::parse(&xml, &mut self.elements)
    }

    /// The parts that the part `name` refers to.
    pub fn relationships(&mut self, name: &str) -> Result<Vec<Relationship>, SourceError> {
        let (folder, file) = name.rsplit_once('/').unwrap_or(("", name));
        let list = resolve(folder, &format!("_rels/{file}.rels"));
        if self.archive.find(&list).is_none() {
            return Ok(Vec::new());
        }
        let relationship = |element: &Element| {
            Some(Relationship {
                id: element.attribute("Id")?,
                kind: element.attribute("Type")?.rsplit('/').next()?.to_owned(),
                target: resolve(folder, &element.attribute("Target")?),
            })
        };
        let list = self.part(&list)?;
        Ok(list.children.iter().filter_map(relationship).collect())
    }
}

fn resolve(folder: &str, target: &str) -> String {
    let base = if target.starts_with('/') { "" } else { folder };
    let mut path = Vec::new();
    for step in base.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(path.pop()),
            name => path.push(name),
        }
    }
    path.join("/")
}
