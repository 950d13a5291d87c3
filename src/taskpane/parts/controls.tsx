import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { Icon, type IconName } from "./icon";

interface ButtonProps {
  children: string;
  onClick(): void;
  icon?: IconName;
  /** "icon" shows the icon alone, and the text as its name. */
  look?: "primary" | "plain" | "quiet" | "icon";
  disabled?: boolean;
  pressed?: boolean;
}

export function Button({ children, onClick, icon, look = "plain", disabled, pressed }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`rk-button rk-button-${look}`}
      onClick={onClick}
      disabled={disabled}
      aria-pressed={pressed}
      title={look === "icon" ? children : undefined}
    >
      {icon && <Icon name={icon} />}
      <span class={look === "icon" ? "rk-hidden" : undefined}>{children}</span>
    </button>
  );
}

interface FieldProps<T extends string = string> {
  label: string;
  value: T;
  onChange(value: T): void;
}

export interface Option<T extends string = string> {
  readonly value: T;
  readonly label: string;
}

function Field({ label, children }: { label: string; children: (id: string) => ComponentChildren }): JSX.Element {
  const id = useId();
  return (
    <div class="rk-field">
      <label for={id}>{label}</label>
      {children(id)}
    </div>
  );
}

export function Select({ label, value, onChange, options }: FieldProps & { options: readonly Option[] }): JSX.Element {
  return (
    <Field label={label}>
      {(id) => (
        <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** The browser reads a number in the user's locale, and hands it over with a decimal point. */
export function Input(props: FieldProps & { type: "text" | "number" | "search"; placeholder?: string }): JSX.Element {
  const { label, value, onChange, type, placeholder } = props;
  const typed = type === "number" ? ({ type, step: "any" } as const) : ({ type: type as "text" } as const);
  return (
    <Field label={label}>
      {(id) => (
        <input
          {...typed}
          id={id}
          value={value}
          placeholder={placeholder}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

/** A number that can be typed, or dragged from `step` to `most`. */
export function Slider({ step, most, ...field }: FieldProps & { step: number; most: number }): JSX.Element {
  return (
    <div class="rk-slider">
      <Input {...field} type="number" />
      <input
        type="range"
        aria-label={`${field.label}, slider`}
        min={step}
        max={most}
        step={step}
        value={field.value}
        onInput={(event) => field.onChange(event.currentTarget.value)}
      />
    </div>
  );
}

/** Radio buttons that look like a row of switches. */
export function Choice<T extends string>(props: FieldProps<T> & { options: readonly Option<T>[] }): JSX.Element {
  const name = useId();
  return (
    <div class="rk-choice" role="radiogroup" aria-label={props.label}>
      {props.options.map(({ value, label }) => (
        <label key={value}>
          <input type="radio" name={name} checked={value === props.value} onChange={() => props.onChange(value)} />
          <span>{label}</span>
        </label>
      ))}
    </div>
  );
}
