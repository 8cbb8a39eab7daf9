import { useMemo } from "preact/hooks";
import { printable } from "../../text.js";
import { detailsOf, realNameOf } from "../labels.js";
import { Dialog } from "./dialog.js";
import { type Selection, useHashRoute } from "./hash-route.js";
import { Overview } from "./overview/overview.js";
import type { PageData } from "./page-data.js";
import { FeedbackPage, PersonDetails } from "./person/person.js";
import { ResultDetails } from "./person/result-details.js";
import { SideBySide } from "./source/similar.js";

function describe(data: PageData, selection: Selection) {
  if (selection.kind === "pair") {
    const { pair } = selection;
    return { title: "Two programs side by side", aside: pair.task, body: <SideBySide data={data} pair={pair} /> };
  }
  const title = realNameOf(selection.person);
  if (selection.kind === "person")
    return { title, aside: detailsOf(selection.person), body: <PersonDetails data={data} {...selection} /> };
  const aside = `case ${data.cases[selection.caseIndex]?.id}`;
  return { title, aside, body: <ResultDetails data={data} {...selection} /> };
}

export function App({ data, isPrinting }: { data: PageData; isPrinting: boolean }) {
  const { hash, view, selection, close } = useHashRoute(data);
  const own = data.audience === "contestant" ? data.people[0] : undefined;
  // Choosing a cell must not draw the whole matrix again.
  const page = useMemo(
    () =>
      own ? <FeedbackPage data={data} person={own} /> : <Overview data={data} view={view} isPrinting={isPrinting} />,
    [data, own, view, isPrinting],
  );
  const opened = selection && describe(data, selection);
  return (
    <>
      {page}
      {opened && (
        <Dialog
          kind={selection.kind}
          title={printable(opened.title)}
          aside={printable(opened.aside ?? "")}
          hash={hash}
          onClose={close}
        >
          {opened.body}
        </Dialog>
      )}
    </>
  );
}
