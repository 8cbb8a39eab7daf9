import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface DialogProps {
  readonly kind: string;
  readonly title: string;
  readonly aside: string;
  /** The URL's hash. When a link inside the dialog changes it, the content is mounted anew. */
  readonly hash: string;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

export function Dialog({ kind, title, aside, hash, onClose, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(() => dialog.current?.scrollTo(0, 0), [hash]);
  const close = () => {
    // Closing it by hand is what returns the focus to the cell.
    dialog.current?.close();
    onClose();
  };
  return (
    <dialog ref={dialog} class={`of-${kind}`} onCancel={close} aria-labelledby="dialog-title">
      <div class="toolbar">
        <h2 id="dialog-title">
          {title}
          {aside && <span class="muted"> · {aside}</span>}
        </h2>
        <button type="button" onClick={close}>
          Close
        </button>
      </div>
      <div class="stack" key={hash}>
        {children}
      </div>
    </dialog>
  );
}
