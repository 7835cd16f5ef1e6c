//! What a mail says of the notices that it carries.

use jse_notices::{Record, Rule};

use crate::support::containers::Outlook;
use crate::support::files::{mail, zip};
use crate::support::{CLEAN, Desk, edit, fifty_cents, messages, read, read_all, serious};

const NOTICE: (&str, &[u8]) = ("text/plain; name=101.txt", CLEAN.as_bytes());

fn covered(note: &str) -> String {
    mail(&[("text/plain", note.as_bytes()), NOTICE])
}

fn rules(records: &[Record]) -> Vec<Vec<Rule>> {
    records.iter().map(serious).collect()
}

#[test]
fn a_hold_in_the_mail_stops_the_attached_notice() {
    for note in [
        "Hi all,\n\nThe attached notice has been withdrawn.\n\nRegards",
        "Please disregard this notice.",
        "Notice 101/2021 is cancelled.",
        "The ex-date has been postponed.",
        "Note that the dividend is still subject to approval by the Reserve Bank.",
        "This mail is confidential and is meant for the addressee only. The dividend has been cancelled.",
        "Subject: TREATMENT OF EXAMPLE (EXA) SPECIAL DIVIDEND\n\nThis notice is withdrawn.",
    ] {
        assert_eq!(serious(&read(covered(note))), [Rule::OnHold], "{note}");
    }
    let desk = Desk::new();
    desk.put("n.eml", covered("This notice is withdrawn."));
    desk.run("factors n.eml --close 26.50")
        .exits(2)
        .complains("the covering mail says that the terms are withdrawn");
    desk.run("check n.eml")
        .exits(1)
        .prints("the covering mail says");
    desk.run("report n.eml --output r.html");
    assert!(desk.get("r.html").contains("This notice is withdrawn."));
}

#[test]
fn a_hold_reaches_however_deep_the_notice_lies() {
    let note = ("text/html", &b"<p>This notice is <b>withdrawn</b>.</p>"[..]);
    let forwarded = covered("See attached.").replace("edge", "inner");
    let outlook =
        Outlook::new("FW: WITHDRAWN - market notice", "").forward(Outlook::new("Notice", CLEAN));
    for file in [
        mail(&[note, ("application/zip", &zip(&[("101.txt", CLEAN)]))]).into_bytes(),
        mail(&[note, ("message/rfc822", forwarded.as_bytes())]).into_bytes(),
        mail(&[
            (
                "text/plain",
                format!("This notice is withdrawn.\n\n{CLEAN}").as_bytes(),
            ),
            NOTICE,
        ])
        .into_bytes(),
        edit(
            &covered(""),
            &[("FW: notice", "RE: Market Notice 101/2021 withdrawn")],
        )
        .into_bytes(),
        outlook.bytes(),
    ] {
        assert_eq!(rules(&read_all(file)), [[Rule::OnHold]]);
    }
}

#[test]
fn a_hold_stays_with_its_own_mail_and_its_own_number() {
    let other = fifty_cents("102/2021");
    let other = ("text/plain; name=102.txt", other.as_bytes());
    let separator = "From desk Fri May  7 10:00:00 2021\n";
    let mailbox = format!(
        "{separator}{}\n{separator}{}",
        covered("This notice is withdrawn."),
        mail(&[other])
    );
    assert_eq!(rules(&read_all(mailbox)), [vec![Rule::OnHold], vec![]]);

    let both = mail(&[
        ("text/plain", b"Notice 102/2021 is withdrawn."),
        NOTICE,
        other,
    ]);
    assert_eq!(
        rules(&read_all(both)),
        [[Rule::UnreadSentence], [Rule::OnHold]]
    );
}

#[test]
fn a_hold_that_names_the_notice_reaches_it_from_anywhere_in_the_file() {
    let (separator, note) = (
        "From desk Fri May  7 10:00:00 2021\n",
        "Notice 101/2021 is withdrawn.",
    );
    let later = |note: &str| {
        format!(
            "{separator}{}\n{separator}From: desk@example.com\n\n{note}\n",
            covered("")
        )
    };
    assert_eq!(serious(&read(later(note))), [Rule::OnHold]);
    assert_eq!(serious(&read(later("Notice 99/2021 is withdrawn."))), []);
    assert_eq!(
        serious(&read(zip(&[("101.txt", CLEAN), ("letter.txt", note)]))),
        [Rule::OnHold]
    );
}

#[test]
fn other_words_that_could_change_the_terms_are_shown() {
    for note in [
        "Do not book this one, but contact us.",
        "JSE has pulled this.",
        "Hold off on this one.",
        "The ex-date moved to next week.",
        "The earlier notice was withdrawn.",
        "It is now 45 cents.",
        "The ex-date is 19 May 2021.",
        "The strike in the notice was corrected.",
    ] {
        let record = read(covered(note));
        assert_eq!(
            messages(&record, Rule::UnreadSentence),
            [format!(
                "this sentence in the covering mail may bear on the notice: {note}"
            )]
        );
        assert_eq!(record.sentences.unwrap().unread, 1);
    }
}

#[test]
fn greetings_signatures_and_small_print_stay_quiet() {
    let note = "Good morning,\n\nCould you load the attached? EXA pays a special dividend of 40 cents, with an ex-date of \
                12 May 2021.\nDo not hesitate to contact us.\n\nKind regards\nOperations\nReg No: 1999/000001/07\nTel: +27 11 555 0100\n\n\
                From: desk@example.com\nSent: 7 May 2021 10:00\n\n\
                This e-mail is confidential and is subject to our terms and conditions. If you are not the intended \
                recipient, please disregard this message. Any distribution is not allowed.";
    assert_eq!(read(covered(note)).findings, []);
}

