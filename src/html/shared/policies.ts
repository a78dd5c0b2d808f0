// A document's policies cannot change while it lives, whichever page it shows.

export const POLICY_META = 'head > meta[http-equiv="content-security-policy" i]';
const POLICY_HEADER = /-policy(-report-only)?$|^(origin-agent-cluster|x-frame-options)$/;

/** One Content Security Policy: the sources of each directive. */
export type Policy = ReadonlyMap<string, string>;

/** The two places where a response states its policies. */
export interface PolicySource {
  readonly headers: Headers;
  readonly source: Document | undefined;
}

function parsePolicies(text: string | null): Policy[] {
  const policies = (text ?? '').split(',').map((policy) => {
    const directives = policy.split(';').map((directive) => directive.match(/\S+/g) ?? []);
    const entries = directives.flatMap(([name, ...sources]) =>
      name ? [[name.toLowerCase(), sources.sort().join(' ')] as const] : [],
    );
    // Of two directives with the same name, the first counts.
    return new Map(entries.reverse());
  });
  return policies.filter(({ size }) => size);
}

function contentsOf(source: Document | undefined, selector: string): string[] {
  return [...(source?.querySelectorAll<HTMLMetaElement>(selector) ?? [])].map(
    (meta) => meta.content,
  );
}

export function enforcedPolicies({ headers, source }: PolicySource): Policy[] {
  return [headers.get('Content-Security-Policy'), ...contentsOf(source, POLICY_META)].flatMap(
    parsePolicies,
  );
}

/** The policies that list nonces. A site may be trying its nonces out with one that only reports. */
export function noncePolicies(stated: PolicySource): Policy[] {
  const listsNonce = (policy: Policy): boolean => [...policy.values()].join().includes("'nonce-");
  const enforced = enforcedPolicies(stated).filter(listsNonce);
  const reported = stated.headers.get('Content-Security-Policy-Report-Only');
  return enforced.length ? enforced : parsePolicies(reported).filter(listsNonce);
}

/** The sources that a policy allows for a kind of element, or with `attr`, for inline attributes. */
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

/** All of a response's policies as one text, for comparing. */
export function describePolicies({ headers, source }: PolicySource): string {
  const written = [
    ...[...headers].filter(([name]) => POLICY_HEADER.test(name)),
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

/** Whether forms may go to the page's own origin. The router must check, because `fetch` does not. */
export function allowsFormAction(stated: PolicySource): boolean {
  const allowed = ['*', "'self'", location.protocol, location.origin, `${location.origin}/`];
  return enforcedPolicies(stated).every((policy) => {
    const sources = policy.get('form-action')?.toLowerCase().split(' ');
    return !sources || sources.some((source) => allowed.includes(source));
  });
}
