//! Web pages and Markdown are read as a browser shows them.

use jse_notices::Rule;
use proptest::prelude::*;

use crate::support::files::html;
use crate::support::{
    CLEAN, assert_reads_clean, edit, edited, fifty_cents, messages, read, read_all, seeded, serious,
};

const WITHDRAWN: &str = "This notice is withdrawn.";

fn page(edits: &[(&str, &str)]) -> String {
    edit(&html(CLEAN), edits)
}

/// The clean page with `markup` before its list of contracts. `{}` stands for a withdrawal.
fn page_with(markup: &str) -> String {
    let paragraph = "<p class=\"a>b\">Every contract";
    page(&[(paragraph, &(markup.replace("{}", WITHDRAWN) + paragraph))])
}

#[test]
fn what_a_browser_does_not_show_is_left_out_and_quoted() {
    for (markup, how) in [
        ("<div hidden><p>{}</div>", "hidden"),
        ("<p style='DISPLAY : None !important'>{}", "hidden"),
        ("<span style=visibility:hidden>{}</span>", "hidden"),
        ("<span style='font-size:0'>{}</span>", "hidden"),
        ("<span style='opacity:0'>{}</span>", "hidden"),
        ("<span style='color:#FFF'>{}</span>", "hidden"),
        (
            "<div style='position:absolute;left:-9999px'>{}</div>",
            "hidden",
        ),
        (
            "<div style='max-height:0;overflow:hidden'>{}</div>",
            "hidden",
        ),
        (
            "<style>/* x */ div .old, #b { display: none }</style><div><b class='a old'>{}</b></div>",
            "hidden",
        ),
        ("<template>{}</template>", "hidden"),
        ("<p style='font:0/0 a'>{}</p>", "hidden"),
        ("<p style='font-size:1pt'>{}</p>", "hidden"),
        ("<p style='color:rgb(254, 253, 255)'>{}</p>", "hidden"),
        ("<!--[if mso]><s>{}</s><![endif]-->", "struck-out"),
        ("<s>{}</s>", "struck-out"),
        (
            "<del>This <del>notice</del> is withdrawn.</del>",
            "struck-out",
        ),
        (
            "<style>.x{text-decoration:line-through}</style><p class=x>{}</p>",
            "struck-out",
        ),
    ] {
        let record = assert_reads_clean(page_with(markup));
        assert_eq!(
            messages(&record, Rule::LeftOutText),
            [format!("{how} text was left out: {WITHDRAWN}")],
            "{markup}"
        );
    }
}

#[test]
fn what_a_browser_may_show_is_read() {
    for markup in [
        "<nav-bar>{}</nav-bar>",
        "<p hidden><p>{}</p>",
        "<ul><li hidden><li>{}</ul>",
        "<div style='font-size:0'><p style='font-size:12px'>{}</p></div>",
        "<div style='color:white;background:red'>{}</div>",
        "<style>.tab.open{display:block} .tab{display:none}</style><div class='tab open'>{}</div>",
        "<style>@media print{.x{display:none}}</style><p class=x>{}</p>",
        "<style>.x{display:none} @media (min-width:9px){.x{display:block}}</style><p class=x>{}</p>",
        "<style>nav .x, .x:hover {display:none}</style><p class=x>{}</p>",
        "<svg><title/></svg><p>{}</p>",
        "<script>a = '<!--'</script><p>{}</p>",
        "<aside>{}</aside>",
        "<div style='font-size:0'><p style='font:italic 700 14px/0 \"A 0\"'>{}</p></div>",
        "<style>.x{font:small Arial}</style><div style='font:0/0 a'><p class=x>{}</p></div>",
        "<div style='font-size:0'><table><td>{}</table></div>",
        "<div style='visibility:hidden'><p style='all:initial'>{}</p></div>",
        "<link rel=stylesheet href=a.css><div style='font-size:0'><p class=x>{}</p></div>",
        "<p style='opacity:0;animation:appear 1s forwards'>{}</p>",
        "<!--[if mso]><p>{}</p><![endif]-->",
        "<!--[if (gte MSO 9)|(IE)]><table><tr><td>{}</td></tr></table><![endif]-->",
        "<!--[if gte vml 1]><v:rect><v:textbox>{}</v:textbox></v:rect><![endif]-->",
        "<!--[if !mso]><!--><p>{}</p><!--<![endif]-->",
        "<!--[if mso]><div hidden><![endif]--><p>{}</p><!--[if mso]></div><![endif]-->",
        "<style>.x{display:none}</style><!--[if mso]><style>.x{display:block}</style><![endif]--><p class=x>{}</p>",
    ] {
        assert_eq!(
            serious(&read(page_with(markup))),
            [Rule::OnHold],
            "{markup}"
        );
    }
}

#[test]
fn a_sidebar_gives_no_term() {
    let record = read(page_with(
        "<aside>This notice replaces Market Notice 99/2021.</aside>",
    ));
    assert_eq!(record.notice.as_ref().unwrap().replaces, []);
    assert_eq!(serious(&record), [Rule::UnreadSentence]);
}

