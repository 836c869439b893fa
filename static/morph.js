// Bring the page into line with new HTML in place, so that focus, a drag and open tables all survive.

/**
 * @param {Element} old
 * @param {Element} next
 * @param {(control: Element) => boolean} mayReset whether a control may take the new value
 */
export function morph(old, next, mayReset) {
  for (const { name, value } of next.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  for (const name of old.getAttributeNames()) {
    const ownedByBrowser = name === "open" || name === "data-drawn" || old.matches("[data-keep], iframe");
    if (!next.hasAttribute(name) && !ownedByBrowser) old.removeAttribute(name);
  }
  if (old.hasAttribute("data-keep")) return;
  const chosen = next instanceof HTMLSelectElement ? next.value : "";
  morphChildren(old, next, mayReset);
  if (!mayReset(old)) return;
  if (old instanceof HTMLSelectElement) old.value = chosen;
  if (old instanceof HTMLInputElement) {
    if (old.value !== old.defaultValue) old.value = old.defaultValue;
    old.checked = old.defaultChecked;
  }
}

/**
 * @param {Element} old
 * @param {Element} next
 * @param {(control: Element) => boolean} mayReset
 */
function morphChildren(old, next, mayReset) {
  let cursor = old.firstChild;
  for (const child of [...next.childNodes]) {
    const match = counterpart(cursor, child);
    if (!match) {
      old.insertBefore(child, cursor);
      continue;
    }
    removeUpTo(cursor, match);
    if (match instanceof Element && child instanceof Element) morph(match, child, mayReset);
    else if (match.nodeValue !== child.nodeValue) match.nodeValue = child.nodeValue;
    cursor = match.nextSibling;
  }
  removeUpTo(cursor, null);
}

/**
 * An element with an id matches the later sibling with that id; anything else, only the next node.
 * @param {ChildNode | null} cursor
 * @param {ChildNode} child
 */
function counterpart(cursor, child) {
  const id = idOf(child);
  while (id && cursor && idOf(cursor) !== id) cursor = cursor.nextSibling;
  return cursor && cursor.nodeName === child.nodeName && idOf(cursor) === id ? cursor : null;
}

/** @param {Node} node */
function idOf(node) {
  // Read as an attribute, since a form's `id` property is shadowed by a control of that name.
  return (node instanceof Element && node.getAttribute("id")) || "";
}

/**
 * @param {ChildNode | null} node
 * @param {ChildNode | null} stop
 */
function removeUpTo(node, stop) {
  while (node && node !== stop) {
    const after = node.nextSibling;
    node.remove();
    node = after;
  }
}
