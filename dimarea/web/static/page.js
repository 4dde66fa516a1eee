// Sends each edit in turn, and brings the page in line with the answer. The server holds all the state.
"use strict";

const byId = (id) => document.getElementById(id);
const unsent = new Set(); // controls whose text the server has not answered yet
let queue = Promise.resolve();
let waiting = 0;
let typing = null; // the control whose text is still being typed
let timer;
let shifts = 0; // how many answered edits have moved lines or tables to other places

// While anything is typed or on its way, the result is not that of what the page shows.
function showStaleness() {
  for (const control of unsent) if (!control.isConnected) unsent.delete(control);
  document.body.classList.toggle("stale", waiting > 0 || unsent.size > 0 || !byId("lost").hidden);
}

// Changes the page in place, so that focus, scrolling and open folds stay as they are.
function morph(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const isControl = old.matches("[data-action]:is(input, select, textarea)");
  const value = unsent.has(old) || old.matches("[data-own]") ? old.value : fresh.value;
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name) && name !== "open" && name !== "src") old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  const ids = new Set([...fresh.children].map((child) => child.id));
  for (const child of [...old.children]) if (child.id && !ids.has(child.id)) child.remove();
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    const kept = child.id && [...old.children].find((each) => each.id === child.id);
    while (kept && next && next !== kept) {
      next = next.nextSibling;
      (next ? next.previousSibling : old.lastChild).remove();
    }
    if (next && next.nodeName === child.nodeName && next.id === child.id) {
      morph(next, child);
      next = next.nextSibling;
    } else old.insertBefore(child, next);
  }
  while (next) {
    const gone = next;
    next = next.nextSibling;
    gone.remove();
  }
  if (old.type === "checkbox") old.checked = unsent.has(old) ? old.checked : fresh.checked;
  else if ((isControl || old.matches("[data-own]")) && old.value !== value) old.value = value;
}

// One at a time, so that an edit never waits for a connection.
function nextPlot() {
  const image = document.querySelector("img[data-src]:not([src])");
  if (!image || waiting) return;
  image.onload = image.onerror = () => image.isConnected && nextPlot();
  image.src = image.dataset.src;
}

function settle() {
  clearTimeout(timer);
  // Plots wait a moment, so that they do not hold up the next of several quick edits.
  timer = setTimeout(byId("page").hasAttribute("data-busy") ? () => send(null) : nextPlot, 250);
  for (const cell of document.querySelectorAll("td.refused")) {
    const sheet = cell.closest(".sheet");
    const below = cell.getBoundingClientRect().bottom - sheet.getBoundingClientRect().bottom;
    if (below > 0) sheet.scrollTop += below + 30;
  }
}

async function exchange(form) {
  const lost = byId("lost");
  try {
    const answer = await fetch(".", form ? { method: "POST", body: form } : {});
    const text = await answer.text();
    if (answer.ok) {
      lost.hidden = true;
      return new DOMParser().parseFromString(text, "text/html").getElementById("page");
    }
    lost.textContent = `${answer.status < 500 ? text : "dimarea failed on that change."} Reload the page to go on.`;
  } catch {
    lost.textContent = "dimarea did not answer, so the last change was not made. Is its window still open?";
  }
  lost.hidden = false;
  return null;
}

const removes = (control) => control?.matches("button:is([data-action=remove], [data-action=set])");
const shiftsPlaces = (form, control) => removes(control) || /^(undo|clear|example|job|start|files)$/.test(form.get("action"));

// Without a form, it only asks how far a calculation has come.
function send(form, control) {
  const sent = control && textOf(control);
  if (form) waiting += 1;
  showStaleness();
  const seen = { shifts, revision: byId("page").dataset.revision };
  queue = queue.then(async () => {
    // "Line 2" may be another line by now. The server refuses an edit that bears the revision it was made on.
    const moved = seen.shifts !== shifts && (form?.get("place") ?? "[]") !== "[]";
    form?.set("revision", moved ? seen.revision : byId("page").dataset.revision);
    const fresh = await exchange(form);
    if (form && shiftsPlaces(form, control)) shifts += 1;
    const focused = document.activeElement;
    const section = focused?.closest("section");
    const focus = control?.dataset.focus;
    if (fresh) {
      if (control && control !== typing && textOf(control) === sent) unsent.delete(control);
      if (control?.id === "add-cells" && fresh.dataset.revision !== form.get("revision")) byId("cells").value = "";
      morph(byId("page"), fresh);
      if (focus && document.activeElement === control) byId(focus)?.select();
      else if (!focused.isConnected) (byId(focused.id) ?? section?.querySelector("button"))?.focus();
      settle();
    }
    if (form) waiting -= 1;
    showStaleness();
  });
}

