// What binds a document for as long as it lives, whichever page it shows.

export const POLICY_META = 'head > meta[http-equiv="content-security-policy" i]';
const LIFELONG_HEADER = /-policy(-report-only)?$|^(origin-agent-cluster|x-frame-options)$/;

/** One Content Security Policy: the sources of each directive. */
export type Policy = ReadonlyMap<string, string>;

/** Where a document's policies are written. */
export interface Delivered {
  readonly headers: Headers;
  readonly source: Document;
}

function parsePolicies(text: string | null): Policy[] {
  const policies = (text ?? '').split(',').map((policy) => {
    const directives = policy.split(';').map((directive) => directive.match(/\S+/g) ?? []);
    const entries = directives.flatMap(([name, ...sources]) =>
      name ? [[name.toLowerCase(), sources.sort().join(' ')] as const] : [],
    );
    // Of two directives with one name, the first counts.
    return new Map(entries.reverse());
  });
  return policies.filter(({ size }) => size);
}

function contentsOf(source: Document, selector: string): string[] {
  return [...source.querySelectorAll<HTMLMetaElement>(selector)].map(({ content }) => content);
}

export function enforcedPolicies({ headers, source }: Delivered): Policy[] {
  return [headers.get('Content-Security-Policy'), ...contentsOf(source, POLICY_META)].flatMap(
    parsePolicies,
  );
}

/** Those whose nonces count. A site may try nonces out with a policy that only reports. */
export function noncePolicies(delivered: Delivered): Policy[] {
  const enforced = enforcedPolicies(delivered);
  const hasNonce = enforced.some((policy) => [...policy.values()].join().includes("'nonce-"));
  return hasNonce
    ? enforced
    : parsePolicies(delivered.headers.get('Content-Security-Policy-Report-Only'));
}

/** The sources that a policy allows for a kind of element, or for `attr`, its inline attributes. */
export function sourcesFor(
  policy: Policy,
  kind: 'script' | 'style',
  place: 'elem' | 'attr' = 'elem',
): string | undefined {
  return (
    policy.get(`${kind}-src-${place}`) ?? policy.get(`${kind}-src`) ?? policy.get('default-src')
  );
}

function withoutNonces(value: unknown): string {
  return JSON.stringify(value).replace(/'nonce-[^']*'/gi, "'nonce'");
}

/** All of a document's policies as one text for comparing. It is empty if there are none. */
export function describePolicies({ headers, source }: Delivered): string {
  const written = [
    ...[...headers].filter(([name]) => LIFELONG_HEADER.test(name)),
    ...contentsOf(source, POLICY_META).map((text) => ['meta content-security', text]),
    ...contentsOf(source, 'meta[name="referrer" i]').map((text) => ['meta referrer', text]),
  ];
  const tidied = written.map(([name, text]) =>
    name!.includes('content-security')
      ? [name, parsePolicies(text!).map((policy) => [...policy].sort())]
      : [name, text!.replace(/\s/g, '')],
  );
  return tidied.map(withoutNonces).join();
}

/** What each policy says about scripts, as texts for comparing. */
export function scriptRules(policies: readonly Policy[]): string[] {
  return policies
    .map((policy) => [
      sourcesFor(policy, 'script'),
      sourcesFor(policy, 'script', 'attr'),
      policy.get('sandbox'),
    ])
    .filter((rules) => rules.some((rule) => rule !== undefined))
    .map(withoutNonces);
}
