// The page is complete without this. It only lets N and P move from finding to finding.
{
  /** @type {(step: 1 | -1) => HTMLElement | undefined} The nearest finding that shows, going round at either end. */
  function neighbour(step) {
    const findings = [...document.querySelectorAll(".finding")].filter((finding) => finding.offsetParent);
    if (step < 0) findings.reverse();
    const side = step > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
    const here = document.activeElement.closest(".finding") ?? document.activeElement;
    return findings.find((finding) => here.compareDocumentPosition(finding) & side) ?? findings[0];
  }

  addEventListener("keydown", (event) => {
    const step = { n: 1, p: -1 }[event.key?.toLowerCase()];
    const isTyping = event.target.matches("select, textarea, input:not([type=checkbox])");
    if (step && !isTyping && !event.ctrlKey && !event.metaKey && !event.altKey) neighbour(step)?.focus();
  });
  if (document.querySelector(".finding")) document.getElementById("keys")?.removeAttribute("hidden");
}
