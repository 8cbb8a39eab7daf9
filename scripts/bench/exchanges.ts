import { join } from "node:path";
import type { Report } from "../../src/grade/report.js";
import { compare, compileNative, insist, JUDGE, measure, put, type Section } from "./measure.js";

const EXCHANGES = 100_000;

const INTERACTOR = `#include <stdio.h>
int main(void) {
  for (int turn = 0, said; turn < ${EXCHANGES}; turn++) {
    printf("%d\\n", turn), fflush(stdout);
    if (scanf("%d", &said) != 1 || said != turn + 1) return 43;
  }
  return 42;
}
`;
const PROGRAM = `#include <stdio.h>
int main(void) {
  for (int turn = 0, told; turn < ${EXCHANGES} && scanf("%d", &told) == 1; turn++) printf("%d\\n", told + 1), fflush(stdout);
}
`;
const BARE =
  'coproc ./interactor; id=$!; exec 3<&"$COPROC" 4>&"$((COPROC[1]))"; ./program <&3 >&4; wait $id; test $? = 42';

export const exchanges: Section = (folder) => {
  put(join(folder, "cases/1.in"), "");
  put(join(folder, "cases/suite.yaml"), "interactor: interactor.c\nprotocol: kattis\ntimeLimit: 10\n");
  put(join(folder, "cases/interactor.c"), INTERACTOR);
  put(join(folder, "program.c"), PROGRAM);
  compileNative(folder, "gcc", join(folder, "cases/interactor.c"), "interactor");
  compileNative(folder, "gcc", join(folder, "program.c"), "program");
  const grade = () => {
    const measured = measure(folder, [...JUDGE, "grade", "program.c", "--rejudge", "--json"]);
    const report: Report = JSON.parse(measured.stdout);
    const [result] = report.submissions.flatMap(({ results }) => results);
    insist(result?.verdict === "AC", "the program was accepted");
    return { ...measured, ms: result?.wallMs ?? Number.NaN };
  };
  const [ours, bare] = compare(9, grade, () => measure(folder, ["bash", "-c", BARE]));
  const baseline = { name: "two bare processes", ms: bare.ms };
  return [{ work: "100,000 exchanges with an interactor", ours, baseline, target: "≤ 1.2" }];
};
