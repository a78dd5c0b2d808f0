// Types only: reads the app's registered routes as `route-compiler.ts` does at run time.

import type { PathParams } from '../core/pattern-types.js';
import type { QueryKeys } from '../core/query-spec.js';
import type { Values } from '../core/values.js';
import type { QueryChanges } from '../core/with-query.js';

/**
 * Augment this to have the compiler check the patterns that `navigation.href` is given. `routes` is
 * the `typeof` a constant table, and `paths` a union of further patterns. `names` has the patterns of
 * further route names, such as those on tags.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Register {}

/** This checks only for the key, because the table's type may still be being inferred. */
export type IfRegistered<Then, Otherwise> = 'routes' extends keyof Register ? Then : Otherwise;

type Registered<Key> = Register[Key & keyof Register];

/** A path whose type is plain `string` is ignored, or it would make every pattern valid. */
type Literal<Path> = Path extends readonly (infer Each)[]
  ? Literal<Each>
  : string extends Path
    ? never
    : Path & string;

type Join<Parent, Path extends string> = Parent extends string
  ? Path extends `${'' | '~'}/${string}`
    ? Path
    : Path extends ''
      ? Parent
      : `${Parent extends `${infer Start}/` ? Start : Parent}/${Path}`
  : Path;

type Key = [name: string, type: unknown];

type KeysOf<Route> = Route extends { readonly query: infer Spec } ? QueryKeys<Spec> : never;

/** A route's own query keys, and those of its parents that it does not declare again. */
type WithInherited<Own extends Key, Parents> = Own | Exclude<Parents, [Own[0], unknown]>;

type NameOf<Route> = Route extends { readonly name: infer Name } ? Literal<Name> : never;

/** `[pattern, query keys, name]` for a route and each one below it. */
type Entries<Route, Parent, ParentsKeys> = Route extends { readonly path: infer Path }
  ? EntriesAt<Route, Join<Parent, Literal<Path>>, WithInherited<KeysOf<Route>, ParentsKeys>>
  : never;

type EntriesAt<Route, Pattern, Keys> = Pattern extends string
  ? | [Pattern, Keys, NameOf<Route>]
    | (Route extends { readonly children: readonly (infer Child)[] }
        ? Entries<Child, Pattern, Keys>
        : never)
  : never;

type TopRoute = Registered<'routes'> extends readonly (infer Route)[] ? Route : never;

/** This is an object type, so that the compiler finds a pattern without a search. */
type KeysByPattern = {
  [Entry in Entries<TopRoute, undefined, never> as Entry[0]]: Entry[1];
};

/** The app's full path patterns. Without `Register`, any text. */
export type RoutePath = [keyof Register] extends [never]
  ? string
  : (keyof KeysByPattern | Registered<'paths'>) & string;

/** `Written` if that is one of the app's patterns, and else all of them, for the error message. */
export type KnownPath<Written extends string> = string extends RoutePath
  ? Written
  : Written extends RoutePath
    ? Written
    : RoutePath;

/** An unknown pattern takes any values, so that the error is about the pattern. */
export type PatternOf<Written extends string> = string extends RoutePath
  ? Written
  : Written extends RoutePath
    ? Written
    : string;

type PatternsByName = {
  [Entry in Entries<TopRoute, undefined, never> as Entry[2]]: Entry[0];
} & (Register extends { names: infer Names } ? Names : unknown);

type RouteName = [keyof Register] extends [never] ? string : keyof PatternsByName & string;

/** `Written` if a route has that name, and else all the names, for the error message. */
export type KnownName<Written extends string> = Written extends RouteName ? Written : RouteName;

export type PatternForName<Name> = Name extends keyof PatternsByName
  ? PatternsByName[Name] & string
  : string;

/** Every parameter is optional, because the current route may have it. */
export type ParamsForName<Name> = Name extends keyof PatternsByName
  ? Partial<PathParams<PatternForName<Name>>>
  : Values;

type Declared<Keys> = {
  readonly [Each in Extract<Keys, Key> as Each[0]]?: Each[1] | null | undefined;
};

/** The query of a link to `Pattern`. A key that no route declares takes any value. */
export type QueryFor<Pattern> = IfRegistered<
  Declared<KeysByPattern[Pattern & keyof KeysByPattern]> & QueryChanges,
  QueryChanges
>;