#[test]
fn a_frame_is_named() {
    let record = read(page_with("<iframe src='annex.pdf'></iframe>"));
    assert_eq!(
        messages(&record, Rule::UncheckedText),
        ["the page shows another file, which was not read: annex.pdf"]
    );
}

#[test]
fn references_marks_and_fractions() {
    for change in [
        ("40 cents", "40&nbsp cents"),
        ("on 12 May", "on 12&nbspMay"),
        ("40 cents", "&#52;&#x30 cents"),
        ("0.40 (Special", "0.40<sup>1</sup> (Special"),
        ("on 12 May", "on 12<sup>th</sup> May"),
        ("</script>", "</script><sup>"),
        ("40 cents", "\r\n   40\r\n   <!-- 45 -->\r\n   cents"),
        (
            "25.90 / 25.50",
            "<math><mfrac><mn>25.90</mn><mn>25.50</mn></mfrac></math>",
        ),
    ] {
        assert_reads_clean(page(&[change]));
    }
}

#[test]
fn a_page_names_its_own_encoding() {
    let text = page(&[("&nbsp;&#8211; ", " – "), ("Withheld", "Zoë")]);
    let (old, new) = (encoding_rs::MACINTOSH.encode(&text).0, text.as_bytes());
    for (meta, bytes) in [
        ("<meta charset=macintosh>", &*old),
        (
            "<META http-equiv=Content-Type content='text/html; Charset=macintosh'>",
            &*old,
        ),
        ("<meta charset=iso-8859-1>", new),
    ] {
        let record = assert_reads_clean([meta.as_bytes(), bytes].concat());
        assert_eq!(record.notice.unwrap().signatory.unwrap(), "Zoë");
    }
}

#[test]
fn a_row_is_one_line_however_its_cells_are_written() {
    let row = "<tr><td>16SEP21 EXA PHY DN</td><td>Dividend Neutral</td></tr>";
    for markup in [
        "<tr>\n <td>\n  <p>16SEP21 EXA<br>PHY DN</p>\n </td>\n <td><p>Dividend</p><p>Neutral</p></td>\n</tr>",
        "<tr><td>16SEP21 EXA PHY DN<td>Dividend Neutral<tr hidden><td>16SEP21 EXA CSH<td>Single Stock",
    ] {
        assert_eq!(
            assert_reads_clean(page(&[(row, markup)])).events,
            read(CLEAN).events
        );
    }
    assert_reads_clean(format!("<table><tr><td>JSE<td>{}</table>", html(CLEAN)));
}

#[test]
fn an_omission_belongs_to_the_notice_that_it_stands_in() {
    let second = edit(&fifty_cents("102/2021"), &[("50 cents", "~~45~~ 50 cents")]);
    let records = read_all(format!("{CLEAN}\n{second}"));
    let notes: Vec<_> = records
        .iter()
        .map(|record| messages(record, Rule::LeftOutText))
        .collect();
    assert_eq!(notes, [vec![], vec!["struck-out text was left out: 45"]]);
}

#[test]
fn markdown_has_html_in_it() {
    for (markup, how) in [
        ("<del>45</del>", "struck-out"),
        ("<s>45</s>", "struck-out"),
        ("<!-- 45 -->", "hidden"),
        ("<span style=\"display:none\">45</span>", "hidden"),
    ] {
        let record = assert_reads_clean(edited(&[("40 cents", &format!("{markup} 40 cents"))]));
        assert_eq!(
            messages(&record, Rule::LeftOutText),
            [format!("{how} text was left out: 45")]
        );
    }
    assert_reads_clean(format!("<!-- image -->\n\n{CLEAN}"));
    let row = "<table>\n<tr>\n<td>15DEC21 EXA CSH</td>\n<td>Single Stock</td>\n</tr>\n</table>";
    assert_reads_clean(edited(&[("15DEC21 EXA CSH\tSingle Stock", row)]));

    let stray = edited(&[(
        "Every contract",
        &format!("If a <b then: {WITHDRAWN} If a > b, every contract"),
    )]);
    assert!(serious(&read(stray)).contains(&Rule::OnHold));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_jumble_of_markup_moves_a_place(pieces in prop::collection::vec(prop::sample::select(&[
        "<b>", "</b>", "<p>", "</p>", "<td>", "<tr>", "<table>", "</td>", "<br>", "<sup>", "<s>", "</s>", "é", "–",
        "&nbsp", "&nGt;", "&#0;", "&", "< ", "</>", "\r\n", "\0", "<!-->", "<?x?>", "<mfrac>", "<script>é</script>", "<pre>",
    ][..]), 0..30)) {
        let flawed = html(&edited(&[("is 29.76", "is 31.00")]));
        let page = format!("<table><td><div>{}</div>{}{flawed}", pieces.concat(), "</table>".repeat(31));
        let record = read(&page);
        let place = record.findings.iter().find(|finding| finding.rule == Rule::StrikeMismatch).unwrap().place;
        let line = page.lines().nth(place.line as usize - 1).unwrap();
        prop_assert_eq!(line.chars().skip(place.column as usize - 1).take(5).collect::<String>(), "31.00");
    }
}

