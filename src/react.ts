// Types only: `import 'lit-app-router/react'` makes React's JSX know the tags.

import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { RouterElementProps, RouterElements } from './jsx.js';

type ReactElements = {
  [Tag in keyof RouterElements]: RouterElementProps[Tag] &
    DetailedHTMLProps<HTMLAttributes<RouterElements[Tag]>, RouterElements[Tag]>;
};

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements extends ReactElements {}
  }
}
