import { createContext, runInContext } from "node:vm";
import { messageOf, UserError } from "../errors.js";
import { printable } from "../text.js";

const SECONDS = 10;
/** Only a script can be given a timeout. Making its context costs more than most of the work. */
const context = createContext();

/** Stops work whose length a package decides, such as matching its regular expression. */
export function withDeadline<Value>(what: string, work: () => Value, seconds = SECONDS): Value {
  try {
    context.work = work;
    return runInContext("work()", context, { timeout: seconds * 1000 });
  } catch (error) {
    // The error comes from the other context, where it is no instance of our Error.
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new UserError(`${what} takes more than ${seconds} s`);
  }
}

/** Matches a package's regular expression, written for Python, at the start of each name. */
export function matchAll(pattern: string, place: string, names: readonly string[], flags = "") {
  let expression: RegExp;
  try {
    expression = new RegExp(`^(?:${pattern.replaceAll("(?P<", "(?<").replaceAll("\\Z", "$")})`, flags);
  } catch (error) {
    throw new UserError(`${place} is not a pattern that we can read: ${printable(messageOf(error))}`);
  }
  return withDeadline(`${place}: matching it`, () => names.map((name) => expression.exec(name)), 3);
}
