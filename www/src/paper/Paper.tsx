import "./paper.css";
import { type ComponentChildren, createPortal, type JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Drawing } from "../plot/drawing.ts";
import { toSvg } from "../plot/export/svg.ts";
import { paperKey } from "../state/tabKeys.ts";
import { Fault } from "../ui/Fault.tsx";
import { type Drawn, KEY } from "./drawings.ts";

interface Props {
  title: ComponentChildren;
  /** While the pictures are being drawn. */
  busy: boolean;
  fault: string | null;
  retry(): void;
  controls?: ComponentChildren;
  children: ComponentChildren;
}

function close(): void {
  paperKey.value = "";
}

/** A document as it will be printed, in place of the whole page. */
export function Paper({ title, busy, fault, retry, controls, children }: Props): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    heading.current?.focus();
    scrollTo(0, 0);
  }, []);
  return createPortal(
    <main class="paper" aria-busy={busy}>
      <div class="row paper-controls">
        <button type="button" onClick={close}>
          Close
        </button>
        <div class="spacer" role="status">
          <Fault fault={fault} retry={retry} />
          {busy && "Drawing the pictures…"}
        </div>
        {controls}
        <button type="button" class="primary" disabled={busy} onClick={() => print()}>
          Print or save as PDF
        </button>
      </div>
      <article>
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {children}
        <p class="passage">{KEY}</p>
      </article>
    </main>,
    document.body,
  );
}

function Picture({ drawing }: { drawing: Drawing }): JSX.Element {
  const address = useMemo(() => `data:image/svg+xml,${encodeURIComponent(toSvg(drawing))}`, [drawing]);
  return <img src={address} alt={drawing.description} width={drawing.width} height={drawing.height} />;
}

export function Pictures({ drawn }: { drawn: Drawn[] }): JSX.Element {
  return (
    <>
      {drawn.map(({ caption, drawings }, place) => (
        <figure key={place}>
          {drawings.map((drawing, at) => (
            <Picture key={at} drawing={drawing} />
          ))}
          {caption && <figcaption>{caption}</figcaption>}
        </figure>
      ))}
    </>
  );
}
