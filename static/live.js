// Keeps the page in step with its controls. The server makes every number and sentence; this only asks and swaps.
import { morph } from "./morph.js";

const SETTLE_MS = 250;
const GIVE_UP_MS = 15000;

/**
 * @param {{history: boolean, onDrawn: () => void}} options `history` keeps the state in the URL
 */
export function goLive(options) {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  let state = new URLSearchParams(main.dataset.query);
  let asked = 0;
  let shown = 0;
  let waiting = false;
  let timer = 0;
  let settle = 0;
  /** @type {Element | null} the box that is being typed in, whose text is left alone */
  let typing = null;
  /** @type {{name: string, at: number}} a run of changes to one slider is one step in the history */
  let gesture = { name: "", at: 0 };
  let isNewStep = false;

  /** Ask for the newest state. While a reply is awaited, changes gather for a moment and are asked for as one. */
  function request() {
    asked += 1;
    document.body.classList.add("stale");
    if (!waiting) send();
  }

  async function send() {
    const number = asked;
    const release = () => {
      waiting = false;
      if (asked > number) send();
    };
    let released = false;
    waiting = true;
    timer = setTimeout(() => ((released = true), release()), SETTLE_MS);
    const html = await fetchMain();
    if (!released) {
      clearTimeout(timer);
      release();
    }
    // A reply that has been overtaken is dropped. One that is merely behind names its own profile.
    if (number < shown) return;
    shown = number;
    if (html) show(html, number === asked);
    else if (number === asked) fail();
  }

  /** @returns {Promise<Element | null>} */
  async function fetchMain() {
    try {
      const reply = await fetch(`${location.pathname}?${state}&page.part=main`, {
        signal: AbortSignal.timeout(GIVE_UP_MS),
      });
      const holder = document.createElement("template");
      holder.innerHTML = await reply.text();
      return holder.content.querySelector("main[data-query]");
    } catch {
      return null;
    }
  }

  /**
   * @param {Element} next
   * @param {boolean} isNewest
   */
  function show(next, isNewest) {
    morph(main, next, (control) => isNewest && control !== typing);
    document.body.classList.remove("failed");
    options.onDrawn();
    if (!isNewest) return;
    document.body.classList.remove("stale");
    document.title = main.dataset.title ?? document.title;
    state = new URLSearchParams(main.dataset.query);
    if (options.history && isNewStep) history.pushState(null, "", `?${main.dataset.query}`);
    isNewStep = false;
    clearTimeout(settle);
    settle = setTimeout(settled, SETTLE_MS);
  }

  function settled() {
    if (shown !== asked) return;
    if (options.history) history.replaceState(null, "", `?${main.dataset.query}`);
    const words = [...main.querySelectorAll("[data-announce]")].map((node) => node.textContent);
    /** @type {HTMLElement} */ (document.getElementById("announcer")).textContent = words.join(" ");
  }

  function fail() {
    document.body.classList.replace("stale", "failed");
    document.getElementById("failure")?.removeAttribute("hidden");
  }

  /** @param {string} name the slider that is moving, or "" for a change that is a step of its own */
  function step(name) {
    const now = performance.now();
    if (!name || name !== gesture.name || now - gesture.at > 1000) {
      if (options.history && !isNewStep && shown === asked && shown > 0) history.replaceState(null, "", `?${main.dataset.query}`);
      isNewStep = true;
    }
    gesture = { name, at: now };
    request();
  }

  /** @param {HTMLInputElement} control */
  function changed(control) {
    const form = /** @type {HTMLFormElement} */ (control.form);
    const name = control.dataset.name ?? control.name;
    const fields = new FormData(form);
    state.set(name, control.type === "checkbox" ? fields.getAll(name).filter(Boolean).join(",") : control.value);
    for (const [key, value] of fields) if (/(^|\.)was$/.test(key)) state.set(key, String(value));
    const box = document.getElementById(`${name}-number`);
    if (box instanceof HTMLInputElement && box !== control) box.value = control.value;
    typing = null;
    step(control.type === "range" ? name : "");
  }

  main.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    if (target.type === "range") changed(target);
    else if (target.type === "number" || target.type === "text") typing = target;
  });
  main.addEventListener("change", ({ target }) => {
    const control = /** @type {HTMLInputElement} */ (target);
    if (control.name) changed(control);
  });
  main.addEventListener("submit", (event) => event.preventDefault());
  main.addEventListener("click", (event) => {
    const target = /** @type {Element} */ (event.target);
    const link = target.closest("a[data-state]");
    if (target.closest("[data-retry]")) request();
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    state = new URLSearchParams(link.search);
    step("");
  });
  if (options.history) {
    addEventListener("popstate", () => {
      state = new URLSearchParams(location.search);
      isNewStep = false;
      typing = null;
      gesture = { name: "", at: 0 };
      request();
    });
  }
  options.onDrawn();
}
