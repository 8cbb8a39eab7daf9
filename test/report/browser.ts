import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { locate } from "../../scripts/test-tools.js";

/**
 * Gives a function that opens a page, and fails its test on any console error, dialog or request but the page's own.
 * A new tab costs more than most tests, so one is reused. A page with options, or a second page, gets a new one.
 */
export function useBrowser() {
  let browser = null;
  let idleTab = null;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: locate("chromium") });
  });
  afterAll(() => browser?.close());
  return async (path, hash = "", options = undefined) => {
    const page = (!options && idleTab) || (await browser.newPage(options));
    if (page === idleTab) idleTab = null;
    const url = pathToFileURL(path).href;
    const trouble = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("dialog", (dialog) => trouble.push(dialog.message()));
    page.on("request", (request) => request.url().split("#")[0] !== url && trouble.push(request.url()));
    onTestFinished(async () => {
      if (options || idleTab) await page.close();
      else {
        await page.goto("about:blank");
        page.removeAllListeners();
        idleTab = page;
      }
      expect(trouble).toEqual([]);
    });
    await page.goto(url + hash);
    await page.locator("h1").waitFor();
    return page;
  };
}
