// The page is complete without this. It only lets a reviewer tick findings and save them as a waiver file.
{
  /** @typedef {Object<string, string | number | null | undefined>} Waiver An entry, with the file's field names. */
  /**
   * @typedef {Object} Tick
   * @property {Waiver} entry The entry that names the finding.
   * @property {HTMLInputElement} waive
   * @property {HTMLInputElement | null} everywhere Only an unread sentence has it.
   * @property {HTMLInputElement} reason
   * @property {HTMLElement} more What shows once it is ticked.
   */

  const [form, reason, reviewer, ticked, outcome] = ["signoff", "reason", "reviewer", "ticked", "outcome"].map((id) =>
    document.getElementById(id),
  );
  /** @type {Waiver[]} */
  const kept = JSON.parse(form.dataset.kept);
  /** @type {Tick[]} */
  const ticks = [...document.querySelectorAll("[data-waiver]")].map((box) => ({
    entry: JSON.parse(box.dataset.waiver),
    waive: box.querySelector(".waive"),
    everywhere: box.querySelector(".everywhere"),
    reason: box.querySelector(".reason"),
    more: box.querySelector(".more"),
  }));

  /** @type {(tick: Tick) => string} */
  const wording = ({ entry }) => JSON.stringify([entry.rule, entry.found?.toLowerCase()]);
  /** @type {(tick: Tick) => string} Two copies of a notice have the same findings. */
  const identity = (tick) => [tick.entry.notice, wording(tick), tick.entry.expected?.toLowerCase(), tick.entry.occurrence].join();
  /** @type {(tick: Tick) => string} Ticks that share this are closed by one entry. */
  const scope = (tick) => (tick.everywhere?.checked ? wording(tick) : identity(tick));

  /**
   * What the reviewer has chosen. The boxes only show it, so a switch that covers a finding leaves its own tick alone.
   * @type {Record<"own" | "everywhere", Object<string, string>>} Each reason, by identity and by wording.
   */
  const chosen = { own: {}, everywhere: {} };
  const storageKey = `jse-notices ${location.pathname}`;

  /** @type {(tick: Tick, control: HTMLInputElement) => void} */
  function choose(tick, control) {
    const [own, words] = [identity(tick), wording(tick)];
    if (control === tick.reason) {
      if (words in chosen.everywhere) chosen.everywhere[words] = control.value;
      else chosen.own[own] = control.value;
    } else if (control === tick.everywhere && control.checked) {
      chosen.everywhere[words] = tick.reason.value;
    } else if (control.checked) {
      chosen.own[own] = tick.reason.value;
    } else {
      delete chosen.everywhere[words];
      if (control === tick.waive) delete chosen.own[own];
    }
  }

  /** @returns {void} Keeps the choices for as long as the tab is open. */
  function remember() {
    try {
      sessionStorage.setItem(storageKey, JSON.stringify({ chosen, reason: reason.value, reviewer: reviewer.value }));
    } catch {
      // A browser may keep nothing for a file. The choices then last until the page is left.
    }
  }

  /** @returns {void} */
  function recall() {
    try {
      const before = JSON.parse(sessionStorage.getItem(storageKey));
      Object.assign(chosen, before.chosen);
      [reason.value, reviewer.value] = [before.reason, before.reviewer];
    } catch {
      // Nothing was kept.
    }
  }

  /** @returns {void} */
  function refresh() {
    for (const tick of ticks) {
      const general = tick.everywhere ? chosen.everywhere[wording(tick)] : undefined;
      const why = general ?? chosen.own[identity(tick)];
      tick.waive.checked = why !== undefined;
      tick.more.hidden = why === undefined;
      if (tick.everywhere) tick.everywhere.checked = general !== undefined;
      if (tick.reason.value !== (why ?? "")) tick.reason.value = why ?? "";
    }
    const count = ticks.filter((tick) => tick.waive.checked).length;
    form.hidden = count === 0;
    ticked.textContent = `${count} ticked`;
    outcome.textContent = "";
  }

  /** @returns {string} The reviewer's own date, as 2026-01-05. */
  function today() {
    const now = new Date();
    return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
  }

  /** @type {(tick: Tick) => Waiver} */
  function signed(tick) {
    const { rule, found, message } = tick.entry;
    const entry = tick.everywhere?.checked ? { notice: "any", rule, found, message } : tick.entry;
    return { ...entry, reason: tick.reason.value.trim() || reason.value.trim(), reviewer: reviewer.value.trim(), date: today() };
  }

  /**
   * Text is always quoted, so that YAML takes none of it for a number, a truth value or a comment.
   * @type {(value: string | number) => string}
   */
  const scalar = (value) =>
    JSON.stringify(typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value)
      // JSON leaves these as they are, and YAML refuses them or reads them as line ends.
      .replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);

  /** @type {(waivers: Waiver[]) => string} */
  function yaml(waivers) {
    const entries = waivers.map((waiver) => {
      const fields = Object.entries(waiver).filter(([, value]) => value !== null && value !== undefined);
      return `- ${fields.map(([name, value]) => `${name}: ${scalar(value)}`).join("\n  ")}\n`;
    });
    return `format_version: ${form.dataset.formatVersion}\nwaivers:\n${entries.join("")}`;
  }

  /** @type {(field: HTMLElement, why: string) => void} */
  function refuse(field, why) {
    outcome.textContent = `Not saved: ${why}`;
    field.focus();
  }

  /** @type {(event: SubmitEvent) => void} */
  function save(event) {
    event.preventDefault();
    const distinct = new Map(ticks.filter((tick) => tick.waive.checked).map((tick) => [scope(tick), tick]));
    const added = [...distinct.values()].map(signed);
    if (added.length === 0) return;
    if (added.some((waiver) => isBlank(waiver.reason))) return refuse(reason, "every waiver needs a reason.");
    if (isBlank(reviewer.value)) return refuse(reviewer, "every waiver needs the reviewer's name.");

    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([yaml([...kept, ...added])], { type: "application/yaml" }));
    link.download = "waivers.yaml";
    link.click();
    outcome.textContent = `Sent waivers.yaml to your downloads: ${added.length} new, ${kept.length} kept. It takes effect in the next run.`;
  }

  /** @type {(text: string) => boolean} */
  const isBlank = (text) => /^[\s\x85]*$/.test(text);

  for (const tick of ticks) {
    tick.waive.closest("[data-waiver]").addEventListener("input", ({ target }) => {
      choose(tick, target);
      remember();
      refresh();
    });
  }
  for (const part of document.querySelectorAll("[data-waiver], #how-to-waive")) part.hidden = ticks.length === 0;
  form.addEventListener("input", () => {
    remember();
    outcome.textContent = "";
  });
  form.addEventListener("submit", save);
  addEventListener("pageshow", () => {
    recall();
    refresh();
  });
}
