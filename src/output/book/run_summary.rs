//! A run's record as the workbook's first sheet shows it.

use super::summary::{Fact, Summary, text};
use super::value::CellValue;
use crate::desk::evening::{AppliedEvent, Run};
use crate::desk::files::InputFile;

impl Run {
    pub(crate) fn summary(&self) -> Summary {
        let mut run = vec![
            ("LDT".to_owned(), CellValue::Date(self.ldt)),
            text("Run", &self.id),
            text("Run by", &self.user),
            text("Run at", self.time.format("%Y-%m-%d %H:%M:%S %:z")),
            text("Version", &self.version),
        ];
        let inputs = &self.inputs;
        run.extend(file("Book", &inputs.positions));
        run.extend(file("Prices", &inputs.prices));
        run.extend((inputs.waivers.iter()).flat_map(|input| file("Waivers", input)));
        run.extend((inputs.closures.iter()).flat_map(|input| file("Closures", input)));
        run.extend((self.passed_over.iter()).map(|passed| text("Passed over", passed)));
        run.extend(self.warnings.iter().map(|warning| text("Warning", warning)));
        Summary {
            title: format!("Adjustment for LDT {}", self.ldt),
            run,
            steps: self.events.iter().map(facts).collect(),
        }
    }
}

fn facts(event: &AppliedEvent) -> Vec<Fact> {
    let amounts = [
        ("Close", event.close),
        ("Special dividend", event.terms.special_dividend),
        ("Cash dividend", event.terms.cash_dividend),
    ];
    let amounts = amounts
        .into_iter()
        .filter_map(|(name, amount)| Some((name.to_owned(), CellValue::Amount(amount?))));
    let waivers = event.waivers.iter().map(|waiver| {
        let words = format!("{} ({})", waiver.justification(), waiver.subject());
        text("Waiver", words)
    });
    amounts
        .chain([text("Source", &event.source.path)])
        .chain(event.confirmations.iter().map(|one| text("CellTerms", one)))
        .chain(waivers)
        .chain(event.again.iter().map(|before| text("Already", before)))
        .collect()
}

fn file(name: &str, input: &InputFile) -> [Fact; 2] {
    [
        text(name, &input.path),
        text(&format!("{name} SHA-256"), &input.sha256),
    ]
}
