//! Rules on a notice's terms against its issuer's.

use std::fmt::Display;

use chrono::NaiveDate;

use super::same_dividend::{NoticeDividends, day_of};
use crate::documents::check::explanation::Explanation;
use crate::domain::model::{
    Agreement, Announcement, Field, Finding, IssuerTerm, Outlook, Place, Quoted, Rand, Record,
    Related, Rule, Severity,
};
use crate::text::wording::shortened;

pub(in crate::documents::check) const ISSUER_MISMATCH: Explanation = Explanation {
    summary: "The issuer's announcement gives another amount or date.",
    detail: "It runs only when announcements are given. The latest announcement of the same dividend that states a \
             term governs it. An ordinary dividend that goes ex on the same day and is not in the notice counts too, \
             as it changes the factor.",
    example: "a special dividend of 32 cents per share (the issuer declared 40 cents, or 32 cents after tax)",
    advice: "`apply --announcements` refuses this notice. Read the announcement, and ask the exchange for a \
             correction. If the notice is right after all, waive the finding.",
};

pub(in crate::documents::check) const ISSUER_UNCONFIRMED: Explanation = Explanation {
    summary: "Announcements were given, and none of them states this term.",
    detail: "The announcement may be missing from the folder, give the amount only in another currency, or be worded \
             in a way that cannot be told with certainty.",
    example: "a special dividend of 40 cents per share (the issuer declared 2.7 US cents)",
    advice: "Save the issuer's finalisation or currency announcement in the folder, or compare the term by hand.",
};

/// Characters of an announcement that are quoted.
const MAX_QUOTE_LENGTH: usize = 240;

/// A value, with the announcement that states it.
struct IssuerValue<'a, T> {
    announcement: &'a Announcement,
    quoted: &'a Quoted<T>,
}

pub(super) struct IssuerComparison<'a> {
    record: &'a Record,
    noticed: &'a NoticeDividends,
    on_share: &'a [&'a Announcement],
    /// Those about the notice's special dividend.
    same: Vec<&'a Announcement>,
    findings: Vec<Finding>,
    terms: Vec<IssuerTerm>,
}

