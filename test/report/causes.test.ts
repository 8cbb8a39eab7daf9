import { beforeAll, expect, it } from "vitest";
import { formatFindings } from "../../src/cli/terminal/findings.js";
import { readReport } from "../../src/report/read-report.js";
import { loadRoster } from "../../src/review/roster/roster.js";
import { addRounds } from "../../src/review/rounds.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { folder, read } from "../support/files.js";
import { classroom, explainedClassroom, provisionalClassroom } from "../support/showcase.js";
import { describeWith } from "../support/tools.js";
import { useBrowser } from "./browser.js";
import { writeAll } from "./written.js";

let out = "";
beforeAll(async () => {
  out = await writeAll(explainedClassroom());
});

const sectionOf = (lines, heading) =>
  lines
    .join("\n")
    .split("\n\n")
    .find((each) => each.trim().startsWith(heading))
    .trim()
    .split("\n")
    .slice(1);

it("keeps causes and examples through a roster, rounds and the file", async () => {
  const applyRoster = loadRoster(`${folder({ "r.csv": "id,name\ns4,Di\n" })}/r.csv`);
  const total = addRounds([applyRoster(readReport(`${out}/report.json`)), classroom()]);
  const { submissions } = readReport(`${await writeAll(total)}/report.json`);
  expect(submissions.find(({ name }) => name === "s4").tasks["round1/sum"]).toEqual(
    explainedClassroom().submissions[3].tasks.sum,
  );
});

it.each(["scoreboard.html", "scoreboard.md", "scoreboard.csv"])("keeps them out of %s", (name) => {
  expect(read(out, name)).not.toMatch(/crashes|the total|a prompt|1 2 /i);
});

it("groups the terminal's lines by the first cause, and counts those with none", () => {
  expect(sectionOf(formatFindings(explainedClassroom()), "Mistakes in sum")).toEqual([
    "  2  Crashes: 李雷, s4",
    "  2  Lost points, with no diagnosis: s3, s5",
  ]);
  expect(formatFindings(classroom())).not.toContain("Mistakes in sum");
  expect(sectionOf(formatFindings(classroom(), true), "Mistakes in sum")).toEqual([
    "  4  Lost points, with no diagnosis: 李雷, s3, s4 and 1 more",
  ]);
});

it("prints every cause of a single contestant", () => {
  const report = explainedClassroom();
  expect(sectionOf(formatFindings({ ...report, submissions: [report.submissions[3]] }), "Mistakes in sum")).toEqual([
    "  Crashes, at line 5",
    "    This cost 60 points, on case 2.",
    "    It crashes <img src=x onerror=alert(1)>.",
    "    Look at <b>the total</b>.",
    "  from-a-later-release, at line 6",
    "    This cost 40 points, on case 1.",
    "    It prints a prompt.",
  ]);
});

it("prints a family of copies once, and keeps the tasks apart", () => {
  expect(sectionOf(formatFindings(explainedClassroom()), "Programs that are alike")).toEqual([
    "  62–100%  4 programs, each like at least one of the others: s1, s2, s3, s4, in sum",
    "      70%  s1 and s5, in snake",
  ]);
});

it("tells the teacher when feedback pages show cases of the suite", async () => {
  const render = (format) => cliInProcess(["scoreboard", "report.json", "--format", format], { cwd: out });
  expect((await render("feedback")).stderr.match(/show cases of the suite.*sum\/2/g)).toHaveLength(1);
  expect((await render("csv")).stderr).toBe("");
});

describeWith(["chromium"], "in a real browser", () => {
  const openPage = useBrowser();

  it("leads a student's page with the costliest cause, its line and its example", async () => {
    const page = await openPage(`${out}/feedback/s4.html`);
    const [sum, snake] = await page.locator(".diagnosis").all();
    await expect.poll(() => sum.locator(".shared").getAttribute("data-line")).toBe("5");
    expect(await sum.innerText()).toMatch(
      /Crashes\s+This cost 60 points.*<img.*<b>the total.*case 2, one of the tests.*line 6.*40 points/s,
    );
    expect(await sum.locator(".texts > div").allTextContents()).toEqual([
      "Input1 2 </script>\n",
      "You printed\\x1b[2J4\n",
      "Expected3\n",
    ]);
    expect((await snake.locator(".texts pre:visible").allTextContents()).slice(1)).toEqual([
      "No solution.\n",
      "2\nRR\n",
    ]);
    expect([await sum.locator(".board").count(), await page.locator("img").count()]).toEqual([0, 0]);
    expect(await page.locator('.line[data-line="5"] + p').allTextContents()).toEqual(["Crashes"]);
  });

  it("says of a group only what holds for each member", async () => {
    const page = await openPage(`${out}/report.html`, "#task=sum");
    await expect.poll(() => page.locator(".mistake h3").first().textContent()).toBe("Crashes");
    const group = page.locator(".mistake").first();
    expect(await group.locator(".rows li").allTextContents()).toEqual([
      "李雷 (30 points) It crashes on one case.",
      "s4 (60 points) It crashes <img src=x onerror=alert(1)>.",
    ]);
    expect(await group.textContent()).toMatch(/Where to look Look at <b>.*An example, from s4/);
  });

  it("compares any listed pair of a family", async () => {
    const page = await openPage(`${out}/report.html`);
    await page.getByRole("button", { name: "3 pairs" }).click();
    await page.locator(".family").getByRole("link", { name: "Compare" }).last().click();
    await expect.poll(() => page.locator("dialog").textContent()).toMatch(/62%.*secret of s3.*secret of s4/s);
  });

  it("shows a provisional total, task and group as at least", async () => {
    const quick = await writeAll(provisionalClassroom());
    const own = await openPage(`${quick}/feedback/s3.html`);
    expect(await own.locator("main").textContent()).toMatch(
      /Scoreat least 40 \/ 200Provisional rank.*2 runs are left.*snake0 \/ 100.*sumat least 40 \/ 10040 \/ 40 smallat least 0 \/ 60/s,
    );
    for (const name of ["report.html", "scoreboard.html"]) {
      const page = await openPage(`${quick}/${name}`);
      const cells = await page.locator(".matrix tbody tr").nth(2).locator("td").allTextContents();
      expect(cells.join().trim()).toBe("3,at least 40,0,at least 40");
    }
  });
});
