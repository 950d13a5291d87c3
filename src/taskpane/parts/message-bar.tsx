import type { JSX } from "preact";
import { Button } from "./controls";
import { Icon } from "./icon";

export interface Message {
  readonly tone: "info" | "success" | "warning" | "error";
  readonly text: string;
  readonly actions?: readonly { readonly label: string; run(): void }[];
}

export function MessageBar({ tone, text, actions, onDismiss }: Message & { onDismiss?(): void }): JSX.Element {
  return (
    <div class={`rk-message rk-message-${tone}`} role={tone === "error" ? "alert" : undefined}>
      <Icon name={tone} />
      <div>
        <p>{text}</p>
        {actions?.map(({ label, run }) => (
          <Button key={label} onClick={run}>
            {label}
          </Button>
        ))}
      </div>
      {onDismiss && (
        <Button look="icon" icon="close" onClick={onDismiss}>
          Dismiss
        </Button>
      )}
    </div>
  );
}