// Fetched first, so that a refusal appears on the page, and not in its place.
async function download(link) {
  const notice = document.createElement("p");
  notice.textContent = "Making the file…";
  byId("notices").replaceChildren(notice);
  const answer = await fetch(link.href).catch(() => null);
  if (!answer?.ok) {
    notice.textContent = answer ? await answer.text() : "dimarea did not answer. Is its window still open?";
    byId("notices").replaceChildren(notice);
    return;
  }
  const header = answer.headers.get("Content-Disposition");
  const file = document.createElement("a");
  file.download = decodeURIComponent((header.match(/UTF-8''(.*)/) ?? header.match(/filename="?([^";]*)/))[1]);
  file.href = URL.createObjectURL(await answer.blob());
  file.click();
  notice.textContent = JSON.parse(answer.headers.get("Dimarea-Warnings")).join(" ");
  if (!notice.textContent) notice.remove();
  setTimeout(() => URL.revokeObjectURL(file.href), 60000);
}

function textOf(control) {
  if (control.dataset.from) return byId(control.dataset.from)?.value ?? "";
  return control.type === "checkbox" ? (control.checked ? "yes" : "") : control.value;
}

function formOf(values) {
  const form = new FormData();
  for (const [name, value] of Object.entries(values)) form.set(name, value);
  return form;
}

const editOf = (control) => formOf({ action: control.dataset.action, place: control.dataset.place, text: textOf(control) });

function commit(control) {
  if (typing === control) typing = null;
  unsent.add(control);
  send(editOf(control), control);
}

function sendFiles(named) {
  const form = formOf({ action: "files" });
  for (const [name, file] of named) form.append("files", file, name);
  if (named.length) send(form);
}

async function filesIn(entry) {
  if (entry.isFile) return [[entry.fullPath, await new Promise((done, fail) => entry.file(done, fail))]];
  const reader = entry.createReader();
  const found = [];
  for (let batch; found.length < 900 && (batch = await new Promise((done) => reader.readEntries(done))).length; ) {
    for (const each of batch) found.push(...(await filesIn(each)));
  }
  return found;
}

document.addEventListener("input", ({ target }) => {
  if (target.dataset.action) unsent.add((typing = target));
  showStaleness();
});

document.addEventListener("change", ({ target }) => {
  if (target.type === "file") {
    sendFiles([...target.files].map((file) => [file.name, file]));
    target.value = "";
  } else if (target.dataset.action) commit(target);
});

// Text that was typed and then put back as it was draws no change event.
document.addEventListener("focusout", ({ target }) => {
  if (typing === target && target.isConnected) commit(target);
});

document.addEventListener("click", (event) => {
  const target = event.target.closest("button[data-action], a[data-download], a[data-show]");
  if (event.detail > 1 && removes(target)) return; // the second click would take the next line too
  if (target?.dataset.action) send(editOf(target), target);
  else if (target) event.preventDefault();
  if (target?.matches("[data-show]")) {
    const place = byId(target.hash.slice(1));
    for (let fold = place; fold; fold = fold.parentElement.closest("details")) if (fold.matches("details")) fold.open = true;
    place?.focus();
  } else if (target?.matches("[data-download]")) {
    // After the edits on their way, and only if they leave something to download.
    queue = queue.then(() => {
      if (byId(target.id) && byId("lost").hidden) download(byId(target.id));
    });
  }
});

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!event.target.closest("input, textarea") && text.trim().includes("\n")) send(formOf({ action: "paste", text }));
});

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
document.addEventListener("drop", async (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.remove("dragging");
  const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry ? filesIn(entry) : [[item.getAsFile().name, item.getAsFile()]];
  });
  sendFiles((await Promise.all(found)).flat());
});

// Another tab may have changed the work meanwhile.
document.addEventListener("visibilitychange", () => {
  if (!document.hidden && !waiting && !typing) send(null);
});

// A reload in the middle of typing keeps that text too.
window.addEventListener("beforeunload", () => {
  if (waiting || !typing) return;
  const form = editOf(typing);
  form.set("revision", byId("page").dataset.revision);
  navigator.sendBeacon(".", form);
  sessionStorage.setItem("sent", "yes");
});
if (sessionStorage.getItem("sent")) {
  sessionStorage.clear();
  setTimeout(() => send(null), 300); // that text may have arrived after this page was made
}

settle();
