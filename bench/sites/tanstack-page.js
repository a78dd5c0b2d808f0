import { useLoaderData } from '@tanstack/react-router';
import { createElement as h } from 'react';

export default function Page() {
  return h('h1', null, useLoaderData({ strict: false }).heading);
}
