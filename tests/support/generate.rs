//! Flawless notices from random terms, in the five published layouts.
//!
//! The arithmetic here is whole-number long division of its own, so that it can judge the program's.

use std::ops::Range;

use chrono::{Datelike, Days, NaiveDate, Weekday};
use jse_notices::Calendar;

/// Amounts are counted in ten-millionths of a rand: cents to five decimals.
const RAND: u128 = 10_000_000;
const CENT: u128 = RAND / 100;
const NAMES: [&str; 6] = [
    "Karoo Mining Limited",
    "4Seasons Inv Ltd",
    "Dune & Delta Holdings A",
    "Bank of the Veld N.V.",
    "Consolidated Capital Group",
    "Café Sud-Ouest Plc",
];
/// General prose of the length that real notices carry, with the words that could mislead a parser.
const BACKGROUND: &str = "The contract specifications for single-stock futures and options give the exchange a free \
    hand, under section 13, whenever something out of the ordinary happens to a share that underlies them. It may \
    choose a procedure, change the terms of any future or option on that share, and tell members and the holders of \
    positions what it has decided. Occasions for this include mergers, take-overs, unbundlings, capitalisation \
    issues and rights issues, and the list is not closed. Anyone who trades such a future or option should therefore \
    expect that its terms can be changed while the position is open, and should read each notice like this one with \
    care, since the change takes effect without any further step by the holder or by the member who clears for them.";

/// A figure as a fraction, and the fewest decimals that it may be shortened to.
#[derive(Debug, Clone, Copy)]
pub struct Truth(u128, u128, usize);

/// What a stretch of the text states.
#[derive(Debug, Clone, Copy)]
pub enum Slot {
    /// A dividend's declaration, a close or an old strike, which no other figure may stand for.
    Exact,
    Figure(Truth),
    Date(NaiveDate),
    Code,
}

#[derive(Default)]
pub struct Generated {
    pub text: String,
    pub slots: Vec<(Range<usize>, Slot)>,
    /// As `support::terms` would write them.
    pub terms: String,
    pub name: &'static str,
    pub results: usize,
}

impl Truth {
    fn digits(self, decimals: usize, rounds: bool) -> String {
        let scale = 10_u128.pow(decimals as u32);
        let scaled = (2 * self.0 * scale + u128::from(rounds) * self.1) / (2 * self.1);
        format!("{}.{:0decimals$}", scaled / scale, scaled % scale)
    }

    /// Whether `printed` is a rounding or a truncation of it.
    pub fn allows(self, printed: &str) -> bool {
        let decimals = printed
            .split_once('.')
            .map_or(0, |(_, fraction)| fraction.len());
        let padded = format!("{printed}{}", "0".repeat(self.2.saturating_sub(decimals)));
        [true, false]
            .into_iter()
            .any(|rounds| self.digits(decimals.max(self.2), rounds) == padded)
    }
}

fn exact(units: u128, per: u128, least: usize) -> String {
    let digits = Truth(units, per, 0).digits(7, false);
    let kept = digits
        .trim_end_matches('0')
        .len()
        .max(digits.len() - 7 + least);
    digits[..kept].trim_end_matches('.').to_owned()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    LegacyCodes,
    PlainEquations,
    HeadlessTable,
    GluedHeader,
    BulletedHeader,
}

struct Writer {
    notice: Generated,
    layout: Layout,
    values: Vec<(&'static str, String, Option<Slot>)>,
}

impl Writer {
    /// Writes `template`, filling in each `<name>`.
    fn say(&mut self, template: &str) {
        for (index, piece) in template.split(['<', '>']).enumerate() {
            let value = self
                .values
                .iter()
                .find(|(name, ..)| index % 2 == 1 && *name == piece);
            let start = self.notice.text.len();
            self.notice.text += value.map_or(piece, |(_, text, _)| text);
            self.notice.slots.extend(
                value.and_then(|(.., slot)| Some((start..self.notice.text.len(), (*slot)?))),
            );
        }
        self.notice.text += "\n\n";
    }

