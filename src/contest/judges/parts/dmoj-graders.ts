import { type Entry, splitName } from "../../../files/entry.js";
import { DIALECTS } from "../../dialects.js";
import { INTERACTOR_CALLS, type InteractorCall } from "../../interactor-calls.js";
import type { RawTask } from "../../model.js";
import { type CheckerChoice, refuseProtocol } from "../reading/checkers.js";
import { type Package, refuse, showName } from "../reading/package.js";
import type { Setting } from "../reading/setting.js";
import { findOnlySource } from "./dmoj-checker.js";
import { readInteractor } from "./jury-files.js";

const CALLS = new Map<string, InteractorCall>([
  ["default", INTERACTOR_CALLS.dmoj],
  ["testlib", INTERACTOR_CALLS.dmojTestlib],
]);

export function readInteractive(pack: Package, init: Setting): CheckerChoice {
  const keys = init.get("interactive");
  keys.ignore("lang", "preprocessing_time", "memory_limit", "compiler_time_limit", "feedback", "unbuffered");
  const type = keys.get("type").text() ?? "default";
  const call = CALLS.get(type) ?? refuseProtocol(keys.get("type").place, type);
  const define = keys
    .untracked()
    .get("flags")
    .list()
    .find((flag) => flag.requiredText().startsWith("-D"));
  if (define) refuse(define.place, `an interactor that is compiled with ${showName(define.requiredText())}`);
  const unbuffers = init.get("unbuffered").flag() ? "both" : "interactor";
  const interactive = { call: { ...call, unbuffers } } as const;
  return readInteractor(pack, { setting: findOnlySource(keys), dialect: DIALECTS.dmoj, interactive });
}

/** DMOJ compiles the entry in the language of the source, so one in C serves C++ too. */
export function readSignatureGrader(
  pack: Package,
  folders: readonly Entry[],
  keys: Setting,
): Pick<RawTask, "grader" | "defines"> {
  const entry = pack.file(keys.get("entry"), folders);
  const header = pack.file(keys.get("header"), folders);
  const { stem, extension } = splitName(entry.name);
  const names = extension === ".c" ? [`${stem}.c`, `${stem}.cpp`] : [`${stem}.cpp`];
  const files = new Map([...names.map((name) => [name, entry] as const), [header.name, header]]);
  const hideMain = keys.get("allow_main").flag() ? "" : "\n#define main main_of_submission";
  return { grader: { files, prelude: `#include "${header.name}"${hideMain}` }, defines: ["SIGNATURE_GRADER"] };
}
