import { readdirSync, writeFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { cli, gradeIn } from "../support/cli.js";
import { read } from "../support/files.js";
import { HOSTILE_NAMES, showcase } from "../support/showcase.js";
import { describeWith } from "../support/tools.js";
import { useBrowser } from "./browser.js";

describeWith(["chromium"], "the pages, in a real browser", () => {
  const openPage = useBrowser();
  let out = "";
  beforeAll(async () => {
    const root = showcase();
    out = `${root}/reports/latest`;
    await gradeIn(root, ["--format", "json,html,feedback,junit"]);
  });

  const open = (name, hash, options) => openPage(`${out}/${name}`, hash, options);
  const names = (page) => page.locator(".matrix tbody .name").allTextContents();

  function drawn(page, title = /Your plan|The plan handed in/) {
    return page.getByRole("figure", { name: title }).evaluate((figure) => ({
      clock: figure.querySelector(".clock").textContent,
      snake: figure.querySelector(".snake .body").getAttribute("points"),
      food: figure.querySelectorAll(".food").length,
      walls: figure.querySelectorAll(".wall").length,
      mark: figure.querySelector(".mark")?.getAttribute("transform"),
    }));
  }

  it("searches the board, opens a failing cell and steps to the failing move", async () => {
    const page = await open("report.html");
    await page.getByLabel("Search names").fill("COLL");
    await expect.poll(() => names(page)).toEqual(["collides"]);
    await page.getByRole("link", { name: "collides, case 1: Wrong answer" }).click();
    // Points are column,row.
    await expect
      .poll(() => drawn(page))
      .toEqual({ clock: "At the start, with 12 moves to go", snake: "1,1 1,2 1,3 1,4", food: 4, walls: 4 });
    for (let step = 0; step < 10; step++) await page.keyboard.press("ArrowRight");
    await expect
      .poll(() => drawn(page))
      .toMatchObject({ clock: "After 10 moves, the time is 16", food: 2, mark: undefined });
    await page.getByRole("button", { name: "Step forward" }).click();
    await expect.poll(() => drawn(page)).toMatchObject({ snake: "4,4 5,4 5,5 4,5 3,5 2,5", mark: "translate(4 5)" });
    expect((await drawn(page)).clock).toBe("Move 11 is not allowed");
    expect(page.url()).toMatch(/#name=collides&case=1$/);
  });

  it("jumps to an illegal move from an address, and marks its cell", async () => {
    const page = await open("report.html", "#name=off-board&case=1");
    await page.getByRole("button", { name: "Jump to failing move 1" }).click();
    await expect.poll(() => drawn(page)).toMatchObject({ snake: "1,1 1,2 1,3 1,4", mark: "translate(1 0)" });
    expect(await page.locator("dialog").textContent()).toContain("move 1 (U) from (1,1) leaves the board at (0,1)");
  });

  it("shows where a slow plan lost the optimum, beside an optimal plan that grows", async () => {
    const page = await open("report.html", "#name=slow&case=1");
    await page.getByRole("button", { name: "Jump to slow move 10" }).click();
    await expect.poll(() => drawn(page)).toMatchObject({ mark: "translate(5 3)" });
    await page.getByRole("slider").fill("15");
    await expect
      .poll(() => drawn(page, "A fastest plan"))
      .toMatchObject({ clock: "After the last move, the time is 21", food: 0 });
    expect((await drawn(page, "A fastest plan")).snake.split(" ")).toHaveLength(8);
  });

  it("plays and pauses", async () => {
    // In a tab of its own, since the clock cannot be removed again.
    const page = await open("report.html", "#name=right&case=1", {});
    await page.clock.install();
    await page.getByRole("button", { name: "Play" }).click();
    await expect.poll(async () => (await drawn(page)).clock).not.toContain("At the start");
    await page.getByRole("button", { name: "Pause" }).click();
    await page.getByRole("button", { name: "Play" }).waitFor();
    const paused = await drawn(page);
    await page.clock.runFor(2000);
    expect(await drawn(page)).toEqual(paused);
  });

  it("filters by verdict, and sums up scores and cases", async () => {
    const page = await open("report.html");
    await page.getByLabel("Filter by verdict").selectOption("WA");
    await expect.poll(() => names(page)).toEqual(["collides", "off-board", "slow"]);
    expect((await page.locator(".histogram .amount").allTextContents()).join()).toBe("4,,,,,8,,,,,1");
    expect(await page.locator(".listing tbody tr").first().textContent()).toMatch(/^1218%NO missing-output ×8/);
  });

  it("is usable by keyboard alone", async () => {
    const page = await open("report.html");
    await page.getByLabel("Filter by verdict").focus();
    for (const key of ["Tab", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await expect.poll(() => page.locator("dialog h2").textContent()).toBe("right · case 2");
    await page.keyboard.press("Escape");
    await expect
      .poll(() => page.evaluate(() => [location.hash, document.activeElement.ariaLabel]))
      .toEqual(["", "right, case 2: Accepted"]);
  });

  it("keeps names and outputs as text", async () => {
    const page = await open("report.html", "#name=markup&case=1");
    expect(await page.locator("dialog pre").textContent()).toBe("</script><img src=x onerror=alert(1)>]]>\\x01");
    const published = await open("scoreboard.html");
    for (const each of [page, published]) {
      expect(await names(each)).toEqual(
        expect.arrayContaining([...HOSTILE_NAMES.slice(0, 4), "bell\\x07\\x1b[2J\\x9b"]),
      );
      expect(await each.locator("img").count()).toBe(0);
    }
  });

  it("writes junit.xml that a real parser reads back", async () => {
    const page = await open("scoreboard.html");
    const parsed = await page.evaluate(
      (xml) => {
        const all = (selector) => [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll(selector)];
        return {
          errors: all("parsererror").length,
          failures: all("failure").length,
          suites: all("testsuite").map((suite) => suite.getAttribute("name")),
        };
      },
      read(out, "junit.xml"),
    );
    expect(parsed).toEqual({ errors: 0, failures: 16, suites: expect.arrayContaining(HOSTILE_NAMES.slice(0, 4)) });
  });

  it("shows the scoreboard with scripts off, and fits both pages on a phone", async () => {
    const viewport = { width: 360, height: 700 };
    const published = await open("scoreboard.html", "", { javaScriptEnabled: false, viewport });
    expect(await published.locator("tbody tr").first().locator("th, td").allInnerTexts()).toEqual([
      "1",
      "right",
      "100",
      "AC",
      "AC",
    ]);
    for (const page of [published, await open("report.html", "", { viewport, colorScheme: "dark" })]) {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });

  it("gives a contestant their own results and replays", async () => {
    const page = await open("feedback/off-board.html");
    expect(await page.locator("main").textContent()).toMatch(/off-board.*Score0 \/ 100.*leaves the board/);
    await page.getByRole("link", { name: "Watch case 1" }).click();
    await page.getByRole("button", { name: "Jump to failing move 1" }).click();
    await expect.poll(() => drawn(page)).toMatchObject({ mark: "translate(1 0)" });
    expect(readdirSync(`${out}/feedback`)).toHaveLength(13);
  });

  it("pages through a large contest, and shows a program's measurements and compiler message", async () => {
    const report = JSON.parse(read(out, "report.json"));
    const results = [
      { case: "1", verdict: "TLE", message: "slow", cpuMs: 1100, wallMs: 1200, memoryKib: 2048 },
      { case: "2", verdict: "CE", message: "main.cpp:1: error: </script><b>\n  ^~~" },
    ];
    report.submissions = Array.from({ length: 120 }, (_, index) => ({ name: `n${index}`, rank: 1, score: 0, results }));
    writeFileSync(`${out}/large.json`, JSON.stringify(report));
    await cli(["scoreboard", "large.json", "--out", "large"], { cwd: out });
    const page = await open("large/report.html");
    for (let turn = 0; turn < 2; turn++) await page.getByRole("button", { name: "Next" }).click();
    await page.getByRole("link", { name: "n119, case 1" }).click();
    await expect.poll(() => page.locator("dialog .facts").textContent()).toBe("1100 ms CPU · 1200 ms wall · 2.0 MiB");
    await page.evaluate(() => location.assign("#name=n3&case=2"));
    await expect.poll(() => page.locator("dialog pre").textContent()).toBe(results[1].message);
  });
});