/// A mailbox with notice 101 under "EXA dividend", notice 102 under "Market notice", and a `last` mail.
fn mailbox(last: &str) -> Vec<Vec<Rule>> {
    let other = fifty_cents("102/2021");
    let mails = [
        covered("").replace("FW: notice", "EXA dividend\r\nMessage-ID: <1@example.com>"),
        mail(&[("text/plain; name=102.txt", other.as_bytes())]).replace("FW: notice", "Market notice"),
        "From: desk@example.com\nMessage-ID: <2@example.com>\nIn-Reply-To: <1@example.com>\n\nThanks\n".to_owned(),
        format!("From: desk@example.com\n{last}\n"),
    ];
    let file = mails.map(|mail| format!("From desk Fri May  7 10:00:00 2021\n{mail}\n"));
    rules(&read_all(file.concat()))
}

#[test]
fn a_reply_speaks_of_the_notices_in_its_thread() {
    for head in [
        "Subject: RE: Fwd: EXA  Dividend",
        "Subject: EXA dividend",
        "Subject: Market notice\nIn-Reply-To: <2@example.com>",
        "References: <0@example.com> <1@example.com>",
    ] {
        let saying = |words| mailbox(&format!("{head}\n\n{words}"));
        assert_eq!(
            saying("It has been cancelled."),
            [vec![Rule::OnHold], vec![]],
            "{head}"
        );
        assert_eq!(
            saying("Do not book it."),
            [vec![Rule::UnreadSentence], vec![]],
            "{head}"
        );
        assert_eq!(saying("Thanks, received."), [[]; 2], "{head}");
    }
    assert_eq!(
        mailbox("Subject: Recall: EXA dividend\n"),
        [vec![Rule::OnHold], vec![]]
    );
}

#[test]
fn a_hold_that_fits_no_notice_is_shown_on_all() {
    assert_eq!(
        mailbox("Subject: Today\n\nThe dividend is cancelled."),
        [[Rule::UnreadSentence]; 2]
    );
    assert_eq!(mailbox("Subject: Lunch\n\nI cannot come."), [[]; 2]);
}

#[test]
fn a_verb_in_a_subject_is_no_name_though_it_has_a_capital() {
    let under = |subject| serious(&read(covered("").replace("FW: notice", subject)));
    assert_eq!(under("Recall: Notice 101/2021"), [Rule::OnHold]);
    assert_eq!(under("Notice 101/2021 Pulled"), [Rule::UnreadSentence]);
    assert_eq!(under("Wrong File"), [Rule::UnreadSentence]);
    assert_eq!(under("Daily Bulletin: Specimen Mining Limited"), []);
    assert_eq!(under("[EXTERNAL] Example Holdings Special Dividend"), []);
}

#[test]
fn a_note_in_an_archive_speaks_of_the_notices_beside_it() {
    let beside = |note: &str| serious(&read(zip(&[("101.txt", CLEAN), ("read me.txt", note)])));
    assert_eq!(
        beside("The notice in this folder is cancelled."),
        [Rule::OnHold]
    );
    assert_eq!(beside("Do not book these yet."), [Rule::UnreadSentence]);
    assert_eq!(beside("Saved from the website on Friday."), []);
    let report = "Sales grew in the year. ".repeat(100);
    assert_eq!(beside(&report), []);
    assert_eq!(
        beside(&(report + "The dividend is cancelled.")),
        [Rule::UnreadSentence]
    );
}

#[test]
fn a_note_above_a_quoted_notice_is_a_covering_note() {
    let quoted: String = CLEAN.lines().flat_map(|line| ["> ", line, "\n"]).collect();
    let above = |note: &str| {
        let text = format!(
            "{note}\n\nSent from my iPad\n\nOn 7 May 2021 at 09:15, Desk <desk@example.com> wrote:\n{quoted}"
        );
        serious(&read(mail(&[("text/plain", text.as_bytes())])))
    };
    assert_eq!(above("Hi all, see below."), []);
    assert_eq!(above("They pulled this one."), [Rule::UnreadSentence]);
    assert_eq!(above("This notice is withdrawn."), [Rule::OnHold]);
}

#[test]
fn names_in_a_forwarded_head_say_nothing() {
    let under = |head: &str| serious(&read(covered(&format!("{head}\nSent: 7 May 2021 10:00\n"))));
    for head in [
        "From: Clerk van der Example <clerk@example.com>",
        "From: du Example, Clerk\nTo: Clerk de la Specimen; Desk",
        "From: clerk d'example [mailto:clerk@example.com]\nCc: backoffice <desk@example.com>",
        "From: mailer@example.com <mailer@example.com> on behalf of Clerk <clerk@example.com>",
        "On 7 May 2021, clerk example <clerk@example.com> wrote:",
        "Regards\nClerk van den Example",
    ] {
        assert_eq!(under(head), [], "{head}");
    }
    for head in [
        "From: Clerk <clerk@example.com> they pulled it",
        "To: all, do not book <desk@example.com>",
    ] {
        assert_eq!(under(head), [Rule::UnreadSentence], "{head}");
    }
}

#[test]
fn a_mail_that_was_saved_as_text_has_a_covering_note() {
    let head =
        "From:\tClerk van der Example <clerk@example.com>\nSent:\t7 May 2021 10:00\nTo:\tDesk";
    let saved = |note: &str| serious(&read(format!("{head}\n\n{note}\n\n{CLEAN}")));
    assert_eq!(saved("Hi all, see below."), []);
    assert_eq!(saved("They pulled this one."), [Rule::UnreadSentence]);
}