    fn equation(&mut self, label: &str, working: &str, result: &str) {
        self.notice.results += 1;
        self.say(&match self.layout {
            Layout::PlainEquations => format!("{label} = {working}\n= **<{result}>**").replace('-', "–"),
            Layout::LegacyCodes => format!(r"$$\text{{{label}}} = {working} = <{result}>$$"),
            _ => format!(
                r"$$\begin{{aligned}} \text{{{label}}} &= {working} \\ &= \mathbf{{<{result}>}} \end{{aligned}}$$"
            ),
        });
    }
}

/// The notice for `seed`. Seeds in a row take the layouts in turn, and have different numbers.
pub fn notice(seed: u64) -> Generated {
    use Layout::*;
    let mut random = fastrand::Rng::with_seed(seed);
    let layout = [
        LegacyCodes,
        PlainEquations,
        HeadlessTable,
        GluedHeader,
        BulletedHeader,
    ][(seed % 5) as usize];
    let calendar = Calendar::new();
    let day = NaiveDate::from_ymd_opt(2015, 1, 10).unwrap() + Days::new(random.u64(0..5400));
    let ldt = calendar.next_trading_day(day).unwrap();
    let ex_date = calendar.next_trading_day(ldt).unwrap();
    let dated = ldt - Days::new(random.u64(0..8));
    let code = format!(
        "{}{}{}",
        random.uppercase(),
        random.alphanumeric(),
        random.alphanumeric()
    )
    .to_uppercase();
    let name = NAMES[random.usize(..NAMES.len())];

    let close =
        CENT * 10_u128.pow(random.u32(0..4)) * random.u128(100..1000) + CENT * random.u128(0..10);
    let grain = [CENT, CENT, CENT / 100, 1][random.usize(..4)];
    let special = random.u128(close / 200..close / 4).next_multiple_of(grain);
    let cash = if random.bool() {
        random.u128(close / 200..close / 8).next_multiple_of(grain)
    } else {
        0
    };
    let strike = random.u128(close / 2..close * 2).next_multiple_of(CENT);
    let (spot, adjusted) = (close - cash, close - cash - special);

    let long = |date: NaiveDate| date.format("%-d %B %Y").to_string();
    let figure = |key, text, truth| (key, text, Some(Slot::Figure(truth)));
    let price = |key, units| figure(key, exact(units, RAND, 2), Truth(units, RAND, 2));
    // Some notices print a dividend one decimal short, and compute with all of it.
    let operand = |key, units| {
        figure(
            key,
            exact(
                if layout == PlainEquations {
                    units - units % 10
                } else {
                    units
                },
                RAND,
                2,
            ),
            Truth(units, RAND, 4),
        )
    };
    let mut factor = |key, truth: Truth| {
        figure(
            key,
            truth.digits(random.usize(8..=15), random.bool()),
            truth,
        )
    };
    let new_strike = Truth(strike * adjusted, spot * RAND, 2);
    let values = vec![
        factor("futures", Truth(spot, adjusted, 4)),
        factor("options", Truth(adjusted, spot, 4)),
        figure("new strike", new_strike.digits(2, true), new_strike),
        price("spot", spot),
        price("adjusted", adjusted),
        operand("special", special),
        operand("cash", cash),
        ("special cents", exact(special, CENT, 0), Some(Slot::Exact)),
        ("cash cents", exact(cash, CENT, 0), Some(Slot::Exact)),
        ("close", exact(close, RAND, 2), Some(Slot::Exact)),
        ("strike", exact(strike, RAND, 2), Some(Slot::Exact)),
        ("ldt", long(ldt), Some(Slot::Date(ldt))),
        ("ex", long(ex_date), Some(Slot::Date(ex_date))),
        (
            "EX",
            long(ex_date).to_uppercase(),
            Some(Slot::Date(ex_date)),
        ),
        ("code", code.clone(), Some(Slot::Code)),
        ("name", name.to_owned(), None),
        ("NAME", name.to_uppercase(), None),
        (
            "number",
            format!("{:03}/{}", seed % 1_000_000 + 1, dated.year()),
            None,
        ),
        ("dated", long(dated), None),
    ];
    let mut writer = Writer {
        notice: Generated {
            name,
            ..Generated::default()
        },
        layout,
        values,
    };
    let rows = contract_rows(layout, ex_date, &calendar, &mut random);
    write_header(&mut writer, cash > 0);
    write_body(&mut writer, cash > 0, &rows);

    let codes: Vec<String> = rows
        .iter()
        .map(|row| {
            row.split('\t')
                .next()
                .unwrap()
                .trim()
                .replace("<code>", &code)
        })
        .collect();
    let cash = if cash > 0 {
        exact(cash, RAND, 2)
    } else {
        "-".to_owned()
    };
    writer.notice.terms = format!(
        "{code} {ldt} {ex_date} {} {cash} [{}]",
        exact(special, RAND, 2),
        codes.join(", ")
    );
    writer.notice
}

fn contract_rows(
    layout: Layout,
    ex_date: NaiveDate,
    calendar: &Calendar,
    random: &mut fastrand::Rng,
) -> Vec<String> {
    if layout == Layout::LegacyCodes {
        return ["Q", "S", "F", "C"]
            .map(|letter| format!(" <code>{letter}"))
            .to_vec();
    }
    let thursdays = (0..8).map(|quarter| {
        NaiveDate::from_weekday_of_month_opt(
            ex_date.year() + quarter / 4,
            quarter as u32 % 4 * 3 + 3,
            Weekday::Thu,
            3,
        )
    });
    let expiries = thursdays.map(|thursday| {
        std::iter::successors(thursday, NaiveDate::pred_opt)
            .find(|&day| calendar.is_trading_day(day))
            .unwrap()
    });
    let kinds = [
        "PHY\tSingle Stock",
        "CSH\tSingle Stock Future",
        "PHY DN\tDividend Neutral",
        "CSH CFD RODI\tCFD",
        "CSH CFD SABOR\tCFD",
    ];
    let expiries = expiries
        .filter(|&expiry| expiry >= ex_date)
        .take(4)
        .map(|expiry| expiry.format("%d%b%y").to_string().to_uppercase());
    let mut rows: Vec<String> = expiries
        .flat_map(|expiry| kinds.map(|kind| format!("{expiry} <code> {kind}")))
        .collect();
    random.shuffle(&mut rows);
    rows.truncate(random.usize(8..=16));
    rows
}

fn write_header(writer: &mut Writer, has_cash: bool) {
    let action = if has_cash {
        "SPECIAL DIVIDEND AND CASH DIVIDEND"
    } else {
        "SPECIAL DIVIDEND"
    };
    let subject = match writer.layout {
        Layout::GluedHeader => format!("CORPORATE ACTION - {action} -\n<EX> (EX. DATE)"),
        Layout::BulletedHeader => format!("CORPORATE ACTION -\n{action} - <EX> (EX-DATE)"),
        _ => format!("CORPORATE ACTION – {action} – <EX> (EX-DATE)"),
    };
    let bullet = if writer.layout == Layout::BulletedHeader {
        "\n- "
    } else {
        "\n "
    };
    let markets = [
        "Equity Market",
        "Equity Derivatives",
        "Commodity Derivatives",
        "Interest Rate and Currency Derivatives",
    ]
    .join(bullet);
    let subject = format!("TREATMENT OF <NAME> (<code>) {subject}");
    let labels = [
        "Number",
        "Relates to",
        "Date",
        "SUBJECT",
        "Name and Surname",
        "Designation",
    ];
    let fields = labels.iter().zip([
        "<number>",
        &markets,
        "<dated>",
        &subject,
        "Withheld",
        "Head - Operations",
    ]);
    let is_glued = matches!(writer.layout, Layout::PlainEquations | Layout::GluedHeader);
    let fields = fields.map(|(label, value)| {
        if is_glued {
            format!("**{label}:** {value}")
        } else {
            format!("\n{label}: {value}")
        }
    });
    writer.say(&format!(
        "MARKET NOTICEJohannesburg\nStock Exchange{}",
        fields.collect::<String>()
    ));
}

fn write_body(writer: &mut Writer, has_cash: bool, rows: &[String]) {
    let (and_cash, less_cash) = match has_cash {
        true => (
            " and a cash dividend of **<cash cents> cents** per share",
            " – <cash> (Cash Dividend)",
        ),
        false => ("", ""),
    };
    let table_header = if matches!(writer.layout, Layout::LegacyCodes | Layout::HeadlessTable) {
        ""
    } else {
        "Contract Code\tJSE Instrument Type\n"
    };
    let spot = if has_cash { "<spot>" } else { "<close>" };
    writer.say(BACKGROUND);
    writer.say(&format!(
        "<name> (<code>) has declared a special dividend of **<special cents>** cents per share{and_cash}."
    ));
    writer.say("The change to <code> positions takes effect on <ex> (**Ex-Date**), for all held on <ldt> (**LDT**).");
    writer.say(&format!(
        "It reaches all contracts where <code> is the underlying. These contracts include:\n\n{table_header}{}",
        rows.join("\n")
    ));
    writer.say("1. FUTURES CONTRACTS\n\nPositions grow by this factor:\n\nSpot price / adjusted price\n\nWhere:");
    writer
        .say(&format!("Spot price = the official closing price of the underlying share on **<ldt> (LDT){less_cash}**"));
    writer.say("Adjusted price = Spot price – **<special> (Special Dividend)**.");
    writer.say("Example: Suppose that the official closing price of the share on <ldt> (**LDT**) is <close>, and so:");
    if has_cash {
        writer.equation("Spot price", "<close> - <cash>", "spot");
    }
    writer.equation("Adjusted price", &format!("{spot} - <special>"), "adjusted");
    writer.equation("Futures factor", &format!("{spot} / <adjusted>"), "futures");
    writer
        .say("So old positions*Factor (to the nearest contract) = new positions. Extra contracts are booked at zero.");
    if writer.layout != Layout::PlainEquations {
        writer.say("2. OPTION CONTRACTS\n\n- a. Positions grow as above.\n- b. Strikes shrink by:\n\nAdjusted price / spot price");
        writer.equation("Options factor", &format!("<adjusted> / {spot}"), "options");
        writer.say("Example: Take an option whose old strike is **<strike>** and so:");
        writer.equation(
            "New strike",
            "Old strike * options factor = <strike> * <options>",
            "new strike",
        );
    }
    writer.say(BACKGROUND);
    writer.say(&BACKGROUND[..BACKGROUND.find("Anyone").unwrap()]);
    writer.say("Questions about this notice go to the clearing desk.");
}
