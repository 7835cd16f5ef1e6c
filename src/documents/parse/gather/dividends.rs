//! The declared amounts, and which dividend each is.

use super::dividend_name::DividendName;
use super::sums::{
    amount_of, figure_of, is_qualifier, is_same_amount, lead_in, own_words, qualities_of,
};
use super::text::NoticeText;
use super::units::StatedUnits;
use super::worth::Qualities;
use crate::documents::parse::{
    Declaration, Declared, Hold, HoldReason, Phrase, Rule, Sentence, Statements, TaxBasis,
};
use crate::domain::model::{Dividend, Stated};
use crate::text::class::{self, Class, sign, word};
use crate::text::formats::Gap;
use crate::text::token::{Amount, Token, Unit, has, has_cells};

/// A figure with no unit is an amount only before one of these. Before a word, it counts something else.
const AFTER_A_BARE_AMOUNT: [Class; 6] = [
    sign::STOP,
    sign::COMMA,
    sign::SEMICOLON,
    sign::CLOSE,
    sign::OPEN,
    word::AND,
];

pub(super) fn gather(text: &NoticeText<'_>, notice: &mut Statements) {
    let has_foreign = has(text.body_tokens, &[class::FOREIGN]);
    let mut gatherer = Gatherer {
        notice,
        general: Qualities::default(),
        is_unit_strange: false,
        of_table: Qualities::default(),
        is_in_table: false,
    };
    gatherer.general.unit = StatedUnits::of(text).dividends;
    let local = [class::MONEY, word::RAND, word::SOUTH_AFRICAN, class::SYMBOL];
    if has(text.body_tokens, &[word::FOREIGN]) && !has(text.body_tokens, &local) {
        gatherer.general.unit = Some(Unit::Foreign);
    }
    // "All amounts are in US cents" holds wherever it stands, unless the notice has such amounts of its own.
    for sentence in text.body.iter().filter(|it| !it.has(class::MONEY)) {
        gatherer.general = said_of_all(sentence, has_foreign).or(gatherer.general);
        let mut remarks = sentence.parts(Rule::basis_remark);
        gatherer.is_unit_strange |= remarks.any(|it| it.part(Rule::strange_unit).is_some());
    }
    // The body's amount is the declaration proper, so the subject's comes last.
    for sentence in text.body.iter().chain([text.subject]) {
        gatherer.sentence(sentence);
    }
    if gatherer.notice.declarations.is_empty() {
        text.body.iter().for_each(|it| gatherer.unnamed(it));
    }
    // A table of terms may name the event in one row, and give "the amount" in another.
    let is_only_special = notice.actions.is_called_special_dividend
        && notice.declarations.iter().all(|it| it.dividend.is_none());
    if let [only] = &mut notice.declarations[..]
        && is_only_special
        && notice.header.is_unlabelled
    {
        only.dividend = Some(Dividend::Special);
    }
}

/// What a sentence says of all amounts. Its currency does not hold where some amounts name their own.
fn said_of_all(sentence: &Sentence<'_>, has_foreign: bool) -> Qualities {
    let remarks = sentence.parts(Rule::basis_remark);
    let mut said = Qualities::of(remarks.flat_map(|remark| remark.tokens));
    said.unit = said.unit.filter(|_| !has_foreign);
    said
}

struct Gatherer<'n> {
    notice: &'n mut Statements,
    /// What the notice says of all its amounts.
    general: Qualities,
    is_unit_strange: bool,
    /// What the sentence before a table says of the table's amounts.
    of_table: Qualities,
    is_in_table: bool,
}

/// What holds for the amounts of one phrase.
#[derive(Clone, Copy)]
struct AmountContext<'s, 't> {
    sentence: &'s Sentence<'t>,
    named: DividendName,
    qualities: Qualities,
    /// Unknown words stand between the name and the amount.
    is_loose: bool,
}

