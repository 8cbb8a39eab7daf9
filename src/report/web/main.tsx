import { render } from "preact";
import { messageOf } from "../../errors.js";
import { App } from "./app.js";
import { DATA_ELEMENT_ID, type PageData } from "./page-data.js";

function unpackData(): Promise<PageData> {
  const text = atob(document.getElementById(DATA_ELEMENT_ID)?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const root = document.body.appendChild(document.createElement("main"));
Promise.resolve()
  .then(unpackData)
  .then(
    (data) => render(<App data={data} />, root),
    (error) =>
      render(<p class="notice">This page is damaged, or the browser is too old for it: {messageOf(error)}</p>, root),
  );
