//! Which enclosed pictures could hold a notice, or a sentence about one. Sizes are in pixels.

use super::Attachment;
use crate::text::formats::Inset;

/// A picture this large both ways is no logo, whatever its name.
const MIN_PAGE_SIDE: usize = 500;
/// The longer and the shorter side of a screenshot of a paragraph. The banner under a signature is flatter.
const MIN_PARAGRAPH: [usize; 2] = [400, 160];
/// An attached picture that is narrower is an icon or a logo.
const MIN_ATTACHED_WIDTH: usize = 300;
/// The same for a picture whose size is not known, in bytes.
const MIN_ATTACHED_BYTES: usize = 10 << 10;
const POINTS_PER_PIXEL: f64 = 0.75;

pub(super) fn may_hold_words(picture: &Attachment) -> bool {
    let name = picture
        .name
        .as_deref()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let says = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let size = imagesize::blob_size(&picture.bytes);
    let (width, height) = size.map_or((0, 0), |size| (size.width, size.height));
    if width.min(height) >= MIN_PAGE_SIDE {
        return true;
    }
    let points = |pixels: usize| Some(pixels as f64 * POINTS_PER_PIXEL);
    let is_line = Inset::picture(points(width), points(height)).is_some_and(|inset| inset.is_line);
    let is_paragraph =
        width.max(height) >= MIN_PARAGRAPH[0] && width.min(height) >= MIN_PARAGRAPH[1];
    let is_attached = !picture.is_inline
        && (width >= MIN_ATTACHED_WIDTH || picture.bytes.len() >= MIN_ATTACHED_BYTES);
    let is_scan = picture.has_ending(&["tif", "tiff"]) || says(&["notice", "scan"]);
    !says(&["logo", "signature", "banner", "icon"])
        && (is_line || is_paragraph || is_attached || is_scan)
}
