// Types only: `import 'lit-app-router/preact'` makes Preact's JSX know the tags.

import type { HTMLAttributes } from 'preact';
import type { RouterElementProps, RouterElements } from './jsx.js';

type PreactElements = {
  [Tag in keyof RouterElements]: RouterElementProps[Tag] &
    Omit<HTMLAttributes<RouterElements[Tag]>, keyof RouterElementProps[Tag]>;
};

declare module 'preact' {
  namespace JSX {
    interface IntrinsicElements extends PreactElements {}
  }
}
