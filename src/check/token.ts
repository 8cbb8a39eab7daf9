import { type Content, chunksOf } from "../files/content.js";
import { digest } from "../files/digest.js";
import { removeQuietly, type Spool } from "../files/spool.js";
import type { CaseChecker, Checker, Finding } from "./checker.js";

/** It does not quote the token, with which anyone could pose as the grader. */
const UNAUTHORIZED: Finding = {
  verdict: "WA",
  message: "the output does not start with the grader's own line; the program must neither print nor exit by itself",
};

function startsWith(content: Content, line: Buffer): boolean {
  const [start] = chunksOf(content);
  return start?.subarray(0, line.length).equals(line) ?? false;
}

/** An output as it may be shown, or be an answer. */
export function withoutToken(output: Buffer, token: string): Buffer {
  const line = Buffer.from(`${token}\n`);
  return startsWith(output, line) ? output.subarray(line.length) : output;
}

function* chunksAfter(content: Content, line: Buffer): Generator<Buffer> {
  let skipped = line.length;
  for (const chunk of chunksOf(content)) {
    yield chunk.subarray(skipped);
    skipped = 0;
  }
}

async function checkAfter(line: Buffer, output: Content, checker: CaseChecker, spool: Spool): Promise<Finding> {
  if (!startsWith(output, line)) return UNAUTHORIZED;
  if (Buffer.isBuffer(output)) return checker.check(output.subarray(line.length));
  const rest = spool.write(chunksAfter(output, line));
  try {
    return await checker.check(rest);
  } finally {
    removeQuietly(rest.path);
  }
}

/** Takes only an output whose first line is the grader's token, and checks the rest of it. */
export function withToken(checker: Checker, token: string): Checker {
  const line = Buffer.from(`${token}\n`);
  return {
    ...checker,
    async open(context) {
      const cases = await checker.open(context);
      return cases.map((inner) => ({
        ...inner,
        input: () => inner.input(),
        key: () => digest(inner.key(), token),
        check: (output) => checkAfter(line, output, inner, context.spool),
      }));
    },
  };
}
