import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../taskpane/parts/controls";

export interface Question {
  readonly title: string;
  readonly text: string;
  readonly answers: readonly { readonly value: string; readonly label: string; readonly detail?: string }[];
}

/** Resolves with the value of the answer, or undefined if the user cancels. */
export type Ask = (question: Question) => Promise<string | undefined>;

function QuestionDialog({ title, text, answers, settle }: Question & { settle(value?: string): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const chosen = useRef<string>(undefined);
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const close = (value?: string): void => {
    chosen.current = value;
    dialog.current!.close();
  };
  return (
    <dialog class="rk pg-dialog" ref={dialog} aria-labelledby="pg-question" onClose={() => settle(chosen.current)}>
      <h2 id="pg-question">{title}</h2>
      <p>{text}</p>
      <ul>
        {answers.map(({ value, label, detail }) => (
          <li key={value}>
            <button type="button" onClick={() => close(value)}>
              <b>{label}</b> {detail && <span class="rk-hint">{detail}</span>}
            </button>
          </li>
        ))}
      </ul>
      <Button onClick={() => close()}>Cancel</Button>
    </dialog>
  );
}

export function useQuestion(): [Ask, JSX.Element | undefined] {
  const [dialog, setDialog] = useState<JSX.Element>();
  const ask: Ask = (question) =>
    new Promise((resolve) => {
      const settle = (value?: string): void => {
        setDialog(undefined);
        resolve(value);
      };
      setDialog(<QuestionDialog key={question} {...question} settle={settle} />);
    });
  return [ask, dialog];
}
