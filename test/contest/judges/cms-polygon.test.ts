import { describe, expect, it } from "vitest";
import { under } from "../../support/files.js";
import { each, open, refusal } from "./support.js";

describe("CMS", () => {
  const DATA = Object.fromEntries(
    [0, 1, 2, 3].flatMap((index) => [
      [`input/input${index}.txt`, "1 2"],
      [`output/output${index}.txt`, "3"],
    ]),
  );
  const cms = (keys, files = {}) => ({
    "task.yaml": `name: add\ntimeout: 2\nmemlimit: 64\ntoken_mode: disabled\n${keys}`,
    ...DATA,
    ...files,
  });

  it("takes its subtasks from gen/GEN, and no case from att/", async () => {
    const gen = "# samples\n#ST: 30\n#COPY: att/input.txt\n\n5 # small\n# ST: 70\n6\n7\n";
    const task = await open(cms("", { "gen/GEN": gen, ...under("att", { "input.txt": "", "output.txt": "" }) }));
    expect([task.format, task.ids, each(task), task.warnings]).toEqual([
      "CMS",
      ["000", "001", "002", "003"],
      [70, 70, 30, 30],
      [],
    ]);
    expect(task).toMatchObject({
      name: "add",
      io: "files",
      inputFile: "input.txt",
      limits: { timeSeconds: 2, memoryMib: 64 },
    });
  });

  it.each([
    ["total_value: 200", [150, 150, 150, 150]],
    ["score_type: Sum\nscore_type_parameters: 5", [15, 15, 15, 15]],
    ["score_type: GroupMin\nscore_type_parameters: [[10, 1], [90, 3]]", [90, 10, 10, 10]],
    ["score_type: GroupMul\nscore_type_parameters: [[10, '000|001'], [90, '00[1-3]']]", [90, 0, 10, 10]],
  ])("scores %j", async (keys, scores) => {
    const task = await open(cms(`n_input: 4\ninfile: ""\noutfile: ""\n${keys}`));
    expect([each(task), task.io, task.warnings]).toEqual([scores, "standard", []]);
  });

  it("takes a checker's source, and refuses the other kinds of task", async () => {
    const compiled = { "check/checker": "\x7fELF" };
    expect(
      (await open(cms("n_input: 4", { ...compiled, "check/checker.cpp": "int main() {}" }))).checker.protocol,
    ).toBe("cms");
    expect(await refusal(cms("n_input: 4", compiled))).toContain("a compiled checker is never run");
    const manager = { "check/manager.cpp": "" };
    expect(await refusal(cms("n_input: 4\nnum_processes: 2", manager))).toContain("several processes");
    expect(await refusal(cms("n_input: 4", { "check/controller.cpp": "" }))).toContain("several processes");
    expect(await refusal(cms("n_input: 4", { ...manager, "sol/grader.cpp": "" }))).toContain("takes only a stub");
  });
});

describe("Polygon", () => {
  const DATA = Object.fromEntries(
    [1, 2, 3, 4].flatMap((index) => [
      [`tests/0${index}`, "1 2"],
      [`tests/0${index}.a`, "3"],
    ]),
  );
  const polygon = (tests, groups = "", assets = '<checker name="std::rcmp6.cpp" type="testlib"/>') => ({
    "problem.xml": `<?xml version="1.0" encoding="utf-8"?>
<problem revision="3" short-name="add"><names><name language="english" value="A &amp; B"/></names>
<judging cpu-name="x" input-file="" output-file=""><testset name="tests">
<time-limit>2500</time-limit><memory-limit>268435456</memory-limit><test-count>4</test-count>
<input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
<tests>${tests.map((keys) => `<test method="manual" ${keys}/>`).join("")}</tests><groups>${groups}</groups>
</testset></judging><assets>${assets}</assets><!--${"x".repeat(70_000)}--></problem>`,
    ...DATA,
  });
  const PLAIN = ['sample="true"', "", "", ""];

  it("gives a problem without points equal shares", async () => {
    const task = await open(polygon(PLAIN));
    expect(task).toMatchObject({
      format: "Polygon",
      id: "add",
      title: "A & B",
      io: "standard",
      isPassOrFailInShares: true,
      checker: { kind: "reals" },
      warnings: [],
    });
    expect([task.ids, each(task), task.limitsOf("01")]).toEqual([
      ["01", "02", "03", "04"],
      [100, 66.67, 66.67, 66.67],
      [2.5, 256],
    ]);
  });

  it("reads groups, their policies and their dependencies", async () => {
    const tests = ['group="a" points="10.0"', 'group="a" points="20.0"', 'group="b"', 'group="b"'];
    const groups = `<group name="a" points-policy="each-test"/>
<group name="b" points="70.0" points-policy="complete-group"><dependencies><dependency group="a"/></dependencies></group>`;
    const checker = '<checker type="testlib"><source path="files/check.cpp"/></checker>';
    const task = await open({
      ...polygon(tests, groups, checker),
      "files/check.cpp": "int main() {}",
      "files/testlib.h": "",
    });
    expect([each(task), task.checker, task.warnings]).toMatchObject([
      [20, 10, 30, 30],
      { headers: [{ name: "testlib.h" }] },
      [],
    ]);
  });

  it("refuses a standard package, an interactive problem and broken XML", async () => {
    const { "tests/02.a": _, ...standard } = polygon(PLAIN);
    expect(await refusal(standard)).toMatch(/"tests\/02.a".* take the full one/);
    expect(await refusal(polygon(PLAIN, "", "<interactor/>"))).toContain("an interactive task");
    expect(await refusal(polygon(PLAIN, "<group>"))).toContain("not valid XML: line 6");
  });
});
