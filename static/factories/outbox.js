// Sends one score sheet's waiting entries and files, and reads the sheet's state back.
//
// An entry is {url, row, values, seen}. `seen` lists what the row may hold on the server as far as
// this browser knows: what it showed, and everything sent since without a reply. If the row holds
// anything else, someone has changed it, and the server answers with a conflict.

const RETRY_MS = 3000;
const POLL_MS = 10000;
const ENTRY_TIMEOUT_MS = 15000;
const FILE_TIMEOUT_MS = 600000;
const MOST_SEEN = 20;
const FIELDS = ["score", "met", "note", "benchmark"];

export const same = (a, b) => FIELDS.every((field) => (a[field] ?? "") === (b[field] ?? ""));

async function ask(url, options, timeout) {
  try {
    const signal = AbortSignal.timeout?.(timeout);
    const response = await fetch(url, { ...options, redirect: "manual", signal });
    if (response.type === "opaqueredirect") return { broken: "signed_out" };
    if (response.headers.get("Content-Type") === "application/json") {
      const reply = await response.json();
      return reply.result === "other_user" ? { broken: "denied" } : reply;
    }
    if (response.status === 404) return { broken: "denied" };
    if (response.status === 400 || response.status === 413) return { result: "refused" };
  } catch {
    // No connection, or no reply in time.
  }
  // A stale CSRF token ends here too: the next reading of the state brings a new one.
  return { broken: "offline" };
}

export class Outbox {
  // `listener` may have changed(), saved(row, values) and read(state).
  constructor({ store, url, csrf, stamp = "", listener }) {
    Object.assign(this, { store, url, csrf, stamp, listener });
    this.link = csrf ? "ok" : "offline";
    this.held = new Map(); // by row or file id: the reply that keeps it from being sent again
    this.files = [];
  }

  entries() {
    return this.store.entries().filter((entry) => entry.url === this.url);
  }

  enter(row, values, known, delay) {
    const seen = this.store.get(this.url, row)?.seen ?? known;
    this.store.put({ url: this.url, row, values, seen });
    if (this.held.get(row)?.result !== "conflict") this.held.delete(row);
    this.listener.changed();
    this.wake(delay);
  }

  insist(row) {
    const entry = this.store.get(this.url, row);
    if (entry) this.store.put({ ...entry, seen: [this.held.get(row).values] });
    this.held.delete(row);
    this.wake();
  }

  withdraw(row) {
    this.store.remove({ url: this.url, row });
    this.held.delete(row);
    this.stamp = "";
    this.wake();
  }

  async addFile(row, file) {
    await this.store.addFile(this.url, row, file);
    await this.listFiles();
    this.wake();
  }

  async dropFile(file) {
    await this.store.removeFile(file);
    await this.listFiles();
  }

  async listFiles() {
    this.files = (await this.store.files()).filter((file) => file.url === this.url);
    this.listener.changed();
  }

  wake(delay = 0) {
    clearTimeout(this.timer);
    if (!this.stopped) this.timer = setTimeout(() => this.run(), delay);
  }

  stop() {
    this.stopped = true;
  }

  // One request at a time, so that an old state never arrives after a newer save.
  async run() {
    if (this.running) {
      this.again = true;
      return;
    }
    this.running = true;
    this.again = false;
    try {
      if (this.link !== "ok") await this.read();
      for (const { row } of this.entries()) {
        if (this.link === "ok" && !this.held.has(row)) await this.send(row);
      }
      if (this.link === "ok" && !document.hidden) await this.read();
      this.sendFiles();
    } finally {
      this.running = false;
      this.listener.changed();
      this.wake(this.again ? 0 : this.link === "ok" ? POLL_MS : RETRY_MS);
    }
  }

  async read() {
    const reply = await ask(`${this.url}state/?since=${this.stamp}`, {}, ENTRY_TIMEOUT_MS);
    this.link = reply.broken ?? (String(reply.user) === this.store.user ? "ok" : "denied");
    if (this.link !== "ok") return;
    this.csrf = reply.csrf;
    if (reply.rows) {
      this.stamp = reply.stamp;
      this.listener.read?.(reply);
    }
  }

  post(entry, keepalive) {
    const body = JSON.stringify({ ...entry, user: this.store.user });
    const others = entry.seen.filter((values, index) => !index || !same(values, entry.values));
    const seen = [others[0], ...others.slice(1).slice(-MOST_SEEN), entry.values];
    this.store.put({ ...entry, seen });
    const headers = { "Content-Type": "application/json", "X-CSRFToken": this.csrf };
    return ask(`${this.url}save/`, { method: "POST", headers, body, keepalive }, ENTRY_TIMEOUT_MS);
  }

  async send(row) {
    const sent = this.store.get(this.url, row);
    if (!sent) return;
    const reply = await this.post(sent, false);
    const now = this.store.get(this.url, row);
    const unchanged = now && same(now.values, sent.values);
    if (reply.broken) {
      this.link = reply.broken;
    } else if (reply.result === "saved") {
      if (unchanged) this.store.remove(now);
      else if (now) this.store.put({ ...now, seen: [reply.values, ...now.seen.slice(1)] });
      this.listener.saved?.(row, reply.values);
    } else if (unchanged) {
      this.held.set(row, reply);
    }
  }

  // For a page that is going away. Nothing is removed, since no reply will be heard.
  flush() {
    if (this.link !== "ok") return;
    for (const entry of this.entries()) {
      if (!this.held.has(entry.row)) this.post(entry, true);
    }
  }

  // Apart from the entries, which a slow photo must not hold up.
  async sendFiles() {
    if (this.uploading) return;
    this.uploading = true;
    await this.listFiles();
    let file;
    while (this.link === "ok" && (file = this.files.find(({ id }) => !this.held.has(id)))) {
      const body = new FormData();
      body.set("user", this.store.user);
      body.set("row", file.row);
      body.set("file", file.content, file.name);
      const options = { method: "POST", headers: { "X-CSRFToken": this.csrf }, body };
      const reply = await ask(`${this.url}files/`, options, FILE_TIMEOUT_MS);
      if (reply.broken) this.link = reply.broken;
      else if (reply.result === "saved") await this.dropFile(file);
      else this.held.set(file.id, reply);
      this.wake(reply.broken ? RETRY_MS : 0);
    }
    this.uploading = false;
    this.listener.changed();
  }
}
