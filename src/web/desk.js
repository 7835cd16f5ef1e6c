// Every page works without this. It adds dropping files, progress, a quick word on a large file, and printing.
{
  /** @type {(input: HTMLInputElement) => boolean} Whether its files are within the limits. If not, it says so. */
  function fits(input) {
    const sizes = [...input.files].map((file) => file.size);
    const { fileBytes, totalBytes, files, limit } = input.dataset;
    const total = sizes.reduce((sum, size) => sum + size, 0);
    const isWithin = sizes.length <= files && total <= totalBytes && sizes.every((size) => size <= fileBytes);
    const notes = document.getElementById(`${input.id}-notes`);
    notes.querySelector(".problem")?.remove();
    input.setAttribute("aria-invalid", String(!isWithin));
    if (!isWithin) notes.prepend(paragraph("problem", "alert", `That is too much, and nothing was sent. ${limit}`));
    return isWithin;
  }

  /** @type {(className: string, role: string, text: string) => HTMLParagraphElement} */
  function paragraph(className, role, text) {
    const element = Object.assign(document.createElement("p"), { className, textContent: text });
    element.setAttribute("role", role);
    return element;
  }

  /** @type {(source: HTMLElement) => void} Shows that the desk is at work, until the next page comes. */
  function showProgress(source) {
    const status = paragraph("busy", "status", source.dataset.busy);
    status.prepend(Object.assign(document.createElement("progress"), { ariaLabel: source.dataset.busy }));
    document.body.append(status);
  }

  addEventListener("submit", (event) => {
    const form = event.target;
    if (!form.dataset.busy) return;
    const isBusy = document.querySelector(".busy") !== null;
    if (isBusy || ![...form.querySelectorAll("[data-limit]")].every(fits)) return event.preventDefault();
    showProgress(form);
  });
  for (const link of document.querySelectorAll("a[data-busy]")) {
    link.addEventListener("click", (event) => event.ctrlKey || event.metaKey || showProgress(link));
  }
  // The page stays if its loading is stopped, or if it is gone back to.
  /** @returns {void} */
  const endProgress = () => document.querySelector(".busy")?.remove();
  addEventListener("pageshow", endProgress);
  addEventListener("keydown", (event) => event.key === "Escape" && endProgress());

  const drop = document.getElementById("drop");
  if (drop) {
    const input = drop.elements.files;
    drop.querySelector("button").hidden = true;
    input.addEventListener("change", () => input.files.length > 0 && drop.requestSubmit());
    addEventListener("dragover", (event) => {
      event.preventDefault();
      drop.classList.add("over");
    });
    addEventListener("dragleave", () => drop.classList.remove("over"));
    addEventListener("drop", (event) => {
      event.preventDefault();
      drop.classList.remove("over");
      input.files = event.dataTransfer.files;
      drop.requestSubmit();
    });
  }

  const printButton = document.getElementById("print");
  printButton?.removeAttribute("hidden");
  printButton?.addEventListener("click", () => print());
  document.querySelector("[data-problem]")?.focus();
}
