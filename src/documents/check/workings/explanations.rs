//! What the rules on formulas and examples mean.

use crate::documents::check::explanation::Explanation;

pub(crate) const WRONG_RESULT: Explanation = Explanation {
    summary: "A printed result is not what its operands give.",
    detail: "A result is judged at its own precision, and may be exact, rounded or cut off. It may follow from the \
             printed operands or from the unshortened values that they stand for. A price or strike must keep two \
             decimals and a factor four, unless the digits left off are zeros.",
    example: "Adjusted price = 25.90 - 0.40 = 25.60",
    advice: "Do not copy the example's figures. `factors` computes from the declared terms, which are not affected.",
};

pub(crate) const OPERAND_MISMATCH: Explanation = Explanation {
    summary: "A figure in a formula or example is not the one it stands for.",
    detail: "Each dividend, the close and each earlier result is printed several times. The value that leaves the \
             fewest faults in the notice is taken as meant, even against the declaration, and the finding stands on \
             the odd one out.",
    example: "... has declared a special dividend of 40 cents per share.\n\
              Adjusted price = Spot price - 0.50 (Special Dividend)",
    advice: "If it is a dividend, confirm the amount against the issuer's announcement and give it with `--special` \
             or `--cash`. Any other figure affects only the example.",
};

pub(crate) const STRIKE_MISMATCH: Explanation = Explanation {
    summary: "The old strike that is stated is not the one that is used.",
    detail: "The finding stands on whichever of the two does not give the printed new strike, and says what each \
             would give.",
    example: "Take an old strike of 124.42.\nNew strike = 29.76 * 0.984555984555985 = 29.30",
    advice: "The terms are not affected. Compute real strikes with `factors --strike`, and tell the exchange.",
};

pub(crate) const FORMULA_MISMATCH: Explanation = Explanation {
    summary: "A formula or working is not the method: an inverted factor, swapped dividends, a wrong sign.",
    detail: "So is a sentence that has positions decrease or strikes increase. \
             Another way of writing the same thing, such as `1 / futures factor` for the options factor, passes.",
    example: "Futures factor = Adjusted price / Spot price",
    advice: "Ask the exchange whether it means what it prints. `factors` and `adjust` always follow the usual method.",
};

pub(crate) const TRUNCATED_STRIKE: Explanation = Explanation {
    summary: "A new strike is cut off, not rounded.",
    detail: "The exchange states no rule for bringing a strike to the cent. This example is a cent under the nearest.",
    example: "New strike = 11.30 * 0.916522 = 10.35",
    advice: "Compare your new strikes with the exchange's on the ex-date. `--strike-rounding down` cuts them off.",
};

pub(crate) const TRUNCATED_FACTOR: Explanation = Explanation {
    summary: "A factor is cut off, not rounded.",
    detail: "Rounding would have given another last digit.",
    example: "Futures factor = 3.27 / 3.07 = 1.0651465",
    advice: "Nothing: `factors` and `adjust` use the exact ratio.",
};

pub(crate) const SHORTENED_OPERAND: Explanation = Explanation {
    summary: "An operand is printed shorter than the value that was used.",
    detail: "It is a fair rounding or truncation, so the working cannot be reproduced to the last digit as printed.",
    example: "... a special dividend of 16.75672 cents per share.\n\
              Adjusted price = 21.8324328 - 0.167567 = 21.6648656",
    advice: "Use the declared amount, as the event does.",
};
