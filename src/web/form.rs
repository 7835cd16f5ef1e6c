//! What a request says: its query, its form and its files, and what is wrong with any of them.

use std::fmt::Display;

use axum::body::Bytes;
use axum::extract::multipart::MultipartError;
use axum::extract::{FromRequest, Multipart, Request};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_LENGTH, CONTENT_TYPE, HeaderName};
use chrono::NaiveDate;

use super::words::sentence;
use crate::desk::book;
use crate::text::formats::limits::{FILE_BYTES, MEGABYTE};
use crate::text::values::dates;

/// All of a form but its files.
const MAX_TEXT_BYTES: usize = MEGABYTE;

/// How much one form may bring. docs/web.md lists these.
#[derive(Clone, Copy)]
pub(super) struct UploadLimit {
    pub file_bytes: usize,
    pub total_bytes: usize,
    pub files: usize,
}

impl UploadLimit {
    pub const NONE: Self = Self {
        file_bytes: 0,
        total_bytes: 0,
        files: 0,
    };
    pub const NOTICES: Self = Self {
        file_bytes: FILE_BYTES,
        total_bytes: 4 * FILE_BYTES,
        files: 1000,
    };
    /// A book and its closes.
    pub const TABLES: Self = Self {
        file_bytes: book::FILE_BYTES,
        total_bytes: 2 * book::FILE_BYTES,
        files: 2,
    };

    pub const fn request_bytes(self) -> usize {
        self.total_bytes + MAX_TEXT_BYTES
    }

    pub fn describe(&self) -> String {
        let [each, all] = [self.file_bytes, self.total_bytes].map(|bytes| bytes / MEGABYTE);
        match self.files {
            0 => "The form takes 1 MB of text, and no file.".to_owned(),
            files => format!(
                "A file may have {each} MB. At one time the desk takes {files} files and {all} MB."
            ),
        }
    }

    fn refusal(self) -> Rejection {
        let why = format!(
            "That is too much, and nothing was kept. {}",
            self.describe()
        );
        (StatusCode::PAYLOAD_TOO_LARGE, why)
    }
}

/// Why a request was not read.
type Rejection = (StatusCode, String);

pub(super) struct Upload {
    pub field: String,
    /// As the browser gave it, so never to be used as a path.
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Form {
    values: Vec<(String, String)>,
    pub uploads: Vec<Upload>,
    /// Each with its field's name, which is empty if it is about the whole form.
    problems: Vec<(String, String)>,
}

impl Form {
    pub async fn read(request: Request, limit: UploadLimit) -> Result<Self, Rejection> {
        let length =
            header(&request, CONTENT_LENGTH).and_then(|length| length.parse::<usize>().ok());
        if length > Some(limit.request_bytes()) {
            return Err(limit.refusal());
        }
        let mut form = Self::default();
        form.add_encoded(request.uri().query().unwrap_or_default().as_bytes());
        if header(&request, CONTENT_TYPE).is_some_and(|kind| kind.starts_with("multipart/")) {
            let parts = Multipart::from_request(request, &()).await;
            form.add_parts(parts.map_err(|it| (it.status(), it.body_text()))?, limit)
                .await?;
        } else {
            let body = Bytes::from_request(request, &()).await;
            form.add_encoded(&body.map_err(|it| (it.status(), it.body_text()))?);
        }
        Ok(form)
    }

    fn add_encoded(&mut self, text: &[u8]) {
        self.values
            .extend(form_urlencoded::parse(text).into_owned());
    }

    async fn add_parts(
        &mut self,
        mut parts: Multipart,
        limit: UploadLimit,
    ) -> Result<(), Rejection> {
        let broken = |error: MultipartError| match error.status() {
            StatusCode::PAYLOAD_TOO_LARGE => limit.refusal(),
            status => (
                status,
                "The upload broke off, and nothing was kept. Try it again.".to_owned(),
            ),
        };
        while let Some(mut part) = parts.next_field().await.map_err(broken)? {
            let field = part.name().unwrap_or_default().to_owned();
            match part.file_name().map(str::to_owned) {
                None => self
                    .values
                    .push((field, part.text().await.map_err(broken)?)),
                // No file was chosen.
                Some(name) if name.is_empty() => {}
                Some(_) if self.uploads.len() == limit.files => return Err(limit.refusal()),
                Some(name) => {
                    let mut bytes = Vec::new();
                    while let Some(chunk) = part.chunk().await.map_err(broken)? {
                        bytes.extend_from_slice(&chunk);
                        if bytes.len() > limit.file_bytes {
                            return Err(limit.refusal());
                        }
                    }
                    self.uploads.push(Upload { field, name, bytes });
                }
            }
        }
        Ok(())
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.values
            .iter()
            .map(|(name, value)| (name.as_str(), value.trim()))
    }

    /// Every value of the field that is not blank.
    pub fn all(&self, name: &str) -> Vec<&str> {
        let given = self
            .pairs()
            .filter(|&(own, value)| own == name && !value.is_empty());
        given.map(|(_, value)| value).collect()
    }

    /// Empty if it was not given.
    pub fn text(&self, name: &str) -> &str {
        self.all(name).first().copied().unwrap_or_default()
    }

    pub fn given(&self, name: &str) -> Option<String> {
        self.all(name).first().map(|&value| value.to_owned())
    }

    pub fn has(&self, name: &str) -> bool {
        !self.text(name).is_empty()
    }

    pub fn set(&mut self, name: &str, values: impl IntoIterator<Item = String>) {
        self.values.retain(|(own, _)| own != name);
        self.values
            .extend(values.into_iter().map(|value| (name.to_owned(), value)));
    }

    /// The field's value, if it is given and can be read. If it cannot, the form has a problem.
    pub fn parsed<T, E: Display>(
        &mut self,
        name: &str,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Option<T> {
        let value = parse(&self.given(name)?);
        value.map_err(|why| self.refuse(name, why)).ok()
    }

    pub fn date(&mut self, name: &str) -> Option<NaiveDate> {
        self.parsed(name, |text| {
            dates::typed(text).ok_or("Give a date such as 2021-05-12")
        })
    }

    pub fn require(&mut self, name: &str, why: &str) {
        if !self.has(name) {
            self.refuse(name, why);
        }
    }

    pub fn refuse(&mut self, name: &str, why: impl Display) {
        self.problems.push((name.to_owned(), sentence(why)));
    }

    pub fn problems(&self, name: &str) -> Vec<&str> {
        let own = self.problems.iter().filter(|(own, _)| own == name);
        own.map(|(_, why)| why.as_str()).collect()
    }

    pub const fn is_sound(&self) -> bool {
        self.problems.is_empty()
    }
}

/// Empty if it is not text.
pub(super) fn header(request: &Request, name: HeaderName) -> Option<&str> {
    Some(request.headers().get(name)?.to_str().unwrap_or_default())
}

/// A page's address, from any other page. Blank values are left out.
pub(super) fn link<'a>(page: &str, query: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let given = query.into_iter().filter(|(_, value)| !value.is_empty());
    let query = form_urlencoded::Serializer::new(String::new())
        .extend_pairs(given)
        .finish();
    format!("{page}?{query}")
}