impl<'a> IssuerComparison<'a> {
    pub fn new(
        record: &'a Record,
        noticed: &'a NoticeDividends,
        on_share: &'a [&'a Announcement],
    ) -> Self {
        let is_same = noticed.same_special(on_share);
        Self {
            record,
            noticed,
            on_share,
            same: on_share.iter().copied().filter(|it| is_same(it)).collect(),
            findings: Vec::new(),
            terms: Vec::new(),
        }
    }

    pub fn finish(mut self) -> (Vec<Finding>, Vec<IssuerTerm>) {
        if let Some(special) = self.noticed.special {
            let stated = self
                .same
                .iter()
                .filter_map(|it| IssuerValue::new(it, &it.special.as_ref()?.gross));
            self.compare_amount(Field::SpecialDividend, special, stated.collect());
        }
        let ldt = self.compare_date(Field::Ldt, self.noticed.ldt, |it| &it.ldt);
        let ex_date = self.compare_date(Field::ExDate, self.noticed.ex_date, |it| &it.ex_date);
        let with_cash = self.with_cash(ldt, ex_date);
        match self.noticed.cash {
            Some(cash) => self.compare_cash(cash, &with_cash),
            None if self.noticed.special.is_some() => self.look_for_missing_cash(&with_cash),
            // A person has given factors in place of amounts.
            None => {}
        }
        self.check_outlook();
        self.report_unread();
        (self.findings, self.terms)
    }

    /// Returns the date that governs: the issuer's, or else the notice's.
    fn compare_date(
        &mut self,
        field: Field,
        own: Option<NaiveDate>,
        date_in: fn(&Announcement) -> &Option<Quoted<NaiveDate>>,
    ) -> Option<NaiveDate> {
        let own = own?;
        let timed = self.same.iter().filter(|it| {
            it.special
                .as_ref()
                .is_some_and(|special| special.is_on_timetable)
        });
        let stated = governing(
            timed
                .filter_map(|it| IssuerValue::new(it, date_in(it)))
                .collect(),
            &own,
        );
        self.compare(field, own, stated.as_ref(), "");
        Some(stated.map_or(own, |stated| stated.quoted.value))
    }

    fn compare_amount(&mut self, field: Field, own: Rand, mut stated: Vec<IssuerValue<'a, Rand>>) {
        // A summary may round what the declaration gives in full.
        stated.retain(|it| it.quoted.value == own || !it.quoted.value.is_rounded_from(own));
        let stated = governing(stated, &own);
        let remark = match &stated {
            Some(gross) if own.is_net_of(gross.quoted.value) => {
                "; the notice's figure is the issuer's net amount, after dividend tax"
            }
            _ => "",
        };
        self.compare(field, own, stated.as_ref(), remark);
    }

    fn compare<T: Display + PartialEq>(
        &mut self,
        field: Field,
        own: T,
        stated: Option<&IssuerValue<'a, T>>,
        remark: &str,
    ) {
        let term = words_for(field);
        match stated {
            Some(stated) if stated.quoted.value == own => {
                self.note(field, Agreement::Agreed, Some(stated))
            }
            Some(stated) => {
                let (theirs, at) = (&stated.quoted.value, stated.location());
                let message = format!(
                    "the {term} is {own} here, but {theirs} in the issuer's announcement ({at}){remark}"
                );
                self.mismatch(field, own.to_string(), message, stated)
                    .expected = Some(theirs.to_string());
            }
            None => {
                let message = format!(
                    "no announcement on {} confirms the {term} of {own}",
                    self.noticed.code
                );
                self.unconfirmed(field, message);
            }
        }
    }

    /// The announcements of an ordinary dividend that goes ex with the special one.
    fn with_cash(
        &self,
        ldt: Option<NaiveDate>,
        ex_date: Option<NaiveDate>,
    ) -> Vec<&'a Announcement> {
        let shares_timetable = |it: &&Announcement| {
            [&it.special, &it.cash]
                .iter()
                .all(|payment| payment.as_ref().is_some_and(|it| it.is_on_timetable))
        };
        let go_ex_together = self.same.iter().any(shares_timetable);
        let is_beside_special = |it: &&Announcement| {
            let is_untimed = it.ldt.is_none() && it.ex_date.is_none();
            it.cash.is_some()
                && (shares_timetable(it)
                    || (is_untimed && (go_ex_together || self.noticed.cash.is_some())))
        };
        let is_on_the_day = |it: &&Announcement| {
            let is_that_day = match (&it.ex_date, &it.ldt) {
                (Some(day), _) => Some(day.value) == ex_date,
                (None, day) => day.as_ref().is_some_and(|day| Some(day.value) == ldt),
            };
            // The exchange may treat as special what the issuer does not call so.
            let is_the_special = self.same.is_empty()
                && it.cash_dividend().is_some()
                && it.cash_dividend() == self.noticed.special;
            is_that_day
                && !is_the_special
                && it.cash.as_ref().is_some_and(|cash| cash.is_on_timetable)
        };
        let beside = self.same.iter().copied().filter(is_beside_special);
        beside
            .chain(self.on_share.iter().copied().filter(is_on_the_day))
            .collect()
    }

    fn compare_cash(&mut self, own: Rand, with_cash: &[&'a Announcement]) {
        let on_another_day = self.on_share.iter().find_map(|it| {
            let day = day_of(it, it.cash.as_ref()?)?;
            let is_this = with_cash.is_empty()
                && it.cash_dividend() == Some(own)
                && self.noticed.is_in_season(day);
            let is_timed = self.terms.iter().any(|term| {
                term.field != Field::SpecialDividend && term.agreement == Agreement::Agreed
            });
            IssuerValue::new(it, &it.ex_date)
                .filter(|_| is_this && (is_timed || self.same.is_empty()))
        });
        let Some(ex_date) = on_another_day else {
            return self.compare_amount(Field::CashDividend, own, cash_amounts(with_cash));
        };
        let (day, at) = (ex_date.quoted.value, ex_date.location());
        let message = format!(
            "the cash dividend of {own} goes ex on another day, {day}, in the issuer's announcement ({at})"
        );
        self.mismatch(Field::CashDividend, own.to_string(), message, &ex_date);
    }

    fn look_for_missing_cash(&mut self, with_cash: &[&'a Announcement]) {
        let lacks = "goes ex on the same day in the issuer's announcement";
        let mut dates = with_cash
            .iter()
            .filter_map(|it| IssuerValue::new(it, &it.ex_date).or(IssuerValue::new(it, &it.ldt)));
        if let Some(cash) = governing(cash_amounts(with_cash), &Rand::ZERO) {
            let (amount, at) = (cash.quoted.value, cash.location());
            let message =
                format!("the notice has no cash dividend, but one of {amount} {lacks} ({at})");
            self.mismatch(Field::CashDividend, "none".to_owned(), message, &cash)
                .expected = Some(amount.to_string());
        } else if let Some(date) = dates.next_back() {
            let message = format!(
                "the notice has no cash dividend, but one {lacks} ({})",
                date.location()
            );
            self.mismatch(Field::CashDividend, "none".to_owned(), message, &date);
        } else if let Some(untimed) = self.same.iter().find(|it| it.cash.is_some()) {
            let path = &untimed.path;
            let message = format!(
                "{path} also declares an ordinary dividend, and whether it goes ex on the same day cannot be told"
            );
            self.unconfirmed(Field::CashDividend, message);
        }
    }

    /// A hold is lifted by a later word of approval, or by later terms that are complete and carry no condition.
    fn check_outlook(&mut self) {
        let is_final = |it: &Announcement| {
            let is_complete =
                it.special_dividend().is_some() && (it.ldt.is_some() || it.ex_date.is_some());
            it.is(Outlook::Approved) || (it.outlook.is_none() && is_complete)
        };
        let is_lifted = |hold: &Announcement| {
            self.same
                .iter()
                .any(|later| match hold.date.zip(later.date) {
                    Some((held, lifted)) if held != lifted => held < lifted && is_final(later),
                    _ => hold.is(Outlook::Conditional) && later.is(Outlook::Approved),
                })
        };
        let holds = self
            .same
            .iter()
            .filter(|it| it.is(Outlook::Conditional) || it.is(Outlook::CalledOff));
        let Some(hold) = holds
            .max_by_key(|it| it.date)
            .filter(|it| !is_lifted(it))
            .and_then(|it| IssuerValue::new(it, &it.outlook))
        else {
            return;
        };
        let what = match hold.quoted.value {
            Outlook::CalledOff => "the dividend is cancelled or postponed",
            _ => "an approval is still pending",
        };
        let message = format!(
            "the issuer's announcement ({}) says that {what}",
            hold.location()
        );
        self.findings.push(Finding {
            found: Some(hold.quoted.words.clone()),
            consequence: Some(
                "Do not adjust for this notice until a later announcement settles it, or a person waives this.".to_owned(),
            ),
            related: vec![hold.related()],
            ..Finding::new(Rule::OnHold, self.place(Field::SpecialDividend), message)
        });
    }

    fn report_unread(&mut self) {
        let mut remarks: Vec<String> = self
            .same
            .iter()
            .filter_map(|it| it.unread_remark())
            .collect();
        remarks.dedup();
        for remark in remarks {
            let message = format!("the issuer's announcement {remark}");
            self.findings.push(Finding {
                found: Some(remark),
                consequence: Some("A condition or another term may stand there. Read it, and waive this if it changes nothing.".to_owned()),
                ..Finding::new(Rule::UncheckedText, self.place(Field::SpecialDividend), message)
            });
        }
    }

    fn mismatch<T: Display>(
        &mut self,
        field: Field,
        found: String,
        message: String,
        stated: &IssuerValue<'a, T>,
    ) -> &mut Finding {
        self.note(field, Agreement::Different, Some(stated));
        let finding = Finding {
            found: Some(found),
            consequence: Some(
                "Do not adjust for this notice until it is corrected, or a person waives this."
                    .to_owned(),
            ),
            related: vec![stated.related()],
            ..Finding::new(Rule::IssuerMismatch, self.place(field), message)
        };
        self.findings.push_mut(finding)
    }

    fn unconfirmed(&mut self, field: Field, message: String) {
        self.note::<Rand>(field, Agreement::Unconfirmed, None);
        self.findings.push(Finding {
            found: Some(field.to_string()),
            ..Finding::new(Rule::IssuerUnconfirmed, self.place(field), message)
        });
    }

    fn note<T: Display>(
        &mut self,
        field: Field,
        agreement: Agreement,
        stated: Option<&IssuerValue<'a, T>>,
    ) {
        self.terms.push(IssuerTerm {
            underlying: self.noticed.code.clone(),
            field,
            agreement,
            announced: stated.map(|stated| stated.quoted.value.to_string()),
            stated_at: stated.map(IssuerValue::location),
        });
    }

    /// The first statement of the term that is not a slip already. For a term that is not stated, a place near by.
    fn place(&self, field: Field) -> Place {
        let is_sound = |place: &Place| {
            let mut errors = self
                .record
                .findings
                .iter()
                .filter(|it| it.severity == Severity::Error);
            errors.all(|error| error.place != *place)
        };
        let fields = [field, Field::SpecialDividend, Field::Subject];
        let mut places = fields
            .into_iter()
            .flat_map(|field| self.record.places(field));
        places.find(is_sound).unwrap_or(Place::START)
    }
}

fn cash_amounts<'a>(announcements: &[&'a Announcement]) -> Vec<IssuerValue<'a, Rand>> {
    let amounts = announcements
        .iter()
        .filter_map(|it| IssuerValue::new(it, &it.cash.as_ref()?.gross));
    amounts.collect()
}

