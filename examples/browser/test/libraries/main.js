const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
const show = (text) => document.body.append(Object.assign(document.createElement("output"), { textContent: text }));
worker.addEventListener("message", ({ data }) => show(JSON.stringify(data)));
worker.addEventListener("error", ({ message }) => show(JSON.stringify(message)));
