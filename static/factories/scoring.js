// The scoring page. The server does all the arithmetic; this keeps the form and the server in step.

import { Card, describe, element, say } from "./card.js";
import { listenForKeys } from "./keys.js";
import { Outbox } from "./outbox.js";
import { Store } from "./store.js";
import { View } from "./view.js";

const TYPING_PAUSE_MS = 1200;

const byId = (id) => document.getElementById(id);
const start = JSON.parse(byId("scoring-start").textContent);
const { words } = start;
const root = byId("scoring");
const cards = new Map([...root.querySelectorAll(".mark-card")].map((node) => [node.dataset.row, new Card(node, words)]));
const cardAt = (node) => cards.get(node.closest(".mark-card")?.dataset.row);
const view = new View(root, [...cards.values()]);
const store = new Store(start.user);
const outbox = new Outbox({ ...start, store, listener: { changed: draw, saved, read } });
let current = null;

function read(state) {
  for (const card of cards.values()) card.state = state.rows[card.row] ?? card.state;
  byId("standing").innerHTML = state.standing;
  byId("gains").innerHTML = state.gains;
  draw();
}

function saved(row, values) {
  const card = cards.get(row);
  if (!card) return;
  card.shown = values;
  card.entered = null;
  // A guess, until the next reading of the state.
  const gaps = card.node.querySelector("[data-gaps]").textContent;
  card.state = { ...card.state, values, gaps, done: !card.todo };
}

function draw() {
  const entries = new Map(outbox.entries().map((entry) => [entry.row, entry]));
  for (const card of cards.values()) {
    card.catchUp(entries.get(card.row));
    card.draw(entries.get(card.row), outbox);
  }
  view.count();
  drawOrphans([...entries.values()], outbox.files);
  drawSync([...entries.keys(), ...outbox.files.map((file) => file.id)]);
}

// What waits for an extra indicator that has since been deleted.
function drawOrphans(entries, files) {
  const line = (text, onclick) => element("li", {}, text, " ", element("button", { className: "btn btn-sm btn-outline-danger", onclick }, words.discard));
  const lost = ({ row }) => !cards.has(row);
  byId("orphans").replaceChildren(
    ...entries.filter(lost).map(({ row, values }) => line(`${words.refused} · ${row} · ${describe(values, words)}`, () => outbox.withdraw(row))),
    ...files.filter(lost).map((file) => line(`${words.refused} · ${file.name}`, () => outbox.dropFile(file))),
  );
}

function drawSync(waiting) {
  const held = waiting.filter((key) => outbox.held.has(key)).length;
  const connected = outbox.link === "ok";
  const parts = [
    outbox.link === "offline" && words.no_connection,
    held && words.attention.replace("{n}", held),
    waiting.length > held && (connected ? words.saving : words.unsent.replace("{n}", waiting.length - held)),
    !waiting.length && words.all_saved,
  ];
  say(byId("sync"), parts.filter(Boolean).join(" · "));
  byId("sync").dataset.state = held ? "held" : !waiting.length ? "saved" : connected ? "saving" : "waiting";
  for (const alert of root.querySelectorAll("[data-link]")) alert.hidden = alert.dataset.link !== outbox.link;
  if (byId("next")) byId("next").hidden = !view.chosenBy("unscored").length;
}

function enter(card, delay) {
  const { known } = card;
  card.reveal();
  card.entered = card.values();
  outbox.enter(card.row, card.entered, known, delay);
}

function followLink() {
  const target = decodeURIComponent(location.hash);
  view.go(view.cards.find(({ row, state }) => [`#row-${row}`, `#entry-${state.entry}`].includes(target)));
}

root.addEventListener("input", ({ target }) => {
  const card = cardAt(target);
  if (target.type === "file") return;
  enter(card, target.type === "radio" ? 0 : TYPING_PAUSE_MS);
});
root.addEventListener("change", async ({ target }) => {
  if (target.type === "file") {
    await Promise.all([...target.files].map((file) => outbox.addFile(cardAt(target).row, file)));
    target.value = "";
  }
  outbox.wake();
});
root.addEventListener("submit", (event) => event.preventDefault());
root.addEventListener("focusin", ({ target }) => (current = cardAt(target) ?? current));
root.addEventListener("click", ({ target, detail }) => {
  const card = cardAt(target);
  const { show, onward, keep, clear } = target.closest("button")?.dataset ?? {};
  current = card ?? current;
  // A tap on "Partial" leads straight to the number; arrow keys only pass through it.
  if (target.value === "partial" && detail) setTimeout(() => card.fields.points.focus());
  if (show || onward) {
    view.show(show ?? onward);
    if (onward) view.step(null, 1);
    else root.scrollIntoView({ block: "start", behavior: "instant" });
  } else if (keep) {
    settle(card, keep);
  } else if (clear) {
    card.clear();
    card.node.focus();
    enter(card, 0);
  } else if (target.id === "sections") {
    root.scrollIntoView({ block: "start", behavior: "instant" });
  } else if (target.id === "next") {
    view.go(view.nextToDo(current));
  } else if (target.hash?.startsWith("#row-")) {
    setTimeout(followLink);
  }
});

function settle(card, keep) {
  if (keep === "mine") {
    outbox.insist(card.row);
  } else {
    const values = outbox.held.get(card.row).values ?? card.state.values;
    card.fill(values);
    saved(card.row, values);
    outbox.withdraw(card.row);
  }
  card.node.focus();
  draw();
}

addEventListener("online", () => outbox.wake());
addEventListener("storage", draw);
addEventListener("hashchange", followLink);
addEventListener("pagehide", () => outbox.flush());
addEventListener("beforeunload", (event) => store.fragile && event.preventDefault());
document.addEventListener("visibilitychange", () => (document.hidden ? outbox.flush() : outbox.wake()));
listenForKeys(root, view, cardAt);

read(start);
const first = view.chosenBy("unsent")[0] ?? view.chosenBy("unscored")[0];
view.show(first?.deck ?? view.decks[0].id);
followLink();
outbox.wake();
