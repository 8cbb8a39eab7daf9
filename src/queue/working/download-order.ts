import { readWhole } from "../../files/content.js";
import type { Interactor, Program, Trial } from "../../run/executor.js";
import { type FileRef, type InteractorRef, type Order, parse, programSchema, type QueueSpec } from "../messages.js";
import type { GraderClient } from "./grader-client.js";

/** Puts each file in the place of its digest. */
export async function downloadOrder(
  order: Order,
  { languages }: QueueSpec,
  grader: GraderClient,
): Promise<{ program: Program; trials: Trial[] }> {
  const programs = new Map<string, Program>();

  const downloadProgram = async (file: FileRef): Promise<Program> => {
    const { content } = await grader.download(file);
    const known = programs.get(file.digest);
    if (known) return known;
    const sent = parse(programSchema, JSON.parse(readWhole(content).toString()));
    const language = languages[sent.language];
    if (!language) throw new Error("a program is in the wrong queue");
    const program = { ...sent, language };
    programs.set(file.digest, program);
    return program;
  };

  const downloadInteractor = async ({ program, files, ...rest }: InteractorRef): Promise<Interactor> => {
    const inputs = await Promise.all(files.map(async ([path, file]) => [path, await grader.download(file)] as const));
    return { ...rest, program: await downloadProgram(program), files: Object.fromEntries(inputs) };
  };

  const trials = order.trials.map(async ({ input, conditions, interactor }) => ({
    input: await grader.download(input),
    conditions,
    interactor: interactor && (await downloadInteractor(interactor)),
  }));
  return { trials: await Promise.all(trials), program: await downloadProgram(order.program) };
}
