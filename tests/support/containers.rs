//! Word packages and Outlook mail around given parts.

use std::io::{Cursor, Write};

use super::files::zip;

/// A Word file whose main part has an unusual name. Each further part is given by its kind, which is its id too.
pub fn word_package(body: &str, parts: &[(&str, &str)]) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationship Id="{kind}" Type="http://example.com/relationships/{kind}" Target="{target}"/>"#
        )
    };
    let links: String = parts
        .iter()
        .map(|(kind, _)| link(kind, &format!("../parts/{kind}.xml")))
        .collect();
    let mut files = vec![
        (
            "_rels/.rels".to_owned(),
            format!(
                "<Relationships>{}</Relationships>",
                link("officeDocument", "/text/Main.xml")
            ),
        ),
        (
            "text/main.xml".to_owned(),
            format!("<w:document><w:body>{body}</w:body></w:document>"),
        ),
        (
            "text/_rels/main.xml.rels".to_owned(),
            format!("<Relationships>{links}</Relationships>"),
        ),
    ];
    files.extend(parts.iter().map(|(kind, xml)| {
        (
            format!("parts/{kind}.xml"),
            format!("<w:root>{xml}</w:root>"),
        )
    }));
    zip(&files
        .iter()
        .map(|(name, xml)| (name.as_str(), xml))
        .collect::<Vec<_>>())
}

/// An Outlook mail, as a list of streams.
#[derive(Clone)]
pub struct Outlook(Vec<(String, Vec<u8>)>);

impl Outlook {
    pub fn new(subject: &str, body: &str) -> Self {
        Self(vec![("__properties_version1.0".to_owned(), vec![0; 32])])
            .with("0037001F", &wide(subject))
            .with("1000001F", &wide(body))
    }

    pub fn with(mut self, property: &str, value: &[u8]) -> Self {
        self.0
            .push((format!("__substg1.0_{property}"), value.to_vec()));
        self
    }

    /// With a body in Rich Text, stored without compression.
    pub fn rich(self, text: &str) -> Self {
        let length = u32::try_from(text.len()).unwrap().to_le_bytes();
        self.with(
            "10090102",
            &[&length, &length, b"MELA", &[0; 4], text.as_bytes()].concat(),
        )
    }

    pub fn attach(self, name: &str, bytes: &[u8]) -> Self {
        self.enclose(
            "",
            Self(Vec::new())
                .with("3707001F", &wide(name))
                .with("37010102", bytes),
        )
    }

    /// With a picture that has the content id `id`.
    pub fn picture(self, name: &str, id: &str, bytes: &[u8]) -> Self {
        let picture = Self(Vec::new())
            .with("3707001F", &wide(name))
            .with("3712001F", &wide(id));
        self.enclose("", picture.with("37010102", bytes))
    }

    /// A mail whose only body is the `property`, in this code page. `id` is the property that names it.
    pub fn in_code_page(id: u16, page: u16, property: &str, body: &[u8]) -> Self {
        let entry = [
            &[3, 0][..],
            &id.to_le_bytes(),
            &[0; 4],
            &page.to_le_bytes(),
            &[0; 6],
        ]
        .concat();
        let properties = [&[0; 32][..], &entry].concat();
        Self(vec![("__properties_version1.0".to_owned(), properties)]).with(property, body)
    }

    pub fn forward(self, mail: Self) -> Self {
        self.enclose("__substg1.0_3701000D/", mail)
    }

    fn enclose(mut self, storage: &str, inner: Self) -> Self {
        let attachment = format!("__attach_version1.0_#{:08X}", self.0.len());
        let streams = inner.0.into_iter();
        self.0
            .extend(streams.map(|(path, bytes)| (format!("{attachment}/{storage}{path}"), bytes)));
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        for (path, bytes) in &self.0 {
            if let Some((storage, _)) = path.rsplit_once('/') {
                file.create_storage_all(storage).unwrap();
            }
            file.create_stream(path).unwrap().write_all(bytes).unwrap();
        }
        file.into_inner().into_inner()
    }
}

fn wide(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
