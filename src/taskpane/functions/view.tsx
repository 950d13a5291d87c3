import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { FunctionInfo } from "../../cells/signature";
import { catalogue } from "../../generated/catalogue";
import { counted, firstSentence } from "../format";
import { Input, Select } from "../parts/controls";
import { FunctionHelp } from "./help";
import { search } from "./search";

const TOPICS = [...new Set(catalogue.map(({ topic }) => topic))];

export function FunctionsView(): JSX.Element {
  const [query, setQuery] = useState("");
  const [topic, setTopic] = useState("");
  const [open, setOpen] = useState<FunctionInfo>();
  const opener = useRef<HTMLElement>(null);
  useLayoutEffect(() => void (open || opener.current?.focus()), [open]);
  const found = search(catalogue, query).filter((info) => !topic || info.topic === topic);
  const groups = query.trim()
    ? [{ title: "Best matches first", functions: found }]
    : TOPICS.map((title) => ({ title, functions: found.filter((info) => info.topic === title) }));
  const item = (info: FunctionInfo): JSX.Element => (
    <li key={info.name}>
      <button
        type="button"
        onClick={(event) => {
          opener.current = event.currentTarget;
          setOpen(info);
        }}
      >
        <b>{info.name}</b> <span>{firstSentence(info.description)}</span>
      </button>
    </li>
  );
  return (
    <>
      {open && <FunctionHelp info={open} onBack={() => setOpen(undefined)} />}
      <div class="rk-finder" hidden={open !== undefined}>
        <div class="rk-row">
          <Input type="search" label="Search" placeholder="Name or word" value={query} onChange={setQuery} />
          <Select
            label="Topic"
            value={topic}
            onChange={setTopic}
            options={[{ value: "", label: "All topics" }, ...TOPICS.map((title) => ({ value: title, label: title }))]}
          />
        </div>
        <p class="rk-hint" role="status">
          {found.length > 0
            ? counted(found.length, "function")
            : "No function matches. Try another word, or all topics."}
        </p>
      </div>
      <div class="rk-scroll rk-functions" hidden={open !== undefined}>
        {groups.map(
          ({ title, functions }) =>
            functions.length > 0 && (
              <section key={title}>
                <h2>{title}</h2>
                <ul>{functions.map(item)}</ul>
              </section>
            ),
        )}
      </div>
    </>
  );
}
