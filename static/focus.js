// When the control that has the focus is removed or disabled, the focus moves on to its nearest neighbour.
// The build appends this to boot.js, so it is in old syntax too.
(function () {
  "use strict";

  var FOCUSABLE = "button:enabled, select:enabled, input:enabled, textarea:enabled, summary, [tabindex='0']";
  /** @type {HTMLElement | null} */
  var focused = null;
  var isByKeyboard = false;

  /**
   * The first control in the nearest box around a gap that comes after the gap, or else the last one before it.
   * @param {Element | null} box
   * @param {Node | null} before What precedes the gap in `box`.
   * @returns {HTMLElement | undefined}
   */
  function neighbour(box, before) {
    if (!box) return undefined;
    var controls = /** @type {HTMLElement[]} */ (Array.from(box.querySelectorAll(FOCUSABLE))).filter(function (control) {
      return control.tabIndex >= 0 && control.getClientRects().length > 0;
    });
    var next = controls.find(function (control) {
      return !before || before.compareDocumentPosition(control) === Node.DOCUMENT_POSITION_FOLLOWING;
    });
    return next || controls.pop() || neighbour(box.parentElement, box);
  }

  /** @param {MutationRecord} change */
  function takesFocusAway(change) {
    if (change.target === focused) return focused.matches(":disabled");
    return Array.from(change.removedNodes).some(function (node) {
      return !node.isConnected && node.contains(focused);
    });
  }

  /** @param {MutationRecord[]} changes */
  function moveOn(changes) {
    var active = document.activeElement;
    var isLost = focused && (!focused.isConnected || focused.matches(":disabled"));
    if (!isLost || (active !== document.body && active !== focused)) return;
    var change = changes.find(takesFocusAway);
    if (!change) return;
    var box = change.target.isConnected ? /** @type {Element} */ (change.target) : document.querySelector("main");
    var before = change.previousSibling;
    var next = neighbour(box, before && before.isConnected ? before : null);
    focused = null;
    if (next) next.focus({ preventScroll: !isByKeyboard });
  }

  document.addEventListener("focusin", function (event) {
    focused = /** @type {HTMLElement} */ (event.target);
    isByKeyboard = focused.matches(":focus-visible");
  });
  document.addEventListener("pointerdown", function (event) {
    if (focused && !focused.contains(/** @type {Node} */ (event.target))) focused = null;
  });
  new MutationObserver(moveOn).observe(document.body, { childList: true, subtree: true, attributeFilter: ["disabled"] });
})();
