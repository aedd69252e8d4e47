// What one user has entered and the server has not yet confirmed. It outlives the page: entries
// in localStorage, which is written at once, and files in IndexedDB, which has the room.

const FILES = "files";

function finished(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export class Store {
  constructor(user) {
    this.user = String(user);
    this.prefix = `carbonseal.scores.${user}.`;
    // What the browser refused to keep, or has not kept yet. Leaving the page would lose it.
    this.looseEntries = new Map();
    this.looseFiles = new Map();
  }

  get fragile() {
    return this.looseEntries.size + this.looseFiles.size > 0;
  }

  key(url, row) {
    return this.prefix + url + row;
  }

  get(url, row) {
    return this.read(this.key(url, row));
  }

  read(key) {
    try {
      return this.looseEntries.get(key) ?? JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  }

  put(entry) {
    const key = this.key(entry.url, entry.row);
    try {
      localStorage.setItem(key, JSON.stringify(entry));
      this.looseEntries.delete(key);
    } catch {
      this.looseEntries.set(key, entry);
    }
  }

  remove({ url, row }) {
    this.looseEntries.delete(this.key(url, row));
    try {
      localStorage.removeItem(this.key(url, row));
    } catch {
      // Storage is switched off, so it holds nothing.
    }
  }

  entries() {
    let kept = [];
    try {
      kept = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
    } catch {
      // As above.
    }
    const keys = new Set([...kept, ...this.looseEntries.keys()]);
    return [...keys].map((key) => this.read(key)).filter(Boolean);
  }

  async shelf(mode) {
    if (!this.database) {
      const opening = indexedDB.open("carbonseal.scores");
      opening.onupgradeneeded = () => opening.result.createObjectStore(FILES, { keyPath: "id" });
      this.database = finished(opening);
    }
    return (await this.database).transaction(FILES, mode).objectStore(FILES);
  }

  async addFile(url, row, file) {
    const id = `${Date.now()}-${Math.random()}`;
    const record = { id, user: this.user, url, row, name: file.name, content: file };
    this.looseFiles.set(id, record);
    try {
      // A copy, because a phone may delete the camera's own file before it is sent.
      const content = new Blob([await file.arrayBuffer()]);
      const shelf = await this.shelf("readwrite");
      shelf.put({ ...record, content });
      await new Promise((resolve, reject) => {
        shelf.transaction.oncomplete = resolve;
        shelf.transaction.onabort = reject;
      });
      this.looseFiles.delete(id);
    } catch {
      // It stays loose, and is sent from memory.
    }
  }

  async files() {
    const kept = await this.shelf("readonly")
      .then((shelf) => finished(shelf.getAll()))
      .catch(() => []);
    const mine = kept.filter((file) => file.user === this.user && !this.looseFiles.has(file.id));
    return [...mine, ...this.looseFiles.values()];
  }

  async removeFile({ id }) {
    this.looseFiles.delete(id);
    await this.shelf("readwrite")
      .then((shelf) => finished(shelf.delete(id)))
      .catch(() => {});
  }
}
