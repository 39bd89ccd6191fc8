import type { ComponentChildren, JSX } from "preact";

interface Props<Value> {
  label: string;
  value: Value;
  options: { value: Value; label: ComponentChildren; title?: string; hinted?: boolean }[];
  onChange(value: Value): void;
}

/** A row of buttons of which one is pressed. */
export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: Props<Value>): JSX.Element {
  return (
    <fieldset class="segmented" aria-label={label}>
      {options.map((option) => (
        <button
          type="button"
          key={option.value}
          class={option.hinted ? "hinted" : undefined}
          title={option.title}
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </fieldset>
  );
}
