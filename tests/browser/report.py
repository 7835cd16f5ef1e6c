"""Drives the review page in Chromium: report.py PROGRAM [SCREENSHOT]. Needs Playwright, and chromium on the PATH."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from datetime import date
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PROJECT = Path(__file__).resolve().parents[2]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


AWKWARD = 'OFF: it\'s "fine" # really\n- 1.50 \\ [é] \x85\u2028 {end'
HALTED = "Trading in the share will be halted."


def report(program, notices, page, *options):
    subprocess.run([program, "report", notices, "--output", page, *options], check=True, cwd=PROJECT, stdout=subprocess.DEVNULL)
    return page.as_uri()


def shown(page):
    """The notices in the overview, which must be the ones whose details show too."""
    rows = page.locator(".overview tbody tr:visible th").all_inner_texts()
    assert len(rows) == page.locator("article:visible").count()
    return rows


def the_typo_and_its_consequence_are_on_the_first_screen(page):
    expect(page.locator("#overview").get_by_text("stated as 124.42, but the working uses 29.76")).to_be_in_viewport()
    expect(page.locator("#overview").get_by_text("124.42 would give 122.50")).to_be_in_viewport()


def the_filter_narrows_by_share_and_severity(page):
    everything = shown(page)
    page.get_by_label("Findings").select_option("error")
    assert shown(page) == ["16/2019", "093/2020"]
    page.get_by_label("Share").select_option("JSE")
    assert shown(page) == ["093/2020"]
    expect(page.get_by_role("status")).to_have_text(f"Filtered: showing 1 of {len(everything)}.")
    page.get_by_label("Share").select_option("")
    page.get_by_label("Findings").select_option("")
    assert shown(page) == everything


def a_finding_leads_to_its_place_and_back(page):
    page.locator("#overview").get_by_role("link", name="stated as 124.42").click()
    expect(page.locator(":target")).to_have_text("124.42")
    expect(page.locator(":target")).to_be_in_viewport()
    page.locator("article").first.locator(".flag", has_text="Error 2").click()
    expect(page.locator(":target")).to_contain_text("strike-mismatch")


def a_term_leads_to_its_place(page):
    page.locator(".terms").get_by_role("link", name="2020-03-24").click()
    expect(page.locator(":target")).to_have_text("24 March 2020")
    expect(page.locator(":target")).to_be_in_viewport()


def the_keyboard_alone_will_do(page):
    for key in ["Tab", "A", "Tab", "Tab", "Tab", "Enter"]:
        page.keyboard.press(key)
    assert shown(page) == ["177/2021"]
    expect(page.locator(":target")).to_have_text("10.35")


def two_keys_lead_from_finding_to_finding(page):
    findings = page.locator(".finding")
    for key, reached in [("n", 0), ("n", 1), ("n", 2), ("p", 1)]:
        page.keyboard.press(key)
        expect(findings.nth(reached)).to_be_focused()
        expect(findings.nth(reached)).to_be_in_viewport()


def nothing_overprints_or_is_cut_off_at_any_width(page):
    for media, width in [("screen", 375), ("screen", 500), ("screen", 700), ("screen", 1000), ("print", 670)]:
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 720})
        spilling = "all => all.filter(it => it.scrollWidth > it.clientWidth + 1).map(it => it.innerText.slice(0, 60))"
        assert page.locator("html, .overview td, .review, .text").evaluate_all(spilling) == [], (media, width)
    expect(page.locator("header")).to_contain_text(re.compile(r"Made on \d{4}-\d\d-\d\d"))


def the_theme_follows_the_system_but_not_onto_paper(page):
    page.emulate_media(color_scheme="dark")
    expect(page.locator("body")).not_to_have_css("background-color", "rgb(255, 255, 255)")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def check(program, notices, waivers):
    """Each waived finding as its file, rule and line, with who waived it and why. Every waiver must match something."""
    run = subprocess.run([program, "check", notices, "--format", "json", "--waivers", waivers], cwd=PROJECT, capture_output=True, text=True)
    assert run.returncode in (0, 1) and not run.stderr, run.stderr
    return {
        (Path(found["path"]).name, found["rule"], found["line"]): {field: found["waiver"][field] for field in ("reason", "reviewer", "date")}
        for found in json.loads(run.stdout)
        if found["waived"]
    }


def finding(page, words):
    return page.locator(".finding", has_text=words)


def save(page, path):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save the waiver file").click()
    download.value.save_as(path)
    return path


def sign(page, reason, name):
    page.locator("#signoff").get_by_label("Reason").fill(reason)
    page.get_by_label("Your name").fill(name)


def nothing_is_saved_without_a_reason_and_a_name(page):
    downloads = []
    page.on("download", lambda download: downloads.append(download))
    finding(page, "strike-mismatch").get_by_label("Waive this finding").check()
    for reason, name, why in [(" \n", "Compliance", "needs a reason"), ("A slip", "  ", "needs the reviewer's name")]:
        sign(page, reason, name)
        page.get_by_role("button", name="Save the waiver file").click()
        expect(page.get_by_role("alert")).to_contain_text(why)
    assert not downloads


def print_has_no_controls(page):
    finding(page, "strike-mismatch").get_by_label("Waive this finding").check()
    page.emulate_media(media="print")
    assert page.locator("input:visible, textarea:visible, button:visible").count() == 0


def the_saved_file_closes_what_was_ticked_and_keeps_what_was_waived(program, scratch, visit):
    page = visit(report(program, "notices", scratch / "first.html"))
    finding(page, "date-mismatch").nth(1).get_by_label("Waive this finding").check()
    strike = finding(page, "strike-mismatch")
    strike.get_by_label("Waive this finding").check()
    strike.get_by_label("Its own reason").fill("no")
    sign(page, AWKWARD, "OFF")
    first = save(page, scratch / "first.yaml")
    waived = check(program, "notices", first)
    signed = {"reviewer": "OFF", "date": date.today().isoformat()}
    assert waived == {
        ("2019-016.txt", "strike-mismatch", 69): {"reason": "no", **signed},
        ("2020-093.txt", "date-mismatch", 47): {"reason": AWKWARD, **signed},
    }, waived

    # This time with the keyboard alone.
    page = visit(report(program, "notices", scratch / "second.html", "--waivers", first))
    assert finding(page, "strike-mismatch").get_by_role("checkbox").count() == 0
    finding(page, "truncated-strike").get_by_label("Waive this finding").focus()
    for key in ["Space", "Tab", "Enter", "x", "Tab", "y"]:
        page.keyboard.press(key)
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    again = check(program, "notices", download.value.path())
    assert again == {**waived, ("2021-177.txt", "truncated-strike", 80): {**signed, "reason": "x", "reviewer": "y"}}, again


def a_wording_is_accepted_in_one_notice_or_in_all(program, scratch, visit):
    folder, clean = scratch / "unread", (PROJECT / "tests/support/clean.txt").read_text()
    folder.mkdir()
    (folder / "clean.txt").write_text(clean)
    for number in (102, 103):
        (folder / f"{number}.txt").write_text(clean.replace("101/", f"{number}/").replace("1. FUTURES", f"{HALTED}\n\n1. FUTURES"))
    page = visit(report(program, folder, scratch / "unread.html"))
    page.get_by_label("Findings").select_option("unread")
    assert shown(page) == ["102/2021", "103/2021"]
    assert "".join(page.locator("article").first.locator(".text .unread").all_text_contents()).startswith("Trading in the share")

    first, second = finding(page, "unread-sentence").all()
    first.get_by_label("Waive this finding").check()
    sign(page, "Changes nothing", "Compliance")
    assert list(check(program, folder, save(page, scratch / "one.yaml"))) == [("102.txt", "unread-sentence", 23)]
    first.get_by_label("Accept this wording in every notice").check()
    expect(second.get_by_label("Waive this finding")).to_be_checked()
    everywhere = save(page, scratch / "all.yaml")
    assert [name for name, _, _ in check(program, folder, everywhere)] == ["102.txt", "103.txt"]
    assert everywhere.read_text().count("- notice:") == 1

    # Neither the switch nor a reload loses a tick.
    second.get_by_label("Accept this wording in every notice").uncheck()
    page.reload()
    expect(first.get_by_label("Waive this finding")).to_be_checked()
    expect(second.get_by_label("Waive this finding")).not_to_be_checked()
    assert list(check(program, folder, save(page, scratch / "again.yaml"))) == [("102.txt", "unread-sentence", 23)]


def main(program, screenshot=None):
    program = str(Path(program).resolve())
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        scratch = Path(scratch)
        address = report(program, "notices", scratch / "review.html")
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        passed = 0

        def visit(address, **options):
            page = browser.new_page(viewport={"width": 1280, "height": 720}, **options)
            problems = []
            page.on("request", lambda request: request.url.startswith(address) or problems.append(request.url))
            page.on("pageerror", lambda error: problems.append(error))
            page.goto(address)
            assert not problems, problems
            return page

        for test in [
            the_typo_and_its_consequence_are_on_the_first_screen,
            the_filter_narrows_by_share_and_severity,
            a_finding_leads_to_its_place_and_back,
            a_term_leads_to_its_place,
            the_keyboard_alone_will_do,
            nothing_is_saved_without_a_reason_and_a_name,
            print_has_no_controls,
            two_keys_lead_from_finding_to_finding,
            nothing_overprints_or_is_cut_off_at_any_width,
            the_theme_follows_the_system_but_not_onto_paper,
        ]:
            test(visit(address))
            passed += 1

        for test in [
            the_saved_file_closes_what_was_ticked_and_keeps_what_was_waived,
            a_wording_is_accepted_in_one_notice_or_in_all,
        ]:
            test(program, scratch, visit)
            passed += 1

        plain = visit(address, java_script_enabled=False)
        assert len(shown(plain)) == len(list((PROJECT / "notices").iterdir())) and not plain.locator("#filter").is_visible()
        assert plain.locator("input:visible").count() == 0
        a_term_leads_to_its_place(plain)
        passed += 1

        sample = (PROJECT / "notices/2019-016.txt").read_text()
        (scratch / "many").mkdir()
        for number in range(1, 501):
            (scratch / f"many/{number}.txt").write_text(sample.replace("16/", f"{number}/").replace("NTC", f"N{number % 50:02}"))
        many = visit(report(program, scratch / "many", scratch / "many.html"))
        many.get_by_label("Share").select_option("N07")
        assert len(shown(many)) == 10
        passed += 1

        if screenshot:
            page = visit(address)
            page.get_by_label("Share").select_option("NTC")
            finding(page, "strike-mismatch").get_by_label("Waive this finding").check()
            sign(page, "A slip in the example only.", "Compliance")
            page.set_viewport_size({"width": 1280, "height": 1280})
            page.evaluate("scrollTo(0, 0)")
            page.screenshot(path=screenshot)
    print(f"browser: {passed} passed, 0 failed")


if __name__ == "__main__":
    main(*sys.argv[1:])
