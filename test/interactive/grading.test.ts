import { expect, it } from "vitest";
import { toPageData } from "../../src/report/pages/to-page-data.js";
import { useBrowser } from "../report/browser.js";
import { unpack } from "../report/written.js";
import { withNewCache } from "../support/caches.js";
import { cli, gradeIn, verdictsOf } from "../support/cli.js";
import { read, write } from "../support/files.js";
import { c, contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";
import { casesOf, ENDINGS, PROGRAM } from "./endings.js";

const pick = (...names) => Object.fromEntries(names.map((name) => [name, ENDINGS[name]]));
const LONG = "a wrong answer at the end of a long conversation";

describeWith([...SANDBOX, "chromium"], "the conversation of a lost case", () => {
  const openPage = useBrowser();

  it("is in the report and on the feedback page, as text", async () => {
    const markup = c('puts("<img src=x onerror=alert(1)>\\x1b[2J"); return 0;');
    const cases = casesOf(pick("a right answer", LONG, "output that is not flushed"));
    const root = contestOf({ "p.c": PROGRAM, "markup.c": markup }, cases);
    const { results, report } = await gradeIn(root, ["--out", "out", "--format", "json,feedback"]);
    const lines = results.p[1].conversation.split("\n");
    expect(results.p.map(({ conversation }) => conversation?.slice(0, 4))).toEqual([undefined, "< x\n", "< ur"]);
    expect([lines.length, lines.slice(1, 3), lines[8], lines.slice(-2)]).toEqual([
      17,
      ["> 0", "< re 0"],
      "…",
      ["> 999", "< re 999"],
    ]);
    expect(results.p[2].conversation).toBe("< ur");

    const page = await openPage(`${root}/out/feedback/markup.html`, "#name=markup&case=1-0");
    const said = page.locator(".conversation .program code");
    await expect.poll(() => said.allTextContents()).toEqual(["<img src=x onerror=alert(1)>\\x1b[2J"]);

    await cli(["scoreboard", "out/report.json", "--out", "again", "--format", "feedback"], { cwd: root });
    expect(unpack(read(root, "again/feedback/p.html"), "data")).toContain("< re 999");
    const { findings } = toPageData(report, { submissions: report.submissions, textLength: 16 });
    expect(findings.map(({ conversation }) => conversation)).toContain("< x\n> 0\n< re 0\n…\n> 999\n< re 999");
  });
});

describeWith(SANDBOX, "an interactive task", () => {
  it("is cached until its interactor changes, and skips lost cases", async () => {
    const cases = casesOf(pick("a wrong answer", "a right answer"));
    const cache = withNewCache();
    const settings = `${cases["suite.yaml"]}scoring: all-or-nothing\n`;
    const root = contestOf({ "p.c": PROGRAM, "outputs/0-0.out": "hello" }, { ...cases, "suite.yaml": settings });
    expect(verdictsOf((await gradeIn(root, ["--skip-lost", "--jobs", "1"], cache)).report)).toEqual({
      p: "WA SK",
      outputs: "NO NO",
    });
    const again = await gradeIn(root, [], cache);
    expect([verdictsOf(again.report).p, again.stderr]).toEqual(["WA AC", expect.stringContaining("2 runs, 1 of them")]);
    expect(again.results.outputs[0].message).toContain("takes a program");
    write(root, { "cases/interactor.c": cases["interactor.c"].replace("stderr), exit(43)", "stderr), exit(42)") });
    expect(verdictsOf((await gradeIn(root, [], cache)).report).p).toBe("AC AC");
  });

  it("earns nothing for breaking an interactor that accepts someone else", async () => {
    const interactor = c("char word[9]; if (scanf(\"%8s\", word) != 1 || *word != '1') abort(); return 42;");
    const cases = { "1.in": "", "suite.yaml": "interactor: i.c\nprotocol: kattis", "i.c": interactor };
    const { exitCode, report } = await gradeIn(contestOf({ "right.c": c(), "junk.c": c('puts("junk");') }, cases));
    expect([exitCode, report.submissions.map(({ name, score, results }) => [name, score, results[0].verdict])]).toEqual(
      [
        3,
        [
          ["right", 100, "AC"],
          ["junk", 0, "JE"],
        ],
      ],
    );
  });

  it("warns where a forgotten protocol makes a right program look as if it left early", async () => {
    const cases = { "1.in": "", "suite.yaml": "interactor: i.c", "i.c": c("while (getchar() != EOF); return 42;") };
    const { results, report } = await gradeIn(contestOf({ "right.c": c() }, cases));
    expect(results.right).toMatchObject([{ verdict: "WA", reason: "left-early" }]);
    expect(report.warnings).toEqual([expect.stringMatching(/accepts nobody on 1, .* the protocol "testlib"/)]);
  });

  it("runs the sanitizers with the interactor, never on the input", async () => {
    const program = c("if (getchar() == 'q') *(volatile int *)8 = 1;");
    const interactor = c('puts("question"), fflush(stdout), getchar(); return 1;');
    const cases = { "1.in": "secret", "suite.yaml": "interactor: i.c", "i.c": interactor };
    const { report } = await gradeIn(contestOf({ "p.c": program }, cases), ["--explain"]);
    expect(report.submissions[0].diagnosis.message).toContain("it goes wrong at line");
  });

  it("gives the end of input to a manager that opens its pipe late", async () => {
    const manager = `#include <stdio.h>
      #include <unistd.h>
      int main(int count, char **argv) { usleep(1300000); puts(fgetc(fopen(argv[1], "r")) == EOF ? "0" : "1"); }`;
    const cases = { "1.in": "", "suite.yaml": "interactor: m.c\nprotocol: cms", "m.c": manager };
    const { report } = await gradeIn(contestOf({ "silent.c": c("return 0;"), "talks.c": c() }, cases));
    expect(verdictsOf(report)).toEqual({ silent: "WA", talks: "AC" });
  });

  it("gives a program no second guess when its run is repeated", async () => {
    // It accepts from its second start on. Only an unconfined one can remember that.
    const root = contestOf({ "p.c": c('puts("guess"), fflush(stdout), raise(SIGKILL);') }, { "1.in": "" });
    const mark = JSON.stringify(`${root}/started`);
    const interactor = c(`getchar(); return open(${mark}, O_CREAT | O_EXCL, 0600) >= 0;`);
    write(root, { "cases/suite.yaml": "interactor: i.c", "cases/i.c": interactor });
    expect(verdictsOf((await gradeIn(root, ["--sandbox", "none"])).report)).toEqual({ p: "WA" });
  });
});
