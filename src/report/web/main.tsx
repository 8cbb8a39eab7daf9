import { render } from "preact";
import { messageOf } from "../../errors.js";
import { App } from "./app.js";
import { unpack } from "./unpack.js";

const root = document.body.appendChild(document.createElement("main"));
unpack("data").then(
  (data) => {
    const draw = (isPrinting: boolean) => render(<App data={data} isPrinting={isPrinting} />, root);
    // Rendered directly, because a state update is asynchronous and would come after the printing.
    addEventListener("beforeprint", () => draw(true));
    addEventListener("afterprint", () => draw(false));
    draw(false);
  },
  (error) =>
    render(<p class="notice">This page is damaged, or the browser is too old for it: {messageOf(error)}</p>, root),
);