impl AmountContext<'_, '_> {
    const fn of(self, named: DividendName) -> Self {
        Self { named, ..self }
    }

    const fn with(self, qualities: Qualities) -> Self {
        Self { qualities, ..self }
    }
}

impl Gatherer<'_> {
    fn sentence(&mut self, sentence: &Sentence<'_>) {
        let mut wider = said_of_all(sentence, sentence.has(class::FOREIGN)).or(self.general);
        let is_row = has_cells(sentence.tokens);
        if !is_row || (self.is_in_table && sentence.tokens[0].gap == Gap::Paragraph) {
            self.of_table = lead_in(sentence);
        }
        self.is_in_table = is_row;
        if is_row {
            wider = self.of_table.or(wider);
        }
        for phrase in sentence.all() {
            let read = match phrase.rule {
                Rule::declared | Rule::loosely_declared | Rule::amount_cell | Rule::deducted => {
                    Self::declared
                }
                Rule::equivalent => Self::equivalent,
                Rule::pair => Self::pair,
                Rule::restated_pair => Self::restated_pair,
                Rule::total => Self::total,
                Rule::stray_amount => Self::stray,
                _ => continue,
            };
            let words = own_words(phrase);
            // In "per ordinary share" the word names no dividend.
            let names = words
                .iter()
                .enumerate()
                .filter(|&(at, _)| !words.get(at + 1).is_some_and(|next| next.is(word::SHARE)));
            let named = DividendName::by(names.map(|(_, token)| *token));
            let is_loose = words
                .iter()
                .any(|token| token.is(class::UNKNOWN) || is_qualifier(token));
            let context = AmountContext {
                sentence,
                named,
                qualities: Qualities::of(words.iter().copied()).or(wider),
                is_loose,
            };
            read(self, phrase, context);
        }
    }

    fn declared(&mut self, phrase: &Phrase<'_>, mut context: AmountContext<'_, '_>) {
        let is_total = own_words(phrase).iter().any(|token| token.is(word::TOTAL));
        if is_total && context.named.dividend.is_none() {
            return self.total(phrase, context);
        }
        // "The net dividend" and "the gross dividend" speak of the one just declared.
        if context.named.dividend.is_none() && context.qualities.basis.is_some() {
            let last = self.notice.declarations.last();
            context.named = last.map_or(context.named, DividendName::like);
        }
        self.amounts(phrase, context);
    }

    /// The phrase's amount, and each restatement of it.
    fn amounts(&mut self, phrase: &Phrase<'_>, context: AmountContext<'_, '_>) {
        let Some(first) = phrase.part(Rule::sum) else {
            return;
        };
        let restated = phrase
            .parts(Rule::restated)
            .filter_map(|restated| Some((restated, restated.part(Rule::sum)?)));
        let restated: Vec<_> = restated
            .map(|(phrase, sum)| (sum, Qualities::of(own_words(phrase).into_iter()).basis))
            .collect();
        let mut qualities = qualities_of(first).or(context.qualities);
        // In "32 cents (gross 40 cents)", the first is net although it does not say so.
        let is_other_gross = |&(sum, basis): &(&Phrase<'_>, Option<TaxBasis>)| {
            basis.or(qualities_of(sum).basis) == Some(TaxBasis::Gross)
                && first.has(class::MONEY)
                && sum.has(class::MONEY)
                && sum.part(Rule::in_bulk).is_none()
                && !is_same_amount(first, sum)
        };
        if qualities.basis.is_none() && restated.iter().any(is_other_gross) {
            qualities.basis = Some(TaxBasis::Net);
        }
        self.add(first, None, context.with(qualities));

        let is_bulk = first.part(Rule::in_bulk).is_some();
        for (sum, basis) in restated {
            // "US$0.40 (40 cents)" and "US$580 million (40 cents a share)" stay in dollars.
            let stays_foreign =
                first.has(class::FOREIGN) && (is_bulk || is_same_amount(first, sum));
            let inherited = Qualities {
                basis: basis.or(qualities.basis),
                unit: stays_foreign.then_some(Unit::Foreign),
            };
            self.add(sum, None, context.with(qualities_of(sum).or(inherited)));
        }
    }

    /// An amount that names no dividend belongs to the one with no gross rand amount yet, or else to the last.
    fn equivalent(&mut self, phrase: &Phrase<'_>, mut context: AmountContext<'_, '_>) {
        let declarations = &self.notice.declarations;
        let last = declarations.last().map(DividendName::like);
        let lacking = self
            .without_rand_amount()
            .filter(|_| context.qualities.basis != Some(TaxBasis::Net));
        let owner = lacking.or(last);
        // If the first without a rand amount is also the last declared, no other can be meant.
        let is_plain = lacking.is_some() && lacking == last;
        let has_rivals = !is_plain
            && declarations
                .iter()
                .any(|other| Some(DividendName::like(other)) != owner);
        context.is_loose |= has_rivals;
        self.amounts(phrase, context.of(owner.unwrap_or_default()));
    }

    fn stray(&mut self, phrase: &Phrase<'_>, mut context: AmountContext<'_, '_>) {
        if let Some(named) = self.without_rand_amount() {
            context.is_loose = true;
            self.amounts(phrase, context.of(named));
        }
    }

    /// Where nothing is called a dividend, an amount for each share may be it. A formula must bear it out.
    fn unnamed(&mut self, sentence: &Sentence<'_>) {
        let words = sentence.tokens.iter();
        if sentence.has_any(&[word::DIVIDEND, word::BETWEEN]) || words.clone().any(is_qualifier) {
            return;
        }
        let telling = words.filter(|token| token.is_any(&[word::NET, word::FOREIGN]));
        let context = AmountContext {
            sentence,
            named: DividendName::default(),
            qualities: Qualities::of(telling).or(self.general),
            is_loose: true,
        };
        for phrase in sentence.parts(Rule::stray_amount) {
            if phrase.has(word::SHARE) {
                self.amounts(phrase, context);
            }
        }
    }

    fn without_rand_amount(&self) -> Option<DividendName> {
        let all = &self.notice.declarations;
        let has_rand = |named: DividendName| {
            all.iter()
                .any(|other| DividendName::like(other) == named && other.gross().is_some())
        };
        let lacking = all
            .iter()
            .filter(|declared| matches!(declared.amount, Declared::Foreign(_) | Declared::Net(_)));
        // A notice has two dividends at most, so the first few declarations name them all.
        lacking
            .take(8)
            .map(DividendName::like)
            .find(|&named| !has_rand(named))
    }

    fn pair(&mut self, phrase: &Phrase<'_>, context: AmountContext<'_, '_>) {
        let mut names = (phrase.parts(Rule::pair_name))
            .chain(phrase.parts(Rule::dividend_name))
            .map(|name| DividendName::by(name.tokens.iter()));
        let names = std::array::from_fn(|_| names.next().unwrap_or_default());
        self.two_amounts(phrase, names, context);
    }

    fn restated_pair(&mut self, phrase: &Phrase<'_>, mut context: AmountContext<'_, '_>) {
        let [.., first, second] = &self.notice.declarations[..] else {
            return;
        };
        let was_net = matches!(first.amount, Declared::Net(_)).then_some(TaxBasis::Net);
        context.qualities.basis = context.qualities.basis.or(was_net);
        if first.dividend != second.dividend {
            self.two_amounts(phrase, [first, second].map(DividendName::like), context);
        }
    }

    /// In "40 and 60 cents, net", the unit and the tax basis after the second amount hold for both.
    fn two_amounts(
        &mut self,
        phrase: &Phrase<'_>,
        names: [DividendName; 2],
        context: AmountContext<'_, '_>,
    ) {
        let sums: Vec<&Phrase<'_>> = phrase.parts(Rule::sum).collect();
        // "Each" gives both the one amount.
        let (&[first, second] | &[first @ second]) = &sums[..] else {
            return;
        };
        let qualities = qualities_of(second).or(context.qualities);
        let unit = amount_of(second).map(|amount| amount.unit);
        self.add(
            first,
            unit,
            context.of(names[0]).with(qualities_of(first).or(qualities)),
        );
        self.add(second, None, context.of(names[1]).with(qualities));
    }

    fn total(&mut self, phrase: &Phrase<'_>, context: AmountContext<'_, '_>) {
        if let Some(sum) = phrase.part(Rule::sum)
            && let Some((figure, amount)) = figure_of(sum).zip(amount_of(sum))
            && let Declared::Gross(value) = qualities_of(sum).or(context.qualities).worth(amount)
            && sum.part(Rule::in_bulk).is_none()
            && !context.sentence.has(word::YEAR)
        {
            self.notice.totals.push(Stated::new(value, figure.span));
        }
    }

    fn add(&mut self, sum: &Phrase<'_>, shared_unit: Option<Unit>, context: AmountContext<'_, '_>) {
        let Some(figure) =
            figure_of(sum).filter(|_| sum.part(Rule::in_bulk).or(sum.part(Rule::past)).is_none())
        else {
            return;
        };
        let amount = figure.amount().map(|own| match (own.unit, shared_unit) {
            (Unit::None, Some(unit)) => Amount { unit, ..own },
            _ => own,
        });
        let is_bare = amount.is_some_and(|amount| amount.unit == Unit::None)
            && context.qualities.unit.is_none();
        let tokens = context.sentence.tokens;
        let next = tokens.iter().find(|next| next.span.start >= sum.span().end);
        let is_counted = |next: &Token| !next.is_any(&AFTER_A_BARE_AMOUNT) && next.gap < Gap::Cell;
        if is_bare && sum.tokens.len() == 1 && next.is_some_and(is_counted) {
            return;
        }
        let is_strange = sum.part(Rule::strange_unit).is_some()
            || (self.is_unit_strange && amount.is_some_and(|amount| amount.unit == Unit::Cents));
        let previous = tokens
            .iter()
            .rfind(|previous| previous.span.end <= sum.span().start);
        let follows_unknown = previous.is_some_and(|previous| {
            previous.is_any(&[class::UNKNOWN, class::FIGURE]) && figure.gap == Gap::Word
        });
        let declared = match amount.map(|amount| context.qualities.worth(amount)) {
            Some(foreign @ Declared::Foreign(_)) => foreign,
            Some(Declared::Gross(_)) if follows_unknown => Declared::Garbled,
            Some(Declared::Gross(value))
                if (context.is_loose || may_be_net(sum, context)) && !is_strange =>
            {
                Declared::Likely(value)
            }
            Some(declared) if !is_strange => declared,
            _ => Declared::Garbled,
        };
        if sum.part(Rule::hedge).is_some()
            && matches!(declared, Declared::Gross(_) | Declared::Either(..))
        {
            self.notice
                .holds
                .push(Hold::new(HoldReason::Estimated, context.sentence.span()));
        }
        let span = if is_strange {
            figure.span.to(sum.span())
        } else {
            figure.span
        };
        self.notice.declarations.push(Declaration {
            dividend: context.named.dividend,
            is_capital: context.named.is_capital,
            amount: declared,
            span,
        });
    }
}

/// Whether words that were not understood go on to speak of tax. Only "subject to" is sure to leave it gross.
fn may_be_net(sum: &Phrase<'_>, context: AmountContext<'_, '_>) -> bool {
    let tokens = context.sentence.tokens;
    let rest = &tokens[tokens.partition_point(|token| token.span.start < sum.span().end)..];
    context.qualities.basis.is_none()
        && !has(rest, &[class::MONEY])
        && has(rest, &[word::TAX])
        && !has(rest, &[word::SUBJECT_TO])
}
