import type { TaskView } from "../../../grade/report-tasks.js";
import type { PageData, Person } from "../page-data.js";

/** The part of the contest that the organiser is looking at. */
export interface Scope {
  readonly data: PageData;
  /** undefined in the overall view of several tasks. */
  readonly task?: TaskView;
  /** Those of the chosen group, with their scores and ranks in that task. */
  readonly people: readonly Person[];
  readonly present: readonly Person[];
  /** Printing shows every row, and opens every collapsed section. */
  readonly isPrinting: boolean;
}

export type TaskScope = Scope & { readonly task: TaskView };
