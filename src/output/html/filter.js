// The page is complete without this. It only adds the filter.
{
  const [form, share, severity, shown] = ["filter", "share", "severity", "shown"].map((id) => document.getElementById(id));
  /** @type {HTMLTableRowElement[]} */
  const rows = [...document.querySelectorAll("tr[data-notice]")];

  /** @type {(list: string, wanted: string) => boolean} */
  const has = (list, wanted) => !wanted || list.split(" ").includes(wanted);

  /** @returns {void} */
  function applyFilter() {
    for (const row of rows) {
      row.hidden = !(has(row.dataset.shares, share.value) && has(row.dataset.severities, severity.value));
      document.getElementById(row.dataset.notice).hidden = row.hidden;
    }
    // A filtered page may be printed, and must then say so.
    const count = rows.filter((row) => !row.hidden).length;
    shown.textContent = count === rows.length ? "" : `Filtered: showing ${count} of ${rows.length}.`;
  }

  form.hidden = false;
  form.addEventListener("change", applyFilter);
  addEventListener("pageshow", applyFilter);
}
