// On every other page: sends the scores that still wait in this browser, and says that they do.

import { element } from "./card.js";
import { Outbox } from "./outbox.js";
import { Store } from "./store.js";

const english = document.documentElement.lang.startsWith("en");
const wording = (count) =>
  english
    ? `Score entries on this device that have not reached the server: ${count}. Open the score sheet.`
    : `本机有 ${count} 项评分内容尚未送达服务器，请打开评分表查看。`;

function watch(store, url) {
  const link = element("a", { href: url, className: "alert-link" });
  const banner = element("div", { className: "alert alert-warning", hidden: true }, link);
  document.querySelector("main").prepend(banner);
  const changed = () => {
    const count = outbox.entries().length + outbox.files.length;
    banner.hidden = !count;
    link.textContent = wording(count);
    if (!count) outbox.stop();
  };
  const outbox = new Outbox({ store, url, listener: { changed } });
  outbox.listFiles().then(() => outbox.wake());
}

const store = new Store(document.body.dataset.user);
const waiting = [...store.entries(), ...(await store.files())];
for (const url of new Set(waiting.map((item) => item.url))) {
  if (url !== location.pathname) watch(store, url);
}
