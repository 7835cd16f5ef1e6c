"""Drives the review page in Chromium: report.py PROGRAM [SCREENSHOT]. Needs Playwright, and chromium on the PATH."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PROJECT = Path(__file__).resolve().parents[2]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


def report(program, notices, page):
    subprocess.run([program, "report", notices, "--output", page], check=True, cwd=PROJECT, stdout=subprocess.DEVNULL)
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
    page.get_by_label("Severity").select_option("error")
    assert shown(page) == ["16/2019", "093/2020"]
    page.get_by_label("Share").select_option("JSE")
    assert shown(page) == ["093/2020"]
    expect(page.get_by_role("status")).to_have_text(f"Filtered: showing 1 of {len(everything)}.")
    page.get_by_label("Share").select_option("")
    page.get_by_label("Severity").select_option("")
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
        ]:
            test(visit(address))
            passed += 1

        plain = visit(address, java_script_enabled=False)
        assert len(shown(plain)) == len(list((PROJECT / "notices").iterdir())) and not plain.locator("#filter").is_visible()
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
            page.screenshot(path=screenshot, full_page=True, clip={"x": 0, "y": 0, "width": 1280, "height": 1180})
    print(f"browser: {passed} passed, 0 failed")


if __name__ == "__main__":
    main(*sys.argv[1:])