/// The latest statement. Where their order cannot be told, one that differs from the notice's `own`.
fn governing<'a, T: PartialEq>(
    stated: Vec<IssuerValue<'a, T>>,
    own: &T,
) -> Option<IssuerValue<'a, T>> {
    let latest = stated.iter().filter_map(|it| it.announcement.date).max();
    stated
        .into_iter()
        .filter(|it| it.announcement.date.is_none() || it.announcement.date == latest)
        .max_by_key(|it| it.quoted.value != *own)
}

const fn words_for(field: Field) -> &'static str {
    match field {
        Field::SpecialDividend => "special dividend",
        Field::CashDividend => "cash dividend",
        Field::Ldt => "LDT",
        _ => "ex-date",
    }
}

impl<'a, T> IssuerValue<'a, T> {
    fn new(announcement: &'a Announcement, quoted: &'a Option<Quoted<T>>) -> Option<Self> {
        let quoted = quoted.as_ref()?;
        Some(Self {
            announcement,
            quoted,
        })
    }

    fn location(&self) -> String {
        format!("{}:{}", self.announcement.path, self.quoted.place.line)
    }

    fn related(&self) -> Related {
        let words = shortened(&self.quoted.words, MAX_QUOTE_LENGTH);
        Related {
            place: self.quoted.place,
            label: format!("the issuer says: {words}"),
            path: Some(self.announcement.path.clone()),
        }
    }
}
