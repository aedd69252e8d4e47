"use strict";

document.querySelector(".error-summary")?.focus();

// The menu closes as menus do.
const menu = document.querySelector("details.menu");
document.addEventListener("click", (event) => {
  if (menu && !menu.contains(event.target)) menu.open = false;
});
document.addEventListener("keydown", (event) => {
  if (menu && event.key === "Escape") menu.open = false;
});

// A double click must not add a row twice.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post") return;
  if (Date.now() - Number(form.dataset.sentAt || 0) < 2000) event.preventDefault();
  else form.dataset.sentAt = Date.now();
});

// A field with data-shown-when='{"type": ["a", "b"]}' is asked only for those choices.
for (const field of document.querySelectorAll("[data-shown-when]")) {
  const rules = Object.entries(JSON.parse(field.dataset.shownWhen));
  const update = () => {
    const wanted = rules.every(([name, keys]) => keys.includes(field.form.elements[name].value));
    document.getElementById(`div_${field.id}`).hidden = !wanted;
  };
  field.form.addEventListener("change", update);
  update();
}

// A table that scrolls sideways must be reachable by keyboard.
for (const box of document.querySelectorAll(".table-responsive")) {
  if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
}