#[test]
fn a_sentence_in_a_menu_can_hold_the_notice_and_a_link_cannot() {
    let links = "<svg><title>icon</title></svg><a>Home</a><a>Withdrawn notices</a>";
    let record = assert_reads_clean(page_with(&format!("<nav>{links}</nav>")));
    assert_eq!(
        messages(&record, Rule::LeftOutText),
        ["menu text was left out: Home Withdrawn notices"]
    );
    assert_eq!(
        serious(&read(page_with("<nav><a>Home</a>{}</nav>"))),
        [Rule::OnHold]
    );
}

#[test]
fn pictures_and_added_words_are_reported_unless_they_are_ornaments() {
    let after = |markup: &str| serious(&read(html(CLEAN) + markup));
    assert_eq!(
        after("<img alt='The dividend is cancelled'>"),
        [Rule::OnHold]
    );
    assert_eq!(after("<img width=500 height=30>"), [Rule::UncheckedText]);
    assert_eq!(
        after("<style>div::after { content: 'Cancelled' }</style><div></div>"),
        [Rule::UnreadSentence]
    );
    assert_eq!(
        after("<img alt='Signature' width=150 height=60><img alt='Our logo' width=300 height=40>"),
        []
    );
    for markup in [
        "<img src=a.png>",
        "<style>i:before { content: attr(title) }</style><i title=Rand></i>",
    ] {
        assert_eq!(
            serious(&read(page_with(markup))),
            [Rule::UncheckedText],
            "{markup}"
        );
    }
    for markup in [
        "<img width=16 height=16><img alt=''><img hidden>",
        r"<style>i::before { content: '\f101' } .old i::after { content: 'Void' }</style><i></i>",
    ] {
        assert_reads_clean(page_with(markup));
    }
}

#[test]
fn a_filled_in_field_is_reported_and_can_hold_the_notice() {
    let held = html(CLEAN) + &format!("<input readonly value='{WITHDRAWN}'>");
    assert_eq!(serious(&read(held)), [Rule::OnHold]);
    let within = read(page_with("<input type=text value=Rand>"));
    assert_eq!(
        messages(&within, Rule::UncheckedText),
        ["a form field was not read"]
    );
    assert_reads_clean(page_with(
        "<input><input type=hidden value='{}'><input type=submit value=Go>",
    ));
}

#[test]
fn comments_that_outlook_does_not_show_say_nothing() {
    for markup in [
        "<!--[if lt IE 9]><p>Get a newer browser.</p><![endif]-->",
        "<!--[if gte mso 9]><xml><o:PixelsPerInch>96</o:PixelsPerInch></xml><![endif]-->",
        "<!--[if mso]><table><tr><td><![endif]-->",
        "<!--[if !mso]>{}<![endif]-->",
    ] {
        assert_eq!(read(page_with(markup)).findings, [], "{markup}");
    }
}

#[test]
fn a_formula_is_read_or_reported() {
    let letters = |words: &str| {
        let letter = |c: char| match c {
            ' ' => "<mspace/>\n".to_owned(),
            '.' => "<mo>.</mo>".to_owned(),
            '0'..='9' => format!("<mn>{c}</mn>\n"),
            _ => format!("<mi>{c}</mi>\n"),
        };
        format!(
            "<mrow>{}</mrow>",
            words.chars().map(letter).collect::<String>()
        )
    };
    let fraction = |above, below| {
        format!(
            "<math><mfrac>{}\n{}</mfrac></math>",
            letters(above),
            letters(below)
        )
    };
    let formula = "Spot price / adjusted price";
    let words = fraction("Spot price", "adjusted price");
    for change in [
        (formula, words.as_str()),
        (
            formula,
            &words.replace('<', "<mml:").replace("<mml:/", "</mml:"),
        ),
        (
            formula,
            r"<script type='math/tex'>\frac{\text{Spot price}}{\text{adjusted price}}</script>",
        ),
        ("25.90 / 25.50", &fraction("25.90", "25.50")),
        ("25.90 / 25.50", &(fraction("25.90", "25.50") + "<br>")),
    ] {
        assert_reads_clean(page(&[change]));
    }
    let inverted = page(&[(formula, &fraction("adjusted price", "Spot price"))]);
    assert_eq!(serious(&read(inverted)), [Rule::FormulaMismatch]);
    for markup in [
        "<math><annotation>a/b</annotation></math>",
        "<svg width='20ex' height='5ex'><path/></svg>",
    ] {
        assert_eq!(
            serious(&read(page_with(markup))),
            [Rule::UncheckedText],
            "{markup}"
        );
    }
}
