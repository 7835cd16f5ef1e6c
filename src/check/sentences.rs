//! Rules on a notice's prose: what was not understood, and what puts the terms on hold.

use super::explanation::Explanation;

pub(super) const UNREAD_SENTENCE: Explanation = Explanation {
    summary: "A sentence, heading or row was not wholly understood.",
    detail: "A sentence is read only if every word of it is understood, and it says what the engine does. The \
             exchange's standard passages are known word for word. Any other text may change the adjustment, so it is \
             shown to a person.",
    example: "Trading in the share will be halted for an hour.",
    advice: "Read it. If it changes nothing, waive it. A waiver with `notice: any` accepts that wording in every notice.",
};

pub(super) const ON_HOLD: Explanation = Explanation {
    summary: "The notice says that its terms do not simply apply.",
    detail: "It is withdrawn, postponed, conditional or estimated, or some contracts, another class of share or \
             another method are meant. A denial or a condition that is met, such as \"approval has been received\", is \
             no hold.",
    example: "The payment remains subject to approval by the Reserve Bank.",
    advice: "Nothing is computed from this notice. Find out whether the terms stand, and if they do, waive the finding.",
};
