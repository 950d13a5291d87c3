import type { JSX } from "preact";
import { FAMILIES } from "../../core/distribution/families/laws";
import type { Law } from "../../core/distribution/law";
import { Input, Select } from "../parts/controls";

/** A family, one of its forms, and the parameters as typed. */
export interface FamilyDraft {
  readonly law: Law;
  readonly form: number;
  readonly typed: Readonly<Record<string, string>>;
}

const namesOf = (law: Law, form: number): string[] => Object.keys(law.forms[form].parameters);

/** The family with the parameters of its example. */
export function draftOf(name: string): FamilyDraft {
  const law = FAMILIES.find((family) => family.name === name) ?? FAMILIES[0];
  const pieces = [""];
  let depth = 0;
  for (const letter of law.example.slice(law.example.indexOf("(") + 1, -1)) {
    depth += Number(letter === "[") - Number(letter === "]");
    if (letter === "," && depth === 0) pieces.push("");
    else pieces[pieces.length - 1] += letter;
  }
  const typed = Object.fromEntries(
    pieces.map((piece, i) =>
      (piece.includes("=") ? piece.split("=") : [namesOf(law, 0)[i], piece]).map((part) => part.trim()),
    ),
  );
  const form = law.forms.findIndex(({ parameters }) =>
    Object.keys(typed).every((parameter) => parameter in parameters),
  );
  return { law, form, typed };
}

export function textOf({ law, form, typed }: FamilyDraft): string {
  const given = namesOf(law, form).filter((name) => typed[name]?.trim());
  return `${law.name}(${given.map((name) => `${name}=${typed[name].trim()}`).join(", ")})`;
}

interface FamilyFormProps {
  draft: FamilyDraft;
  onChange(draft: FamilyDraft): void;
  /** The law's mean, sd and cv: a form that has such a parameter starts from them, and so keeps the law. */
  moments: Readonly<Record<string, string>>;
}

export function FamilyForm({ draft, onChange, moments }: FamilyFormProps): JSX.Element {
  const { law, form, typed } = draft;
  const changeForm = (next: number): void => {
    const start = (name: string): string =>
      namesOf(law, form).includes(name) ? typed[name] : (moments[name] ?? typed[name] ?? "1");
    onChange({
      law,
      form: next,
      typed: { ...typed, ...Object.fromEntries(namesOf(law, next).map((name) => [name, start(name)])) },
    });
  };
  return (
    <>
      <div class="rk-row">
        <Select
          label="Family"
          value={law.name}
          options={FAMILIES.map(({ name }) => ({ value: name, label: name }))}
          onChange={(name) => onChange(draftOf(name))}
        />
        {law.forms.length > 1 && (
          <Select
            label="Given by"
            value={String(form)}
            options={law.forms.map((_, i) => ({ value: String(i), label: namesOf(law, i).join(", ") }))}
            onChange={(next) => changeForm(Number(next))}
          />
        )}
      </div>
      <p class="rk-hint">{law.summary}</p>
      <div class="rk-row">
        {Object.entries(law.forms[form].parameters).map(([name, kind]) => (
          <Input
            key={name}
            type={kind.startsWith("number") ? "number" : "text"}
            label={name}
            placeholder={kind === "number?" ? "optional" : undefined}
            value={typed[name] ?? ""}
            onChange={(value) => onChange({ ...draft, typed: { ...typed, [name]: value } })}
          />
        ))}
      </div>
    </>
  );
}
