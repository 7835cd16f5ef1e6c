//! Small PDF, Word, Excel and mail files around a given text.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use zip::write::SimpleFileOptions;

pub fn deflate(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn stream(dictionary: &str, content: &[u8]) -> Vec<u8> {
    let packed = deflate(content);
    let head = format!(
        "<< {dictionary} /Filter /FlateDecode /Length {} >>\nstream\n",
        packed.len()
    );
    [head.as_bytes(), &packed, b"\nendstream"].concat()
}

/// A PDF with these page contents. `/F` is a font, `/I` a picture, and `extra` objects are numbered from 5.
pub fn pdf_of(pages: &[Vec<u8>], extra: &[Vec<u8>]) -> Vec<u8> {
    let streams: Vec<_> = pages.iter().map(|content| stream("", content)).collect();
    pdf_with(&streams, extra, "")
}

/// As `pdf_of`, from each page's stream and more `entries` for its dictionary. Object 5 is the form `/X` or the font `/G`.
pub fn pdf_with(pages: &[Vec<u8>], extra: &[Vec<u8>], entries: &str) -> Vec<u8> {
    let first = 5 + extra.len();
    let kids: Vec<String> = (0..pages.len())
        .map(|page| format!("{} 0 R", first + 2 * page))
        .collect();
    let mut objects = vec![
        b"<< /Type /Catalog /Pages 2 0 R >>".to_vec(),
        format!(
            "<< /Type /Pages /Kids [{}] /Count {} >>",
            kids.join(" "),
            pages.len()
        )
        .into_bytes(),
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>"
            .to_vec(),
        stream(
            "/Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8",
            &[0],
        ),
    ];
    objects.extend_from_slice(extra);
    let [font, form] = if extra.is_empty() {
        ["", ""]
    } else {
        ["/G 5 0 R", "/X 5 0 R"]
    };
    let resources = format!("/Font << /F 3 0 R {font} >> /XObject << /I 4 0 R {form} >>");
    for content in pages {
        let page = format!(
            "/Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents {} 0 R",
            objects.len() + 2
        );
        objects.extend([
            format!("<< {page} {entries} /Resources << {resources} >> >>").into_bytes(),
            content.clone(),
        ]);
    }

    let (mut file, mut index) = (b"%PDF-1.4\n".to_vec(), String::new());
    for (number, object) in (1..).zip(&objects) {
        index += &format!("{:010} 00000 n \n", file.len());
        file.extend(
            [
                format!("{number} 0 obj\n").as_bytes(),
                object,
                b"\nendobj\n",
            ]
            .concat(),
        );
    }
    let (size, start) = (objects.len() + 1, file.len());
    write!(file, "xref\n0 {size}\n0000000000 65535 f \n{index}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{start}\n%%EOF\n").unwrap();
    file
}

/// The page contents for `text`, with a running header and a footer, and table cells set apart.
pub fn pages(text: &str, lines_per_page: usize) -> Vec<Vec<u8>> {
    let wrapped = wrap(text, 100);
    let lines: Vec<&str> = wrapped
        .lines()
        .filter(|line| !line.trim().is_empty())
        .collect();
    let page = |(number, lines): (usize, &[&str])| {
        let footer = format!("Page {}", number + 1);
        let mut content = String::new();
        for (row, line) in ["Clearing operations desk"]
            .iter()
            .chain(lines)
            .chain([&footer.as_str()])
            .enumerate()
        {
            for (column, cell) in line.split('\t').enumerate() {
                let cell = cell
                    .replace('\\', "\\\\")
                    .replace('(', "\\(")
                    .replace(')', "\\)");
                content += &format!(
                    "BT /F 9 Tf {} {} Td ({cell}) Tj ET\n",
                    40 + 220 * column,
                    800 - 13 * row
                );
            }
        }
        encoding_rs::WINDOWS_1252.encode(&content).0.into_owned()
    };
    lines.chunks(lines_per_page).enumerate().map(page).collect()
}

pub fn pdf(text: &str) -> Vec<u8> {
    pdf_of(&pages(text, 20), &[])
}

/// Breaks lines at the last space that keeps them within `width`.
pub fn wrap(text: &str, width: usize) -> String {
    let (mut wrapped, mut column) = (String::new(), 0);
    for word in text.split_inclusive([' ', '\n']) {
        if column + word.trim_end().len() > width && wrapped.ends_with(' ') {
            wrapped.replace_range(wrapped.len() - 1.., "\n");
            column = 0;
        }
        column = if word.ends_with('\n') {
            0
        } else {
            column + word.len()
        };
        wrapped += word;
    }
    wrapped
}

pub fn zip(parts: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The start of a PNG file of this size in pixels.
pub fn png(width: u32, height: u32) -> Vec<u8> {
    let head = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR";
    [
        &head[..],
        &width.to_be_bytes(),
        &height.to_be_bytes(),
        &[8; 40],
    ]
    .concat()
}

pub fn docx_of(body: &str) -> Vec<u8> {
    zip(&[(
        "word/document.xml",
        &format!("<w:document><w:body>{body}</w:body></w:document>"),
    )])
}

/// A paragraph for each line and a table row for each line with tabs, in runs that split words as Word's do.
pub fn docx_body(text: &str) -> String {
    let paragraph = |text: &str| {
        let chars: Vec<char> = text.chars().collect();
        let runs = chars.chunks(7).map(|run| {
            format!(
                "<w:r><w:t>{}</w:t></w:r>",
                quick_xml::escape::escape(String::from_iter(run))
            )
        });
        format!(
            "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>{}</w:p>",
            runs.collect::<String>()
        )
    };
    let line = |line: &str| match line.split_once('\t') {
        Some((left, right)) => {
            format!(
                "<w:tbl><w:tr><w:tc>{}</w:tc><w:tc>{}</w:tc></w:tr></w:tbl>",
                paragraph(left),
                paragraph(right)
            )
        }
        None => paragraph(line),
    };
    text.lines().map(line).collect()
}

pub fn html(text: &str) -> String {
    let line = |line: &str| match quick_xml::escape::escape(line).split_once('\t') {
        Some((left, right)) => format!("<table><tr><td>{left}</td><td>{right}</td></tr></table>\n"),
        None => format!(
            "<p class=\"a>b\">{}</p>\n",
            quick_xml::escape::escape(line)
                .replace(" - ", "&nbsp;&#8211; ")
                .replace("26.5", "<b>26</b>.5")
        ),
    };
    format!(
        "<!DOCTYPE html><title>Spot price = 1</title><script>x = 1.5 * 2 = 4</script>{}",
        text.lines().map(line).collect::<String>()
    )
}

/// A workbook with one sheet for each grid. A cell that reads as a number is stored as one, and XML as it is.
pub fn xlsx(sheets: &[&[&[&str]]]) -> Vec<u8> {
    let cell = |text: &&str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) if text.starts_with("<c") => (*text).to_owned(),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
    };
    let (mut names, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (number, grid) in (1..).zip(sheets) {
        let rows: String = grid
            .iter()
            .map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>()))
            .collect();
        names += &format!("<sheet name=\"S{number}\" sheetId=\"{number}\" r:id=\"r{number}\"/>");
        links += &format!(
            "<Relationship Id=\"r{number}\" Type=\"{RELATIONSHIPS}/worksheet\" Target=\"worksheets/sheet{number}.xml\"/>"
        );
        parts.push((
            format!("xl/worksheets/sheet{number}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let root = format!(
        "<Relationship Id=\"r\" Type=\"{RELATIONSHIPS}/officeDocument\" Target=\"xl/workbook.xml\"/>"
    );
    parts.push((
        "_rels/.rels".to_owned(),
        format!("<Relationships>{root}</Relationships>"),
    ));
    parts.push((
        "xl/workbook.xml".to_owned(),
        format!("<workbook xmlns:r=\"{RELATIONSHIPS}\"><sheets>{names}</sheets></workbook>"),
    ));
    parts.push((
        "xl/_rels/workbook.xml.rels".to_owned(),
        format!("<Relationships>{links}</Relationships>"),
    ));
    zip(&parts
        .iter()
        .map(|(name, content)| (name.as_str(), content.as_str()))
        .collect::<Vec<_>>())
}

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A mail whose parts have these content types, each in quoted-printable.
pub fn mail(parts: &[(&str, &[u8])]) -> String {
    let part = |(kind, bytes): &(&str, &[u8])| {
        let lines = bytes.chunks(24).map(|line| {
            line.iter()
                .map(|byte| format!("={byte:02X}"))
                .collect::<String>()
        });
        let body = lines.collect::<Vec<_>>().join("=\r\n");
        format!(
            "--edge\r\nContent-Type: {kind}\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n{body}\r\n"
        )
    };
    let head = "From: desk@example.com\r\nSubject: FW: notice\r\nMIME-Version: 1.0\r\nContent-Type: multipart/mixed; boundary=edge";
    format!(
        "{head}\r\n\r\n{}--edge--\r\n",
        parts.iter().map(part).collect::<String>()
    )
}
