import type { CheckerProgram } from "../../contest/checker-spec.js";
import type { ProtocolName } from "../../contest/settings.js";
import { cms } from "./cms.js";
import { kattis } from "./kattis.js";
import { lemon } from "./lemon.js";
import type { Calling, Protocol } from "./protocol.js";
import { syzoj } from "./syzoj.js";
import { testlib } from "./testlib.js";

export const PROTOCOLS: Readonly<Record<ProtocolName, Protocol>> = { testlib, kattis, cms, lemon };

export function callingOf({ protocol }: Pick<CheckerProgram, "protocol">): Calling {
  return protocol === "syzoj" ? syzoj : PROTOCOLS[protocol].asJudge;
}
