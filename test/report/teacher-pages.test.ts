import { beforeAll, expect, it } from "vitest";
import { readReport } from "../../src/report/read-report.js";
import { PROJECT } from "../support/files.js";
import { classroom, sourceOf } from "../support/showcase.js";
import { describeWith } from "../support/tools.js";
import { useBrowser } from "./browser.js";
import { writeAll } from "./written.js";

const PHONE = { viewport: { width: 360, height: 700 } };

function crowd(people, caseCount) {
  const cases = Array.from({ length: caseCount }, (_, index) => ({ id: `${index}`, points: 1 }));
  const results = cases.map(({ id }) => ({ case: id, verdict: "TLE" }));
  const submissions = Array.from({ length: people }, (_, index) => ({ name: `n${index}`, rank: 1, score: 0, results }));
  return { formatVersion: 1, checker: "tokens", cases, submissions };
}

describeWith(["chromium"], "the pages of a class with several tasks", () => {
  const openPage = useBrowser();
  let out = "";
  beforeAll(async () => {
    out = await writeAll(classroom());
  });
  const open = (name, hash, options) => openPage(`${out}/${name}`, hash, options);
  const card = (page, title) =>
    page.locator("section", { has: page.getByRole("heading", { name: title, exact: true }) });
  const rows = (within) =>
    within
      .locator("tbody tr:visible")
      .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent).join("|")));

  it("has a column and a view for each task, and stays in the view after a dialog", async () => {
    const page = await open("report.html");
    expect((await rows(card(page, "Standings")))[1]).toBe("2|李雷 s2 · 7B|70|0|70");
    await page.getByRole("navigation", { name: "Tasks" }).getByRole("link", { name: "sum" }).click();
    await expect.poll(async () => (await rows(card(page, "Standings")))[1]).toBe("2|李雷 s2 · 7B|70|AC|50%");
    await page.getByRole("link", { name: "s4, case sum/1" }).click();
    await expect.poll(() => page.locator(".difference mark").allTextContents()).toEqual(["3", "<b>"]);
    expect(await page.locator("dialog .board").count()).toBe(0);
    await page.keyboard.press("Escape");
    await expect.poll(() => page.url()).toMatch(/#task=sum$/);
    expect((await rows(card(page, "Standings")))[3]).toBe("4|s4 7B|0|WA|SK");
  });

  it("filters the whole page by group, and searches real names", async () => {
    const page = await open("report.html");
    await page.getByLabel("Filter by group").selectOption("7A");
    await expect
      .poll(() => page.locator(".matrix tbody .name a").allTextContents())
      .toEqual(["Zoë <i>", "s3", "=Away"]);
    expect(await page.locator(".figure").allTextContents()).toContain("Mean120");
    expect(await page.locator(".mistake h3").allTextContents()).toEqual(["Avoids the cell that the tail leaves"]);
    await page.getByLabel("Search names").fill("zoe");
    await expect.poll(() => page.locator(".matrix tbody .name a").allTextContents()).toEqual(["Zoë <i>"]);
  });

  it("filters the public scoreboard by group with no script", async () => {
    const page = await open("scoreboard.html", "", { javaScriptEnabled: false });
    await page.getByLabel("Filter by group").selectOption("7A");
    expect(await rows(card(page, "Overall"))).toEqual([
      "1|Zoë <i> s1 · 7A|200|100|100\n",
      "3|s3 7A|40|0|40\n",
      "4|=Away s6 · 7A · absent|0|0|0\n",
    ]);
  });

  it("groups the class by mistake, with a real output as the example where there is one", async () => {
    const page = await open("report.html");
    const [first, second] = await page.locator(".mistake").all();
    expect(await first.locator(".people a").allTextContents()).toEqual(["s3", "s4"]);
    expect(await first.textContent()).toMatch(/tail leaves.*An example, from s4.*The tail moves away first/);
    expect(await first.textContent()).not.toContain("Illustration");
    await first.getByRole("button", { name: "Step forward" }).click();
    await page.keyboard.press("ArrowRight");
    await expect.poll(() => first.locator(".clock").last().textContent()).toBe("After the last move, the time is 2");
    await second.locator("summary").first().click();
    await expect.poll(() => second.textContent()).toMatch(/Ignores the body.*Illustration/s);
    expect(await second.locator(".mark").getAttribute("transform")).toBe("translate(1 2)");
    expect(await card(page, "Missed by the suite · snake").textContent()).toMatch(/Zoë.*food under.*missed-cases\/s1/);
  });

  it("measures times against each case's own limit and each language's factor", async () => {
    const page = await open("report.html");
    expect(await rows(card(page, "Times · sum"))).toEqual([
      "s3|cpp|2|TLE|2100 of 2000 ms, 105%",
      "Zoë <i>|cpp|2|AC|1700 of 2000 ms, 85%",
    ]);
    expect(await page.locator(".lane title").allTextContents()).toEqual(
      expect.arrayContaining(["李雷 on sum/1: 900 of 3000 ms, 30%", "s5 on snake/1: at least 1230 of 1000 ms"]),
    );
    expect(await card(page, "Times · snake").textContent()).toContain("Nobody passed or failed");
    expect(await card(page, "What the results depend on").textContent()).toMatch(
      /0\.2\.0.*5d1c00aa.*1 s \(suite\.yaml\).*2 s and 512 MiB for case 2.*g\+\+ 12\.2\.0 · -O2.*time × 3/,
    );
  });

  it.each([
    ["#name=s1&task=sum", "s1", "4", "warning: unused variable"],
    ["#name=s5&case=sum/1", "s5", "5", "error: <oops>"],
  ])("shows %s highlighted and as text, with the compiler's message at its line", async (hash, name, line, message) => {
    const page = await open("report.html", hash);
    expect(await page.locator(`.line[data-line="${line}"] + p`).textContent()).toBe(message);
    expect(`${(await page.locator(".line").allTextContents()).join("\n")}\n`).toBe(sourceOf(name));
    expect(await page.locator(".line .hljs-keyword").allTextContents()).toContain("while");
    expect(await page.locator("img").count()).toBe(0);
  });

  it("shows a pair side by side, with the shared lines marked", async () => {
    const page = await open("report.html");
    await page.getByRole("link", { name: "Compare" }).click();
    const marked = () => page.locator(".shared").evaluateAll((all) => all.map((each) => each.dataset.line).join());
    await expect.poll(marked).toBe("3,4,5,4,5,6");
    expect(await page.locator("dialog").textContent()).toMatch(/87%.*not a finding.*secret of s1.*secret of s3/s);
  });

  it("leads a feedback page with the diagnosis and its board, and says where the points went", async () => {
    const page = await open("feedback/s2.html", "", PHONE);
    const first = page.locator("section").first();
    expect(await first.textContent()).toMatch(/Ignores the body.*It crosses itself.*Illustration/s);
    expect(await first.locator(".board").count()).toBe(2);
    expect(await card(page, "sum").locator(".legend li").allTextContents()).toEqual([
      "40 / 40 small",
      "30 / 60 large (needs small)",
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it.each([
    ["report.html", PHONE],
    ["scoreboard.html", { viewport: { width: 1280, height: 700 } }],
  ])("keeps the header of %s fixed while the page scrolls, however many cases there are", async (name, options) => {
    const page = await openPage(`${await writeAll(crowd(60, 45))}/${name}`, "", options);
    const layout = await page.evaluate(() => {
      scrollTo(0, 2000);
      const top = document.querySelector(".matrix thead").getBoundingClientRect().top;
      return { scrolled: scrollY, top, width: document.documentElement.scrollWidth };
    });
    expect(layout).toEqual({ scrolled: 2000, top: 0, width: options.viewport.width });
  });

  it("prints everyone, not just the page that is shown", async () => {
    const page = await openPage(`${await writeAll(crowd(60, 3))}/report.html`);
    await page.evaluate(() =>
      addEventListener("beforeprint", () => {
        globalThis.printed = document.querySelectorAll(".matrix tbody tr").length;
      }),
    );
    await page.pdf();
    expect([await page.evaluate(() => globalThis.printed), await page.locator(".matrix tbody tr").count()]).toEqual([
      60, 50,
    ]);
  });

  it("opens a report of the first release", async () => {
    const stored = await writeAll(readReport(`${PROJECT}/test/fixtures/44d686f/report.json`));
    const page = await openPage(`${stored}/report.html`, "#name=bo&case=02");
    await page.getByRole("button", { name: "Jump to failing move 1" }).waitFor();
    expect((await rows(card(page, "Standings"))).slice(1, 3)).toEqual(["2|bo|20|AC|WA|–", "3|cy|0|WA|WA|WA"]);
    const own = await openPage(`${stored}/feedback/di.html`);
    expect(await rows(own)).toEqual([expect.stringMatching(/^All\|CE\|line 1: error: ‘oops’ undeclared/)]);
  });
});
