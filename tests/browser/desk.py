"""Drives `serve` in Chromium: desk.py PROGRAM AXE_JS [PICTURES]. Needs Playwright, and chromium on the PATH.

AXE_JS is axe.min.js from the npm package axe-core. With PICTURES, a picture of every page is left in that folder.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Locator, Page, expect, sync_playwright

from report import PROJECT, QUIET

SAMPLES = PROJECT / "samples"
LDT = "2024-05-28"
WIDE, NARROW = 1280, 375


@dataclass
class Desk:
    """A store, and a browser on it."""

    program: str
    folder: Path
    page: Page
    axe: str
    pictures: Path | None

    def run(self, *arguments: str | Path) -> str:
        return subprocess.run([self.program, *arguments], cwd=self.folder, check=True, capture_output=True, text=True).stdout

    def kinds(self) -> list[str]:
        return [json.loads(line)["kind"] for line in self.run("history", "--format", "jsonl").splitlines()]

    @contextmanager
    def served(self, *arguments: str | Path) -> Iterator[None]:
        command = [self.program, "serve", "--no-open", "--date", LDT, *arguments]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                assert server.stdout
                self.page.goto(server.stdout.readline().strip())
                yield
            finally:
                server.terminate()

    def follow(self, name: str, within: Locator | None = None) -> None:
        with self.page.expect_navigation():
            (within or self.page).get_by_role("link", name=name).first.click()

    def tab(self, name: str) -> None:
        self.follow(name, self.page.get_by_role("navigation"))

    def press(self, name: str) -> None:
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=name, exact=True).click()

    def says(self, words: str) -> None:
        expect(self.page.get_by_role("main")).to_contain_text(words)

    def drop(self, *files: Path) -> None:
        make = """files => {
            const transfer = new DataTransfer();
            for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
            return transfer;
        }"""
        transfer = self.page.evaluate_handle(make, [[file.name, list(file.read_bytes())] for file in files])
        with self.page.expect_navigation():
            self.page.dispatch_event("#drop", "drop", {"dataTransfer": transfer})

    def inspect(self, name: str) -> None:
        """The page fits the window and has no serious fault of accessibility, wide in the light and narrow in the dark."""
        self.page.evaluate(self.axe)
        for width, scheme in [(NARROW, "dark"), (WIDE, "light")]:
            self.page.set_viewport_size({"width": width, "height": 800})
            self.page.emulate_media(color_scheme="dark" if scheme == "dark" else "light")
            if self.pictures:
                self.page.screenshot(path=self.pictures / f"{name}-{scheme}.png", full_page=True)
            assert self.page.evaluate("document.documentElement.scrollWidth") <= width, (name, width)
            violations = self.page.evaluate("axe.run({resultTypes: ['violations']}).then(it => it.violations)")
            serious = [(it["id"], it["nodes"][0]["html"]) for it in violations if it["impact"] in ("serious", "critical")]
            assert not serious, (name, scheme, serious)


def sign(form: Locator, name: str, reason: str = "") -> None:
    form.get_by_label("Your name").fill(name)
    form.get_by_label("Reason").fill(reason)


def a_dropped_pdf_is_signed_off_approved_and_booked_as_the_command_books_it(desk: Desk) -> None:
    page, book, closes = desk.page, SAMPLES / "evening/book.csv", SAMPLES / "evening/closes.csv"
    # The issuer's amount is not the notice's, so the notice cannot be booked until somebody signs it off.
    (desk.folder / "events").mkdir()
    (desk.folder / "events/settings.yaml").write_text("four_eyes: true\nannouncements: ../sens\n")
    (desk.folder / "sens").mkdir()
    announcement = (SAMPLES / "announcements/smx-finalisation.txt").read_text()
    assert "327" in announcement
    (desk.folder / "sens/smx.txt").write_text(announcement.replace("327", "372"))
    with desk.served():
        desk.tab("Inbox")
        desk.inspect("inbox")
        desk.drop(PROJECT / "notices/2024-901.pdf")
        desk.says("Notice 2024-901: SMX special dividend")
        desk.tab("Today")
        desk.says("Blocked")
        desk.follow("Open the notice")
        desk.says("The issuer's announcement")
        page.get_by_role("link", name="correct the terms").click()
        expect(page.get_by_label("Special dividend (R)")).to_be_in_viewport()
        desk.inspect("notice")

        # By keyboard alone. A refusal keeps the tick and what was typed, and goes to the field.
        page.keyboard.press("n")
        page.locator(".finding", has_text="issuer-mismatch").get_by_role("checkbox").press("Space")
        waiver = page.locator("#waive")
        waiver.get_by_label("Reason").press_sequentially("The issuer confirms the notice's figure")
        with page.expect_navigation():
            page.keyboard.press("Enter")
        expect(waiver.get_by_label("Your name")).to_be_focused()
        expect(waiver.get_by_label("Your name")).to_have_accessible_description("Give your name.")
        page.keyboard.type("Compliance")
        with page.expect_navigation():
            page.keyboard.press("Enter")
        desk.says("waits for a second person")

        desk.tab("Evening")
        desk.inspect("evening")
        page.get_by_label("Positions", exact=True).set_input_files(book)
        page.get_by_label("Official closes").set_input_files(closes)
        desk.press("Preview")
        desk.says("differs from the issuer's announcement")
        desk.inspect("stopped")
        desk.follow("Open the notice")
        sign(page.locator(".answer"), " compliance")
        desk.press("Approve")
        expect(page.get_by_role("alert")).to_contain_text("another person must approve")
        desk.inspect("approval")
        sign(page.locator(".answer"), "Risk")
        desk.press("Approve")
        desk.follow("Back to the evening's preview")
        desk.inspect("preview")

        shutil.copytree(desk.folder / "events", desk.folder / "twin")
        sign(page.locator("#booking"), "Ops")
        with page.expect_navigation():
            page.get_by_role("button", name="Book the evening").dblclick()
        page.reload()
        desk.tab("Today")
        desk.follow("Review it")
        sign(page.locator(".answer"), "Risk")
        desk.press("Approve")
        desk.inspect("results")
        with page.expect_download() as download:
            page.get_by_role("button", name="Download the bookings").click()
        desk.run("apply", "--store", "twin", "--ldt", LDT, "--positions", book, "--prices", closes, "--output", "out")
        bookings = Path(download.value.path()).read_text()
        assert bookings == (desk.folder / "out/bookings.csv").read_text() and "76.92" in bookings, bookings
        assert desk.kinds() == ["waive", "approve", "apply", "approve"]

        desk.follow("Reconcile")
        page.get_by_label("The clearing house's positions").set_input_files(SAMPLES / "evening/clearing.csv")
        desk.press("Compare")
        desk.says("unexplained")
        desk.inspect("reconcile")
        desk.follow("the adjusted book")
        desk.follow("Void")
        desk.inspect("void")

        desk.tab("History")
        desk.inspect("history")
        page.emulate_media(media="print")
        expect(page.get_by_text("the latest first, as at 2")).to_be_visible()
        assert page.locator("input:visible, button:visible, nav:visible").count() == 0
        page.emulate_media(media="screen")


def terms_are_given_a_file_is_sorted_and_a_column_is_explained(desk: Desk) -> None:
    page, cut, book = desk.page, desk.folder / "cut.pdf", desk.folder / "book.csv"
    cut.write_bytes((PROJECT / "notices/2024-901.pdf").read_bytes()[:900])
    book.write_text("account,contract,quantity,Flag\nA,20JUN24 SRX PHY,400,K\nB,20JUN24 SRX PHY,-400,Z\n")
    with desk.served():
        desk.inspect("empty")
        desk.follow("Add the first notices")
        desk.drop(SAMPLES / "evening/2024-904.txt", cut)
        desk.inspect("arrivals")
        desk.follow("Look at the file")
        desk.inspect("file")
        sign(page.get_by_role("main"), "Ops", "A download that broke off")
        desk.press("Dismiss the file")

        desk.tab("Today")
        desk.follow("Open the notice")
        terms = page.locator("#confirm")
        terms.get_by_label("Special dividend (R)").fill("two rand")
        sign(terms, "Ops", "The issuer's rate")
        desk.press("Confirm the terms")
        expect(terms.get_by_label("Special dividend (R)")).to_be_focused()
        expect(terms.get_by_label("Special dividend (R)")).to_have_value("two rand")
        desk.inspect("terms")
        terms.get_by_label("Special dividend (R)").fill("2.00")
        terms.get_by_label("Cash dividend (R)").fill("0")
        desk.press("Confirm the terms")
        page.get_by_role("link", name="Read the marked text").click()
        for box in page.get_by_label("Waive this finding").all():
            box.check()
        sign(page.locator("#waive"), "Compliance", "Read, and it changes nothing")
        desk.press("Waive the ticked findings")

        desk.follow("Book the evening")
        page.get_by_label("Positions", exact=True).set_input_files(book)
        page.get_by_label("Official closes").set_input_files(SAMPLES / "evening/closes.csv")
        desk.press("Preview")
        desk.inspect("question")
        page.get_by_role("group", name="Flag").get_by_role("radio").first.check()
        desk.press("Preview again")
        desk.says("400 become 420")


def the_samples_open_and_the_commands_work_meanwhile(desk: Desk) -> None:
    page = desk.page
    with desk.served(PROJECT / "notices", SAMPLES / "evening/2024-904.txt"):
        desk.inspect("today")
        expect(page.get_by_role("listitem").filter(has_text="2024-904")).to_contain_text("Blocked")
        desk.run("confirm", "2024-904", "--no-adjustment", "--by", "Ops", "--reason", "It was called off")
        page.reload()
        expect(page.get_by_role("listitem").filter(has_text="2024-904")).to_have_count(0)
        desk.tab("Notices")
        desk.inspect("notices")
        page.get_by_label("Show").select_option("open")
        page.get_by_label("Share, company").fill("netcare")
        desk.press("Search")
        expect(page.get_by_role("rowheader")).to_have_text(["2019-016"])
        desk.follow("2019-016")
        desk.inspect("findings")
        page.get_by_role("link", name="stated as 124.42").click()
        expect(page.locator(":target")).to_have_text("124.42")


def what_is_not_the_desks_is_kept_out(desk: Desk) -> None:
    page, notice, large = desk.page, desk.folder / "notice.html", desk.folder / "large.pdf"
    lines = (PROJECT / "tests/support/clean.txt").read_text().splitlines()
    notice.write_text(f"<html><body><p>{'</p><p>'.join(lines)}</p><script>document.title = 'ran'</script></body></html>")
    large.write_bytes(bytes(33 << 20))
    with desk.served(notice):
        home = page.url
        desk.tab("Inbox")
        page.locator("#files").set_input_files(large)
        expect(page.get_by_role("alert")).to_contain_text("A file may have 32 MB")

        page.goto(f"{home}notice?id=2021-101")
        with page.expect_download() as download:
            page.get_by_role("link", name="Open the original").click()
        assert download.value.suggested_filename == "notice.html"
        page.evaluate("document.body.append(Object.assign(document.createElement('script'), {text: 'document.title = 1'}))")
        assert page.title().startswith("Notice")

        # A page from elsewhere cannot send a form, even if it has the address.
        elsewhere = desk.folder / "elsewhere.html"
        elsewhere.write_text(f'<form method="post" action="{home}confirm?id=2021-101&special=9&by=x&reason=y"><button>Go</button></form>')
        page.goto(elsewhere.as_uri())
        desk.press("Go")
        expect(page.locator("body")).to_contain_text("no request from another site")
        page.goto(home.rsplit("/", 2)[0] + "/notices")
        expect(page.locator("body")).to_contain_text("Open the whole address")
        assert desk.kinds() == []


def main(program: str, axe: str, pictures: str | None = None) -> None:
    tests = [
        a_dropped_pdf_is_signed_off_approved_and_booked_as_the_command_books_it,
        terms_are_given_a_file_is_sorted_and_a_column_is_explained,
        the_samples_open_and_the_commands_work_meanwhile,
        what_is_not_the_desks_is_kept_out,
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        for test in tests:
            page = browser.new_page(viewport={"width": WIDE, "height": 800})
            problems: list[object] = []
            page.on("pageerror", lambda error: problems.append(error))
            page.on("request", lambda it: it.url.startswith(("http://127.0.0.1:", "file:", "data:")) or problems.append(it.url))
            with tempfile.TemporaryDirectory() as folder:
                test(Desk(str(Path(program).resolve()), Path(folder), page, Path(axe).read_text(), Path(pictures) if pictures else None))
            assert not problems, problems
            page.close()
    print(f"desk in a browser: {len(tests)} passed, 0 failed")


if __name__ == "__main__":
    main(*sys.argv[1:])
