// The line on the time axis. It only sets the native slider, which holds the value and takes the keyboard.

document.addEventListener("pointerdown", (event) => {
  const track = /** @type {Element} */ (event.target).closest("[data-drags]");
  if (!(track instanceof HTMLElement) || event.button !== 0) return;
  const slider = /** @type {HTMLInputElement} */ (document.getElementById(track.dataset.drags ?? ""));
  const span = Number(track.dataset.span);
  /** @param {PointerEvent} pointer */
  const yearAt = (pointer) => {
    const box = track.getBoundingClientRect();
    return ((pointer.clientX - box.left) / box.width) * span;
  };
  // Taking hold of the handle's label must not make the line jump to the pointer.
  const grip = event.target === track ? 0 : yearAt(event) - slider.valueAsNumber;
  /** @param {PointerEvent} pointer */
  const follow = (pointer) => {
    const before = slider.value;
    slider.value = String(yearAt(pointer) - grip);
    if (slider.value !== before) slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  event.preventDefault();
  track.setPointerCapture(event.pointerId);
  track.addEventListener("pointermove", follow);
  track.addEventListener("lostpointercapture", () => track.removeEventListener("pointermove", follow), { once: true });
  follow(event);
});
