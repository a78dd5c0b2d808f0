import { useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';

/** React hears events only at its root and at a portal, and the outlet may be outside the root. */
export function Section({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const [box, setBox] = useState<Element | null>(null);
  return (
    <section-content name={name}>
      <div ref={setBox} />
      {box && createPortal(children, box)}
    </section-content>
  );
}
