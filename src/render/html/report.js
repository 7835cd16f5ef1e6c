// The page is complete without this. It only adds the filter.
const [form, share, severity, shown] = ["filter", "share", "severity", "shown"].map((id) => document.getElementById(id));
const rows = [...document.querySelectorAll("tr[data-notice]")];

function applyFilter() {
  const has = (list, wanted) => !wanted || list.split(" ").includes(wanted);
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
