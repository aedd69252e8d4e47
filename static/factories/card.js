// One row of the scoring page: its form as values, and its state on screen.

import { same } from "./outbox.js";

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Screen readers announce every write to a live region, even of the same words.
export function say(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function describe({ score, met, note, benchmark }, words) {
  const points = score ? (words[score] ?? words.points.replace("{n}", score)) : words.blank;
  return [points, words[met], note, benchmark].filter(Boolean).join(" · ");
}

export class Card {
  constructor(node, words) {
    this.node = node;
    this.words = words;
    this.row = node.dataset.row;
    this.form = node.querySelector("form");
    this.fields = this.form.elements;
    this.state = null; // the server's
    this.shown = null; // the saved values that the user has seen in the form
    this.entered = null; // the last edit here, which another tab may have sent meanwhile
  }

  get choice() {
    return this.fields.choice.value;
  }

  get wantsJudgement() {
    if (!this.fields.met) return false;
    if (this.choice !== "partial") return Boolean(this.form.querySelector(":checked[data-partial]"));
    const points = this.fields.points.value.trim();
    return !points || ![0, Number(this.node.dataset.points)].includes(Number(points));
  }

  values() {
    const { points, met, note, benchmark } = this.fields;
    const scores = { full: this.node.dataset.points, zero: "0", partial: points?.value };
    return {
      score: scores[this.choice] ?? this.choice,
      met: this.wantsJudgement ? met.value : "",
      note: note.value,
      benchmark: benchmark?.value ?? "",
    };
  }

  get known() {
    return [this.shown, this.entered].filter(Boolean);
  }

  clear() {
    for (const radio of this.fields.choice) radio.checked = false;
  }

  fill({ score = "", met = "", note = "", benchmark = "" }) {
    const named = { [this.node.dataset.points]: "full", 0: "zero" }[score] ?? score;
    const isWord = ["", "full", "zero", "met", "unmet", "na", "calculated"].includes(named);
    for (const radio of this.fields.choice) radio.checked = radio.value === (isWord ? named : "partial");
    for (const radio of this.fields.met ?? []) radio.checked = radio.value === met;
    if (this.fields.points) this.fields.points.value = isWord ? "" : score;
    if (this.fields.benchmark) this.fields.benchmark.value = benchmark;
    this.fields.note.value = note;
    this.reveal();
  }

  reveal() {
    const wanted = { partial: this.choice === "partial", judgement: this.wantsJudgement };
    for (const part of this.form.querySelectorAll("[data-when]")) {
      const always = !part.hasAttribute("data-optional") || Boolean(this.fields.benchmark.value);
      part.hidden = !(wanted[part.dataset.when] ?? always);
    }
  }

  // The field that the present choice still needs, if any.
  wanting() {
    const { points, met, note, benchmark } = this.fields;
    if (this.choice === "partial" && !points.value) return points;
    if (this.wantsJudgement && !met.value) return met[0];
    const asked = benchmark && !benchmark.closest("label").hidden && this.choice !== "na";
    if (asked && !benchmark.value) return benchmark;
    const plain = ["", "full", "met", "calculated"].includes(this.choice) && !this.wantsJudgement;
    return plain || note.value ? null : note;
  }

  // A colleague's change waits while the user is in the row, so that editing it is a conflict.
  catchUp(entry) {
    const { values } = this.state;
    const busy = this.shown && this.node.contains(document.activeElement);
    if (entry) {
      if (!this.shown || (!busy && !same(entry.values, this.values()))) this.fill(entry.values);
      this.shown ??= entry.seen[0];
    } else if (!busy && (!this.shown || !same(this.shown, values))) {
      this.fill(values);
      this.shown = values;
      this.entered = null;
    }
  }

  draw(entry, outbox) {
    const held = entry && outbox.held.get(this.row);
    const waiting = outbox.link === "ok" ? "saving" : "waiting";
    const files = outbox.files.filter((file) => file.row === this.row);
    const sending = entry || files.some((file) => !outbox.held.has(file.id));
    const saved = Object.keys(this.state.values).length ? "saved" : "";
    const status = held?.result ?? (sending ? waiting : files.length ? "refused" : saved);
    this.unsent = Boolean(entry) || files.length > 0;
    this.todo = entry && !held ? !this.choice || Boolean(this.wanting()) : !this.state.done || Boolean(held);
    this.node.dataset.save = status;
    this.node.dataset.standing = this.state.failed ? "failed" : this.state.done ? "done" : "open";
    say(this.node.querySelector("[data-status]"), this.words[status] ?? "");
    // Until the server has seen an entry, the form itself says what the row still needs.
    const needs = entry && this.choice && this.words[`needs_${this.wanting()?.name}`];
    say(this.node.querySelector("[data-gaps]"), entry ? needs || "" : this.state.gaps);
    this.drawHeld(held);
    const clear = this.node.querySelector("[data-clear]");
    if (clear) clear.hidden = !this.choice;
    this.drawFiles(files, outbox);
    const finding = this.node.querySelector("[data-finding]");
    if (finding) {
      finding.hidden = !this.state.entry || !(this.state.failed || this.state.values.note);
      finding.href = finding.dataset.finding + this.state.entry;
    }
  }

  drawHeld(held) {
    const box = this.node.querySelector("[data-held]");
    box.hidden = !held;
    if (!held) return;
    const conflict = held.result === "conflict";
    const who = held.by ? this.words.changed_by.replace("{name}", () => held.by) : this.words.changed;
    const refusal = held.message ?? this.words.not_accepted;
    say(box.querySelector("[data-message]"), conflict ? `${who}\n${describe(held.values, this.words)}` : refusal);
    box.querySelector("[data-keep=mine]").hidden = !conflict;
  }

  drawFiles(waiting, outbox) {
    const listed = JSON.stringify([this.state.files, waiting.map(({ id }) => [id, outbox.held.has(id)]), outbox.link]);
    if (listed === this.listed) return;
    this.listed = listed;
    const sent = this.state.files.map(({ name, url }) => element("li", {}, element("a", { href: url, target: "_blank" }, name)));
    const unsent = waiting.map((file) => {
      const held = outbox.held.get(file.id);
      const why = held ? (held.message ?? this.words.not_accepted) : this.words[outbox.link === "ok" ? "saving" : "waiting"];
      const item = element("li", { className: held ? "is-bad" : "hint" }, `${file.name} · ${why} `);
      const onclick = () => outbox.dropFile(file);
      if (held) item.append(element("button", { className: "btn btn-sm btn-outline-danger", onclick }, this.words.discard));
      return item;
    });
    this.node.querySelector("[data-files]").replaceChildren(...sent, ...unsent);
  }
}
