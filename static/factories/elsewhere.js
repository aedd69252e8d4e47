// On every other page: sends the scores that still wait in this browser, and says that they do.

import { element } from "./card.js";
import { Outbox } from "./outbox.js";
import { Store } from "./store.js";

const t = (english, chinese) => (document.documentElement.lang.startsWith("en") ? english : chinese);
const wording = (count) =>
  t(
    `Score entries on this device that have not reached the server: ${count}. Open the score sheet.`,
    `本机有 ${count} 项评分内容尚未送达服务器，请打开评分表查看。`,
  );

function watch(store, url) {
  const link = element("a", { href: url, className: "alert-link" });
  const onclick = () => {
    for (const { row } of outbox.entries()) outbox.withdraw(row);
    for (const file of outbox.files) outbox.dropFile(file);
  };
  const label = t("The case is no longer yours: discard them", "您已无权访问该项目，放弃这些内容");
  const discard = element("button", { className: "btn btn-sm btn-outline-danger", onclick }, label);
  const banner = element("div", { className: "alert alert-warning", hidden: true }, link, " ", discard);
  document.querySelector("main").prepend(banner);
  const changed = () => {
    const count = outbox.entries().length + outbox.files.length;
    banner.hidden = !count;
    link.textContent = wording(count);
    discard.hidden = outbox.link !== "denied";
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
